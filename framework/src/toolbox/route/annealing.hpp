#pragma once

// Simulated annealing. A move that raises the cost by r is kept with probability exp(-r / T), where
// the temperature T falls geometrically from stage to stage. Here that chance is drawn before the
// move, as the largest rise that will be accepted:
//
//     max_rise = -T log(1 - u),   u uniform in [0, 1).
//
// So a move can give up as soon as its length alone exceeds max_rise, before it works out what it
// sees. A max_rise of 0 keeps only gains. Costs and temperatures are in metres.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>

#include "ippkit/random.hpp"

namespace ippkit::covering {

inline constexpr double kEndless = std::numeric_limits<double>::infinity();

struct Cooling {
  double hot = 0;    ///< The first temperature.
  double ratio = 1;  ///< Of the temperature at the end to the first.
  int stages = 0;

  /// A cooling for `work` moves. More stages cool more smoothly, but the caller's work between
  /// two stages recurs more often.
  static Cooling for_work(double work, double hot, double cold) {
    constexpr double kLeastWorkPerStage = 8;
    constexpr double kMostStages = 600;
    return {hot, cold / hot,
            static_cast<int>(std::clamp(work / kLeastWorkPerStage, 1.0, kMostStages))};
  }
};

/// Steps through a cooling:
///
///     for (Annealer annealer(cooling); annealer.next_stage();) {
///       while (work < annealer.due(budget)) work += try_move(annealer.draw_max_rise(random));
///     }
class Annealer {
 public:
  explicit Annealer(const Cooling& cooling) : cooling_(cooling) {}

  /// False once there is none left.
  bool next_stage() {
    if (++stage_ >= cooling_.stages) {
      return false;
    }
    temperature_ = cooling_.hot * std::pow(cooling_.ratio, progress());
    return true;
  }

  /// From 0 at the first stage towards 1.
  [[nodiscard]] double progress() const { return static_cast<double>(stage_) / cooling_.stages; }
  /// How much of an evenly spread budget is to be spent by the end of this stage.
  [[nodiscard]] double due(double budget) const { return budget * (stage_ + 1) / cooling_.stages; }
  double draw_max_rise(Random& random) const {
    return -temperature_ * std::log(1 - random.uniform());
  }

 private:
  Cooling cooling_;
  int stage_ = -1;
  double temperature_ = 0;
};

/// How often a search tries one kind of move.
template <class Move>
struct MoveShare {
  Move move;
  int percent;
};

/// One of the kinds in `mix`, whose shares sum to 100.
template <class Move, std::size_t Count>
Move draw_move(const std::array<MoveShare<Move>, Count>& mix, Random& random) {
  const double drawn = random.uniform();
  int percent = 0;
  for (const MoveShare<Move>& share : mix) {
    percent += share.percent;
    if (drawn < percent / 100.0) {
      return share.move;
    }
  }
  return mix.back().move;
}

}  // namespace ippkit::covering
