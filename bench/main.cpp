#include <tbb/task_arena.h>

#include <cstdio>

#include "fixtures.hpp"
#include "plugin/installation.hpp"

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) {
    return 2;
  }
  benchmark::AddCustomContext("ippkit_version", ippkit::version());
  ippkit::bench::add_component_benchmarks();
  ippkit::bench::add_episode_benchmarks();
  ippkit::bench::add_watchman_benchmarks();
  // Benchmarks run on one thread, unless they enter an arena of their own.
  tbb::task_arena(1).execute([] { benchmark::RunSpecifiedBenchmarks(); });
  benchmark::Shutdown();
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "ippkit_bench: error: %s\n", error.what());
  return 1;
}
