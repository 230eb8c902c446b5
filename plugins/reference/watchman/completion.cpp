#include "completion.hpp"

#include <algorithm>

#include "ippkit/toolbox/coverage.hpp"
#include "ippkit/toolbox/distance_field.hpp"
#include "ippkit/toolbox/sight.hpp"

namespace ippkit::watchman {

Path completed(const KnownWorld& world, Path path) {
  CoverageMeter meter(world);
  meter.add(path);
  CellSet untried = world.reachable;
  std::vector<CellRun> view;
  DistanceField field;
  const auto way_to_more = [&](Point from) {
    for (field.start(world.map, from); const auto cell = field.next();) {
      if (untried.erase({cell->y, cell->x, cell->x + 1}) > 0) {
        visible_cells(world.map.open(), world.map.lattice().centre(*cell), world.range, view);
        if (std::ranges::any_of(view, [&](CellRun run) { return meter.unseen().count(run) > 0; })) {
          return world.map.shortened(field.path_to(*cell));
        }
      }
    }
    return Path{};
  };
  while (!meter.distance_to(world.coverage)) {
    Path onward = way_to_more(path.back());
    if (onward.empty()) {
      // Only the start links the centres here to the others, so the robot retraces its way.
      const Path beyond = way_to_more(world.start);
      if (beyond.empty()) {
        break;
      }
      onward = world.map.shortened({path.rbegin(), path.rend()});
      onward.insert(onward.end(), beyond.begin() + 1, beyond.end());
    }
    meter.add(std::span(onward).subspan(1));
    path.insert(path.end(), onward.begin() + 1, onward.end());
  }
  return path;
}

}  // namespace ippkit::watchman
