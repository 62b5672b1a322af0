// The points and quantities that /eval is asked for.
#pragma once

#include "web/query.hpp"
#include "web/workspace.hpp"

#include <array>

namespace eostar::app::web {

struct GridRequest {
  struct Axis {
    std::string column;  ///< Of the given values in eval's result.
    std::string option;
    std::string text{};  ///< Empty if it is not given, as are the values.
    std::vector<double> values{};

    [[nodiscard]] std::size_t size() const { return std::max<std::size_t>(values.size(), 1); }
  };

  /// Throws an InputError if it is malformed or too large, before anything is computed.
  GridRequest(const Query& query, const ServedFolder& folder);

  [[nodiscard]] Words command() const;
  [[nodiscard]] bool has_fixed_entropy() const { return axes[0].option == "--entropy"; }

  std::string table;
  std::array<Axis, 3> axes;  ///< T or the entropy, n_b and Y_q.
  bool beta_equilibrium;
  std::string quantities;
  std::string order;
};

}  // namespace eostar::app::web
