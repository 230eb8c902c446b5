#pragma once

#include <string>
#include <vector>

#include "sim/predictor_run.hpp"

namespace ippkit::report {

/// What `ippkit score-predictor` found.
struct PredictorScores {
  std::string explorer;
  PredictorRunOptions options;
  std::vector<PredictorSpec> predictors;
  std::vector<std::string> scenarios;
  std::vector<std::vector<PredictionScore>> scores;  ///< By scenario, and then by predictor.
};

/// Two tables for a terminal: overall, and by depth.
std::string predictor_scores_text(const PredictorScores& found);
std::string predictor_scores_json(const PredictorScores& found);

}  // namespace ippkit::report
