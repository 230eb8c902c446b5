// A* over cell centres, then the path is pulled taut like a string: by turns from either end, its
// corners are cut and the vertices that a straight line can skip are dropped.

#include <algorithm>
#include <limits>

#include "ippkit/roles/avoider.hpp"
#include "ippkit/toolbox/distance_field.hpp"

namespace ippkit {
namespace {

class GridSearch final : public Avoider {
 public:
  Result<Path> plan(const AvoiderInput& input) override {
    const DriveMap& map = input.map;
    if (!map.fits(input.from)) {
      return Failure{Failure::Kind::start_blocked, "the robot does not fit at the start"};
    }
    if (!map.fits(input.to)) {
      return Failure{Failure::Kind::goal_blocked, "the robot does not fit at the goal"};
    }
    if (input.from == input.to || map.is_clear(input.from, input.to)) {
      return Path{input.from, input.to};
    }
    Path path = search(input);
    if (path.empty()) {
      if (map.can_drive(input.from, input.to)) {
        return Path{input.from, input.to};
      }
      return Failure{Failure::Kind::unreachable, "no chain of cell centres leads to the goal"};
    }
    for (int pass = 0; pass < kPasses; ++pass) {
      path = map.shortened(pass == 0 ? path : with_corners_cut(map, path));
      std::reverse(path.begin(), path.end());
    }
    return path;
  }

 private:
  // More passes come nearer to the taut path. Even, since each pass reverses the path.
  static constexpr int kPasses = 6;
  // Cells. A finer bisection cuts a corner more closely, for more tests.
  static constexpr double kLeastCut = 1.0 / 16;

  Path search(const AvoiderInput& input) {
    const Lattice& lattice = input.map.lattice();
    const std::vector<Cell> exits = input.map.entries(input.to);
    std::optional<Cell> best;
    double shortest = std::numeric_limits<double>::infinity();
    field_.start(input.map, input.from, input.to);
    for (std::size_t left = exits.size(); left > 0;) {
      const std::optional<Cell> cell = field_.next();
      if (!cell) {
        break;
      }
      const double through = field_.distance(*cell) + distance(lattice.centre(*cell), input.to);
      if (std::ranges::find(exits, *cell) != exits.end()) {
        --left;
        if (through < shortest) {
          shortest = through;
          best = cell;
        }
      }
      if (through > shortest + lattice.resolution) {
        break;
      }
    }
    Path path = best ? field_.path_to(*best) : Path{};
    if (best && path.back() != input.to) {
      path.push_back(input.to);
    }
    return path;
  }

  // Replaces each bend by the longest clear shortcut between points on its two legs.
  static Path with_corners_cut(const DriveMap& map, const Path& path) {
    const double least_cut = kLeastCut * map.lattice().resolution;
    Path cut{path.front()};
    for (std::size_t i = 1; i + 1 < path.size(); ++i) {
      const Point back = cut.back() - path[i];
      const Point on = path[i + 1] - path[i];
      const auto is_clear = [&](double behind, double ahead) {
        return map.is_clear(path[i] + back * behind, path[i] + on * ahead);
      };
      double behind = 0;
      double ahead = 0;
      for (double step = 0.5; step * std::max(norm(back), norm(on)) > least_cut; step /= 2) {
        if (is_clear(behind + step, ahead + step)) {
          behind += step;
          ahead += step;
        } else if (behind > 0 && is_clear(behind + step, ahead)) {
          behind += step;
        } else if (ahead > 0 && is_clear(behind, ahead + step)) {
          ahead += step;
        }
      }
      cut.push_back(path[i] + back * behind);
      if (ahead > 0) {
        cut.push_back(path[i] + on * ahead);
      }
    }
    cut.push_back(path.back());
    return cut;
  }

  DistanceField field_;
};

}  // namespace
}  // namespace ippkit

IPPKIT_PLUGIN(ippkit::GridSearch, "grid-search", "A* on the grid, pulled taut to any angle")
