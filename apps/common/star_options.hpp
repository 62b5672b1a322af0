// STAR: the options that pick a star.
#pragma once

#include <eostar/star.hpp>
#include "common/command.hpp"

#include <map>
#include <vector>

namespace eostar::app {

class StarOptions {
 public:
  void declare(const Arguments& arguments);

  [[nodiscard]] bool is_given() const;
  /// One for each value of the option given. Throws an InputError unless exactly one option was given.
  [[nodiscard]] std::vector<StarTarget> targets() const;

 private:
  std::map<StarQuantity, std::vector<double>> values_;
};

}  // namespace eostar::app
