#include "report/exports.hpp"

#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <ctime>

#include "io/text.hpp"
#include "plugin/locations.hpp"
#include "report/text/text.hpp"

namespace ippkit::report {
namespace {

using study::Results;
using study::Run;
using Kind = Measure::Kind;

constexpr int kSummaryFormat = 1;

std::string text_of(std::optional<double> value) { return value ? number_text(*value) : ""; }

/// The efficiencies that have columns of their own, after the fixed ones.
std::vector<Measure> further_efficiencies(const Summary& summary) {
  std::vector<Measure> measures;
  std::ranges::copy_if(summary.measures, std::back_inserter(measures), [](const Measure& measure) {
    return measure.is_efficiency() && measure.kind != Measure::Kind::efficiency;
  });
  return measures;
}

std::string value_text(const Summary& summary, Measure::Kind kind, const Run& run) {
  const std::optional<std::size_t> measure = summary.find(kind);
  return measure ? text_of(summary.measures[*measure].of(run)) : "";
}

std::string planning_time_text(const Results& results, const Run& run) {
  const std::optional<double> seconds = planning_time_of(results, run);
  return seconds ? fmt::format("{:.6f}", *seconds) : "";
}

/// The columns from distance_m to total_time_s.
std::string figures_csv(const Results& results, const Run& run, const std::string& efficiency) {
  const study::RunSummary& of = run.summary;
  if (of.lost()) {
    return ",,," + efficiency + ",,,,,,,,,,";
  }
  return fmt::format("{},{},{},{},{},{},{},{},{},{},{},{},{},{:.6f}", of.distance, of.coverage,
                     text_of(of.distance_to_target), efficiency, of.identified_cells,
                     of.equivalent_cells, of.falsely_identified_cells, text_of(of.distance_to_90),
                     text_of(of.distance_to_95), of.steps, of.collisions, of.contacts,
                     planning_time_text(results, run), of.total_time);
}

std::string json_string(const std::string& text) {
  return json_text(ConfigNode::string(printable(text)));
}

std::string json_number(std::optional<double> value) {
  return value ? number_text(*value) : "null";
}

/// `json_of(item)` for each item, a line each.
template <class Items, class Json>
std::string json_list(const Items& items, const Json& json_of) {
  std::string json = "[";
  for (const auto& item : items) {
    json += (json.size() == 1 ? "\n  " : ",\n  ") + json_of(item);
  }
  return json + "]";
}

std::string estimate_json(const Estimate& estimate) {
  return fmt::format(R"({{"mean": {}, "low": {}, "high": {}, "units": {}}})",
                     estimate.units > 0 ? number_text(estimate.mean) : "null",
                     estimate.interval ? number_text(estimate.interval->low) : "null",
                     estimate.interval ? number_text(estimate.interval->high) : "null",
                     estimate.units);
}

std::string method_json(const Results& results, const Summary& summary,
                        const MethodSummary& method) {
  const study::PlannedMethod& planned = results.plan.methods[method.method];
  std::string json = fmt::format(
      R"({{"method": {}, "studied": {}, "runs": {}, "successes": {}, "planning_time_s": {}, )"
      R"("lost": {}, "knows_map": {}, "given_truth": {}, "stored": {}, "tuned_on": {})",
      json_string(planned.name), planned.studied, method.runs, method.successes,
      json_number(method.planning_time), method.lost, planned.knows_map || planned.given_truth,
      planned.given_truth, planned.stored,
      planned.tuned_on.empty() ? "null" : json_string(planned.tuned_on));
  for (std::size_t i = 0; i < summary.measures.size(); ++i) {
    json += fmt::format(", {}: {}", json_string(summary.measures[i].column),
                        estimate_json(method.estimates[i]));
  }
  return json + "}";
}

const char* unit_name(statistics::Unit unit) {
  return std::array{"map", "scenario", "seed"}.at(static_cast<std::size_t>(unit));
}

std::string comparison_json(const Results& results, const std::string& measure, const Pair& pair) {
  constexpr std::array kFindings{"first_is_better", "not_told_apart", "same_results",
                                 "too_few_units", "not_comparable"};
  const auto name = [&](std::size_t i) { return json_string(results.plan.methods[i].name); };
  return fmt::format(
      R"({{"measure": {}, "first": {}, "second": {}, "difference": {}, "p": {}, "p_holm": {}, )"
      R"("better": {}, "finding": "{}", "probability_of_improvement": {}}})",
      json_string(measure), name(pair.first), name(pair.second), estimate_json(pair.difference),
      pair.p, pair.corrected_p,
      pair.finding == Finding::first_is_better ? name(pair.first) : "null",
      kFindings.at(static_cast<std::size_t>(pair.finding)),
      json_number(pair.probability_of_improvement));
}

std::string replaced(std::string text, char letter, char by) {
  std::ranges::replace(text, letter, by);
  return text;
}

std::string start_time(const Results& results) {
  struct stat status {};
  stat(study::Store(results.folder).plan_file().c_str(), &status);
  std::tm time{};
  gmtime_r(&status.st_mtime, &time);
  std::array<char, 32> text{};
  std::strftime(text.data(), text.size(), "%Y-%m-%d %H:%M:%S", &time);
  return text.data();
}

/// A database keeps the names of an enum's values from the first log that it reads. So the statuses
/// of ippkit 0.1 keep their numbers, and later ones follow them.
std::vector<Status> ompl_statuses() {
  std::vector<Status> statuses{Status::running,      Status::target_reached, Status::done,
                               Status::stalled,      Status::mission_time,   Status::no_route,
                               Status::failed,       Status::crashed,        Status::timed_out,
                               Status::out_of_memory};
  for (int number = 0; number <= static_cast<int>(Status::out_of_memory); ++number) {
    if (std::ranges::count(statuses, static_cast<Status>(number)) == 0) {
      statuses.push_back(static_cast<Status>(number));
    }
  }
  return statuses;
}

std::string ompl_header(const Results& results) {
  const study::Plan& plan = results.plan;
  double seconds = 0;
  for (const Run& run : results.runs) {
    seconds += run.summary.total_time;
  }
  std::string log = fmt::format(
      "ippkit version {}\nExperiment {}\n0 experiment properties\nRunning on unknown\n"
      "Starting at {}\n<<<|\nReference: {}\n|>>>\n{} is the random seed\n{} seconds per run\n"
      "{} MB per run\n{} runs per planner\n{} seconds spent to collect the data\n"
      "1 enum type\nstatus",
      version(), replaced(printable(plan.report.title), ' ', '_'), start_time(results),
      printable(plan.reference), plan.seeds.front(), plan.limits.seconds, plan.limits.megabytes,
      plan.seeds.size() * plan.scenarios.size(), seconds);
  for (const Status status : ompl_statuses()) {
    log += fmt::format("|{}", status_name(status));
  }
  return log + "\n";
}

}  // namespace

std::string runs_csv(const Results& results, const Summary& summary) {
  const study::Plan& plan = results.plan;
  const study::Store store("");
  const std::vector<Measure> efficiencies = further_efficiencies(summary);
  std::string csv =
      "scenario,method,seed,status,distance_m,coverage,distance_to_target_m,efficiency,"
      "identified_cells,equivalent_cells,falsely_identified_cells,distance_to_90_m,"
      "distance_to_95_m,steps,collisions,contacts,planning_time_s,total_time_s,reference_m,"
      "lower_bound_m";
  for (const Measure& measure : efficiencies) {
    csv += "," + escape_csv(measure.column);
  }
  csv +=
      ",role,map_id,file,reason,mapped_share,time_to_target_s,coverage_at_budget,coverage_area,"
      "family,path_id,given_truth\n";
  csv.reserve(results.runs.size() * 400);
  for (const Run& run : results.runs) {
    const study::Series& series = results.series(run);
    const study::RunSummary& of = run.summary;
    csv += fmt::format(
        "{},{},{},{},{},{},{}", escape_csv(plan.scenarios[series.scenario].name),
        escape_csv(plan.methods[series.method].name), plan.seed(run.id), status_name(of.status),
        figures_csv(results, run, value_text(summary, Kind::efficiency, run)),
        text_of(results.yardstick_distance(run)), text_of(lower_bound_for(results, run)));
    for (const Measure& measure : efficiencies) {
      csv += "," + text_of(measure.of(run));
    }
    const bool stored = plan.method_setup(run.id).failure.empty();
    csv +=
        fmt::format(",{},m{},{},{}", plan.methods[series.method].studied ? "method" : "reference",
                    plan.scenario_setups[plan.scenarios[series.scenario].setup].map.substr(0, 12),
                    stored ? store.run_file(results.key(run)).string() : "", escape_csv(of.reason));
    for (const Kind kind :
         {Kind::mapped_share, Kind::time, Kind::coverage_at_budget, Kind::coverage_area}) {
      csv += "," + value_text(summary, kind, run);
    }
    csv += fmt::format(",{},{},{}\n", escape_csv(plan.scenarios[series.scenario].family),
                       of.lost() ? "" : fmt::format("p{:016x}", of.path_id),
                       plan.methods[series.method].given_truth);
  }
  return csv;
}

std::string summary_json(const Results& results, const Summary& summary) {
  const auto methods = [&](const std::vector<MethodSummary>& list) {
    return json_list(list,
                     [&](const MethodSummary& of) { return method_json(results, summary, of); });
  };
  std::vector<std::string> comparisons;
  comparisons.reserve(summary.pairs.size() + summary.best_known_pairs.size());
  for (const Pair& pair : summary.pairs) {
    comparisons.push_back(comparison_json(results, summary.measures.front().column, pair));
  }
  for (const Pair& pair : summary.best_known_pairs) {
    comparisons.push_back(comparison_json(results, "efficiency_best_known", pair));
  }
  const auto family_json = [&](const FamilySummary& family) {
    return fmt::format(R"({{"family": {}, "unit": "{}", "methods": {}}})", json_string(family.name),
                       unit_name(family.design.unit), methods(family.methods));
  };
  const auto suite_json = [](const study::PlannedSuite& suite) {
    return fmt::format(R"({{"suite": {}, "version": {}}})", json_string(suite.name),
                       json_string(suite.version));
  };
  return fmt::format(
      "{{\"format\": {}, \"ippkit_version\": \"{}\", \"unit\": \"{}\", \"missing_runs\": {},\n"
      "\"rank_by\": {}, \"holds_for\": \"{}\",\n\"headline\": {},\n\"setting\": {},\n\"notes\": "
      "{},\n"
      "\"suites\": {},\n\"methods\": {},\n\"comparisons\": {},\n\"families\": {}}}\n",
      kSummaryFormat, version(), unit_name(summary.design.unit), results.missing.size(),
      json_string(summary.measures.front().column), holds_for(summary),
      json_list(headline(results, summary), json_string),
      json_list(setting(results.plan), json_string),
      json_list(caveats(results, summary), json_string), json_list(results.plan.suites, suite_json),
      methods(summary.methods), json_list(comparisons, std::identity{}),
      json_list(summary.families, family_json));
}

std::string ompl_log(const Results& results, const Summary& summary) {
  const study::Plan& plan = results.plan;
  const std::vector<Status> statuses = ompl_statuses();
  std::string log = ompl_header(results) + fmt::format("{} planners\n", plan.methods.size());
  log.reserve(results.runs.size() * 200);
  const auto add_row = [&](const Run& run) {
    const study::RunSummary& of = run.summary;
    const auto unless_lost = [&](const auto& value) {
      return of.lost() ? "" : fmt::format("{}", value);
    };
    const auto value = [&](Kind kind) { return value_text(summary, kind, run); };
    const std::size_t scenario = results.series(run).scenario;
    log += fmt::format(
        "{}; {:d}; {}; {}; {}; {}; {}; {}; {}; {}; ", planning_time_text(results, run),
        of.reached().has_value(), std::ranges::find(statuses, of.status) - statuses.begin(),
        replaced(printable(plan.scenarios[scenario].name), ';', ','), plan.seed(run.id),
        unless_lost(of.distance), unless_lost(of.coverage), text_of(of.distance_to_target),
        value(Kind::efficiency), unless_lost(of.steps));
    log += fmt::format("{}; {}; {}; {}; \n", value(Kind::mapped_share), value(Kind::time),
                       value(Kind::coverage_at_budget), value(Kind::coverage_area));
  };
  std::vector<std::vector<const Run*>> by_method(plan.methods.size());
  for (const Run& run : results.runs) {
    by_method[results.series(run).method].push_back(&run);
  }
  for (std::size_t i = 0; i < plan.methods.size(); ++i) {
    const auto series = std::ranges::find(plan.series, i, &study::Series::method);
    log += fmt::format(
        "{}\n1 common properties\nconfig = {}\n14 properties for each run\n"
        "time REAL\nsolved BOOLEAN\nstatus ENUM\nscenario TEXT\nrun seed INTEGER\n"
        "solution length REAL\ncoverage REAL\ndistance to target REAL\nefficiency REAL\n"
        "steps INTEGER\nmapped share REAL\ntime to target REAL\ncoverage at budget REAL\n"
        "coverage area REAL\n{} runs\n",
        printable(marked_name(plan, i)), printable(plan.method_setups[series->method_setup].config),
        by_method[i].size());
    for (const Run* run : by_method[i]) {
      add_row(*run);
    }
    log += ".\n";
  }
  return log;
}

}  // namespace ippkit::report
