// Annealing with 2-opt and or-opt moves, which join a piece to one of its nearest neighbours. In a
// building many orders are equally long, and drifting among them is what lets the tour change the
// wing in which it ends.
//
// The cost is the length plus, for each piece, its delay rate times the metres driven before it. A
// move joins at most three stretches of the present order, and prefix sums give the cost of each in
// constant time, forwards or backwards.

#include "toolbox/route/piece_order.hpp"

#include <algorithm>
#include <array>

#include "toolbox/route/annealing.hpp"

namespace ippkit::covering {
namespace {

// A move joins a piece to one of this many nearest, or with this chance to any. Near ones pay more
// often, but only the others reach every order.
constexpr std::size_t kNeighbourCount = 8;
constexpr double kAnyPartnerChance = 0.15;
// The share of 2-opt moves, which undo crossings. The rest are or-opt moves, which carry a stretch
// elsewhere.
constexpr double kReversalChance = 0.35;
// The tour is open, so some moves work on its end: these shares of the 2-opt moves turn the whole
// tail round, and of the or-opt moves carry their stretch to the end. More change where the tour
// ends more often, and leave fewer moves for the rest.
constexpr double kReverseTailChance = 0.15;
constexpr double kToEndChance = 0.12;
// What an or-opt move carries: the whole tail, all up to a neighbour of the piece before, or up to
// three pieces. Long stretches move whole wings, and short ones single rooms.
enum class Carried { tail, up_to_neighbour, few };
constexpr std::array<MoveShare<Carried>, 3> kCarried{
    {{Carried::tail, 12}, {Carried::up_to_neighbour, 38}, {Carried::few, 50}}};
// The share of or-opt moves that also turn round the stretch that they pass. More reach further
// orders in one move, and leave fewer plain moves.
constexpr double kTurnPassedChance = 0.2;
// The first temperature over the last. More ends nearer a local optimum, and drifts for less long.
constexpr double kHotOverCold = 20;

class OrderSearch {
 public:
  OrderSearch(const PieceProblem& problem, PieceOrder order, Random& random)
      : problem_(problem),
        random_(random),
        count_(static_cast<int>(order.size())),
        order_(std::move(order)),
        places_(count_),
        neighbours_(count_) {
    for (int piece = 0; piece < count_; ++piece) {
      std::vector<std::pair<float, int>> others;
      for (int other = 0; other < count_; ++other) {
        if (other != piece) {
          others.emplace_back(std::min({problem.between(2 * piece, 2 * other),
                                        problem.between(2 * piece, 2 * other + 1),
                                        problem.between(2 * piece + 1, 2 * other),
                                        problem.between(2 * piece + 1, 2 * other + 1)}),
                              other);
        }
      }
      std::ranges::sort(others);
      for (std::size_t k = 0; k < std::min(others.size(), kNeighbourCount); ++k) {
        neighbours_[piece].push_back(others[k].second);
      }
    }
    note_order();
  }

  PieceOrder run(int moves, double hot) {
    int done = 0;
    for (Annealer annealer(Cooling::for_work(moves, hot, hot / kHotOverCold));
         annealer.next_stage();) {
      for (const double due = annealer.due(moves); done < due; ++done) {
        max_rise_ = annealer.draw_max_rise(random_);
        const int i = random_.between(1, count_ - 1);
        if (random_.chance(kReversalChance)) {
          reverse(i);
        } else {
          relocate(i);
        }
      }
    }
    return best_;
  }

 private:
  // A stretch of the present order, perhaps driven backwards.
  struct Stretch {
    int first = 0;
    int last = 0;
    bool is_turned = false;
  };
  // Sums over the order up to a piece, from which the cost of any stretch follows at once.
  struct Sums {
    double entered = 0;  // Metres to the piece.
    double left = 0;     // Metres to its far end.
    double delay_rate = 0;
    double forward = 0;   // The charges as driven.
    double backward = 0;  // The same if driven backwards, taking the start to be reached at 0.
  };

  void note_order() {
    sums_.resize(count_);
    for (int i = 1; i < count_; ++i) {
      const int end = order_[i];
      const auto [length, delay_rate] = problem_.pieces[end / 2];
      const Sums& before = sums_[i - 1];
      const double entered = before.left + problem_.between(order_[i - 1] ^ 1, end);
      sums_[i] = {entered, entered + length, before.delay_rate + delay_rate,
                  before.forward + delay_rate * entered + problem_.delays[end],
                  before.backward - delay_rate * (entered + length) + problem_.delays[end ^ 1]};
      places_[end / 2] = i;
    }
    cost_ = sums_.back().left + sums_.back().forward;
    if (cost_ < least_) {
      least_ = cost_;
      best_ = order_;
    }
  }

  // Of keeping the pieces before `kept`, and going on with `stretches`.
  [[nodiscard]] double cost_with(int kept, std::initializer_list<Stretch> stretches) const {
    double metres = sums_[kept - 1].left;
    double charges = sums_[kept - 1].forward;
    int at = order_[kept - 1] ^ 1;
    for (const auto [first, last, is_turned] : stretches) {
      if (first > last) {
        continue;
      }
      const Sums& before = sums_[first - 1];
      const Sums& through = sums_[last];
      const double delay_rate = through.delay_rate - before.delay_rate;
      metres += problem_.between(at, is_turned ? order_[last] ^ 1 : order_[first]);
      charges +=
          is_turned
              ? through.backward - before.backward + delay_rate * (metres + through.left)
              : through.forward - before.forward + delay_rate * (metres - sums_[first].entered);
      metres += through.left - sums_[first].entered;
      at = is_turned ? order_[first] : order_[last] ^ 1;
    }
    return metres + charges;
  }

  void try_out(int kept, std::initializer_list<Stretch> stretches) {
    if (cost_with(kept, stretches) - cost_ >= max_rise_) {
      return;
    }
    former_ = order_;
    for (const auto [first, last, is_turned] : stretches) {
      for (int k = 0; k <= last - first; ++k) {
        order_[kept++] = is_turned ? former_[last - k] ^ 1 : former_[first + k];
      }
    }
    note_order();
  }

  int partner_of(int i) {
    if (random_.chance(kAnyPartnerChance)) {
      return random_.between(0, count_ - 1);
    }
    const std::vector<int>& near = neighbours_[order_[i] / 2];
    return places_[near[random_.below(near.size())]];
  }

  // A 2-opt move.
  void reverse(int i) {
    const int partner = random_.chance(kReverseTailChance) ? count_ : partner_of(i);
    const int side = partner == count_ ? 0 : random_.between(0, 1);
    const int first = std::min(i, partner) + side;
    const int last = std::max(i, partner) + side - 1;
    if (first >= 1 && first <= last) {
      try_out(first, {{first, last, true}, {last + 1, count_ - 1}});
    }
  }

  // An or-opt move: the stretch from `first` on goes beside a neighbour, or to the end.
  void relocate(int first) {
    const Carried kind = draw_move(kCarried, random_);
    int last = std::min(first + random_.between(0, 2), count_ - 1);
    if (kind != Carried::few) {
      last = kind == Carried::tail ? count_ - 1 : partner_of(first - 1) - random_.between(0, 1);
    }
    if (last < first) {
      return;
    }
    const bool by_head = random_.chance(0.5);
    const int side = random_.between(0, 1);
    const int to =
        random_.chance(kToEndChance) ? count_ : partner_of(by_head ? first : last) + side;
    const Stretch moved{first, last, by_head == (side == 0)};
    if (to >= 1 && to < first) {
      try_out(to,
              {moved, {to, first - 1, random_.chance(kTurnPassedChance)}, {last + 1, count_ - 1}});
    } else if (to > last + 1) {
      try_out(first,
              {{last + 1, to - 1, random_.chance(kTurnPassedChance)}, moved, {to, count_ - 1}});
    }
  }

  const PieceProblem& problem_;
  Random& random_;
  int count_;
  PieceOrder order_;
  PieceOrder former_;
  PieceOrder best_;
  std::vector<int> places_;  // Of each piece in the order.
  std::vector<std::vector<int>> neighbours_;
  std::vector<Sums> sums_;
  double cost_ = 0;
  double least_ = kEndless;
  double max_rise_ = 0;
};

}  // namespace

double cost_of(const PieceProblem& problem, const PieceOrder& order) {
  double metres = 0;
  double charges = 0;
  for (std::size_t i = 1; i < order.size(); ++i) {
    const auto [length, delay_rate] = problem.pieces[order[i] / 2];
    metres += problem.between(order[i - 1] ^ 1, order[i]);
    charges += delay_rate * metres + problem.delays[order[i]];
    metres += length;
  }
  return metres + charges;
}

PieceOrder improve_order(const PieceProblem& problem, PieceOrder order, int moves, double hot,
                         Random& random) {
  return order.size() < 2 ? order : OrderSearch(problem, std::move(order), random).run(moves, hot);
}

}  // namespace ippkit::covering
