#pragma once

// Poses in space, and the tree of frames that a dump of /tf describes.

#include <array>
#include <cmath>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "io/errors.hpp"

namespace ippkit {

using Vector3 = std::array<double, 3>;
using Quaternion = std::array<double, 4>;  ///< x, y, z and w.

/// Whether a sum of squares is 1. The margin lets numbers with two decimals pass; a wider one would
/// take more columns for a rotation that are none.
inline bool is_unit_length(double squares) { return std::abs(squares - 1) < 0.05; }

Vector3 rotated(const Quaternion& turn, const Vector3& vector);

/// A frame's pose in its parent's frame.
struct Transform {
  Vector3 position{};
  std::optional<Quaternion> rotation{};
  std::optional<double> time{};
  int line = 0;
};

class FrameTree {
 public:
  /// Refuses a frame that gets a second parent.
  void add(const std::string& parent, const std::string& child, const Transform& transform,
           const Location& source);

  /// `wanted`, or if that is empty the one frame that is named as a robot's base. Else refuses.
  [[nodiscard]] std::string robot_frame(const std::string& wanted, const Location& source) const;

  struct Track {
    std::string root;
    std::vector<Transform> poses;
  };
  /// The poses of `frame` in the map's frame, or else in the top one, each time that the nearest
  /// link that moves has a row. Other links are interpolated, and held beyond their ends.
  [[nodiscard]] Track track(const std::string& frame, const Location& source) const;

 private:
  struct Link {
    std::string parent;
    std::vector<Transform> transforms;
  };
  std::map<std::string, Link> links_;  // By child.
};

/// Whether a frame is called map or world, in any namespace.
bool is_map_frame(const std::string& frame);

}  // namespace ippkit
