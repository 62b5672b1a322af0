#include "table/contraction.hpp"

#include "table/patch.hpp"

#include <algorithm>
#include <cstring>

namespace eostar {
namespace {

/// The eight numbers of a node.
template <int Width>
struct Pack {
  static constexpr int parts = 8 / Width;
  Lanes<Width> part[parts]{};  // NOLINT(modernize-avoid-c-arrays): std::array would lose the alignment.

  EOSTAR_INLINE void add(double weight, const Pack& other) {
#pragma GCC unroll 4
    for (int index = 0; index < parts; ++index) part[index] += weight * other.part[index];
  }
  EOSTAR_INLINE void add(double weight, const Node& node) {
#pragma GCC unroll 4
    for (int index = 0; index < parts; ++index) {
      Lanes<Width> values;
      std::memcpy(&values, &node.values[static_cast<std::size_t>(index) * Width], sizeof(values));
      part[index] += weight * values;
    }
  }
};

template <Depth Level>
struct NodeKernel {
  static constexpr std::size_t entries = jet_entries(Level);
  static constexpr int plane_order = Level == Depth::value ? 0 : (Level == Depth::curvatures ? 2 : 1);
  static constexpr int charge_order = Level == Depth::thermal_slopes ? 0 : plane_order;

  /// The entry that is differentiated like the given one, but not along T.
  static constexpr auto plane_entries = [] {
    std::array<std::size_t, entries> places{};
    for (std::size_t entry = 0; entry < entries; ++entry) {
      const std::array<std::size_t, 3> orders{0, jet_orders[entry][1], jet_orders[entry][2]};
      while (jet_orders[places[entry]] != orders) ++places[entry];
    }
    return places;
  }();

  /// The sums over n_b and Y_q at one temperature. A Count above 0 is the number of nodes along Y_q.
  template <int Width, std::size_t Count>
  EOSTAR_INLINE static void add_plane(const Node* row, std::size_t stride, const Weights& density,
                                      const Weights& charge, Pack<Width>* plane) {
    const std::size_t count = Count > 0 ? Count : charge.nodes.size();
    for (std::size_t index = 0; index < density.nodes.size(); ++index) {
      std::array<Pack<Width>, charge_order + 1> line{};
#pragma GCC unroll 6
      for (std::size_t node = 0; node < count; ++node) {
#pragma GCC unroll 3
        for (std::size_t order = 0; order < line.size(); ++order)
          line[order].add(charge.of[order][node], row[index * stride + node]);
      }
#pragma GCC unroll 10
      for (std::size_t entry = 0; entry < entries; ++entry) {
        const auto& orders = jet_orders[entry];
        if (orders[0] == 0) plane[entry].add(density.of[orders[1]][index], line[orders[2]]);
      }
    }
  }

  template <int Width>
  EOSTAR_INLINE static void run(const GridRule& grid, const Places& places, NodeJet& jet) {
    const Weights temperature = grid.axes[0].cell(places[0].cell).weights<plane_order>(places[0].fraction);
    const Weights density = grid.axes[1].cell(places[1].cell).weights<plane_order>(places[1].fraction);
    const Weights charge = grid.axes[2].cell(places[2].cell).weights<charge_order>(places[2].fraction);
    const Node* const first = grid.table->nodes.data() + temperature.nodes.first * grid.strides[0] +
                              density.nodes.first * grid.strides[1] + charge.nodes.first;
    std::array<Pack<Width>, entries> sums{};
    std::array<Pack<Width>, entries> coldest{};
    for (std::size_t index = 0; index < temperature.nodes.size(); ++index) {
      std::array<Pack<Width>, entries> plane{};
      const Node* const row = first + index * grid.strides[0];
      if (charge.nodes.size() == widest_stencil) {
        add_plane<Width, widest_stencil>(row, grid.strides[1], density, charge, plane.data());
      } else {
        add_plane<Width, 0>(row, grid.strides[1], density, charge, plane.data());
      }
#pragma GCC unroll 10
      for (std::size_t entry = 0; entry < entries; ++entry) {
        Pack<Width> term = plane[plane_entries[entry]];
        // Degenerate matter hardly changes with T, so sum differences, which lose less to rounding.
        if (jet_orders[entry][0] > 0) {
          if (index == 0) coldest[entry] = term;
          term.add(-1, coldest[entry]);
        }
        sums[entry].add(temperature.of[jet_orders[entry][0]][index], term);
      }
    }
    std::memcpy(jet.entries.data(), sums.data(), sizeof(sums));
  }
};

/// A Count above 0 is the number of nodes along Y_q.
template <std::size_t Count>
double sum_column(const double* first, const std::array<Weights, 3>& weights, const GridRule& grid) {
  const std::size_t count = Count > 0 ? Count : weights[2].nodes.size();
  std::array<double, widest_stencil> line{};
  for (std::size_t plane = 0; plane < weights[0].nodes.size(); ++plane) {
    for (std::size_t row = 0; row < weights[1].nodes.size(); ++row) {
      const double weight = weights[0].of[0][plane] * weights[1].of[0][row];
      const double* const values = first + plane * grid.strides[0] + row * grid.strides[1];
      for (std::size_t node = 0; node < count; ++node) line[node] += weight * values[node];
    }
  }
  double sum = 0;
  for (std::size_t node = 0; node < count; ++node) sum += weights[2].of[0][node] * line[node];
  return sum;
}

/// Never inlined, so that other points do not pay for its stack.
[[gnu::noinline]] void contract_near_missing(const GridRule& grid, const Places& places, Depth depth,
                                             NodeJet& jet) {
  Patch(grid, places).contract(depth, jet);
}

}  // namespace

void contract_nodes(const GridRule& grid, const Places& places, Depth depth, NodeJet& jet) {
  const InstructionSet set = grid.instruction_set;
  switch (depth) {
    case Depth::value: return run_vectorised<NodeKernel<Depth::value>>(set, grid, places, jet);
    case Depth::thermal_slopes:
      return run_vectorised<NodeKernel<Depth::thermal_slopes>>(set, grid, places, jet);
    case Depth::slopes: return run_vectorised<NodeKernel<Depth::slopes>>(set, grid, places, jet);
    case Depth::curvatures: return run_vectorised<NodeKernel<Depth::curvatures>>(set, grid, places, jet);
  }
}

void contract_anywhere(const GridRule& grid, const Places& places, Depth depth, NodeJet& jet) {
  grid.is_near_missing(places) ? contract_near_missing(grid, places, depth, jet)
                               : contract_nodes(grid, places, depth, jet);
}

ColumnWeights::ColumnWeights(const GridRule& grid, const Places& places) : grid_(grid) {
  for (std::size_t axis = 0; axis < 3; ++axis)
    weights_[axis] = grid.axes[axis].cell(places[axis].cell).weights<0>(places[axis].fraction);
}

double ColumnWeights::interpolate(const Column& column) const {
  const double* const first = &column.values[grid_.table->node_index(
      weights_[0].nodes.first, weights_[1].nodes.first, weights_[2].nodes.first)];
  return weights_[2].nodes.size() == widest_stencil ? sum_column<widest_stencil>(first, weights_, grid_)
                                                    : sum_column<0>(first, weights_, grid_);
}

}  // namespace eostar
