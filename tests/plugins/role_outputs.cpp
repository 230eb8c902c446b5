#include "role_outputs.hpp"

#include <array>
#include <map>

#include "ippkit/roles/avoider.hpp"
#include "ippkit/roles/gain.hpp"
#include "ippkit/roles/path_solver.hpp"
#include "ippkit/roles/placer.hpp"
#include "ippkit/roles/predictor.hpp"
#include "ippkit/roles/selector.hpp"
#include "ippkit/toolbox/blocks.hpp"
#include "sim/simulation.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

const std::shared_ptr<const Scenario>& world(int trial) {
  constexpr std::array<const char*, kTrials> kWorlds{
      "{map: {generate: forest, seed: 1, size: 40x32}, resolution: 0.25, stop_at_target: false, "
      "sensor: {type: ideal, range: 2}, coverage: 0.95}",
      "{map: {generate: office, seed: 2, size: 64x48}, resolution: 0.2, stop_at_target: false, "
      "robot: {radius: 0.1}, sensor: {type: lidar, range: 2.5, rays: 120, noise: 0.04}}",
      "{map: {generate: dungeon, seed: 3, size: 96x72}, resolution: 0.25, "
      "sensor: {type: ideal, range: 4}}"};
  static std::array<std::shared_ptr<const Scenario>, kTrials> loaded;
  if (!loaded.at(trial)) {
    loaded.at(trial) = load_scenario(parse_yaml(kWorlds.at(trial), {"test"}));
  }
  return loaded.at(trial);
}

template <class Role>
std::unique_ptr<Role> build(ConfigNode config, int trial = 0) {
  return Composer(1, nullptr, &world(trial)->map.grid.free()).build<Role>(config);
}

Output numbers_in(std::span<const Point> points) {
  Output output;
  for (const Point point : points) {
    output.insert(output.end(), {point.x, point.y});
  }
  return output;
}

Path scattered(int count) {
  Random random(count);
  Path points(count);
  for (Point& point : points) {
    point = {random.uniform(0, 10), random.uniform(0, 10)};
  }
  return points;
}

Method method_with(const std::string& role, const ConfigNode& config, std::string_view rest) {
  ConfigNode method = parse_yaml(rest, {"test"});
  method.set(role, config);
  return load_method(method);
}

// Partway through exploring.
std::unique_ptr<Simulation> under_way(const ConfigNode& mapper, int trial) {
  auto simulation = std::make_unique<Simulation>(
      world(trial), method_with("mapper", mapper, "{explorer: {type: frontier}}"), 1);
  for (int step = 0; step < 12; ++step) {
    simulation->step();
  }
  return simulation;
}

std::optional<Output> scan_of(const ConfigNode& config, int trial) {
  const KnownWorld& known = world(trial)->world;
  Scan scan{known.start, {}};
  build<Sensor>(config)->sense({known.map.open(), {known.start}}, scan);
  Path ends;
  for (const Beam& beam : scan.beams) {
    ends.push_back(beam.direction * beam.length);
  }
  return numbers_in(ends);
}

std::optional<Output> belief_of(const ConfigNode& config, int trial) {
  const auto simulation = under_way(config, trial);
  const Belief& belief = simulation->observation().belief;
  Output output(belief.probability().values().begin(), belief.probability().values().end());
  for (const Cell cell : belief.map().occupied().cells()) {
    output.insert(output.end(), {1.0 * cell.x, 1.0 * cell.y});
  }
  return output;
}

std::optional<Output> prediction_of(const ConfigNode& config, int trial) {
  const auto simulation = under_way(ConfigNode::string("log-odds"), trial);
  const ExplorerInput now = simulation->observation();
  Grid<float> free(now.belief.map().lattice(), {});
  build<Predictor>(config, trial)->predict({now.belief, now.pose, now.robot}, free);
  Output output;
  for_each_cell_in(now.belief.map().box(), [&](Cell cell) {
    output.push_back(now.belief.map().at(cell) == Occupancy::unknown ? free.at(cell) : 0);
  });
  return output;
}

std::optional<Output> gains_of(const ConfigNode& config, int trial) {
  const auto simulation = under_way(ConfigNode::string("log-odds"), trial);
  const ExplorerInput now = simulation->observation();
  const std::vector<Cell> free = now.belief.map().free().cells();
  Path places;
  for (std::size_t i = 0; i < free.size(); i += 13) {
    places.push_back(now.belief.map().lattice().centre(free[i]));
  }
  Output output;
  for (const auto gain :
       build<GainEstimator>(config, trial)->estimate({now.belief, now.pose, now.robot, places})) {
    output.insert(output.end(), {gain ? 1.0 : 0.0, gain.value_or(0)});
  }
  return output;
}

std::optional<Output> choices_of(const ConfigNode& config, int trial) {
  const Path places = scattered(20 << trial);
  const Output gains = numbers_in(scattered(10 << trial));
  const auto selector = build<Selector>(config);
  Output output;
  for (int call = 0; call < 20; ++call) {
    const std::vector<std::size_t> chosen = selector->select({places, gains, {}});
    output.insert(output.end(), chosen.begin(), chosen.end());
  }
  return output;
}

std::optional<Output> order_of(const ConfigNode& config, int trial) {
  // Costs with no geometry are hard enough, at this size, for a solver's settings to show.
  Random random(trial);
  CostMatrix costs(10 + 20 * trial);
  for (std::size_t a = 0; a < costs.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      costs.set(a, b, random.uniform());
    }
  }
  const Result<Order> order = build<PathSolver>(config)->solve({costs});
  return order ? Output(order->begin(), order->end()) : Output{};
}

std::optional<Output> way_of(const ConfigNode& config, int trial) {
  const KnownWorld& known = world(trial)->world;
  const std::vector<Cell> cells = known.reachable.cells();
  const Lattice& lattice = known.map.lattice();
  const Result<Path> way = build<Avoider>(config)->plan(
      {known.map, lattice.centre(cells.front()), lattice.centre(cells.back())});
  return way ? numbers_in(*way) : Output{};
}

std::optional<Output> way_points_of(const ConfigNode& config, int trial) {
  return numbers_in(build<Placer>(config)->place({world(trial)->world}));
}

std::optional<Output> run_of(const Method& method, int trial) {
  const RunResult run = run_method(world(trial), method, {.seed = 1});
  if (run.status == Status::failed) {
    return std::nullopt;
  }
  Output output = numbers_in(run.path);
  output.insert(output.end(), {static_cast<double>(run.steps), run.lower_bound.value_or(-1)});
  return output;
}

std::optional<Output> episode_of(const ConfigNode& config, int trial) {
  return run_of(method_with("explorer", config, "{}"), trial);
}

std::optional<Output> route_of(const ConfigNode& config, int trial) {
  return run_of(method_with("reference", config, "{}"), trial);
}

}  // namespace

std::optional<Output> output_of(std::string_view role, const ConfigNode& config, int trial) {
  static const std::map<std::string_view, std::optional<Output> (*)(const ConfigNode&, int)>
      kByRole{{"sensor", scan_of},         {"mapper", belief_of},     {"gain", gains_of},
              {"selector", choices_of},    {"path_solver", order_of}, {"avoider", way_of},
              {"explorer", episode_of},    {"placer", way_points_of}, {"reference", route_of},
              {"predictor", prediction_of}};
  return kByRole.at(role)(config, trial);
}

}  // namespace ippkit::test
