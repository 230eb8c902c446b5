#pragma once

#include <cstddef>

#include "ippkit/component.hpp"
#include "ippkit/known_world.hpp"

namespace ippkit {

struct PlacerInput {
  const KnownWorld& world;
  std::size_t at_least = 0;  ///< Raised by a caller that found the last answer too sparse.
};

/// Viewpoint placement: spreads way-points over a known map so that they see much of it.
class Placer : public Component {
 public:
  static constexpr const char* kRole = "placer";

  /// Points at which the robot fits.
  virtual std::vector<Point> place(const PlacerInput& input) = 0;
};

}  // namespace ippkit
