#pragma once

#include <nlohmann/json_fwd.hpp>

#include "io/config_node.hpp"
#include "sim/run_result.hpp"

namespace ippkit {

/// The version of result.json.
inline constexpr int kResultFormat = 1;
/// The version of the rules in docs/scoring.md. Results without one follow version 1, which scored
/// every sensor all round, and recorded paths through walls.
inline constexpr int kScoringRules = 2;

/// What `ippkit score` gives: the score, and the measures that are in summaries.
nlohmann::ordered_json score_json(const RunRecord& run);

/// The keys of result.json, all but `config`.
nlohmann::ordered_json record_json(const RunRecord& run);
/// The reverse, for what any version wrote. It leaves out the map's accuracy, and gives an unknown
/// status as `running`. Throws nlohmann's exceptions if a key is missing or of the wrong type.
RunRecord record_from(const nlohmann::ordered_json& json);

/// All of result.json. `config` is from run_config.
nlohmann::ordered_json result_json(const RunRecord& run, const ConfigNode& config);

}  // namespace ippkit
