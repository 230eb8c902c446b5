#include <fmt/core.h>

#include "commands.hpp"
#include "io/files.hpp"
#include "io/text.hpp"
#include "report/figures/map_picture.hpp"
#include "scenario_arguments.hpp"
#include "world/map_cells.hpp"
#include "world/start.hpp"

namespace ippkit::cli {
namespace {

constexpr int kInfoFormat = 1;

double area_of(const CellSet& cells) {
  const double side = cells.lattice().resolution;
  return static_cast<double>(cells.count()) * side * side;
}

std::size_t unknown_cells(const OccupancyGrid& grid) {
  return grid.box().area() - grid.free().count() - grid.occupied().count();
}

CellSet without(CellSet cells, const CellSet& removed) {
  for (const CellRun run : removed.runs()) {
    cells.erase(run);
  }
  return cells;
}

void warn_of_leak(const Scenario& scenario, const std::string& name) {
  const KnownWorld& world = scenario.world;
  const auto leak = border_cell(world.map.radius() == 0
                                    ? world.reachable
                                    : DriveMap(world.map.open(), 0).reachable_from(world.start));
  if (leak) {
    const Point place = scenario.map.to_map_frame(world.map.lattice().centre(*leak));
    warn(fmt::format(
        "{}: the free region around the start reaches the map's border at {:.3f},{:.3f}. "
        "If it leaks through a gap in a wall, the outside counts as area to explore",
        name, place.x, place.y));
  }
}

// `scenario` is null for a map with nowhere to start.
void print_json(const Map& map, const Scenario* scenario) {
  const OccupancyGrid& grid = map.grid;
  const auto number = [](auto value) { return ConfigNode::number(static_cast<double>(value)); };
  const Point origin = grid.lattice().origin;
  ConfigNode info = ConfigNode::map();
  info.set("format", number(kInfoFormat));
  info.set("width", number(grid.box().width()));
  info.set("height", number(grid.box().height()));
  info.set("resolution", number(grid.lattice().resolution));
  info.set("origin", ConfigNode::list({number(origin.x), number(origin.y), number(map.yaw)}));
  info.set("free", number(grid.free().count()));
  info.set("occupied", number(grid.occupied().count()));
  info.set("unknown", number(unknown_cells(grid)));
  info.set("free_area_m2", number(area_of(grid.free())));
  const bool has_start = scenario != nullptr;
  info.set("start", has_start ? *scenario->config.find("start") : ConfigNode());
  info.set("radius_m", has_start ? number(scenario->robot.radius) : ConfigNode());
  info.set("range_m", has_start ? number(scenario->world.range) : ConfigNode());
  info.set("reachable_cells", number(has_start ? scenario->world.reachable.count() : 0));
  info.set("target_cells", number(has_start ? scenario->world.targets.count() : 0));
  fmt::print("{}\n", json_text(info));
}

void print_text(const Map& map, const Scenario* scenario) {
  const OccupancyGrid& grid = map.grid;
  const auto [origin, resolution] = grid.lattice();
  const Box box = grid.box();
  fmt::print("size       {} x {} cells of {} m ({:g} x {:g} m)\n", box.width(), box.height(),
             resolution, box.width() * resolution, box.height() * resolution);
  fmt::print("origin     {:.10g},{:.10g}, yaw {} rad\n", origin.x, origin.y, map.yaw);
  fmt::print("free       {} cells, {:.2f} m2\n", grid.free().count(), area_of(grid.free()));
  fmt::print("occupied   {} cells\n", grid.occupied().count());
  fmt::print("unknown    {} cells\n", unknown_cells(grid));
  if (scenario == nullptr) {
    return;
  }
  const auto share = [&](const CellSet& cells) {
    return fmt::format("{} cells, {:.2f} m2, {:.1f}% of free", cells.count(), area_of(cells),
                       100 * area_of(cells) / area_of(grid.free()));
  };
  const KnownWorld& world = scenario->world;
  fmt::print("start      {},{}\n", scenario->start.x, scenario->start.y);
  fmt::print("reachable  {} (radius {} m)\n", share(world.reachable), world.map.radius());
  fmt::print("targets    {} (seen from there within {} m)\n", share(world.targets), world.range);
}

class MapInfoCommand : public Command {
 public:
  std::vector<Argument> arguments() override {
    std::vector<Argument> all = world_.arguments();
    all[0].help = "A map file, a scenario file, or a shipped scenario's name such as paper-rooms";
    all.push_back({"--json", &json_, "Print JSON in place of text"});
    all.push_back({"--out", &picture_, "Draw the map, shading what the robot cannot reach or see",
                   "FILE.svg"});
    return all;
  }

  int run() override {
    if (picture_ && !lower_case(*picture_).ends_with(".svg")) {
      refuse({"--out"}, in_quotes(*picture_) + " must end in .svg");
    }
    const ConfigNode config = world_.scenario();
    std::shared_ptr<const Scenario> scenario;
    try {
      scenario = load_scenario(config);
    } catch (const StartError& error) {
      if (config.find("start") != nullptr) {
        throw;
      }
      warn(error.what());
      describe(load_map(config).map, nullptr);
      return 0;
    }
    print_defaults(*scenario);
    warn_of_leak(*scenario, world_.world());
    describe(scenario->map, scenario.get());
    return 0;
  }

 private:
  void describe(const Map& map, const Scenario* scenario) const {
    if (picture_) {
      draw(map, scenario);
    }
    (json_ ? print_json : print_text)(map, scenario);
  }

  void draw(const Map& map, const Scenario* scenario) const {
    MapPicture picture{.title = std::filesystem::path(world_.world()).filename().string()};
    if (scenario != nullptr) {
      const KnownWorld& world = scenario->world;
      picture.starts = {world.start};
      picture.shades = {{"free, but never seen", without(map.grid.free(), world.targets)},
                        {"seen, but not reachable", without(world.targets, world.reachable)}};
    }
    make_folder(std::filesystem::absolute(*picture_).parent_path());
    write_file(*picture_, map_svg(map.grid, picture));
  }

  ScenarioArguments world_;
  bool json_ = false;
  std::optional<std::string> picture_;
};

}  // namespace

std::unique_ptr<Command> map_info_command() { return std::make_unique<MapInfoCommand>(); }

}  // namespace ippkit::cli
