#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "io/files.hpp"
#include "io/yaml.hpp"
#include "ippkit/random.hpp"
#include "ippkit/toolbox/distance_field.hpp"
#include "ippkit/toolbox/sight.hpp"
#include "maps.hpp"
#include "support/files.hpp"
#include "world/map_cells.hpp"
#include "world/moving_ai.hpp"
#include "world/suite.hpp"

namespace ippkit::test {
namespace {

constexpr double kCell = 0.2;

LoadedMap generated(const std::string& kind, std::size_t seed) {
  return load_map(parse_yaml(fmt::format("map: {{generate: {}, seed: {}}}", kind, seed), {"test"}));
}

constexpr std::array kMeasures{"Free area (m²)",       "Share of its bounding box", "Clearance (m)",
                               "Wall per area (m/m²)", "Area in sight (m²)",        "Detour ratio"};
using Measures = std::array<double, kMeasures.size()>;

// Over the largest free region. docs/reference/generated-maps.md defines each.
Measures measure(const OccupancyGrid& grid) {
  constexpr int kPlaces = 100;
  constexpr int kSources = 4;
  constexpr double kRange = 10;
  const CellSet floor = largest_region(grid.free());
  const std::vector<Cell> cells = floor.cells();
  const auto count = static_cast<double>(cells.size());
  double faces = 0;
  for (const CellRun run : floor.runs()) {
    faces += 2 + 2 * (run.end - run.begin -
                      static_cast<double>(floor.count({run.y + 1, run.begin, run.end})));
  }
  const auto [left, right] = std::ranges::minmax(cells, {}, &Cell::x);
  const auto [bottom, top] = std::ranges::minmax(cells, {}, &Cell::y);

  Random random(1);
  const DriveMap map(floor, 0);
  DistanceField field;
  Point source;
  std::vector<CellRun> seen;
  std::vector<WallSighting> walls;
  double clearance = 0;
  double in_sight = 0;
  double driven = 0;
  double straight = 0;
  for (int i = 0; i < kPlaces; ++i) {
    if (i % (kPlaces / kSources) == 0) {
      source = floor.lattice().centre(cells[random.below(cells.size())]);
      field.start(map, source);
      field.finish();
    }
    const Cell cell = cells[random.below(cells.size())];
    const Point place = floor.lattice().centre(cell);
    driven += field.distance(cell);
    straight += distance(source, place);
    visible_cells(floor, place, kRange, seen);
    for (const CellRun run : seen) {
      in_sight += (run.end - run.begin) * kCell * kCell;
    }
    visible_walls(floor, place, kRange, walls);
    double nearest = kRange;
    for (const WallSighting& wall : walls) {
      nearest = std::min(nearest, distance(place, wall.point));
    }
    clearance += nearest;
  }
  return {count * kCell * kCell, count / ((right.x - left.x + 1) * (top.y - bottom.y + 1)),
          clearance / kPlaces,   faces / count / kCell,
          in_sight / kPlaces,    driven / straight};
}

std::vector<double> sorted_column(const std::vector<Measures>& maps, std::size_t column) {
  std::vector<double> values(maps.size());
  std::ranges::transform(maps, values.begin(), [&](const Measures& map) { return map[column]; });
  std::ranges::sort(values);
  return values;
}

// The Kolmogorov-Smirnov distance: the largest gap between two cumulative distributions.
double distribution_gap(const std::vector<double>& a, const std::vector<double>& b) {
  const auto share = [](const std::vector<double>& sorted, double value) {
    return static_cast<double>(std::ranges::upper_bound(sorted, value) - sorted.begin()) /
           static_cast<double>(sorted.size());
  };
  double gap = 0;
  for (const std::vector<double>* sample : {&a, &b}) {
    for (const double value : *sample) {
      gap = std::max(gap, std::abs(share(a, value) - share(b, value)));
    }
  }
  return gap;
}

std::string spread(const std::vector<double>& sorted) {
  const auto at = [&](std::size_t percent) {
    const double value = sorted[sorted.size() * percent / 100];
    return fmt::format("{:.{}f}", value, sorted.back() > 20 ? 0 : 2);
  };
  return fmt::format("{} ({} to {})", at(50), at(10), at(90));
}

TEST(Buildings, TheMeasuresOfABareRoomAreThoseOfItsGeometry) {
  Rows rows(22, "#" + std::string(30, '.') + "#");
  rows.front() = rows.back() = std::string(32, '#');
  const Measures room = measure(grid_of(rows, kCell));  // 6 x 4 m.
  const Measures exact{24, 1, 4 / 4.0 - 4 * 4 / (12.0 * 6), 20 / 24.0, 24, 1.04};
  const Measures tolerance{1e-9, 1e-9, 0.12, 1e-9, 1e-9, 0.04};
  for (std::size_t i = 0; i < room.size(); ++i) {
    EXPECT_NEAR(room[i], exact[i], tolerance[i]) << kMeasures[i];
  }
}

// Prints the table of docs/reference/generated-maps.md.
TEST(Buildings, ResembleTheTrainingSuiteWhereOfficesDoNot) {
  REQUIRE_DATA(data);
  const ShippedSuite suite = load_shipped_suite("buildings/train", {data.string()});
  std::vector<Measures> real;
  std::vector<Measures> buildings;
  std::vector<Measures> offices;
  for (const SuiteRow& row : suite.rows) {
    real.push_back(measure(map_at(row.map, json_text(suite.settings)).map.grid));
    buildings.push_back(measure(generated("building", 3000 + real.size()).map.grid));
    offices.push_back(measure(generated("office", 3000 + real.size()).map.grid));
  }
  // Two samples of one distribution are further apart than this in one case of twenty.
  const double by_chance = 1.358 * std::sqrt(2.0 / static_cast<double>(real.size()));
  for (std::size_t i = 0; i < kMeasures.size(); ++i) {
    const std::vector<double> wanted = sorted_column(real, i);
    const double gap = distribution_gap(wanted, sorted_column(buildings, i));
    const double office_gap = distribution_gap(wanted, sorted_column(offices, i));
    fmt::print("| {} | {} | {} | {:.2f} | {} | {:.2f} |\n", kMeasures[i], spread(wanted),
               spread(sorted_column(buildings, i)), gap, spread(sorted_column(offices, i)),
               office_gap);
    EXPECT_LT(gap, by_chance) << kMeasures[i];
    EXPECT_GT(office_gap, by_chance) << kMeasures[i];
  }
}

TEST(Buildings, TheSeedChoosesASizeOfUpTo5000SquareMetresWhichTheSavedRecipeRepeats) {
  std::vector<double> areas;
  for (std::size_t seed = 0; seed < 100; ++seed) {
    const LoadedMap loaded = generated("building", seed);
    const CellSet& free = loaded.map.grid.free();
    areas.push_back(static_cast<double>(free.count()) * kCell * kCell);
    ASSERT_TRUE(reloaded(loaded).grid.free().runs() == free.runs()) << seed;
    ASSERT_EQ(largest_region(free).count(), free.count()) << seed;
    const CellSet centres = DriveMap(free, 0.15).centres();
    ASSERT_EQ(largest_region(centres).count(), centres.count()) << seed;
  }
  EXPECT_GT(std::ranges::min(areas), 100);
  EXPECT_GT(std::ranges::max(areas), 4000);
  EXPECT_LE(std::ranges::max(areas), 5000);
}

// Published results name these maps by seed, so a change to the generator needs a new kind.
TEST(Buildings, NeverChange) {
  std::string all;
  for (std::size_t seed = 1; seed <= 24; ++seed) {
    all += moving_ai_text(generated("building", seed).map.grid);
  }
  EXPECT_EQ(fingerprint(all), "6675cc08179ed57bc3a9eecb16a39f74");
}

}  // namespace
}  // namespace ippkit::test
