#include "score/prediction_score.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "ippkit/toolbox/beyond_frontiers.hpp"

namespace ippkit {
namespace {

std::optional<double> ratio(double part, std::size_t whole) {
  return whole == 0 ? std::nullopt : std::optional(part / static_cast<double>(whole));
}

void add_to(BinaryForecasts::Bin& bin, const BinaryForecasts::Bin& more) {
  bin.cells += more.cells;
  bin.positives += more.positives;
  bin.probability_sum += more.probability_sum;
}

}  // namespace

std::vector<JudgedCell> cells_to_judge(const OccupancyGrid& belief, const CellSet& true_free,
                                       double depth) {
  const Box window =
      belief.box().padded(static_cast<int>(std::ceil(depth / belief.lattice().resolution)));
  CellSet connected(belief.lattice(), window);
  for (const CellDepth& found : beyond_frontiers(belief, window, depth, &true_free)) {
    connected.set(found.cell, true);
  }
  std::vector<JudgedCell> cells;
  for (const auto& [cell, metres] : beyond_frontiers(belief, window, depth)) {
    cells.push_back({cell, metres, true_free.contains(cell), connected.contains(cell)});
  }
  return cells;
}

void BinaryForecasts::add(double probability, bool is_predicted, bool is_positive) {
  add_to(bins_.at(std::min(static_cast<std::size_t>(probability * kBins), kBins - 1)),
         {1, is_positive ? 1U : 0U, probability});
  intersection_ += is_predicted && is_positive ? 1 : 0;
  union_ += is_predicted || is_positive ? 1 : 0;
  const double error = probability - (is_positive ? 1 : 0);
  squared_error_ += error * error;
}

void BinaryForecasts::add(const BinaryForecasts& other) {
  for (std::size_t i = 0; i < kBins; ++i) {
    add_to(bins_.at(i), other.bins_.at(i));
  }
  intersection_ += other.intersection_;
  union_ += other.union_;
  squared_error_ += other.squared_error_;
}

BinaryForecasts::Bin BinaryForecasts::total() const {
  Bin sum;
  for (const Bin& bin : bins_) {
    add_to(sum, bin);
  }
  return sum;
}

std::optional<double> BinaryForecasts::iou() const {
  return ratio(static_cast<double>(intersection_), union_);
}

std::optional<double> BinaryForecasts::brier() const {
  return ratio(squared_error_, total().cells);
}

std::optional<double> BinaryForecasts::calibration_error() const {
  double gaps = 0;
  for (const Bin& bin : bins_) {
    gaps += std::abs(bin.probability_sum - static_cast<double>(bin.positives));
  }
  return ratio(gaps, total().cells);
}

void FreeSpaceForecasts::add(const FreeSpaceForecasts& other) {
  connected.add(other.connected);
  free.add(other.free);
}

void PredictionScore::add(std::span<const JudgedCell> cells, const Grid<float>& prediction,
                          const PredictionRules& rules) {
  constexpr double kRounding = 1e-9;
  ++beliefs;
  for (const JudgedCell& judged : cells) {
    const float probability = prediction.at(judged.cell);
    if (!(probability >= 0 && probability <= 1)) {
      throw std::runtime_error(fmt::format("the probability {} is not from 0 to 1", probability));
    }
    const auto band = static_cast<std::size_t>(
        std::max(judged.depth / rules.depth * kDepthBands - kRounding, 0.0));
    FreeSpaceForecasts& forecasts = by_depth.at(std::min(band, kDepthBands - 1));
    const bool is_predicted = probability > static_cast<float>(rules.threshold);
    forecasts.connected.add(probability, is_predicted, judged.is_connected);
    forecasts.free.add(probability, is_predicted, judged.is_free);
  }
}

void PredictionScore::add(const PredictionScore& other) {
  for (std::size_t i = 0; i < kDepthBands; ++i) {
    by_depth.at(i).add(other.by_depth.at(i));
  }
  beliefs += other.beliefs;
  seconds += other.seconds;
}

FreeSpaceForecasts PredictionScore::total() const {
  FreeSpaceForecasts sum;
  for (const FreeSpaceForecasts& band : by_depth) {
    sum.add(band);
  }
  return sum;
}

}  // namespace ippkit
