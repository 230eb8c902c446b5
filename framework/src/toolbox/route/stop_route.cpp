#include "toolbox/route/stop_route.hpp"

#include <algorithm>

#include "ippkit/toolbox/cells.hpp"
#include "toolbox/grid/tolerance.hpp"
#include "toolbox/motion/polylines.hpp"

namespace ippkit::covering {
namespace {

// Smaller blocks make a graph hardly smaller than the map, and larger ones are slow to rebuild.
constexpr double kLeastBlockSide = 4;
constexpr double kMostBlockSide = 32;
// The pending moves of a stop whose view has changed. More fit it to the change better, and leave
// fewer moves for other stops.
constexpr int kMovesAfterChange = 4;
// Hidden cells within this many spacings of a change are wanted again. A wider margin gives up
// fewer cells for good, and repeats more searches in vain.
constexpr double kUnhiddenMargin = 2;

bool meets(const Way& way, const Lattice& lattice, Box box) {
  Box extent;
  for (const Bend& bend : way) {
    extent = extent.joined(Box::of(lattice.cell_at(bend.at)));
  }
  return !extent.padded(1).clipped(box).empty();
}

}  // namespace

Stop stop_after(Way way) {
  const double length = length_of(way);
  return {std::move(way), length};
}

StopRoute::StopRoute(const CoveringProblem& problem, double spacing)
    : problem_(problem),
      spacing_(spacing),
      graph_(problem.map, floor_int(std::clamp(spacing / problem.map.lattice().resolution + 0.5,
                                               kLeastBlockSide, kMostBlockSide))),
      tightener_(problem.map),
      visibility_(std::make_unique<Visibility>(problem_, problem.wanted.box())),
      stops_{stop_after({{problem.start}})} {}

double StopRoute::length() const {
  double total = 0;
  for (const Stop& stop : stops_) {
    total += stop.length;
  }
  return total;
}

Path StopRoute::path() const {
  Path path;
  for (const Stop& stop : stops_) {
    for (const Bend& bend : stop.way) {
      if (path.empty() || path.back() != bend.at) {
        path.push_back(bend.at);
      }
    }
  }
  return path;
}

Way StopRoute::way_between(Point from, Point to) {
  return tightener_.tightened(graph_.path(from, to));
}

void StopRoute::look(Stop& stop) {
  stop.sight = visibility_->builder.look_from(stop.point());
  visibility_->builder.take(stop.view);
}

double StopRoute::hide(std::span<const CellRun> cells) {
  double weight = 0;
  for (const CellRun run : cells) {
    for (int x = run.begin; x < run.end; ++x) {
      weight += visibility_->wanted.hide({x, run.y});
    }
    visibility_->counts.reweigh(box_of(run));
  }
  return weight;
}

std::optional<double> StopRoute::replace(int first, int end, std::span<Stop> fresh, Way onward,
                                         const CoveringCosts& costs, double max_rise) {
  CoverCounts& counts = visibility_->counts;
  const int more = static_cast<int>(fresh.size()) - (end - first);
  double rise = more * costs.stop - costs.missing(counts.missed());
  rise += end < count() ? length_of(onward) - stops_[end].length : 0;
  for (const Stop& stop : fresh) {
    rise += stop.length;
  }
  for (int i = first; i < end; ++i) {
    rise -= stops_[i].length;
  }
  if (rise + costs.missing(0) >= max_rise) {
    return std::nullopt;
  }
  for (int i = first; i < end; ++i) {
    counts.remove(stops_[i].view);
  }
  for (Stop& stop : fresh) {
    if (stop.sight.empty()) {
      look(stop);
    }
    counts.add(stop.view);
  }
  rise += costs.missing(counts.missed_in_trial());
  if (rise >= max_rise) {
    counts.undo();
    return std::nullopt;
  }
  counts.keep();
  if (end < count()) {
    set_way(end, std::move(onward));
  }
  const auto place = stops_.begin() + first;
  if (more > 0) {
    stops_.insert(place, more, Stop{});
  } else {
    stops_.erase(place, place - more);
  }
  std::ranges::move(fresh, stops_.begin() + first);
  return rise;
}

void StopRoute::set_way(int i, Way way) {
  stops_[i].length = length_of(way);
  stops_[i].way = std::move(way);
}

void StopRoute::rearrange(std::span<const int> order, std::vector<Way> ways) {
  std::vector<Stop> former = std::move(stops_);
  stops_.assign(1, former.front());
  for (std::size_t k = 0; k < order.size(); ++k) {
    stops_.push_back(std::move(former[order[k]]));
    set_way(count() - 1, std::move(ways[k]));
  }
}

void StopRoute::append(std::span<const Point> places) {
  CoverCounts& counts = visibility_->counts;
  for (const Point place : places) {
    if (!map().fits(place)) {
      continue;
    }
    if (Way way = way_between(stops_.back().point(), place); !way.empty()) {
      look(stops_.emplace_back(stop_after(std::move(way))));
      counts.add(stops_.back().view);
    }
  }
  counts.keep();
}

void StopRoute::drop_first_stop() {
  erase(1);
  mend_way(1);
}

void StopRoute::erase(int i) {
  visibility_->counts.remove(stops_[i].view);
  visibility_->counts.keep();
  stops_.erase(stops_.begin() + i);
}

// Joins stop i to the one before it, and drops as many stops as cannot be joined.
void StopRoute::mend_way(int i) {
  while (i < count()) {
    Stop& stop = stops_[i];
    const Point from = stops_[i - 1].point();
    Way way;
    if (const Path points = points_of(stop.way);
        points.front() == from && map().fits(stop.point()) && blocked_legs(map(), points) == 0) {
      way = tightener_.tightened(points);
    } else if (map().fits(stop.point())) {
      way = way_between(from, stop.point());
    } else if (const auto near = nearest_cell(map().centres(), stop.point())) {
      way = way_between(from, map().lattice().centre(*near));
      stop.sight = {};
    }
    if (!way.empty()) {
      set_way(i, std::move(way));
      return;
    }
    erase(i);
  }
}

// The first way keeps its side of each obstacle, so that the robot does not dither between two.
void StopRoute::move_start(Point start) {
  stops_.front() = stop_after({{start}});
  problem_.start = start;
  if (count() > 1) {
    Way& way = stops_[1].way;
    const auto last_in_reach = std::find_if(way.rbegin(), way.rend(), [&](const Bend& bend) {
      return map().can_drive(start, bend.at);
    });
    if (last_in_reach != way.rend()) {
      way.erase(way.begin(), last_in_reach.base() - 1);
      way.insert(way.begin(), {start});
    }
  }
  mend_way(1);
}

void StopRoute::look_again(Box changed) {
  CoverCounts& counts = visibility_->counts;
  for (Stop& stop : std::span(stops_).subspan(1)) {
    if (stop.sight.empty() || !stop.sight.padded(1).clipped(changed).empty()) {
      counts.remove(stop.view);
      look(stop);
      counts.add(stop.view);
      stop.pending_moves = std::max(stop.pending_moves, kMovesAfterChange);
    }
  }
  counts.keep();
}

Box StopRoute::update(Point start, Box changed) {
  const double cell = map().lattice().resolution;
  const Box moved =
      changed.empty() ? Box{} : graph_.update(changed.padded(ceil_int(map().radius() / cell)));
  if (!moved.empty()) {
    tightener_.update(moved);
    // What was hidden may now be in sight: all of it, if it was the robot that was shut in.
    const Box around =
        count() > 1 ? moved.padded(ceil_int(kUnhiddenMargin * spacing_ / cell)) : wanted().box();
    visibility_->wanted.unhide(around);
    changed = changed.joined(around);
  }
  if (const Box box = problem_.wanted.box(); wanted().box().joined(box) != wanted().box()) {
    visibility_ = std::make_unique<Visibility>(problem_, box);
    for (Stop& stop : stops_) {
      stop.view.clear();
      stop.sight = {};
    }
  } else {
    visibility_->wanted.update(changed);
    visibility_->counts.reweigh(changed);
  }
  move_start(start);
  for (int i = 2; i < count(); ++i) {
    if (stops_[i].way.front().at != stops_[i - 1].point() ||
        (!moved.empty() && meets(stops_[i].way, map().lattice(), moved))) {
      mend_way(i);
    }
  }
  look_again(changed);
  return changed;
}

}  // namespace ippkit::covering
