#include "report/figures/canvas.hpp"

#include <fmt/core.h>

#include <cmath>

#include "io/errors.hpp"
#include "io/text.hpp"

namespace ippkit::report {
namespace {

/// 1, 2 or 5 times a power of ten, that cuts `span` into at most seven parts.
double round_step(double span) {
  const double least = span / 7;
  const double power = std::pow(10, std::floor(std::log10(least)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= least) {
      return factor * power;
    }
  }
  return 10 * power;
}

}  // namespace

Axis::Axis(double low, double high, double first_pixel, double last_pixel)
    : step_(round_step(high - low > 1e-9 ? high - low : 1)),
      low_(std::floor(low / step_ + 1e-9) * step_),
      high_(std::max(std::ceil(high / step_ - 1e-9) * step_, low_ + step_)),
      first_pixel_(first_pixel),
      last_pixel_(last_pixel) {}

double Axis::pixel(double value) const {
  return std::lerp(first_pixel_, last_pixel_, (value - low_) / (high_ - low_));
}

std::vector<double> Axis::ticks() const {
  std::vector<double> values;
  for (long i = 0; i <= std::lround((high_ - low_) / step_); ++i) {
    values.push_back(low_ + static_cast<double>(i) * step_);
  }
  return values;
}

Canvas::Canvas(std::string_view title) : title_(title) {
  text({kMargin, 24}, shortened(title_, (kWidth - 2 * kMargin) / 1.2),
       R"(font-size="14" font-weight="bold")");
}

void Canvas::text(Point at, std::string_view content, std::string_view style) {
  shapes_ += fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" {}>{}</text>\n", at.x, at.y, style,
                         escape_markup(printable(content)));
}

void Canvas::line(Point from, Point to, std::string_view style) { polyline({from, to}, style); }

void Canvas::polyline(const Path& points, std::string_view style) {
  shapes_ += fmt::format("<polyline {} points=\"", style);
  for (const Point point : points) {
    shapes_ += fmt::format("{:.1f},{:.1f} ", point.x, point.y);
  }
  shapes_ += "\"/>\n";
}

void Canvas::rectangle(Point corner, Point opposite, std::string_view style) {
  shapes_ +=
      fmt::format("<rect x=\"{:.1f}\" y=\"{:.1f}\" width=\"{:.1f}\" height=\"{:.1f}\" {}/>\n",
                  std::min(corner.x, opposite.x), std::min(corner.y, opposite.y),
                  std::abs(opposite.x - corner.x), std::abs(opposite.y - corner.y), style);
}

void Canvas::dot(Point centre, double radius, std::string_view style) {
  shapes_ += fmt::format("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"{}\" {}/>\n", centre.x, centre.y,
                         radius, style);
}

void Canvas::diamond(Point centre) {
  shapes_ += fmt::format("<path d=\"M{:.1f} {:.1f}l5 5l-5 5l-5-5z\" stroke=\"#fff\"/>\n", centre.x,
                         centre.y - 5);
}

void Canvas::x_axis(const Axis& axis, double top, double bottom, std::string_view label) {
  const std::vector<double> ticks = axis.ticks();
  for (const double tick : ticks) {
    line({axis.pixel(tick), top}, {axis.pixel(tick), bottom}, R"(stroke="#e3e6ea")");
    text({axis.pixel(tick), bottom + 16}, fmt::format("{:g}", tick), R"(text-anchor="middle")");
  }
  const double left = axis.pixel(ticks.front());
  const double right = axis.pixel(ticks.back());
  line({left, bottom}, {right, bottom}, R"(stroke="#555")");
  text({(left + right) / 2, bottom + 35}, label, R"(text-anchor="middle")");
}

std::string Canvas::svg(double height) const {
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0:.0f}\" height=\"{1:.0f}\" "
      "viewBox=\"0 0 {0:.0f} {1:.0f}\" font-family=\"sans-serif\" font-size=\"12\" "
      "fill=\"#1c2128\" role=\"img\" aria-label=\"{2}\">\n"
      "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{3}</svg>\n",
      kWidth, height, escape_markup(printable(title_)), shapes_);
}

double label_width(std::string_view label) {
  return kLetterWidth * static_cast<double>(text_width(label));
}

std::string shortened(std::string label, double width) {
  if (label_width(label) <= width) {
    return label;
  }
  const auto inside_letter = [&](std::size_t at) {
    return at < label.size() && (static_cast<unsigned char>(label[at]) & 0xC0U) == 0x80;
  };
  const auto kept = static_cast<std::size_t>(width / label_width("xx")) - 1;
  std::size_t head = kept;
  std::size_t tail = label.size() - kept;
  while (head > 0 && inside_letter(head)) {
    --head;
  }
  while (inside_letter(tail)) {
    ++tail;
  }
  return label.replace(head, tail - head, "\u2026");
}

}  // namespace ippkit::report
