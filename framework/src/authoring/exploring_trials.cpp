// The roles that meet the world through scans: sensor, mapper, predictor, gain and explorer.

#include <fmt/core.h>

#include <cmath>
#include <numbers>

#include "authoring/trial.hpp"
#include "ippkit/roles/gain.hpp"
#include "ippkit/roles/predictor.hpp"
#include "ippkit/toolbox/blocks.hpp"
#include "sim/defaults.hpp"
#include "sim/simulation.hpp"

namespace ippkit::authoring {
namespace {

// Longer trials find faults that show later, and make `ippkit check` slower.
constexpr int kScans = 6;
constexpr int kExplorerSteps = 40;
constexpr RobotSpec kBlindRobot{.step_length = 0.5, .sensor = {.range = 2}};
constexpr Pose kBlindPose{{0.25, 0.25}};

Method mapper_alone(const ConfigNode& mapper = with_default_type({}, "mapper")) {
  Method method;
  method.config.set("mapper", mapper);
  return method;
}

// What a robot believes whose sensor gave no beams.
Belief blind_belief(float prior = 0.5F) {
  Belief belief({{}, 0.5}, prior);
  belief.begin_update(Box::of({}).padded(2));
  belief.confirm({}, Occupancy::free);
  return belief;
}

Point some_place(Trial& trial, const KnownWorld& world) {
  const std::vector<Cell> cells = world.reachable.cells();
  return world.map.lattice().centre(cells.at(trial.random().below(cells.size())));
}

// Drives about each site, bumps and all, and shows `visit` the belief after each scan.
void wander(Trial& trial, const Site& site, const Method& mapper,
            const std::function<void(const ExplorerInput&)>& visit) {
  trial.at(site.name + ", scan 1");
  Simulation simulation(site.scenario, mapper, trial.seed());
  visit(simulation.observation());
  for (int scan = 2; scan <= kScans; ++scan) {
    trial.at(fmt::format("{}, scan {}", site.name, scan));
    simulation.step({.path = {some_place(trial, site.scenario->world)}});
    visit(simulation.observation());
  }
}

void judge_belief(Trial& trial, const Belief& belief) {
  for_each_cell_in(belief.map().box(), [&](Cell cell) {
    const float chance = belief.probability()[cell];
    if (!(chance >= 0 && chance <= 1)) {
      require(false, fmt::format("the probability {} is not from 0 to 1", chance));
    }
    trial.record(chance);
    trial.record(static_cast<int>(belief.map().at(cell)));
  });
  trial.end_call();
}

void judge_gains(Trial& trial, GainEstimator& gain, const ExplorerInput& now, const Path& places) {
  const auto gains = gain.estimate({now.belief, now.pose, now.robot, places});
  require(gains.size() == places.size(),
          fmt::format("it gave {} gains for {} places", gains.size(), places.size()));
  for (const std::optional<double> value : gains) {
    require(std::isfinite(value.value_or(0)), "it gave a gain that is not finite");
    trial.record(value.value_or(NAN));
  }
  trial.end_call();
}

void judge_prediction(Trial& trial, Predictor& predictor, const ExplorerInput& now,
                      Grid<float>& free) {
  const OccupancyGrid& map = now.belief.map();
  const Grid<float> before = free;
  const Box changed = predictor.predict({now.belief, now.pose, now.robot}, free);
  require(free.lattice().origin == map.lattice().origin &&
              free.lattice().resolution == map.lattice().resolution,
          "its grid is not on the belief's lattice");
  require(free.at(free.box().max) == 0, "its grid's background is not 0");
  require(free.box().joined(before.box()).area() == free.box().area(), "its grid has shrunk");
  for_each_cell_in(free.box(), [&](Cell cell) {
    if (map.at(cell) != Occupancy::unknown) {
      return;
    }
    const float chance = free[cell];
    if (!(chance >= 0 && chance <= 1)) {
      require(false, fmt::format("the probability {} is not from 0 to 1", chance));
    }
    require(chance == before.at(cell) || changed.contains(cell),
            "a value changed outside the box that it returned");
    trial.record(chance);
  });
  trial.end_call();
}

Decision judged(Trial& trial, Decision decision) {
  require(std::isfinite(decision.heading.value_or(0)), "it gave a heading that is not finite");
  trial.record(decision.path);
  trial.record(decision.heading.value_or(NAN));
  trial.record(decision.done ? 1 : 0);
  trial.end_call();
  return decision;
}

}  // namespace

void try_sensor(Trial& trial) {
  for (const auto& [name, scenario] : sites_for(trial.inputs())) {
    trial.at(name);
    const auto sensor = trial.make<Sensor>(scenario->map.grid.free());
    const SensorSpec spec = sensor->spec();
    const ConfigNode* range = trial.config().find("range");
    require(range != nullptr && range->as_number() == spec.range && spec.range > 0,
            "its spec must give the positive value of a parameter called 'range'");
    require(spec.noise >= 0 && spec.field_of_view > 0,
            "its spec must have a positive field of view, and no negative noise");
    for (int count = 0; count < kScans; ++count) {
      const Pose pose{some_place(trial, scenario->world),
                      trial.random().uniform(-std::numbers::pi, std::numbers::pi)};
      Scan scan{pose.position, {}};
      sensor->sense({scenario->map.grid.free(), pose}, scan);
      require(scan.origin == pose.position, "it moved the scan's origin");
      EvidenceCounter().count(scenario->map.grid.lattice(), spec, scan);
      for (const Beam& beam : scan.beams) {
        trial.record({&beam.direction, 1});
        trial.record(beam.hit ? beam.length : -beam.length);
      }
      trial.end_call();
    }
  }
}

void try_mapper(Trial& trial) {
  if (trial.inputs() == Inputs::empty) {
    trial.at("a scan with no beams");
    const auto mapper = trial.make<Mapper>();
    Belief belief = blind_belief(mapper->prior());
    mapper->update({{kBlindPose.position, {}}, {}, kBlindRobot}, belief);
    judge_belief(trial, belief);
  }
  for (const Site& site : sites_for(trial.inputs())) {
    wander(trial, site, mapper_alone(trial.config()),
           [&](const ExplorerInput& now) { judge_belief(trial, now.belief); });
  }
}

void try_predictor(Trial& trial) {
  if (trial.inputs() == Inputs::empty) {
    trial.at("a belief that knows only the robot's cell");
    const Belief belief = blind_belief();
    Grid<float> free(belief.map().lattice(), {});
    judge_prediction(trial, *trial.make<Predictor>(), {belief, kBlindPose, kBlindRobot}, free);
  }
  for (const Site& site : sites_for(trial.inputs())) {
    const auto predictor = trial.make<Predictor>(site.scenario->map.grid.free());
    Grid<float> free;
    int scan = 0;
    wander(trial, site, mapper_alone(), [&](const ExplorerInput& now) {
      if (scan == 0) {
        free = Grid<float>(now.belief.map().lattice(), {});
      }
      // Its user may call once, twice or not at all between two scans.
      for (int call = ++scan % 3; call > 0; --call) {
        judge_prediction(trial, *predictor, now, free);
      }
    });
  }
}

void try_gain(Trial& trial) {
  if (trial.inputs() == Inputs::empty) {
    const Belief belief = blind_belief();
    const auto gain = trial.make<GainEstimator>();
    trial.at("no places");
    judge_gains(trial, *gain, {belief, kBlindPose, kBlindRobot}, {});
    trial.at("a belief that knows only the robot's cell");
    judge_gains(trial, *gain, {belief, kBlindPose, kBlindRobot}, {kBlindPose.position});
  }
  for (const Site& site : sites_for(trial.inputs())) {
    const auto gain = trial.make<GainEstimator>(site.scenario->map.grid.free());
    wander(trial, site, mapper_alone(), [&](const ExplorerInput& now) {
      Path places;
      for (const Cell cell : now.belief.map().free().cells()) {
        places.push_back(now.belief.map().lattice().centre(cell));
      }
      judge_gains(trial, *gain, now, places);
    });
  }
}

void try_explorer(Trial& trial) {
  if (trial.inputs() == Inputs::empty) {
    trial.at("a belief that knows only the robot's cell");
    const Belief belief = blind_belief();
    judged(trial, trial.make<Explorer>()->decide({belief, kBlindPose, kBlindRobot}));
  }
  for (const auto& [name, scenario] : sites_for(trial.inputs())) {
    trial.at(name);
    Simulation simulation(scenario, mapper_alone(), trial.seed());
    const auto explorer = trial.make<Explorer>(scenario->map.grid.free());
    for (int step = 1; step <= kExplorerSteps && simulation.status() == Status::running; ++step) {
      trial.at(fmt::format("{}, step {}", name, step));
      simulation.step(judged(trial, explorer->decide(simulation.observation())));
    }
  }
}

}  // namespace ippkit::authoring
