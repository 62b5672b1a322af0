#include "eval/points.hpp"

#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "common/axis_option.hpp"
#include "eval/points_file.hpp"
#include "table/table_data.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace eostar::app {
namespace {

/// A table of neutron-star matter has no Y_q to solve for, and --beta only says what it is.
void accept_own_equilibrium(PointSet& points, const Table& table, Result& result) {
  const auto largest = points.beta_equilibrium ? own_equilibrium_miss(table.data()) : std::nullopt;
  if (!largest) return;
  points.beta_equilibrium = false;
  result.report({Severity::note,
                 {table.provenance().source},
                 fmt::format("the table has no Y_q axis and is taken to be in beta equilibrium as it is; its "
                             "|mu_l| is at most {:.2g} MeV",
                             *largest)});
}

void complete_axis(PointSet& points, std::size_t axis, const Table& table, Result& result) {
  const Location source{table.provenance().source};
  const Coordinate& coordinate = coordinate_of(axis);
  const auto own = table.axis(axis);
  std::vector<double>& values = points.values[axis];
  if (points.is_solved(axis)) {
    if (values.empty()) values = {not_a_number};
  } else if (values.empty() && own.size() > 1) {
    constexpr std::array others{", or --entropy or another in its place", "", ", or --beta"};
    throw InputError(
        source, fmt::format("the table's {} runs from {:.9g} to {:.9g}; give {}{}", coordinate.description,
                            own.front(), own.back(), coordinate.option, others.at(axis)));
  } else if (values.empty()) {
    values = {own[0]};
  } else if (std::isnan(own[0])) {
    result.report({Severity::warning, source,
                   fmt::format("the table does not state its {}, so the one given has no effect",
                               coordinate.description)});
  }
}

}  // namespace

std::vector<std::size_t> PointSet::shape() const {
  if (is_list) return {size()};
  return {values[0].size(), values[1].size(), values[2].size()};
}

std::size_t PointSet::size() const {
  if (is_list) return std::max({values[0].size(), values[1].size(), values[2].size()});
  return values[0].size() * values[1].size() * values[2].size();
}

TablePoint PointSet::at(std::size_t index) const {
  if (is_list) {
    const auto along = [&](std::size_t axis) { return values[axis][values[axis].size() == 1 ? 0 : index]; };
    return {along(0), along(1), along(2)};
  }
  const std::size_t row = index / values[2].size();
  return {values[0][row / values[1].size()], values[1][row % values[1].size()],
          values[2][index % values[2].size()]};
}

void PointOptions::declare(const Arguments& arguments) {
  const Arguments section = arguments.section("Points (AXIS is 0.16, 0.1,0.2 or MIN:MAX:COUNT[:log|:sinh])");
  for (std::size_t index = 0; index < coordinates.size(); ++index) {
    const Coordinate& coordinate = coordinates[index];
    const std::string help =
        fmt::format("{} {}{}{}", coordinate.thermal == Thermal::temperature ? "The" : "In place of --t, the",
                    coordinate.description, coordinate.unit.empty() ? "" : " in ", coordinate.unit);
    declare_axis(section, std::string(coordinate.option), help, given_[index]);
  }
  section.flag("--beta", "In place of --yq, beta equilibrium", beta_);
  section.text({"--points-file", "FILE", "A list of points, one to a line; - is standard input"}, file_);
  section.text({"--columns", "NAME,...", "The file's columns, such as s,nb,yq; - skips one"}, columns_);
}

bool PointOptions::any_given() const {
  return beta_ || !file_.empty() ||
         std::any_of(given_.begin(), given_.end(), [](const auto& values) { return !values.empty(); });
}

void PointOptions::check(const Result& result) const {
  std::array<std::string_view, 3> chosen{"", "", beta_ ? "--beta" : ""};
  double count = 1;
  for (std::size_t index = 0; index < coordinates.size(); ++index) {
    if (given_[index].empty()) continue;
    const Coordinate& coordinate = coordinates[index];
    std::string_view& earlier = chosen[coordinate.axis];
    if (!earlier.empty())
      throw InputError(fmt::format("give only one of {} and {}", earlier, coordinate.option));
    earlier = coordinate.option;
    count *= static_cast<double>(given_[index].size());
    if (file_.empty() || given_[index].size() == 1) continue;
    throw InputError(fmt::format("beside --points-file, {} takes one value, for all points", earlier));
  }
  if (count > limits::requested_points)
    throw InputError(
        fmt::format("the axes span {:.3g} points, above the limit of {}", count, limits::requested_points));
  if (file_.empty() && !columns_.empty()) throw InputError("--columns names the columns of a --points-file");
  if (file_.empty() || file_ == "-") return;
  std::error_code error;
  if (!std::filesystem::exists(file_, error)) throw InputError({file_}, "no such file");
  result.protect(std::array{std::filesystem::path(file_)});
}

PointSet PointOptions::points(const Table& table, Result& result) const {
  PointSet points{.beta_equilibrium = beta_};
  for (std::size_t index = 0; index < coordinates.size(); ++index) {
    if (given_[index].empty()) continue;
    points.values[coordinates[index].axis] = given_[index];
    if (coordinates[index].axis == temperature_axis) points.thermal = coordinates[index].thermal;
  }
  if (!file_.empty()) read_points(file_ == "-" ? "/dev/stdin" : file_, columns_, table, points, result);
  accept_own_equilibrium(points, table, result);
  for (std::size_t axis = 0; axis < 3; ++axis) complete_axis(points, axis, table, result);
  return points;
}

}  // namespace eostar::app
