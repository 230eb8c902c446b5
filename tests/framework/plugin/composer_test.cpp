#include <gtest/gtest.h>

#include "ippkit/roles/sensor.hpp"
#include "support/files.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

std::string sensor_refusal(const std::string& yaml) {
  return refusal([&] {
    ConfigNode config = parse_yaml(yaml, {"robot.yaml", 0, true});
    Composer().build<Sensor>(config);
  });
}

TEST(Composer, RefusesWithFileLineAndNearestName) {
  EXPECT_PRED2(has, sensor_refusal("type: lidar\nrnage: 2"),
               "robot.yaml:2: unknown key 'rnage' in sensor; did you mean 'range'?");
  EXPECT_PRED2(has, sensor_refusal("range: 2\ntype: lidr"),
               "robot.yaml:2: unknown sensor type 'lidr'; did you mean 'lidar'?");
  EXPECT_EQ(sensor_refusal("type: lidar\n\nrays: 0"),
            "robot.yaml:3: sensor.rays: 0 is out of range: it must be from 1 to 100000");
  EXPECT_PRED2(has, sensor_refusal("type: lidar\nrays: 1.5"), "expected a whole number, got '1.5'");
  EXPECT_PRED2(has, sensor_refusal("type: lidar\nnoise: [0, -1]"),
               "sensor.noise: -1 is out of range");
  EXPECT_PRED2(has, sensor_refusal("type: lidar\nnoise: [0, 1, 2]"), "expected two numbers");
  EXPECT_PRED2(has, sensor_refusal("type: lidar\nrange: .nan"), "robot.yaml:2");
  EXPECT_PRED2(has, sensor_refusal("range: 2"), "needs a 'type'");
}

TEST(Composer, ResolvesDefaultsAndShorthands) {
  ConfigNode config =
      parse_yaml("{noise: 0.5, type: lidar, rays: 010, field_of_view: 1}", {"test"});
  EXPECT_EQ(Composer().build<Sensor>(config)->spec().noise, 0.5);
  EXPECT_EQ(
      json_text(config),
      R"({"type":"lidar","range":3.5,"rays":10,"field_of_view":1,"noise":[0.5,0.5],"min_range":0})");
}

TEST(Composer, WarnsOfARetiredKeyAndForgetsIt) {
  ConfigNode config = parse_yaml("count: 2\nold: [any, value]", {"robot.yaml", 0, true});
  int count = 0;
  const auto declare = [&](Parameters& parameters) {
    parameters.add("count", count, {});
    parameters.retire("old", "it follows the range");
    parameters.retire("older", "nobody set it");
  };
  testing::internal::CaptureStderr();
  EXPECT_EQ(Composer().read(config, "explorer", declare).size(), 1U);
  EXPECT_EQ(testing::internal::GetCapturedStderr(),
            "warning: robot.yaml:2: explorer.old is ignored: it follows the range\n");
  EXPECT_EQ(json_text(config), R"({"count":2})");
  config = parse_yaml("olt: 1", {"test"});
  EXPECT_PRED2(has, refusal([&] { Composer().read(config, "explorer", declare); }),
               "did you mean 'count'");
}

std::string merged(const std::string& base, const std::string& key, const std::string& value) {
  ConfigNode config = parse_yaml(base, {"base"});
  merge_at(config, key, parse_yaml(value, {"--set"}));
  return json_text(config);
}

TEST(Merge, AnotherTypeDropsTheOldParametersButNotTheSensorsRange) {
  const std::string base = "{a: {type: x, n: 1}}";
  EXPECT_EQ(merged(base, "a.type", "y"), R"({"a":{"type":"y"}})");
  EXPECT_EQ(merged(base, "a", "y"), R"({"a":{"type":"y"}})");
  EXPECT_EQ(merged(base, "a.type", "x"), R"({"a":{"type":"x","n":1}})");
  EXPECT_EQ(merged("{a: x}", "a.n", "2"), R"({"a":{"type":"x","n":2}})");
  EXPECT_EQ(merged("{sensor: {type: x, range: 2, rays: 9}}", "sensor.type", "y"),
            R"({"sensor":{"range":2,"type":"y"}})");
  EXPECT_PRED2(has, refusal([&] { merged(base, "a..n", "1"); }), "empty part");
}

}  // namespace
}  // namespace ippkit::test
