#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "ippkit/geometry.hpp"
#include "report/figures/palette.hpp"

namespace ippkit::report {

/// Takes values to pixels, over a range that is widened to round numbers.
class Axis {
 public:
  Axis(double low, double high, double first_pixel, double last_pixel);

  [[nodiscard]] double pixel(double value) const;
  [[nodiscard]] std::vector<double> ticks() const;

 private:
  double step_, low_, high_, first_pixel_, last_pixel_;
};

/// A chart's SVG, shape by shape, in pixels with y down. `style` is SVG attributes.
class Canvas {
 public:
  static constexpr double kWidth = 560;
  static constexpr double kMargin = 14;
  static constexpr double kPlotTop = 40;

  explicit Canvas(std::string_view title);

  void text(Point at, std::string_view content, std::string_view style = "");
  void line(Point from, Point to, std::string_view style);
  void polyline(const Path& points, std::string_view style);
  void rectangle(Point corner, Point opposite, std::string_view style);
  void dot(Point centre, double radius, std::string_view style);
  void diamond(Point centre);
  /// What `draw()` adds belongs to the method, and is hidden with it on the page.
  template <class Draw>
  void for_method(const MethodStyle& style, const Draw& draw) {
    std::string before = std::exchange(shapes_, "");
    draw();
    shapes_ = std::move(before) + style.group(shapes_);
  }
  /// Grid lines from `top` to `bottom`, with the ticks' values and `label` under them.
  void x_axis(const Axis& axis, double top, double bottom, std::string_view label);

  [[nodiscard]] std::string svg(double height) const;

 private:
  std::string title_;
  std::string shapes_;
};

/// The pixels of an average letter in the figures' font.
inline constexpr double kLetterWidth = 6.8;

/// About how many pixels a label takes.
double label_width(std::string_view label);
/// `label`, with its middle left out if it is wider than `width`.
std::string shortened(std::string label, double width);

}  // namespace ippkit::report
