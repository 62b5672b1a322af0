#include "batch/parameter_names.hpp"

#include <eostar/options.hpp>
#include "base/strings.hpp"
#include "io/headings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <limits>

namespace eostar::app {
namespace {

const std::vector<ModelForm>& model_forms() {
  static const auto all = [] {
    std::vector<ModelForm> forms;
    for (const ModelFamily& family : model_families()) {
      for (const auto& form : family.forms) {
        auto& needed = forms.emplace_back(ModelForm{family.name, {}}).needed;
        for (const Parameter& parameter : form) {
          if (!parameter.fallback) needed.push_back(lower_case(parameter.name_at(1)));
        }
      }
    }
    return forms;
  }();
  return all;
}

bool is_among(std::string_view name, const std::vector<std::string>& names) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

std::string_view without_number(std::string_view name) {
  return name.substr(0, name.find_last_not_of("0123456789") + 1);
}

std::string letters_before_unit(std::string_view name) {
  return replace_all(name_letters(name.substr(0, name.find_first_of("[(/", 1))), "log10", "log");
}

bool resembles(std::string_view name, std::string_view parameter) {
  const std::string letters = letters_before_unit(name);
  const std::string wanted = name_letters(parameter);
  return letters == wanted || (wanted.size() >= 4 && is_one_slip_apart(letters, wanted));
}

std::string misspelling(std::string_view name, std::string_view parameter) {
  return fmt::format(
      "the column {} may be meant for {}; call it exactly that, without a unit, or give it a "
      "name unlike it",
      excerpt(name), parameter);
}

/// The missing parameter of the transition that a name seems to stand for, or nothing.
std::string_view near_transition(std::string_view name, const std::vector<std::string>& names) {
  const std::string letters = letters_before_unit(name);
  constexpr auto short_names = std::to_array<std::pair<std::string_view, std::string_view>>(
      {{"transition_p", "pt ptr ptrans ptransition"},
       {"transition_jump", "jump deltae deltaeps deltaepsilon"},
       {"transition_cs2", "cs2"}});
  for (const auto& [parameter, words] : short_names) {
    if (!is_among(parameter, names) && (resembles(name, parameter) || is_named(letters, words)))
      return parameter;
  }
  const bool is_complete = std::all_of(short_names.begin(), short_names.end(),
                                       [&names](const auto& entry) { return is_among(entry.first, names); });
  const bool has_prefix = contains(letters, "transition") || name.starts_with("trans_");
  return has_prefix && !is_complete ? "transition_p, transition_jump or transition_cs2" : "";
}

}  // namespace

std::vector<ModelForm> complete_forms(const std::vector<std::string>& names) {
  std::vector<ModelForm> forms;
  for (const ModelForm& form : model_forms()) {
    if (std::ranges::all_of(form.needed, [&names](const auto& name) { return is_among(name, names); }))
      forms.push_back(form);
  }
  // The names of a spectral model are among those of four polytropes, and are then no rival to them.
  const auto takes = [](const ModelForm& form, const ModelForm& other) {
    return std::ranges::all_of(
        other.needed, [&form](const auto& name) { return parameter_of(form.family, name) != nullptr; });
  };
  std::erase_if(forms, [&takes, all = forms](const ModelForm& form) {
    return std::ranges::any_of(
        all, [&](const ModelForm& other) { return takes(other, form) && !takes(form, other); });
  });
  return forms;
}

const Parameter* parameter_of(std::string_view family, std::string_view name) {
  const auto found = std::ranges::find(model_families(), family, &ModelFamily::name);
  if (found == model_families().end()) return nullptr;
  for (const auto& form : found->forms) {
    for (const Parameter& parameter : form) {
      if (parameter.matches(name)) return &parameter;
    }
  }
  return nullptr;
}

const Parameter* transition_part(std::string_view name) {
  for (const Parameter& part : find_eos_option("transition")->parts) {
    if (name == fmt::format("transition_{}", part.name)) return &part;
  }
  return nullptr;
}

std::string incomplete_family(const std::vector<std::string>& names) {
  std::string nearest;
  std::size_t fewest_missing = std::numeric_limits<std::size_t>::max();
  for (const ModelForm& form : model_forms()) {
    const std::vector<std::string>& needed = form.needed;
    std::size_t found = 0;
    std::string cause;
    for (const std::string& parameter : needed) {
      const auto near = std::find_if(names.begin(), names.end(), [&](const std::string& name) {
        return resembles(name, parameter) && !is_among(name, needed);
      });
      if (is_among(parameter, names) || near != names.end()) ++found;
      if (is_among(parameter, names) || !cause.empty()) continue;
      cause = near != names.end()
                  ? misspelling(*near, parameter)
                  : fmt::format("the header lacks {}, which a {} model needs", parameter, form.family);
    }
    if (found < std::min<std::size_t>(2, needed.size()) || needed.size() - found >= fewest_missing) continue;
    fewest_missing = needed.size() - found;
    nearest = cause;
  }
  return nearest;
}

std::string near_parameter(std::string_view name, std::string_view family,
                           const std::vector<std::string>& names) {
  if (const auto parameter = near_transition(name, names); !parameter.empty())
    return misspelling(name, parameter);
  const std::string letters = letters_before_unit(name);
  const std::string_view stem = without_number(letters);
  // pandas calls the second of two equal names "K.1".
  if (stem.size() < letters.size() && without_number(name).ends_with('.')) {
    const std::string_view first = name.substr(0, name.rfind('.'));
    if (parameter_of(family, first) != nullptr || first.starts_with("transition_") || first == "source")
      return fmt::format("the column {} seems to be a second {}; remove one", excerpt(name), first);
  }
  if (stem.size() == letters.size()) return {};
  if (parameter_of(family, "cs2_1") != nullptr && is_named(stem, "n nb e eps mu mub rho cs csq c") &&
      letters != "cs2")
    return misspelling(name, "a node, such as n3 or cs2_3");
  // The Love number k2 is no second K, and a family of one parameter has no numbered ones.
  const auto has_stem = [&](const ModelForm& form) {
    const auto is_same = [stem](const std::string& own) { return without_number(name_letters(own)) == stem; };
    return form.family == family && form.needed.size() > 1 && std::ranges::any_of(form.needed, is_same);
  };
  if (letters != "k2" && letters != "cs2" && std::ranges::any_of(model_forms(), has_stem))
    return fmt::format(
        "a {} model has no parameter {}; remove the column, or give it a name unlike the model's", family,
        excerpt(name));
  return {};
}

}  // namespace eostar::app
