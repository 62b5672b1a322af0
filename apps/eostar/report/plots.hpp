// The plots of a report. For several sheets, each EoS has one colour in all of them.
#pragma once

#include "plot/figure.hpp"
#include "report/data_sheet.hpp"

#include <span>

namespace eostar::app::report {

/// As many as there are colours, less the grey of unstable stars.
inline constexpr std::size_t most_sheets = static_cast<std::size_t>(plot::Colour::grey);

struct Plot {
  std::string title;
  std::string caption;
  Attempt<plot::Panel> panel;
};

/// M(R) and Lambda(M) first, then the Kepler limit and the moment of inertia.
std::vector<Plot> star_plots(std::span<const DataSheet> sheets);

/// Pressure and sound speed, then each sheet's composition.
std::vector<Plot> matter_plots(std::span<const DataSheet> sheets);

/// Over n_b and T or, for a table of one temperature, over n_b and Y_q.
std::vector<Plot> map_plots(const Table& table, const SheetOptions& options);

/// One panel of all sheets for which `draw` makes one, with axes that cover them all. Its blue lines take the
/// sheet's colour and name, its orange ones that colour in dashes, and its markers lose their labels.
Attempt<plot::Panel> overlay(std::span<const DataSheet> sheets,
                             const std::function<Attempt<plot::Panel>(const DataSheet&)>& draw);

}  // namespace eostar::app::report
