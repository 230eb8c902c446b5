#pragma once

#include "toolbox/route/miss_cost.hpp"
#include "toolbox/route/views.hpp"

namespace ippkit::covering {

/// All that the shape searches on one problem share.
struct ShapeContext {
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
/// every `stride`-th scored viewpoint between, so it never overrates a path. `work` counts looks.
Shape improve_shape(const ShapeContext& context, Shape shape, int stride, double work,
                    const Cooling& cooling, Random random);

}  // namespace ippkit::covering
