#pragma once

#include <span>
#include <vector>

#include "ippkit/roles/mapper.hpp"

namespace ippkit {

/// No beam may pass its sensor's range by more than this many standard deviations of its noise.
inline constexpr double kNoiseReach = 20;

/// Walks a scan's beams once, for the mapper and for the CellCounter.
class EvidenceCounter {
 public:
  /// Throws std::runtime_error if the scan breaks the sensor's contract.
  void count(const Lattice& lattice, const SensorSpec& sensor, const Scan& scan);

  /// Of the last scan, bottom row first.
  [[nodiscard]] std::span<const CellEvidence> cells() const { return cells_; }
  /// Holds all of cells(), and the scan's origin.
  [[nodiscard]] Box box() const { return box_; }

 private:
  struct Counts {
    int crossings = 0;
    int hits = 0;
  };

  std::vector<Counts> counts_;  // For `box_`; all zero between scans.
  std::vector<CellEvidence> cells_;
  Box box_;
};

}  // namespace ippkit
