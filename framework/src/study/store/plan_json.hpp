#pragma once

// The parts of a plan as JSON, for plan.json and for the messages to workers. A member's name is
// its key, so renaming one changes the stored format.

#include <nlohmann/json.hpp>

#include "study/spec/plan.hpp"

template <class Value>
struct nlohmann::adl_serializer<std::optional<Value>> {
  static void to_json(json& to, const std::optional<Value>& from) {
    to = from ? json(*from) : json();
  }
  static void from_json(const json& from, std::optional<Value>& to) {
    to = from.is_null() ? std::nullopt : std::optional(from.get<Value>());
  }
};

namespace ippkit {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Point, x, y)

namespace study {

using SortedJson = nlohmann::json;

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Limits, seconds, megabytes)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(PublishedValue, scenario, method, column, figures)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(PublishedDistance, scenarios, method, mean)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(PlannedSuite, name, version)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Conditions, sensor, sensor_config, range, min_range,
                                   field_of_view, rays, noise, radius, coverage, coverage_of,
                                   distance_budget, collision_tolerance)
// These have members that the plans of version 0.1 lack.
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(SlurmOptions, shards, throttle, shard_flags,
                                                merge_flags)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(ReportOptions, title, description, pictures,
                                                replays, cell_counts, layers, published_source,
                                                published, published_distances)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(ScenarioSetup, config, content, world, map, version,
                                                conditions, failure, reason)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(MethodSetup, config, content, path_file, failure,
                                                reason, version, route, lower_bound, path_options,
                                                path_reading, given_truth)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(PlannedScenario, name, setup, best_known, family,
                                                suite)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(PlannedMethod, name, knows_map, studied, overrides,
                                                tuned_on, stored, given_truth)

}  // namespace study
}  // namespace ippkit
