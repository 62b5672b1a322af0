#include "rotating/anderson.hpp"

#include <Eigen/Cholesky>

#include <algorithm>

namespace eostar::rotating {

void Anderson::clear() { steps_ = 0; }

void Anderson::mix(Eigen::VectorXd& image, const Eigen::VectorXd& residual) {
  const double change = steps_ > 0 ? (residual - last_residual_).norm() : 0;
  if (change == 0) steps_ = 0;
  const auto count = static_cast<Eigen::Index>(std::min(steps_, depth_));
  const std::size_t newest = (steps_ + depth_ - 1) % depth_;
  if (count > 0) {
    residual_steps_.resize(std::max(residual_steps_.size(), newest + 1));
    image_steps_.resize(residual_steps_.size());
    residual_steps_[newest] = (residual - last_residual_) * (1 / change);
    image_steps_[newest] = (image - last_image_) * (1 / change);
  }
  last_image_ = image;
  last_residual_ = residual;
  ++steps_;
  if (count == 0) return;
  overlaps_.conservativeResize(count, count);
  Eigen::VectorXd projections(count);
  const auto own = static_cast<Eigen::Index>(newest);
  for (Eigen::Index other = 0; other < count; ++other) {
    const Eigen::VectorXd& step = residual_steps_[static_cast<std::size_t>(other)];
    constexpr double ridge = 1e-12;
    overlaps_(own, other) = overlaps_(other, own) =
        other == own ? 1 + ridge : step.dot(residual_steps_[newest]);
    projections[other] = step.dot(residual);
  }
  const Eigen::VectorXd shares = overlaps_.ldlt().solve(projections);
  for (Eigen::Index other = 0; other < count; ++other)
    image -= shares[other] * image_steps_[static_cast<std::size_t>(other)];
}

}  // namespace eostar::rotating
