#include "ippkit/episode.hpp"

#include "library/loading.hpp"
#include "sim/method.hpp"
#include "sim/run.hpp"
#include "sim/simulation.hpp"

namespace ippkit {
namespace {

Method method_named(const std::string& name, std::string_view settings) {
  return load_method(with_settings(read_method(ConfigNode::string(name, {"method"})), settings));
}

RunSummary summary_of(const Scenario& scenario, const RunResult& result) {
  return {std::string(status_name(result.status)), result.reason,
          path_in_map_frame(scenario, result.path), result.score};
}

}  // namespace

struct World::State {
  std::shared_ptr<const Scenario> scenario;
};

World::World(const std::string& file, std::string_view settings)
    : state_(std::make_shared<State>(
          State{load_scenario(with_settings(scenario_part(read_world(file)), settings))})) {}

const OccupancyGrid& World::map() const { return state_->scenario->map.grid; }

PathScore World::score(std::span<const Point> path) const {
  return measure_recording(*state_->scenario, checked_path(path)).score;
}

RunSummary World::run(const std::string& method, std::uint64_t seed,
                      std::string_view settings) const {
  return summary_of(*state_->scenario,
                    run_method(state_->scenario, method_named(method, settings), {.seed = seed}));
}

struct Episode::State {
  State(const std::shared_ptr<const Scenario>& world, const Method& method, std::uint64_t seed)
      : scenario(world), simulation(world, method, seed) {}

  std::shared_ptr<const Scenario> scenario;
  Simulation simulation;
};

Episode::Episode(const World& world, const std::string& method, std::uint64_t seed,
                 std::string_view settings) {
  const Method built = method_named(method, settings);
  if (built.is_reference()) {
    refuse({"method"}, in_quotes(method) + " is a reference, which has no steps; use World::run");
  }
  state_ = std::make_unique<State>(world.state_->scenario, built, seed);
}

Episode::Episode(Episode&&) noexcept = default;
Episode& Episode::operator=(Episode&&) noexcept = default;
Episode::~Episode() = default;

bool Episode::step() { return state_->simulation.step(); }

bool Episode::step(const Decision& decision) { return state_->simulation.step(decision); }

ExplorerInput Episode::observation() const { return state_->simulation.observation(); }

PathScore Episode::score() const { return state_->simulation.scorer().score(); }

RunSummary Episode::summary() const {
  return summary_of(*state_->scenario, state_->simulation.result());
}

}  // namespace ippkit
