#include "sim/predictor_run.hpp"

#include <fmt/core.h>

#include <stdexcept>

#include "io/yaml.hpp"
#include "ippkit/roles/predictor.hpp"
#include "ippkit/toolbox/beyond_frontiers.hpp"
#include "sim/defaults.hpp"
#include "sim/simulation.hpp"
#include "sim/stopwatch.hpp"

namespace ippkit {
namespace {

// The first entry of that role, however deeply it is nested; null if there is none.
const ConfigNode* predictor_in(const ConfigNode& config) {
  for (const ConfigNode& item : config.items) {
    if (const ConfigNode* found = item.key == Predictor::kRole ? &item : predictor_in(item)) {
      return found;
    }
  }
  return nullptr;
}

ConfigNode read_predictor_file(const ConfigNode& name) {
  ConfigNode config = read_config(name.as_path());
  if (config.find("type") != nullptr) {
    return config;
  }
  const Method method = load_method(read_method(name));
  const ConfigNode* predictor = predictor_in(method.config);
  if (predictor == nullptr) {
    refuse({name.text}, "this method has no predictor");
  }
  return *predictor;
}

// Names the predictor in whatever `work` throws.
template <class Work>
void on_behalf_of(const PredictorSpec& predictor, Work work) {
  try {
    work();
  } catch (const std::exception& error) {
    throw std::runtime_error(
        fmt::format("the predictor {} failed: {}", in_quotes(predictor.name), error.what()));
  }
}

}  // namespace

PredictorSpec load_predictor(const std::string& text, const Location& where) {
  ConfigNode config = ConfigNode::string(text, where);
  if (text.starts_with('{')) {
    config = parse_yaml(text, where);
  } else if (text.find_first_of("./") != std::string::npos) {
    config = read_predictor_file(config);
  }
  Composer composer;
  composer.build<Predictor>(config);
  return {text, config, composer.gave_truth()};
}

std::vector<PredictionScore> score_predictors(const std::shared_ptr<const Scenario>& scenario,
                                              const Method& explorer,
                                              std::span<const PredictorSpec> predictors,
                                              const PredictorRunOptions& options) {
  Simulation simulation(scenario, explorer, options.seed);
  const Lattice lattice = simulation.observation().belief.map().lattice();
  const CellSet true_free = renumbered(scenario->map.grid.free(), lattice);
  std::vector<std::unique_ptr<Predictor>> instances;
  for (const PredictorSpec& predictor : predictors) {
    ConfigNode config = predictor.config;
    instances.push_back(
        Composer(options.seed, nullptr, &scenario->map.grid.free()).build<Predictor>(config));
  }
  std::vector<Grid<float>> predictions(predictors.size(), Grid<float>(lattice, {}));
  std::vector<PredictionScore> scores(predictors.size());

  double next = 0;
  for (bool is_running = true; is_running; is_running = simulation.step()) {
    const double driven = simulation.scorer().meter().distance();
    if (driven < next) {
      continue;
    }
    next = driven + options.every;
    const ExplorerInput now = simulation.observation();
    const std::vector<JudgedCell> cells =
        cells_to_judge(now.belief.map(), true_free, options.rules.depth);
    for (std::size_t i = 0; i < predictors.size(); ++i) {
      on_behalf_of(predictors[i], [&] {
        const Stopwatch call;
        instances[i]->predict({now.belief, now.pose, now.robot}, predictions[i]);
        scores[i].seconds += call.seconds();
        scores[i].add(cells, predictions[i], options.rules);
      });
    }
  }
  return scores;
}

}  // namespace ippkit
