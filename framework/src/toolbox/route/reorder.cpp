// The order is searched on estimates of the distances, which are on the low side. The ways that a
// better order needs are then found exactly, and the search is repeated with their true lengths.

#include "toolbox/route/reorder.hpp"

#include <algorithm>
#include <map>

#include "toolbox/route/piece_order.hpp"

namespace ippkit::covering {
namespace {

// Searches of one cutting, and how many times fewer moves the later ones get. More searches correct
// more estimates before they give up, and take longer.
constexpr int kRounds = 3;
constexpr int kLaterWorkDivisor = 3;
// The pending moves of the two stops at a new joint. More settle the joint better, and leave fewer
// moves for other stops.
constexpr int kMovesAtJoint = 10;
// The range of the first search's log temperature, in spacings. A cold search reorders rooms and a
// hot one wings, so each draws its own.
constexpr double kLogLeastHot = -0.5;
constexpr double kLogMostHot = 1.5;
// In spacings, the temperature of the later searches: low, to stay near the order that was found.
constexpr double kLaterHot = 0.4;
// In spacings, a gain too small to tell from the rounding of floats.
constexpr double kLeastOrderGain = 1e-3;
// A way's priority for a cut is its length and this many spacings, times a random factor from this
// to 1. A larger bonus or a wider range varies the cuts more, and cuts the long ways less surely.
constexpr double kCutBonus = 0.3;
constexpr double kLeastCutFactor = 0.3;
// A way this many spacings from the focus has half the priority for a cut. A larger radius lets the
// search reorder more of the route, in coarser pieces.
constexpr double kFocusRadius = 6;
// The block graph's paths zigzag. An estimate is this share of one, less a fraction of a spacing.
// Estimates that are too high hide better orders, and those too low waste rounds.
constexpr double kStraightened = 0.93;
constexpr double kEndsSaved = 0.2;
// Nor is it below this multiple of the straight line, unless a test shows that line to be free.
constexpr double kLeastBend = 1.02;
// That test is spent only on places this many spacings apart at most, whose path on the graph is
// within this factor and this many spacings of the line. More tests give more exact estimates.
constexpr double kLongestDirect = 8;
constexpr double kDirectFactor = 1.1;
constexpr double kDirectSlack = 2;

// The first stop of each piece, and the number of stops. Long ways are the likeliest to be wrong.
std::vector<int> cut(const StopRoute& route, int focus, int pieces, Random& random) {
  std::vector<std::pair<double, int>> ways;
  for (int i = 2; i < route.count(); ++i) {
    const double away = std::min(distance(route[i].point(), route[focus].point()),
                                 distance(route[i - 1].point(), route[focus].point()));
    ways.emplace_back(-(route[i].length + kCutBonus * route.spacing()) *
                          random.uniform(kLeastCutFactor, 1) /
                          (away + kFocusRadius * route.spacing()),
                      i);
  }
  std::ranges::sort(ways);
  ways.resize(std::min<std::size_t>(ways.size(), pieces - 1));
  std::vector<int> firsts{0, 1, route.count()};
  for (const auto& way : ways) {
    firsts.push_back(way.second);
  }
  std::ranges::sort(firsts);
  return firsts;
}

class Reordering {
 public:
  Reordering(StopRoute& route, std::vector<int> firsts, const CoveringCosts& costs)
      : route_(route), firsts_(std::move(firsts)), present_(firsts_.size() - 1) {
    for (int piece = 0; piece < static_cast<int>(present_.size()); ++piece) {
      present_[piece] = 2 * piece;
      describe(piece, costs);
    }
    estimate_distances();
    for (std::size_t piece = 1; piece < present_.size(); ++piece) {
      note_way(firsts_[piece] - 1, firsts_[piece], route_[firsts_[piece]].way);
    }
  }

  bool run(int moves, double commitment, Random& random) {
    const double to_beat =
        cost_of(problem_, present_) - commitment - kLeastOrderGain * route_.spacing();
    PieceOrder order = present_;
    double hot = route_.spacing() * std::exp(random.uniform(kLogLeastHot, kLogMostHot));
    for (int round = 0; round < kRounds; ++round) {
      const int work =
          moves * static_cast<int>(order.size()) / (round == 0 ? 1 : kLaterWorkDivisor);
      order = improve_order(problem_, order, work, hot, random);
      if (cost_of(problem_, order) >= to_beat) {
        return false;
      }
      for (std::size_t i = 1; i < order.size(); ++i) {
        way(stop_at(order[i - 1] ^ 1), stop_at(order[i]));
      }
      if (cost_of(problem_, order) < to_beat) {
        adopt(order);
        return true;
      }
      hot = kLaterHot * route_.spacing();
    }
    return false;
  }

 private:
  // More than any route, yet small enough for sums of floats.
  static constexpr float kNoWay = 1e6F;

  [[nodiscard]] int stop_at(int end) const {
    return end % 2 == 0 ? firsts_[end / 2] : firsts_[end / 2 + 1] - 1;
  }

  void describe(int piece, const CoveringCosts& costs) {
    const auto openness = [&](int i) {
      double weight = 0;
      if (costs.delay != 0) {
        for (const Word word : route_[i].view) {
          weight += route_.wanted().weight(word);
        }
      }
      return weight / (weight + costs.open_weight);
    };
    double length = 0;
    double delay_rate = 0;
    double delay = 0;
    for (int i = firsts_[piece]; i < firsts_[piece + 1] && i > 0; ++i) {
      const double stop_rate = costs.delay * (1 - openness(i));
      length += i > firsts_[piece] ? route_[i].length : 0;
      delay_rate += stop_rate;
      delay += stop_rate * length;
    }
    problem_.pieces.push_back({static_cast<float>(length), static_cast<float>(delay_rate)});
    problem_.delays.push_back(static_cast<float>(delay));
    problem_.delays.push_back(static_cast<float>(delay_rate * length - delay));
  }

  void estimate_distances() {
    const int ends = static_cast<int>(problem_.delays.size());
    Path places;
    std::vector<std::size_t> place_of;
    for (int end = 0; end < ends; ++end) {
      if (end == 0 || stop_at(end) != stop_at(end - 1)) {
        places.push_back(route_[stop_at(end)].point());
      }
      place_of.push_back(places.size() - 1);
      ends_at_.emplace(stop_at(end), end);
    }
    std::vector<float> metres = route_.graph().distances(places);
    const double spacing = route_.spacing();
    for (std::size_t a = 0; a < places.size(); ++a) {
      for (std::size_t b = 0; b <= a; ++b) {
        const double straight = distance(places[a], places[b]);
        const double coarse = metres[a * places.size() + b];
        const bool is_direct = coarse < straight * kDirectFactor + kDirectSlack * spacing &&
                               straight < kLongestDirect * spacing &&
                               route_.map().can_drive(places[a], places[b]);
        const double estimate = is_direct ? straight
                                          : std::max(straight * kLeastBend,
                                                     kStraightened * coarse - kEndsSaved * spacing);
        metres[a * places.size() + b] = metres[b * places.size() + a] =
            std::min(static_cast<float>(estimate), kNoWay);
      }
    }
    for (int a = 0; a < ends; ++a) {
      for (int b = 0; b < ends; ++b) {
        problem_.metres.push_back(metres[place_of[a] * places.size() + place_of[b]]);
      }
    }
  }

  void note_way(int from, int to, const Way& way) {
    const float metres = way.empty() ? kNoWay : static_cast<float>(length_of(way));
    const std::size_t ends = problem_.delays.size();
    for (auto a = ends_at_.lower_bound(from); a != ends_at_.upper_bound(from); ++a) {
      for (auto b = ends_at_.lower_bound(to); b != ends_at_.upper_bound(to); ++b) {
        problem_.metres[a->second * ends + b->second] = metres;
        problem_.metres[b->second * ends + a->second] = metres;
      }
    }
    ways_[{from, to}] = way;
    ways_[{to, from}] = reversed(way);
  }

  const Way& way(int from, int to) {
    if (!ways_.contains({from, to})) {
      note_way(from, to, route_.way_between(route_[from].point(), route_[to].point()));
    }
    return ways_[{from, to}];
  }

  void adopt(const PieceOrder& order) {
    std::vector<int> stops;
    std::vector<Way> ways;
    for (std::size_t k = 1; k < order.size(); ++k) {
      const int from = stop_at(order[k - 1] ^ 1);
      const int first = stop_at(order[k]);
      const int last = stop_at(order[k] ^ 1);
      stops.push_back(first);
      ways.push_back(way(from, first));
      if (std::abs(from - first) != 1) {
        route_.pending_moves(from) = route_.pending_moves(first) = kMovesAtJoint;
      }
      for (int i = first; i != last;) {
        i += first < last ? 1 : -1;
        stops.push_back(i);
        ways.push_back(first < last ? route_[i].way : reversed(route_[i + 1].way));
      }
    }
    route_.rearrange(stops, std::move(ways));
  }

  StopRoute& route_;
  std::vector<int> firsts_;
  PieceOrder present_;
  PieceProblem problem_;
  std::multimap<int, int> ends_at_;          // The ends of pieces at each stop.
  std::map<std::pair<int, int>, Way> ways_;  // Those that are known exactly, by their stops.
};

}  // namespace

bool try_reorder(StopRoute& route, int focus, int pieces, int moves, const CoveringCosts& costs,
                 Random& random) {
  return route.count() > 2 && Reordering(route, cut(route, focus, pieces, random), costs)
                                  .run(moves, costs.commitment, random);
}

}  // namespace ippkit::covering
