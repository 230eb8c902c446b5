#include "sim/recorder.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

namespace ippkit {
namespace {

void replace_or_add(std::vector<TraceLayer>& layers, const TraceLayer& layer) {
  const auto old = std::ranges::find(layers, layer.name, &TraceLayer::name);
  if (old == layers.end()) {
    layers.push_back(layer);
  } else {
    *old = layer;
  }
}

// What cannot be drawn is left out.
TraceLayer finite_layer(std::string_view name, TraceLayer::Kind kind, std::span<const Point> points,
                        std::span<const double> values) {
  if (!values.empty() && values.size() != points.size()) {
    throw std::invalid_argument("a trace was given points and values that differ in number");
  }
  TraceLayer layer{std::string(name), kind, {}, {}};
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (std::isfinite(norm(points[i])) && (values.empty() || std::isfinite(values[i]))) {
      layer.points.push_back(points[i]);
      if (!values.empty()) {
        layer.values.push_back(values[i]);
      }
    }
  }
  return layer;
}

std::uint8_t level_of(float probability) {
  return probability > 0.7F ? 3 : probability > 0.4F ? 2 : probability > 0.2F ? 1 : 0;
}

}  // namespace

void Recorder::points(std::string_view name, std::span<const Point> points,
                      std::span<const double> values) {
  keep(finite_layer(name, TraceLayer::Kind::points, points, values));
}

void Recorder::path(std::string_view name, std::span<const Point> path) {
  keep(finite_layer(name, TraceLayer::Kind::path, path, {}));
}

void Recorder::grid(std::string_view name, const Grid<float>& grid) {
  TraceLayer layer{std::string(name), TraceLayer::Kind::grid, {}, {}, grid.lattice().resolution};
  for (int y = grid.box().min.y; y < grid.box().max.y; ++y) {
    for (int x = grid.box().min.x; x < grid.box().max.x; ++x) {
      if (const float value = grid[{x, y}]; value != 0 && std::isfinite(value)) {
        layer.points.push_back(grid.lattice().centre({x, y}));
        layer.values.push_back(value);
      }
    }
  }
  keep(layer);
}

void Recorder::prediction(const Grid<float>& free, Box changed) {
  changed = changed.clipped(free.box());
  if (log_.frames.empty() || changed.empty() || (predicted_ != nullptr && predicted_ != &free)) {
    return;
  }
  predicted_ = &free;
  levels_.grow(free.box());
  std::vector<PredictionChange>& changes = log_.frames.back().prediction;
  for (int y = changed.min.y; y < changed.max.y; ++y) {
    for (int x = changed.min.x; x < changed.max.x;) {
      const int begin = x++;
      const std::uint8_t level = level_of(free[{begin, y}]);
      if (std::exchange(levels_[{begin, y}], level) == level) {
        continue;
      }
      for (; x < changed.max.x && level_of(free[{x, y}]) == level; ++x) {
        levels_[{x, y}] = level;
      }
      changes.push_back({{y + offset_.y, begin + offset_.x, x + offset_.x}, level});
    }
  }
}

void Recorder::begin_frame(Pose pose, const Belief& belief, Cell offset) {
  if (tracing_ != Tracing::replay) {
    return;
  }
  TraceFrame& frame = log_.frames.emplace_back();
  frame.pose = pose;
  offset_ = offset;
  for (const Cell cell : belief.changes().subspan(changes_kept_)) {
    frame.changes.push_back({cell + offset, belief.map().at(cell)});
  }
  changes_kept_ = belief.changes().size();
}

void Recorder::keep(const TraceLayer& layer) {
  replace_or_add(log_.latest, layer);
  if (!log_.frames.empty()) {
    replace_or_add(log_.frames.back().layers, layer);
  }
}

}  // namespace ippkit
