// The local moves of the covering search. None but reroute() searches the map: a way to a moved
// stop is the old way, extended to the new place and pulled taut. So a move is cheap, its length is
// exact, and the route keeps to its side of each obstacle.

#include "toolbox/route/stop_moves.hpp"

#include <algorithm>
#include <array>

#include "ippkit/toolbox/angles.hpp"
#include "toolbox/route/annealing.hpp"

namespace ippkit::covering {
namespace {

using Rise = std::optional<double>;

enum class StopMove {
  shift,
  cut_corner,
  slide,
  shift_several,
  drop,
  merge,
  drop_several,
  straighten,
  reverse,
  reroute
};

// Moves that shift stops refine the route. Those that change which stops there are, their order or
// the ways between them let it take another shape. More of one kind leave fewer of the other.
constexpr std::array<MoveShare<StopMove>, 10> kStopMoves{{{StopMove::shift, 28},
                                                          {StopMove::cut_corner, 18},
                                                          {StopMove::slide, 16},
                                                          {StopMove::shift_several, 10},
                                                          {StopMove::drop, 10},
                                                          {StopMove::merge, 7},
                                                          {StopMove::drop_several, 3},
                                                          {StopMove::straighten, 3},
                                                          {StopMove::reverse, 4},
                                                          {StopMove::reroute, 1}}};
// The share of drop_several moves that drop the whole tail, and so let the route end elsewhere.
constexpr double kDropTailChance = 0.1;
// The most stops that one move shifts or reverses, drops, and straightens. Longer stretches change
// more at once, and are kept less often.
constexpr int kMostShifted = 3;
constexpr int kMostDropped = 7;
constexpr int kMostStraightened = 4;
// The range of a step's logarithm, in spacings: from a thirtieth to about two. Short steps are kept
// more often, and long ones find other views.
constexpr double kLogShortestStopStep = -3.3;
constexpr double kLogLongestStopStep = 0.6;
// A shift that gains this share of its length is repeated, longer by this factor. A lower share
// follows gentler slopes, for more looks; a larger factor gets there sooner, and overshoots more.
constexpr double kRepeatedGain = 0.1;
constexpr double kRepeatGrowth = 1.5;

Point direction_of(Point vector) { return vector == Point{} ? vector : vector / norm(vector); }

class Mover {
 public:
  Mover(StopRoute& route, const CoveringCosts& costs, double max_rise, Random& random)
      : route_(route), costs_(costs), max_rise_(max_rise), random_(random) {}

  Rise try_at(int i) {
    switch (draw_move(kStopMoves, random_)) {
      case StopMove::shift:
        return shift(i, 1, step());
      case StopMove::cut_corner:
        return shift(i, 1, direction_of(backward(i) + forward(i)) * step_size());
      case StopMove::slide: {
        // Sliding along one way swings the other round a corner that the first one hugs.
        const Point along = random_.chance(0.5) ? backward(i) : forward(i);
        return shift(i, 1, along * (random_.chance(0.5) ? step_size() : -step_size()));
      }
      case StopMove::shift_several:
        return shift(i, random_.between(2, kMostShifted), step());
      case StopMove::drop:
        return drop(i, i + 1);
      case StopMove::merge:
        return merge(i);
      case StopMove::drop_several:
        return drop(i, random_.chance(kDropTailChance) ? route_.count()
                                                       : i + random_.between(2, kMostDropped));
      case StopMove::straighten:
        return straighten(i, i + random_.between(1, kMostStraightened));
      case StopMove::reverse:
        return reverse(i, i + random_.between(2, kMostShifted));
      case StopMove::reroute:
        return reroute(i);
    }
    return std::nullopt;
  }

 private:
  double step_size() {
    return route_.spacing() * std::exp(random_.uniform(kLogShortestStopStep, kLogLongestStopStep));
  }
  Point step() { return unit_vector(random_.uniform(0, kFullTurn)) * step_size(); }

  // The directions in which the route leaves stop i, or zero.
  [[nodiscard]] Point backward(int i) const {
    const Way& way = route_[i].way;
    return way.size() < 2 ? Point{} : direction_of(way[way.size() - 2].at - way.back().at);
  }
  [[nodiscard]] Point forward(int i) const {
    if (i + 1 == route_.count() || route_[i + 1].way.size() < 2) {
      return {};
    }
    return direction_of(route_[i + 1].way[1].at - route_[i].point());
  }

  // The way from stop `from` to stop `to`, pulled taut past those between. Empty past the end.
  [[nodiscard]] Way way_past(int from, int to) const {
    if (to >= route_.count()) {
      return {};
    }
    Way way = route_[from + 1].way;
    for (int i = from + 2; i <= to; ++i) {
      route_.tightener().extend(way, route_[i].way);
    }
    return way;
  }

  [[nodiscard]] Way ending_at(Way way, Point end) const {
    route_.tightener().extend(way, {end});
    return way;
  }
  [[nodiscard]] Way beginning_at(Point begin, Way way) const {
    return way.empty() ? way : reversed(ending_at(reversed(std::move(way)), begin));
  }

  // Moves the stops from `first` on to `places`.
  Rise move(int first, std::span<const Point> places) {
    const int end = first + static_cast<int>(places.size());
    std::vector<Stop> fresh;
    for (int i = first; i < end; ++i) {
      if (!route_.map().can_drive(route_[i].point(), places[i - first])) {
        return std::nullopt;
      }
      Way way = ending_at(route_[i].way, places[i - first]);
      fresh.push_back(stop_after(i == first ? std::move(way)
                                            : beginning_at(places[i - first - 1], std::move(way))));
      fresh.back().pending_moves = route_[i].pending_moves;
    }
    return route_.replace(first, end, fresh, beginning_at(places.back(), way_past(end - 1, end)),
                          costs_, max_rise_);
  }

  // A step that pays is taken again, and further.
  Rise shift(int first, int count, Point by) {
    Rise total;
    Path places(std::min(count, route_.count() - first));
    for (bool goes_on = by != Point{}; goes_on; by = by * kRepeatGrowth) {
      for (std::size_t k = 0; k < places.size(); ++k) {
        places[k] = route_[first + static_cast<int>(k)].point() + by;
      }
      const Rise rise = move(first, places);
      total = rise ? total.value_or(0) + *rise : total;
      goes_on = rise && *rise < -kRepeatedGain * norm(by);
      max_rise_ = std::min(max_rise_, 0.0);
    }
    return total;
  }

  // Stops in a row hold each other in place, so they move towards their chord together.
  Rise straighten(int first, int end) {
    end = std::min(end, route_.count() - 1);
    if (first >= end) {
      return std::nullopt;
    }
    const Way chord = way_past(first - 1, end);
    // A quarter of the moves go all the way to the chord.
    const double share = std::min(1.0, random_.uniform(0.1, 1.3));
    Path places;
    for (int i = first; i < end; ++i) {
      const Point point = route_[i].point();
      places.push_back(point + (nearest_on(chord, point) - point) * share);
    }
    return move(first, places);
  }

  Rise drop(int first, int end) {
    end = std::min(end, route_.count());
    return route_.replace(first, end, {}, way_past(first - 1, end), costs_, max_rise_);
  }

  // One stop in place of stop i and the next.
  Rise merge(int i) {
    if (i + 1 == route_.count()) {
      return std::nullopt;
    }
    const Point a = route_[i].point();
    const Point b = route_[i + 1].point();
    const Point place = a + (b - a) * random_.uniform() + step() * 0.5;
    if (route_[i + 1].way.size() > 2 || !route_.map().can_drive(a, place) ||
        !route_.map().can_drive(place, b)) {
      return std::nullopt;
    }
    std::array fresh{stop_after(ending_at(route_[i].way, place))};
    return route_.replace(i, i + 2, fresh, beginning_at(place, way_past(i + 1, i + 2)), costs_,
                          max_rise_);
  }

  Rise reverse(int first, int end) {
    if (end > route_.count()) {
      return std::nullopt;
    }
    Way inward = way_past(first - 1, end - 1);
    Way onward = way_past(first, end);
    const double former = route_[first].length + (onward.empty() ? 0 : route_[end].length);
    if (length_of(inward) + length_of(onward) - former >= max_rise_) {
      return std::nullopt;
    }
    std::vector<Stop> fresh;
    for (int i = end - 1; i >= first; --i) {
      Stop& stop = fresh.emplace_back(route_[i]);
      stop.way = i == end - 1 ? inward : reversed(route_[i + 1].way);
      stop.length = length_of(stop.way);
    }
    return route_.replace(first, end, fresh, std::move(onward), costs_, max_rise_);
  }

  // The way may be shorter round the other side of an obstacle.
  Rise reroute(int i) {
    if (route_[i].way.size() <= 2) {
      return std::nullopt;
    }
    Way way = route_.way_between(route_[i - 1].point(), route_[i].point());
    const double rise = length_of(way) - route_[i].length;
    if (way.empty() || rise >= 0) {
      return std::nullopt;
    }
    route_.set_way(i, std::move(way));
    return rise;
  }

  StopRoute& route_;
  const CoveringCosts& costs_;
  double max_rise_;
  Random& random_;
};

}  // namespace

std::optional<double> try_move(StopRoute& route, int i, const CoveringCosts& costs, double max_rise,
                               Random& random) {
  return Mover(route, costs, max_rise, random).try_at(i);
}

}  // namespace ippkit::covering
