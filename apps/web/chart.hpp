// One column of a command's JSON against another.
#pragma once

#include "plot/figure.hpp"
#include "results/json.hpp"
#include "web/query.hpp"
#include "web/workspace.hpp"

namespace eostar::app::web {

/// One for each colour.
inline constexpr std::size_t most_curves = 8;

struct Column {
  std::string key;
  std::string name;  ///< These two are the program's own words, never a file's.
  std::string unit;
};

/// A column's name and its unit as markup for Text::formula.
std::string name_markup(const Column& column);
std::string unit_markup(const Column& column);

class Chart {
 public:
  /// The parameters x, y, xlog and ylog choose among the columns. `x` and `y` are the default keys.
  Chart(const Query& query, std::vector<Column> columns, const std::string& x, const std::string& y);

  [[nodiscard]] const std::string& x_key() const { return x_key_; }
  [[nodiscard]] const std::string& y_key() const { return y_key_; }
  [[nodiscard]] plot::Panel& panel() { return panel_; }
  /// A missing value is NaN.
  [[nodiscard]] plot::Point point(const Json& row) const;

  /// The figure as a download if the query asks for that, and otherwise what every plotted view holds, with
  /// the members of `more`.
  [[nodiscard]] Response respond(const std::string& title, const std::vector<Words>& commands,
                                 Workspace& workspace, const Json& more) const;

 private:
  void report_hidden_points(Workspace& workspace) const;

  std::vector<Column> columns_;
  std::string x_key_, y_key_;
  bool is_download_;
  plot::Panel panel_;
};

}  // namespace eostar::app::web
