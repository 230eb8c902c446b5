// The second phase of find_covering_route. A route of stops counts only what its stops see, but the
// scorer looks from all along the path. So the route becomes a polyline in which each leg has a
// view, and annealing shifts, adds and drops vertices to lower
//
//     length + small charges for each vertex + MissCost(the weight that no leg sees).
//
// A move replaces at most three legs, and looks again only from those.

#include "toolbox/route/shape_search.hpp"

#include <array>
#include <initializer_list>

#include "ippkit/toolbox/angles.hpp"
#include "toolbox/route/cover_counts.hpp"

namespace ippkit::covering {
namespace {

// Each move counts as this share of a look besides its own looks, so that moves which are refused
// early use up the budget too.
constexpr double kLeastWork = 0.1;
// In spacings. It keeps straight stretches free of idle vertices, which would stiffen them. With
// too much, curves get too few.
constexpr double kVertexCharge = 0.003;
// Stages in a row that may miss too much before the search goes back to its best path. More let it
// pass through to other routes; fewer waste less of the cooling on a lost view.
constexpr int kMostInfeasibleStages = 120;
// The path is compared with the best once there has been a change for every this many vertices.
// Copying a long path at each of its many small gains would take longer than finding them.
constexpr int kVerticesPerSave = 64;
// Tiny moves tried at each leg that grazes a wall or ends on a centre, before the annealing, and
// their length in cells. More tries free more such legs, for a look along each.
constexpr int kLooseningTries = 24;
constexpr double kLooseningCells = 0.01;

enum class VertexMove { shift, straighten, slide, shift_two, drop, merge, add, cut_corner };

// Moves that shift vertices refine the path. Those that change their number let it take another
// shape. More of one kind leave fewer of the other.
constexpr std::array<MoveShare<VertexMove>, 8> kVertexMoves{{{VertexMove::shift, 35},
                                                             {VertexMove::straighten, 15},
                                                             {VertexMove::slide, 15},
                                                             {VertexMove::shift_two, 5},
                                                             {VertexMove::drop, 12},
                                                             {VertexMove::merge, 6},
                                                             {VertexMove::add, 7},
                                                             {VertexMove::cut_corner, 5}}};
// The last vertex alone sets where the path ends, so it gets this share of the moves on top of its
// own. They are taken from the other vertices.
constexpr double kLastVertexChance = 0.03;
// The range of a step's logarithm, in spacings: from a fortieth to a little over one. Short steps
// are kept more often, and long ones find other views.
constexpr double kLogShortestVertexStep = -3.7;
constexpr double kLogLongestVertexStep = 0.3;

// A vertex, with the leg that arrives at it.
struct Vertex {
  Point point;
  double cost = 0;
  View view;
};

class ShapeSearch {
 public:
  ShapeSearch(const ShapeContext& context, Shape shape, int stride, Random random)
      : map_(context.problem.map),
        cell_(map_.lattice().resolution),
        spacing_(context.spacing),
        stride_(stride),
        random_(random),
        builder_(context.problem, context.wanted),
        counts_(context.wanted),
        best_(std::move(shape)) {
    restart_from_best();
    best_.value = kEndless;
    best_.missed = counts_.missed();
    save_if_best();
  }

  Shape run(double work, const Cooling& cooling) {
    best_.miss_cost.adapt(counts_.missed(), 0);
    loosen();
    double done = 0;
    for (Annealer annealer(cooling); annealer.next_stage();) {
      adapt(annealer.progress());
      while (done < annealer.due(work)) {
        max_rise_ = annealer.draw_max_rise(random_);
        looks_ = 0;
        try_move();
        done += looks_ + kLeastWork;
      }
    }
    save_if_best();
    return std::move(best_);
  }

 private:
  [[nodiscard]] int count() const { return static_cast<int>(vertices_.size()); }
  [[nodiscard]] Point point(int i) const { return vertices_[std::min(i, count() - 1)].point; }
  [[nodiscard]] bool misses_too_much() const {
    return best_.miss_cost.value(cost_, counts_.missed()) == kEndless;
  }

  // From a cell's centre many cells lie exactly at the range or behind a corner. A charge moves
  // vertices off the centres, so that the coverage does not hang on how a scorer rounds.
  [[nodiscard]] double leg_cost(Point from, Point to) const {
    const bool on_centre = to == map_.lattice().centre(map_.lattice().cell_at(to));
    return distance(from, to) + kVertexCharge * spacing_ + (on_centre ? cell_ : 0);
  }
  // A leg that only just fits stays until a move finds one with room to spare.
  [[nodiscard]] double graze_charge(Point from, Point to) const {
    return map_.is_clear(from, to) ? 0 : cell_;
  }

  void restart_from_best() {
    for (const Vertex& vertex : vertices_) {
      counts_.remove(vertex.view);
    }
    vertices_.assign(1, {best_.path.front(), 0, {}});
    cost_ = 0;
    for (const Point to : std::span(best_.path).subspan(1)) {
      const Point from = vertices_.back().point;
      vertices_.push_back({to, leg_cost(from, to) + graze_charge(from, to), {}});
      cost_ += vertices_.back().cost;
    }
    look_along_all(stride_);
    if (misses_too_much()) {
      look_along_all(1);
    }
  }

  // Local moves may never find a lost sliver again, whatever its price.
  void adapt(double progress) {
    best_.miss_cost.adapt(counts_.missed(), progress);
    infeasible_stages_ = misses_too_much() ? infeasible_stages_ + 1 : 0;
    if (infeasible_stages_ > kMostInfeasibleStages && best_.value < kEndless) {
      best_.miss_cost.hold_price();
      restart_from_best();
    }
  }

  void look_along(Point from, Vertex& vertex, std::size_t stride) {
    looks_ += static_cast<double>(builder_.look_between(from, vertex.point, stride) + 1);
    builder_.look_from(vertex.point);
    builder_.take(vertex.view);
  }

  void look_along_all(std::size_t stride) {
    for (int i = 1; i < count(); ++i) {
      counts_.remove(vertices_[i].view);
      look_along(point(i - 1), vertices_[i], stride);
      counts_.add(vertices_[i].view);
    }
    counts_.keep();
  }

  void save_if_best() {
    if (const double value = best_.miss_cost.value(cost_, counts_.missed()); value < best_.value) {
      best_.path.resize(vertices_.size());
      std::ranges::transform(vertices_, best_.path.begin(), &Vertex::point);
      best_.value = value;
      best_.missed = counts_.missed();
    }
  }

  // Prices the legs of `fresh_`, which follow `from`. Infinite as soon as they exceed `limit`.
  double price_fresh(Point from, double limit) {
    double total = 0;
    for (std::size_t i = 0; i < fresh_count_; ++i) {
      fresh_[i].cost = leg_cost(i == 0 ? from : fresh_[i - 1].point, fresh_[i].point);
      total += fresh_[i].cost;
    }
    for (std::size_t i = 0; i < fresh_count_ && total < limit; ++i) {
      const Point before = i == 0 ? from : fresh_[i - 1].point;
      const double charge = graze_charge(before, fresh_[i].point);
      fresh_[i].cost += charge;
      total += charge;
      if (charge > 0 && (total >= limit || !map_.can_drive(before, fresh_[i].point))) {
        return kEndless;
      }
    }
    return total;
  }

  // Puts `points` in place of the vertices from `first` up to `end`, if that is cheap enough.
  void replace(int first, int end, std::initializer_list<Point> points) {
    fresh_count_ = 0;
    for (const Point fresh : points) {
      fresh_[fresh_count_++].point = fresh;
    }
    if (end < count()) {
      fresh_[fresh_count_++].point = point(end++);
    }
    double former = 0;
    for (int i = first; i < end; ++i) {
      former += vertices_[i].cost;
    }
    const MissCost& miss_cost = best_.miss_cost;
    const double limit = max_rise_ + former + miss_cost(counts_.missed());
    const double cost = price_fresh(point(first - 1), limit - miss_cost(0));
    if (cost + miss_cost(0) >= limit) {
      return;
    }
    for (int i = first; i < end; ++i) {
      counts_.remove(vertices_[i].view);
    }
    for (std::size_t i = 0; i < fresh_count_; ++i) {
      look_along(i == 0 ? point(first - 1) : fresh_[i - 1].point, fresh_[i], stride_);
      counts_.add(fresh_[i].view);
    }
    if (cost + miss_cost(counts_.missed_in_trial()) >= limit) {
      counts_.undo();
      return;
    }
    counts_.keep();
    cost_ += cost - former;
    splice_fresh(first, end);
    if (++unsaved_changes_ * kVerticesPerSave >= count()) {
      unsaved_changes_ = 0;
      save_if_best();
    }
  }

  void splice_fresh(int first, int end) {
    const int more = static_cast<int>(fresh_count_) - (end - first);
    const auto place = vertices_.begin() + first;
    if (more > 0) {
      vertices_.insert(place, more, Vertex{});
    } else {
      vertices_.erase(place, place - more);
    }
    std::swap_ranges(fresh_.begin(), fresh_.begin() + fresh_count_, vertices_.begin() + first);
  }

  double step_size() {
    return spacing_ * std::exp(random_.uniform(kLogShortestVertexStep, kLogLongestVertexStep));
  }
  Point step() { return unit_vector(random_.uniform(0, kFullTurn)) * step_size(); }
  Point between(Point a, Point b) { return a + (b - a) * random_.uniform(); }
  // It goes at most two thirds of the way.
  Point step_towards(Point from, Point to) {
    const double size = step_size();
    return from + (to - from) * (size / std::max(distance(from, to), 1.5 * size));
  }

  void loosen() {
    const auto is_charged = [&](int i) {
      return vertices_[i].cost > distance(point(i - 1), point(i)) + cell_;
    };
    for (int i = 1; i < count(); ++i) {
      for (int tries = 0; tries < kLooseningTries && is_charged(i); ++tries) {
        const Point nudge = unit_vector(random_.uniform(0, kFullTurn)) * (kLooseningCells * cell_);
        if (tries % 2 == 0) {
          replace(i, i + 1, {point(i) + nudge});
        } else {
          replace(i, i, {between(point(i - 1), point(i)) + nudge});
        }
      }
    }
  }

  void try_move() {
    if (count() == 1) {
      replace(1, 1, {point(0) + step()});
      return;
    }
    const int i = random_.chance(kLastVertexChance) ? count() - 1 : random_.between(1, count() - 1);
    const int end = std::min(i + 2, count());
    switch (draw_move(kVertexMoves, random_)) {
      case VertexMove::shift:
        return replace(i, i + 1, {point(i) + step()});
      case VertexMove::straighten:
        return replace(i, i + 1, {step_towards(point(i), between(point(i - 1), point(i + 1)))});
      case VertexMove::slide: {
        // Sliding along one leg swings the other round a corner that the first one hugs.
        const Point slid = step_towards(point(i), point(random_.chance(0.5) ? i - 1 : i + 1));
        return replace(i, i + 1, {random_.chance(0.5) ? slid : point(i) * 2 - slid});
      }
      case VertexMove::shift_two: {
        const Point shift = step();
        return replace(i, end, {point(i) + shift, point(i + 1) + shift});
      }
      case VertexMove::drop:
        return replace(i, i + 1, {});
      case VertexMove::merge:
        return replace(i, end, {between(point(i), point(i + 1)) + step() * 0.5});
      case VertexMove::add:
        return replace(i, i, {between(point(i - 1), point(i)) + step()});
      case VertexMove::cut_corner:
        return replace(
            i, i + 1, {step_towards(point(i), point(i - 1)), step_towards(point(i), point(i + 1))});
    }
  }

  const DriveMap& map_;
  double cell_;
  double spacing_;
  std::size_t stride_;
  Random random_;
  ViewBuilder builder_;
  CoverCounts counts_;
  std::vector<Vertex> vertices_;
  std::array<Vertex, 3> fresh_;
  std::size_t fresh_count_ = 0;
  double cost_ = 0;
  double max_rise_ = 0;
  double looks_ = 0;
  int infeasible_stages_ = 0;
  int unsaved_changes_ = 0;
  Shape best_;
};

}  // namespace

Shape improve_shape(const ShapeContext& context, Shape shape, int stride, double work,
                    const Cooling& cooling, Random random) {
  return ShapeSearch(context, std::move(shape), stride, random).run(work, cooling);
}

}  // namespace ippkit::covering
