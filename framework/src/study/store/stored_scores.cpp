#include "study/store/stored_scores.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <map>
#include <nlohmann/json.hpp>
#include <set>

#include "io/files.hpp"
#include "io/text.hpp"
#include "sim/result_file.hpp"
#include "study/spec/versions.hpp"
#include "study/store/stored_table.hpp"

namespace ippkit::study {
namespace {

/// A column that holds the key of the same name in result.json.
struct NumberColumn {
  /// What a study can rank by is exact, so that ties stay ties.
  enum class Form { exact, rounded, count };
  enum class Presence { always, may_be_empty, may_be_absent };

  std::string name;
  Form form = Form::exact;
  Presence presence = Presence::always;
};

const std::vector<NumberColumn>& number_columns() {
  using enum NumberColumn::Form;
  using enum NumberColumn::Presence;
  static const std::vector<NumberColumn> columns = [] {
    std::vector<NumberColumn> all{{"distance_m", rounded},
                                  {"coverage", exact},
                                  {"planning_time_s", rounded},
                                  {"total_time_s", rounded},
                                  {"distance_to_target_m", exact, may_be_empty},
                                  {"time_to_target_s", exact, may_be_empty},
                                  {"mapped_share", exact, may_be_empty},
                                  {"coverage_at_budget", exact, may_be_empty},
                                  {"coverage_area", exact, may_be_empty},
                                  {"lower_bound_m", exact, may_be_empty},
                                  {"distance_to_90_m", rounded, may_be_empty},
                                  {"distance_to_95_m", rounded, may_be_empty},
                                  {"collisions", count},
                                  {"contacts", count},
                                  {"steps", count},
                                  {"target_cells", count}};
    for (const RunMeasure& measure : run_measures()) {
      all.push_back({std::string(measure.name), measure.is_count ? count : exact,
                     measure.always_stored ? always : may_be_absent});
    }
    return all;
  }();
  return columns;
}

/// Where a run's curve of distance by coverage is kept. Its last point is kept as well. More
/// points would draw truer curves, and make the shipped files larger.
constexpr std::array<std::size_t, 12> kCurvePercents{1, 10, 20, 30, 40, 50, 60, 70, 80, 90, 95, 98};

std::vector<std::string> score_columns() {
  std::vector<std::string> names{"suite",  "suite_version",  "scenario", "scenario_version",
                                 "method", "method_version", "seed",     "status"};
  for (const NumberColumn& column : number_columns()) {
    names.push_back(column.name);
  }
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

std::string rounded_text(double value, double per_unit) {
  return number_text(std::round(value * per_unit) / per_unit);
}

/// The columns from `status` to `reason`.
std::string run_fields(const StoredRun& run, const std::vector<double>& curve) {
  const nlohmann::ordered_json record = record_json(run);
  std::string text(status_name(run.status));
  for (const NumberColumn& column : number_columns()) {
    text += ',';
    if (const auto value = record.find(column.name); value != record.end() && !value->is_null()) {
      text += column.form == NumberColumn::Form::count     ? value->dump()
              : column.form == NumberColumn::Form::rounded ? rounded_text(*value, 1000)
                                                           : number_text(value->get<double>());
    }
  }
  text += fmt::format(",{:x},{},", run.path_id, curve.size());
  for (const std::size_t percent : kept_percents(curve.size())) {
    text += (percent > 1 ? " " : "") + rounded_text(curve[percent - 1], 10);
  }
  return text + "," + escape_csv(run.reason.substr(0, run.reason.find_first_of(";\n")));
}

std::uint32_t whole_number(StoredTable& table, std::string_view column,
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

StoredRun read_run(StoredTable& table) {
  const std::string status = table.text("status");
  if (status_named(status).value_or(Status::running) == Status::running) {
    table.refuse("status", in_quotes(status) + " is no status of a finished run");
  }
  nlohmann::ordered_json record{{"status", status}, {"reason", table.text("reason")}};
  for (const NumberColumn& column : number_columns()) {
    if (column.presence != NumberColumn::Presence::always && table.text(column.name).empty()) {
      continue;
    }
    if (column.form == NumberColumn::Form::count) {
      record[column.name] = whole_number(table, column.name);
    } else {
      record[column.name] = table.number(column.name);
    }
  }
  const double coverage = record["coverage"];
  if (coverage > 1) {
    table.refuse("coverage", "must be at most 1");
  }
  record["seen_cells"] = std::lround(coverage * record["target_cells"].get<double>());
  StoredRun run;
  static_cast<RunRecord&>(run) = record_from(record);
  const std::string id = table.text("path_id");
  const auto parsed = std::from_chars(id.data(), id.data() + id.size(), run.path_id, 16);
  if (parsed.ec != std::errc() || parsed.ptr != id.data() + id.size()) {
    table.refuse("path_id", "expected up to 16 hexadecimal digits, got " + in_quotes(id));
  }
  run.score.distance_by_percent = read_curve(table);
  return run;
}

/// The versions of the scenario and the method, and the seed. Names are no part of it.
using RunName = std::array<std::string, 3>;

RunName name_of(const Plan& plan, RunId run) {
  return {short_version(plan.scenario_setup(run).version),
          short_version(plan.method_setup(run).version), std::to_string(plan.seed(run))};
}

struct Scores {
  std::map<RunName, StoredRun> runs;
  std::map<std::string, std::string> suites;  ///< Versions by name.
  std::set<std::string> method_versions;
};

Scores read_scores(const std::filesystem::path& file) {
  Scores scores;
  std::vector<std::string> optional;
  for (const NumberColumn& column : number_columns()) {
    if (column.presence == NumberColumn::Presence::may_be_absent) {
      optional.push_back(column.name);
    }
  }
  for (StoredTable table(file, score_columns(), optional); table.next();) {
    scores.suites[table.text("suite")] = table.text("suite_version");
    scores.method_versions.insert(table.text("method_version"));
    const std::string seed = std::to_string(whole_number(table, "seed"));
    scores.runs[{table.text("scenario_version"), table.text("method_version"), seed}] =
        read_run(table);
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
  // A ranking would count each of their runs as a failure.
  if (std::ranges::count(run_measures(), plan.rank_by, &RunMeasure::name) > 0 &&
      std::ranges::none_of(scores.runs, [&](const auto& entry) {
        return entry.second.measures[plan.rank_by].has_value();
      })) {
    return fmt::format("has no values of {} to rank by", plan.rank_by);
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
  std::erase_if(missing, [&](RunId run) { return store.read_run(plan.key(run)).has_value(); });
  if (missing.empty()) {
    return;
  }
  const Scores scores = read_scores(plan.scores_file);
  if (!plan.method_setup(missing.front()).content.ends_with(file_fingerprint(plan.scores_file))) {
    refuse({plan.scores_file}, "it has changed since the study was checked; run the study again");
  }
  for (const RunId run : missing) {
    store.write_record(order_for(plan, folder, run), scores.runs.at(name_of(plan, run)));
  }
}

void save_scores(const Results& results, const std::filesystem::path& file) {
  const Plan& plan = results.plan;
  const std::map<std::string, std::string> versions = suite_versions(plan);
  std::vector<std::string> names = score_columns();
  names.emplace_back("given_truth");  // For people: a study learns it from the method.
  std::string csv = header_line(names);
  for (const Run& run : results.runs) {
    const Series& series = results.series(run);
    if (plan.methods[series.method].studied) {
      const PlannedScenario& scenario = plan.scenarios[series.scenario];
      const RunName name = name_of(plan, run.id);
      csv += fmt::format("{},{},{},{},{},{},{},{},{},{}\n", kStoredTableFormat,
                         escape_csv(scenario.suite), versions.at(scenario.suite),
                         escape_csv(scenario.name), name[0],
                         escape_csv(plan.methods[series.method].name), name[1], name[2],
                         run_fields(run, Store(results.folder).read_curve(results.key(run))),
                         plan.methods[series.method].given_truth);
    }
  }
  write_file(file, csv);
}

}  // namespace ippkit::study
