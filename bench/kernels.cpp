// The toolbox's hot paths. Each tuned kernel stands beside its plain version.

#include <numbers>

#include "fixtures.hpp"
#include "ippkit/toolbox/distance_field.hpp"
#include "ippkit/toolbox/frontiers.hpp"
#include "ippkit/toolbox/rays.hpp"
#include "support/plain_kernels.hpp"

namespace ippkit::bench {
namespace {

using benchmark::State;

template <class Caster>
void rays(State& state) {
  const KnownWorld& world = house(state, state.range(0))->world;
  const Caster caster(world.map.open());
  const std::vector<Point> places = places_in(world.reachable, 200);
  std::vector<Beam> beams(360);
  for (std::size_t i = 0; i < beams.size(); ++i) {
    beams[i].direction = unit_vector((static_cast<double>(i) + 0.5) * std::numbers::pi / 180);
  }
  for ([[maybe_unused]] auto turn : state) {
    for (const Point place : places) {
      caster.cast(place, world.range, beams);
      benchmark::ClobberMemory();
    }
  }
  report_each(state, "per_ray", static_cast<double>(places.size() * beams.size()));
}

std::size_t tuned_seen_cells(const KnownWorld& world, std::span<const Point> path) {
  CoverageMeter meter(world);
  meter.add(path);
  return meter.seen_cells();
}

template <auto SeenCells>
void scoring(State& state) {
  const KnownWorld& world = house(state, state.range(0))->world;
  const Path path = half_explored(state, state.range(0)).result().path;
  for ([[maybe_unused]] auto turn : state) {
    state.counters["seen"] = static_cast<double>(SeenCells(world, path));
  }
  report_each(state, "per_metre", length(path));
}

void sight(State& state) {
  const KnownWorld& world = house(state, state.range(0))->world;
  const std::vector<Point> places = places_in(world.reachable, 200);
  std::vector<CellRun> seen;
  for ([[maybe_unused]] auto turn : state) {
    for (const Point place : places) {
      visible_cells(world.map.open(), place, world.range, seen);
    }
  }
  report_each(state, "per_view", static_cast<double>(places.size()));
}

void frontier_search(State& state) {
  const ExplorerInput input = half_explored(state, state.range(0)).observation();
  for ([[maybe_unused]] auto turn : state) {
    Frontiers frontiers;
    benchmark::DoNotOptimize(frontiers.update(input.belief, input.pose.position, input.robot));
  }
  report_each(state, "per_change", static_cast<double>(input.belief.changes().size()));
}

void distance_field(State& state) {
  const KnownWorld& world = office(state.range(0))->world;
  DistanceField field;
  for ([[maybe_unused]] auto turn : state) {
    field.start(world.map, world.start);
    field.finish();
  }
  report_each(state, "per_cell", static_cast<double>(world.reachable.count()));
}

[[maybe_unused]] const std::array kRegistered{
    add("rays/plain", "range", {25, 100, 400}, rays<test::PlainRayCaster>),
    add("rays/tuned", "range", {25, 100, 400}, rays<RayCaster>),
    add("scoring/plain", "range", {25, 100}, scoring<test::plain_seen_cells>),
    add("scoring/tuned", "range", {25, 100}, scoring<tuned_seen_cells>),
    add("sight", "range", {25, 100, 400}, sight),
    add("frontier-search", "range", {25, 100}, frontier_search),
    add("distance-field", "width", {80, 320}, distance_field)};

}  // namespace
}  // namespace ippkit::bench
