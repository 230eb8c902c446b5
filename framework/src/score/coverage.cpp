#include "ippkit/toolbox/coverage.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "ippkit/scan.hpp"
#include "ippkit/toolbox/angles.hpp"
#include "ippkit/toolbox/sight.hpp"
#include "toolbox/grid/tolerance.hpp"

namespace ippkit {
namespace {

// The shares of the way from `a` to `b` between which it is within a cell of the box.
std::pair<double, double> shares_near(Box box, Point a, Point b) {
  double first = 0;
  double last = 1;
  const auto clip = [&](double from, double to, double low, double high) {
    if (from != to) {
      const double enters = (low - from) / (to - from);
      const double leaves = (high - from) / (to - from);
      first = std::max(first, std::min(enters, leaves));
      last = std::min(last, std::max(enters, leaves));
    }
  };
  clip(a.x, b.x, box.min.x - 1, box.max.x + 1);
  clip(a.y, b.y, box.min.y - 1, box.max.y + 1);
  return {first, last};
}

void check_finite(Point point) {
  if (!std::isfinite(point.x) || !std::isfinite(point.y)) {
    throw std::invalid_argument("a path has a point that is not finite");
  }
}

}  // namespace

std::size_t viewpoint_parts(double length, double resolution) {
  return static_cast<std::size_t>(std::max(1.0, std::ceil(length / resolution - kGraze)));
}

CoverageMeter::CoverageMeter(const KnownWorld& world, double field_of_view)
    : world_(&world),
      field_of_view_(field_of_view),
      unseen_(world.targets),
      targets_(world.targets.count()) {}

void CoverageMeter::add(Point point) {
  check_finite(point);
  if (last_ == point) {
    return;
  }
  const bool has_heading = last_ && !sees_all_round(field_of_view_);
  const double heading = has_heading ? angle_of(point - *last_) : 0;
  if (has_heading) {
    look(heading);
  }
  if (last_) {
    look_along(*last_, point, heading);
  }
  move_to(point);
  if (has_heading || sees_all_round(field_of_view_)) {
    look(heading);
  }
}

void CoverageMeter::look_along(Point from, Point to, double heading) {
  const Lattice& lattice = world_->map.lattice();
  const double length = ippkit::distance(from, to);
  const auto parts = static_cast<double>(viewpoint_parts(length, lattice.resolution));
  // A stray point far outside the map must not cost a viewpoint per cell of the way there.
  const auto [first, last] =
      shares_near(unseen_.box(), lattice.to_cells(from), lattice.to_cells(to));
  for (double part = std::max(1.0, std::floor(first * parts)); part < parts && part <= last * parts;
       ++part) {
    look_from({from + (to - from) * (part / parts), heading}, distance_ + length * (part / parts));
  }
}

void CoverageMeter::move_to(Point point) {
  check_finite(point);
  if (last_ && last_ != point) {
    distance_ += ippkit::distance(*last_, point);
    collisions_ += world_->map.can_drive(*last_, point) ? 0 : 1;
  }
  last_ = point;
}

void CoverageMeter::look(double heading) {
  if (!last_ || !std::isfinite(heading)) {
    throw std::invalid_argument("a look needs a point to look from, and a finite heading");
  }
  look_from({*last_, heading}, distance_);
}

void CoverageMeter::add(std::span<const Point> path) {
  for (const Point point : path) {
    add(point);
  }
}

void CoverageMeter::look_from(Pose viewpoint, double distance) {
  if (seen_ == targets_ || distance > last_look_) {
    return;
  }
  visible_cells(world_->map.open(), viewpoint, world_->range, field_of_view_, view_);
  const std::size_t before = seen_;
  for (const CellRun run : view_) {
    seen_ += unseen_.erase(run);
  }
  if (seen_ > before) {
    milestones_.push_back({seen_, distance});
  }
}

double CoverageMeter::coverage() const {
  return targets_ == 0 ? 1 : static_cast<double>(seen_) / static_cast<double>(targets_);
}

std::optional<double> CoverageMeter::distance_to(double coverage) const {
  const std::size_t needed = cells_needed(targets_, coverage);
  if (needed == 0) {
    return 0.0;
  }
  const auto reached = std::ranges::lower_bound(milestones_, needed, {}, &Milestone::seen);
  return reached == milestones_.end() ? std::nullopt : std::optional(reached->distance);
}

}  // namespace ippkit
