#include <gtest/gtest.h>

#include <numbers>
#include <sstream>

#include "maps.hpp"
#include "support/files.hpp"
#include "world/map_cells.hpp"
#include "world/moving_ai.hpp"
#include "world/ros_map.hpp"

namespace ippkit::test {
namespace {

using Cases = std::vector<std::pair<std::string, std::string>>;

// The cells of one row of greys under a ROS YAML with these lines.
std::string ros_row(const std::string& greys, const std::string& lines,
                    std::string_view settings = "{}") {
  const TempFolder folder;
  folder.write("m.pgm",
               "P2 " + std::to_string(std::ranges::count(greys, ' ') + 1) + " 1 255 " + greys);
  const LoadedMap loaded = map_at(
      folder.write("m.yaml", "image: m.pgm\nresolution: 1\norigin: [0, 0, 0]\n" + lines), settings);
  EXPECT_EQ(drawing_of(reloaded(loaded).grid), drawing_of(loaded.map.grid));
  return drawing_of(loaded.map.grid)[0];
}

TEST(RosMaps, ModesAndThresholds) {
  const std::string thresholds = "free_thresh: 0.2\noccupied_thresh: 0.6\n";
  EXPECT_EQ(ros_row("204 203 103 102", thresholds + "negate: 0"), ".??#");
  EXPECT_EQ(ros_row("51 52 152 153", thresholds + "negate: true"), ".??#");
  EXPECT_EQ(ros_row("51 52 152 153", thresholds + "Negate: 1"), ".??#");
  EXPECT_EQ(ros_row("254 253 2 1", "mode: Scale\nfree_thresh: 0\noccupied_thresh: 1\nnegate: 0"),
            ".??#");
  EXPECT_EQ(ros_row("0 50 100 101 255", thresholds + "mode: raw\nnegate: 0"), ".?#??");
  EXPECT_EQ(ros_row("204 203", thresholds + "negate: 0", "{free_thresh: 0.3}"), "..");
}

TEST(RosMaps, TheSaversGreyStaysUnknownUnlessTheFloorIsAnotherGrey) {
  const std::string humble = "free_thresh: 0.25\noccupied_thresh: 0.65\nnegate: 0";
  EXPECT_EQ(ros_row("0 205 254", humble), "#?.");
  EXPECT_EQ(ros_row("0 205 240", humble), "#..");
}

TEST(RosMaps, GreyPaddingIsNotTakenForTheFloor) {
  testing::internal::CaptureStderr();
  EXPECT_EQ(ros_row("204 204 204 255", "free_thresh: 0.196\noccupied_thresh: 0.65\nnegate: 0"),
            "???.");
  EXPECT_EQ(testing::internal::GetCapturedStderr(), "");
}

TEST(RosMaps, FaultsNameTheKey) {
  const TempFolder folder;
  folder.write("m.pgm", "P2 1 1 255 254");
  const std::string good = "image: m.pgm\nresolution: 1\norigin: [0, 0, 0]\n";
  for (const auto& test :
       Cases{{"image: m.pgm\norigin: [0, 0, 0]", "m.yaml: a ROS map needs the key 'resolution'"},
             {"image: m.pgm\nresolution: -1", "m.yaml:2: resolution: must be from"},
             {"image: m.pgm\nresolution: 0,05",
              "m.yaml:2: resolution: expected a finite number, got '0,05'"},
             {"image: m.pgm\nresolution: 1\norigin: [.nan, 0, 0]",
              "m.yaml:3: origin: expected a finite"},
             {"image: m.pgm\nresolution: 1\norigin: [1,5, 2,5, 0]",
              "m.yaml:3: origin: must be [x, y, yaw]"},
             {"image: /a/b.pgm\nresolution: 1\norigin: [0, 0, 0]", "tried /a/b.pgm and "},
             {good + "mode: ternary", "did you mean 'trinary'"},
             {good + "free_thresh: 25", "m.yaml:4: free_thresh: must be from 0 to 1"},
             {good + "Resolution: 2", "m.yaml:4: duplicate key 'resolution'"}}) {
    EXPECT_PRED2(has, refusal([&] { map_at(folder.write("m.yaml", test.first)); }), test.second);
  }
}

TEST(RosMaps, YawTurnsTheMapAboutItsOrigin) {
  const Map map{OccupancyGrid({{2, 3}, 1}, {{0, 0}, {4, 4}}), std::numbers::pi / 2};
  EXPECT_LT(distance(map.to_map_frame({5, 4}), {1, 6}), 1e-12);
  EXPECT_LT(distance(map.to_grid_frame({1, 6}), {5, 4}), 1e-12);
}

TEST(RosMaps, ASavedMapReadsBackToTheSameCellsInTheSamePlace) {
  const TempFolder folder;
  Random random(1);
  Map map{OccupancyGrid({{-1.25, 1e-5}, 0.0504}, {{-3, 2}, {70, 9}}), 0.7};
  for (int i = 0; i < 500; ++i) {
    map.grid.set({random.between(-3, 69), random.between(2, 8)}, static_cast<Occupancy>(i % 3));
  }
  const auto file = folder / "caf\xC3\xA9: #1 \"a\".yaml";
  save_ros_map(map, file);
  ASSERT_TRUE(is_map_file(file));
  const Map read = map_at(file).map;
  EXPECT_EQ(drawing_of(read.grid), drawing_of(map.grid));
  EXPECT_LT(distance(read.to_map_frame(read.grid.lattice().centre({13, 3})),
                     map.to_map_frame(map.grid.lattice().centre({10, 5}))),
            1e-12);
}

TEST(RosMaps, PublicMapsHaveTheExpectedCells) {
  REQUIRE_DATA(data);
  std::istringstream table(content_of(data / "expected.tsv"));
  std::string name;
  std::getline(table, name);
  int rows = 0;
  for (std::array<std::size_t, 5> expected{};
       table >> name >> expected[0] >> expected[1] >> expected[2] >> expected[3] >> expected[4];
       ++rows) {
    const OccupancyGrid grid = map_at(data / name).map.grid;
    const std::size_t free = grid.free().count();
    const std::size_t occupied = grid.occupied().count();
    const std::size_t width = grid.box().width();
    const std::size_t height = grid.box().height();
    EXPECT_EQ((std::array{width, height, free, occupied, width * height - free - occupied}),
              expected)
        << name;
  }
  EXPECT_GE(rows, 27);
  EXPECT_PRED2(has, refusal([&] { map_at(data / "awkward/refuse-image.yaml"); }), "missing.pgm");
  EXPECT_PRED2(has, refusal([&] { map_at(data / "awkward/refuse-resolution.yaml"); }),
               "resolution");
}

TEST(MovingAi, RowsComeTopFirstAndResolutionSetsTheScale) {
  const TempFolder folder;
  const auto file =
      folder.write("m.map", "\xEF\xBB\xBFtype octile\r\nWidth 3\r\nheight 2\r\nmap\r\n.GS\r\nTW@");
  const OccupancyGrid grid = map_at(file, "{resolution: 0.5}").map.grid;
  EXPECT_EQ(drawing_of(grid), (Rows{"...", "###"}));
  EXPECT_TRUE(grid.lattice().centre({0, 1}) == (Point{0.25, 0.75}));
  EXPECT_EQ(map_at(file).map.grid.lattice().resolution, 1);
  EXPECT_PRED2(has, refusal([&] { map_at(file, "{negate: true}"); }), "only to images");
}

TEST(MovingAi, FaultsNameTheLine) {
  const std::string header = "type octile\nheight 2\nwidth 2\nmap\n";
  for (const auto& test : Cases{{header + "..\n...\n", "m:6: this row has 3 cells"},
                                {header + "..\n.x\n", "m:6: column 2: 'x'"},
                                {header + "..\n..\n..\n", "m:7: there are more rows"},
                                {header + "..\n\n\n\n", "ends after 1"},
                                {"height 9000\nwidth 9000\nmap\n..", "promises 9000 rows"},
                                {"height 1e9\nwidth 2\nmap\n", "past the limit"},
                                {"height 2.5\n", "m:1: height needs a whole number"},
                                {"height 1\nheight 2\n", "m:2: duplicate key"},
                                {"", "incomplete"}}) {
    EXPECT_PRED2(has, refusal([&] { parse_moving_ai(test.first, 1, {"m"}); }), test.second);
  }
}

// Resolutions are whole tenths of a cell, so overlaps are exact in integers.
TEST(Resampling, ACellIsFreeOnlyIfAllThatItOverlapsIsFree) {
  Random random(2);
  for (const int tenths : {4, 5, 11, 15, 20, 30, 37, 400}) {
    Rows rows = random_rows(random, 31, 24, 0.04);
    rows[5][7] = rows[20][20] = '?';
    const OccupancyGrid fine = grid_of(rows, 0.05);
    const OccupancyGrid coarse = resampled(fine, 0.005 * tenths, {});
    ASSERT_EQ(coarse.box().width(), (310 + tenths - 1) / tenths);
    ASSERT_EQ(coarse.box().height(), (240 + tenths - 1) / tenths);
    OccupancyGrid expected = walled_grid(CellSet(), coarse.box());
    for (const Cell cell : CellSet(expected.occupied()).cells()) {
      std::array<int, 3> counts{};
      for (int i = 0; i < tenths * tenths; ++i) {
        ++counts[static_cast<int>(
            fine.at({(cell.x * tenths + i % tenths) / 10, (cell.y * tenths + i / tenths) / 10}))];
      }
      expected.set(cell, counts[1] > 0   ? Occupancy::occupied
                         : counts[2] > 0 ? Occupancy::unknown
                                         : Occupancy::free);
    }
    EXPECT_EQ(drawing_of(coarse), drawing_of(expected)) << tenths;
  }
}

TEST(Resampling, ResolutionResamplesARosMap) {
  const TempFolder folder;
  save_ros_map({grid_of({"....", ".#..", "..?.", "...."}, 0.05)}, folder / "m.yaml");
  EXPECT_EQ(drawing_of(reloaded(map_at(folder / "m.yaml", "{resolution: 0.1}")).grid),
            (Rows{"#.", ".?"}));
  EXPECT_EQ(map_at(folder / "m.yaml", "{resolution: 0.05000000075}").map.grid.free().count(), 14U);
}

}  // namespace
}  // namespace ippkit::test
