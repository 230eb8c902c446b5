#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "sim/run_result.hpp"
#include "sim/scenario.hpp"

namespace ippkit {

/// The version of result.json.
inline constexpr int kResultFormat = 1;
/// The version of the rules in docs/scoring.md. Results without one follow version 1, which scored
/// every sensor all round, and recorded paths through walls.
inline constexpr int kScoringRules = 2;

/// `distance_m`, `coverage`, `mapped_share`, `collisions` and the rest of a score.
nlohmann::ordered_json score_json(const RunResult& result);

/// All of result.json: the run's totals, the program's version, and `config` from run_config.
nlohmann::ordered_json result_json(const RunResult& result, const ConfigNode& config);

/// All of path.csv, in the map's frame.
std::string path_csv(const RunResult& result, const Scenario& scenario);

}  // namespace ippkit
