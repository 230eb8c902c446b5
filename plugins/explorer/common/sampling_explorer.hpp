#pragma once

#include <algorithm>
#include <functional>
#include <optional>

#include "ippkit/toolbox/angles.hpp"
#include "ippkit/toolbox/blocks.hpp"
#include "ippkit/toolbox/navigator.hpp"
#include "view_gain.hpp"

namespace ippkit {

/// The base of explorers that grow a random tree of views. It drives what plan() decides, turns a
/// narrow sensor all round at each view, and finishes the frontiers that the tree does not find.
class SamplingExplorer : public Explorer {
 public:
  void declare(Parameters& parameters) override {
    parameters.add(
        "edge", edge_,
        {.help = "The longest edge of the random tree", .unit = "m", .min = 0.01, .max = 1000});
    parameters.add("mop_up", mops_up_,
                   {.help = "When the tree finds no gain, drive to the nearest frontier instead "
                            "of ending the run"});
    parameters.add("gain_range", gain_range_,
                   {.help = "How far from a view its gain is counted",
                    .unit = "sensor ranges",
                    .min = 0.05,
                    .max = 1});
    gain_.declare(parameters);
  }

  Decision decide(const ExplorerInput& input) final {
    navigator_.update(input);
    scanned_ = scanned_.joined(input.belief.updates().back());
    if (const auto decision = navigator_.carry_on()) {
      return *decision;
    }
    if (const auto decision = look_round(input)) {
      return *decision;
    }
    note_visit(input);
    if (input.belief.changes().size() >= changes_to_resume_) {
      if (const auto decision = plan(input)) {
        return *decision;
      }
      const double range = input.robot.sensor.range / navigator_.map().lattice().resolution;
      const double side = kResumeShareOfRange * range;
      changes_to_resume_ =
          input.belief.changes().size() + 1 + static_cast<std::size_t>(side * side);
    }
    return mops_up_ ? navigator_.mop_up() : Decision{.done = true};
  }

 protected:
  SamplingExplorer(double edge, double gain_range) : edge_(edge), gain_range_(gain_range) {}

  /// Sets out for the next view with navigator(). Nothing if no gain was found.
  virtual std::optional<Decision> plan(const ExplorerInput& input) = 0;

  Navigator& navigator() { return navigator_; }
  [[nodiscard]] double edge() const { return edge_; }

  /// Whatever gain is left where the robot has stopped and looked cannot be had, and counts as 0.
  [[nodiscard]] double gain_at(const ExplorerInput& input, Point place) const {
    return visited_.contains(visited_.lattice().cell_at(place))
               ? 0
               : gain_.at(input, place, gain_range_);
  }

  /// Whether an edge keeps the margin for noise, or leads out of a place that lacks it.
  [[nodiscard]] bool connects(Point from, Point to) const {
    const DriveMap& inflated = navigator_.inflated_map();
    return inflated.is_clear(to, to) &&
           (inflated.is_clear(from, to) ||
            (!inflated.is_clear(from, from) && navigator_.map().can_drive(from, to)));
  }

  /// `towards`, or the point one edge from `from` on the way there.
  [[nodiscard]] Point steer(Point from, Point towards) const {
    const double way = distance(from, towards);
    return way <= edge_ ? towards : from + (towards - from) * (edge_ / way);
  }

  /// A uniform sample of the box round all scans so far.
  Point sample_map() {
    const double x = random().uniform(scanned_.min.x, scanned_.max.x);
    const double y = random().uniform(scanned_.min.y, scanned_.max.y);
    return navigator_.map().lattice().to_metres({x, y});
  }

  /// A uniform sample of a disc.
  Point sample_disc(Point centre, double radius) {
    const double away = radius * std::sqrt(random().uniform());
    return centre + unit_vector(random().uniform(0, kFullTurn)) * away;
  }

  /// Reports a tree and its best branch for pictures.
  template <class Nodes, class GainOf>
  void show(const Nodes& nodes, GainOf gain_of, const Path& branch) const {
    if (trace() != nullptr) {
      Path places;
      std::vector<double> gains;
      for (const auto& node : nodes) {
        places.push_back(node.place);
        gains.push_back(std::invoke(gain_of, node));
      }
      trace()->points("views", places, gains);
      trace()->path("branch", branch);
    }
  }

 private:
  // The side of the square whose gain a visit cancels. A larger one ends futile visits sooner, and
  // gives up more real gain.
  static constexpr double kVisitShareOfRange = 0.05;
  // A search that fails takes longest, so the next waits until as many cells have changed as fill a
  // square of this side. A longer wait saves time, and leaves more to the fallback.
  static constexpr double kResumeShareOfRange = 0.25;
  // Each turn of a look round, as a share of the field of view. Less overlaps the scans more, and
  // takes more turns.
  static constexpr double kTurnShareOfView = 0.9;

  // Gains count all directions, and turning is no distance.
  std::optional<Decision> look_round(const ExplorerInput& input) {
    const double view = input.robot.sensor.field_of_view;
    if (turned_ + view >= kFullTurn - 1e-9 || gain_at(input, input.pose.position) == 0) {
      turned_ = 0;
      return std::nullopt;
    }
    const double turn = std::min(kTurnShareOfView * view, kFullTurn / 3);
    turned_ += turn;
    return navigator_.follow({}, wrapped_angle(input.pose.heading + turn));
  }

  void note_visit(const ExplorerInput& input) {
    const Lattice& lattice = navigator_.map().lattice();
    const Blocks blocks = Blocks::of_about(kVisitShareOfRange * input.robot.sensor.range, lattice);
    if (visited_.box().empty()) {
      visited_ = CellSet(blocks.lattice(lattice), blocks.holding(scanned_));
    }
    visited_.grow(blocks.holding(scanned_));
    visited_.set(visited_.lattice().cell_at(input.pose.position), true);
  }

  double edge_;
  double gain_range_;
  bool mops_up_ = true;
  ViewGain gain_;
  Navigator navigator_;
  Box scanned_;
  CellSet visited_;
  double turned_ = 0;
  std::size_t changes_to_resume_ = 0;
};

/// The index of the first of `nodes` whose `place` is nearest to `point`.
template <class Nodes>
std::size_t nearest_node(const Nodes& nodes, Point point) {
  std::size_t nearest = 0;
  double least = std::numeric_limits<double>::infinity();
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const Point offset = nodes[i].place - point;
    if (dot(offset, offset) < least) {
      least = dot(offset, offset);
      nearest = i;
    }
  }
  return nearest;
}

}  // namespace ippkit
