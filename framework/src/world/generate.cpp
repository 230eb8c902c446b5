#include "world/generate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "io/text.hpp"
#include "world/generate/layouts.hpp"
#include "world/map_cells.hpp"

namespace ippkit {
namespace {

struct Layout {
  std::string_view name;
  void (*carve)(CellSet& free, Random& random);
  Box (*default_box)(const Random& random) = [](const Random&) { return Box{{0, 0}, {160, 120}}; };
};

constexpr std::array<Layout, 5> kLayouts{{{"office", carve_office},
                                          {"dungeon", carve_dungeon},
                                          {"maze", carve_maze},
                                          {"forest", carve_forest},
                                          {"building", carve_building, building_plot}}};

const Layout& read_layout(const ConfigNode& node) {
  for (const Layout& layout : kLayouts) {
    if (layout.name == node.as_string()) {
      return layout;
    }
  }
  node.refuse(fmt::format("unknown kind of map {}; {}", in_quotes(node.text),
                          suggest(node.text, map_kinds())));
}

Box read_size(const ConfigNode& node) {
  constexpr int kSmallestSide = 3;
  const bool is_pair = node.kind == ConfigNode::Kind::list && node.items.size() == 2;
  const std::string text =
      is_pair ? node.items[0].text + "x" + node.items[1].text : lower_case(node.text);
  const std::size_t times = text.find('x');
  const auto width = parse_number(text.substr(0, times));
  const auto height =
      times == std::string::npos ? std::nullopt : parse_number(text.substr(times + 1));
  if (!width || !height || *width != std::floor(*width) || *height != std::floor(*height) ||
      std::min(*width, *height) < kSmallestSide) {
    node.refuse(
        fmt::format("must be WIDTHxHEIGHT in cells, each at least {}, such as 160x120; not {}",
                    kSmallestSide, in_quotes(text)));
  }
  return map_box(*width, *height, node.where);
}

}  // namespace

std::vector<std::string> map_kinds() {
  std::vector<std::string> names;
  names.reserve(kLayouts.size());
  for (const Layout& layout : kLayouts) {
    names.emplace_back(layout.name);
  }
  return names;
}

OccupancyGrid generate_map(ConfigNode& recipe, double resolution) {
  recipe.expect_keys({"generate", "seed", "size"});
  if (recipe.find("generate") == nullptr) {
    recipe.refuse("must be a file's name, or {generate: KIND, seed: N, size: WxH}");
  }
  const Layout& layout = read_layout(*recipe.find("generate"));
  if (recipe.find("seed") == nullptr) {
    recipe.set("seed", ConfigNode::number(1, recipe.where));
  }
  const long long seed = recipe.find("seed")->as_integer();
  if (seed < 0) {
    recipe.find("seed")->refuse(fmt::format("must be 0 or more, not {}", seed));
  }
  const ConfigNode* size = recipe.find("size");
  Random random(seed);
  const Box box = size != nullptr ? read_size(*size) : layout.default_box(random);
  recipe.set("size",
             ConfigNode::string(fmt::format("{}x{}", box.width(), box.height()), recipe.where));

  CellSet free({{}, resolution}, box.padded(-1));
  layout.carve(free, random);
  return walled_grid(free, box);
}

}  // namespace ippkit
