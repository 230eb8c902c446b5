#pragma once

#include "toolbox/route/stop_route.hpp"

namespace ippkit::covering {

/// Draws cells that no stop sees, by their weight.
class UnseenCells {
 public:
  /// Of those in or near `box` that are unseen now.
  UnseenCells(const StopRoute& route, Box box);

  /// One that is still unseen; nothing once there is none.
  std::optional<Cell> draw(Random& random);

 private:
  void gather();

  const StopRoute* route_;
  Box box_;
  std::vector<std::uint32_t> words_;
  std::vector<double> sums_;  // Of the weights up to and including each word.
};

}  // namespace ippkit::covering
