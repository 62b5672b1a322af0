#include "base/parameters.hpp"

#include "base/diagnostic_kinds.hpp"
#include "base/strings.hpp"
#include "io/fields.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace eostar {
namespace {

constexpr std::size_t most_nodes = 2000;

std::string_view node_digits(std::string_view name) {
  std::size_t start = name.size();
  while (start > 0 && is_digit(name[start - 1])) --start;
  return name.substr(start);
}

bool is_same_name(std::string_view first, std::string_view second) {
  const auto lower = [](char letter) { return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter; };
  return first.size() == second.size() && std::ranges::equal(first, second, {}, lower, lower);
}

std::string_view name_in_item(std::string_view item) { return trim(item.substr(0, item.find('='))); }

/// Those of the nodes come last, for the first two.
std::string listed_names(std::span<const Parameter> form) {
  std::vector<std::string> names;
  for (const std::size_t node : {0U, 1U, 2U}) {
    for (const Parameter& parameter : form) {
      if (parameter.has_nodes() == (node > 0)) names.push_back(parameter.name_at(node));
    }
  }
  return join(names) + (names.size() > form.size() ? " and so on" : "");
}

}  // namespace

std::string Parameter::name_at(std::size_t node) const {
  return replace_all(name, "#", std::to_string(node));
}

bool Parameter::matches(std::string_view given) const {
  if (!has_nodes()) return is_same_name(given, name);
  const std::string_view digits = node_digits(given);
  given.remove_suffix(digits.size());
  return !digits.empty() && is_same_name(given, name.substr(0, name.size() - 1));
}

Parameters::Parameters(std::string_view text, std::span<const std::vector<Parameter>> forms,
                       std::string_view subject)
    : form_(forms.front()), subject_(subject) {
  const auto items = split(text, ',');
  for (const std::vector<Parameter>& form : forms.subspan(1)) {
    const auto is_first = [&form](std::string_view item) { return form[0].matches(name_in_item(item)); };
    if (std::ranges::any_of(items, is_first)) form_ = form;
  }
  entries_.reserve(items.size());
  for (const auto item : items) {
    if (!item.empty()) add(item);
  }
}

void Parameters::add(std::string_view item) {
  const std::string_view name = name_in_item(item);
  Entry entry = resolve(name);
  if (entry.parameter == nullptr || std::ranges::count(item, '=') != 1) {
    throw InputError(
        {}, fmt::format("{} takes NAME=VALUE for {}, not {}", subject_, listed_names(form_), excerpt(item)),
        {kind::parameter});
  }
  last_node_ = std::max(last_node_, entry.node);
  if (last_node_ > most_nodes)
    throw InputError({}, fmt::format("{} takes at most {} nodes", subject_, most_nodes), {kind::parameter});
  // A plain number needs no name for messages, which would cost more than reading it.
  const std::string_view text = item.substr(item.find('=') + 1);
  const auto number = parse_number(text);
  entry.value = number && std::isfinite(*number)
                    ? WrittenValue{*number}
                    : written_value(trim(text), fmt::format("{} of {}", name, subject_));
  if (find(entry) != nullptr)
    throw InputError({}, fmt::format("{} of {} is given twice", name, subject_), {kind::parameter});
  entries_.push_back(std::move(entry));
}

Parameters::Entry Parameters::resolve(std::string_view name) const {
  const auto found = std::ranges::find_if(form_, [name](const Parameter& own) { return own.matches(name); });
  if (found == form_.end()) return {nullptr, 0};
  if (!found->has_nodes()) return {&*found, 0};
  const std::string_view digits = node_digits(name).substr(0, 9);
  std::size_t node = 0;
  for (const char digit : digits) node = 10 * node + static_cast<std::size_t>(digit - '0');
  return {digits.starts_with('0') ? nullptr : &*found, node};
}

Parameters::Entry Parameters::declared(std::string_view name) const {
  Entry entry = resolve(name);
  if (entry.parameter == nullptr)
    throw std::logic_error(fmt::format("{} declares no parameter {}", subject_, name));
  return entry;
}

const WrittenValue* Parameters::find(const Entry& wanted) const {
  const auto found = std::ranges::find_if(entries_, [&wanted](const Entry& own) {
    return own.node == wanted.node && own.parameter == wanted.parameter;
  });
  return found == entries_.end() ? nullptr : &found->value;
}

const WrittenValue& Parameters::written(const Entry& wanted) const {
  if (const WrittenValue* const value = find(wanted)) return *value;
  throw InputError({}, fmt::format("{} needs {}=VALUE", subject_, wanted.parameter->name_at(wanted.node)),
                   {kind::parameter});
}

double Parameters::get(const Entry& wanted) const {
  const Parameter& parameter = *wanted.parameter;
  if (parameter.fallback && find(wanted) == nullptr) return *parameter.fallback;
  const WrittenValue& value = written(wanted);
  if (value.unit.empty()) return value.number;
  return in_own_units(value, parameter.measure,
                      fmt::format("{} of {}", parameter.name_at(wanted.node), subject_));
}

bool Parameters::has(std::string_view name) const { return find(resolve(name)) != nullptr; }

const WrittenValue& Parameters::written(std::string_view name) const { return written(declared(name)); }

double Parameters::get(std::string_view name) const { return get(declared(name)); }

void Parameters::require_all() const {
  for (const Parameter& parameter : form_) {
    if (parameter.has_nodes()) {
      static_cast<void>(nodes(parameter.name));
    } else if (!parameter.fallback) {
      static_cast<void>(written(parameter.name));
    }
  }
}

std::vector<double> Parameters::nodes(std::string_view name) const {
  const Parameter* const parameter = declared(replace_all(name, "#", "1")).parameter;
  std::vector<double> values(std::max<std::size_t>(last_node_, parameter->may_have_no_nodes ? 0 : 1));
  for (std::size_t node = 0; node < values.size(); ++node) values[node] = get(Entry{parameter, node + 1});
  return values;
}

}  // namespace eostar
