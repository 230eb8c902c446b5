#include "world/ros_map.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "io/files.hpp"
#include "io/limits.hpp"
#include "io/text.hpp"
#include "world/image_map.hpp"
#include "world/map_cells.hpp"

namespace ippkit {
namespace {

namespace fs = std::filesystem;

// Other keys are ignored, so one that was typed as `Negate` or `free-thresh` must not be.
ConfigNode with_plain_keys(const ConfigNode& document) {
  const std::vector<std::string> known{"image",  "resolution",  "origin",         "mode",
                                       "negate", "free_thresh", "occupied_thresh"};
  ConfigNode plain = ConfigNode::map(document.where);
  plain.where.line = 0;
  for (const ConfigNode& entry : document.items) {
    std::string key = lower_case(trimmed(entry.key));
    std::ranges::replace_if(
        key, [](char c) { return c == '-' || c == ' '; }, '_');
    if (std::ranges::find(known, key) != known.end()) {
      if (plain.find(key) != nullptr) {
        refuse(entry.where, "duplicate key " + in_quotes(key));
      }
      plain.set(key, entry);
    }
  }
  return plain;
}

const ConfigNode& required(const ConfigNode& document, std::string_view key) {
  const ConfigNode* node = document.find(key);
  if (node == nullptr) {
    refuse(document.where, fmt::format("a ROS map needs the key '{}'", key));
  }
  return *node;
}

fs::path find_image(const ConfigNode& node) {
  std::string name = node.as_string();
  const fs::path folder = fs::path(node.where.source).parent_path();
  std::error_code ignored;
  if (const char* home = std::getenv("HOME"); home != nullptr && name.starts_with("~/")) {
    name.replace(0, 1, home);
  }
  fs::path as_written = folder / name;
  if (fs::is_regular_file(as_written, ignored)) {
    return as_written;
  }
  std::ranges::replace(name, '\\', '/');
  std::string tried = printable(as_written.string());
  for (const fs::path& candidate : {folder / name, folder / fs::path(name).filename()}) {
    if (fs::is_regular_file(candidate, ignored)) {
      warn(fmt::format("{}: image: there is no {}; using {}", node.where.text(),
                       in_quotes(node.text), printable(candidate.string())));
      return candidate;
    }
  }
  if (const fs::path beside = folder / fs::path(name).filename(); beside != as_written) {
    tried += " and " + printable(beside.string());
  }
  node.refuse(fmt::format("cannot find {}; tried {}", in_quotes(node.text), tried));
}

Pose read_origin(const ConfigNode& node) {
  if (node.kind != ConfigNode::Kind::list || node.items.size() < 2 || node.items.size() > 3) {
    node.refuse("must be [x, y, yaw], with points for decimals");
  }
  const auto number = [&](std::size_t index) {
    ConfigNode item = node.items[index];
    item.key = node.key;
    const double value = item.as_number();
    if (std::abs(value) > limits::kCoordinateMetres) {
      item.refuse(fmt::format("{} is past the limit of {}", value, limits::kCoordinateMetres));
    }
    return value;
  };
  Pose origin{{number(0), number(1)}};
  if (node.items.size() == 3) {
    const std::string yaw = lower_case(node.items[2].text);
    if (yaw == "nan" || yaw == "-nan" || yaw == ".nan" || yaw == "-.nan") {
      warn(fmt::format("{}: origin: the yaw is {}; using 0", node.where.text(), in_quotes(yaw)));
    } else {
      origin.heading = number(2);
    }
  }
  return origin;
}

GreyRule read_rule(const ConfigNode& document, const ConfigNode& scenario) {
  GreyRule rule;
  if (const ConfigNode* node = document.find("mode")) {
    const std::vector<std::string> modes{"trinary", "scale", "raw"};
    const auto mode = std::ranges::find(modes, lower_case(trimmed(node->as_string())));
    if (mode == modes.end()) {
      node->refuse(
          fmt::format("unknown mode {}; {}", in_quotes(node->text), suggest(node->text, modes)));
    }
    rule.mode = static_cast<GreyRule::Mode>(mode - modes.begin());
  }
  for (const auto& [key, value] :
       {std::pair{"free_thresh", rule.free_thresh},
        std::pair{"occupied_thresh", rule.occupied_thresh}, std::pair{"negate", 0.0}}) {
    if (document.find(key) == nullptr && scenario.find(key) == nullptr) {
      warn(fmt::format("{}: '{}' is missing; using {}", document.where.text(), key, value));
    }
  }
  rule.read(document);
  rule.read(scenario);
  rule.trust_saver_grey = scenario.find("free_thresh") == nullptr;
  return rule;
}

// YAML 1.1 readers, such as PyYAML, take 1e-05 for text.
std::string decimal_text(double value) {
  std::string text = number_text(value);
  if (text.find('.') == std::string::npos) {
    text.insert(std::min(text.find('e'), text.size()), ".0");
  }
  return text;
}

}  // namespace

bool is_ros_map(const ConfigNode& document) {
  return document.kind == ConfigNode::Kind::map && document.find("map") == nullptr &&
         std::ranges::any_of(document.items, [](const ConfigNode& entry) {
           const std::string key = lower_case(trimmed(entry.key));
           return key == "image" || key == "origin";
         });
}

Map read_ros_map(const ConfigNode& document, const ConfigNode& scenario) {
  const ConfigNode keys = with_plain_keys(document);
  const double resolution = read_resolution(required(keys, "resolution"));
  const Pose origin = read_origin(required(keys, "origin"));
  const fs::path image = find_image(required(keys, "image"));
  return {parse_image(FileView(image, limits::kMapBytes).bytes(), read_rule(keys, scenario),
                      {origin.position, resolution}, {image.string()}),
          origin.heading};
}

void save_ros_map(const Map& map, const fs::path& yaml_file) {
  const fs::path image = fs::path(yaml_file).replace_extension(".pgm");
  const Lattice& lattice = map.grid.lattice();
  const Cell first = map.grid.box().min;
  const Point corner = map.to_map_frame(lattice.to_metres({1.0 * first.x, 1.0 * first.y}));
  write_file(image, pgm_bytes(map.grid));
  write_file(yaml_file,
             fmt::format("image: {}\nmode: trinary\nresolution: {}\norigin: [{}, {}, {}]\n"
                         "negate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n",
                         json_text(ConfigNode::string(image.filename().string())),
                         decimal_text(lattice.resolution), decimal_text(corner.x),
                         decimal_text(corner.y), decimal_text(map.yaw)));
}

}  // namespace ippkit
