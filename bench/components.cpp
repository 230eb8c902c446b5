// A benchmark per role, run for every plugin of that role, the user's own included.

#include "fixtures.hpp"
#include "ippkit/roles/avoider.hpp"
#include "ippkit/roles/gain.hpp"
#include "ippkit/roles/path_solver.hpp"
#include "ippkit/roles/placer.hpp"
#include "ippkit/roles/predictor.hpp"
#include "ippkit/roles/selector.hpp"
#include "plugin/composer.hpp"

namespace ippkit::bench {
namespace {

using benchmark::State;

template <class Role>
std::unique_ptr<Role> make(const std::string& name, const CellSet* truth = nullptr) {
  ConfigNode config = ConfigNode::string(name, {"benchmark"});
  return Composer(1, nullptr, truth).build<Role>(config);
}

void sensor(State& state, const std::string& name) {
  const KnownWorld& world = house(state, state.range(0))->world;
  ConfigNode config;
  config.set("type", ConfigNode::string(name));
  config.set("range", ConfigNode::number(world.range));
  const auto component = Composer(1).build<Sensor>(config);
  const std::vector<Point> places = places_in(world.reachable, 50);
  Scan scan;
  for ([[maybe_unused]] auto turn : state) {
    for (const Point place : places) {
      scan.origin = place;
      scan.beams.clear();
      component->sense({world.map.open(), {place}}, scan);
    }
  }
  report_each(state, "per_scan", static_cast<double>(places.size()));
}

// The belief update: walking the beams, then the mapper.
void mapper(State& state, const std::string& name) {
  const ScenarioPointer scenario = house(state, state.range(0));
  ConfigNode config = *scenario->config.find("sensor");
  const auto source = Composer(1).build<Sensor>(config);
  std::vector<Scan> scans;
  for (const Point place : places_in(scenario->world.reachable, 50)) {
    source->sense({scenario->map.grid.free(), {place}}, scans.emplace_back(Scan{place, {}}));
  }
  const RobotSpec robot{0, 0.5, scenario->sensor};
  EvidenceCounter evidence;
  for ([[maybe_unused]] auto turn : state) {
    const auto component = make<Mapper>(name);
    Belief belief(scenario->map.grid.lattice(), component->prior());
    for (const Scan& scan : scans) {
      evidence.count(belief.map().lattice(), robot.sensor, scan);
      belief.begin_update(evidence.box());
      component->update({scan, evidence.cells(), robot}, belief);
    }
  }
  report_each(state, "per_scan", static_cast<double>(scans.size()));
}

// A call after each of the first steps of a run, as an explorer makes them. Only the calls count.
void predictor(State& state, const std::string& name) {
  constexpr int kSteps = 100;
  const ScenarioPointer scenario = office(state.range(0));
  const Method method = method_named("frontier");
  for ([[maybe_unused]] auto turn : state) {
    state.PauseTiming();
    const auto component = make<Predictor>(name, &scenario->map.grid.free());
    Simulation simulation(scenario, method, 1);
    Grid<float> free(simulation.observation().belief.map().lattice(), {});
    for (int step = 0; step < kSteps; ++step) {
      const ExplorerInput now = simulation.observation();
      state.ResumeTiming();
      benchmark::DoNotOptimize(component->predict({now.belief, now.pose, now.robot}, free));
      state.PauseTiming();
      simulation.step();
    }
    state.ResumeTiming();
  }
  report_each(state, "per_call", kSteps);
}

// A new estimator each time, so that no result comes from its cache.
void gain(State& state, const std::string& name) {
  const ExplorerInput input = half_explored(state, state.range(0)).observation();
  const std::vector<Point> places = places_in(input.belief.map().free(), 100);
  make<GainEstimator>(name)->estimate(
      {input.belief, input.pose, input.robot, places});  // Warms up.
  for ([[maybe_unused]] auto turn : state) {
    benchmark::DoNotOptimize(
        make<GainEstimator>(name)->estimate({input.belief, input.pose, input.robot, places}));
  }
  report_each(state, "per_place", static_cast<double>(places.size()));
}

void selector(State& state, const std::string& name) {
  const auto count = static_cast<std::size_t>(state.range(0));
  const std::vector<Point> places = places_in(office(160)->world.reachable, count);
  std::vector<double> gains(count);
  Random random(1);
  for (double& value : gains) {
    value = random.uniform();
  }
  const auto component = make<Selector>(name);
  for ([[maybe_unused]] auto turn : state) {
    benchmark::DoNotOptimize(component->select({places, gains, {}}));
  }
}

void path_solver(State& state, const std::string& name) {
  const std::vector<Point> places = places_in(office(160)->world.reachable, state.range(0));
  CostMatrix costs(places.size());
  for (std::size_t a = 0; a < places.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      costs.set(a, b, distance(places[a], places[b]));
    }
  }
  const auto component = make<PathSolver>(name);
  for ([[maybe_unused]] auto turn : state) {
    if (const Result<Order> order = component->solve({costs, true}); !order) {
      state.SkipWithError(order.failure().message.c_str());
      break;
    }
  }
}

void avoider(State& state, const std::string& name) {
  const KnownWorld& world = office(state.range(0))->world;
  const std::vector<Point> places = places_in(world.reachable, 10);
  for ([[maybe_unused]] auto turn : state) {
    const auto component = make<Avoider>(name);
    double found = 0;
    for (const Point place : places) {
      found += component->plan({world.map, world.start, place}) ? 1 : 0;
    }
    state.counters["found"] = found;
  }
  report_each(state, "per_path", static_cast<double>(places.size()));
}

void placer(State& state, const std::string& name) {
  const KnownWorld& world = office(state.range(0))->world;
  for ([[maybe_unused]] auto turn : state) {
    state.counters["way_points"] = static_cast<double>(make<Placer>(name)->place({world}).size());
  }
}

// A virtual call into a library that does nothing, and building a component from its config.
void plugin_call(State& state) {
  const auto component = make<Mapper>("log-odds");
  for ([[maybe_unused]] auto turn : state) {
    for (std::int64_t call = 0; call < state.range(0); ++call) {
      benchmark::DoNotOptimize(component->prior());
    }
  }
  report_each(state, "per_call", static_cast<double>(state.range(0)));
}

void plugin_build(State& state) {
  for ([[maybe_unused]] auto turn : state) {
    for (std::int64_t call = 0; call < state.range(0); ++call) {
      benchmark::DoNotOptimize(make<Mapper>("log-odds"));
    }
  }
  report_each(state, "per_build", static_cast<double>(state.range(0)));
}

}  // namespace

void add_component_benchmarks() {
  struct Role {
    const char* name;
    void (*body)(State&, const std::string&);
    const char* size_name;
    std::vector<std::int64_t> sizes;
  };
  for (const Role& role :
       {Role{"sensor", sensor, "range", {25, 100}}, Role{"mapper", mapper, "range", {25, 100}},
        Role{"gain", gain, "range", {25, 100}}, Role{"selector", selector, "places", {100, 10000}},
        Role{"path_solver", path_solver, "nodes", {6, 14, 100}},
        Role{"avoider", avoider, "width", {80, 320}}, Role{"placer", placer, "width", {80, 160}}}) {
    for (const std::string& name : plugin_names(role.name)) {
      add(role.name + ("/" + name), role.size_name, role.sizes,
          [body = role.body, name](State& state) { body(state, name); });
    }
  }
  // Few iterations, since the run around a quick predictor takes far longer than is timed.
  for (const std::string& name : plugin_names("predictor")) {
    add("predictor/" + name, "width", {160, 480}, [name](State& state) {
      predictor(state, name);
    })->Iterations(3);
  }
  add("plugin/call", "calls", {1000}, plugin_call);
  add("plugin/build", "builds", {100}, plugin_build);
}

}  // namespace ippkit::bench
