#include "study/spec/rank_by.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sim/measures.hpp"

namespace ippkit::study {

void check_measure_name(const ConfigNode& node) {
  std::vector<std::string> measures{
      "efficiency",    "distance_to_target_m", "time_to_target_s", "coverage_at_budget",
      "coverage_area", "mapped_share",         "coverage"};
  for (const RunMeasure& measure : run_measures()) {
    if (measure.in_summary) {
      measures.emplace_back(measure.name);
    }
  }
  const std::string& name = node.as_string();
  if (std::ranges::count(measures, name) == 0) {
    node.refuse(fmt::format("unknown measure {}; {}", in_quotes(name), suggest(name, measures)));
  }
}

void check_rank_by(const Plan& plan, const Location& where) {
  if (plan.rank_by == "efficiency" && plan.reference.empty() && !plan.best_known_only) {
    refuse(where, "ranking by efficiency needs a reference, and the reference is 'none'");
  }
  if (plan.rank_by != "coverage_at_budget" && plan.rank_by != "coverage_area") {
    return;
  }
  for (const Series& series : plan.series) {
    const ScenarioSetup& setup = plan.scenario_setups[series.scenario_setup];
    if (plan.methods[series.method].studied && setup.failure.empty() &&
        setup.conditions.distance_budget == 0) {
      refuse(where, fmt::format("ranking by {} needs a budget, and {} has none on {}; set the "
                                "scenario key distance_budget, in metres",
                                plan.rank_by, in_quotes(plan.methods[series.method].name),
                                in_quotes(plan.scenarios[series.scenario].name)));
    }
  }
}

}  // namespace ippkit::study
