// A run's file is one JSON object on two lines. The first has its record and a fingerprint of the
// second, so that thousands of runs can be checked and summed up without parsing their paths.

#include "study/store/store.hpp"

#include <fmt/core.h>

#include <boost/endian/conversion.hpp>
#include <cmath>
#include <nlohmann/json.hpp>

#include "io/files.hpp"
#include "io/yaml.hpp"
#include "sim/result_file.hpp"
#include "study/store/replay.hpp"

namespace ippkit::study {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::ordered_json;

constexpr int kStoreFormat = 1;
constexpr std::size_t kLargestFile = std::size_t{2} << 30U;

/// Unlike make_folder, a failure here is the disk's fault and not the user's.
void make_store_folder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) {
    throw std::runtime_error(
        fmt::format("{}: cannot make the folder: {}", printable(folder.string()), error.message()));
  }
}

void write_in_store(const fs::path& file, std::string_view content) {
  make_store_folder(file.parent_path());
  write_file(file, content);
}

std::string content_if_any(const fs::path& file) {
  std::error_code ignored;
  return fs::is_regular_file(file, ignored) ? read_bytes(file, kLargestFile) : "";
}

std::string one_line(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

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
  for (const TraceLayer& layer : result.recording.latest) {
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
    all += one_line(first_line.value(key, Json()));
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

std::string run_text(const Json& first_line, const std::string& track) {
  std::string text = one_line(first_line);
  text.back() = ',';
  return text + "\n" + track;
}

std::string track_text(const RunOrder& order, const RunResult& result) {
  return one_line(track_json(order, result)).substr(1) + "\n";
}

}  // namespace

fs::path Store::run_file(const std::string& key) const {
  return root_ / key.substr(0, 2) / (key + ".json");
}

fs::path Store::replay_file(const std::string& key) const {
  return root_ / "replays" / (key + ".replay");
}

fs::path Store::map_file(const std::string& fingerprint) const {
  return root_ / "maps" / (fingerprint + ".yaml");
}

void Store::write_plan(const Plan& plan) const {
  const std::string text = plan_json(plan);
  if (std::error_code ignored;
      !fs::exists(plan_file(), ignored) || file_fingerprint(plan_file()) != fingerprint(text)) {
    write_in_store(plan_file(), text);
  }
}

void Store::write_run(const RunOrder& order, const RunResult& result, const Scenario* scenario,
                      bool from_start) const {
  if (scenario != nullptr && !result.recording.frames.empty()) {
    write_in_store(replay_file(order.key), replay_json(result, *scenario));
  }
  const std::string track = track_text(order, result);
  write_in_store(run_file(order.key),
                 run_text(first_line_json(order, result, from_start, track), track));
}

void Store::write_record(const RunOrder& order, const StoredRun& run) const {
  const std::string track = track_text(order, {});
  Json json = first_line_json(order, run, run.from_start, track);
  json["path_id"] = run.path_id;
  write_in_store(run_file(order.key), run_text(json, track));
}

void Store::write_map(const ScenarioSetup& scenario, const Map& map) const {
  const fs::path file = map_file(scenario.map);
  if (std::error_code ignored; fs::exists(file, ignored)) {
    return;
  }
  make_store_folder(file.parent_path());
  try {
    save_ros_map(map, file);
  } catch (const std::bad_alloc&) {
    warn("a map is too large for the memory to be copied into the store");  // Its runs may fit.
  }
}

std::optional<Map> Store::read_map(const ScenarioSetup& scenario) const {
  if (!scenario.failure.empty()) {
    return std::nullopt;
  }
  try {
    if (std::error_code ignored; fs::exists(map_file(scenario.map), ignored)) {
      ConfigNode stored = ConfigNode::map();
      stored.set("map", ConfigNode::string(map_file(scenario.map).string()));
      return load_map(stored).map;
    }
    Map original = load_map(parse_yaml(scenario.config, {"the study's scenario"})).map;
    if (map_fingerprint(original) == scenario.map) {
      return original;
    }
    warn("no pictures of a map that has changed since the study ran");
  } catch (const InputError& error) {
    warn(fmt::format("no pictures of this map: {}", error.what()));
  } catch (const std::bad_alloc&) {
    warn("no pictures of a map that is too large for the memory");
  }
  return std::nullopt;
}

std::optional<StoredRun> Store::read_run(const std::string& key) const {
  const std::string content = content_if_any(run_file(key));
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

std::vector<double> Store::read_curve(const std::string& key) const {
  const Json json = first_line_of(content_if_any(run_file(key)));
  return json.is_null() ? std::vector<double>{}
                        : json.value("distance_by_percent_m", std::vector<double>{});
}

RunTrack Store::read_track(const std::string& key) const {
  RunTrack track;
  Json json = Json::parse(content_if_any(run_file(key)), nullptr, false);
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

std::string Store::read_replay(const std::string& key) const {
  const Json json = Json::parse(content_if_any(replay_file(key)), nullptr, false);
  const Json format = json.is_object() ? json.value("format", Json()) : Json();
  return format.is_number() && format >= 1 && format <= kReplayFormat ? one_line(json) : "";
}

std::string map_fingerprint(const Map& map) {
  const Lattice& lattice = map.grid.lattice();
  std::string all = fmt::format("{} {} {} {} {} {}", lattice.origin.x, lattice.origin.y, map.yaw,
                                lattice.resolution, map.grid.box().max.x, map.grid.box().max.y);
  for (const CellSet* cells : {&map.grid.free(), &map.grid.occupied()}) {
    std::vector<CellRun> runs = cells->runs();
    for (CellRun& run : runs) {
      for (int* number : {&run.y, &run.begin, &run.end}) {
        boost::endian::native_to_little_inplace(*number);
      }
    }
    all += fingerprint({reinterpret_cast<const char*>(runs.data()), runs.size() * sizeof(CellRun)});
  }
  return fingerprint(all);
}

}  // namespace ippkit::study
