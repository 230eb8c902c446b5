#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <set>

#include "maps.hpp"
#include "support/files.hpp"
#include "world/start.hpp"
#include "world/suite.hpp"

namespace ippkit::test {
namespace {

using Cases = std::vector<std::pair<std::string, std::string>>;

// Sets an environment variable for as long as it lives.
class Variable {
 public:
  Variable(const char* name, const std::string& value) : name_(name) {
    if (const char* before = std::getenv(name)) {
      before_ = before;
    }
    setenv(name, value.c_str(), 1);
  }
  Variable(const Variable&) = delete;
  Variable& operator=(const Variable&) = delete;
  ~Variable() { before_ ? setenv(name_, before_->c_str(), 1) : unsetenv(name_); }

 private:
  const char* name_;
  std::optional<std::string> before_;
};

std::set<std::filesystem::path> maps_of(const std::string& suite) {
  std::set<std::filesystem::path> maps;
  for (const SuiteRow& row : describe_shipped_suite(suite, {}).rows) {
    maps.insert(row.map);
  }
  return maps;
}

TEST(ShippedSuites, HaveTheirRowsAndSettingsWithoutTheMaps) {
  const Variable data("IPPKIT_DATA", "/my data");
  EXPECT_EQ(
      shipped_suite_names(),
      (std::vector<std::string>{"buildings/office", "buildings/test", "buildings/test-cluttered",
                                "buildings/train", "buildings/train-kth", "dungeons"}));
  const ShippedSuite office = describe_shipped_suite("buildings/office", {});
  EXPECT_EQ(json_text(office.settings),
            R"({"resolution":0.125,"free_thresh":0.196,"robot":{"radius":0},)"
            R"("sensor":{"type":"ideal","range":4.5},"coverage":0.99})");
  ASSERT_EQ(office.rows.size(), 10U);
  EXPECT_EQ(office.rows[0].map, "/my data/buildings/office/office.png");
  EXPECT_TRUE(office.rows[0].start == (Point{83.875, 31.375}));
  EXPECT_EQ(*maps_of("dungeons").begin(), "/my data/dungeons/complex-001.map");
  std::set<std::filesystem::path> floors = maps_of("buildings/train");
  EXPECT_TRUE(std::ranges::includes(floors, maps_of("buildings/train-kth")));
  floors.merge(maps_of("buildings/test"));
  EXPECT_EQ(floors.size(), 84U + 24U);
}

TEST(ShippedSuites, WithoutTheMapsTheRefusalNamesTheCommand) {
  const TempFolder folder;
  const Variable data("IPPKIT_DATA", folder.path());
  const auto outcome = [](const char* name) {
    return refusal([&] { load_shipped_suite(name, {"s.yaml", 3}); });
  };
  EXPECT_PRED2(has, outcome("buildings/test"), "s.yaml:3: the suite buildings/test lacks 24 of");
  EXPECT_PRED2(has, outcome("buildings/test"), "`ippkit data get buildings`");
  EXPECT_PRED2(has, outcome("buildings/train"), "buildings/train-kth");
  EXPECT_PRED2(has, outcome("dungeons"), "`ippkit data get dungeons`");
  EXPECT_PRED2(has, outcome("buildings/tset"), "did you mean 'buildings/test'");
  folder.write("buildings/office/office.png", "");
  EXPECT_EQ(outcome("buildings/office"), "no InputError");
}

TEST(ShippedSuites, TheMapsLieInTheUsersDataFolderUnlessToldOtherwise) {
  const Variable data("IPPKIT_DATA", "");
  const Variable home("HOME", "/home/a");
  const Variable relative("XDG_DATA_HOME", "is/ignored");
  EXPECT_EQ(public_data_folder(), "/home/a/.local/share/ippkit-data");
  const Variable absolute("XDG_DATA_HOME", "/b");
  EXPECT_EQ(public_data_folder(), "/b/ippkit-data");
}

TEST(ShippedSuites, EveryStartIsValidOnItsMap) {
  REQUIRE_DATA(data);
  for (const std::string& name : shipped_suite_names()) {
    const ShippedSuite suite = load_shipped_suite(name, {});
    EXPECT_TRUE(equivalent(suite.folder, data / suite.data_set));
    for (const SuiteRow& row : suite.rows) {
      const Map map = map_at(row.map, json_text(suite.settings)).map;
      EXPECT_NO_THROW(check_start(map, DriveMap(map.grid.free(), 0), row.start.value(), row.where));
    }
  }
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
