// Anderson's acceleration of a fixed-point iteration.
#pragma once

#include <Eigen/Core>

#include <vector>

namespace eostar::rotating {

class Anderson {
 public:
  explicit Anderson(std::size_t depth) : depth_(depth) {}

  /// Takes the image of the present point and its weighted residual, and turns the image into the next point:
  /// the mixture of the last images whose residual is least.
  void mix(Eigen::VectorXd& image, const Eigen::VectorXd& residual);
  void clear();

 private:
  std::size_t depth_;
  std::size_t steps_ = 0;
  Eigen::VectorXd last_image_, last_residual_;
  /// The differences between steps, scaled so that those of the residual have unit length.
  std::vector<Eigen::VectorXd> image_steps_, residual_steps_;
  Eigen::MatrixXd overlaps_;
};

}  // namespace eostar::rotating
