#pragma once

// Worlds and brute force that the tests of the references share.

#include <cmath>

#include "ippkit/roles/reference.hpp"
#include "ippkit/toolbox/coverage.hpp"
#include "score/score.hpp"
#include "support/oracles.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {

inline KnownWorld cluttered_world(Random& random, double radius, double walls) {
  for (;;) {
    const DriveMap map(grid_of(random_rows(random, 12, 10, walls)).free(), radius);
    if (map.fits({6.5, 5.5})) {
      return survey(map, {6.5, 5.5}, random.uniform(1, 8), 1);
    }
  }
}

// Floyd and Warshall's method on the points and all lattice points.
inline std::vector<std::vector<double>> brute_ways(const CellSet& open, std::vector<Point> points) {
  for (int y = 0; y <= open.box().max.y; ++y) {
    for (int x = 0; x <= open.box().max.x; ++x) {
      points.push_back({1.0 * x, 1.0 * y});
    }
  }
  std::vector ways(points.size(), std::vector<double>(points.size(), INFINITY));
  for (std::size_t a = 0; a < points.size(); ++a) {
    for (std::size_t b = 0; b <= a; ++b) {
      if (brute_line_of_sight(open, points[a], points[b])) {
        ways[a][b] = ways[b][a] = distance(points[a], points[b]);
      }
    }
  }
  for (std::size_t via = 0; via < points.size(); ++via) {
    for (auto& row : ways) {
      for (std::size_t b = 0; b < points.size(); ++b) {
        row[b] = std::min(row[b], row[via] + ways[via][b]);
      }
    }
  }
  return ways;
}

inline std::vector<Cell> some_targets(const KnownWorld& world, Random& random, int count) {
  const std::vector<Cell> targets = world.targets.cells();
  std::vector<Cell> cells;
  cells.reserve(count);
  for (int i = 0; i < count; ++i) {
    cells.push_back(targets[random.below(targets.size())]);
  }
  return cells;
}

inline KnownWorld world_of(const Rows& rows, Point start, double range, double coverage = 1,
                           double radius = 0) {
  return survey(DriveMap(grid_of(rows).free(), radius), start, range, coverage);
}

inline Route plan(const char* config, const KnownWorld& world, const Path& to_beat = {}) {
  return *make<Reference>(config)->plan({world, to_beat});
}

// Infinite if the path collides or falls short.
inline double scored(const KnownWorld& world, const Path& path) {
  const Score score = score_path(world, path);
  return score.collisions == 0 && path.front() == world.start
             ? score.distance_to_target.value_or(INFINITY)
             : INFINITY;
}

// Any size of cell, origin, radius, range and coverage, and a start on or off a centre.
inline KnownWorld random_world(Random& random) {
  for (;;) {
    const Rows rows =
        random_rows(random, random.between(3, 16), random.between(2, 12), random.uniform(0, 0.3));
    const CellSet cells = grid_of(rows).free();
    const Lattice lattice{{random.uniform(-9, 9), random.uniform(-9, 9)}, random.uniform(0.05, 2)};
    CellSet open(lattice, cells.box());
    for (const CellRun run : cells.runs()) {
      open.insert(run);
    }
    const DriveMap map(open, random.chance(0.5) ? 0 : random.uniform(0, 1.3) * lattice.resolution);
    const Point anywhere = lattice.to_metres({random.uniform(0, 16), random.uniform(0, 12)});
    const Point start = random.chance(0.5) ? anywhere : lattice.centre(lattice.cell_at(anywhere));
    const double cells_in_range =
        random.chance(0.5) ? random.between(1, 6) : random.uniform(0.3, 9);
    if (map.fits(start)) {
      return survey(map, start, cells_in_range * lattice.resolution,
                    random.chance(0.4) ? 1 : random.uniform(0.6, 1));
    }
  }
}

}  // namespace ippkit::test
