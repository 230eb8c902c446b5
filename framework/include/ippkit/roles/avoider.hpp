#pragma once

#include "ippkit/component.hpp"
#include "ippkit/result.hpp"
#include "ippkit/toolbox/drive_map.hpp"

namespace ippkit {

struct AvoiderInput {
  const DriveMap& map;  ///< May differ from call to call.
  Point from;
  Point to;
};

/// A point-to-point planner: it finds a way round obstacles.
class Avoider : public Component {
 public:
  static constexpr const char* kRole = "avoider";

  /// A path from exactly `from` to exactly `to` whose every leg passes `map.can_drive`, or why
  /// there is none.
  virtual Result<Path> plan(const AvoiderInput& input) = 0;
};

}  // namespace ippkit
