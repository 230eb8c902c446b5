#pragma once

#include <string>
#include <vector>

#include "ippkit/occupancy.hpp"
#include "report/figures/palette.hpp"
#include "sim/recorder.hpp"

namespace ippkit {

/// What to draw over a map. Positions are in the grid frame; labels are users' text.
struct MapPicture {
  /// More methods' paths than this hide each other, and want panels.
  static constexpr std::size_t kMostPathsOnOneMap = 3;

  struct Line {
    std::string label;
    Path path;
    MethodStyle style{};
  };
  struct Shade {
    std::string label;
    CellSet cells;
  };

  std::string title{};
  std::vector<Line> paths{};
  std::vector<Shade> shades{};
  std::vector<TraceLayer> layers{};
  std::vector<Point> starts{};
  std::string layer_colour{};  ///< For all layers; by default each has its own.
  bool in_panels = false;      ///< A small map for each path, without shades or layers.
};

/// A stand-alone SVG, cropped to what is known of `map`, with a legend and a scale bar.
std::string map_svg(const OccupancyGrid& map, const MapPicture& picture);

}  // namespace ippkit
