#include <gtest/gtest.h>

#include "ippkit/roles/sensor.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

Scan scan_of(const std::string& yaml, Pose pose) {
  Scan scan{pose.position, {}};
  make<Sensor>(yaml)->sense({grid_of(Rows(20, std::string(20, '.'))).free(), pose}, scan);
  return scan;
}

TEST(Lidar, MeasuresAWallWithinItsFieldOfView) {
  const Scan scan =
      scan_of("{type: lidar, range: 3, rays: 50, field_of_view: 2, noise: 0}", {{10, 18}, 1.5});
  ASSERT_EQ(scan.beams.size(), 50U);
  for (std::size_t i = 0; i < 50; ++i) {
    const Beam& beam = scan.beams[i];
    EXPECT_NEAR(angle_of(beam.direction), 0.5 + 0.04 * (i + 0.5), 2e-4);
    EXPECT_EQ(beam.hit, 2 / beam.direction.y < 3);
    EXPECT_NEAR(beam.length, std::min(2 / beam.direction.y, 3.0), 1e-12);
  }
}

TEST(Lidar, TellsNothingOfWhatIsNearerThanItsMinimumRange) {
  const Scan scan = scan_of("{type: lidar, min_range: 2.5, noise: 0.01}", {{10, 18}, 0});
  for (const Beam& beam : scan.beams) {
    const double to_wall = beam.direction.y > 0 ? 2 / beam.direction.y : 99;
    if (std::abs(to_wall - 2.5) > 0.1) {
      EXPECT_EQ(beam.length == 0 && !beam.hit, to_wall < 2.5);
    }
  }
  EXPECT_PRED2(has, refusal([] { make<Sensor>("{type: lidar, range: 2, min_range: 2}"); }),
               "less than the range");
}

TEST(Lidar, AddsItsOwnNoiseOnEachAxis) {
  const Scan clean = scan_of("{type: lidar, rays: 10000, noise: 0}", {{10, 10}, 1});
  const Scan noisy = scan_of("{type: lidar, rays: 10000, noise: [0.1, 0.3]}", {{10, 10}, 1});
  Point sum;
  Point squares;
  for (std::size_t i = 0; i < 10000; ++i) {
    const Point error = noisy.beams[i].direction * noisy.beams[i].length -
                        clean.beams[i].direction * clean.beams[i].length;
    sum = sum + error;
    squares = squares + Point{error.x * error.x, error.y * error.y};
  }
  EXPECT_LT(norm(sum / 10000), 0.01);
  EXPECT_NEAR(std::sqrt(squares.x / 10000), 0.1, 0.003);
  EXPECT_NEAR(std::sqrt(squares.y / 10000), 0.3, 0.009);
}

}  // namespace
}  // namespace ippkit::test
