#pragma once

#include <cstddef>

#include "ippkit/geometry.hpp"

namespace ippkit {

/// Tells a robot that is getting nowhere from one on a long way back. Progress is seeing a new
/// target cell, or sending a beam through a new cell.
class StallWatch {
 public:
  /// `patience` is in steps. A robot that keeps within `radius` metres of a spot is not travelling.
  StallWatch(std::size_t patience, double radius) : patience_(patience), radius_(radius) {}

  /// Call once a step, with a count of all progress so far. True once the robot has stalled.
  bool stalled(Point position, std::size_t achieved) {
    ++step_;
    const bool progressed = achieved > achieved_;
    if (progressed) {
      achieved_ = achieved;
      progress_step_ = step_;
    }
    if (progressed || distance(position, anchor_) > radius_) {
      anchor_ = position;
      anchor_step_ = step_;
    }
    // Retracing its whole path takes as many steps as it has made, so twice that is ample.
    return step_ - anchor_step_ >= patience_ ||
           step_ - progress_step_ >= patience_ + 2 * progress_step_;
  }

 private:
  std::size_t patience_;
  double radius_;
  std::size_t step_ = 0;
  std::size_t achieved_ = 0;
  std::size_t progress_step_ = 0;
  std::size_t anchor_step_ = 0;
  Point anchor_;
};

}  // namespace ippkit
