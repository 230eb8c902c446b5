#include <gtest/gtest.h>

#include "ippkit/toolbox/coverage.hpp"
#include "support/plain_kernels.hpp"
#include "support/random_places.hpp"

namespace ippkit::test {
namespace {

TEST(CoverageMeter, SeesWhatThePlainScorerSees) {
  Random random(9);
  for (int trial = 0; trial < 30; ++trial) {
    const CellSet open = random_open(random, 40, 30, 0.1);
    const Point start = open.lattice().centre(open.cells().at(random.below(open.count())));
    const KnownWorld world = survey(DriveMap(open, 0), start, random.uniform(0.1, 1), 1);
    const Path path{start, awkward_point(random, open), awkward_point(random, open)};
    CoverageMeter meter(world);
    meter.add(path);
    EXPECT_EQ(meter.seen_cells(), plain_seen_cells(world, path));
  }
}

TEST(CoverageMeter, MeasuresACorridorInClosedForm) {
  const KnownWorld world =
      survey(DriveMap(grid_of({std::string(100, '.')}).free(), 0), {0.5, 0.5}, 5, 1);
  CoverageMeter meter(world);
  meter.add(Path{{0.5, 0.5}, {99.5, 0.5}, {1e7, 0.5}});
  EXPECT_NEAR(meter.distance_to(0.07).value(), 1, 1e-9);
  EXPECT_NEAR(meter.distance_to(0.99).value(), 93, 1e-9);
  EXPECT_EQ(meter.distance_to(0.06), 0);
  EXPECT_EQ(meter.collisions(), 1U);
}

}  // namespace
}  // namespace ippkit::test
