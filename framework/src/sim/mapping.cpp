#include "sim/mapping.hpp"

#include <stdexcept>

namespace ippkit {
namespace {

// The true lattice, renumbered so that it says nothing of where the map begins.
Lattice lattice_from(const Lattice& truth, Cell start) {
  return {truth.to_metres({static_cast<double>(start.x), static_cast<double>(start.y)}),
          truth.resolution};
}

float prior_of(const Mapper* mapper) {
  if (mapper == nullptr) {
    throw std::invalid_argument("a reference has no steps to simulate");
  }
  return mapper->prior();
}

}  // namespace

Mapping::Mapping(const Scenario& scenario, const ConfigNode& method, std::uint64_t seed,
                 Trace* trace)
    : scenario_(&scenario),
      sensor_(build_role<Sensor>(scenario.config, scenario, seed, trace)),
      mapper_(build_role<Mapper>(method, scenario, seed, trace)),
      offset_(scenario.map.grid.lattice().cell_at(scenario.world.start)),
      belief_(lattice_from(scenario.map.grid.lattice(), offset_), prior_of(mapper_.get())),
      mapped_(scenario.map.grid.lattice(), scenario.map.grid.box()) {}

void Mapping::scan(Pose pose, std::optional<Cell> contact) {
  const RobotSpec robot = scenario_->robot_spec();
  scan_.origin = pose.position;
  scan_.beams.clear();
  sensor_->sense({scenario_->map.grid.free(), pose}, scan_);
  scan_.origin = pose.position;
  const Lattice& lattice = belief_.map().lattice();
  evidence_.count(lattice, robot.sensor, scan_);

  const std::size_t changes = belief_.changes().size();
  const Box body = Box::of(lattice.cell_at(pose.position))
                       .padded(static_cast<int>(robot.radius / lattice.resolution) + 2);
  belief_.begin_update(evidence_.box().joined(body));
  confirm_by_touch(pose.position, body);
  if (contact) {
    belief_.confirm(*contact - offset_, Occupancy::occupied);
  }
  mapper_->update({scan_, evidence_.cells(), robot}, belief_);
  count_mapped(belief_.changes().subspan(changes));
}

void Mapping::confirm_by_touch(Point position, Box body) {
  const Lattice& lattice = belief_.map().lattice();
  const Cell own = lattice.cell_at(position);
  for (int y = body.min.y; y < body.max.y; ++y) {
    for (int x = body.min.x; x < body.max.x; ++x) {
      const Cell cell{x, y};
      const bool is_under =
          cell == own || distance_to_cell(lattice, cell, position) < scenario_->robot.radius;
      // A robot that only touches a wall has not proved it free.
      if (is_under && scenario_->map.grid.free().contains(cell + offset_)) {
        belief_.confirm(cell, Occupancy::free);
      }
    }
  }
}

void Mapping::count_mapped(std::span<const Cell> changes) {
  for (const Cell cell : changes) {
    const bool is_mapped =
        belief_.map().free().contains(cell) && scenario_->world.targets.contains(cell + offset_);
    if (is_mapped != mapped_.contains(cell + offset_)) {
      mapped_.set(cell + offset_, is_mapped);
      mapped_cells_ = is_mapped ? mapped_cells_ + 1 : mapped_cells_ - 1;
    }
  }
}

OccupancyGrid Mapping::believed_map() const {
  OccupancyGrid believed(mapped_.lattice(), mapped_.box());
  for (const Cell cell : belief_.changes()) {
    believed.set(cell + offset_, belief_.map().at(cell));
  }
  return believed;
}

}  // namespace ippkit
