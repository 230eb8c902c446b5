#include "study/spec/reference_runs.hpp"

#include <algorithm>
#include <map>

#include "io/files.hpp"

namespace ippkit::study {
namespace {

bool in_scenarios_own_world(const Plan& plan, const Series& series) {
  return plan.world(series) == plan.scenario_setups[plan.scenarios[series.scenario].setup].world;
}

/// The reference, under a name that tells it from the study's methods and from its other worlds.
std::size_t reference_method(Plan& plan, const Series& measured) {
  std::string name = plan.reference;
  if (!in_scenarios_own_world(plan, measured)) {
    name += " for " + plan.methods[measured.method].name;
  }
  while (true) {
    const auto method = std::ranges::find(plan.methods, name, &PlannedMethod::name);
    const std::size_t index = method - plan.methods.begin();
    if (method == plan.methods.end()) {
      plan.methods.push_back({name, true, false, ""});
    }
    if (!plan.methods[index].studied) {
      return index;
    }
    name += " (reference)";
  }
}

/// The same for one method in one world.
std::string problem(const Plan& plan, const Series& series, std::size_t method_setup) {
  return fingerprint(plan.world(series) + plan.method_setups[method_setup].config);
}

std::map<std::string, int> series_by_problem(const Plan& plan) {
  std::map<std::string, int> first;
  for (int i = 0; const Series& series : plan.series) {
    if (plan.methods[series.method].knows_map) {
      first.try_emplace(problem(plan, series, series.method_setup), i);
    }
    ++i;
  }
  return first;
}

}  // namespace

void add_reference_runs(Plan& plan, const std::vector<std::size_t>& reference_setups) {
  std::map<std::string, int> solved = series_by_problem(plan);
  for (std::size_t i = 0, studied = plan.series.size(); i < studied; ++i) {
    const Series measured = plan.series[i];
    const std::size_t reference = reference_setups[measured.scenario];
    if (solved.try_emplace(problem(plan, measured, reference), 0).second) {
      plan.series.push_back({.scenario = measured.scenario,
                             .method = reference_method(plan, measured),
                             .scenario_setup = in_scenarios_own_world(plan, measured)
                                                   ? plan.scenarios[measured.scenario].setup
                                                   : measured.scenario_setup,
                             .method_setup = reference});
    }
  }
  std::ranges::stable_sort(plan.series, {}, &Series::scenario);
  solved = series_by_problem(plan);
  for (Series& series : plan.series) {
    series.reference = solved.at(problem(plan, series, reference_setups[series.scenario]));
  }
}

}  // namespace ippkit::study
