#include "sim/run.hpp"

#include <fmt/core.h>

#include <cmath>
#include <new>

#include "io/limits.hpp"
#include "ippkit/roles/reference.hpp"
#include "sim/simulation.hpp"
#include "sim/stopwatch.hpp"

namespace ippkit {
namespace {

// Call inside a catch block.
void note_exception(RunResult& result) {
  result.status = Status::failed;
  try {
    throw;
  } catch (const std::bad_alloc&) {
    result.status = Status::out_of_memory;
    result.reason = "a component could not get the memory it asked for";
  } catch (const std::exception& error) {
    result.reason = error.what();
  } catch (...) {
    result.reason = "a component threw something that is no std::exception";
  }
}

// A run that failed before its first scan. It calls no component, since any may be at fault.
RunResult unmoved(const Scenario& scenario) {
  Scorer scorer(scenario.world, scenario.score_rules());
  scorer.add({scenario.world.start, scenario.heading});
  RunResult result;
  result.score = scorer.score();
  result.score.has_mapped_share = false;
  result.unseen = scorer.meter().unseen();
  count_cells_in_sight(result);
  result.path = {scenario.world.start};
  result.path_step = {0};
  result.path_time = {0};
  return result;
}

RunResult run_explorer(const std::shared_ptr<const Scenario>& scenario, const Method& method,
                       const RunOptions& options) {
  std::optional<Simulation> simulation;
  try {
    simulation.emplace(scenario, method, options.seed, options.tracing);
    while (simulation->step()) {
    }
    return simulation->result();
  } catch (...) {
    RunResult result = simulation ? simulation->result() : unmoved(*scenario);
    note_exception(result);
    return result;
  }
}

RunResult measure_planned_route(const Scenario& scenario, const Route& route, std::uint64_t seed) {
  Path path = route.path;
  if (path.empty() || path.front() != scenario.world.start) {
    path.insert(path.begin(), scenario.world.start);
  }
  for (const Point point : path) {
    if (!(norm(point) <= 2 * limits::kCoordinateMetres)) {
      throw std::runtime_error("the reference's path has a point that is not finite, or far away");
    }
  }
  RunResult result = measure_route(scenario, path, seed);
  if (route.lower_bound && std::isfinite(*route.lower_bound)) {
    result.lower_bound = route.lower_bound;
  }
  if (result.score.collisions > 0) {
    result.status = Status::failed;
    result.reason =
        fmt::format("the reference's path collides on {} segments", result.score.collisions);
  }
  return result;
}

RunResult run_reference(const Scenario& scenario, const Method& method, const RunOptions& options) {
  Recorder recorder(options.tracing);
  const Stopwatch planning;
  RunResult result;
  try {
    const auto reference =
        build_role<Reference>(method.config, scenario, options.seed, recorder.trace());
    const Result<Route> route = reference->plan({scenario.world, options.path_to_beat});
    const double planning_time = planning.seconds();
    result = measure_planned_route(scenario, route ? *route : Route{}, options.seed);
    result.planning_time = planning_time;
    if (!route) {
      result.status = Status::no_route;
      result.reason = route.failure().message;
    }
  } catch (...) {
    result = unmoved(scenario);
    note_exception(result);
  }
  result.trace_log = recorder.log();
  return result;
}

}  // namespace

RunResult run_method(const std::shared_ptr<const Scenario>& scenario, const Method& method,
                     const RunOptions& options) {
  const Stopwatch total;
  RunResult result = method.is_reference() ? run_reference(*scenario, method, options)
                                           : run_explorer(scenario, method, options);
  result.given_truth = method.given_truth;
  result.total_time = total.seconds();
  take_measures(*scenario, result);  // Only now are the status and the times final.
  return result;
}

ConfigNode run_config(const Scenario& scenario, const Method& method, std::uint64_t seed) {
  ConfigNode config = scenario.config;
  merge(config, method.config);
  config.set("seed", ConfigNode::number(static_cast<double>(seed)));
  return config;
}

}  // namespace ippkit
