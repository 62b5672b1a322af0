// One radial element: a polynomial of degree 7 in xi on [-1, 1], stored at the two ends and six Gauss points.
#pragma once

#include <Eigen/Core>

namespace eostar::rotating {

using Eigen::Index;

inline constexpr Index gauss_points = 6;
inline constexpr Index element_nodes = gauss_points + 2;

using NodeVector = Eigen::Matrix<double, element_nodes, 1>;
using NodeMatrix = Eigen::Matrix<double, element_nodes, element_nodes>;
using GaussArray = Eigen::Array<double, gauss_points, 1>;

struct Element {
  NodeVector nodes;
  GaussArray points, weights;  ///< Of Gauss's rule.
  NodeMatrix derivative, second_derivative;
  Eigen::Matrix<double, gauss_points, element_nodes> gauss_derivative;
  NodeMatrix to_powers;  ///< From values at the nodes to the coefficients of 1, xi, xi^2, ...
  /// From the integrals of a function times 1 ... xi^5 to its projection at the Gauss points.
  Eigen::Matrix<double, gauss_points, gauss_points> from_moments;

  /// The weights of the nodes at a point.
  [[nodiscard]] NodeVector interpolation(double position) const;
};

const Element& element();

}  // namespace eostar::rotating
