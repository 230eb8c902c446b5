#include <fmt/core.h>

#include "maps.hpp"
#include "paths.hpp"
#include "world/image_map.hpp"
#include "world/polygon/polygon.hpp"

namespace ippkit::test {
namespace {

Outcome info(const std::string& name) {
  return run_ippkit({"map", "info", fault(name), "--radius", "0.2", "--json"});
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

TEST(EditedMaps, KeepTheSaversGreyUnknown) {
  EXPECT_PRED2(has, info("open1.yaml").out, R"("target_cells":4750)");
  const auto row = [](const std::string& greys) {
    return drawing_of(parse_image("P2 6 1 255 " + greys, {.free_thresh = 0.25}, {{}, 1}, {"i"}))[0];
  };
  EXPECT_EQ(row("0 205 205 255 255 255"), "#??...");
  EXPECT_EQ(row("0 205 205 254 254 230"), "#??...");
  EXPECT_EQ(row("0 205 210 220 230 255"), "#.....");
}

TEST(TransparentMaps, AreToldOfTheTransparency) {
  const std::string told = info("transp.yaml").err;
  EXPECT_PRED2(has, told, "7666 are transparent");
  EXPECT_FALSE(has(told, "negate"));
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
  EXPECT_PRED2(has, info("lonlat.geojson").err, "longitude and latitude");
  EXPECT_PRED2(has, refusal([&] {
                 area_of(box(label, {-74, 40}, {2, 1}));
               }),
               "CRS84' is in degrees");
  EXPECT_NEAR(area_of(box(label, {0, 0}, {10, 5})), 50, 0.01);
  EXPECT_NEAR(area_of(box("", {0, 0}, {0.6, 0.4})), 0.24, 0.001);
}

TEST(Suggestions, IgnoreCase) {
  const std::vector<std::string> sensors{"ideal", "lidar"};
  EXPECT_PRED2(has, suggest("LIDAR", sensors), "did you mean 'lidar'");
}

}  // namespace
}  // namespace ippkit::test
