#pragma once

#include <span>
#include <vector>

#include "ippkit/roles/mapper.hpp"

namespace ippkit {

/// A scan by cell, read so that noise neither thickens walls nor wears them away. A wall's face is
/// the border between two cells, so noise puts half of its hits in the free cell before it, and
/// carries other beams into the wall. Hits therefore move a little further on, and the last
/// `ignored_sigmas` standard deviations of a beam free nothing. Nor is an unknown cell freed by a
/// beam that may only have swayed into its edge. The result is `input.evidence` if the sensor has
/// no noise, and lies in `storage` otherwise.
std::span<const CellEvidence> noisy_evidence(const MapperInput& input, const Belief& belief,
                                             double ignored_sigmas,
                                             std::vector<CellEvidence>& storage);

}  // namespace ippkit
