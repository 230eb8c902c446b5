#include <fmt/core.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>

#include "commands.hpp"
#include "io/text.hpp"
#include "plugin/crash_watch.hpp"
#include "process/isolation.hpp"
#include "report/tables/predictor_scores.hpp"
#include "scenario_arguments.hpp"
#include "sim/defaults.hpp"
#include "study_flags.hpp"
#include "world/suite.hpp"

namespace ippkit::cli {
namespace {

// The judged cells of one belief must fit in memory.
constexpr double kMostCellsDeep = 1000;

double number_argument(const char* flag, const std::optional<std::string>& text, double fallback,
                       double min, double max) {
  const std::optional<double> value = text ? parse_number(*text) : fallback;
  if (!value || !(*value >= min && *value <= max)) {
    refuse({flag}, fmt::format("expected a number from {} to {}, got {}", min, max,
                               in_quotes(text.value_or(""))));
  }
  return *value;
}

class ScorePredictorCommand final : public Command {
 public:
  std::vector<Argument> arguments() override {
    std::vector<Argument> all = world_.arguments();
    std::erase_if(all, [](const Argument& flag) { return flag.name == "--tolerance"; });
    all.front().help = "A scenario, a map file, or a suite of maps by its name or CSV file";
    all.insert(
        all.end(),
        {{"--predictor", &predictors_,
          "A predictor's name, YAML such as '{type: oracle, depth: 2}', or a YAML file; may be "
          "repeated",
          "PREDICTOR", true},
         {"--method", &method_, "The explorer whose partial maps the predictors complete",
          "NAME|FILE"},
         {"--depth", &depth_,
          "Judge unknown cells up to this many metres beyond the frontiers (default 5)", "M"},
         {"--every", &every_,
          "Judge a prediction each time the robot has driven this many metres (default 5)", "M"},
         {"--threshold", &threshold_,
          "For intersection over union, a cell counts as free above this probability (default 0.5)",
          "P"},
         {"--seed", &seed_, "The seed of all randomness (default 0)", "N"},
         jobs_argument(jobs_),
         {"--json", &json_, "Print JSON, with reliability bins and each scenario's figures"}});
    return all;
  }

  int run() override {
    using Kind = process::Ending::Kind;
    const process::Ending ending = run_watched([&] { return work(); });
    if (ending.kind == Kind::refused) {
      throw InputError(ending.text);
    }
    if (ending.kind != Kind::returned) {
      throw std::runtime_error((ending.place.empty() ? "" : "in " + ending.place + ": ") +
                               ending.text);
    }
    fmt::print("{}", ending.text);
    return 0;
  }

 private:
  struct NamedScenario {
    std::string name;
    ConfigNode config;
  };

  [[nodiscard]] std::string work() const {
    use_cores(jobs_);
    report::PredictorScores found;
    found.options = options();
    found.explorer = method_.value_or(with_default_type({}, "explorer").find("type")->text);
    const Method explorer = load_explorer(found.explorer);
    for (const std::string& predictor : predictors_) {
      found.predictors.push_back(load_predictor(predictor, {"--predictor"}));
    }
    const std::vector<NamedScenario> all = worlds();
    std::ranges::transform(all, std::back_inserter(found.scenarios), &NamedScenario::name);
    found.scores.resize(all.size());
    tbb::parallel_for(std::size_t{0}, all.size(), [&](std::size_t i) {
      // Or a thread that waits inside one predictor would take on another scenario.
      tbb::this_task_arena::isolate(
          [&] { found.scores[i] = score(all[i], explorer, found, i == 0); });
    });
    return json_ ? report::predictor_scores_json(found) : report::predictor_scores_text(found);
  }

  static std::vector<PredictionScore> score(const NamedScenario& world, const Method& explorer,
                                            const report::PredictorScores& asked, bool is_first) {
    const auto scenario = load_scenario(world.config);
    if (is_first) {
      print_defaults(*scenario);
    }
    const double resolution = scenario->map.grid.lattice().resolution;
    if (const double cells = asked.options.rules.depth / resolution;
        cells < 1 || cells > kMostCellsDeep) {
      refuse({"--depth"}, fmt::format("on {} it must be from {:g} to {:g} m: 1 to {:g} cells",
                                      in_quotes(world.name), resolution,
                                      kMostCellsDeep * resolution, kMostCellsDeep));
    }
    try {
      return score_predictors(scenario, explorer, asked.predictors, asked.options);
    } catch (const std::exception& error) {
      throw std::runtime_error(fmt::format("on {}: {}", in_quotes(world.name), error.what()));
    }
  }

  [[nodiscard]] PredictorRunOptions options() const {
    const PredictorRunOptions usual;
    return {{number_argument("--depth", depth_, usual.rules.depth, 0, 1e6),
             number_argument("--threshold", threshold_, usual.rules.threshold, 0, 1)},
            number_argument("--every", every_, usual.every, 0, 1e6),
            static_cast<std::uint64_t>(
                integer_argument("--seed", seed_.value_or("0"), 0, kLargestSeed))};
  }

  [[nodiscard]] Method load_explorer(const std::string& name) const {
    Method method = load_method(
        world_.with_method_settings(read_method(ConfigNode::string(name, {"--method"}))));
    if (method.is_reference()) {
      refuse({"--method"}, in_quotes(name) + " is a reference, which has no beliefs");
    }
    return method;
  }

  [[nodiscard]] std::vector<NamedScenario> worlds() const {
    const std::string& name = world_.world();
    const bool is_shipped = std::ranges::count(shipped_suite_names(), name) > 0;
    if (!is_shipped && !name.ends_with(".csv") && !name.ends_with(".tsv")) {
      return {{printable(name), world_.scenario()}};
    }
    ConfigNode document = study::study_defaults();
    ConfigNode& suite = document.set("scenarios", ConfigNode::list({ConfigNode::map({"WORLD"})}));
    suite.items.front().set(is_shipped ? "suite" : "file", ConfigNode::string(name, {"WORLD"}));
    std::vector<NamedScenario> all;
    for (const study::ScenarioSpec& spec : study::parse_study(document).scenarios) {
      all.push_back({spec.name, world_.with_flags(spec.config())});
    }
    return all;
  }

  ScenarioArguments world_;
  std::vector<std::string> predictors_;
  std::optional<std::string> method_, depth_, every_, threshold_, seed_, jobs_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> score_predictor_command() {
  return std::make_unique<ScorePredictorCommand>();
}

}  // namespace ippkit::cli
