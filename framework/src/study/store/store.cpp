#include "study/store/store.hpp"

#include <fmt/core.h>

#include <boost/endian/conversion.hpp>
#include <nlohmann/json.hpp>

#include "io/files.hpp"
#include "io/yaml.hpp"
#include "study/store/plan_file.hpp"
#include "study/store/replay.hpp"
#include "world/ros_map.hpp"

namespace ippkit::study {
namespace {

namespace fs = std::filesystem;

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
  if (scenario != nullptr && !result.trace_log.frames.empty()) {
    write_in_store(replay_file(order.key), replay_json(result, *scenario));
  }
  write_in_store(run_file(order.key), run_file_text(order, result, from_start));
}

void Store::write_record(const RunOrder& order, const StoredRun& run) const {
  write_in_store(run_file(order.key), run_file_text(order, run));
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
  return parse_run(content_if_any(run_file(key)));
}

std::vector<double> Store::read_curve(const std::string& key) const {
  return parse_curve(content_if_any(run_file(key)));
}

RunTrack Store::read_track(const std::string& key) const {
  return parse_track(content_if_any(run_file(key)));
}

std::string Store::read_replay(const std::string& key) const {
  using Json = nlohmann::ordered_json;
  const Json json = Json::parse(content_if_any(replay_file(key)), nullptr, false);
  const Json format = json.is_object() ? json.value("format", Json()) : Json();
  return format.is_number() && format >= 1 && format <= kReplayFormat ? json.dump() : "";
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
