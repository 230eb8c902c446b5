#pragma once

// How good a predictor's probabilities are. docs/methods/predictors.md has the definitions.

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "ippkit/occupancy.hpp"

namespace ippkit {

struct PredictionRules {
  double depth = 5;        ///< Metres beyond the frontiers within which cells are judged.
  double threshold = 0.5;  ///< A cell above this probability counts as predicted free.
};

/// An unknown cell near a frontier, and the truth about it.
struct JudgedCell {
  Cell cell;
  double depth = 0;  ///< Metres, by a way through any unknown cells.
  bool is_free = false;
  /// Free, and within the rules' depth by a way through free cells: not behind a wall.
  bool is_connected = false;
};

/// The cells to judge, which depend on the belief alone. `true_free` is on the belief's lattice.
std::vector<JudgedCell> cells_to_judge(const OccupancyGrid& belief, const CellSet& true_free,
                                       double depth);

/// Probabilities against yes-or-no outcomes. A measure with nothing to go on has no value.
class BinaryForecasts {
 public:
  static constexpr std::size_t kBins = 10;

  /// The forecasts in one tenth of the range from 0 to 1.
  struct Bin {
    std::size_t cells = 0;
    std::size_t positives = 0;
    double probability_sum = 0;
  };

  void add(double probability, bool is_predicted, bool is_positive);
  void add(const BinaryForecasts& other);

  [[nodiscard]] const std::array<Bin, kBins>& bins() const { return bins_; }
  [[nodiscard]] Bin total() const;
  /// Intersection over union of the predicted and the positive cells.
  [[nodiscard]] std::optional<double> iou() const;
  /// The mean squared error.
  [[nodiscard]] std::optional<double> brier() const;
  /// The mean over the cells of their bin's gap between probability and share of positives.
  [[nodiscard]] std::optional<double> calibration_error() const;

 private:
  std::array<Bin, kBins> bins_{};
  std::size_t intersection_ = 0;
  std::size_t union_ = 0;
  double squared_error_ = 0;
};

/// The same forecasts against both readings of "free".
struct FreeSpaceForecasts {
  BinaryForecasts connected;
  BinaryForecasts free;

  void add(const FreeSpaceForecasts& other);
};

/// One predictor's record over any number of beliefs.
struct PredictionScore {
  static constexpr std::size_t kDepthBands = 5;

  /// Equal parts of the rules' depth, each with its far end.
  std::array<FreeSpaceForecasts, kDepthBands> by_depth{};
  std::size_t beliefs = 0;
  double seconds = 0;  ///< In the predictor.

  /// Judges one prediction. Throws std::runtime_error for a value that is no probability.
  void add(std::span<const JudgedCell> cells, const Grid<float>& prediction,
           const PredictionRules& rules);
  void add(const PredictionScore& other);
  [[nodiscard]] FreeSpaceForecasts total() const;
};

}  // namespace ippkit
