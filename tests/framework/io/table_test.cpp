#include <gtest/gtest.h>

#include "io/csv.hpp"
#include "io/limits.hpp"
#include "support/files.hpp"
#include "support/worlds.hpp"
#include "world/recorded_path.hpp"
#include "world/suite.hpp"

namespace ippkit::test {
namespace {

using Cases = std::vector<std::pair<std::string, std::string>>;

TEST(RecordedPath, EveryFormGivesTheSamePoints) {
  for (const char* text : {
           "x,y\n1.5,-2\n3,4.25\n",
           "\xEF\xBB\xBFY , X\r\n-2 , 1.5\r\n\r\n4.25,3",
           "x,y\r1.5,-2\r3,4.25\r",
           "Run 3;;\n;;\nStep;X (m);Y [m]\n1;1,5;-2\n;;\n2;3;4,25\n",
           "sep=;\nx;y\n1.5;-2\n3;4.25\n",
           "\"x\",\"y\",\"note\"\n\"1,5\",\"-2\",\"a, \"\"b\"\"\nc\"\n\"3\",\"4,25\",\n",
           ",x,y\n0,1.5,-2\n1,3,4.25\n",
           "\tx\ty\n0\t1.5\t-2\n1\t3\t4.25\n",
           "t,x,y\ns,m,m\n0,1.5,-2\nt,x,y\n1,3,4.25\n",
           "1.5,-2\n# half way\n3,4.25\n",
           "1,5;-2\n3;4,25\n",
           "My first run\n  1.5e+00   -2\n3\t4.25 \n",
           "# y,x\n-2 1.5\n4.25 3\n",
           "# the x and y of each stop\n1.5 -2\n3 4.25\n",
           "10 1.5 -2 0 0 0 0 1\n11 3 4.25 0 0 0 0 1\n",
           "# truth\n# timestamp tx ty tz qx qy qz qw\n1 1.5 -2 0 0 0 0 1\n2 3 4.25 0 0 0 0 1",
           "%time,field.position.x,field.position.y,field.orientation.x\n1,1.5,-2,0\n2,3,4.25,0",
       }) {
    Path path;
    EXPECT_EQ(refusal([&] { path = parse_recorded_path(text, {"p"}).points(); }), "no InputError")
        << text;
    EXPECT_TRUE(path == (Path{{1.5, -2}, {3, 4.25}})) << text;
  }
}

TEST(RecordedPath, WhatCouldBeMisreadIsRefused) {
  for (const auto& test :
       Cases{{"", "p: the file has no rows"},
             {"x,y\n", "p: the path has no points"},
             {"x,y\n1,2\n\nnan,2\n", "p:4: x: expected a finite number, not 'nan'"},
             {"x,y\n1,inf\n", "p:2: y: expected a finite number"},
             {"x,y\n#DIV/0!,2\n1,2\n", "p:2: x: expected a finite number"},
             {"x,y\n####,2\n1,2\n", "p:2: x: expected a finite number"},
             {"#N/A,2\n1,2\n", "'#N/A,2'"},
             {"nan,2\n1,2\n", "'nan,2'"},
             {"10 1.5\x01\n11 3 4.25 0 0 0 0 1\n", "the row above"},
             {"row,col\n1,2\n", "'row,col'"},
             {"x (px),y (px)\n1,2\n", "names 'x' and 'y'"},
             {"x,y\nmm,mm\n1,2\n", "not 'mm'"},
             {"0,1,2\n", "cannot tell what the 3 columns are"},
             {"x,y\n1,5,2,5\n", "p:2: this row has 4 fields"},
             {"x;y\n1,5;2\n1.234;2\n", "p:3: x: '1.234' has '.'"},
             {"x,y,X\n1,2,3\n", "p:1: duplicate column 'x'"},
             {"x,y\n1\n", "p:2: y: the value is missing"},
             {"x,y\n\"1,2\n", "p:2: a quote"},
             {"10 1 2 0 0 0 0 1\n11 3 4", "p:2: this row has 3 fields"},
             {"x,y\n1e9,0\n", "past the limit"}}) {
    EXPECT_PRED2(has, refusal([&] { parse_recorded_path(test.first, {"p"}); }), test.second);
  }
}

TEST(Table, SizesAreCheckedBeforeReading) {
  const TempFolder folder;
  const auto outcome = [&](const std::string& text, std::size_t rows) {
    return refusal([&] {
      check_table_size(FileView(folder.write("t", text), limits::kTableBytes), rows, {"t"});
    });
  };
  EXPECT_EQ(outcome("x,y\n1,2\n\n3,4\n", 2), "no InputError");
  EXPECT_EQ(outcome("x,y\n1,2\n3,4\n-5,6", 2), "t: there are more rows than the limit of 2");
  EXPECT_PRED2(has, outcome(std::string(limits::kTableLineBytes + 1, '1'), 2), "a line is longer");
}

TEST(Suite, RowsHaveTheirMapStartAndLine) {
  const TempFolder folder;
  const auto rows =
      read_suite(folder.write("my suite/s.csv",
                              "Map\n\nMAP;Start X;start-y;Best known (m)\r\n\"caf\xE9; "
                              "1.map\";1,5;2;30,25\r\nmaps\\b.map;;;\r\n"));
  const auto home = std::filesystem::canonical(folder / "my suite");
  ASSERT_EQ(rows.size(), 2U);
  EXPECT_EQ(rows[0].map, home / "caf\xC3\xA9; 1.map");
  EXPECT_TRUE(rows[0].start == (Point{1.5, 2}));
  EXPECT_EQ(rows[0].best_known, 30.25);
  EXPECT_EQ(rows[1].map, home / "maps/b.map");
  EXPECT_FALSE(rows[1].start || rows[1].best_known);
  EXPECT_EQ(rows[1].where.line, 5);
}

TEST(Suite, FaultsAreNamed) {
  for (const auto& test :
       Cases{{"name\na.map\n", "names 'map'"},
             {"map\n", "lists no maps"},
             {"map,start_x\na.map,1\n", "s:1: a start needs both"},
             {"map,start_x,start_y\na.map,1,\n", "s:2: start_y: the value is missing"},
             {"map,start_x,start_y\n,1,2\n", "s:2: map: the value is missing"},
             {"map,best_known_m\na.map,-1\n", "s:2: best_known_m"}}) {
    EXPECT_PRED2(has, refusal([&] { parse_suite(test.first, {"s"}); }), test.second);
  }
}

TEST(Suite, ReadsTheDungeons) {
  REQUIRE_DATA(data);
  const auto rows = read_suite(data / "dungeons/suite.csv");
  ASSERT_EQ(rows.size(), 150U);
  EXPECT_TRUE(rows[0].start == (Point{26.1, 20.3}));
  EXPECT_TRUE(std::filesystem::exists(rows.back().map));
}

}  // namespace
}  // namespace ippkit::test
