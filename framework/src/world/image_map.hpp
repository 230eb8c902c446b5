#pragma once

#include <string>
#include <string_view>

#include "io/config_node.hpp"
#include "ippkit/occupancy.hpp"

namespace ippkit {

/// How greys become cells, in the terms of a ROS map's YAML.
struct GreyRule {
  enum class Mode { trinary, scale, raw };

  Mode mode = Mode::trinary;
  double free_thresh = 0.196;
  double occupied_thresh = 0.65;
  bool negate = false;
  /// In an image from a ROS map saver, even if it was edited, the saver's
  /// grey is unknown and never free.
  bool trust_saver_grey = true;
  /// Nobody chose `free_thresh` for this image, so a large grey area may well be its floor.
  bool is_guess = false;

  /// Takes `free_thresh`, `occupied_thresh` and `negate` from `keys`, as far as it has them.
  void read(const ConfigNode& keys);
};

/// Whether `bytes` begin as an image of a format that parse_image reads.
bool is_image(std::string_view bytes);

/// The cells of a PGM, PBM, PPM, PNG, BMP or JPEG image. Warns where the rule fits it badly.
OccupancyGrid parse_image(std::string_view bytes, const GreyRule& rule, Lattice lattice,
                          const Location& source);

/// A PGM image in a ROS map saver's colours.
std::string pgm_bytes(const OccupancyGrid& grid);

}  // namespace ippkit
