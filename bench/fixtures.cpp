#include "fixtures.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <map>

#include "io/files.hpp"
#include "io/yaml.hpp"
#include "world/suite.hpp"

namespace ippkit::bench {

namespace fs = std::filesystem;

ScenarioPointer scenario_from(const std::string& yaml) {
  static std::map<std::string, ScenarioPointer> made;
  ScenarioPointer& scenario = made[yaml];
  if (!scenario) {
    scenario = load_scenario(parse_yaml(yaml, {"benchmark"}));
  }
  return scenario;
}

ScenarioPointer office(std::int64_t width) {
  return scenario_from(fmt::format(
      "{{map: {{generate: office, seed: 1, size: {}x{}}}, resolution: 0.2, sensor: {{range: 4}}}}",
      width, width * 3 / 4));
}

ScenarioPointer house(benchmark::State& state, std::int64_t range) {
  const char* data = std::getenv("IPPKIT_DATA");
  const fs::path file = fs::path(data == nullptr ? "" : data) / "ros/aws_house/map.yaml";
  const bool is_real = data != nullptr && fs::exists(file);
  state.SetLabel(is_real ? "aws_house" : "generated office");
  return scenario_from(fmt::format(
      "{{map: {}, resolution: 0.05, sensor: {{range: {}}}}}",
      is_real ? json_text(ConfigNode::string(file)) : "{generate: office, seed: 1, size: 380x230}",
      static_cast<double>(range) * 0.05));
}

ScenarioPointer real_office() {
  const ShippedSuite suite = load_shipped_suite("buildings/office", {"benchmark"});
  const SuiteRow& row = suite.rows.front();
  ConfigNode config = suite.settings;
  merge(config,
        parse_yaml(fmt::format("{{map: {}, start: [{}, {}]}}",
                               json_text(ConfigNode::string(row.map)), row.start->x, row.start->y),
                   {"benchmark"}));
  return load_scenario(config);
}

ScenarioPointer rooms(std::int64_t metres) {
  constexpr int kRoom = 40;  // Cells of 0.1 m.
  const std::int64_t side = metres * 10 + 1;
  std::string text = fmt::format("type octile\nheight {0}\nwidth {0}\nmap\n", side);
  const auto is_door = [](int along) { return std::abs(along % kRoom - kRoom / 2) <= 5; };
  for (int y = 0; y < side; ++y) {
    for (int x = 0; x < side; ++x) {
      const bool is_edge = x == 0 || y == 0 || x == side - 1 || y == side - 1;
      const bool is_wall = (x % kRoom == 0 && !is_door(y)) || (y % kRoom == 0 && !is_door(x));
      text += is_edge || is_wall ? '@' : '.';
    }
    text += '\n';
  }
  const fs::path file =
      fs::temp_directory_path() / fmt::format("ippkit-rooms-{}-{}.map", metres, getpid());
  write_file(file, text);
  auto scenario =
      scenario_from(fmt::format("{{map: {}, resolution: 0.1, start: [2.05, 2.05], coverage: 0.9}}",
                                json_text(ConfigNode::string(file))));
  fs::remove(file);
  return scenario;
}

Method method_named(const std::string& name, const std::string& settings) {
  ConfigNode config = read_method(ConfigNode::string(name, {"benchmark"}));
  merge(config, parse_yaml(settings, {"benchmark"}));
  return load_method(config);
}

const Simulation& half_explored(benchmark::State& state, std::int64_t range) {
  static std::map<std::int64_t, std::unique_ptr<Simulation>> made;
  const ScenarioPointer scenario = house(state, range);
  std::unique_ptr<Simulation>& simulation = made[range];
  if (!simulation) {
    simulation = std::make_unique<Simulation>(scenario, method_named("frontier"), 1);
    while (simulation->scorer().coverage() < 0.5 && simulation->step()) {
    }
  }
  return *simulation;
}

std::vector<Point> places_in(const CellSet& cells, std::size_t count) {
  const std::vector<Cell> all = cells.cells();
  Random random(1);
  std::vector<Point> places(count);
  for (Point& place : places) {
    place = cells.lattice().centre(all.at(random.below(all.size())));
  }
  return places;
}

benchmark::internal::Benchmark* add(const std::string& name, const std::string& size_name,
                                    const std::vector<std::int64_t>& sizes,
                                    std::function<void(benchmark::State&)> body) {
  auto* registered =
      benchmark::RegisterBenchmark(name.c_str(), [body = std::move(body)](benchmark::State& state) {
        try {
          body(state);
        } catch (const std::exception& error) {
          state.SkipWithError(error.what());
        }
      });
  registered->ArgName(size_name)->Unit(benchmark::kMicrosecond);
  for (const std::int64_t size : sizes) {
    registered->Arg(size);
  }
  return registered;
}

void report_each(benchmark::State& state, const std::string& name, double items) {
  state.counters[name] = {
      items, benchmark::Counter::kIsIterationInvariantRate | benchmark::Counter::kInvert};
}

}  // namespace ippkit::bench
