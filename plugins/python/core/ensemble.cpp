// Many barotropes in one call, one to a row.
#include <eostar/ensemble.hpp>
#include <eostar/sound_speed.hpp>
#include "base/diagnostic_kinds.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "bindings.hpp"
#include "conversion.hpp"
#include "load/steps.hpp"
#include "results/star_records.hpp"

#include <algorithm>
#include <cmath>

namespace eostar::python {
namespace {

struct EnsembleRequest {
  std::size_t count;
  Matrix masses;
  std::vector<std::string> also;
  int points;  ///< 0 if the curves are not kept.
  bool kepler;
  double tolerance;
  int threads;
  std::vector<double> densities;
};

/// A matrix of one row serves all members.
std::span<const double> row_of(const Matrix& matrix, std::size_t row) {
  if (matrix.shape(0) == 1) row = 0;
  if (row >= matrix.shape(0)) throw std::out_of_range("the arrays differ in their number of rows");
  return {matrix.data() + row * matrix.shape(1), matrix.shape(1)};
}

/// One member's rows, without the NaN that pad them at the end. A shared row is cut to the length of the
/// others.
template <std::size_t Count>
std::array<std::span<const double>, Count> unpadded_rows(const std::array<Matrix, Count>& arrays,
                                                         std::size_t row, std::size_t members) {
  std::array<std::span<const double>, Count> rows;
  std::size_t length = 0;
  for (std::size_t index = 0; index < Count; ++index) {
    const auto own = rows[index] = row_of(arrays[index], row);
    const auto last = std::find_if(own.rbegin(), own.rend(), [](double value) { return !std::isnan(value); });
    if (arrays[index].shape(0) == members)
      length = std::max(length, static_cast<std::size_t>(own.rend() - last));
  }
  const bool is_shared =
      std::ranges::none_of(arrays, [members](const Matrix& own) { return own.shape(0) == members; });
  for (auto& own : rows) own = is_shared ? own : own.first(std::min(length, own.size()));
  return rows;
}

struct MemberText {
  std::string_view status;
  std::string cause, warnings;
};

/// A missing baryon density does not make a member partial. `known` are a base's warnings, which no row
/// repeats.
MemberText text_of(const Member& member, std::span<const Diagnostic> known) {
  std::vector<std::string> causes;
  for (const Diagnostic& gap : member.gaps) {
    if (gap.kind != kind::no_density) causes.push_back(gap.message);
  }
  std::vector<std::string> warnings;
  for (const Diagnostic& warning : member.warnings) {
    if (std::ranges::find(known, warning.message, &Diagnostic::message) == known.end())
      warnings.push_back(warning.text());
  }
  return {member.summary.empty() ? "failed" : (causes.empty() ? "ok" : "partial"), join(causes, " | "),
          join(warnings, " | ")};
}

/// A flag that does not exist is False, and a count -1.
Records member_records(std::span<const Member> members, std::span<const MemberText> texts,
                       const EnsembleOptions& options) {
  Records records{"members",
                  members.size(),
                  {{"status", cells_of(texts, &MemberText::status)},
                   {"cause", cells_of(texts, &MemberText::cause)},
                   {"warnings", cells_of(texts, &MemberText::warnings)}}};
  std::size_t place = 0;
  for (const SummaryColumn& column : summary_columns(options)) {
    const double missing =
        column.type == ValueType::real ? not_a_number : (column.type == ValueType::flag ? 0 : -1);
    records.columns.push_back(
        {column.key, [members, missing, type = column.type, own = place++](std::size_t row) {
           const std::vector<double>& summary = members[row].summary;
           return value_cell(type, summary.empty() || std::isnan(summary[own]) ? missing : summary[own]);
         }});
  }
  return records;
}

/// Stars, each with its place in a larger array.
struct PlacedStars : ObservedStars {
  std::vector<std::int64_t> places{};

  void add(const ObservedStars& own) {
    stars.insert(stars.end(), own.stars.begin(), own.stars.end());
    values.insert(values.end(), own.values.begin(), own.values.end());
  }
  [[nodiscard]] nb::tuple to_python(const Observables& also) const {
    return nb::make_tuple(to_array(places), reply(star_records(stars, also, values)));
  }
};

/// The members; the stars at the masses, placed in a matrix; and the curves, placed by their member.
nb::tuple ensemble_reply(const EnsembleRequest& request, std::function<Barotrope(std::size_t)> make,
                         std::span<const Diagnostic> known = {}) {
  const EnsembleOptions options{.tolerance = request.tolerance,
                                .also = find_observables(request.also),
                                .points = request.points,
                                .kepler = request.kepler,
                                .causal_limit = true,
                                .densities = request.densities};
  const auto masses = [&request](std::size_t row) { return row_of(request.masses, row); };
  const auto check_signals = [](std::size_t /*done*/, std::size_t /*total*/) {
    const nb::gil_scoped_acquire acquire;
    allow_interrupt();
  };
  std::vector<Member> members = without_gil([&] {
    return solve_ensemble({request.count, std::move(make), masses}, options, request.threads, check_signals);
  });
  std::vector<MemberText> texts;
  PlacedStars at_masses;
  PlacedStars curves;
  for (std::size_t row = 0; row < members.size(); ++row) {
    texts.push_back(text_of(members[row], known));
    at_masses.add(std::exchange(members[row].at_masses, {}));
    for (const std::size_t place : members[row].mass_places)
      at_masses.places.push_back(static_cast<std::int64_t>(row * request.masses.shape(1) + place));
    curves.add(std::exchange(members[row].curve, {}));
    curves.places.resize(curves.stars.size(), static_cast<std::int64_t>(row));
  }
  return nb::make_tuple(reply(member_records(members, texts, options)), at_masses.to_python(options.also),
                        curves.to_python(options.also));
}

/// A bad option is no fault of a member, and all members share one crust.
Transformation shared_steps(const nb::dict& given, bool reads_files = false) {
  Transformation steps(given);
  check_load_options(steps.options);
  if (!reads_files) refuse_plain_options("", steps.options);
  steps.options = without_gil([&] { return with_loaded_crust(steps.options); });
  return steps;
}

/// The arrays of this and the next are in the order of TableArrays and of SoundSpeedProfile.
nb::tuple array_ensemble(const EnsembleRequest& request, const std::array<Matrix, 3>& arrays,
                         const nb::dict& given) {
  const LoadOptions options = shared_steps(given).options;
  return ensemble_reply(request, [&](std::size_t row) {
    const auto rows = unpadded_rows(arrays, row, request.count);
    return barotrope_from_arrays({rows[0], rows[1], rows[2]}, options);
  });
}

nb::tuple sound_speed_ensemble(const EnsembleRequest& request, const Barotrope& base,
                               ProfileVariable variable, const std::array<Matrix, 2>& arrays,
                               const nb::dict& given) {
  const Transformation steps = shared_steps(given);
  const auto make = [&, has_steps = !given.empty()](std::size_t row) {
    const auto rows = unpadded_rows(arrays, row, request.count);
    const Barotrope eos = barotrope_from_sound_speed(base, {variable, rows[0], rows[1]});
    return has_steps ? steps(eos) : eos;
  };
  return ensemble_reply(request, make, base.provenance().diagnostics);
}

/// The values have a column for each name.
nb::tuple model_ensemble(const EnsembleRequest& request, const std::string& family,
                         const std::vector<std::string>& names, const Matrix& values, const nb::dict& given) {
  if (values.shape(1) != names.size()) throw InputError("each parameter needs one column");
  check_parameter_names(family, names);
  const LoadOptions options = shared_steps(given).options;
  return ensemble_reply(request, [&](std::size_t row) {
    std::vector<NamedValue> parameters;
    for (const double value : row_of(values, row)) parameters.push_back({names[parameters.size()], value});
    return load_model(model_source(family, parameters), options);
  });
}

nb::tuple list_ensemble(const EnsembleRequest& request, const nb::list& listed, const nb::dict& given) {
  std::vector<std::variant<Barotrope, Path>> items;
  for (const nb::handle item : listed) {
    nb::isinstance<Barotrope>(item) ? items.emplace_back(nb::cast<Barotrope>(item))
                                    : items.emplace_back(nb::cast<Path>(item));
  }
  const Transformation steps = shared_steps(given, true);
  return ensemble_reply(request, [&, has_steps = !given.empty()](std::size_t row) {
    const auto& item = items.at(items.size() == 1 ? 0 : row);
    if (const Path* const source = std::get_if<Path>(&item)) return load_barotrope(*source, steps.options);
    return has_steps ? steps(std::get<Barotrope>(item)) : std::get<Barotrope>(item);
  });
}

}  // namespace

void bind_ensemble(nb::module_& module) {
  nb::class_<EnsembleRequest>(module, "EnsembleRequest")
      .def(nb::init<std::size_t, Matrix, std::vector<std::string>, int, bool, double, int,
                    std::vector<double>>());
  module.def("array_ensemble", array_ensemble).def("sound_speed_ensemble", sound_speed_ensemble);
  module.def("model_ensemble", model_ensemble).def("list_ensemble", list_ensemble);
}

}  // namespace eostar::python
