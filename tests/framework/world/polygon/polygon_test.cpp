#include "world/polygon/polygon.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <numbers>

#include "maps.hpp"
#include "support/files.hpp"

namespace ippkit::test {
namespace {

using Cases = std::vector<std::pair<std::string, std::string>>;

Rows drawn(std::string_view text) { return drawing_of(parse_polygon_map(text, 1, {"p"})); }

Path random_star(Random& random) {
  Path ring;
  for (int i = 0; i < 14; ++i) {
    const double angle = (i + random.uniform(0, 0.99)) * std::numbers::pi / 7;
    ring.push_back(unit_vector(angle) * random.uniform(1, 9));
  }
  return ring;
}

bool is_inside(const Path& ring, Point point) {
  double turning = 0;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point a = ring[i] - point;
    const Point b = ring[(i + 1) % ring.size()] - point;
    turning += std::atan2(cross(a, b), dot(a, b));
  }
  return std::abs(turning) > 1;
}

bool cuts_ring(const Path& ring, Point from, Point to) {
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point a = ring[i];
    const Point b = ring[(i + 1) % ring.size()];
    if (cross(b - a, from - a) * cross(b - a, to - a) < 0 &&
        cross(to - from, a - from) * cross(to - from, b - from) < 0) {
      return true;
    }
  }
  return false;
}

TEST(Polygons, EveryFormatAndWindingGivesTheSameCells) {
  const TempFolder folder;
  for (const auto& [name, text] :
       Cases{{"a.wkt", "POLYGON ((-1 0, 3 0, 3 3, -1 3, -1 0), (0 1, 0 2, 1 2, 1 1, 0 1))"},
             {"b.txt", "polygon z((-1 3 9,3 3 9,3 0 9,-1 0 9),(0 1 9,0 2 9,1 2 9,1 1 9))"},
             {"c.wkt",
              "MULTIPOLYGON (((-1 0, 2 0, 2 3, -1 3), (0 1, 1 1, 1 2, 0 2)), ((2 0, 3 0, 3 3, 2 "
              "3)))"},
             {"d.json",
              R"({"type": "Feature", "properties": {"map": 1}, "geometry": {"type": "Polygon",
               "coordinates": [[[-1,0],[-1,3],[3,3],[3,0],[-1,0]], [[0,1],[1,1],[1,2],[0,2]]]}})"}}) {
    ASSERT_TRUE(is_map_file(folder.write(name, text))) << name;
    const OccupancyGrid grid = reloaded(map_at(folder / name, "{resolution: 1}")).grid;
    EXPECT_EQ(drawing_of(grid), (Rows{"######", "#....#", "#.#..#", "#....#", "######"})) << name;
    EXPECT_EQ(grid.at(grid.lattice().cell_at({0.5, 1.5})), Occupancy::occupied) << name;
  }
}

TEST(Polygons, ThinWallsAndSmallPillarsSurvive) {
  const Rows split{"######", "#..#.#", "#..#.#", "######"};
  EXPECT_EQ(drawn("MULTIPOLYGON (((0 0, 2.1 0, 2.1 2, 0 2)), ((2.2 0, 4 0, 4 2, 2.2 2)))"), split);
  EXPECT_EQ(drawn("POLYGON ((0 0, 2.1 0, 2.1 1.9, 2.1 0, 4 0, 4 2, 0 2))"), split);
  EXPECT_EQ(drawn("POLYGON ((0 0, 2 0, 2 1, 0 1), (1.1 0.1, 1.2 0.1, 1.2 0.2))"),
            (Rows{"####", "#.##", "####"}));
}

TEST(Polygons, FreeCellsAreInsideAndNoStepBetweenThemCrossesAnEdge) {
  Random random(3);
  for (int trial = 0; trial < 100; ++trial) {
    const Path ring = random_star(random);
    std::vector<Polygon> polygons{{{ring}}};
    check_and_orient(polygons, {});
    const OccupancyGrid grid = rasterise(polygons, 0.5, {});
    for (const Cell cell : grid.free().cells()) {
      const Point centre = grid.lattice().centre(cell);
      ASSERT_TRUE(is_inside(ring, centre));
      for (const Cell next : {cell + Cell{1, 0}, cell + Cell{0, 1}}) {
        ASSERT_FALSE(grid.free().contains(next) &&
                     cuts_ring(ring, centre, grid.lattice().centre(next)));
      }
    }
    for (const Cell cell : grid.occupied().cells()) {
      const Point centre = grid.lattice().centre(cell);
      ASSERT_TRUE(!is_inside(ring, centre) ||
                  cuts_ring(ring, centre - Point{0.25, 0}, centre + Point{0.25, 0}) ||
                  cuts_ring(ring, centre - Point{0, 0.25}, centre + Point{0, 0.25}));
    }
  }
}

TEST(Polygons, ARingIsRefusedExactlyWhenTwoOfItsEdgesCross) {
  Random random(4);
  int crossed = 0;
  for (int trial = 0; trial < 300; ++trial) {
    Path ring = random_star(random);
    ring[random.below(ring.size())] = {random.uniform(-6, 6), random.uniform(-6, 6)};
    bool crosses = false;
    for (std::size_t i = 0; i < ring.size(); ++i) {
      crosses = crosses || cuts_ring(ring, ring[i], ring[(i + 1) % ring.size()]);
    }
    std::vector<Polygon> polygons{{{ring}}};
    EXPECT_EQ(has(refusal([&] { check_and_orient(polygons, {}); }), "crosses itself"), crosses);
    crossed += crosses ? 1 : 0;
  }
  EXPECT_GT(crossed, 50);
  EXPECT_LT(crossed, 280);
}

TEST(Polygons, ARingMayTouchItself) {
  EXPECT_EQ(refusal([] { drawn("POLYGON ((0 0, 4 0, 2 2, 4 4, 0 4, 2 2))"); }), "no InputError");
  EXPECT_EQ(refusal([] { drawn("POLYGON ((0 0, 4 0, 4 4, 2 0, 0 4))"); }), "no InputError");
}

TEST(Polygons, FaultsNameThePlace) {
  std::string deep;
  for (int i = 0; i < 100; ++i) {
    deep += "GEOMETRYCOLLECTION(";
  }
  for (const auto& test :
       Cases{{"\nPOLYGON ((0 0, 4 2, 4 0, 0 2, 0 0))",
              "p:2: ring 1 of polygon 1 crosses itself at 2,1"},
             {"POLYGON ((0 0, 2 1, 6 3, 6 -1, 2 1, 0 2))", "crosses itself at 2,1"},
             {"POLYGON ((0 0, 6 3, 6 -1, 2 1, 0 2))", "crosses itself at 2,1"},
             {"POLYGON ((0 0, 9 0, 9 9, 0 9), (1 1, 3 3, 3 1, 1 3))",
              "ring 2 of polygon 1 crosses itself at 2,2"},
             {"POLYGON ((1 1, 2 1, 2 2), (0 0, 9 0, 9 9, 0 9))", "is a hole, but reaches outside"},
             {"POLYGON ((0 0, 1 1, 2 2))", "encloses no area"},
             {"POLYGON ((0 0, 1 1, 0 0))", "fewer than three"},
             {"POLYGON ((0 0, 4 0 4 4, 0 4))", "has 4 coordinates"},
             {"POLYGON ((0 0, nan 0, 4 4))", "expected a finite number, found 'nan'"},
             {"POLYGON ((0 0, 4 0, 4 4)", "found the end of the file"},
             {"POLYGON ((0 0, 1e7 0, 0 1e7))", "past the limit"},
             {"POLYGON ((8.541 47.371, 8.542 47.371, 8.542 47.372))", "longitude and latitude"},
             {"LINESTRING (0 0, 1 1)", "expected POLYGON"},
             {"POLYGON EMPTY", "no polygon"},
             {deep, "limit of 64 levels"},
             {std::string(100, '['), "limit of 64 levels"},
             {R"({"verts": [[0, 0], [1, null]]})", "p: verts[1]: expected a point"},
             {R"({"verts": [], "verts": []})", "duplicate key 'verts'"},
             {"{\n\"verts\": [[NaN, 0]]}", "line 2"},
             {R"({"type": "FeatureCollection", "features": [{}]})",
              "features[0]: expected a GeoJSON"}}) {
    EXPECT_PRED2(has, refusal([&] { drawn(test.first); }), test.second);
  }
}

TEST(Polygons, HouseExpoPlansKeepTheirArea) {
  REQUIRE_DATA(data);
  for (const auto& [name, area] : {std::pair{"0000", 57.30}, std::pair{"1451", 116.60}}) {
    const auto file = data / ("polygons/house_expo_room_" + std::string(name) + ".json");
    EXPECT_NEAR(map_at(file).map.grid.free().count() * 0.05 * 0.05, area, 0.01 * area);
    EXPECT_NEAR(map_at(file, "{resolution: 0.01}").map.grid.free().count() * 0.01 * 0.01, area,
                0.01);
  }
}

std::string box(const std::string& crs, Point corner, Point size) {
  return fmt::format(
      R"({{"type": "Polygon", "crs": {}, "coordinates": [[[{}, {}], [{}, {}], [{}, {}], [{}, {}]]]}})",
      crs.empty() ? "null" : R"({"properties": {"name": ")" + crs + "\"}}", corner.x, corner.y,
      corner.x + size.x, corner.y, corner.x + size.x, corner.y + size.y, corner.x,
      corner.y + size.y);
}

double area_of(const std::string& text) {
  return parse_polygon_map(text, 0.05, {"p"}).free().count() * 0.05 * 0.05;
}

TEST(PolygonUnits, FeetAreConverted) {
  constexpr double kArea = 5000 * 0.3048 * 0.3048;
  EXPECT_NEAR(area_of(content_of(fault("feet.geojson"))), kArea, 1);
  EXPECT_NEAR(area_of(box("EPSG:6539", {9e5, 2e5}, {100, 50})), kArea, 1);
  EXPECT_NEAR(area_of("SRID=2222;POLYGON ((0 0, 100 0, 100 50, 0 50))"), kArea, 1);
  EXPECT_NEAR(area_of(box("EPSG:6538", {3e5, 6e4}, {10, 5})), 50, 0.01);  // Its twin in metres.
}

TEST(PolygonUnits, DegreesAreRefusedButMetresWithTheirLabelAreNot) {
  const std::string label = "urn:ogc:def:crs:OGC:1.3:CRS84";
  EXPECT_PRED2(has, info_on_fault("lonlat.geojson").err, "longitude and latitude");
  EXPECT_PRED2(has, refusal([&] {
                 area_of(box(label, {-74, 40}, {2, 1}));
               }),
               "CRS84' is in degrees");
  EXPECT_NEAR(area_of(box(label, {0, 0}, {10, 5})), 50, 0.01);
  EXPECT_NEAR(area_of(box("", {0, 0}, {0.6, 0.4})), 0.24, 0.001);
}

TEST(Polygons, RowsOfShelvesAreReadButATangleIsRefusedInTime) {
  const auto outcome = [](const Path& ring) {
    std::vector<Polygon> polygons{{{ring}}};
    return refusal([&] { check_and_orient(polygons, {"p"}); });
  };
  constexpr int kShelves = 49'000;
  Path shelves{{0, kShelves}, {0, 0}};
  Path star;
  for (int i = 0; i < kShelves; ++i) {
    const double y = i;
    shelves.insert(shelves.end(), {{1, y}, {1e4, y}, {1e4, y + 0.5}, {1, y + 0.5}});
    star.push_back(unit_vector(2 * std::numbers::pi * i / kShelves) * (i % 2 == 0 ? 1 : 100));
  }
  EXPECT_EQ(outcome(shelves), "no InputError");
  EXPECT_PRED2(has, outcome(star), "p: the rings have too many long edges");
}

}  // namespace
}  // namespace ippkit::test
