#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "ippkit/roles/mapper.hpp"
#include "ippkit/roles/sensor.hpp"
#include "plugin/composer.hpp"
#include "sim/evidence.hpp"
#include "sim/scenario.hpp"

namespace ippkit {

/// A sensor and a mapper at work on the true map. Components' exceptions pass through.
class Mapping {
 public:
  /// `scenario` must outlive it. `method` is a resolved config that has a mapper.
  Mapping(const Scenario& scenario, const ConfigNode& method, std::uint64_t seed, Trace* trace);

  /// Scans from a pose in the grid frame. `contact` is a blocked cell that the robot has touched.
  void scan(Pose pose, std::optional<Cell> contact = {});

  [[nodiscard]] const Belief& belief() const { return belief_; }
  /// Takes the belief's cells to the true map's.
  [[nodiscard]] Cell offset() const { return offset_; }
  /// The last scan, by the belief's cells.
  [[nodiscard]] std::span<const CellEvidence> evidence() const { return evidence_.cells(); }
  /// How many target cells the belief holds as free.
  [[nodiscard]] std::size_t mapped_cells() const { return mapped_cells_; }
  /// The belief on the true map's lattice and box.
  [[nodiscard]] OccupancyGrid believed_map() const;

 private:
  void confirm_by_touch(Point position, Box body);
  void count_mapped(std::span<const Cell> changes);

  const Scenario* scenario_;
  std::unique_ptr<Sensor> sensor_;
  std::unique_ptr<Mapper> mapper_;
  Cell offset_;
  Belief belief_;
  Scan scan_;
  EvidenceCounter evidence_;
  CellSet mapped_;
  std::size_t mapped_cells_ = 0;
};

/// The component of this role in a resolved config; null if there is none.
template <class Role>
std::unique_ptr<Role> build_role(const ConfigNode& config, const Scenario& scenario,
                                 std::uint64_t seed, Trace* trace) {
  const ConfigNode* entry = config.find(Role::kRole);
  if (entry == nullptr) {
    return nullptr;
  }
  ConfigNode copy = *entry;
  return Composer(seed, trace, &scenario.map.grid.free()).build<Role>(copy);
}

}  // namespace ippkit
