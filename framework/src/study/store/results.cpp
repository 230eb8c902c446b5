#include "study/store/results.hpp"

#include <fmt/core.h>
#include <tbb/parallel_for.h>

#include <algorithm>

#include "io/files.hpp"
#include "study/execute/runner.hpp"

namespace ippkit::study {
namespace {

constexpr double kSameLength = 1e-6;

void read_runs(Results& results) {
  const Store store(results.folder);
  const std::vector<RunId> ids = results.plan.runs();
  results.runs.reserve(ids.size());
  for (const RunId id : ids) {
    results.runs.push_back({id, {}});
  }
  tbb::parallel_for(std::size_t{0}, results.runs.size(), [&](std::size_t i) {
    Run& run = results.runs[i];
    const MethodSetup& method = results.plan.method_setup(run.id);
    if (const auto failure = status_named(method.failure)) {
      run.summary.status = *failure;
      run.summary.reason = method.reason;
    } else if (auto stored = store.read_summary(results.plan.key(run.id))) {
      run.summary = std::move(*stored);
    }
  });
  const auto is_missing = [](const Run& run) { return run.summary.status == Status::running; };
  for (const Run& run : results.runs) {
    if (is_missing(run)) {
      results.missing.push_back(run.id);
    }
  }
  std::erase_if(results.runs, is_missing);
}

void find_yardsticks(Results& results) {
  for (const Run& run : results.runs) {
    const int series = results.series(run).yardstick;
    if (series < 0) {
      continue;
    }
    Yardstick& yardstick = results.yardsticks[series];
    if (!run.summary.failed()) {
      yardstick.lower_bound = std::max(yardstick.lower_bound, run.summary.lower_bound);
    }
    const std::optional<double> reached = run.summary.reached();
    if (reached && run.id.series == static_cast<std::size_t>(series)) {
      yardstick.first_distance = std::min(yardstick.first_distance.value_or(*reached), *reached);
      yardstick.distance = yardstick.first_distance;
    }
  }
}

void find_beaten(Results& results) {
  for (const Run& run : results.runs) {
    const int series = results.series(run).yardstick;
    const std::optional<double> reached = run.summary.reached();
    if (series < 0 || !reached || run.summary.collisions > 0 || !run.summary.from_start ||
        results.runs_of(series).empty()) {
      continue;
    }
    Yardstick& yardstick = results.yardsticks[series];
    const std::optional<double> best =
        yardstick.beaten_by ? yardstick.beating_distance : yardstick.first_distance;
    if (!best || *reached < *best - kSameLength) {
      yardstick.beaten_by = run.id;
      yardstick.beating_distance = *reached;
    }
  }
}

/// Cut at a vertex, since cutting a segment would move its viewpoints.
Path path_up_to(Path path, double metres) {
  double driven = 0;
  for (std::size_t i = 1; i < path.size(); ++i) {
    driven += distance(path[i - 1], path[i]);
    if (driven >= metres) {
      path.resize(i + 1);
    }
  }
  return path;
}

std::string improvement_key(const Results& results, int series) {
  return fingerprint(results.plan.key({static_cast<std::uint32_t>(series), 0}) +
                     results.plan.key(*results.yardsticks.at(series).beaten_by));
}

RunOrder improvement_order(const Results& results, int series) {
  const Yardstick& yardstick = results.yardsticks.at(series);
  RunOrder order = order_for(results.plan, results.folder, {static_cast<std::uint32_t>(series), 0});
  order.key = improvement_key(results, series);
  order.path_to_beat =
      path_up_to(Store(results.folder).read_track(results.plan.key(*yardstick.beaten_by)).path,
                 yardstick.beating_distance);
  return order;
}

void run_improvements(const Results& results, WorkerPool& workers) {
  const Store store(results.folder);
  std::vector<int> beaten;
  for (const auto& [series, yardstick] : results.yardsticks) {
    if (yardstick.beaten_by && !results.runs_of(series).front().summary.failed() &&
        !results.plan.methods[results.plan.series[yardstick.beaten_by->series].method].stored &&
        !store.read_summary(improvement_key(results, series))) {
      beaten.push_back(series);
    }
  }
  if (!beaten.empty()) {
    fmt::print(stderr, "improving the reference in {} {} where it was beaten\n", beaten.size(),
               beaten.size() == 1 ? "world" : "worlds");
  }
  workers.run({beaten.size(),
               [&](std::size_t i) { return encode(improvement_order(results, beaten[i])); },
               [&](std::size_t i, const Outcome& outcome) {
                 if (outcome.reply == Reply::bad_input) {  // The report is made away from the maps.
                   warn("the reference cannot be improved: " + outcome.text);
                   return;
                 }
                 settle([&] { return improvement_order(results, beaten[i]); }, outcome,
                        "that improves the reference");
               }});
}

void take_improvements(Results& results) {
  for (auto& [series, yardstick] : results.yardsticks) {
    if (!yardstick.beaten_by) {
      continue;
    }
    const std::string key = improvement_key(results, series);
    const std::optional<RunSummary> improved = Store(results.folder).read_summary(key);
    if (!improved || !improved->reached() ||
        (yardstick.distance && *improved->reached() >= *yardstick.distance)) {
      continue;
    }
    yardstick.distance = improved->reached();
    yardstick.lower_bound = std::max(yardstick.lower_bound, improved->lower_bound);
    yardstick.improved_key = key;
    if (!results.plan.methods[results.plan.series[series].method].studied) {
      results.runs[results.runs_of(series).data() - results.runs.data()].summary = *improved;
    }
  }
}

Results before_improvements(Plan plan, const std::filesystem::path& folder) {
  Results results{std::move(plan), folder, {}, {}, {}};
  read_runs(results);
  find_yardsticks(results);
  find_beaten(results);
  return results;
}

}  // namespace

std::span<const Run> Results::runs_of(std::size_t series) const {
  const auto found = std::ranges::equal_range(
      runs, series, {}, [](const Run& run) -> std::size_t { return run.id.series; });
  return {found.begin(), found.end()};
}

std::vector<std::size_t> Results::series_of(std::size_t scenario) const {
  std::vector<std::size_t> indices;
  for (const Series& of : std::ranges::equal_range(plan.series, scenario, {}, &Series::scenario)) {
    indices.push_back(&of - plan.series.data());
  }
  return indices;
}

const Yardstick* Results::yardstick(const Run& run) const {
  const auto found = yardsticks.find(series(run).yardstick);
  return found == yardsticks.end() ? nullptr : &found->second;
}

std::optional<double> Results::yardstick_distance(const Run& run) const {
  if (plan.best_known_only) {
    return plan.best_known(series(run));
  }
  const Yardstick* found = yardstick(run);
  return found != nullptr ? found->distance : std::nullopt;
}

std::string Results::key(const Run& run) const {
  const Yardstick* found = yardstick(run);
  const bool replaced =
      found != nullptr && !found->improved_key.empty() && !plan.methods[series(run).method].studied;
  return replaced ? found->improved_key : plan.key(run.id);
}

Results merge_results(Plan plan, const std::filesystem::path& folder, WorkerPool& workers) {
  Results results = before_improvements(std::move(plan), folder);
  run_improvements(results, workers);
  take_improvements(results);
  return results;
}

Results read_results(Plan plan, const std::filesystem::path& folder) {
  Results results = before_improvements(std::move(plan), folder);
  take_improvements(results);
  return results;
}

}  // namespace ippkit::study
