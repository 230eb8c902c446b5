#pragma once

#include <map>
#include <memory>

#include "geodesics.hpp"
#include "group.hpp"

namespace ippkit::watchman {

/// A group with the sites at which a path may see it. The start is a stage without a group.
struct Stage {
  std::shared_ptr<const Group> group;
  std::vector<Site> sites;
  PreparedPoints places;
  std::size_t id = 0;
};
/// The start, then one stage per group.
using Stages = std::vector<std::shared_ptr<const Stage>>;

/// Lengths that no way between two sites undercuts, worked out once for each pair of stages.
class Legs {
 public:
  explicit Legs(const Geodesics& geodesics) : geodesics_(&geodesics) {}

  std::shared_ptr<const Stage> make_stage(std::shared_ptr<const Group> group,
                                          std::vector<Site> sites);
  /// The lengths from one site to each site of another stage.
  std::vector<Length> from_site(const Stage& from, std::size_t site, const Stage& to);
  /// For each site of `to`, the least sum of a value at a site of `from` and the way from there.
  std::vector<Length> carry(const Stage& from, const std::vector<Length>& values, const Stage& to);
  /// Frees what is known about other stages.
  void keep_only(const Stages& stages);

  /// The work so far, in units of a nanosecond or two. It depends on the problem alone: each step
  /// adds a fixed estimate of its time, so that budgets repeat.
  [[nodiscard]] double work() const { return work_; }
  void add_work(double work) { work_ += work; }

 private:
  // A row for each site of the stage with the lower id.
  const std::vector<Length>& table(const Stage& a, const Stage& b);

  const Geodesics* geodesics_;
  std::map<std::pair<std::size_t, std::size_t>, std::vector<Length>> tables_;
  std::size_t stages_made_ = 0;
  double work_ = 0;
};

}  // namespace ippkit::watchman
