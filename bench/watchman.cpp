// How the cost of `watchman`'s route and bound grows with the number of rooms.

#include <fmt/core.h>

#include "fixtures.hpp"
#include "sim/run.hpp"

namespace ippkit::bench {

void add_watchman_benchmarks() {
  // The larger office has ten times the area, and rooms of the same size.
  for (const bool with_bound : {true, false}) {
    add(with_bound ? "watchman/route-and-bound" : "watchman/route", "width", {160, 506},
        [with_bound](benchmark::State& state) {
          const ScenarioPointer scenario = office(state.range(0));
          const Method method = method_named(
              "watchman", fmt::format("{{reference: {{lower_bound: {}}}}}", with_bound));
          RunResult result;
          for ([[maybe_unused]] auto turn : state) {
            result = run_method(scenario, method, {.seed = 1});
          }
          state.counters["metres"] = result.score.distance_to_target.value_or(0);
          state.counters["bound"] = result.lower_bound.value_or(0);
        })
        ->Unit(benchmark::kSecond)
        ->MeasureProcessCPUTime();
  }
}

}  // namespace ippkit::bench
