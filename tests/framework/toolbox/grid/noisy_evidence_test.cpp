#include <gtest/gtest.h>

#include <numbers>

#include "ippkit/toolbox/noisy_evidence.hpp"

namespace ippkit::test {
namespace {

TEST(NoisyEvidence, FreesNoUnknownCellThatABeamOnlyClips) {
  Belief belief{Lattice{}};
  belief.begin_update({{-1, -1}, {6, 6}});
  // It passes the corners at (1, 1), (2, 2) and (3, 3) at less than two hundredths of a cell.
  const Scan scan{{0.5, 0.5}, {{unit_vector(std::numbers::pi / 4 - 0.004), 4.5}}};
  const auto crossed = [&] {
    std::vector<CellEvidence> storage;
    std::vector<Cell> cells;
    const MapperInput input{scan, {}, {.sensor = {.range = 4.5, .noise = 0.05}}};
    for (const CellEvidence& evidence : noisy_evidence(input, belief, 2, storage)) {
      cells.push_back(evidence.cell);
    }
    return cells;
  };
  EXPECT_EQ(crossed(), (std::vector<Cell>{{0, 0}, {1, 1}, {2, 2}, {3, 3}}));
  belief.set({2, 1}, Occupancy::free, 0.3F);
  EXPECT_EQ(crossed(), (std::vector<Cell>{{0, 0}, {1, 1}, {2, 1}, {2, 2}, {3, 3}}));
}

}  // namespace
}  // namespace ippkit::test
