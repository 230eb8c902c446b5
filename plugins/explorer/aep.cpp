// The autonomous exploration planner of Selin et al.: next best views nearby, and remembered views
// once there are none. See docs/methods/baselines.md.

#include "common/receding_horizon.hpp"
#include "ippkit/toolbox/distance_field.hpp"

namespace ippkit {
namespace {

class Aep final : public RecedingHorizon {
 public:
  Aep() : RecedingHorizon({.nodes = 15, .max_nodes = 30, .edge = 1, .decay = 0.75}) {}

  void declare(Parameters& parameters) override {
    parameters.add("radius", radius_,
                   {.help = "Samples lie within this distance of the robot",
                    .unit = "m",
                    .min = 0.01,
                    .max = 1000});
    parameters.add("min_score", min_score_,
                   {.help = "If no branch of the tree scores more than this, the robot leaves for "
                            "a view that an earlier tree found. -1 means 7.7, or less in "
                            "proportion to the area in range if the range is under 5 m",
                    .unit = "the gain's unit",
                    .min = kByRange,
                    .max = 1e6});
    if (min_score_ < 0 && min_score_ != kByRange) {
      parameters.refuse("min_score", "must be at least 0, or -1 to follow the sensor's range");
    }
    parameters.add(
        "min_remembered", min_remembered_,
        {.help = "A view from an earlier tree is worth the trip while its gain is above this",
         .unit = "multiples of min_score",
         .min = 0,
         .max = 100});
    parameters.add(
        "keep_branch", keeps_branch_,
        {.help =
             "Grow no new tree while the rest of the last best branch scores more than min_score"});
    RecedingHorizon::declare(parameters);
  }

 private:
  // In edges, how far apart two nodes may be rewired. More straightens the tree, for more tests.
  static constexpr double kNearEdges = 1.5;
  static constexpr double kByRange = -1;
  // The source's threshold is 25 m^3 of the 60 that its camera sees at this range. The same share
  // of that camera's 85 degree sector is this area.
  static constexpr double kSourceRange = 5;
  static constexpr double kSourceMinScore = 7.7;

  std::optional<Decision> plan(const ExplorerInput& input) override {
    if (min_score_ == kByRange) {
      const double scale = std::min(input.robot.sensor.range / kSourceRange, 1.0);
      min_score_ = kSourceMinScore * scale * scale;
    }
    if (const double kept = seed(input); !keeps_branch_ || kept <= min_score_) {
      grow(input, min_score_, 0);
    }
    auto decision = advance(input, min_score_);
    remember_views();
    return decision ? decision : go_to_remembered_view(input);
  }

  Point sample(Point robot) override { return sample_disc(robot, radius_); }
  [[nodiscard]] double cost(const Node& node) const override { return node.edge; }

  // Of the nodes near the sample, the one with the shortest way from the root.
  [[nodiscard]] std::size_t parent_for(Point sample) const override {
    std::size_t parent = nearest_node(tree(), sample);
    for (std::size_t node = 0; node < tree().size(); ++node) {
      if (tree()[node].distance < tree()[parent].distance &&
          distance(tree()[node].place, sample) <= kNearEdges * edge()) {
        parent = node;
      }
    }
    return parent;
  }

  // The new node's parent takes over the nodes near it to which it is a shorter way.
  void joined(std::size_t added) override {
    const std::size_t hub = tree()[added].parent;
    const Node& from = tree()[hub];
    for (std::size_t node = 1; node < tree().size(); ++node) {
      const double way = distance(from.place, tree()[node].place);
      if (way <= kNearEdges * edge() && from.distance + way < tree()[node].distance - 1e-9 &&
          connects(from.place, tree()[node].place)) {
        rewire(node, hub);
      }
    }
  }

  void remember_views() {
    const DriveMap& map = navigator().map();
    remembered_.grow(map.open().box());
    for (const Node& node : tree()) {
      if (node.gain > 0) {
        remembered_.set(map.lattice().cell_at(node.place), true);
      }
    }
  }

  // The nearest one that still has gain. Each is tried once.
  std::optional<Decision> go_to_remembered_view(const ExplorerInput& input) {
    const DriveMap& map = navigator().map();
    field_.start(map, input.pose.position);
    while (const auto cell = field_.next()) {
      if (remembered_.contains(*cell)) {
        remembered_.set(*cell, false);
        if (const Point place = map.lattice().centre(*cell);
            gain_at(input, place) > min_remembered_ * min_score_) {
          return navigator().go_to({.place = place});
        }
      }
    }
    return std::nullopt;
  }

  double radius_ = 10;
  double min_score_ = kByRange;
  double min_remembered_ = 0.64;
  bool keeps_branch_ = false;
  CellSet remembered_;
  DistanceField field_;
};

}  // namespace
}  // namespace ippkit

IPPKIT_PLUGIN(ippkit::Aep, "aep",
              "Next best views nearby, then the nearest remembered view (Selin et al. 2019)")
