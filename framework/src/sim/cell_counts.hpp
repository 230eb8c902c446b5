#pragma once

// The measures of the HIPP paper: how they are counted, what files call them, and the columns of
// the paper's table. Other code passes them on without knowing them; report/cell_counts draws them.

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "ippkit/roles/mapper.hpp"
#include "sim/measures.hpp"

namespace ippkit {

struct RunRecord;

/// The paper's test for an identified cell: a fifth of the 72 rays of a turn have crossed it.
inline constexpr int kCrossingsToIdentify = 14;

struct CellCounts {
  std::size_t identified = 0;          ///< Free cells that passed the test.
  std::size_t falsely_identified = 0;  ///< Blocked cells that passed it.
  /// Cells that an ideal sensor of the scenario's `equivalent_range` sees from each step's pose.
  std::size_t equivalent = 0;

  /// The counts of a path that was not simulated, and saw this many cells.
  static CellCounts in_sight(std::size_t cells) { return {cells, 0, cells}; }
};

/// Counts during an explorer's run.
class CellCounter {
 public:
  /// `scenario` must outlive the counter.
  explicit CellCounter(const Scenario& scenario);

  /// Adds a scan taken at `position`. `offset` takes its cells to the true map's.
  void add(Point position, std::span<const CellEvidence> evidence, Cell offset);

  [[nodiscard]] const CellCounts& counts() const { return counts_; }
  /// Cells of the map that any beam has crossed.
  [[nodiscard]] std::size_t crossed() const { return crossed_; }
  void write_to(RunResult& result) const;

 private:
  const Scenario* scenario_;
  Grid<std::uint8_t> crossings_;
  CellSet unidentified_;
  CellSet not_equivalent_;
  std::vector<CellRun> view_;
  CellCounts counts_;
  std::size_t crossed_ = 0;
};

/// Gives a run that was not simulated its counts, from its score and its unseen cells.
void count_cells_in_sight(RunResult& result);

/// The counts, for run_measures().
std::vector<RunMeasure> cell_count_measures();
/// Their names in the order of runs.csv, which is not that of result.json.
std::vector<std::string_view> cell_count_csv_columns();

/// A column of the paper's table.
struct CellCountColumn {
  std::string_view name;        ///< In a study file's published values, and in summary.json.
  std::string_view heading;     ///< In the table.
  std::string_view count = {};  ///< The measure that it shows; empty for the distance.
  bool per_metre = false;
  std::string_view label = {};  ///< The heading in full, if it is shortened.

  /// Nothing for a run that failed, or per metre for one that did not move.
  [[nodiscard]] std::optional<double> of(const RunRecord& run) const;
};

std::span<const CellCountColumn> cell_count_columns();
/// Equivalent cells per metre, by which the paper compares methods.
const CellCountColumn& cell_rate();
/// Identified cells per metre, which is the same for a route that was planned with the map.
const CellCountColumn& planned_cell_rate();

}  // namespace ippkit
