#include "report/figures/map_picture.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "io/errors.hpp"
#include "io/files.hpp"
#include "io/text.hpp"
#include "report/figures/canvas.hpp"

namespace ippkit {
namespace {

constexpr std::array kShadeColours{"#f6b8b0", "#bfe0f5", "#f7e9a0"};
constexpr std::array kLayerColours{"#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#7a4fb5"};
constexpr double kLongSide = 640;
constexpr double kMargin = 12;
constexpr double kLineHeight = 18;
// Larger maps are drawn in blocks of cells, to keep the file small.
constexpr int kMostBlocks = 2000;

// Takes the part of the map that is drawn to the picture's pixels.
struct Viewport {
  Lattice lattice;
  Box box;
  double scale = 1;  // Pixels per cell.
  double top = 0;

  [[nodiscard]] Point pixel(Point point) const {
    const Point cells = lattice.to_cells(point);
    return {kMargin + (cells.x - box.min.x) * scale, top + (box.max.y - cells.y) * scale};
  }
  [[nodiscard]] int block() const { return std::max(box.width(), box.height()) / kMostBlocks + 1; }
};

Box known_part(const OccupancyGrid& map) {
  Box box;
  for (const CellSet* cells : {&map.free(), &map.occupied()}) {
    for (const CellRun run : cells->runs()) {
      box = box.joined({{run.begin, run.y}, {run.end, run.y + 1}});
    }
  }
  return box.empty() ? map.box() : box;
}

// The set as rectangles: runs, joined with those of the same columns in the rows above.
std::string cells_shape(const Viewport& view, const CellSet& cells, const char* colour) {
  const int block = view.block();
  CellSet blocks(
      {},
      {{0, 0}, {(view.box.width() + block - 1) / block, (view.box.height() + block - 1) / block}});
  for (const CellRun run : cells.runs()) {
    if (run.y >= view.box.min.y && run.end > view.box.min.x) {
      blocks.insert({(run.y - view.box.min.y) / block, (run.begin - view.box.min.x) / block,
                     (run.end - 1 - view.box.min.x) / block + 1});
    }
  }
  std::vector<Box> rectangles;
  std::map<std::pair<int, int>, std::size_t> latest;
  for (const CellRun run : blocks.runs()) {
    const auto below = latest.find({run.begin, run.end});
    if (below != latest.end() && rectangles[below->second].max.y == run.y) {
      ++rectangles[below->second].max.y;
    } else {
      latest[{run.begin, run.end}] = rectangles.size();
      rectangles.push_back({{run.begin, run.y}, {run.end, run.y + 1}});
    }
  }
  const double size = view.scale * block;
  std::string shape =
      fmt::format(R"svg(<path fill="{}" transform="matrix({:.6f} 0 0 {:.6f} {} {:.3f})" d=")svg",
                  colour, size, -size, kMargin, view.top + view.box.height() * view.scale);
  for (const Box box : rectangles) {
    shape += fmt::format("M{} {}h{}v{}h-{}z", box.min.x, box.min.y, box.width(), box.height(),
                         box.width());
  }
  return shape + "\"/>\n";
}

std::string line_shape(const Viewport& view, const Path& path, const std::string& style) {
  std::string shape = fmt::format(R"(<polyline {} points=")", style);
  std::string previous;
  for (const Point point : path) {
    const Point pixel = view.pixel(point);
    std::string text = fmt::format("{:.1f},{:.1f} ", pixel.x, pixel.y);
    shape += text == previous ? "" : text;
    previous = std::move(text);
  }
  return shape + "\"/>\n";
}

std::string layer_shape(const Viewport& view, const TraceLayer& layer, const char* colour) {
  if (layer.kind == TraceLayer::Kind::path) {
    return line_shape(view, layer.points, MethodStyle{0, colour, "4 3"}.stroke(1.2));
  }
  const auto [low, high] = std::minmax_element(layer.values.begin(), layer.values.end());
  const double side = layer.cell_size / view.lattice.resolution * view.scale;
  std::string shape = fmt::format(R"(<g fill="{}">)", colour);
  for (std::size_t i = 0; i < layer.points.size(); ++i) {
    const Point pixel = view.pixel(layer.points[i]);
    const double share =
        layer.values.empty() || *high == *low ? 1 : (layer.values[i] - *low) / (*high - *low);
    shape += layer.kind == TraceLayer::Kind::grid
                 ? fmt::format(R"(<rect x="{:.1f}" y="{:.1f}" width="{:.2f}" height="{:.2f}")",
                               pixel.x - side / 2, pixel.y - side / 2, side, side)
                 : fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="3")", pixel.x, pixel.y);
    shape += fmt::format(R"( opacity="{:.2f}"/>)", 0.2 + 0.65 * share);
  }
  return shape + "</g>\n";
}

std::string text_shape(Point at, std::string_view text, const char* style = "") {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\"{}>{}</text>\n", at.x, at.y, style,
                     escape_markup(printable(text)));
}

std::string start_shape(Point pixel) {
  return fmt::format(
      "<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"5\" fill=\"#fff\" stroke=\"#000\" "
      "stroke-width=\"2\"/>\n",
      pixel.x, pixel.y);
}

std::string line_symbol(Point at, const MethodStyle& style) {
  return fmt::format("<path d=\"M{:.1f} {:.1f}h24\" {}/>\n", at.x, at.y, style.stroke(3));
}

// Entries flow from left to right under the map, and wrap.
class Legend {
 public:
  Legend(double top, double width) : next_{kMargin, top}, right_(kMargin + width) {}

  // Returns where the entry's symbol begins.
  Point add(std::string_view label, double symbol_width = 14) {
    const double width =
        symbol_width + 20 + report::kLetterWidth * static_cast<double>(label.size());
    if (next_.x > kMargin && next_.x + width > right_) {
      next_ = {kMargin, next_.y + kLineHeight};
    }
    const Point symbol = next_;
    shapes += text_shape({symbol.x + symbol_width + 5, symbol.y + 4}, label);
    next_.x += width;
    return symbol;
  }
  void add_line(std::string_view label, const MethodStyle& style) {
    const std::string before = std::exchange(shapes, "");
    const Point at = add(label, 24);
    shapes = before + style.group(shapes + line_symbol(at, style));
  }
  void add_bar(std::string_view label, const char* colour, double height, double width = 14) {
    const Point at = add(label, width);
    shapes += fmt::format(
        "<rect x=\"{:.1f}\" y=\"{:.1f}\" width=\"{:.1f}\" height=\"{}\" fill=\"{}\"/>\n", at.x,
        at.y - height / 2, width, height, colour);
  }
  [[nodiscard]] double bottom() const { return next_.y + kLineHeight; }

  std::string shapes;

 private:
  Point next_;
  double right_;
};

// 1, 2 or 5 times a power of ten, and no more than `most`.
double round_length(double most) {
  const double power = std::pow(10, std::floor(std::log10(most)));
  return power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
}

void add_start_and_scale(const Viewport& view, const MapPicture& picture, Legend& legend) {
  if (!picture.starts.empty()) {
    const Point at = legend.add("start");
    legend.shapes += start_shape(at + Point{7, 0});
  }
  const double pixels_per_metre = view.scale / view.lattice.resolution;
  const double bar = round_length(kLongSide / 6 / pixels_per_metre);
  legend.add_bar(fmt::format("{:g} m", bar), "#000", 2, bar * pixels_per_metre);
}

// Paths with the same label share a legend entry.
std::string path_shapes(const Viewport& view, const MapPicture& picture, Legend& legend) {
  const bool many = picture.paths.size() > 4;
  std::string shapes;
  std::set<std::string> labels{""};
  for (const MapPicture::Line& line : picture.paths) {
    if (labels.insert(line.label).second) {
      legend.add_line(line.label, line.style);
    }
    shapes += line.style.group(line_shape(
        view, line.path,
        line.style.stroke(many ? 1.3 : 2) + (many ? R"( opacity="0.6")" : R"( opacity="0.9")")));
  }
  return shapes;
}

std::string background_shape(const Viewport& view) {
  return fmt::format(
      "<rect x=\"{}\" y=\"{}\" width=\"{:.2f}\" height=\"{:.2f}\" fill=\"#c9ced4\"/>\n", kMargin,
      view.top, view.box.width() * view.scale, view.box.height() * view.scale);
}

std::string document(const MapPicture& picture, double width, const std::string& body,
                     const Legend& legend) {
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0:.0f}\" height=\"{1:.0f}\" "
      "viewBox=\"0 0 {0:.0f} {1:.0f}\" font-family=\"sans-serif\" font-size=\"12\">\n"
      "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{2}{3}{4}</svg>\n",
      width + 2 * kMargin, legend.bottom(),
      text_shape({kMargin, kMargin + 12}, picture.title, R"( font-size="14" font-weight="bold")"),
      body, legend.shapes);
}

// The map is in the file once, and each panel refers to it.
std::string panels_svg(const OccupancyGrid& map, const MapPicture& picture) {
  constexpr double kWidth = 1100;
  constexpr double kTallestPanel = 420;
  Viewport view{map.lattice(), known_part(map).padded(1)};
  const double aspect = static_cast<double>(view.box.width()) / view.box.height();
  const std::size_t columns = aspect > 2.5 ? 2 : aspect > 1.5 ? 3 : 4;
  const double width = (kWidth + kMargin) / static_cast<double>(columns);
  view.scale = std::min((width - kMargin) / view.box.width(), kTallestPanel / view.box.height());
  view.top = kLineHeight + 4;
  const double height = view.top + view.box.height() * view.scale + 6;

  const std::string shapes = background_shape(view) + cells_shape(view, map.free(), "#fff") +
                             cells_shape(view, map.occupied(), "#2b3038");
  const std::string id = "map-" + fingerprint(picture.title + shapes).substr(0, 12);
  std::string body = fmt::format("<defs><g id=\"{}\">{}</g></defs>\n", id, shapes);
  double top = 0;
  for (std::size_t i = 0; i < picture.paths.size(); ++i) {
    const MapPicture::Line& line = picture.paths[i];
    const std::size_t row = i / columns;
    top = kMargin + kLineHeight + static_cast<double>(row) * height;
    body += line.style.group(fmt::format(
        "<g transform=\"translate({:.1f} {:.1f})\">{}{}"
        "<use xmlns:xlink=\"http://www.w3.org/1999/xlink\" xlink:href=\"#{}\"/>\n{}{}</g>\n",
        static_cast<double>(i % columns) * width, top,
        line_symbol({kMargin, kLineHeight - 6}, line.style),
        text_shape({kMargin + 29, kLineHeight - 2}, report::shortened(line.label, width - 20)), id,
        line_shape(view, line.path, line.style.stroke(1.7)),
        line.path.empty() ? "" : start_shape(view.pixel(line.path.front()))));
  }
  Legend legend(top + height + kMargin, kWidth);
  add_start_and_scale(view, picture, legend);
  return document(picture, kWidth, body, legend);
}

}  // namespace

std::string map_svg(const OccupancyGrid& map, const MapPicture& picture) {
  if (picture.in_panels) {
    return panels_svg(map, picture);
  }
  Viewport view{map.lattice(), known_part(map).padded(1)};
  view.scale = kLongSide / std::max(view.box.width(), view.box.height());
  view.top = kMargin + (picture.title.empty() ? 0 : kLineHeight + 4);
  const Point size{view.box.width() * view.scale, view.box.height() * view.scale};
  const double width = std::max(size.x, 0.75 * kLongSide);
  Legend legend(view.top + size.y + kLineHeight, width);

  std::string body = background_shape(view) + cells_shape(view, map.free(), "#fff");
  const std::string paths = path_shapes(view, picture, legend);
  for (std::size_t i = 0; i < picture.shades.size(); ++i) {
    const char* colour = kShadeColours.at(i % kShadeColours.size());
    body += cells_shape(view, picture.shades[i].cells, colour);
    legend.add_bar(picture.shades[i].label, colour, 12);
  }
  body += cells_shape(view, map.occupied(), "#2b3038");
  // The inner <svg> keeps what is traced beyond the map off the title and the legend.
  body += fmt::format(
      R"(<svg x="{0}" y="{1}" width="{2:.2f}" height="{3:.2f}" viewBox="{0} {1} {2:.2f} {3:.2f}">)",
      kMargin, view.top, size.x, size.y);
  for (std::size_t i = 0; i < picture.layers.size(); ++i) {
    const TraceLayer& layer = picture.layers[i];
    if (!layer.points.empty()) {
      const char* colour = picture.layer_colour.empty() ? kLayerColours.at(i % kLayerColours.size())
                                                        : picture.layer_colour.c_str();
      body += layer_shape(view, layer, colour);
      const bool is_path = layer.kind == TraceLayer::Kind::path;
      legend.add_bar(layer.name, colour, is_path ? 1.5 : 7, is_path ? 14 : 7);
    }
  }
  body += "</svg>\n" + paths;
  for (const Point start : picture.starts) {
    body += start_shape(view.pixel(start));
  }
  add_start_and_scale(view, picture, legend);
  return document(picture, width, body, legend);
}

}  // namespace ippkit
