// LORENE makes every EoS in two functions, which know only its own types. Loaded first, these take their
// place. They run inside programs that catch nothing, so they print an error and stop the program.
#include "preload/readers.hpp"

#include <dlfcn.h>

#include <cstdlib>
#include <exception>
#include <iostream>

namespace eostar::lorene {
namespace {

/// As for the program eostar.
constexpr int no_solution_status = 1;
constexpr int bad_input_status = 2;

[[noreturn]] void stop(const std::exception& error, int status) {
  std::cout.flush();
  print_message(Severity::error, error.what());
  std::_Exit(status);
}

/// An enthalpy out of range is an exception, deep inside LORENE's iteration.
void report_uncaught_errors() {
  static const std::terminate_handler previous = std::set_terminate([] {
    try {
      if (const auto uncaught = std::current_exception()) std::rethrow_exception(uncaught);
    } catch (const Error& error) {
      stop(error, no_solution_status);
    } catch (...) {
      previous();
    }
    previous();
  });
}

template <class File>
Lorene::Eos* make_eos(std::unique_ptr<Lorene::Eos> (*read)(File), File file, const char* original_symbol) {
  try {
    if (auto eos = read(file)) {
      report_uncaught_errors();
      return eos.release();
    }
  } catch (const std::exception& error) {
    stop(error, bad_input_status);
  }
  const auto original = reinterpret_cast<Lorene::Eos* (*)(File)>(dlsym(RTLD_NEXT, original_symbol));
  if (original == nullptr) stop(Error("this library must be loaded before LORENE's"), bad_input_status);
  return original(file);
}

}  // namespace
}  // namespace eostar::lorene

Lorene::Eos* Lorene::Eos::eos_from_file(std::ifstream& stream) {
  return eostar::lorene::make_eos<std::ifstream&>(
      eostar::lorene::read_parameters, stream,
      "_ZN6Lorene3Eos13eos_from_fileERSt14basic_ifstreamIcSt11char_traitsIcEE");
}

Lorene::Eos* Lorene::Eos::eos_from_file(std::FILE* file) {
  return eostar::lorene::make_eos(eostar::lorene::read_saved, file,
                                  "_ZN6Lorene3Eos13eos_from_fileEP8_IO_FILE");
}
