#include "sim/cell_counts.hpp"

#include <algorithm>
#include <array>

#include "ippkit/toolbox/sight.hpp"
#include "sim/run_result.hpp"
#include "sim/scenario.hpp"

namespace ippkit {
namespace {

constexpr std::string_view kIdentified = "identified_cells";
constexpr std::string_view kFalselyIdentified = "falsely_identified_cells";
constexpr std::string_view kEquivalent = "equivalent_cells";

constexpr CellCountColumn kIdentifiedPerMetre{"identified_per_m", "Identified/m", kIdentified, true,
                                              "Identified cells per metre"};
constexpr CellCountColumn kEquivalentPerMetre{"equivalent_per_m", "Equivalent/m", kEquivalent, true,
                                              "Equivalent cells per metre"};
constexpr std::array<CellCountColumn, 5> kCellCountColumns{
    {{"distance_m", "Distance (m)"},
     {kIdentified, "Identified cells", kIdentified},
     kIdentifiedPerMetre,
     {kEquivalent, "Equivalent cells", kEquivalent},
     kEquivalentPerMetre}};

RunMeasure count_measure(std::string_view name, std::size_t CellCounts::*count) {
  return {.name = name,
          .is_count = true,
          .in_summary = false,
          .always_stored = true,
          .of = [count](const Scenario&, const RunResult& run) {
            return static_cast<double>(run.cell_counts.*count);
          }};
}

}  // namespace

CellCounter::CellCounter(const Scenario& scenario)
    : scenario_(&scenario),
      crossings_(scenario.map.grid.lattice(), scenario.map.grid.box()),
      unidentified_(scenario.world.targets),
      not_equivalent_(scenario.map.grid.free()) {}

void CellCounter::add(Point position, std::span<const CellEvidence> evidence, Cell offset) {
  const CellSet& free = scenario_->map.grid.free();
  const Box box = free.box();
  for (const CellEvidence& item : evidence) {
    const Cell cell = item.cell + offset;
    if (!box.contains(cell) || crossings_[cell] == kCrossingsToIdentify) {
      continue;
    }
    const int crossings = std::min(crossings_[cell] + item.crossings, kCrossingsToIdentify);
    crossed_ += crossings_[cell] == 0 && crossings > 0 ? 1 : 0;
    crossings_[cell] = static_cast<std::uint8_t>(crossings);
    if (crossings == kCrossingsToIdentify) {
      ++(free.contains(cell) ? counts_.identified : counts_.falsely_identified);
      unidentified_.set(cell, false);
    }
  }
  const double range = scenario_->mission.equivalent_range;
  visible_cells(free, position, range > 0 ? range : scenario_->sensor.range, view_);
  for (const CellRun run : view_) {
    counts_.equivalent += not_equivalent_.erase(run);
  }
}

void CellCounter::write_to(RunResult& result) const {
  result.cell_counts = counts_;
  result.unidentified = unidentified_;
}

void count_cells_in_sight(RunResult& result) {
  result.cell_counts = CellCounts::in_sight(result.score.seen_cells);
  result.unidentified = result.unseen;
}

std::vector<RunMeasure> cell_count_measures() {
  return {count_measure(kIdentified, &CellCounts::identified),
          count_measure(kFalselyIdentified, &CellCounts::falsely_identified),
          count_measure(kEquivalent, &CellCounts::equivalent)};
}

std::vector<std::string_view> cell_count_csv_columns() {
  return {kIdentified, kEquivalent, kFalselyIdentified};
}

std::optional<double> CellCountColumn::of(const RunRecord& run) const {
  const double metres = run.score.distance;
  if (run.failed() || (per_metre && metres == 0)) {
    return std::nullopt;
  }
  return count.empty() ? metres : run.measures[count].value_or(0) / (per_metre ? metres : 1);
}

std::span<const CellCountColumn> cell_count_columns() { return kCellCountColumns; }

const CellCountColumn& cell_rate() { return kEquivalentPerMetre; }

const CellCountColumn& planned_cell_rate() { return kIdentifiedPerMetre; }

}  // namespace ippkit
