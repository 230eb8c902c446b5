#include <algorithm>

#include "commands.hpp"
#include "scenario_arguments.hpp"
#include "study/spec/overrides.hpp"
#include "study/spec/values.hpp"
#include "study_flags.hpp"

namespace ippkit::cli {
namespace {

/// Gives a --set to each method that has its top-level key, or else to the reference.
void apply_setting(study::Study& study, const ConfigNode& setting) {
  bool taken = false;
  for (study::MethodSpec& method : study.methods) {
    if (study::takes_key(method.config, setting.key)) {
      merge_at(method.config, setting.key, setting);
      taken = true;
      if (study.reference && study.reference->name == method.name) {
        study.reference = method;
      }
    }
  }
  if (taken) {
    return;
  }
  if (!study.reference || !study::takes_key(study.reference->config, setting.key)) {
    setting.refuse("none of the methods has this key");
  }
  merge_at(study.reference->config, setting.key, setting);
}

class CompareCommand final : public Command {
 public:
  std::vector<Argument> arguments() override {
    std::vector<Argument> all = world_.arguments();
    all.push_back(
        {"--method", &methods_,
         "A method to compare: a name that `ippkit plugins` lists, or a YAML file; may be repeated",
         "METHOD"});
    all.push_back(
        {"--reference", &reference_,
         "The planner that knows the map and that efficiency is measured against, or 'none'",
         "METHOD"});
    all.push_back({"--seeds", &seeds_,
                   "How many random seeds to run each method with, or a range such as 11-20", "N"});
    all.push_back({"--starts", &starts_,
                   "Run from this many random starts; each gets one seed unless --seeds is given",
                   "N"});
    all.push_back({"--starts-seed", &starts_seed_,
                   "The seed from which the starts are drawn (default 1)", "N"});
    all.push_back({"--rank-by", &rank_by_,
                   "The measure to rank by, named as in runs.csv, such as time_to_target_s",
                   "MEASURE"});
    all.push_back(
        {"--time-limit", &time_limit_, "Stop a run that computes for more seconds than this", "S"});
    all.push_back(
        {"--memory-limit", &memory_limit_, "Stop a run that uses more megabytes than this", "MB"});
    std::ranges::copy(flags_.arguments(false), std::back_inserter(all));
    return all;
  }

  int run() override {
    study::Study study = study::parse_study(document());
    for (const ConfigNode& setting : world_.method_settings()) {
      apply_setting(study, setting);
    }
    flags_.carry_out(std::move(study));
    return 0;
  }

 private:
  void add_starts(ConfigNode& scenario) const {
    if (!starts_) {
      if (starts_seed_) {
        refuse({"--starts-seed"},
               "it picks the starts that --starts samples, so it needs that flag");
      }
      return;
    }
    if (const ConfigNode* start = scenario.find("start");
        start != nullptr && start->where.source.starts_with("--")) {
      refuse({"--starts"}, "it samples the starts, so it cannot go with a start of your own");
    }
    merge_at(scenario, "starts.count", ConfigNode::string(*starts_, {"--starts"}));
    if (starts_seed_) {
      merge_at(scenario, "starts.seed", ConfigNode::string(*starts_seed_, {"--starts-seed"}));
    }
  }

  /// The study file that the flags stand for.
  [[nodiscard]] ConfigNode document() const {
    ConfigNode document = study::study_defaults();
    document.where = {world_.world()};
    ConfigNode scenario = world_.scenario();
    scenario.set("name", ConfigNode::string(study::scenario_name(world_.world())));
    add_starts(scenario);
    document.set("scenarios", ConfigNode::list({scenario}));
    if (!methods_.empty()) {
      ConfigNode& methods = document.set("methods", ConfigNode::list({}));
      for (const std::string& method : methods_) {
        methods.items.push_back(ConfigNode::string(method, {"--method"}));
      }
    }
    const auto apply = [&](const char* flag, const char* key,
                           const std::optional<std::string>& value) {
      if (value) {
        merge_at(document, key, ConfigNode::string(*value, {flag}));
      }
    };
    apply("--reference", "reference", reference_);
    // A new start varies a run as a new seed does, and also where the method uses no randomness.
    apply("--seeds", "seeds", starts_ ? seeds_.value_or("1") : seeds_);
    apply("--rank-by", "rank_by", rank_by_);
    apply("--time-limit", "limits.time", time_limit_);
    apply("--memory-limit", "limits.memory", memory_limit_);
    return document;
  }

  ScenarioArguments world_;
  StudyFlags flags_;
  std::vector<std::string> methods_;
  std::optional<std::string> reference_, seeds_, starts_, starts_seed_, rank_by_, time_limit_,
      memory_limit_;
};

}  // namespace

std::unique_ptr<Command> compare_command() { return std::make_unique<CompareCommand>(); }

}  // namespace ippkit::cli
