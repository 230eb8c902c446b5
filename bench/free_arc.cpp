#include "fixtures.hpp"
#include "placer/free_arc/swarm.hpp"
#include "plugin/composer.hpp"

namespace ippkit::bench {
namespace {

void cgal_visibility(benchmark::State& state) {
  const KnownWorld& world = house(state, state.range(0))->world;
  free_arc::FreeSpace space(world.targets);
  const std::vector<Point> places = places_in(world.reachable, 200);
  for ([[maybe_unused]] auto turn : state) {
    for (const Point place : places) {
      benchmark::DoNotOptimize(space.visible_from(space.locate(place), world.range));
    }
  }
  report_each(state, "per_view", static_cast<double>(places.size()));
}

void free_arc_generation(benchmark::State& state) {
  const KnownWorld& world = office(320)->world;
  free_arc::Discs discs(world.targets, free_arc::DiscKind::visibility, world.range);
  ConfigNode config = ConfigNode::string("grid-search");
  const auto avoider = Composer().build<Avoider>(config);
  const std::vector<Point> places = places_in(world.reachable, state.range(0));
  for ([[maybe_unused]] auto turn : state) {
    state.PauseTiming();
    free_arc::Swarm swarm(world, discs, *avoider, 0.15);
    for (const Point place : places) {
      swarm.add(place);
    }
    state.ResumeTiming();
    swarm.relax(1);
  }
}

[[maybe_unused]] const std::array kRegistered{
    add("cgal-visibility", "range", {25, 100}, cgal_visibility),
    add("free-arc-generation", "way_points", {50, 200}, free_arc_generation)};

}  // namespace
}  // namespace ippkit::bench
