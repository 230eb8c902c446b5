#include "world/map.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "io/encoding.hpp"
#include "io/files.hpp"
#include "io/limits.hpp"
#include "io/text.hpp"
#include "io/yaml.hpp"
#include "world/bag_file.hpp"
#include "world/generate.hpp"
#include "world/image_map.hpp"
#include "world/map_cells.hpp"
#include "world/moving_ai.hpp"
#include "world/polygon/polygon.hpp"
#include "world/ros_map.hpp"

namespace ippkit {
namespace {

namespace fs = std::filesystem;

// Metres. Finer keeps narrower gaps open, and the cells grow with its square.
constexpr double kPolygonResolution = 0.05;

enum class Format { moving_ai, image, polygons, yaml };

const std::vector<std::string>& grey_keys() {
  static const std::vector<std::string> keys{"free_thresh", "occupied_thresh", "negate"};
  return keys;
}

Point rotated_about(Point point, Point pivot, double angle) {
  const Point arm = point - pivot;
  const Point turn = unit_vector(angle);
  return pivot + Point{arm.x * turn.x - arm.y * turn.y, arm.x * turn.y + arm.y * turn.x};
}

bool is_among(const std::string& word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

// By the extension where that settles it, and otherwise by the content.
Format format_of(const fs::path& file, std::string_view bytes) {
  const std::string extension = lower_case(file.extension().string());
  if (is_image(bytes) || is_among(extension, {".pgm", ".pbm", ".ppm", ".pnm", ".png", ".bmp",
                                              ".jpg", ".jpeg", ".gif", ".tif", ".tiff", ".webp"})) {
    return Format::image;
  }
  if (extension == ".map" || bytes.starts_with("type octile")) {
    return Format::moving_ai;
  }
  if (is_among(extension, {".yaml", ".yml"})) {
    return Format::yaml;
  }
  if (is_among(extension, {".wkt", ".geojson"}) ||
      (extension == ".json" && bytes.size() > limits::kConfigBytes)) {
    return Format::polygons;
  }
  if (bytes.size() > limits::kConfigBytes) {
    return Format::yaml;
  }
  std::string storage;
  const std::string text = lower_case(trimmed(as_utf8(bytes, storage, {file.string()})));
  const auto has = [&](std::string_view part) { return text.find(part) != std::string::npos; };
  const bool is_outline = text.starts_with('{')
                              ? has("\"verts\"") || has("\"coordinates\"") || has("\"features\"")
                              : text.starts_with("polygon") || text.starts_with("multipolygon") ||
                                    text.starts_with("geometrycollection") ||
                                    text.starts_with("srid=");
  return is_outline ? Format::polygons : Format::yaml;
}

std::optional<double> given_resolution(const ConfigNode& scenario) {
  const ConfigNode* node = scenario.find("resolution");
  return node != nullptr ? std::optional(read_resolution(*node)) : std::nullopt;
}

void refuse_grey_keys(const ConfigNode& scenario) {
  for (const std::string& key : grey_keys()) {
    if (const ConfigNode* node = scenario.find(key)) {
      node->refuse("applies only to images and ROS maps");
    }
  }
}

// Adds to `config` the keys of `rule`: all of them, or those that `scenario` gives.
void save_grey_keys(const GreyRule& rule, const ConfigNode* scenario, ConfigNode& config) {
  const std::vector<ConfigNode> values{ConfigNode::number(rule.free_thresh),
                                       ConfigNode::number(rule.occupied_thresh),
                                       ConfigNode::boolean(rule.negate)};
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (scenario == nullptr || scenario->find(grey_keys()[i]) != nullptr) {
      config.set(grey_keys()[i], values[i]);
    }
  }
}

Map load_bare_image(const fs::path& file, std::string_view bytes, const ConfigNode& scenario,
                    ConfigNode& config) {
  const auto resolution = given_resolution(scenario);
  if (!resolution) {
    const fs::path yaml = fs::path(file).replace_extension(".yaml");
    std::error_code ignored;
    refuse({file.string()},
           "an image has no scale; give its metres per pixel with --resolution or `resolution:`" +
               (fs::exists(yaml, ignored) ? ", or name " + printable(yaml.string()) : ""));
  }
  GreyRule rule;
  rule.read(scenario);
  rule.trust_saver_grey = false;
  rule.is_guess = scenario.find("free_thresh") == nullptr;
  save_grey_keys(rule, nullptr, config);
  return {parse_image(bytes, rule, {{}, *resolution}, {file.string()})};
}

Map load_ros_map(const fs::path& file, const ConfigNode& scenario, ConfigNode& config) {
  const ConfigNode document = read_yaml(file);
  if (!is_ros_map(document)) {
    refuse({file.string()},
           "this is not a map: expected a ROS map's YAML (with 'image'), an image, a Moving AI "
           ".map, or polygons as WKT, GeoJSON or HouseExpo JSON");
  }
  const auto resolution = given_resolution(scenario);
  Map map = read_ros_map(document, scenario);
  GreyRule overrides{.free_thresh = 0, .occupied_thresh = 1};
  overrides.read(scenario);
  save_grey_keys(overrides, &scenario, config);
  // ROS messages hold the resolution in single precision, which must not cause resampling.
  if (resolution && std::abs(*resolution / map.grid.lattice().resolution - 1) > 1e-6) {
    map.grid = resampled(map.grid, *resolution, {file.string()});
  }
  return map;
}

Map load_file(const ConfigNode& name, const ConfigNode& scenario, ConfigNode& config) {
  const fs::path file = name.as_path();
  if (std::error_code ignored; name.where.line > 0 && !fs::exists(file, ignored)) {
    name.refuse("there is no file " + printable(file.string()));
  }
  config.set("map", ConfigNode::string(file.string(), name.where));
  refuse_bag(file, "--map map.yaml --out path.csv");
  const FileView view(file, limits::kMapBytes);
  const Format format = format_of(file, view.bytes());
  if (format == Format::image) {
    return load_bare_image(file, view.bytes(), scenario, config);
  }
  if (format == Format::yaml) {
    return load_ros_map(file, scenario, config);
  }
  refuse_grey_keys(scenario);
  const auto resolution = given_resolution(scenario);
  if (format == Format::polygons) {
    return {parse_polygon_map(read_text(file, limits::kPolygonBytes),
                              resolution.value_or(kPolygonResolution), {file.string()})};
  }
  return {parse_moving_ai(view.bytes(), resolution.value_or(1), {file.string()})};
}

}  // namespace

Point Map::to_grid_frame(Point in_map) const {
  return yaw == 0 ? in_map : rotated_about(in_map, grid.lattice().origin, -yaw);
}

Point Map::to_map_frame(Point in_grid) const {
  return yaw == 0 ? in_grid : rotated_about(in_grid, grid.lattice().origin, yaw);
}

const std::vector<std::string>& map_keys() {
  static const std::vector<std::string> keys = [] {
    std::vector<std::string> all{"map", "resolution"};
    all.insert(all.end(), grey_keys().begin(), grey_keys().end());
    return all;
  }();
  return keys;
}

LoadedMap load_map(const ConfigNode& scenario) {
  const ConfigNode* name = scenario.find("map");
  if (name == nullptr) {
    refuse(scenario.where, "a scenario needs the key 'map'");
  }
  LoadedMap loaded{{}, ConfigNode::map(scenario.where)};
  if (name->kind == ConfigNode::Kind::map) {
    refuse_grey_keys(scenario);
    loaded.map.grid = generate_map(loaded.config.set("map", *name),
                                   given_resolution(scenario).value_or(kGeneratedResolution));
  } else {
    loaded.map = load_file(*name, scenario, loaded.config);
  }
  loaded.config.set("resolution", ConfigNode::number(loaded.map.grid.lattice().resolution));
  return loaded;
}

bool is_map_file(const fs::path& file) {
  return format_of(file, FileView(file, limits::kMapBytes).bytes()) != Format::yaml ||
         is_ros_map(read_yaml(file));
}

}  // namespace ippkit
