#include "predictor/walls/guess.hpp"

#include <gtest/gtest.h>

#include "plugins/explorers/scanned.hpp"
#include "predictor/walls/walls.hpp"

namespace ippkit::test {
namespace {

class Guessing : public testing::Test {
 protected:
  static constexpr Box kWindow{{-40, -40}, {60, 60}};

  void see(const Rows& rows, Point from) {
    scan_into(belief, rows);
    known.update(belief, from);
  }
  [[nodiscard]] walls::Guess guess(double room_width) const {
    return walls::guess_map(known, belief.map().occupied(), kWindow,
                            {.depth = 6, .room_width = room_width, .is_exact = true});
  }

  Belief belief{Lattice{}};
  walls::KnownSpace known;
};

TEST_F(Guessing, ACorridorGoesStraightOnAndFurtherThanARoom) {
  see({"#####", "#....", "#....", "#####"}, {2, 2});
  const walls::Guess as_room = guess(2);
  EXPECT_EQ(as_room.prospects.size(), 2U * 6);
  const walls::Guess as_passage = guess(4);
  EXPECT_EQ(as_passage.prospects.size(), 2U * 12);
  for (const walls::Prospect& prospect : as_passage.prospects) {
    EXPECT_TRUE(prospect.cell.y == 1 || prospect.cell.y == 2);
    EXPECT_FLOAT_EQ(prospect.depth, 0.5F * static_cast<float>(prospect.cell.x - 5));
  }
}

TEST_F(Guessing, TwoWallsCloseACornerAndEndThere) {
  see({"#####???", "#....???", "#....???", "#......#", "#......#", "########"}, {2, 2});
  EXPECT_EQ(guess(1).prospects.size(), 4U);
  const CellSet lines = walls::guess_walls(known, belief.map().occupied(), kWindow, 20, true);
  EXPECT_TRUE(lines.contains({7, 5}));
  EXPECT_FALSE(lines.contains({8, 5}));
  EXPECT_FALSE(lines.contains({7, 6}));
}

TEST_F(Guessing, TellsAPocketFromAnOpenEnd) {
  see({"########", "#???....", "#???....", "########"}, {6, 2});
  const walls::Guess both = guess(1);
  EXPECT_EQ(both.prospects.size(), 2U * 3 + 2 * 6);
  for (const walls::Prospect& prospect : both.prospects) {
    EXPECT_EQ(prospect.is_in_pocket, prospect.cell.x < 4);
  }
}

TEST_F(Guessing, ASlantingWallKeepsItsAngle) {
  Rows rows(16, std::string(21, '?'));
  for (int x = 0; x < 20; ++x) {  // The wall rises by a cell in every two.
    for (int y = x / 2; y < 16; ++y) {
      rows[15 - y][x] = y == x / 2 ? '#' : '.';
    }
  }
  see(rows, {10, 13});
  const CellSet lines = walls::guess_walls(known, belief.map().occupied(), kWindow, 20, false);
  int beyond = 0;
  for (const Cell cell : lines.cells()) {
    if (cell.x >= 20) {
      ++beyond;
      EXPECT_NEAR(cell.y, cell.x / 2.0, 1.6);
    }
  }
  EXPECT_GE(beyond, 17);
}

}  // namespace
}  // namespace ippkit::test
