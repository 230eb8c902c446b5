#include "study/spec/make_plan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "sim/result_file.hpp"
#include "study/spec/overrides.hpp"
#include "study/spec/rank_by.hpp"
#include "study/spec/recorded_paths.hpp"
#include "study/spec/reference_runs.hpp"
#include "study/spec/scenario_checks.hpp"
#include "study/spec/values.hpp"
#include "study/spec/versions.hpp"
#include "world/path/options.hpp"

namespace ippkit::study {
namespace {

/// `method` with what a scenario sets for it.
MethodSpec on_scenario(MethodSpec method, const ScenarioSpec& scenario) {
  if (scenario.method_overrides) {
    if (const ConfigNode* own = scenario.method_overrides->find(method.entry_name)) {
      apply_overrides(method, *own);
    }
    if (const ConfigNode* own = scenario.method_overrides->find(method.name);
        own != nullptr && method.name != method.entry_name) {
      apply_overrides(method, *own);
    }
  }
  return method;
}

class PlanBuilder {
 public:
  PlanBuilder(Study& study, SetupChecker& checker) : study_(&study), checker_(&checker) {}

  Plan make() {
    plan_.scoring = kScoringRules;
    plan_.seeds = study_->seeds;
    plan_.reference = study_->reference ? study_->reference->name : "";
    plan_.best_known_only = study_->best_known_only;
    plan_.limits = study_->limits;
    plan_.slurm = study_->slurm;
    plan_.report = study_->report;
    plan_.rank_by = study_->rank_by.text;
    add_starts(study_->scenarios, *checker_);
    for (const MethodSpec& method : study_->methods) {
      plan_.methods.push_back({method.name, method.config.find("reference") != nullptr, true, "",
                               method.tuned_on, method.stored});
    }
    for (std::size_t i = 0; i < study_->scenarios.size(); ++i) {
      add_scenario(i);
    }
    check_methods();
    check_scenario_setups();
    check_published();
    check_best_known();
    check_rank_by(plan_, study_->rank_by.where);
    plan_.suites = suites_of(plan_);
    if (study_->reference) {
      add_reference_runs(plan_, reference_setups_);
    }
    choose_replays();
    return std::move(plan_);
  }

 private:
  // What a scenario setup is made from.
  struct ScenarioSource {
    std::size_t scenario = 0;
    const MethodSpec* method = nullptr;  // Whose overrides go on top.
  };

  void add_scenario(std::size_t index) {
    const ScenarioSpec& spec = study_->scenarios[index];
    plan_.scenarios.push_back(
        {spec.name, scenario_sources_.size(), spec.best_known, spec.family, spec.suite});
    scenario_sources_.push_back({index, nullptr});
    for (std::size_t i = 0; i < study_->methods.size(); ++i) {
      const MethodSpec method = on_scenario(study_->methods[i], spec);
      Series series{.scenario = index, .method = i, .scenario_setup = plan_.scenarios.back().setup};
      if (!method.scenario_overrides.items.empty()) {
        series.scenario_setup = scenario_sources_.size();
        scenario_sources_.push_back({index, &study_->methods[i]});
        note_overrides(plan_.methods[i], method.scenario_overrides);
      }
      if (method.path_patterns.empty()) {
        series.method_setup = setup_of(method, spec);
      } else {
        add_recordings(series, method, spec.name);
      }
      plan_.series.push_back(series);
    }
    if (study_->reference) {
      const MethodSpec reference = on_scenario(*study_->reference, spec);
      if (!reference.scenario_overrides.items.empty() &&
          std::ranges::count(study_->methods, reference.name, &MethodSpec::name) == 0) {
        reference.scenario_overrides.items.front().refuse(
            "the reference runs in the world of each method it measures");
      }
      reference_setups_.push_back(setup_of(reference, spec));
    }
  }

  static void note_overrides(PlannedMethod& method, const ConfigNode& overrides) {
    constexpr std::size_t kLongest = 200;
    for (const ConfigNode& item : overrides.items) {
      const std::string text = printable(item.key + ": " + value_text(item));
      if (method.overrides.find(text) == std::string::npos && !method.overrides.ends_with("...")) {
        method.overrides += method.overrides.empty() ? "" : "; ";
        method.overrides += method.overrides.size() < kLongest ? text : "...";
      }
    }
  }

  std::size_t setup_of(const MethodSpec& method, const ScenarioSpec& scenario) {
    const bool overridden = scenario.method_overrides &&
                            (scenario.method_overrides->find(method.name) != nullptr ||
                             scenario.method_overrides->find(method.entry_name) != nullptr);
    const std::string identity = fmt::format(
        "{} {} {}", method.name, json_text(method.config),
        static_cast<const void*>(overridden ? scenario.method_overrides.get() : nullptr));
    const auto [known, is_new] = method_setups_.try_emplace(identity, plan_.method_setups.size());
    if (is_new) {
      method_checks_.push_back({method.name, method.config});
      checked_setups_.push_back(known->second);
      plan_.method_setups.emplace_back();
    }
    return known->second;
  }

  void add_recordings(Series& series, const MethodSpec& method, const std::string& scenario) {
    series.method_setup = plan_.method_setups.size();
    const PathOptions options = parse_path_options(method.path_options);
    for (const ConfigNode& pattern : method.path_patterns) {
      for (const std::filesystem::path& file : matching_files(pattern, scenario)) {
        const RecordedPath path = check_recording(file, options);
        if (!path.has_times && plan_.rank_by == "time_to_target_s") {
          refuse(study_->rank_by.where,
                 fmt::format("ranking by time_to_target_s needs time stamps, and {} has none",
                             printable(file.string())));
        }
        plan_.method_setups.push_back(recording_setup(file, options, path.reading));
        if (const std::string note = method.name + ": " + reading_text(path.reading);
            readings_told_.insert(note).second) {
          fmt::print(stderr, "columns of {}\n", note);
        }
        ++series.recorded_paths;
      }
    }
  }

  void check_published() const {
    std::vector<std::string> scenarios;
    std::vector<std::string> methods;
    std::ranges::transform(plan_.scenarios, std::back_inserter(scenarios), &PlannedScenario::name);
    std::ranges::transform(plan_.methods, std::back_inserter(methods), &PlannedMethod::name);
    std::set<std::string> groups(scenarios.begin(), scenarios.end());
    for (const PlannedScenario& scenario : plan_.scenarios) {
      groups.insert({scenario.family, scenario.suite});
    }
    groups.erase("");
    if (!study_->published.items.empty()) {
      study_->published.expect_keys({groups.begin(), groups.end()});
    }
    for (const ConfigNode& scenario : study_->published.items) {
      scenario.expect_keys(methods);
      if (std::ranges::count(plan_.report.published, scenario.key, &PublishedValue::scenario) > 0 &&
          std::ranges::count(scenarios, scenario.key) == 0) {
        scenario.refuse("a suite or a family takes only 'distance_to_target_m'");
      }
    }
  }

  void check_methods() {
    std::vector<MethodSetup> setups = checker_->check_methods(method_checks_);
    for (std::size_t i = 0; i < setups.size(); ++i) {
      plan_.method_setups[checked_setups_[i]] = std::move(setups[i]);
    }
    for (const Series& series : plan_.series) {
      PlannedMethod& method = plan_.methods[series.method];
      method.given_truth |=
          !method.knows_map && plan_.method_setups[series.method_setup].given_truth;
    }
  }

  void check_scenario_setups() {
    plan_.scenario_setups = check_scenarios(
        scenario_sources_.size(),
        [&](std::size_t i) {
          const ScenarioSource& source = scenario_sources_[i];
          const ScenarioSpec& spec = study_->scenarios[source.scenario];
          return ScenarioVariant{&spec, source.method != nullptr
                                            ? on_scenario(*source.method, spec).scenario_overrides
                                            : ConfigNode()};
        },
        *checker_);
    for (PlannedScenario& scenario : plan_.scenarios) {
      if (scenario.family.empty()) {
        scenario.family = family_in(plan_.scenario_setups[scenario.setup].config);
      }
    }
  }

  // A suite's best known route holds in one world. If a sweep makes several, nothing tells which.
  void check_best_known() {
    std::map<std::size_t, std::string> world_of_group;
    for (std::size_t i = 0; i < plan_.scenarios.size(); ++i) {
      const std::string& world = plan_.scenario_setups[plan_.scenarios[i].setup].world;
      const auto known = world_of_group.try_emplace(study_->scenarios[i].sweep_group, world).first;
      known->second = known->second == world ? world : "";
    }
    for (std::size_t i = 0; i < plan_.scenarios.size(); ++i) {
      if (world_of_group[study_->scenarios[i].sweep_group].empty()) {
        plan_.scenarios[i].best_known = 0;
      }
    }
    for (const Series& series : plan_.series) {
      if (plan_.best_known_only && plan_.best_known(series) == 0) {
        refuse(study_->where,
               fmt::format("the reference is 'best-known', but no best_known_m holds for {} on {}",
                           in_quotes(plan_.methods[series.method].name),
                           in_quotes(plan_.scenarios[series.scenario].name)));
      }
    }
  }

  void choose_replays() {
    std::size_t left = plan_.report.replays;
    for (Series& series : plan_.series) {
      const PlannedMethod& method = plan_.methods[series.method];
      series.replay = left > 0 && series.recorded_paths == 0 && !method.knows_map &&
                      !method.stored &&
                      plan_.scenario_setups[series.scenario_setup].failure.empty();
      left -= series.replay ? 1 : 0;
    }
  }

  Study* study_;
  SetupChecker* checker_;
  Plan plan_;
  std::set<std::string> readings_told_;
  std::vector<ScenarioSource> scenario_sources_;  // One per scenario setup.
  std::vector<MethodCheck> method_checks_;
  std::vector<std::size_t> checked_setups_;  // The method setup that each of those fills.
  std::map<std::string, std::size_t> method_setups_;
  std::vector<std::size_t> reference_setups_;  // By scenario.
};

}  // namespace

Plan make_plan(Study& study, SetupChecker& checker) { return PlanBuilder(study, checker).make(); }

}  // namespace ippkit::study
