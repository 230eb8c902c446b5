#include "predictor/walls/guess.hpp"

#include <gtest/gtest.h>

#include "predictor/walls/wall_lines.hpp"
#include "support/scanned.hpp"

namespace ippkit::test {
namespace {

class Guessing : public testing::Test {
 protected:
  static constexpr Box kWindow{{-40, -40}, {60, 60}};

  void see(const Rows& rows, Point from) {
    scan_into(belief, rows);
    known.update(belief, from);
  }
  [[nodiscard]] std::vector<walls::GuessedCell> guess() const {
    return walls::guess_map(known, belief.map().occupied(), kWindow,
                            {.depth = 6, .is_exact = true});
  }

  Belief belief{Lattice{}};
  walls::KnownSpace known;
};

TEST_F(Guessing, ACorridorGoesStraightOn) {
  see({"#####", "#....", "#....", "#####"}, {2, 2});
  EXPECT_EQ(guess().size(), 2U * 6);
  for (const walls::GuessedCell& guessed : guess()) {
    EXPECT_TRUE(guessed.cell.y == 1 || guessed.cell.y == 2);
    EXPECT_EQ(guessed.depth, guessed.cell.x - 5);
    EXPECT_EQ(guessed.opening, 2);
  }
}

TEST_F(Guessing, TwoWallsCloseACornerAndEndThere) {
  see({"#####???", "#....???", "#....???", "#......#", "#......#", "########"}, {2, 2});
  EXPECT_EQ(guess().size(), 4U);
  const CellSet lines = walls::guess_walls(known, belief.map().occupied(), kWindow, 20, true);
  EXPECT_TRUE(lines.contains({7, 5}));
  EXPECT_FALSE(lines.contains({8, 5}));
  EXPECT_FALSE(lines.contains({7, 6}));
}

TEST_F(Guessing, TellsAPocketFromAnOpenEnd) {
  see({"########", "#???....", "#???....", "########"}, {6, 2});
  const std::vector<walls::GuessedCell> both = guess();
  EXPECT_EQ(both.size(), 2U * 3 + 2 * 6);
  for (const walls::GuessedCell& guessed : both) {
    EXPECT_EQ(guessed.is_in_pocket, guessed.cell.x < 4);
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
