#include "authoring/trial.hpp"

#include <fmt/core.h>

#include <cmath>
#include <map>
#include <stdexcept>

#include "io/files.hpp"
#include "ippkit/roles/sensor.hpp"
#include "sim/defaults.hpp"

namespace ippkit::authoring {
namespace {

constexpr double kResolution = 0.5;
constexpr double kRange = 2;

// Rows from the top: '#' is a wall and 'S' the start.
using Rows = std::vector<std::string>;

Site site(std::string name, const Rows& rows, double radius = 0) {
  const auto scenario = std::make_shared<Scenario>();
  const Cell size{static_cast<int>(rows.front().size()), static_cast<int>(rows.size())};
  OccupancyGrid& grid = scenario->map.grid = {{{}, kResolution}, {{}, size}};
  for (int y = 0; y < size.y; ++y) {
    for (int x = 0; x < size.x; ++x) {
      const char letter = rows[size.y - 1 - y][x];
      grid.set({x, y}, letter == '#' ? Occupancy::occupied : Occupancy::free);
      scenario->start = letter == 'S' ? grid.lattice().centre({x, y}) : scenario->start;
    }
  }
  scenario->world = survey(DriveMap(grid.free(), radius), scenario->start, kRange, 0.95);
  scenario->robot.radius = radius;
  scenario->mission = {.stop_at_target = false};
  ConfigNode& sensor = scenario->config.set("sensor", with_default_type({}, "sensor"));
  sensor.set("range", ConfigNode::number(kRange));
  scenario->sensor = Composer().build<Sensor>(sensor)->spec();
  return {std::move(name), scenario};
}

}  // namespace

std::vector<Site> sites_for(Inputs inputs) {
  // clang-format off
  const Rows field{"........",
                   "........",
                   "........",
                   "........",
                   "S......."};
  const Rows sealed{"...#.....",
                    ".S.#.....",
                    "...#.....",
                    "###......",
                    "........."};
  const Rows slit{".....#....",
                  ".....#....",
                  "..S.......",
                  ".....#....",
                  ".....#...."};
  const Rows rooms{"......#.......",
                   "......#.......",
                   "..........##..",
                   "..........##..",
                   "......#.......",
                   "##..###.......",
                   "......####..##",
                   ".S....#.......",
                   "......#.......",
                   "......#......."};
  const Rows hook{"..........",
                  ".######...",
                  "......#.S.",
                  "......#..."};
  // clang-format on
  switch (inputs) {
    case Inputs::empty:
      return {site("a map with no walls", field)};
    case Inputs::tiny:
      return {site("a map of one cell", {"S"}), site("a map of two cells", {"S."})};
    case Inputs::blocked:
      return {site("a robot walled into one cell", {"###.", "#S#.", "###."}, 0.2),
              site("a sealed room", sealed), site("a door narrower than the robot", slit, 0.3)};
    case Inputs::ordinary:
      return {site("four rooms", rooms), site("four rooms and a round robot", rooms, 0.2)};
    case Inputs::other:
      break;
  }
  return {site("a corridor", hook)};
}

const CellSet& lone_cell() {
  static const CellSet cells = [] {
    CellSet one({{}, kResolution}, Box::of({}));
    one.set({}, true);
    return one;
  }();
  return cells;
}

void require(bool holds, std::string_view fault) {
  if (!holds) {
    throw std::runtime_error(std::string(fault));
  }
}

Trial::Trial(const Subject& subject, Inputs inputs, std::uint64_t seed, Announce announce,
             std::function<void()> after_call)
    : subject_(&subject),
      inputs_(inputs),
      seed_(seed),
      announce_(std::move(announce)),
      after_call_(std::move(after_call)),
      random_(static_cast<std::uint64_t>(inputs)) {}

std::string Trial::run() {
  static const std::map<std::string, void (*)(Trial&)> trials{
      {"sensor", try_sensor},      {"mapper", try_mapper},           {"gain", try_gain},
      {"selector", try_selector},  {"path_solver", try_path_solver}, {"avoider", try_avoider},
      {"explorer", try_explorer},  {"placer", try_placer},           {"reference", try_reference},
      {"predictor", try_predictor}};
  trials.at(subject_->role)(*this);
  return fingerprint(answers_);
}

void Trial::record(double value) { answers_ += fmt::format("{} ", value); }

void Trial::record(std::span<const Point> points) {
  for (const Point point : points) {
    require(std::isfinite(point.x) && std::isfinite(point.y), "it gave a point that is not finite");
    record(point.x);
    record(point.y);
  }
}

void Trial::end_call() {
  answers_ += '\n';
  if (after_call_) {
    after_call_();
  }
}

}  // namespace ippkit::authoring
