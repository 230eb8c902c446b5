#include "study/store/run_file.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "io/files.hpp"
#include "io/json_dump.hpp"
#include "sim/result_file.hpp"

namespace ippkit::study {
namespace {

using Json = nlohmann::ordered_json;

constexpr int kStoreFormat = 1;

Json points_json(const std::vector<Point>& points) {
  Json json = Json::array();
  for (const Point point : points) {
    json.push_back({point.x, point.y});
  }
  return json;
}

std::vector<Point> points_from(const Json& json) {
  std::vector<Point> points;
  for (const Json& point : json) {
    points.push_back({point.at(0).get<double>(), point.at(1).get<double>()});
  }
  return points;
}

Json track_json(const RunOrder& order, const RunResult& result) {
  Json json;
  Json& config = json["config"] = Json::parse(order.scenario.config, nullptr, false);
  if (const Json method = Json::parse(order.method.config, nullptr, false);
      config.is_object() && method.is_object()) {
    config.update(method);
    config["seed"] = order.seed;
  }
  if (!order.method.path_file.empty()) {
    json["recorded_path"] = order.method.path_file;
  }
  if (!order.method.path_reading.empty()) {
    json["path_reading"] = Json::parse(order.method.path_reading);
  }
  json["path_in_grid_frame"] = points_json(result.path);
  if (order.detail == Detail::path) {
    return json;
  }
  for (const Progress& step : result.progress) {
    json["progress"].push_back(
        {step.distance, step.coverage, step.cell_counts.identified, step.cell_counts.equivalent});
  }
  for (const CellRun run : result.unidentified.runs()) {
    json["unidentified"].push_back({run.y, run.begin, run.end});
  }
  for (const TraceLayer& layer : result.trace_log.latest) {
    json["layers"].push_back({layer.name, static_cast<int>(layer.kind), points_json(layer.points),
                              layer.values, layer.cell_size});
  }
  return json;
}

Json first_line_json(const RunOrder& order, const RunRecord& run, bool from_start,
                     const std::string& track) {
  Json json = record_json(run);
  Json& curve = json["distance_by_percent_m"] = Json::array();
  for (const double distance : run.score.distance_by_percent) {
    curve.push_back(std::round(distance * 1000) / 1000);
  }
  Json& store = json["store"];
  store["format"] = kStoreFormat;
  store["detail"] = static_cast<int>(order.detail);
  store["time_limit_s"] = order.limits.seconds;
  store["memory_limit_mb"] = order.limits.megabytes;
  store["second_line"] = fingerprint(track);
  json["from_start"] = from_start;
  return json;
}

/// Null unless the whole file is sound.
Json first_line_of(std::string_view content) {
  const std::size_t end = content.find(",\n");
  if (end == std::string_view::npos) {
    return {};
  }
  const Json json = Json::parse(std::string(content.substr(0, end)) + "}", nullptr, false);
  const auto store = json.find("store");
  const bool sound = store != json.end() && store->is_object() &&
                     store->value("format", Json()) == kStoreFormat &&
                     store->value("second_line", Json()) == fingerprint(content.substr(end + 2));
  return sound ? json : Json();
}

/// From the path's text as it is stored, so that it need not be parsed.
std::uint64_t path_id(const Json& first_line, std::string_view content) {
  if (const auto given = first_line.find("path_id"); given != first_line.end()) {
    return *given;
  }
  std::string_view path =
      content.substr(std::min(content.rfind(R"("path_in_grid_frame":[)"), content.size()));
  path = path.substr(0, path.find("]]"));
  std::string all(path);
  for (const char* key : {"status", "coverage", "distance_to_target_m", "time_to_target_s"}) {
    all += dump_json(first_line.value(key, Json()));
  }
  return std::stoull(fingerprint(all).substr(0, 16), nullptr, 16);
}

StoredRun stored_run_from(const Json& json, std::string_view content) {
  const Json& store = json.at("store");
  return {record_from(json),
          static_cast<Detail>(store.at("detail").get<int>()),
          json.at("from_start"),
          json.value("scoring", 1),
          {store.at("time_limit_s"), store.at("memory_limit_mb")},
          path_id(json, content)};
}

std::string joined_lines(const Json& first_line, const std::string& track) {
  std::string text = dump_json(first_line);
  text.back() = ',';
  return text + "\n" + track;
}

std::string track_text(const RunOrder& order, const RunResult& result) {
  return dump_json(track_json(order, result)).substr(1) + "\n";
}

}  // namespace

std::string run_file_text(const RunOrder& order, const RunResult& result, bool from_start) {
  const std::string track = track_text(order, result);
  return joined_lines(first_line_json(order, result, from_start, track), track);
}

std::string run_file_text(const RunOrder& order, const StoredRun& run) {
  const std::string track = track_text(order, {});
  Json json = first_line_json(order, run, run.from_start, track);
  json["path_id"] = run.path_id;
  return joined_lines(json, track);
}

std::optional<StoredRun> parse_run(std::string_view content) {
  const Json json = first_line_of(content);
  if (json.is_null()) {
    return std::nullopt;
  }
  try {
    StoredRun run = stored_run_from(json, content);
    return run.status == Status::running ? std::nullopt : std::optional(std::move(run));
  } catch (const Json::exception&) {
    return std::nullopt;
  }
}

std::vector<double> parse_curve(std::string_view content) {
  const Json json = first_line_of(content);
  return json.is_null() ? std::vector<double>{}
                        : json.value("distance_by_percent_m", std::vector<double>{});
}

RunTrack parse_track(std::string_view content) {
  RunTrack track;
  Json json = Json::parse(content, nullptr, false);
  if (!json.is_object()) {
    return track;
  }
  track.path = points_from(json["path_in_grid_frame"]);
  for (const Json& step : json["progress"]) {
    track.progress.push_back(
        {step.at(0), step.at(1), {.identified = step.at(2), .equivalent = step.at(3)}});
  }
  for (const Json& run : json["unidentified"]) {
    track.unidentified.push_back({run.at(0), run.at(1), run.at(2)});
  }
  for (const Json& layer : json["layers"]) {
    track.layers.push_back({layer.at(0), static_cast<TraceLayer::Kind>(layer.at(1).get<int>()),
                            points_from(layer.at(2)), layer.at(3), layer.at(4)});
  }
  return track;
}

}  // namespace ippkit::study
