#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "ippkit/belief.hpp"
#include "plugin/prediction_trace.hpp"

namespace ippkit {

/// What a component reported under one name. Positions are in the grid frame.
struct TraceLayer {
  enum class Kind { points, path, grid };

  std::string name;
  Kind kind = Kind::points;
  std::vector<Point> points;   ///< For a grid, the centres of the cells to draw.
  std::vector<double> values;  ///< Empty, or one per point.
  double cell_size = 0;        ///< For a grid.
};

struct CellChange {
  Cell cell;  ///< On the true map's lattice; it can lie outside the map.
  Occupancy occupancy = Occupancy::unknown;
};

/// Cells whose predicted probability has come to lie in another of a few ranges.
struct PredictionChange {
  CellRun cells;           ///< On the true map's lattice.
  std::uint8_t level = 0;  ///< 0 up to 0.2, 1 up to 0.4, 2 up to 0.7, and 3 above.
};

/// One step of a replay: what its scan changed, and the layers reported while deciding.
struct TraceFrame {
  Pose pose;
  std::vector<CellChange> changes;
  std::vector<TraceLayer> layers;
  std::vector<PredictionChange> prediction;
};

enum class Tracing {
  off,
  latest,  ///< The last report under each name, for a picture.
  replay,  ///< That, and every step.
};

/// What the components of a run drew.
struct TraceLog {
  std::vector<TraceLayer> latest;
  std::vector<TraceFrame> frames;
};

/// The Trace that keeps what it is told.
class Recorder final : public PredictionTrace {
 public:
  explicit Recorder(Tracing tracing) : tracing_(tracing) {}

  void points(std::string_view name, std::span<const Point> points,
              std::span<const double> values) override;
  void path(std::string_view name, std::span<const Point> path) override;
  void grid(std::string_view name, const Grid<float>& grid) override;
  /// Kept only for a replay, and only for the first predictor that has an opinion.
  void prediction(const Grid<float>& free, Box changed) override;

  /// Opens a step's frame. `offset` takes the belief's cells to the true map's.
  void begin_frame(Pose pose, const Belief& belief, Cell offset);
  /// This, or null when tracing is off: what components are handed.
  Trace* trace() { return tracing_ == Tracing::off ? nullptr : this; }
  [[nodiscard]] const TraceLog& log() const { return log_; }

 private:
  void keep(const TraceLayer& layer);

  Tracing tracing_;
  TraceLog log_;
  std::size_t changes_kept_ = 0;
  Cell offset_;
  const Grid<float>* predicted_ = nullptr;  // Only tells the predictors apart.
  Grid<std::uint8_t> levels_;
};

}  // namespace ippkit
