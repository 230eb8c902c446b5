// OMPL's RRT*, with three parts of our own: an exact test of each leg, a sampler that draws from
// the run's random stream, and a quicker search for neighbours. A path of length c or less lies in
// the ellipse |x - from| + |x - to| <= c, so samples keep to that. Until there is a path c grows,
// and from then on it is the best length so far.

#include <ompl/base/objectives/PathLengthOptimizationObjective.h>
#include <ompl/base/spaces/RealVectorStateSpace.h>
#include <ompl/datastructures/NearestNeighborsLinear.h>
#include <ompl/geometric/planners/rrt/RRTstar.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "ippkit/roles/avoider.hpp"

namespace ippkit {
namespace {

namespace ob = ompl::base;
using State = ob::RealVectorStateSpace::StateType;

Point point_of(const ob::State* state) {
  const double* values = state->as<State>()->values;
  return {values[0], values[1]};
}

void set_state(ob::State* state, Point point) {
  state->as<State>()->values[0] = point.x;
  state->as<State>()->values[1] = point.y;
}

// Checks a whole leg exactly, where OMPL's own validator would test points along it.
class SweptDisc final : public ob::MotionValidator {
 public:
  SweptDisc(const ob::SpaceInformationPtr& space, const AvoiderInput& input)
      : MotionValidator(space), input_(input) {}

  bool checkMotion(const ob::State* from, const ob::State* to) const override {
    const Point a = point_of(from);
    const Point b = point_of(to);
    // The two ends are given, and may touch a wall.
    const bool at_end = a == input_.from || b == input_.from || a == input_.to || b == input_.to;
    return at_end ? input_.map.can_drive(a, b) : input_.map.is_clear(a, b);
  }
  bool checkMotion(const ob::State* from, const ob::State* to,
                   std::pair<ob::State*, double>& last_valid) const override {
    if (last_valid.first != nullptr) {
      set_state(last_valid.first, point_of(from));
    }
    last_valid.second = 0;
    return checkMotion(from, to);
  }

 private:
  const AvoiderInput& input_;
};

// Draws places where the robot fits and through which a path could be `longest` metres or less.
class EllipseSampler final : public ob::StateSampler {
 public:
  EllipseSampler(const ob::StateSpace* space, const AvoiderInput& input, const double& longest,
                 Random& random)
      : StateSampler(space), input_(input), longest_(longest), random_(random) {}

  void sampleUniform(ob::State* state) override {
    const Lattice& lattice = input_.map.lattice();
    const Point middle = (input_.from + input_.to) / 2;
    const Point reach{longest_ / 2, longest_ / 2};
    const Box box =
        Box{lattice.cell_at(middle - reach), lattice.cell_at(middle + reach)}.padded(1).clipped(
            input_.map.centres().box());
    Point point = input_.to;
    for (int attempt = 0; attempt < kAttempts; ++attempt) {
      const Cell cell{random_.between(box.min.x, box.max.x - 1),
                      random_.between(box.min.y, box.max.y - 1)};
      if (!input_.map.centres().contains(cell)) {
        continue;
      }
      point = random_.chance(kCentreChance)
                  ? lattice.centre(cell)
                  : lattice.to_metres({cell.x + random_.uniform(), cell.y + random_.uniform()});
      if (distance(input_.from, point) + distance(point, input_.to) <= longest_) {
        break;
      }
    }
    set_state(state, point);
  }
  // RRT* calls neither of these.
  void sampleUniformNear(ob::State* state, const ob::State*, double) override {
    sampleUniform(state);
  }
  void sampleGaussian(ob::State* state, const ob::State*, double) override { sampleUniform(state); }

 private:
  // Draws for one sample. More keep to a thin ellipse more strictly, and take longer.
  static constexpr int kAttempts = 100;
  // The share of samples on a cell's centre. Only those lead through a passage that is barely wide
  // enough, and only the others let the path come nearer to a corner.
  static constexpr double kCentreChance = 0.5;

  const AvoiderInput& input_;
  const double& longest_;
  Random& random_;
};

// OMPL's linear search, without its two indirect calls and a root for each distance.
template <class Motion>
class PlaneNeighbours final : public ompl::NearestNeighborsLinear<Motion*> {
 public:
  Motion* nearest(Motion* const& query) const override {
    const Point centre = point_of(query->state);
    std::pair<double, Motion*> best{std::numeric_limits<double>::infinity(), nullptr};
    for (Motion* motion : this->data_) {
      if (const double squared = squared_distance(centre, *motion); squared < best.first) {
        best = {squared, motion};
      }
    }
    return best.second;
  }

  void nearestR(Motion* const& query, double radius, std::vector<Motion*>& found) const override {
    const Point centre = point_of(query->state);
    near_.clear();
    for (std::size_t i = 0; i < this->data_.size(); ++i) {
      if (const double squared = squared_distance(centre, *this->data_[i]);
          squared <= radius * radius) {
        near_.emplace_back(squared, i);
      }
    }
    std::ranges::sort(near_);
    found.clear();
    for (const auto& [squared, index] : near_) {
      found.push_back(this->data_[index]);
    }
  }

 private:
  static double squared_distance(Point centre, const Motion& motion) {
    const Point offset = point_of(motion.state) - centre;
    return dot(offset, offset);
  }

  mutable std::vector<std::pair<double, std::size_t>> near_;
};

// OMPL hands its own seeds out in thread order, so no generator of its own may be left in use.
class SeededPlanner final : public ompl::geometric::RRTstar {
 public:
  SeededPlanner(const ob::SpaceInformationPtr& space, Random& random) : RRTstar(space) {
    rng_.setLocalSeed(static_cast<std::uint32_t>(random.bits()));
    nn_ = std::make_shared<PlaneNeighbours<Motion>>();
  }
};

ob::ProblemDefinitionPtr problem_of(const AvoiderInput& input, const double& longest,
                                    Random& random) {
  const Lattice& lattice = input.map.lattice();
  const Box box = input.map.open().box().padded(1);
  auto plane = std::make_shared<ob::RealVectorStateSpace>();
  plane->addDimension(lattice.centre(box.min).x, lattice.centre(box.max).x);
  plane->addDimension(lattice.centre(box.min).y, lattice.centre(box.max).y);
  plane->setStateSamplerAllocator([&](const ob::StateSpace* space) {
    return std::make_shared<EllipseSampler>(space, input, longest, random);
  });
  auto space = std::make_shared<ob::SpaceInformation>(plane);
  space->setStateValidityChecker(
      [&](const ob::State* state) { return input.map.fits(point_of(state)); });
  space->setMotionValidator(std::make_shared<SweptDisc>(space, input));
  space->setup();

  auto problem = std::make_shared<ob::ProblemDefinition>(space);
  ob::ScopedState<> from(plane);
  ob::ScopedState<> to(plane);
  set_state(from.get(), input.from);
  set_state(to.get(), input.to);
  problem->setStartAndGoalStates(from, to);
  problem->setOptimizationObjective(std::make_shared<ob::PathLengthOptimizationObjective>(space));
  return problem;
}

Failure why_no_path(const AvoiderInput& input) {
  const CellSet reachable = input.map.reachable_from(input.from);
  if (std::ranges::none_of(input.map.entries(input.to),
                           [&](Cell cell) { return reachable.contains(cell); })) {
    return {Failure::Kind::unreachable, "no way leads to the goal"};
  }
  return {Failure::Kind::budget_spent, "RRT* found no path within max_iterations"};
}

class RrtStar final : public Avoider {
 public:
  void declare(Parameters& parameters) override {
    parameters.add(
        "iterations", iterations_,
        {.help = "Samples spent on improving the first path found", .min = 0, .max = 100000});
    parameters.add(
        "max_iterations", max_iterations_,
        {.help = "Samples after which a search with no path gives up", .min = 1, .max = 100000});
    parameters.add("goal_bias", goal_bias_,
                   {.help = "Chance that a sample is the goal", .min = 0.001, .max = 0.9});
    parameters.add("step", step_,
                   {.help = "The longest edge of the random tree, though never under three cells",
                    .unit = "straight-line distances to the goal",
                    .min = 0.01,
                    .max = 10});
  }

  Result<Path> plan(const AvoiderInput& input) override {
    if (!input.map.fits(input.from)) {
      return Failure{Failure::Kind::start_blocked, "the robot does not fit at the start"};
    }
    if (!input.map.fits(input.to)) {
      return Failure{Failure::Kind::goal_blocked, "the robot does not fit at the goal"};
    }
    if (input.map.can_drive(input.from, input.to)) {
      return Path{input.from, input.to};
    }
    const Path path = search(input);
    if (path.empty()) {
      return why_no_path(input);
    }
    return input.map.shortened(path);
  }

 private:
  // Until there is a path, the detour allowed doubles after this many samples. More samples find a
  // near way more surely, and a far one later.
  static constexpr double kSamplesPerDoubling = 100;

  Path search(const AvoiderInput& input) {
    ompl::msg::setLogLevel(ompl::msg::LOG_ERROR);
    const double direct = distance(input.from, input.to);
    const double cell = input.map.lattice().resolution;
    const Box box = input.map.open().box();
    const double everywhere = 2 * cell * (box.width() + box.height());
    // The first ellipse has room to pass a small obstacle. A wider one spreads the samples thinner.
    const double first_detour = direct / 2 + 4 * input.map.radius() + 2 * cell;
    double longest = direct + first_detour;

    const ob::ProblemDefinitionPtr problem = problem_of(input, longest, random());
    SeededPlanner planner(problem->getSpaceInformation(), random());
    planner.setProblemDefinition(problem);
    planner.setKNearest(false);
    planner.setGoalBias(goal_bias_);
    planner.setRange(std::max(step_ * direct, 3 * cell));
    planner.setup();

    int improving = 0;
    const ob::PlannerStatus status = planner.solve(ob::PlannerTerminationCondition([&] {
      if (std::isfinite(planner.bestCost().value())) {
        longest = planner.bestCost().value();
        return improving++ >= iterations_;
      }
      const double samples = planner.numIterations();
      longest =
          std::min(direct + first_detour * std::exp2(samples / kSamplesPerDoubling), everywhere);
      return samples >= max_iterations_;
    }));

    Path path;
    if (status == ob::PlannerStatus::EXACT_SOLUTION) {
      for (const ob::State* state :
           problem->getSolutionPath()->as<ompl::geometric::PathGeometric>()->getStates()) {
        path.push_back(point_of(state));
      }
      path.back() = input.to;
    }
    return path;
  }

  int iterations_ = 100;
  int max_iterations_ = 2000;
  double goal_bias_ = 0.1;
  double step_ = 0.5;
};

}  // namespace
}  // namespace ippkit

IPPKIT_PLUGIN(ippkit::RrtStar, "rrt-star",
              "OMPL's RRT*, with exact collision checks and repeatable")
