#pragma once

#include "ippkit/belief.hpp"
#include "ippkit/component.hpp"
#include "ippkit/scan.hpp"

namespace ippkit {

struct PredictorInput {
  const Belief& belief;  ///< The same object at every call, so work can follow what changed.
  Pose pose;
  RobotSpec robot;
};

/// Guesses the map beyond the frontiers.
class Predictor : public Component {
 public:
  static constexpr const char* kRole = "predictor";

  /// Brings `free` up to date: for each unknown cell, the probability that it is free. Values at
  /// known cells mean nothing. `free` is the same grid at every call, on the belief's lattice. It
  /// starts empty, with background 0, and the predictor grows it as far as it has an opinion.
  /// Returns a box outside which no value changed. Calls may be any number of steps apart.
  virtual Box predict(const PredictorInput& input, Grid<float>& free) = 0;

  /// How many metres beyond the frontiers it guesses, as of the last predict().
  /// Infinity says that the guess is of the whole map.
  [[nodiscard]] virtual double depth() const { return 5; }
};

}  // namespace ippkit
