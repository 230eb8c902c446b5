#include "study/runner.hpp"

#include <fmt/core.h>
#include <tbb/parallel_for.h>

#include <algorithm>

#include "io/files.hpp"
#include "study/progress_line.hpp"

namespace ippkit::study {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMostFailuresNamed = 20;

Detail detail_for(const Plan& plan, RunId run) {
  const Series& series = plan.series[run.series];
  if (series.replay && run.index == 0) {
    return Detail::replay;
  }
  const bool drawn =
      plan.report.pictures > 0 && (plan.report.cell_counts || !plan.report.layers.empty());
  return drawn ? Detail::steps : Detail::path;
}

bool is_done(const Plan& plan, const Store& store, RunId run, bool retry_failed) {
  const std::optional<RunSummary> stored = store.read_summary(plan.key(run));
  if (!stored) {
    return false;
  }
  if (!stored->failed()) {
    return stored->detail >= detail_for(plan, run);
  }
  return !retry_failed &&
         (stored->status != Status::timed_out || stored->limits.seconds == plan.limits.seconds) &&
         (stored->status != Status::out_of_memory ||
          stored->limits.megabytes == plan.limits.megabytes);
}

}  // namespace

void prepare_store(const Plan& plan, const fs::path& folder) {
  const Store store(folder);
  make_folder(folder);
  store.write_plan(plan);
}

std::vector<RunId> runs_to_do(const Plan& plan, const fs::path& folder, Shard shard,
                              bool retry_failed) {
  const Store store(folder);
  const std::vector<RunId> all = plan.runs();
  std::vector<char> wanted(all.size());
  tbb::parallel_for(std::size_t{0}, all.size(), [&](std::size_t i) {
    // Dealt out in turn, each round from the next shard, so that none gets just the slow method.
    const bool in_shard = (i + i / shard.count + 1) % shard.count == shard.number % shard.count;
    wanted[i] = static_cast<char>(in_shard && plan.method_setup(all[i]).failure.empty() &&
                                  !is_done(plan, store, all[i], retry_failed));
  });
  std::vector<RunId> runs;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (wanted[i] != 0) {
      runs.push_back(all[i]);
    }
  }
  // A scenario's reference goes first, as it tends to take longest.
  std::ranges::stable_sort(runs, {}, [&](RunId run) {
    const Series& series = plan.series[run.series];
    return std::pair(series.scenario, plan.methods[series.method].studied);
  });
  return runs;
}

RunOrder order_for(const Plan& plan, const fs::path& folder, RunId run) {
  return {.folder = folder,
          .key = plan.key(run),
          .scenario = plan.scenario_setups[plan.series[run.series].scenario_setup],
          .method = plan.method_setup(run),
          .seed = plan.seed(run),
          .detail = detail_for(plan, run),
          .limits = plan.limits,
          .path_to_beat = {},
          .keep_map = plan.report.pictures > 0};
}

RunReceipt settle(const std::function<RunOrder()>& order, const Outcome& outcome,
                  const std::string& label) {
  if (outcome.reply) {
    return decode<RunReceipt>(answer_of(outcome, "in the run " + label));
  }
  RunResult result;
  result.status = outcome.status;
  result.reason = outcome.text;
  const RunOrder lost = order();
  Store(lost.folder).write_run(lost, result, nullptr);
  return {std::string(status_name(result.status)), result.reason};
}

void do_runs(const Plan& plan, const fs::path& folder, const std::vector<RunId>& runs,
             WorkerPool& workers) {
  ProgressLine progress(runs.size());
  std::size_t failures = 0;
  const auto done = [&](std::size_t i, const Outcome& outcome) {
    const std::string label = plan.label(runs[i]);
    const RunReceipt receipt =
        settle([&] { return order_for(plan, folder, runs[i]); }, outcome, label);
    const bool failed = status_named(receipt.status) >= Status::failed;
    progress.count(failed);
    if (failed && ++failures <= kMostFailuresNamed) {
      clear_progress_line();
      warn(fmt::format("{}: {}: {}", label, receipt.status,
                       printable(receipt.reason.substr(0, receipt.reason.find('\n')))));
    }
  };
  workers.run({.count = runs.size(),
               .request = [&](std::size_t i) { return encode(order_for(plan, folder, runs[i])); },
               .done = done,
               .group = [&](std::size_t i) { return plan.series[runs[i].series].scenario_setup; },
               .tick = [&] { progress.show(); }});
}

}  // namespace ippkit::study
