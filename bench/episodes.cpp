// Whole runs of every method, and how their cost grows with the map and falls with threads.

#include <fmt/core.h>
#include <sys/resource.h>
#include <tbb/task_arena.h>

#include <set>

#include "fixtures.hpp"
#include "plugin/registry.hpp"
#include "sim/run.hpp"

namespace ippkit::bench {
namespace {

using benchmark::State;

void episode(State& state, const ScenarioPointer& scenario, const Method& method) {
  RunResult result;
  for ([[maybe_unused]] auto turn : state) {
    result = run_method(scenario, method, {.seed = 1});
  }
  if (result.status == Status::failed) {
    state.SkipWithError(result.reason.c_str());
  }
  state.counters["metres"] = result.score.distance;
  state.counters["coverage"] = result.score.coverage;
  if (!method.is_reference()) {
    report_each(state, "per_step", static_cast<double>(result.steps));
  }
}

// The method files, and the explorers and references that no method file is built on.
std::set<std::string> all_methods() {
  std::set<std::string> plugins;
  for (const char* role : {"explorer", "reference"}) {
    for (const std::string& name : plugin_names(role)) {
      plugins.insert(name);
    }
  }
  std::set<std::string> names;
  for (const std::string& name : method_names()) {
    names.insert(name);
    for (const ConfigNode& component : read_method(ConfigNode::string(name)).items) {
      if (const ConfigNode* type = component.find("type")) {
        plugins.erase(type->text);
      }
    }
  }
  names.merge(plugins);
  return names;
}

}  // namespace

void add_episode_benchmarks() {
  for (const std::string& name : all_methods()) {
    add("episode/" + name, "width", {80, 160}, [name](State& state) {
      episode(state, office(state.range(0)), method_named(name));
    })->Unit(benchmark::kMillisecond);
  }
  for (const std::string name : {"frontier", "hipp", "lookahead"}) {
    add("step-cost/" + name, "metres", {32, 100}, [name](State& state) {
      episode(state, rooms(state.range(0)), method_named(name));
    })->Unit(benchmark::kMillisecond);
  }
  // The peak is the whole process's, so run this one alone.
  add("real-office/lookahead", "start", {1}, [](State& state) {
    episode(state, real_office(), method_named("lookahead"));
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    state.counters["peak_MB"] = static_cast<double>(usage.ru_maxrss) / 1024;
  })->Unit(benchmark::kMillisecond);
  const auto add_threads = [](const std::string& label, const std::string& name,
                              const std::string& settings) {
    add("threads/" + label, "threads", {1, 2},
        [=](State& state) {
          tbb::task_arena(static_cast<int>(state.range(0))).execute([&] {
            episode(state, office(240), method_named(name, settings));
          });
        })
        ->Unit(benchmark::kMillisecond)
        ->UseRealTime();
  };
  add_threads("posterior", "posterior", "{}");
  add_threads("watchman", "watchman", "{}");
}

}  // namespace ippkit::bench
