// Matrix products with the instruction set chosen at run time. Eigen's is fixed when it is compiled, and the
// angular transforms are most of the arithmetic.
#pragma once

#include <Eigen/Core>

namespace eostar::rotating {

using MatrixView = Eigen::Ref<const Eigen::MatrixXd>;

/// The result must have its size already, and lie apart from the factors.
void multiply(const MatrixView& left, const MatrixView& right, Eigen::Ref<Eigen::MatrixXd> result);

Eigen::MatrixXd product(const MatrixView& left, const MatrixView& right);

}  // namespace eostar::rotating
