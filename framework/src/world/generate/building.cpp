// A floor of a school or an office block. Its corridors are either a spine with side wings (a bar,
// an L, T, E or H), or join the nodes of a coarse grid as a tree with some loops (a U, or rings).
// Rooms then line each corridor, as far as there is space. Where corridors are close the rows stand
// back to back in a solid block; where they are far apart they leave yards. The measures follow the
// training suite; see docs/reference/generated-maps.md.

#include <algorithm>
#include <cmath>

#include "world/generate/floor_plan.hpp"
#include "world/generate/layouts.hpp"

namespace ippkit {
namespace {

// In cells of 0.2 m.
constexpr std::size_t kLargestFloor = 125000;  // 5,000 m².
constexpr int kNarrowestPlot = 24;             // Anything narrower is a single room.
constexpr int kSmallestRoom = 8;
constexpr int kNarrowestHall = 45;
constexpr int kWidestHall = 150;
constexpr int kPillarSpacing = 28;

// The chance of each feature.
constexpr double kRotatedFloors = 0.15;
constexpr double kThickWalls = 0.4;
constexpr double kGrids = 0.45;
constexpr double kOneSidedSpines = 0.4;
constexpr double kSideWings = 0.65;
constexpr double kSlantedWings = 0.2;
constexpr double kSolidBlocks = 0.25;
constexpr double kLoops = 0.7;
constexpr double kShortWings = 0.5;
constexpr double kBareSides = 0.15;
constexpr double kFireDoors = 0.35;
constexpr double kSideDoors = 0.35;
constexpr double kServiceRooms = 0.14;
constexpr double kOddDepths = 0.2;
constexpr double kLobbies = 0.1;
constexpr double kPillaredHalls = 0.3;

// What the rooms of one building have in common.
struct Style {
  int wall = 1;
  int corridor = 0;
  int depth = 0;
  int width = 0;
  double halls = 0;  // The share of its rooms that are halls.

  // Small buildings tend to have small rooms.
  Style(Box plot, Random& random) {
    wall = random.chance(kThickWalls) ? 2 : 1;
    const int deepest = std::clamp(std::max(plot.width(), plot.height()) / 6, 26, 48);
    depth = random.between(deepest / 2, deepest);
    corridor = random.between(7, 7 + depth / 4);
    width = depth * random.between(65, 125) / 100;
    const double openness = random.uniform();
    halls = 0.03 + 0.6 * openness * openness;
  }
};

// Its corridor runs from the origin along x, and from y = 0 to the style's width.
struct Wing {
  Axes axes;
  int length = 0;
};

class BuildingPlanner {
 public:
  BuildingPlanner(CellSet& free, Random& random)
      : plan_(free), random_(random), style_(free.box(), random) {}

  void build(Box plot) {
    Axes axes{{static_cast<double>(plot.min.x), static_cast<double>(plot.min.y)}};
    Cell size{plot.width(), plot.height()};
    if (size.x < size.y) {
      axes = axes.swapped();
      size = {size.y, size.x};
    }
    if (random_.chance(kRotatedFloors)) {
      rotate(axes, size);
    }
    const std::vector<Wing> wings = lay_out_wings(axes, size);
    for (const Wing& wing : wings) {
      plan_.open(wing.axes, {{0, 0}, {wing.length, style_.corridor}});
    }
    for (const Wing& wing : wings) {
      furnish(wing);
    }
    plan_.keep_connected_floor();
  }

 private:
  // Turns the building, and shrinks it until its corners touch the plot's sides.
  void rotate(Axes& axes, Cell& size) {
    const double slope = random_.uniform(0.1, 0.7);
    const double scale = norm({1, slope}) / (1 - slope * slope);
    const Cell inner{static_cast<int>((size.x - size.y * slope) * scale),
                     static_cast<int>((size.y - size.x * slope) * scale)};
    if (inner.y >= 2 * kNarrowestPlot) {
      axes = axes.moved(inner.y * slope / norm({1, slope}), 0).turned(slope);
      size = inner;
    }
  }

  [[nodiscard]] int wing_width() const { return 2 * (style_.depth + 1) + style_.corridor; }

  std::vector<Wing> lay_out_wings(const Axes& axes, Cell size) {
    const bool fits_two_wings = size.y >= wing_width() * 7 / 4;
    return fits_two_wings && random_.chance(kGrids) ? grid_of_wings(axes, size)
                                                    : spine_and_wings(axes, size);
  }

  std::vector<Wing> spine_and_wings(const Axes& axes, Cell size) {
    const int margin = std::min(style_.depth + 1, (size.y - style_.corridor) / 2);
    const int lowest = random_.chance(kOneSidedSpines) ? margin : size.y - style_.corridor - margin;
    const int y = random_.between(margin, lowest);
    const Axes spine = axes.moved(0, y);
    std::vector<Wing> wings{{spine, size.x}};
    for (const int x : grid_lines(size.x, wing_width() + random_.between(40, 160), 0)) {
      const Axes crossing = spine.moved(x, 0).swapped();
      for (const Wing& wing :
           {Wing{crossing, size.y - y}, reversed({crossing, y + style_.corridor})}) {
        if (wing.length > wing_width() && random_.chance(kSideWings)) {
          wings.push_back(as_dead_end(wing));
        }
      }
    }
    return wings;
  }

  // The wing that leaves the same crossing the other way.
  [[nodiscard]] Wing reversed(Wing wing) const {
    wing.axes = wing.axes.moved(style_.corridor, 0);
    wing.axes.along = wing.axes.along * -1;
    return wing;
  }

  // Where the corridors that cross a side of the building begin. The outer ones leave room for a
  // row of rooms, and `setback` more.
  std::vector<int> grid_lines(int side, int spacing, int setback) {
    const int span = side - wing_width() - 2 * setback;
    if (span < wing_width() / 2) {
      return {(side - style_.corridor) / 2};
    }
    const int gaps = std::max(1, (span + spacing / 2) / spacing);
    const int slack = std::max(0, span / gaps - wing_width()) / 3;
    std::vector<int> lines;
    for (int i = 0; i <= gaps; ++i) {
      const int shift = i > 0 && i < gaps ? random_.between(-slack, slack) : 0;
      lines.push_back(setback + style_.depth + 1 + span * i / gaps + shift);
    }
    return lines;
  }

  std::vector<Wing> grid_of_wings(const Axes& axes, Cell size) {
    const bool is_solid = random_.chance(kSolidBlocks);
    const int setback =
        is_solid ? 0 : random_.between(0, std::min(30, (size.y - wing_width()) / 8));
    const std::vector<int> rows =
        grid_lines(size.y, wing_width() + (is_solid ? 0 : random_.between(60, 200)), setback);
    const std::vector<int> columns =
        grid_lines(size.x, wing_width() + random_.between(50, 220), setback);
    const Cell nodes{static_cast<int>(columns.size()), static_cast<int>(rows.size())};
    const auto links = joining_links(nodes, is_solid ? 1 : kLoops, random_);
    Grid<int> degrees({}, {{0, 0}, nodes});
    for (const auto& [from, to] : links) {
      ++degrees[from];
      ++degrees[to];
    }
    std::vector<Wing> wings;
    for (auto [from, to] : links) {
      if (degrees[from] == 1) {
        std::swap(from, to);
      }
      // The wing's axes begin at the far side of the crossing, and point to its other end.
      const Cell step = to - from;
      const Axes crossing = axes.moved(columns[from.x], rows[from.y]);
      Wing wing{
          step.x != 0 ? crossing : crossing.swapped(),
          std::abs(columns[to.x] - columns[from.x] + rows[to.y] - rows[from.y]) + style_.corridor};
      if (step.x + step.y < 0) {
        wing = reversed(wing);
      }
      // A corridor runs on to the outer wall, so that the rooms in the corner get doors.
      const auto overrun = [&](Cell beyond) {
        return degrees.box().contains(beyond) || step.x == 0 ? 0 : style_.depth + 1;
      };
      wing.axes = wing.axes.moved(-overrun(from - step), 0);
      wing.length += overrun(from - step) + overrun(to + step);
      wings.push_back(degrees[to] == 1 && degrees[from] > 1 ? as_dead_end(wing) : wing);
    }
    return wings;
  }

  Wing as_dead_end(Wing wing) {
    if (random_.chance(kShortWings)) {
      wing.length = wing.length * random_.between(40, 90) / 100;
    }
    if (wing.length > 3 * wing_width() / 2 && random_.chance(kSlantedWings)) {
      wing.axes = wing.axes.turned(random_.uniform(-0.35, 0.35));
    }
    return wing;
  }

  void furnish(const Wing& wing) {
    const int bare_side = random_.chance(kBareSides) ? random_.between(0, 1) : -1;
    for (const int side : {0, 1}) {
      // Rooms begin at y = 0, behind the corridor's wall.
      const Axes row = side == 0 ? wing.axes.moved(0, -style_.wall).mirrored()
                                 : wing.axes.moved(0, style_.corridor + style_.wall);
      for (int begin = 0, end = 0; side != bare_side && begin < wing.length; begin = ++end) {
        while (end < wing.length && plan_.is_vacant(row, {{end, 1}, {end + 1, kSmallestRoom}})) {
          ++end;
        }
        add_row(row, begin, end);
      }
    }
    if (random_.chance(kFireDoors)) {
      add_fire_door(wing.axes.moved(random_.between(0, wing.length), 0));
    }
  }

  // Only where both sides of the corridor are wall.
  void add_fire_door(const Axes& corridor) {
    for (int x = -2; x <= 2; ++x) {
      for (const int y : {-1, style_.corridor}) {
        if (corridor.is_slanted() || plan_.is_floor(corridor, {{x, y}, {x + 1, y + 1}})) {
          return;
        }
      }
    }
    const int jamb = (style_.corridor - 6) / 2;
    plan_.add_obstacle(corridor, {{0, 0}, {1, jamb}});
    plan_.add_obstacle(corridor, {{0, style_.corridor - jamb}, {1, style_.corridor}});
  }

  void add_row(const Axes& row, int begin, int end) {
    for (int x = begin; end - x >= kSmallestRoom;) {
      const bool is_hall = random_.chance(style_.halls);
      const bool is_service = !is_hall && random_.chance(kServiceRooms);
      Cell size{style_.width * random_.between(75, 125) / 100, style_.depth};
      if (is_hall) {
        size.x = random_.between(kNarrowestHall, kWidestHall);
        size.y += random_.between(0, 90);
      } else if (is_service) {
        size.x = random_.between(kSmallestRoom, 2 * kSmallestRoom);
      }
      if (random_.chance(kOddDepths)) {
        size.y = size.y * random_.between(65, 135) / 100;
      }
      if (end - x - size.x < kSmallestRoom + style_.wall) {
        size.x = end - x;
      }
      const Axes room = row.moved(x, 0);
      if (is_hall) {
        add_hall(room, size);
      } else if (random_.chance(kLobbies)) {
        add_lobby(room, size);
      } else {
        add_rooms(room, size, is_service ? random_.between(2, 3) : 1);
      }
      if (x > begin && (is_hall || random_.chance(kSideDoors))) {
        add_door(room.swapped(), size.y);
      }
      x += size.x + style_.wall;
    }
  }

  // Up to `count` rooms, each entered from the one before.
  void add_rooms(const Axes& axes, Cell size, int count) {
    count = std::clamp(size.y / (kSmallestRoom + 1), 1, count);
    for (int i = 0; i < count; ++i) {
      const Box part = part_of({{0, 0}, {size.x, size.y + 1}}, {1, count}, {0, i});
      plan_.add_room(axes, {part.min, part.max - Cell{0, 1}});
      add_door(axes.moved(0, part.min.y), size.x);
    }
  }

  // A room with no wall towards the corridor.
  void add_lobby(const Axes& axes, Cell size) {
    plan_.add_room(axes, {{0, 0}, size});
    plan_.open(axes, {{0, -2}, {size.x, 1}});
  }

  void add_hall(const Axes& axes, Cell size) {
    plan_.add_room(axes, {{0, 0}, size});
    add_door(axes, size.x / 2);
    add_door(axes.moved(size.x - size.x / 2.0, 0), size.x / 2);
    add_door(axes.moved(0, size.y).mirrored(), size.x);
    if (!random_.chance(kPillaredHalls)) {
      return;
    }
    const Cell bays{size.x / kPillarSpacing + 1, size.y / kPillarSpacing + 1};
    for (int y = 1; y < bays.y; ++y) {
      for (int x = 1; x < bays.x; ++x) {
        const Cell corner = part_of({{0, 0}, size}, bays, {x, y}).min;
        const Box pillar{corner, corner + Cell{2, 2}};
        if (plan_.is_floor(axes, pillar.padded(kNarrowestGap + 1))) {
          plan_.add_obstacle(axes, pillar);
        }
      }
    }
  }

  // Through the wall just below y = 0, somewhere along `length` where both sides are floor.
  void add_door(const Axes& axes, int length) {
    constexpr int kTries = 6;
    const int width = axes.is_slanted() ? 6 : random_.between(4, 5);
    for (int tries = 0; tries < kTries; ++tries) {
      const int x = random_.between(1, std::max(1, length - width - 1));
      if (plan_.is_floor(axes, {{x, 1}, {x + width, 4}}) &&
          plan_.is_floor(axes, {{x, -5}, {x + width, -2}})) {
        plan_.open(axes, {{x, -2}, {x + width, 1}});
        return;
      }
    }
  }

  FloorPlan plan_;
  Random& random_;
  Style style_;
};

Box draw_plot(Random& random) {
  const double grandness = random.uniform();
  const int length = 100 + static_cast<int>(470 * grandness);
  const int breadth = std::max(60, length * random.between(27, 90) / 100);
  return {{0, 0}, random.chance(0.8) ? Cell{length, breadth} : Cell{breadth, length}};
}

}  // namespace

void carve_building(CellSet& free, Random& random) {
  if (std::min(free.box().width(), free.box().height()) < kNarrowestPlot) {
    insert_box(free, free.box());
  } else {
    BuildingPlanner(free, random).build(free.box());
  }
}

Box building_plot(const Random& random) {
  for (Random plots = Random(random).fork();;) {
    const Box plot = draw_plot(plots);
    CellSet free({}, plot.padded(-1));
    if (Random same = random; plot.area() > kLargestFloor) {
      carve_building(free, same);
    }
    if (free.count() <= kLargestFloor) {
      return plot;
    }
  }
}

}  // namespace ippkit
