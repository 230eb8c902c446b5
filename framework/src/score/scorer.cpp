#include "score/scorer.hpp"

#include <algorithm>

#include "ippkit/scan.hpp"
#include "ippkit/toolbox/angles.hpp"

namespace ippkit {
namespace {

// A path that was cut at a distance ends there only up to rounding.
constexpr double kSameDistance = 1 + 1e-12;

}  // namespace

Scorer::Scorer(const KnownWorld& world, const ScoreRules& rules)
    : world_(&world),
      rules_(rules),
      meter_(world, rules.field_of_view),
      targets_(world.targets.count()) {}

void Scorer::add(const PathRow& row) {
  const std::size_t milestones = meter_.milestones().size();
  const double from = meter_.distance();
  const double departure = time_.value_or(row.time);
  time_ = row.time;
  if (!rules_.has_headings || sees_all_round(rules_.field_of_view)) {
    meter_.add(row.point);
  } else {
    meter_.move_to(row.point);
    if (row.heading) {
      meter_.look(*row.heading);
    }
  }
  if (rules_.counts_mapped) {
    return;
  }
  const double length = meter_.distance() - from;
  for (const auto& [seen, distance] : meter_.milestones().subspan(milestones)) {
    const double share = length > 0 ? (distance - from) / length : 1;
    note_change(seen, distance, std::lerp(departure, row.time, share));
  }
}

void Scorer::note_mapped(std::size_t cells, double distance, double time) {
  if (rules_.counts_mapped && cells != mapped_) {
    note_change(cells, distance, time);
  }
  mapped_ = cells;
}

void Scorer::note_change(std::size_t cells, double distance, double time) {
  const std::size_t most = changes_.empty() ? cells : std::max(cells, changes_.back().most_cells);
  changes_.push_back({cells, most, distance, time});
}

double Scorer::share_of(std::size_t cells) const {
  return targets_ == 0 ? 1 : static_cast<double>(cells) / static_cast<double>(targets_);
}

double Scorer::coverage() const { return share_of(changes_.empty() ? 0 : changes_.back().cells); }

double Scorer::coverage_at(double distance) const {
  const auto after =
      std::ranges::upper_bound(changes_, distance * kSameDistance, {}, &Change::distance);
  return share_of(after == changes_.begin() ? 0 : std::prev(after)->cells);
}

// Null if the coverage was never reached.
const Scorer::Change* Scorer::first_with(double coverage) const {
  static constexpr Change kOutset;
  const std::size_t needed = cells_needed(targets_, coverage);
  if (needed == 0) {
    return &kOutset;
  }
  const auto reached = std::ranges::lower_bound(changes_, needed, {}, &Change::most_cells);
  return reached == changes_.end() ? nullptr : &*reached;
}

std::optional<double> Scorer::distance_to(double coverage) const {
  const Change* reached = first_with(coverage);
  return reached == nullptr ? std::nullopt : std::optional(reached->distance);
}

// Coverage is a step function of distance: each change holds for the rest of the way.
double Scorer::mean_coverage(double distance) const {
  double mean = share_of(0);
  double before = mean;
  for (const Change& change : changes_) {
    mean += (share_of(change.cells) - before) * std::max(1 - change.distance / distance, 0.0);
    before = share_of(change.cells);
  }
  return std::clamp(mean, 0.0, 1.0);
}

Score Scorer::score() const {
  Score score;
  score.distance = meter_.distance();
  score.coverage = coverage();
  score.distance_to_target = distance_to(world_->coverage);
  score.distance_to_90 = distance_to(0.90);
  score.distance_to_95 = distance_to(0.95);
  score.collisions = meter_.collisions();
  score.seen_cells = meter_.seen_cells();
  score.target_cells = targets_;
  score.mapped_share = mapped_share();
  score.has_mapped_share = true;
  for (int percent = 1; percent <= 100; ++percent) {
    if (const auto distance = distance_to(percent / 100.0)) {
      score.distance_by_percent.push_back(*distance);
    }
  }
  if (score.distance_to_target && rules_.has_times) {
    score.time_to_target = first_with(world_->coverage)->time;
  }
  if (rules_.distance_budget > 0) {
    score.coverage_at_budget = coverage_at(rules_.distance_budget);
    score.coverage_area = mean_coverage(rules_.distance_budget);
  }
  return score;
}

}  // namespace ippkit
