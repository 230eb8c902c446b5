#include "report/figures/charts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "report/figures/canvas.hpp"
#include "statistics/descriptive.hpp"

namespace ippkit::report {
namespace {

using statistics::quantile;

constexpr double kRight = Canvas::kWidth - 26;
constexpr double kRowHeight = 24;
constexpr double kWidestLabel = 230;
constexpr double kUnderAxis = 46;
constexpr double kLegendLine = 18;

/// For marks that are too short to show dashes.
std::string stroke(MethodStyle style, double width) {
  style.dashes = "none";
  return style.stroke(width);
}

std::string fill(const MethodStyle& style, double opacity) {
  return fmt::format(R"(fill="{}" fill-opacity="{}")", style.colour, opacity);
}

/// Returns the height of the whole chart.
double draw_legend(Canvas& canvas, const std::vector<Curve>& curves, double top) {
  Point at{Canvas::kMargin, top + 12};
  for (const Curve& curve : curves) {
    const std::string label = shortened(curve.label, kRight - 60);
    const double width = 48 + label_width(label);
    if (at.x > Canvas::kMargin && at.x + width > Canvas::kWidth) {
      at = {Canvas::kMargin, at.y + kLegendLine};
    }
    canvas.for_method(curve.style, [&] {
      canvas.line(at, at + Point{26, 0}, curve.style.stroke(2));
      canvas.text(at + Point{31, 4}, label);
    });
    at.x += width;
  }
  return at.y + kLegendLine;
}

double row_centre(std::size_t row) {
  return Canvas::kPlotTop + (static_cast<double>(row) + 0.5) * kRowHeight;
}

double rows_bottom(std::size_t rows) { return row_centre(rows) - kRowHeight / 2 + 4; }

/// Draws the rows' labels and the axis beside them.
template <class Chart>
Axis draw_rows(Canvas& canvas, const Chart& chart, double low, double high) {
  double widest = 0;
  for (const auto& row : chart.rows) {
    widest = std::max(widest, std::min(label_width(row.label), kWidestLabel));
  }
  const double left = Canvas::kMargin + widest + 12;
  const Axis axis(low, high, left, kRight);
  canvas.x_axis(axis, Canvas::kPlotTop, rows_bottom(chart.rows.size()), chart.x_label);
  for (std::size_t i = 0; i < chart.rows.size(); ++i) {
    canvas.for_method(chart.rows[i].style, [&] {
      canvas.text({left - 10, row_centre(i) + 4}, shortened(chart.rows[i].label, kWidestLabel),
                  R"(text-anchor="end")");
    });
  }
  return axis;
}

void draw_box(Canvas& canvas, const Axis& axis, BoxChart::Row row, double y) {
  std::ranges::sort(row.values);
  const auto at = [&](double value, double down = 0) { return Point{axis.pixel(value), y + down}; };
  const auto [first, lower, middle, upper, last] = statistics::box_plot(row.values);
  const std::string thin = stroke(row.style, 1.2);
  canvas.polyline({at(first, -4), at(first, 4), at(first), at(lower)}, thin);
  canvas.polyline({at(last, -4), at(last, 4), at(last), at(upper)}, thin);
  canvas.rectangle(at(lower, -8), at(upper, 8), fill(row.style, 0.25));
  canvas.rectangle(at(lower, -8), at(upper, 8), thin);
  canvas.line(at(middle, -8), at(middle, 8), stroke(row.style, 2.5));
  double drawn = -1;
  for (const double value : row.values) {
    if ((value < first || value > last) && at(value).x >= drawn + 1) {
      drawn = at(value).x;
      canvas.dot(at(value), 2.2, fill(row.style, 0.6));
    }
  }
}

void draw_interval(Canvas& canvas, const Axis& axis, const IntervalChart::Row& row, double y) {
  const auto at = [&](double value, double down = 0) { return Point{axis.pixel(value), y + down}; };
  if (row.floor) {
    canvas.rectangle(at(*row.floor, -8), at(row.estimate.mean, 8), fill(row.style, 0.2));
  }
  if (row.estimate.interval) {
    const auto [low, high] = *row.estimate.interval;
    canvas.polyline({at(low, -5), at(low, 5), at(low), at(high), at(high, -5), at(high, 5)},
                    stroke(row.style, 1.6));
  }
  if (row.estimate.units > 0) {
    canvas.dot(at(row.estimate.mean), 4, fill(row.style, 1));
  }
}

}  // namespace

std::vector<Curve::Sample> median_with_spread(const std::vector<double>& x,
                                              const std::vector<std::vector<double>>& runs) {
  std::vector<Curve::Sample> samples;
  for (std::size_t i = 0; i < x.size(); ++i) {
    std::vector<double> values;
    for (const std::vector<double>& run : runs) {
      if (!std::isnan(run[i])) {
        values.push_back(run[i]);
      }
    }
    std::ranges::sort(values);
    if (!values.empty()) {
      samples.push_back(
          {x[i], quantile(values, 0.5), quantile(values, 0.1), quantile(values, 0.9)});
    }
  }
  return samples;
}

std::string LineChart::svg() const {
  constexpr double kLeft = 62;
  constexpr double kBottom = 290;
  Point most;
  for (const Curve& curve : curves) {
    for (const Curve::Sample& sample : curve.samples) {
      most = {std::max(most.x, sample.x), std::max(most.y, sample.high)};
    }
  }
  Canvas canvas(title);
  const Axis x(0, most.x, kLeft, kRight);
  const Axis y(0, most.y, kBottom, Canvas::kPlotTop);
  for (const double tick : y.ticks()) {
    canvas.line({kLeft, y.pixel(tick)}, {kRight, y.pixel(tick)}, R"(stroke="#e3e6ea")");
    canvas.text({kLeft - 7, y.pixel(tick) + 4}, fmt::format("{:g}", tick), R"(text-anchor="end")");
  }
  canvas.x_axis(x, Canvas::kPlotTop, kBottom, x_label);
  canvas.text({-(Canvas::kPlotTop + kBottom) / 2, 20}, y_label,
              R"svg(text-anchor="middle" transform="rotate(-90)")svg");
  for (const Curve& curve : curves) {
    Path band;
    for (const Curve::Sample& sample : curve.samples) {
      band.insert(band.begin(), {x.pixel(sample.x), y.pixel(sample.low)});
      band.push_back({x.pixel(sample.x), y.pixel(sample.high)});
    }
    if (shows_bands()) {
      canvas.for_method(curve.style, [&] { canvas.polyline(band, fill(curve.style, 0.16)); });
    }
  }
  for (const Curve& curve : curves) {
    Path line;
    for (const Curve::Sample& sample : curve.samples) {
      line.push_back({x.pixel(sample.x), y.pixel(sample.y)});
    }
    canvas.for_method(curve.style, [&] { canvas.polyline(line, curve.style.stroke(2)); });
  }
  return canvas.svg(draw_legend(canvas, curves, kBottom + kUnderAxis));
}

std::string BoxChart::svg() const {
  double high = 0;
  for (const Row& row : rows) {
    high = std::max(
        {high, row.mark.value_or(0), row.values.empty() ? 0 : std::ranges::max(row.values)});
  }
  Canvas canvas(title);
  const Axis axis = draw_rows(canvas, *this, 0, high);
  double bottom = rows_bottom(rows.size()) + kUnderAxis;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    canvas.for_method(rows[i].style, [&] {
      if (!rows[i].values.empty()) {
        draw_box(canvas, axis, rows[i], row_centre(i));
      }
      if (rows[i].mark) {
        canvas.diamond({axis.pixel(*rows[i].mark), row_centre(i)});
      }
    });
  }
  if (std::ranges::any_of(rows, [](const Row& row) { return row.mark.has_value(); })) {
    canvas.diamond({Canvas::kMargin + 5, bottom + 8});
    canvas.text({Canvas::kMargin + 16, bottom + 12}, shortened(mark_label, kRight - 30));
    bottom += kLegendLine + 6;
  }
  return canvas.svg(bottom);
}

std::string IntervalChart::svg() const {
  std::vector<double> ends;
  for (const Row& row : rows) {
    if (const double mean = row.estimate.mean; row.estimate.units > 0) {
      const auto [low, high] = row.estimate.interval.value_or(statistics::Interval{mean, mean});
      ends.insert(ends.end(), {low, high, row.floor.value_or(mean)});
    }
  }
  const auto [low, high] = std::ranges::minmax(ends.empty() ? std::vector{0.0} : ends);
  Canvas canvas(title);
  const Axis axis = draw_rows(canvas, *this, 0.95 * low, high);
  double bottom = rows_bottom(rows.size()) + kUnderAxis;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    canvas.for_method(rows[i].style, [&] { draw_interval(canvas, axis, rows[i], row_centre(i)); });
  }
  if (std::ranges::any_of(rows, [](const Row& row) { return row.floor.has_value(); })) {
    canvas.rectangle({Canvas::kMargin, bottom + 2}, {Canvas::kMargin + 18, bottom + 14},
                     R"(fill-opacity="0.2")");
    canvas.text({Canvas::kMargin + 24, bottom + 12}, floor_label);
    bottom += kLegendLine + 6;
  }
  return canvas.svg(bottom);
}

}  // namespace ippkit::report
