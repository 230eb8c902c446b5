#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <ctime>

#include "plugin/installation.hpp"
#include "report/exports/exports.hpp"
#include "report/exports/fields.hpp"
#include "report/text/sentences.hpp"

namespace ippkit::report {
namespace {

using study::Results;
using study::Run;
using Kind = Measure::Kind;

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
    seconds += run.total_time;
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

std::string ompl_log(const Results& results, const Summary& summary) {
  const study::Plan& plan = results.plan;
  const std::vector<Status> statuses = ompl_statuses();
  std::string log = ompl_header(results) + fmt::format("{} planners\n", plan.methods.size());
  log.reserve(results.runs.size() * 200);
  const auto add_row = [&](const Run& run) {
    const auto value = [&](Kind kind) { return measure_field(summary, kind, run); };
    const std::size_t scenario = results.series(run).scenario;
    log += fmt::format(
        "{}; {:d}; {}; {}; {}; {}; {}; {}; {}; {}; ", planning_time_field(results, run),
        run.reached().has_value(), std::ranges::find(statuses, run.status) - statuses.begin(),
        replaced(printable(plan.scenarios[scenario].name), ';', ','), plan.seed(run.id),
        field_unless_lost(run, run.score.distance), field_unless_lost(run, run.score.coverage),
        number_field(run.score.distance_to_target), value(Kind::efficiency),
        field_unless_lost(run, run.steps));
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
