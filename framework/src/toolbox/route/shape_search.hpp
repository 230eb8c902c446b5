#pragma once

#include "toolbox/route/annealing.hpp"
#include "toolbox/route/views.hpp"

namespace ippkit::covering {

/// All that the shape searches on one problem share.
struct Setting {
  const CoveringProblem& problem;
  const WantedCells& wanted;
  double spacing;  ///< Metres. The search's unit of length.
};

/// A path whose vertices may lie anywhere.
struct Shape {
  Path path;
  MissCost miss_cost;
  double value = kEndless;
  double missed = 0;
};

/// The best shape met while annealing `shape` by local moves. It looks from every vertex and from
/// every `stride`-th scored viewpoint between, so it never overrates a path. The schedule's work
/// counts looks.
Shape improve_shape(const Setting& setting, Shape shape, int stride, const Schedule& schedule,
                    Random random);

}  // namespace ippkit::covering
