#include "study/store/replay.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "io/errors.hpp"

namespace ippkit::study {
namespace {

// These keep a replay at about a megabyte, so that a page can hold several, at the cost of detail
// on large maps and long runs.
constexpr int kMostPixels = 480;
constexpr std::size_t kMostFrames = 256;
constexpr std::size_t kMostLayerPoints = 600;
constexpr std::size_t kMostPathPoints = 8000;
constexpr std::size_t kMostBytes = 1U << 20U;

/// A JSON array that is built element by element.
class List {
 public:
  void add(std::string_view element) { text_.append(text_.empty() ? "" : ",").append(element); }
  [[nodiscard]] std::string text() const { return "[" + text_ + "]"; }

 private:
  std::string text_;
};

/// The part of the map that is shown, in square blocks of cells.
struct ShownArea {
  Lattice lattice;
  Box cells;
  int block = 1;

  explicit ShownArea(const Scenario& scenario) : lattice(scenario.map.grid.lattice()) {
    for (const CellRun run : scenario.world.targets.runs()) {
      cells = cells.joined({{run.begin, run.y}, {run.end, run.y + 1}});
    }
    cells = cells.padded(2);
    block = (std::max(cells.width(), cells.height()) + kMostPixels - 1) / kMostPixels;
  }
  [[nodiscard]] Cell pixel(Cell cell) const {
    return {(cell.x - cells.min.x) / block, (cell.y - cells.min.y) / block};
  }
  [[nodiscard]] Box pixels() const { return {{0, 0}, pixel(cells.max - Cell{1, 1}) + Cell{1, 1}}; }
  [[nodiscard]] double pixels_in(double metres) const {
    return metres / lattice.resolution / block;
  }
  [[nodiscard]] std::string text(Point point) const {
    const Point at = lattice.to_cells(point);
    return fmt::format("{:.4g},{:.4g}", (at.x - cells.min.x) / block, (at.y - cells.min.y) / block);
  }
};

/// A map in pixels. A pixel with any occupied cell is occupied.
class PixelMap {
 public:
  explicit PixelMap(const ShownArea& view)
      : view_(&view), cells_(view.lattice, view.cells), pixels_({}, view.pixels()) {}

  void set(Cell cell, Occupancy occupancy) {
    if (view_->cells.contains(cell)) {
      Pixel& pixel = pixels_[view_->pixel(cell)];
      --pixel.counts.at(static_cast<std::size_t>(cells_.at(cell)));
      ++pixel.counts.at(static_cast<std::size_t>(occupancy));
      cells_.set(cell, occupancy);
    }
  }

  /// A pixel shows the prediction for the cell in its middle.
  void set(const PredictionChange& change) {
    const Box cells = view_->cells;
    const auto is_middle = [&](int index) { return index % view_->block == view_->block / 2; };
    const int y = change.cells.y;
    for (int x = change.cells.begin; x < change.cells.end; ++x) {
      if (cells.contains({x, y}) && is_middle(x - cells.min.x) && is_middle(y - cells.min.y)) {
        pixels_[view_->pixel({x, y})].predicted = change.level;
      }
    }
  }

  /// The runs of pixels that differ from the last call's.
  std::string changes() {
    List runs;
    const Box box = pixels_.box();
    for (int y = 0; y < box.max.y; ++y) {
      for (int x = 0; x < box.max.x; ++x) {
        const int begin = x;
        const int state = pixels_[{x, y}].state();
        if (pixels_[{x, y}].shown == state) {
          continue;
        }
        for (; x < box.max.x && pixels_[{x, y}].state() == state; ++x) {
          pixels_[{x, y}].shown = state;
        }
        runs.add(fmt::format("{},{},{},{}", y, begin, x-- - begin, state));
      }
    }
    return runs.text();
  }

 private:
  struct Pixel {
    std::array<int, 3> counts{};  // By Occupancy.
    int shown = 0;
    int predicted = 0;  // A PredictionChange's level.
    [[nodiscard]] int state() const {
      return counts[1] > 0 ? 2 : counts[0] > 0 ? 1 : predicted > 0 ? 2 + predicted : 0;
    }
  };

  const ShownArea* view_;
  OccupancyGrid cells_;
  Grid<Pixel> pixels_;
};

/// The points that are drawn: those of the highest values, or an even share.
std::vector<std::size_t> drawn_points(const TraceLayer& layer) {
  std::vector<std::size_t> order(layer.points.size());
  std::iota(order.begin(), order.end(), 0);
  if (order.size() <= kMostLayerPoints) {
    return order;
  }
  if (layer.values.empty()) {
    for (std::size_t i = 0; i < kMostLayerPoints; ++i) {
      order[i] = i * (order.size() - 1) / (kMostLayerPoints - 1);
    }
  } else {
    std::ranges::stable_sort(order, std::greater{}, [&](std::size_t i) { return layer.values[i]; });
  }
  order.resize(kMostLayerPoints);
  return order;
}

std::string layer_json(const ShownArea& view, const TraceLayer& layer) {
  constexpr std::array kKinds{"points", "path", "grid"};
  const auto [low, high] = std::minmax_element(layer.values.begin(), layer.values.end());
  List points;
  List shades;
  for (const std::size_t i : drawn_points(layer)) {
    points.add(view.text(layer.points[i]));
    if (!layer.values.empty()) {
      const double share = (layer.values[i] - *low) / (*high - *low);
      shades.add(fmt::format("{:.0f}", std::isfinite(share) ? 9 * share : 9));
    }
  }
  return fmt::format(R"({{"name":{},"kind":"{}","size":{:.4g},"points":{},"shades":{}}})",
                     json_text(ConfigNode::string(printable(layer.name))),
                     kKinds.at(static_cast<std::size_t>(layer.kind)),
                     view.pixels_in(layer.cell_size), points.text(), shades.text());
}

std::string frames_json(const ShownArea& view, const RunResult& result, std::size_t steps_per_frame,
                        std::size_t path_stride) {
  const std::vector<TraceFrame>& steps = result.trace_log.frames;
  PixelMap belief(view);
  std::map<std::string, const TraceLayer*> reported;
  List frames;
  for (std::size_t step = 0; step < steps.size(); ++step) {
    for (const CellChange& change : steps[step].changes) {
      belief.set(change.cell, change.occupancy);
    }
    for (const PredictionChange& change : steps[step].prediction) {
      belief.set(change);
    }
    for (const TraceLayer& layer : steps[step].layers) {
      reported[layer.name] = &layer;
    }
    if (step % steps_per_frame != 0 && step + 1 < steps.size()) {
      continue;
    }
    List layers;
    for (const auto& [name, layer] : reported) {
      layers.add(layer_json(view, *layer));
    }
    reported.clear();
    const Progress totals =
        step > 0 && step <= result.progress.size() ? result.progress[step - 1] : Progress{};
    const std::size_t vertices =
        std::ranges::upper_bound(result.path_step, step) - result.path_step.begin();
    frames.add(fmt::format(
        R"({{"step":{},"distance":{:.1f},"coverage":{:.3f},"pose":[{},{:.2f}],"vertices":{},)"
        R"("cells":{},"layers":{}}})",
        step, totals.distance, totals.coverage, view.text(steps[step].pose.position),
        steps[step].pose.heading, (vertices + path_stride - 1) / path_stride, belief.changes(),
        layers.text()));
  }
  return frames.text();
}

}  // namespace

std::string replay_json(const RunResult& result, const Scenario& scenario) {
  const std::size_t steps = result.trace_log.frames.size();
  if (steps == 0) {
    return "";
  }
  const ShownArea view(scenario);
  PixelMap truth(view);
  for (int y = view.cells.min.y; y < view.cells.max.y; ++y) {
    for (int x = view.cells.min.x; x < view.cells.max.x; ++x) {
      truth.set({x, y}, scenario.map.grid.at({x, y}));
    }
  }
  const std::size_t path_stride = result.path.size() / kMostPathPoints + 1;
  List path;
  for (std::size_t i = 0; i < result.path.size(); i += path_stride) {
    path.add(view.text(result.path[i]));
  }
  std::size_t steps_per_frame = steps / kMostFrames + 1;
  std::string frames = frames_json(view, result, steps_per_frame, path_stride);
  while (frames.size() > kMostBytes && steps_per_frame < steps) {
    steps_per_frame *= frames.size() / kMostBytes + 1;
    frames = frames_json(view, result, steps_per_frame, path_stride);
  }
  return fmt::format(R"({{"format":{},"width":{},"height":{},"range":{:.4g},"radius":{:.4g},)"
                     R"("field_of_view":{:.4g},"truth":{},"path":{},"frames":{}}})",
                     kReplayFormat, view.pixels().width(), view.pixels().height(),
                     view.pixels_in(scenario.sensor.range), view.pixels_in(scenario.robot.radius),
                     scenario.sensor.field_of_view, truth.changes(), path.text(), frames);
}

}  // namespace ippkit::study
