#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "score/prediction_score.hpp"
#include "sim/method.hpp"
#include "sim/scenario.hpp"

namespace ippkit {

/// A predictor to score, checked.
struct PredictorSpec {
  std::string name;
  ConfigNode config;  ///< Fully resolved.
  bool given_truth = false;
};

/// `text` is a plugin's name, YAML such as "{type: oracle, depth: 2}", or a file that holds such
/// YAML or a method with a predictor. Throws InputError.
PredictorSpec load_predictor(const std::string& text, const Location& where);

struct PredictorRunOptions {
  PredictionRules rules;
  double every = 5;  ///< Metres of driving between the beliefs that are judged.
  std::uint64_t seed = 0;
};

/// Runs `explorer` once, and judges each predictor on the same beliefs, from the first scan on. The
/// predictors have no say in the path. A component's exception becomes a std::runtime_error.
std::vector<PredictionScore> score_predictors(const std::shared_ptr<const Scenario>& scenario,
                                              const Method& explorer,
                                              std::span<const PredictorSpec> predictors,
                                              const PredictorRunOptions& options);

}  // namespace ippkit
