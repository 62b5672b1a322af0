#include "check/inspection.hpp"

#include "check/checks.hpp"
#include "check/facts.hpp"
#include "cold/interpolation.hpp"
#include "cold/plausibility.hpp"
#include "cold/repair.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace eostar {
namespace {

bool is_among(const std::string& fault, std::initializer_list<const char*> faults) {
  return std::find(faults.begin(), faults.end(), fault) != faults.end();
}

std::string format_of(const SourceContent& content) {
  if (content.rows) return content.rows->format;
  if (content.grid) return content.grid->provenance().format;
  if (content.cold) return content.cold->provenance.format;
  return content.source.single_file ? "" : "compose";
}

/// Every other row. The ends stay, as do the sides of transitions and the row that shows a bare surface.
ColdRows thin_out(ColdRows table, std::size_t parity) {
  const std::vector<Row> rows = std::exchange(table.rows, {});
  const std::size_t surface_rows = starts_steeply(rows) ? 2 : 1;
  for (std::size_t index = 0; index < rows.size(); ++index) {
    if (index < surface_rows || index + 1 == rows.size() || index % 2 == parity ||
        is_flat_step(rows[index - 1], rows[index]) || is_flat_step(rows[index], rows[index + 1]))
      table.rows.push_back(rows[index]);
  }
  return table;
}

class Inspector {
 public:
  Inspector(const std::string& path, LoadOptions options) : path_(path), options_(std::move(options)) {
    options_.strict = false;
  }

  /// `make` gives the barotrope for a set of options.
  template <class Make>
  Inspection of_barotrope(Make make) && {
    const Barotrope model = make(
        without(options_, {OptionRole::step, OptionRole::envelope, OptionRole::crust, OptionRole::joint}));
    result_.provenance = model.provenance();
    if (model.provenance().format != "model") {
      add({Severity::note,
           {},
           "only the barotrope is checked, and not the rows that it was made from",
           kind::assumption});
    }
    result_.facts = model_facts(model);
    for (const Jump& jump : model.jumps()) {
      add({Severity::note,
           {},
           fmt::format("a phase transition: the density jumps from n_b = {:.3g} to {:.3g} fm^-3",
                       jump.below.density, jump.above.density),
           kind::transition});
    }
    build([&] { return make(options_); });
    return std::move(result_);
  }

  Inspection of_files(int threads) && {
    has_rows_ = true;
    const SourceContent content = read_content(path_, options_, threads, extends_source(options_));
    const Source& source = content.source;
    result_.provenance = {source.name, path_, format_of(content), source.files};
    result_.facts = table_facts(content);
    for (const Diagnostic& fault : content.faults) result_.findings.add(fault);
    if (content.grid) {
      check_table(content.grid->data());
      check_neighbours(content.grid->data(), result_.findings);
      for (const Diagnostic& diagnostic : content.grid->provenance().diagnostics) add(diagnostic);
    }
    if (content.cold && !content.is_sliced) check_table(*content.cold);
    if (content.cold && !content.rows) {
      check_neighbours(*content.cold, result_.findings);
      for (const Diagnostic& diagnostic : content.cold->provenance.diagnostics) add(diagnostic);
    }
    if (content.rows) check_rows(content);
    return std::move(result_);
  }

 private:
  /// What a reader reports of the source in brief, the checks report in full.
  void add(Diagnostic diagnostic) {
    const auto& files = result_.provenance.files;
    const bool is_own = std::any_of(files.begin(), files.end(), [&](const auto& file) {
      return diagnostic.location.file.starts_with(file.string());
    });
    if (has_rows_ && (is_own || diagnostic.location.file.empty()) &&
        is_among(diagnostic.kind,
                 {kind::first_law, kind::missing_rows, kind::not_finite, kind::repeated_indices}))
      return;
    // How far a slice reaches is no fault of the table.
    if (is_among(diagnostic.kind, {kind::slice, kind::slice_gap})) diagnostic.severity = Severity::note;
    if (diagnostic.location.file.empty()) diagnostic.location = {path_};
    result_.findings.add(diagnostic);
  }

  void check_table(const TableData& table) {
    check_stored_rows(table, result_.findings);
    check_points(table, result_.findings);
    check_composition(table, result_.findings);
  }

  /// If the crust does not fit, the check goes on without it.
  template <class Load>
  void build(Load load) {
    try {
      result_.eos = load();
    } catch (const NoSolution& error) {
      if (!options_.joins_crust()) throw;
      add({Severity::error, {}, error.what(), kind::crust_joint, error.details().option});
      options_ = without(options_, {OptionRole::crust, OptionRole::joint});
      result_.eos = load();
    }
    for (const Diagnostic& diagnostic : result_.eos->provenance().diagnostics) add(diagnostic);
    result_.provenance.files = result_.eos->provenance().files;
  }

  void check_rows(const SourceContent& content) {
    const ColdRows& rows = *content.rows;
    result_.rows = rows;
    try {
      repair_rows(result_.rows, false);
    } catch (const InputError& error) {
      return report_refusal(content, error);
    }
    const std::size_t known = result_.findings.all().size();
    build([&] { return barotrope_from_rows(rows, content.source, path_, options_); });
    check_repaired_rows(rows, result_.rows, content.cold ? &*content.cold : nullptr, result_.findings);
    for (std::size_t index = known; content.is_sliced && index < result_.findings.all().size(); ++index) {
      Finding& finding = result_.findings.all()[index];
      if (finding.location.file != rows.file) continue;
      // A slice that skips an unstable stretch breaks the first law, although its grid does not.
      finding.severity = std::min(finding.severity, Severity::warning);
      finding.message.insert(0, "in the cold slice, ");
    }
    for (const std::size_t parity : {0U, 1U}) {
      try {
        result_.thinned.push_back(
            barotrope_from_rows(thin_out(result_.rows, parity), content.source, path_, options_));
      } catch (const Error&) {  // the crust does not fit the thinned rows
      }
    }
  }

  /// Matter that is not a star's may be unstable or under tension, which the repair takes for damage.
  void report_refusal(const SourceContent& content, const InputError& error) {
    for (const Diagnostic& diagnostic : content.rows->diagnostics) add(diagnostic);
    if (!content.is_sliced && (!content.cold || is_star_matter(*content.cold))) {
      check_refused_rows(*content.rows, result_.findings);
      const Finding* infinite = result_.findings.find(kind::not_finite);
      if (infinite == nullptr || infinite->location.line != error.location().line ||
          infinite->severity != Severity::error)
        add({Severity::error, error.location(), error.cause(), kind::damaged});
      return;
    }
    add({Severity::warning, error.location(),
         "no stars are made, because the repair refuses these rows: " + error.cause(), kind::no_stars});
    if (!content.is_sliced) check_neighbours(*content.cold, result_.findings);
  }

  const std::string& path_;
  LoadOptions options_;
  bool has_rows_ = false;
  Inspection result_;
};

/// Makes errors of what no star should be computed from, and of what a strict load refuses.
Inspection judged(Inspection result, bool is_strict) {
  const bool is_grid = result.facts.dimensions > 1;
  result.provenance.diagnostics.clear();
  for (Finding& finding : result.findings.all()) {
    const bool is_hole =
        is_grid && is_among(finding.kind, {kind::missing_rows, kind::not_finite, kind::row_count});
    // A grid need not hold any star's matter.
    if ((is_implausible(finding) && !is_grid) || (is_strict && (is_repair(finding) || is_hole)))
      finding.severity = Severity::error;
  }
  return result;
}

}  // namespace

Inspection inspect_source(const std::string& source, const LoadOptions& options, int threads) {
  check_load_options(options);
  std::error_code error;
  if (std::filesystem::exists(source, error))
    return judged(Inspector(source, options).of_files(threads), options.strict);
  const auto load = [&source](const LoadOptions& own) { return load_barotrope(source, own); };
  return judged(Inspector(source, options).of_barotrope(load), options.strict);
}

Inspection inspect_barotrope(const Barotrope& eos, const LoadOptions& options) {
  check_load_options(options);
  const auto transform = [&eos](const LoadOptions& own) { return transform_barotrope(eos, own); };
  return judged(Inspector(eos.provenance().source, options).of_barotrope(transform), options.strict);
}

}  // namespace eostar
