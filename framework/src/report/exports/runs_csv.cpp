// People's scripts read runs.csv, so its columns keep their order, and new ones go at the end.

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "report/exports/exports.hpp"
#include "report/exports/fields.hpp"
#include "sim/cell_counts.hpp"
#include "study/spec/versions.hpp"

namespace ippkit::report {
namespace {

using study::Results;
using study::Run;
using Kind = Measure::Kind;

class RunTable {
 public:
  using Field = std::function<std::string(const Run&)>;

  void add(std::string name, Field field) {
    columns_.push_back({std::move(name), std::move(field)});
  }

  /// A member of the RunRecord or of its Score.
  template <class Number, class Owner>
  void add_member(const std::string& name, Number Owner::*member) {
    add(name, [member](const Run& run) -> std::string {
      if constexpr (std::is_base_of_v<Owner, Score>) {
        return field_unless_lost(run, run.score.*member);
      } else {
        return field_unless_lost(run, run.*member);
      }
    });
  }

  /// One of run_measures(), unless it has a column already.
  void add_measure(std::string_view name) {
    if (std::ranges::count(columns_, name, &Column::name) > 0) {
      return;
    }
    add(std::string(name),
        [name](const Run& run) { return field_unless_lost(run, run.measures[name]); });
  }

  [[nodiscard]] std::string csv(const std::vector<Run>& runs) const {
    constexpr std::size_t kUsualRowBytes = 400;
    std::string text;
    text.reserve(runs.size() * kUsualRowBytes);
    for (const Column& column : columns_) {
      text.append(escape_csv(column.name)).push_back(',');
    }
    text.back() = '\n';
    for (const Run& run : runs) {
      for (const Column& column : columns_) {
        text.append(column.field(run)).push_back(',');
      }
      text.back() = '\n';
    }
    return text;
  }

 private:
  struct Column {
    std::string name;
    Field field;
  };

  std::vector<Column> columns_;
};

}  // namespace

std::string runs_csv(const Results& results, const Summary& summary) {
  const study::Plan& plan = results.plan;
  const auto scenario = [&](const Run& run) -> const study::PlannedScenario& {
    return plan.scenarios[results.series(run).scenario];
  };
  const auto method = [&](const Run& run) -> const study::PlannedMethod& {
    return plan.methods[results.series(run).method];
  };
  const auto measure = [&](Kind kind) {
    return [&summary, kind](const Run& run) { return measure_field(summary, kind, run); };
  };
  RunTable table;
  table.add("scenario", [&](const Run& run) { return escape_csv(scenario(run).name); });
  table.add("method", [&](const Run& run) { return escape_csv(method(run).name); });
  table.add("seed", [&](const Run& run) { return std::to_string(plan.seed(run.id)); });
  table.add("status", [](const Run& run) { return std::string(status_name(run.status)); });
  table.add_member("distance_m", &Score::distance);
  table.add_member("coverage", &Score::coverage);
  table.add_member("distance_to_target_m", &Score::distance_to_target);
  table.add("efficiency", measure(Kind::efficiency));
  for (const std::string_view name : cell_count_csv_columns()) {
    table.add_measure(name);
  }
  table.add_member("distance_to_90_m", &Score::distance_to_90);
  table.add_member("distance_to_95_m", &Score::distance_to_95);
  table.add_member("steps", &Run::steps);
  table.add_member("collisions", &Score::collisions);
  table.add_member("contacts", &Run::contacts);
  table.add("planning_time_s", [&](const Run& run) { return planning_time_field(results, run); });
  table.add("total_time_s",
            [](const Run& run) { return run.lost() ? "" : fmt::format("{:.6f}", run.total_time); });
  table.add("reference_m",
            [&](const Run& run) { return number_field(results.reference_distance(run)); });
  table.add("lower_bound_m",
            [&](const Run& run) { return number_field(lower_bound_for(results, run)); });
  for (const Measure& further : summary.measures) {
    if (further.is_efficiency() && further.kind != Kind::efficiency) {
      table.add(further.column, [&](const Run& run) { return number_field(further.of(run)); });
    }
  }
  table.add("role", [&](const Run& run) { return method(run).studied ? "method" : "reference"; });
  table.add("map_id", [&](const Run& run) {
    return "m" + study::short_version(plan.scenario_setups[scenario(run).setup].map);
  });
  table.add("file", [&](const Run& run) {
    const bool is_stored = plan.method_setup(run.id).failure.empty();
    return is_stored ? study::Store("").run_file(results.key(run)).string() : "";
  });
  table.add("reason", [](const Run& run) { return escape_csv(run.reason); });
  table.add("mapped_share", measure(Kind::mapped_share));
  table.add("time_to_target_s", measure(Kind::time));
  table.add("coverage_at_budget", measure(Kind::coverage_at_budget));
  table.add("coverage_area", measure(Kind::coverage_area));
  table.add("family", [&](const Run& run) { return escape_csv(scenario(run).family); });
  table.add("path_id",
            [](const Run& run) { return run.lost() ? "" : fmt::format("p{:016x}", run.path_id); });
  table.add("given_truth",
            [&](const Run& run) { return method(run).given_truth ? "true" : "false"; });
  for (const RunMeasure& further : run_measures()) {
    table.add_measure(further.name);
  }
  return table.csv(results.runs);
}

}  // namespace ippkit::report
