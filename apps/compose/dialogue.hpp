// The questions, in the original's order and with its answers, so that scripts written for it go on working.
#pragma once

#include "compose/free_format.hpp"
#include "compose/sampling.hpp"
#include "compose/selection.hpp"

#include <functional>

namespace eostar::app::compose {

/// Prints a line on standard output at once.
void say(const std::string& text);

/// Asks on standard output and reads standard input. An answer out of range repeats the question; one that is
/// no number does so on a terminal, and is an InputError in a script.
class Dialogue {
 public:
  int integer(const std::string& question);
  int integer(const std::string& question, int lowest, int highest);
  /// Only 1 is yes.
  bool agrees(const std::string& question) { return integer(question + " (1 yes, 0 no)") == 1; }

  /// Gives the fault of an answer, or nothing if it is good.
  using Check = std::function<std::string(std::span<const double>)>;
  std::vector<double> reals(const std::string& question, std::size_t count, const Check& fault_of);

 private:
  FreeFormat input_;
};

/// Task 1.
Selection ask_selection(Dialogue& dialogue, const Table& table);
/// Task 2.
Sampling ask_sampling(Dialogue& dialogue, const Table& table);

}  // namespace eostar::app::compose
