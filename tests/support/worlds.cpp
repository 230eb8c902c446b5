#include "support/worlds.hpp"

#include "library/loading.hpp"
#include "score/scorer.hpp"
#include "support/files.hpp"

namespace ippkit::test {

OccupancyGrid grid_of(const Rows& rows, double resolution) {
  const auto height = static_cast<int>(rows.size());
  const auto width = static_cast<int>(rows.front().size());
  OccupancyGrid grid({{0, 0}, resolution}, {{0, 0}, {width, height}});
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      const char symbol = rows.at(height - 1 - y).at(x);
      if (symbol != '?') {
        grid.set({x, y}, symbol == '.' ? Occupancy::free : Occupancy::occupied);
      }
    }
  }
  return grid;
}

Rows random_rows(Random& random, int width, int height, double walls) {
  Rows rows(height, std::string(width, '.'));
  for (std::string& row : rows) {
    for (char& symbol : row) {
      symbol = random.chance(walls) ? '@' : '.';
    }
  }
  return rows;
}

std::string map_text(const Rows& rows) {
  std::string text = "type octile\nheight " + std::to_string(rows.size()) + "\nwidth " +
                     std::to_string(rows.front().size()) + "\nmap\n";
  for (const std::string& row : rows) {
    for (const char symbol : row) {
      text += symbol == '.' ? '.' : '@';
    }
    text += '\n';
  }
  return text;
}

std::shared_ptr<const Scenario> scenario_of(const Rows& rows, std::string_view settings) {
  const TempFolder folder;
  return scenario_at(folder.write("test.map", map_text(rows)), settings);
}

std::shared_ptr<const Scenario> scenario_at(const std::filesystem::path& world,
                                            std::string_view settings) {
  return load_scenario(with_settings(read_world(world), settings));
}

Score score_path(const KnownWorld& world, std::span<const Point> path) {
  Scorer scorer(world, {});
  for (const Point point : path) {
    scorer.add({point});
  }
  return scorer.score();
}

Method method_of(const std::string& name, std::string_view settings) {
  ConfigNode config = read_method(ConfigNode::string(name, {"test"}));
  merge(config, parse_yaml(settings, {"test"}));
  return load_method(config);
}

}  // namespace ippkit::test
