// An office floor, by binary space partition. Corridors split the floor, each beginning at an
// earlier one, until every block is shallow enough for its rooms to open onto a corridor. Each
// block is then cut into rows of rooms, which get doors and furniture.

#include <algorithm>
#include <array>

#include "world/generate/layouts.hpp"

namespace ippkit {
namespace {

constexpr int kShallowestRoom = 14;
constexpr int kDeepestRoom = 30;
constexpr int kNarrowestRoom = 14;
constexpr int kWidestRoom = 26;
constexpr int kWidestOpenPlan = 55;
constexpr int kNarrowestCorridor = 8;
constexpr int kWidestCorridor = 11;
constexpr int kDoor = 5;
constexpr Cell kDesk{8, 4};
constexpr int kCellsPerTable = 350;
// The chance that a room has each.
constexpr double kOpenPlans = 0.2;
constexpr double kOfficeSideDoors = 0.25;

// A part of the floor with a wall one cell thick all round. The code works on rooms that stand side
// by side along x; `is_turned` swaps the axes for the others.
struct Block {
  Box box;
  std::array<bool, 2> corridor_at_x{};  // Beyond the low wall and the high one.
  std::array<bool, 2> corridor_at_y{};
  bool is_turned = false;

  [[nodiscard]] static Box swapped(Box part) {
    return {{part.min.y, part.min.x}, {part.max.y, part.max.x}};
  }
  [[nodiscard]] Block turned() const {
    return {swapped(box), corridor_at_y, corridor_at_x, !is_turned};
  }
  [[nodiscard]] Box on_floor(Box part) const { return is_turned ? swapped(part) : part; }
  // How many of its two sides along x lie on a corridor.
  [[nodiscard]] int fronts() const {
    return (corridor_at_y[0] ? 1 : 0) + (corridor_at_y[1] ? 1 : 0);
  }
  [[nodiscard]] bool is_served() const { return box.height() <= fronts() * kDeepestRoom; }
  // A new corridor must begin at an old one, unless it is the first.
  [[nodiscard]] bool takes_corridor() const {
    return box.height() >= 2 * (kShallowestRoom + 1) + kNarrowestCorridor &&
           (turned().fronts() > 0 || fronts() == 0);
  }
  // The parts below and above a gap from row `low` up to row `high`.
  [[nodiscard]] std::array<Block, 2> split(int low, int high, bool by_corridor) const {
    std::array<Block, 2> parts{*this, *this};
    parts[0].box.max.y = low;
    parts[1].box.min.y = high;
    parts[0].corridor_at_y[1] = parts[1].corridor_at_y[0] = by_corridor;
    return parts;
  }
};

class OfficePlanner {
 public:
  OfficePlanner(CellSet& free, Random& random) : free_(free), random_(random) {}

  void divide(Block block) {
    if (block.box.width() < block.box.height()) {
      block = block.turned();
    }
    const Block across = block.turned();
    if (block.is_served() || across.is_served()) {
      add_rows(block.is_served() ? block : across);
    } else if (block.takes_corridor() &&
               (!across.takes_corridor() || block.fronts() + across.fronts() == 0)) {
      add_corridor(block);
    } else if (across.takes_corridor()) {
      add_corridor(across);
    } else {
      add_rows(block.fronts() >= across.fronts() ? block : across);
    }
  }

 private:
  void add_corridor(const Block& block) {
    const Box box = block.box;
    const int spare = box.height() - 2 * (kShallowestRoom + 1);
    const int width = random_.between(kNarrowestCorridor, std::min(kWidestCorridor, spare));
    const int margin = std::max(kShallowestRoom + 1, (box.height() - width) / 5);
    const int low = random_.between(box.min.y + margin, box.max.y - margin - width);
    insert_box(free_,
               block.on_floor({{box.min.x - (block.corridor_at_x[0] ? 1 : 0), low},
                               {box.max.x + (block.corridor_at_x[1] ? 1 : 0), low + width}}));
    for (const Block& part : block.split(low - 1, low + width + 1, true)) {
      divide(part);
    }
  }

  void add_rows(const Block& block) {
    if (block.fronts() < 2 || block.box.height() <= 2 * kShallowestRoom) {
      add_row(block);
      return;
    }
    const int slack = (block.box.height() - 1 - 2 * kShallowestRoom) / 4;
    const int wall = (block.box.min.y + block.box.max.y - 1) / 2 + random_.between(-slack, slack);
    for (const Block& part : block.split(wall, wall + 1, false)) {
      add_row(part);
    }
  }

  void add_row(const Block& row) {
    for (Box room = row.box; room.min.x < row.box.max.x; room.min.x = room.max.x + 1) {
      const int widest = random_.chance(kOpenPlans) ? kWidestOpenPlan : kWidestRoom;
      room.max.x = room.min.x + random_.between(kNarrowestRoom, widest);
      if (room.max.x + kNarrowestRoom >= row.box.max.x) {
        room.max.x = row.box.max.x;
      }
      insert_box(free_, row.on_floor(room));
      add_doors(row, room);
      furnish(row, room);
    }
  }

  // Where a door begins in a wall from `low` to `high`, away from the corners if there is room.
  int door_between(int low, int high) {
    return high - low >= kDoor + 2 ? random_.between(low + 1, high - kDoor - 1) : low;
  }

  void add_doors(const Block& row, Box room) {
    for (const int side : {0, 1}) {
      if (row.corridor_at_y[side]) {
        const int x = door_between(room.min.x, room.max.x);
        const int y = side == 0 ? room.min.y - 1 : room.max.y;
        insert_box(free_, row.on_floor({{x, y}, {std::min(x + kDoor, room.max.x), y + 1}}));
      }
    }
    if (room.min.x > row.box.min.x && (row.fronts() == 0 || random_.chance(kOfficeSideDoors))) {
      const int y = door_between(room.min.y, room.max.y);
      insert_box(free_, row.on_floor(
                            {{room.min.x - 1, y}, {room.min.x, std::min(y + kDoor, room.max.y)}}));
    }
  }

  // A desk against the back wall, and tables that can be driven round.
  void furnish(const Block& row, Box room) {
    const Box inner = room.padded(-kNarrowestGap - 1);
    if (inner.width() < kDesk.x || inner.height() < kDesk.y) {
      return;
    }
    std::vector<Box> furniture;
    if (row.fronts() == 1) {
      const Cell corner{random_.between(inner.min.x, inner.max.x - kDesk.x),
                        row.corridor_at_y[0] ? room.max.y - kDesk.y : room.min.y};
      furniture.push_back({corner, corner + kDesk});
    }
    for (std::size_t tries = room.area() / kCellsPerTable; tries > 0; --tries) {
      const Cell corner{random_.between(inner.min.x, inner.max.x - kDesk.x),
                        random_.between(inner.min.y, inner.max.y - kDesk.y)};
      const Box table{corner, corner + kDesk};
      if (std::ranges::all_of(furniture, [&](Box other) {
            return table.padded(kNarrowestGap + 1).clipped(other).empty();
          })) {
        furniture.push_back(table);
      }
    }
    for (const Box piece : furniture) {
      erase_box(free_, row.on_floor(piece));
    }
  }

  CellSet& free_;
  Random& random_;
};

}  // namespace

void carve_office(CellSet& free, Random& random) {
  OfficePlanner(free, random).divide({.box = free.box()});
}

}  // namespace ippkit
