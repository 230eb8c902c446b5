#include "study/spec/plan.hpp"

#include <fmt/core.h>

#include "io/files.hpp"
#include "sim/method.hpp"

namespace ippkit::study {

std::size_t Plan::run_count(const Series& of) const {
  if (of.recorded_paths > 0) {
    return of.recorded_paths;
  }
  return methods[of.method].studied ? seeds.size() : 1;
}

std::vector<RunId> Plan::runs() const {
  std::vector<RunId> all;
  for (std::uint32_t i = 0; i < series.size(); ++i) {
    for (std::uint32_t index = 0; index < run_count(series[i]); ++index) {
      all.push_back({i, index});
    }
  }
  return all;
}

std::uint64_t Plan::seed(RunId run) const {
  const Series& of = series[run.series];
  return of.recorded_paths == 0 && methods[of.method].studied ? seeds[run.index] : run.index + 1;
}

const ScenarioSetup& Plan::scenario_setup(RunId run) const {
  return scenario_setups[series[run.series].scenario_setup];
}

const MethodSetup& Plan::method_setup(RunId run) const {
  const Series& of = series[run.series];
  return method_setups[of.method_setup + (of.recorded_paths > 0 ? run.index : 0)];
}

std::string Plan::key(RunId run) const {
  const ScenarioSetup& scenario = scenario_setup(run);
  const MethodSetup& method = method_setup(run);
  return fingerprint(fmt::format("{}\n{}\n{}\n{}\n{}", scenario.config, scenario.content,
                                 method.config, method.content, seed(run)));
}

std::string Plan::label(RunId run) const {
  const Series& of = series[run.series];
  return fmt::format("{}, {}{}, seed {}", scenarios[of.scenario].name, methods[of.method].name,
                     methods[of.method].given_truth ? kGivenTruthMark : "", seed(run));
}

const std::string& Plan::world(const Series& of) const {
  return scenario_setups[of.scenario_setup].world;
}

double Plan::best_known(const Series& of) const {
  const PlannedScenario& scenario = scenarios[of.scenario];
  return world(of) == scenario_setups[scenario.setup].world ? scenario.best_known : 0;
}

bool Plan::is_among(std::size_t scenario, const std::string& name) const {
  const PlannedScenario& of = scenarios[scenario];
  return of.name == name || of.suite == name || of.family == name;
}

}  // namespace ippkit::study
