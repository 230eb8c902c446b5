#include "study/store/stored_scores.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <map>
#include <set>

#include "io/files.hpp"
#include "io/text.hpp"
#include "study/execute/runner.hpp"
#include "study/spec/versions.hpp"
#include "study/store/stored_table.hpp"

namespace ippkit::study {
namespace {

template <class Value>
struct Column {
  const char* name;
  Value RunSummary::*member;
  bool exact = false;  ///< A study can rank by it, so ties must stay ties. The rest are rounded.
};

constexpr std::array<Column<double>, 4> kFigures{{{"distance_m", &RunSummary::distance},
                                                  {"coverage", &RunSummary::coverage, true},
                                                  {"planning_time_s", &RunSummary::planning_time},
                                                  {"total_time_s", &RunSummary::total_time}}};
constexpr std::array<Column<std::optional<double>>, 8> kOptionalFigures{
    {{"distance_to_target_m", &RunSummary::distance_to_target, true},
     {"time_to_target_s", &RunSummary::time_to_target, true},
     {"mapped_share", &RunSummary::mapped_share, true},
     {"coverage_at_budget", &RunSummary::coverage_at_budget, true},
     {"coverage_area", &RunSummary::coverage_area, true},
     {"lower_bound_m", &RunSummary::lower_bound, true},
     {"distance_to_90_m", &RunSummary::distance_to_90},
     {"distance_to_95_m", &RunSummary::distance_to_95}}};
constexpr std::array<Column<std::uint32_t>, 7> kCounts{
    {{"collisions", &RunSummary::collisions},
     {"contacts", &RunSummary::contacts},
     {"steps", &RunSummary::steps},
     {"target_cells", &RunSummary::target_cells},
     {"identified_cells", &RunSummary::identified_cells},
     {"falsely_identified_cells", &RunSummary::falsely_identified_cells},
     {"equivalent_cells", &RunSummary::equivalent_cells}}};

/// Where a run's curve of distance by coverage is kept. Its last point is kept as well.
constexpr std::array<std::size_t, 12> kCurvePercents{1, 10, 20, 30, 40, 50, 60, 70, 80, 90, 95, 98};

std::vector<std::string> columns() {
  std::vector<std::string> names{"suite",  "suite_version",  "scenario", "scenario_version",
                                 "method", "method_version", "seed",     "status"};
  const auto add = [&](const auto& group) {
    for (const auto& column : group) {
      names.emplace_back(column.name);
    }
  };
  add(kFigures);
  add(kOptionalFigures);
  add(kCounts);
  names.insert(names.end(), {"path_id", "last_percent", "curve_m", "reason"});
  return names;
}

std::vector<std::size_t> kept_percents(std::size_t last) {
  std::vector<std::size_t> percents;
  std::ranges::copy_if(kCurvePercents, std::back_inserter(percents),
                       [&](std::size_t percent) { return percent < last; });
  if (last > 0) {
    percents.push_back(last);
  }
  return percents;
}

std::string rounded(double value, double per_unit) {
  return number_text(std::round(value * per_unit) / per_unit);
}

std::string figures_text(const RunSummary& run, const std::vector<double>& curve) {
  const auto field = [](std::optional<double> value, bool exact) {
    return "," + (!value ? "" : exact ? number_text(*value) : rounded(*value, 1000));
  };
  std::string text(status_name(run.status));
  for (const auto& column : kFigures) {
    text += field(run.*column.member, column.exact);
  }
  for (const auto& column : kOptionalFigures) {
    text += field(run.*column.member, column.exact);
  }
  for (const auto& column : kCounts) {
    text += fmt::format(",{}", run.*column.member);
  }
  text += fmt::format(",{:x},{},", run.path_id, curve.size());
  for (const std::size_t percent : kept_percents(curve.size())) {
    text += (percent > 1 ? " " : "") + rounded(curve[percent - 1], 10);
  }
  return text + "," + escape_csv(run.reason.substr(0, run.reason.find_first_of(";\n")));
}

struct StoredRun {
  RunSummary summary;
  std::vector<double> curve;
};

std::uint32_t whole_number(StoredTable& table, const char* column,
                           std::uint32_t most = std::numeric_limits<std::uint32_t>::max()) {
  const double value = table.number(column);
  if (value > most || value != std::floor(value)) {
    table.refuse(column, fmt::format("expected a whole number up to {}, got {}", most, value));
  }
  return static_cast<std::uint32_t>(value);
}

/// Straight between the points that were kept.
std::vector<double> read_curve(StoredTable& table) {
  const std::vector<std::size_t> percents = kept_percents(whole_number(table, "last_percent", 100));
  const std::vector<double> kept = table.numbers("curve_m");
  if (kept.size() != percents.size()) {
    table.refuse("curve_m", fmt::format("expected {} distances", percents.size()));
  }
  std::vector<double> curve;
  for (std::size_t i = 0; i < kept.size(); ++i) {
    while (curve.size() + 1 < percents[i]) {
      const auto left = static_cast<double>(percents[i] - curve.size());
      curve.push_back(std::lerp(curve.back(), kept[i], 1 / left));
    }
    curve.push_back(kept[i]);
  }
  return curve;
}

RunSummary read_summary(StoredTable& table) {
  RunSummary run;
  run.status = status_named(table.text("status")).value_or(Status::running);
  if (run.status == Status::running) {
    table.refuse("status", in_quotes(table.text("status")) + " is no status of a finished run");
  }
  for (const auto& column : kFigures) {
    run.*column.member = table.number(column.name);
  }
  for (const auto& column : kOptionalFigures) {
    run.*column.member = table.number_if_any(column.name);
  }
  for (const auto& column : kCounts) {
    run.*column.member = whole_number(table, column.name);
  }
  if (run.coverage > 1) {
    table.refuse("coverage", "must be at most 1");
  }
  const std::string id = table.text("path_id");
  const auto parsed = std::from_chars(id.data(), id.data() + id.size(), run.path_id, 16);
  if (parsed.ec != std::errc() || parsed.ptr != id.data() + id.size()) {
    table.refuse("path_id", "expected up to 16 hexadecimal digits, got " + in_quotes(id));
  }
  run.reason = table.text("reason");
  return run;
}

/// The versions of the scenario and the method, and the seed. Names are no part of it.
using RunName = std::array<std::string, 3>;

RunName name_of(const Plan& plan, RunId run) {
  return {short_version(plan.scenario_setups[plan.series[run.series].scenario_setup].version),
          short_version(plan.method_setup(run).version), std::to_string(plan.seed(run))};
}

struct Scores {
  std::map<RunName, StoredRun> runs;
  std::map<std::string, std::string> suites;  ///< Versions by name.
  std::set<std::string> method_versions;
};

Scores read_scores(const std::filesystem::path& file) {
  Scores scores;
  for (StoredTable table(file, columns()); table.next();) {
    scores.suites[table.text("suite")] = table.text("suite_version");
    scores.method_versions.insert(table.text("method_version"));
    const std::string seed = std::to_string(whole_number(table, "seed"));
    scores.runs[{table.text("scenario_version"), table.text("method_version"), seed}] = {
        read_summary(table), read_curve(table)};
  }
  return scores;
}

/// By name, with "" for the scenarios that are in no suite.
std::map<std::string, std::string> suite_versions(const Plan& plan) {
  std::map<std::string, std::string> versions;
  for (const PlannedScenario& scenario : plan.scenarios) {
    if (!versions.contains(scenario.suite)) {
      versions[scenario.suite] = version_of_suite(plan, scenario.suite);
    }
  }
  return versions;
}

std::vector<RunId> stored_runs(const Plan& plan) {
  std::vector<RunId> runs = plan.runs();
  std::erase_if(runs,
                [&](RunId run) { return !plan.methods[plan.series[run.series].method].stored; });
  return runs;
}

/// Why the scores do not serve the plan; empty if they do.
std::string mismatch(const Plan& plan, const Scores& scores) {
  for (const PlannedScenario& scenario : plan.scenarios) {
    if (!plan.scenario_setups[scenario.setup].failure.empty()) {
      return fmt::format("cannot be checked against {}, which did not load",
                         in_quotes(scenario.name));
    }
  }
  for (const auto& [suite, version] : suite_versions(plan)) {
    if (std::ranges::any_of(scores.suites, [&, &own = version](const auto& entry) {
          return entry.second == own;
        })) {
      continue;
    }
    const std::string what = suite.empty() ? "these scenarios" : "the suite " + in_quotes(suite);
    const auto stored = scores.suites.find(suite);
    return stored == scores.suites.end() ? "has no scores for " + what
                                         : fmt::format(
                                               "is for version {} of {}, and the maps, starts and "
                                               "settings here make version {}",
                                               printable(stored->second), what, version);
  }
  for (const RunId run : stored_runs(plan)) {
    const RunName name = name_of(plan, run);
    if (!scores.method_versions.contains(name[1])) {
      return fmt::format("has no scores for {} with the parameters that it has here",
                         in_quotes(plan.methods[plan.series[run.series].method].name));
    }
    if (!scores.runs.contains(name)) {
      return "lacks the run " + plan.label(run);
    }
  }
  return "";
}

}  // namespace

void use_stored_scores(Plan& plan, const ConfigNode& file) {
  plan.scores_file = stored_file(file);
  if (const std::string fault = mismatch(plan, read_scores(plan.scores_file)); !fault.empty()) {
    file.refuse(fmt::format("{} {}; {}", printable(plan.scores_file), fault, kRerunAdvice));
  }
  const std::string content = file_fingerprint(plan.scores_file);
  for (const RunId run : stored_runs(plan)) {
    MethodSetup& setup = plan.method_setups[&plan.method_setup(run) - plan.method_setups.data()];
    setup.content += setup.content.ends_with(content) ? "" : content;
  }
}

void import_scores(const Plan& plan, const std::filesystem::path& folder) {
  const Store store(folder);
  std::vector<RunId> missing = stored_runs(plan);
  std::erase_if(missing, [&](RunId run) { return store.read_summary(plan.key(run)).has_value(); });
  if (missing.empty()) {
    return;
  }
  const Scores scores = read_scores(plan.scores_file);
  if (!plan.method_setup(missing.front()).content.ends_with(file_fingerprint(plan.scores_file))) {
    refuse({plan.scores_file}, "it has changed since the study was checked; run the study again");
  }
  for (const RunId run : missing) {
    const StoredRun& stored = scores.runs.at(name_of(plan, run));
    store.write_figures(order_for(plan, folder, run), stored.summary, stored.curve);
  }
}

void save_scores(const Results& results, const std::filesystem::path& file) {
  const Plan& plan = results.plan;
  const std::map<std::string, std::string> versions = suite_versions(plan);
  std::vector<std::string> names = columns();
  names.emplace_back("given_truth");  // For people: a study learns it from the method.
  std::string csv = header_line(names);
  for (const Run& run : results.runs) {
    const Series& series = results.series(run);
    if (plan.methods[series.method].studied) {
      const PlannedScenario& scenario = plan.scenarios[series.scenario];
      const RunName name = name_of(plan, run.id);
      csv += fmt::format(
          "{},{},{},{},{},{},{},{},{},{}\n", kStoredTableFormat, escape_csv(scenario.suite),
          versions.at(scenario.suite), escape_csv(scenario.name), name[0],
          escape_csv(plan.methods[series.method].name), name[1], name[2],
          figures_text(run.summary, Store(results.folder).read_curve(results.key(run))),
          plan.methods[series.method].given_truth);
    }
  }
  write_file(file, csv);
}

}  // namespace ippkit::study
