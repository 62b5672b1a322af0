// SpECTRE's HDF5 table. It holds only the ends of each axis, so the grid is exactly even.
#include <eostar/spelling.hpp>
#include "base/diagnostic_kinds.hpp"
#include "base/option_errors.hpp"
#include "export/hot/compose_fields.hpp"
#include "export/hot/resampling.hpp"
#include "export/hot/writers.hpp"
#include "export/origin.hpp"
#include "formats/simulation/spectre_names.hpp"
#include "io/hdf5_file.hpp"

#include <fmt/format.h>

namespace eostar {
namespace {

constexpr const char* spectre_subfile = "table";
constexpr double spectre_mass = constants::neutron_mass_mev;

/// PyCompOSE's fields, with SpECTRE's names and units for those that it knows. Q1 ... Q7 and cs2 come first.
class SpectreFields : public FieldSet {
 public:
  explicit SpectreFields(const Table& table) : plain_(table, spectre_mass, true) {
    for (const Quantity quantity : plain_.quantities()) need(quantity);
    for (const char* name : spectre::fields) give(name, "");
    give(spectre::sound_speed, "");
    for (std::size_t place = fields().size(); place < plain_.fields().size(); ++place)
      give(plain_.fields()[place].name, "");
  }

  void convert(const TablePoint& point, std::span<const double> quantities,
               std::span<double> fields) const override {
    plain_.convert(point, quantities, fields);
    fields[slot::pressure] *= point.density;
    for (std::size_t place = 0; place < slot::count; ++place)
      fields[place] *= spectre::is_potential(place) ? spectre_mass : 1;
  }

  [[nodiscard]] const ComposeFields& plain() const { return plain_; }

 private:
  ComposeFields plain_;
};

/// SpECTRE checks the width of each integer.
void write_spectre_attributes(Hdf5File& file, const std::string& group, const ExportGrid& grid) {
  std::vector<std::string> names;
  std::vector<double> bounds;
  std::vector<std::uint64_t> counts;
  for (const std::size_t axis : {density_axis, temperature_axis, charge_axis}) {
    names.emplace_back(spectre::axes[axis]);
    bounds.insert(bounds.end(), {grid[axis].front(), grid[axis].back()});
    counts.push_back(grid[axis].size());
  }
  file.attribute(group, spectre::variables, names);
  file.attribute(group, spectre::bounds, std::span<const double>(bounds));
  file.unsigned_attribute(group, spectre::counts, counts, 8, true);
  file.unsigned_attribute(group, spectre::logarithmic, {1, 1, 0}, 2, true);
  file.unsigned_attribute(group, spectre::equilibrium, {0}, 1, false);
  file.unsigned_attribute(group, "version.ver", {1}, 4, false);
}

void check_spectre_request(const Table& table, const TableExportOptions& options) {
  if (varying_axes(table) < 3) {
    throw InputError({table.provenance().source},
                     "SpECTRE needs a table in which T above 0, n_b and Y_q all vary", {kind::format});
  }
  if (std::abs(options.mass_per_baryon.value_or(spectre_mass) - spectre_mass) > 1e-3) {
    throw option_error(
        "mass_per_baryon",
        fmt::format(" cannot be chosen: SpECTRE takes the neutron mass, {} MeV", spectre_mass));
  }
  require_positive_pressures(table);
}

}  // namespace

void write_spectre(const Table& table, const std::filesystem::path& target, const TableExportOptions& options,
                   ExportReport& report) {
  check_spectre_request(table, options);
  ExportGrid grid = checked_even_grid(table, options, report.diagnostics);
  for (std::size_t axis = 0; axis < 3; ++axis)
    grid[axis] =
        spectre::even_axis(grid[axis].front(), grid[axis].back(), grid[axis].size(), axis != charge_axis);
  const SpectreFields fields(table);
  const std::string group = fmt::format("{}.eos", spectre_subfile);
  const auto dataset = [&](std::size_t field) { return group + "/" + fields.fields()[field].name; };
  Hdf5File file(target);
  file.group(group);
  file.attribute(group, "header.hdr", std::vector{"# " + origin_line(table.provenance()) + "\n"});
  write_spectre_attributes(file, group, grid);
  for (std::size_t field = 0; field < fields.fields().size(); ++field)
    file.allocate(dataset(field), Hdf5File::Type::real, {point_count(grid)});
  tabulate_fields(
      table, grid, {temperature_axis, density_axis, charge_axis}, fields, options,
      [&](std::size_t field, std::size_t first, std::span<const double> values) {
        file.fill(dataset(field), first, values);
      },
      report.diagnostics);
  file.commit();
  fields.plain().describe(target, grid, report);
  report.units =
      "T [MeV], n_b [fm^-3] and Y_e, the last fastest; the pressure in MeV/fm^3; chemical potentials in MeV, "
      "the "
      "baryon's less the neutron mass; specific energies and the sound speed squared in c^2";
  report.usage = fmt::format(
      "give SpECTRE's Tabulated3D, with a file name that ends in .h5:\nTableFilename: {}\n"
      "TableSubFilename: {}",
      std::filesystem::absolute(target).lexically_normal().string(), spectre_subfile);
}

}  // namespace eostar
