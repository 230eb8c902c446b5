#include "sim/result_file.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

#include "plugin/installation.hpp"

namespace ippkit {
namespace {

using Json = nlohmann::ordered_json;

template <class Value>
Json json_of(const Value& value) {
  return value;
}

Json json_of(std::optional<double> value) { return value ? Json(*value) : Json(); }

template <class Value>
void read_key(const Json& json, std::string_view key, Value& value) {
  json.at(std::string(key)).get_to(value);
}

void read_key(const Json& json, std::string_view key, std::optional<double>& value) {
  const auto found = json.find(std::string(key));
  value =
      found == json.end() || found->is_null() ? std::nullopt : std::optional(found->get<double>());
}

// Calls `visit` with the key and the member, for each number of a score, in the order of the file.
template <class AnyScore, class Share, class Visit>
void for_score_keys(AnyScore& score, Share& mapped_share, const Visit& visit) {
  visit("distance_m", score.distance);
  visit("coverage", score.coverage);
  visit("distance_to_target_m", score.distance_to_target);
  visit("distance_to_90_m", score.distance_to_90);
  visit("distance_to_95_m", score.distance_to_95);
  visit("collisions", score.collisions);
  visit("seen_cells", score.seen_cells);
  visit("target_cells", score.target_cells);
  visit("mapped_share", mapped_share);
  visit("time_to_target_s", score.time_to_target);
  visit("coverage_at_budget", score.coverage_at_budget);
  visit("coverage_area", score.coverage_area);
}

void add_score(Json& json, const Score& score) {
  const std::optional<double> mapped_share = score.mapped_share_if_any();
  for_score_keys(score, mapped_share,
                 [&](const char* key, const auto& value) { json[key] = json_of(value); });
  json["scoring"] = kScoringRules;
}

void add_measure(Json& json, const RunMeasure& measure, const RunRecord& run) {
  std::optional<double> value = run.measures[measure.name];
  if (measure.always_stored) {
    value = value.value_or(0);  // A lost run has none.
  }
  json[std::string(measure.name)] =
      value && measure.is_count ? Json(std::llround(*value)) : json_of(value);
}

}  // namespace

Json score_json(const RunRecord& run) {
  Json json;
  add_score(json, run.score);
  for (const RunMeasure& measure : run_measures()) {
    if (measure.in_summary) {
      add_measure(json, measure, run);
    }
  }
  return json;
}

Json record_json(const RunRecord& run) {
  Json json;
  json["format"] = kResultFormat;
  json["ippkit_version"] = version();
  json["status"] = status_name(run.status);
  json["reason"] = run.reason;
  json["given_truth"] = run.given_truth;
  add_score(json, run.score);
  if (run.lower_bound) {
    json["lower_bound_m"] = *run.lower_bound;
  }
  json["steps"] = run.steps;
  json["contacts"] = run.contacts;
  for (const RunMeasure& measure : run_measures()) {
    add_measure(json, measure, run);
  }
  if (run.accuracy) {
    json["map_accuracy"]["known"] = run.accuracy->known;
    json["map_accuracy"]["false_free"] = run.accuracy->false_free;
    json["map_accuracy"]["false_occupied"] = run.accuracy->false_occupied;
  }
  json["planning_time_s"] = run.planning_time;
  json["total_time_s"] = run.total_time;
  return json;
}

RunRecord record_from(const Json& json) {
  const auto read = [&](std::string_view key, auto& value) { read_key(json, key, value); };
  RunRecord run;
  run.status = status_named(json.at("status").get<std::string>()).value_or(Status::running);
  run.given_truth = json.value("given_truth", false);
  read("reason", run.reason);
  std::optional<double> mapped_share;
  for_score_keys(run.score, mapped_share, read);
  run.score.has_mapped_share = mapped_share.has_value();
  run.score.mapped_share = mapped_share.value_or(0);
  read("lower_bound_m", run.lower_bound);
  read("steps", run.steps);
  read("contacts", run.contacts);
  for (const RunMeasure& measure : run_measures()) {
    std::optional<double> value;
    if (measure.always_stored) {
      read(measure.name, value.emplace());
    } else {
      read(measure.name, value);
    }
    run.measures.set(measure, value);
  }
  read("planning_time_s", run.planning_time);
  read("total_time_s", run.total_time);
  return run;
}

Json result_json(const RunRecord& run, const ConfigNode& config) {
  Json json = record_json(run);
  json["config"] = Json::parse(json_text(config), nullptr, false);
  if (json["config"].is_discarded()) {
    refuse(config.where, "the config holds a name that is not UTF-8, so it cannot be saved");
  }
  return json;
}

}  // namespace ippkit
