#include "ippkit/toolbox/noisy_evidence.hpp"

#include <algorithm>

#include "ippkit/toolbox/rays.hpp"

namespace ippkit {
namespace {

// A beam that passes deeper than this many cells into a cell always frees it. More spares more
// walls from grazing beams, and leaves more free cells unknown.
constexpr double kGrazingDepth = 0.25;

// Whether a beam whose end may be `sway` metres to one side could have passed the cell by.
bool may_have_missed(const Lattice& lattice, Point origin, const Beam& beam, Cell cell,
                     double sway) {
  const Point offset = lattice.centre(cell) - origin;
  const double half_width =
      lattice.resolution / 2 * (std::abs(beam.direction.x) + std::abs(beam.direction.y));
  const double depth = half_width - std::abs(cross(beam.direction, offset));
  return depth < kGrazingDepth * lattice.resolution && depth * beam.length < sway * norm(offset);
}

}  // namespace

std::span<const CellEvidence> noisy_evidence(const MapperInput& input, const Belief& belief,
                                             double ignored_sigmas,
                                             std::vector<CellEvidence>& storage) {
  if (input.robot.sensor.noise <= 0) {
    return input.evidence;
  }
  const Lattice& lattice = belief.map().lattice();
  const double noise = input.robot.sensor.noise;
  // Enough to carry most hits that fell short into the wall, but not through a wall one cell thick.
  const double nudge = std::min(2 * noise, lattice.resolution / 2);
  const Box box = belief.updates().back();
  storage.assign(box.area(), {});
  for (const Beam& beam : input.scan.beams) {
    const double trusted = beam.length - ignored_sigmas * noise;
    const double end = beam.hit ? beam.length + nudge : trusted;
    walk_ray(
        lattice, input.scan.origin, beam.direction, [&](Cell cell, double enters, double leaves) {
          CellEvidence& entry = storage[(cell.y - box.min.y) * box.width() + cell.x - box.min.x];
          entry.cell = cell;
          const bool is_hit = beam.hit && leaves > end;
          entry.hits += is_hit ? 1 : 0;
          const bool is_crossed =
              !is_hit && enters < trusted &&
              (belief.map().at(cell) != Occupancy::unknown ||
               !may_have_missed(lattice, input.scan.origin, beam, cell, ignored_sigmas * noise));
          entry.crossings += is_crossed ? 1 : 0;
          return leaves <= end;
        });
  }
  std::erase_if(storage,
                [](const CellEvidence& entry) { return entry.hits + entry.crossings == 0; });
  return storage;
}

}  // namespace ippkit
