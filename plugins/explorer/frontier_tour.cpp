// Plans a shortest tour over a viewpoint for each piece of frontier, and drives to its first stop.

#include <algorithm>

#include "ippkit/roles/path_solver.hpp"
#include "ippkit/toolbox/navigator.hpp"
#include "ippkit/toolbox/roadmap.hpp"

namespace {

using namespace ippkit;

class FrontierTour : public Explorer {
 public:
  void declare(Parameters& parameters) override {
    parameters.add("min_size", min_size_,
                   {.help = "Frontiers shorter than this are left until no other remains",
                    .unit = "m",
                    .min = 0,
                    .max = 100});
    parameters.add("max_size", max_size_,
                   {.help = "A frontier longer than this gets several viewpoints",
                    .unit = "m",
                    .min = 0,
                    .max = 1000});
    parameters.add(
        "stops", stops_,
        {.help = "How many of the nearest viewpoints the tour visits", .min = 1, .max = 1000});
    parameters.add("commitment", commitment_,
                   {.help = "How much shorter a tour must be to turn the robot from its course",
                    .unit = "m",
                    .min = 0,
                    .max = 1000});
    parameters.add("path_solver", path_solver_, "or-opt", "Orders the viewpoints");
  }

  Decision decide(const ExplorerInput& input) override {
    navigator_.update(input);
    if (const auto decision = navigator_.carry_on()) {
      return *decision;
    }
    const std::vector<Goal> goals = navigator_.goals(
        {.min_size = min_size_, .max_size = max_size_, .count = static_cast<std::size_t>(stops_)});
    if (goals.empty()) {
      return navigator_.mop_up();
    }
    const CostMatrix costs = measure(input, goals);
    const Order order = *path_solver_->solve({.costs = costs});
    show(input.pose.position, goals, order);
    const Goal& first = goals[order[1] - 1];
    last_place_ = first.place;
    return navigator_.go_to(first);
  }

 private:
  // The roadmap's spacing: by the range, and in metres at most. Closer nodes give more exact
  // distances, and a larger graph to build for each tour.
  static constexpr double kNodesPerRange = 3;
  static constexpr double kWidestNodeSpacing = 1.5;

  // Node 0 is the robot.
  [[nodiscard]] CostMatrix measure(const ExplorerInput& input,
                                   const std::vector<Goal>& goals) const {
    const Lattice& lattice = navigator_.map().lattice();
    const double range = input.robot.sensor.range;
    const int reach = static_cast<int>(goals.back().distance / lattice.resolution) + 3;
    Roadmap roadmap(navigator_.map(), Box::of(lattice.cell_at(input.pose.position)).padded(reach),
                    std::min(range / kNodesPerRange, kWidestNodeSpacing));
    CostMatrix costs(goals.size() + 1);
    for (const Goal& goal : goals) {
      roadmap.add(goal.place);
    }
    for (std::size_t a = 0; a < goals.size(); ++a) {
      costs.set(0, a + 1, goals[a].distance + commitment_);
      for (std::size_t b = a + 1; b < goals.size(); ++b) {
        const double via_robot = goals[a].distance + goals[b].distance;
        costs.set(a + 1, b + 1, std::min(roadmap.distance(a, b, via_robot), via_robot));
      }
    }
    // A frontier recedes as the robot nears it, so its course leads to the goal nearest the last.
    if (last_place_) {
      const auto successor = std::ranges::min_element(
          goals, {}, [&](const Goal& goal) { return distance(goal.place, *last_place_); });
      costs.set(0, static_cast<std::size_t>(successor - goals.begin()) + 1, successor->distance);
    }
    return costs;
  }

  void show(Point robot, const std::vector<Goal>& goals, const Order& order) const {
    if (trace() != nullptr) {
      Path tour;
      for (const std::size_t node : order) {
        tour.push_back(node == 0 ? robot : goals[node - 1].place);
      }
      trace()->path("tour", tour);
    }
  }

  double min_size_ = 0.8;
  double max_size_ = 6;
  int stops_ = 30;
  double commitment_ = 0.5;
  std::unique_ptr<PathSolver> path_solver_;
  Navigator navigator_;
  std::optional<Point> last_place_;
};

}  // namespace

IPPKIT_PLUGIN(FrontierTour, "frontier-tour", "Follows a shortest tour over the frontiers")
