#pragma once

#include "spanner.hpp"

namespace ippkit::watchman {

/// A node at which a walk may serve a witness, for a charge.
struct Sink {
  int node = 0;
  float missed = 0;  ///< The cells that the walk is charged for.
  float rebate = 0;  ///< The length that it gets back for its detour to the node.

  [[nodiscard]] double charge(double price) const { return price * missed - rebate; }
};

/// A witness's claim on the edges: each counts by the difference in height between its ends.
struct Moat {
  std::vector<Sink> sinks;
  std::vector<std::pair<int, float>> heights;  ///< By node, each once. All others are at 0.
};

struct Certificate {
  double cost = 0;
  std::vector<double> parts;  ///< What each moat adds to the cost.
};

/// A cost that no walk from node 0 undercuts if it passes a sink of each moat: its length, plus the
/// charges at those sinks. This holds for any heights, so it does not rely on how they were found.
Certificate certify(const Spanner& graph, std::span<const Moat> moats, double price);

}  // namespace ippkit::watchman
