#include "guessed_map.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "ippkit/toolbox/blocks.hpp"
#include "ippkit/toolbox/cells.hpp"
#include "ippkit/toolbox/sight.hpp"
#include "unseen_space.hpp"

namespace ippkit::lookahead {
namespace {

double area_of(const CellSet& cells) {
  return static_cast<double>(cells.count()) * cells.lattice().resolution *
         cells.lattice().resolution;
}

}  // namespace

GuessedMap::GuessedMap(const ExplorerInput& input, const Frontiers& frontiers)
    : belief_(&input.belief),
      frontiers_(&frontiers),
      counted_(input.counts_mapped ? &input.belief.map().free() : &frontiers.seen()),
      free_(input.belief.map().lattice(), {}),
      open_(free_.lattice(), {}),
      wanted_(open_),
      written_off_(open_),
      blocked_(open_),
      map_(open_, input.robot.radius),
      weights_(free_) {}

void GuessedMap::predict(Predictor& predictor, const ExplorerInput& input) {
  stale_ = stale_.joined(predictor.predict({input.belief, input.pose, input.robot}, free_));
  depth_ = predictor.depth();
}

bool GuessedMap::write_off(Pose pose, const SensorSpec& sensor) {
  std::vector<CellRun> view;
  visible_cells(open_, pose, sensor.range, sensor.field_of_view, view);
  std::erase_if(view, [&](CellRun run) { return !has_member(wanted_, run); });
  for (const CellRun run : view) {
    written_off_.insert(run);
    stale_ = stale_.joined(box_of(run));
  }
  return !view.empty();
}

void GuessedMap::block(Box box) {
  for (int y = box.min.y; y < box.max.y; ++y) {
    blocked_.insert({y, box.min.x, box.max.x});
  }
  stale_ = stale_.joined(box);
}

double GuessedMap::seen_area() const { return area_of(*counted_); }
double GuessedMap::wanted_area() const { return area_of(wanted_); }
bool GuessedMap::is_whole() const { return std::isinf(depth_); }

// Room to spare keeps the copying in proportion to the final area.
void GuessedMap::make_room() {
  const Box box = open_.box();
  if (box.joined(stale_) != box) {
    const Box larger = box.joined(stale_.padded(std::max(box.width(), box.height()) / 4));
    for (CellSet* set : {&open_, &wanted_, &written_off_, &blocked_}) {
      set->grow(larger);
    }
    weights_.grow(larger);
  }
}

Box GuessedMap::update() {
  const Prediction prediction{free_, depth_, blocked_};
  const int reach = is_whole() ? 0 : reach_of(prediction);
  for (const Box scanned : belief_->updates().subspan(scans_read_)) {
    stale_ = stale_.joined(scanned.padded(depth_ > 0 ? 1 : reach));
  }
  scans_read_ = belief_->updates().size();
  if (stale_.empty()) {
    return {};
  }
  make_room();
  const CellSet& occupied = belief_->map().occupied();
  const Grid<float> unseen =
      is_whole() ? Grid<float>()
                 : unseen_space(*frontiers_, occupied, prediction, stale_.padded(reach));
  const auto cell_area =
      static_cast<float>(free_.lattice().resolution * free_.lattice().resolution);
  const auto area_at = [&](Cell cell) {
    if (frontiers_->open().contains(cell)) {
      return cell_area;
    }
    if (!is_whole()) {
      return unseen[cell];
    }
    const bool is_open =
        free_.at(cell) >= 0.5F && !occupied.contains(cell) && !blocked_.contains(cell);
    return is_open ? cell_area * free_.at(cell) : 0;
  };

  Box changed;
  for_each_cell_in(std::exchange(stale_, {}), [&](Cell cell) {
    const float area = area_at(cell);
    const float weight =
        area > 0 && !counted_->contains(cell) && !written_off_.contains(cell) ? area : 0;
    if (weight != weights_[cell] || (area > 0) != open_.contains(cell)) {
      weights_[cell] = weight;
      wanted_.set(cell, weight > 0);
      open_.set(cell, area > 0);
      changed = changed.joined(Box::of(cell));
    }
  });
  map_.update(open_, changed);
  return changed;
}

}  // namespace ippkit::lookahead
