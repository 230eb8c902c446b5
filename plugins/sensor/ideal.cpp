#include <cstdint>

#include "ippkit/roles/sensor.hpp"
#include "ippkit/toolbox/rays.hpp"
#include "ippkit/toolbox/sight.hpp"

namespace ippkit {
namespace {

class Ideal final : public Sensor {
 public:
  void declare(Parameters& parameters) override {
    parameters.add("range", range_,
                   {.help = "How far it sees", .unit = "m", .min = 0.001, .max = 1e5});
  }

  [[nodiscard]] SensorSpec spec() const override { return {.range = range_}; }

  // A beam to each wall in sight, then one to each seen centre that no beam has passed yet.
  void sense(const SensorInput& input, Scan& scan) override {
    const Lattice& lattice = input.open.lattice();
    if (crossed_in_.box() != input.open.box().padded(1) || ++scan_number_ == 0) {
      crossed_in_ = Grid<std::uint16_t>(lattice, input.open.box().padded(1));
      scan_number_ = 1;
    }
    visible_walls(input.open, scan.origin, range_, walls_);
    for (const WallSighting& wall : walls_) {
      if (crossed_in_[wall.cell] != scan_number_) {
        crossed_in_[wall.cell] = scan_number_;
        add_beam(wall.point, true, scan);
      }
    }
    visible_cells(input.open, scan.origin, range_, seen_);
    // Far cells go first, because their beams pass the near ones.
    const auto aim_at = [&](Cell cell) {
      if (crossed_in_[cell] != scan_number_) {
        add_beam(lattice.centre(cell), false, scan);
      }
    };
    for (auto run = seen_.rbegin(); run != seen_.rend(); ++run) {
      for (int left = run->begin, right = run->end - 1; left <= right; ++left, --right) {
        aim_at({left, run->y});
        aim_at({right, run->y});
      }
    }
  }

 private:
  void add_beam(Point end, bool hit, Scan& scan) {
    const double length = distance(scan.origin, end);
    const Point direction = length > 0 ? (end - scan.origin) / length : Point{1, 0};
    scan.beams.push_back({direction, length, hit});
    const double last = length - 1e-6 * crossed_in_.lattice().resolution;
    const std::uint16_t mark = scan_number_;
    walk_ray(crossed_in_.lattice(), scan.origin, direction,
             [&](Cell cell, double /*enters*/, double leaves) {
               crossed_in_[cell] = mark;
               return leaves < last;
             });
  }

  double range_ = 3.5;
  Grid<std::uint16_t> crossed_in_;  // The last scan in which a beam reached each cell.
  std::uint16_t scan_number_ = 0;
  std::vector<WallSighting> walls_;
  std::vector<CellRun> seen_;
};

}  // namespace
}  // namespace ippkit

IPPKIT_PLUGIN(ippkit::Ideal, "ideal", "Noise-free, and misses no cell or wall in range")
