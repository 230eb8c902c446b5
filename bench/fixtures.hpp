#pragma once

// The worlds that benchmarks run in. Each is made on first use, so a filtered run starts at once.

#include <benchmark/benchmark.h>

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "sim/simulation.hpp"

namespace ippkit::bench {

using ScenarioPointer = std::shared_ptr<const Scenario>;

/// From the YAML of a scenario.
ScenarioPointer scenario_from(const std::string& yaml);
/// A generated office of `width` by three quarters as many cells of 0.2 m; range 4 m.
ScenarioPointer office(std::int64_t width);
/// A house with 5 cm cells and a range in cells: aws_house from IPPKIT_DATA, or else a generated
/// office. The benchmark's label says which.
ScenarioPointer house(benchmark::State& state, std::int64_t range);
/// The first start of the suite buildings/office, whose map must be in IPPKIT_DATA.
ScenarioPointer real_office();
/// A square grid of 4 m rooms with doors, to be mapped to 90%.
ScenarioPointer rooms(std::int64_t metres);

Method method_named(const std::string& name, const std::string& settings = "{}");
/// A robot that has explored half of the house.
const Simulation& half_explored(benchmark::State& state, std::int64_t range);
/// Cell centres of `cells`, the same on every call.
std::vector<Point> places_in(const CellSet& cells, std::size_t count);

/// Registers a benchmark for each size. One that throws is reported, and the others go on.
benchmark::internal::Benchmark* add(const std::string& name, const std::string& size_name,
                                    const std::vector<std::int64_t>& sizes,
                                    std::function<void(benchmark::State&)> body);

/// Reports the time for each of `items` in an iteration.
void report_each(benchmark::State& state, const std::string& name, double items);

void add_component_benchmarks();
void add_episode_benchmarks();
void add_watchman_benchmarks();

}  // namespace ippkit::bench
