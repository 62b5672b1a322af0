// What the fuzzers share. Each of the other C++ files is one fuzzer.
#pragma once

#include <eostar/error.hpp>

#include <initializer_list>
#include <string>
#include <string_view>

namespace eostar::fuzz {

/// They run in a scratch folder. To throw anything but an eostar::Error is a fault.
void single_file(std::string_view input);
void compose_table(std::string_view input);
void athtab(std::string_view input);
void simulation_arrays(std::string_view input);
void requests(std::string_view input);
void batch_input(std::string_view input);
void arguments(std::string_view input);

/// Takes the input up to the next form feed.
std::string take_part(std::string_view& input);

/// Writes one part to each file, and removes the file if its part is empty.
void write_parts(std::string_view input, std::initializer_list<const char*> files);

/// For a step whose refusal should not end the run.
template <class Step>
void attempt(Step step) {
  try {
    step();
  } catch (const Error&) {
    // A clear refusal is a right answer.
  }
}

}  // namespace eostar::fuzz
