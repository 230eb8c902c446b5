// The classic coverage path. The reachable cells are cut into regions that each row crosses once,
// and the robot drives each region in back-and-forth lanes, nearest region first. It then goes to
// the nearest place that sees something new, until the coverage is reached.

#include <algorithm>

#include "ippkit/roles/reference.hpp"
#include "ippkit/toolbox/cells.hpp"
#include "ippkit/toolbox/coverage.hpp"
#include "ippkit/toolbox/distance_field.hpp"
#include "ippkit/toolbox/sight.hpp"

namespace ippkit {
namespace {

// One run of cells in each of some consecutive rows, bottom first.
using Region = std::vector<CellRun>;

bool overlap(CellRun a, CellRun b) { return a.begin < b.end && b.begin < a.end; }

// The boustrophedon decomposition: a region ends where a sweeping row splits or merges.
std::vector<Region> decompose(const CellSet& cells) {
  const std::vector<CellRun> runs = cells.runs();
  const auto touching = [&](CellRun run, int rise) {
    const auto row = std::ranges::equal_range(runs, run.y + rise, {}, &CellRun::y);
    const auto meets = [&](CellRun other) { return overlap(run, other); };
    const auto first = std::ranges::find_if(row, meets);
    return std::span(first, std::find_if_not(first, row.end(), meets));
  };
  std::vector<Region> regions;
  std::vector<std::size_t> region_of(runs.size());
  for (std::size_t i = 0; i < runs.size(); ++i) {
    const auto below = touching(runs[i], -1);
    if (below.size() == 1 && touching(below[0], 1).size() == 1) {
      region_of[i] = region_of[below.data() - runs.data()];
    } else {
      region_of[i] = regions.size();
      regions.emplace_back();
    }
    regions[region_of[i]].push_back(runs[i]);
  }
  return regions;
}

// The fewest evenly spread rows that are at most `spacing` rows apart.
std::vector<CellRun> lanes_of(const Region& region, std::size_t spacing) {
  const std::size_t count = (region.size() + spacing - 1) / spacing;
  std::vector<CellRun> lanes;
  for (std::size_t lane = 0; lane < count; ++lane) {
    lanes.push_back(region[(2 * lane + 1) * region.size() / (2 * count)]);
  }
  return lanes;
}

class Sweep {
 public:
  explicit Sweep(const KnownWorld& world) : world_(world), meter_(world) { drive_to(world.start); }

  // Region by region, nearest first, passing over those that are seen already.
  void sweep_regions(std::size_t spacing) {
    const std::vector<Region> regions = decompose(world_.reachable);
    Grid<int> entered(world_.map.lattice(), world_.reachable.box(), -1);
    for (int index = 0; index < std::ssize(regions); ++index) {
      const std::vector<CellRun> lanes = lanes_of(regions[index], spacing);
      for (const CellRun lane : {lanes.front(), lanes.back()}) {
        entered[{lane.begin, lane.y}] = entered[{lane.end - 1, lane.y}] = index;
      }
    }
    const auto is_entry = [&](Cell cell) {
      return entered[cell] >= 0 && has_unseen(regions[entered[cell]]);
    };
    std::vector<bool> swept(regions.size());
    while (const auto entry =
               approach([&](Cell cell) { return is_entry(cell) && !swept[entered[cell]]; })) {
      swept[entered[*entry]] = true;
      std::vector<CellRun> lanes = lanes_of(regions[entered[*entry]], spacing);
      if (entry->y != lanes.front().y) {
        std::ranges::reverse(lanes);
      }
      sweep_lanes(lanes, entry->x == lanes.front().begin);
    }
  }

  // Lanes leave out shadows and what the robot can only look into.
  void visit_leftovers() {
    CellSet spent(world_.map.lattice(), world_.reachable.box());
    std::vector<CellRun> view;
    const auto sees_more = [&](Cell cell) {
      if (spent.contains(cell)) {
        return false;
      }
      spent.set(cell, true);
      visible_cells(world_.map.open(), world_.map.lattice().centre(cell), world_.range, view);
      return has_unseen(view);
    };
    while (approach(sees_more) || return_to_start()) {
    }
  }

  [[nodiscard]] const Path& path() const { return path_; }

 private:
  [[nodiscard]] bool is_done() const { return meter_.distance_to(world_.coverage).has_value(); }
  [[nodiscard]] bool has_unseen(const std::vector<CellRun>& runs) const {
    return std::ranges::any_of(runs, [&](CellRun run) { return has_member(meter_.unseen(), run); });
  }

  void drive_to(Point point) {
    if (path_.empty() || point != path_.back()) {
      path_.push_back(point);
      meter_.add(point);
    }
  }

  // Drives to the nearest centre that is wanted, unless the coverage is reached.
  template <class IsWanted>
  std::optional<Cell> approach(IsWanted is_wanted, std::optional<Point> towards = {}) {
    if (is_done()) {
      return std::nullopt;
    }
    field_.start(world_.map, path_.back(), towards);
    while (const auto cell = field_.next()) {
      if (world_.reachable.contains(*cell) && is_wanted(*cell)) {
        for (const Point point : world_.map.shortened(field_.path_to(*cell))) {
          drive_to(point);
        }
        return cell;
      }
    }
    return std::nullopt;
  }

  // A start off the centres can be the only link between two parts of the map.
  bool return_to_start() {
    const std::vector<Cell> entries = world_.map.entries(world_.start);
    if (path_.back() == world_.start ||
        !approach([&](Cell cell) { return std::ranges::count(entries, cell) > 0; })) {
      return false;
    }
    drive_to(world_.start);
    return true;
  }

  void sweep_lanes(const std::vector<CellRun>& lanes, bool rightwards) {
    const Lattice& lattice = world_.map.lattice();
    for (const CellRun lane : lanes) {
      const Cell first{rightwards ? lane.begin : lane.end - 1, lane.y};
      if (!approach([&](Cell cell) { return cell == first; }, lattice.centre(first))) {
        return;
      }
      drive_to(lattice.centre({rightwards ? lane.end - 1 : lane.begin, lane.y}));
      rightwards = !rightwards;
    }
  }

  const KnownWorld& world_;
  CoverageMeter meter_;
  DistanceField field_;
  Path path_;
};

class Boustrophedon : public Reference {
 public:
  void declare(Parameters& parameters) override {
    parameters.add("spacing", spacing_,
                   {.help = "The greatest distance between two neighbouring back-and-forth lanes",
                    .unit = "sensor ranges",
                    .min = 0.1,
                    .max = 2});
  }

  Result<Route> plan(const ReferenceInput& input) override {
    const KnownWorld& world = input.world;
    const double rows = spacing_ * world.range / world.map.lattice().resolution;
    Sweep sweep(world);
    sweep.sweep_regions(static_cast<std::size_t>(std::clamp(rows + 1e-9, 1.0, 1e9)));
    sweep.visit_leftovers();
    return Route{sweep.path()};
  }

 private:
  double spacing_ = 2;
};

}  // namespace
}  // namespace ippkit

IPPKIT_PLUGIN(ippkit::Boustrophedon, "boustrophedon",
              "Back-and-forth lanes, region by region: the classic coverage path")
