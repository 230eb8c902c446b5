#pragma once

#include "ippkit/trace.hpp"

namespace ippkit {

/// A Trace that is also shown what every predictor answers, so that no user of one has to draw it.
class PredictionTrace : public Trace {
 public:
  /// The grid and the box of a call to Predictor::predict.
  virtual void prediction(const Grid<float>& free, Box changed) = 0;
};

}  // namespace ippkit
