#include <gtest/gtest.h>

#include <cmath>

#include "ippkit/toolbox/distance_field.hpp"
#include "ippkit/toolbox/roadmap.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

TEST(Roadmap, AgreesWithADistanceField) {
  double estimated = 0;
  double stepped = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const double radius = seed % 2 == 0 ? 0 : 0.6;
    const DriveMap map(grid_of(random_rows(random, 40, 30, radius > 0 ? 0.06 : 0.3)).free(),
                       radius);
    const std::vector<Cell> centres = map.centres().cells();
    Roadmap roadmap(map, map.centres().box(), 1 + static_cast<double>(seed % 7));
    const Point from = map.lattice().centre(centres[random.below(centres.size())]);
    const Roadmap::Place start = roadmap.add(from);
    DistanceField field;
    field.start(map, from);
    field.finish();
    for (const Cell cell : centres) {
      const Roadmap::Place place = roadmap.add(map.lattice().centre(cell));
      const double metres = roadmap.distance(start, place);
      ASSERT_EQ(std::isinf(metres), std::isinf(field.distance(cell))) << seed;
      if (std::isfinite(metres)) {
        ASSERT_GE(metres + 1e-3, length(roadmap.path(start, place)));
        estimated += metres;
        stepped += field.distance(cell);
      }
    }
  }
  EXPECT_NEAR(estimated / stepped, 1, 0.15);
}

}  // namespace
}  // namespace ippkit::test
