#include "study/execute/runner.hpp"

#include <fmt/core.h>
#include <tbb/parallel_for.h>

#include <algorithm>

#include "sim/result_file.hpp"
#include "sim/stopwatch.hpp"
#include "study/execute/progress_line.hpp"
#include "study/execute/time_left.hpp"
#include "study/store/stored_scores.hpp"

namespace ippkit::study {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMostFailuresNamed = 20;

/// A stored run is repeated if the report needs more detail of it, or if it passed a limit that
/// has changed since.
bool is_done(const Plan& plan, const Store& store, RunId run, bool retry_failed) {
  const std::optional<StoredRun> stored = store.read_run(plan.key(run));
  if (!stored || stored->scoring != plan.scoring) {
    return false;
  }
  if (!stored->failed()) {
    return plan.scoring != kScoringRules || stored->detail >= detail_for(plan, run);
  }
  return !retry_failed &&
         (stored->status != Status::timed_out || stored->limits.seconds == plan.limits.seconds) &&
         (stored->status != Status::out_of_memory ||
          stored->limits.megabytes == plan.limits.megabytes);
}

bool needs_worker(const Plan& plan, RunId run) {
  return plan.method_setup(run).failure.empty() && plan.scenario_setup(run).failure.empty() &&
         !plan.methods[plan.series[run.series].method].stored;
}

/// Runs are dealt out in turn, each round from the next shard, so none gets just the slow method.
std::size_t shard_of(std::size_t run, std::size_t count) { return (run + run / count + 1) % count; }

/// Indices into `all`.
std::vector<std::size_t> missing_runs(const Plan& plan, const std::vector<RunId>& all,
                                      const Store& store, Shard shard, bool retry_failed) {
  std::vector<char> wanted(all.size());
  tbb::parallel_for(std::size_t{0}, all.size(), [&](std::size_t i) {
    wanted[i] = static_cast<char>(shard_of(i, shard.count) == shard.number % shard.count &&
                                  needs_worker(plan, all[i]) &&
                                  !is_done(plan, store, all[i], retry_failed));
  });
  std::vector<std::size_t> missing;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (wanted[i] != 0) {
      missing.push_back(i);
    }
  }
  return missing;
}

void store_lost_run(const RunOrder& order, Status status, const std::string& reason) {
  RunResult result;
  result.status = status;
  result.reason = reason;
  Store(order.folder).write_run(order, result, nullptr);
}

}  // namespace

void prepare_store(const Plan& plan, const fs::path& folder) {
  import_scores(plan, folder);
  for (const RunId run : plan.runs()) {
    const ScenarioSetup& scenario = plan.scenario_setup(run);
    if (const auto status = status_named(scenario.failure)) {
      store_lost_run(order_for(plan, folder, run), *status, scenario.reason);
    }
  }
}

std::set<std::size_t> shards_to_do(const Plan& plan, const fs::path& folder, std::size_t count,
                                   bool retry_failed) {
  std::set<std::size_t> shards;
  for (const std::size_t run : missing_runs(plan, plan.runs(), Store(folder), {}, retry_failed)) {
    shards.insert(shard_of(run, count));
  }
  return shards;
}

std::vector<RunId> runs_to_do(const Plan& plan, const fs::path& folder, Shard shard,
                              bool retry_failed) {
  const std::vector<RunId> all = plan.runs();
  std::vector<RunId> runs;
  for (const std::size_t run : missing_runs(plan, all, Store(folder), shard, retry_failed)) {
    runs.push_back(all[run]);
  }
  // A scenario's reference goes first, as it tends to take longest.
  std::ranges::stable_sort(runs, {}, [&](RunId run) {
    const Series& series = plan.series[run.series];
    return std::pair(series.scenario, plan.methods[series.method].studied);
  });
  return runs;
}

RunReceipt receipt_for(const std::function<RunOrder()>& order, const Outcome& outcome,
                       const std::string& label) {
  if (outcome.reply) {
    return decode<RunReceipt>(answer_of(outcome, "in the run " + label));
  }
  store_lost_run(order(), outcome.status, outcome.text);
  return {std::string(status_name(outcome.status)), outcome.text};
}

void do_runs(const Plan& plan, const fs::path& folder, const std::vector<RunId>& runs,
             WorkerPool& workers) {
  ProgressLine progress(runs.size());
  std::vector<std::size_t> methods(runs.size());
  std::ranges::transform(runs, methods.begin(),
                         [&](RunId run) { return plan.series[run.series].method; });
  TimeLeft time_left(std::move(methods));
  const Stopwatch clock;
  const auto request = [&](std::size_t i) {
    time_left.start(i, clock.seconds());
    return encode(order_for(plan, folder, runs[i]));
  };
  std::size_t failures = 0;
  const auto done = [&](std::size_t i, const Outcome& outcome) {
    time_left.finish(i, clock.seconds());
    const std::string label = plan.label(runs[i]);
    const RunReceipt receipt =
        receipt_for([&] { return order_for(plan, folder, runs[i]); }, outcome, label);
    const bool failed = status_named(receipt.status) >= Status::failed;
    progress.count(failed);
    if (failed && ++failures <= kMostFailuresNamed) {
      clear_progress_line();
      warn(fmt::format("{}: {}: {}", label, receipt.status,
                       printable(receipt.reason.substr(0, receipt.reason.find('\n')))));
    }
  };
  workers.run({.count = runs.size(),
               .request = request,
               .done = done,
               .group = [&](std::size_t i) { return plan.series[runs[i].series].scenario_setup; },
               .tick = [&] { progress.show(time_left.seconds(clock.seconds())); }});
}

}  // namespace ippkit::study
