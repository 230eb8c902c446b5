#pragma once

#include <vector>

#include "ippkit/random.hpp"

namespace ippkit::covering {

/// An open tour through pieces of route, each of which may be driven either way. Piece p has the
/// ends 2p and 2p + 1. Piece 0 is the start, and stays first.
struct PieceProblem {
  struct Piece {
    float length = 0;
    float delay_rate = 0;  ///< The charge for each metre driven before it.
  };

  std::vector<Piece> pieces;
  /// What a piece's own stops are charged, for each end at which it may be entered.
  std::vector<float> delays;
  std::vector<float> metres;  ///< Between each two ends, row by row.

  [[nodiscard]] float between(int a, int b) const { return metres[a * delays.size() + b]; }
};

/// The end at which each piece is entered, in the order driven.
using PieceOrder = std::vector<int>;

/// Length and charges.
double cost_of(const PieceProblem& problem, const PieceOrder& order);

/// The best order met while annealing `order`, from the temperature `hot`, in metres.
PieceOrder improve_order(const PieceProblem& problem, PieceOrder order, int moves, double hot,
                         Random& random);

}  // namespace ippkit::covering
