#pragma once

#include <numbers>
#include <optional>
#include <vector>

#include "ippkit/toolbox/coverage.hpp"
#include "score/score.hpp"
#include "world/recorded_path.hpp"

namespace ippkit {

struct ScoreRules {
  double field_of_view = 2 * std::numbers::pi;
  /// The path's headings mark its scans. A narrow sensor then sees from those rows alone.
  bool has_headings = false;
  bool has_times = false;
  bool counts_mapped = false;  ///< Coverage is the mapped share, and not the share in sight.
  double distance_budget = 0;  ///< Metres; 0 is none.
};

/// Follows coverage against distance and time, row by row, and gives the Score of it.
class Scorer {
 public:
  /// `world` must outlive the scorer.
  Scorer(const KnownWorld& world, const ScoreRules& rules);

  /// Drives straight to the row's point, in the grid frame, at an even speed.
  void add(const PathRow& row);
  /// After a scan that far along the path, the robot's map holds this many targets as free.
  void note_mapped(std::size_t cells, double distance, double time);
  /// See CoverageMeter::stop_looking_after.
  void stop_looking_after(double distance) { meter_.stop_looking_after(distance); }

  [[nodiscard]] const CoverageMeter& meter() const { return meter_; }
  [[nodiscard]] double coverage() const;
  /// The coverage after `distance` metres, or at the end if the path is shorter.
  [[nodiscard]] double coverage_at(double distance) const;
  [[nodiscard]] std::optional<double> distance_to(double coverage) const;
  [[nodiscard]] double mapped_share() const { return share_of(mapped_); }
  [[nodiscard]] Score score() const;

 private:
  // A point at which the count of covered targets changed.
  struct Change {
    std::size_t cells = 0;
    std::size_t most_cells = 0;  // So far: noise can take cells out of a map again.
    double distance = 0;
    double time = 0;
  };

  void note_change(std::size_t cells, double distance, double time);
  [[nodiscard]] double share_of(std::size_t cells) const;
  [[nodiscard]] const Change* first_with(double coverage) const;
  [[nodiscard]] double mean_coverage(double distance) const;

  const KnownWorld* world_;
  ScoreRules rules_;
  CoverageMeter meter_;
  std::size_t targets_;
  std::size_t mapped_ = 0;
  std::optional<double> time_;  // Of the last row.
  std::vector<Change> changes_;
};

}  // namespace ippkit
