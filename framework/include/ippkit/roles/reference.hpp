#pragma once

#include <optional>
#include <span>

#include "ippkit/component.hpp"
#include "ippkit/known_world.hpp"
#include "ippkit/result.hpp"

namespace ippkit {

struct ReferenceInput {
  const KnownWorld& world;
  /// Empty, or a collision-free path from the start that reaches the coverage. A reference that
  /// can improve on a given path should return one that is no longer.
  std::span<const Point> path_to_beat{};
};

struct Route {
  Path path;                            ///< Begins at the start, and is scored as it is.
  std::optional<double> lower_bound{};  ///< Metres. No path reaches the coverage in less.
};

/// Plans a covering route with the map known: the route that explorers are measured against.
class Reference : public Component {
 public:
  static constexpr const char* kRole = "reference";

  virtual Result<Route> plan(const ReferenceInput& input) = 0;
};

}  // namespace ippkit
