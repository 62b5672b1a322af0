// What the C++ half of a benchmark suite defines. Its suite.py sends the job, as JSON on standard input.
#pragma once

#include <benchmark/benchmark.h>
#include <nlohmann/json.hpp>

#include <utility>

namespace eostar::bench {

using Json = nlohmann::json;

/// The results of the job, untimed, so that suite.py can show their errors.
Json answer(const Json& job);

/// Calls add_benchmark for each way of doing the job.
void add_benchmarks(const Json& job);

template <class Work>
void add_benchmark(const char* name, Work work) {
  benchmark::RegisterBenchmark(name, [work = std::move(work)](benchmark::State& state) {
    for ([[maybe_unused]] const auto iteration : state) benchmark::DoNotOptimize(work());
  });
}

}  // namespace eostar::bench
