#include "study_flags.hpp"

#include <fmt/core.h>
#include <tbb/global_control.h>
#include <tbb/info.h>
#include <unistd.h>

#include <csignal>
#include <tuple>

#include "io/limits.hpp"
#include "io/text.hpp"
#include "report/report.hpp"
#include "sim/result_file.hpp"
#include "study/execute/merge.hpp"
#include "study/execute/planning.hpp"
#include "study/execute/runner.hpp"
#include "study/execute/slurm.hpp"
#include "study/store/folder_lock.hpp"
#include "study/store/plan_file.hpp"
#include "study/store/stored_routes.hpp"
#include "study/store/stored_scores.hpp"

namespace ippkit::cli {
namespace {

study::Shard parse_shard(const std::string& text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string::npos) {
    refuse({"--shard"}, "expected I/N, such as 2/8, got " + in_quotes(text));
  }
  const long long count = integer_argument("--shard", text.substr(slash + 1), 1, limits::kRuns);
  const long long number = integer_argument("--shard", text.substr(0, slash), 0, count);
  return {static_cast<std::size_t>(number), static_cast<std::size_t>(count)};
}

/// Finished runs are stored already, so Ctrl-C needs no cleaning up.
void explain_interruption() {
  struct sigaction action {};
  if (sigaction(SIGINT, nullptr, &action) != 0 || action.sa_handler != SIG_DFL) {
    return;
  }
  action.sa_flags = SA_RESETHAND;
  action.sa_handler = [](int signal) {
    constexpr std::string_view kText = "\nInterrupted. The same command does what is missing.\n";
    std::ignore = write(STDERR_FILENO, kText.data(), kText.size());
    raise(signal);
  };
  sigaction(SIGINT, &action, nullptr);
}

}  // namespace

Argument jobs_argument(std::optional<std::string>& jobs) {
  return {"--jobs", &jobs, "How many cores to use; all by default", "N"};
}

std::size_t use_cores(const std::optional<std::string>& jobs) {
  const std::size_t cores =
      jobs ? integer_argument("--jobs", *jobs, 1, 1024) : tbb::info::default_concurrency();
  static const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, cores);
  return cores;
}

std::vector<Argument> StudyFlags::arguments(bool for_study_file) {
  std::vector<Argument> flags{
      {"--out", &out_,
       "The folder for the runs and the report; runs that it already holds are not repeated", "DIR",
       true},
      jobs_argument(jobs_),
      {"--retry-failed", &retry_failed_,
       "Repeat the runs that failed, crashed, or ran out of time or memory"}};
  if (for_study_file) {
    flags.push_back(
        {"--shard", &shard_, "Do only part I of N, counted from 0, and write no report", "I/N"});
    flags.push_back({"--slurm", &slurm_,
                     "Submit the study to a Slurm cluster: an array of shards, then a job that "
                     "writes the report"});
    flags.push_back(
        {"--save-scores", &scores_file_,
         "Also write the methods' scores to a file that a study can reuse as stored.scores",
         "FILE"});
    flags.push_back(
        {"--save-routes", &routes_file_,
         "Also write the reference's routes to a file that a study can reuse as stored.routes",
         "FILE"});
  }
  return flags;
}

void StudyFlags::check() const {
  if (shard_ && slurm_) {
    refuse({"--slurm"}, "it makes its own shards, so it cannot go with --shard");
  }
  if ((shard_ || slurm_) && (scores_file_ || routes_file_)) {
    refuse({scores_file_ ? "--save-scores" : "--save-routes"},
           "it needs all runs, so it cannot go with --shard or --slurm; use it once they are done");
  }
  if (shard_) {
    parse_shard(*shard_);
  }
}

void StudyFlags::run(study::Plan plan, study::WorkerPool& workers, bool store_plan) const {
  const std::string identity = study::study_identity(plan);
  const study::FolderLock lock(out_, identity);
  study::check_no_other_jobs(out_, identity);
  if (store_plan) {
    study::Store(out_).write_plan(plan);
  }
  study::prepare_store(plan, out_);
  if (slurm_ && study::submit_to_slurm(plan, out_, identity, retry_failed_)) {
    return;
  }
  const study::Shard shard = shard_ ? parse_shard(*shard_) : study::Shard{};
  const std::vector<study::RunId> runs = study::runs_to_do(plan, out_, shard, retry_failed_);
  fmt::print(stderr, "{} in the study, {} to do{}\n", counted(plan.runs().size(), "run"),
             runs.size(),
             shard_   ? " in this shard"
             : slurm_ ? ", so nothing is submitted"
                      : "");
  explain_interruption();
  study::do_runs(plan, out_, runs, workers);
  if (shard_) {
    fmt::print("Shard {}/{} is done. After the last one: ippkit report {}\n", shard.number,
               shard.count, printable(out_));
  } else {
    finish(std::move(plan), workers);
  }
}

void StudyFlags::finish(study::Plan plan, study::WorkerPool& workers) const {
  const study::Results results = study::merge_results(std::move(plan), out_, workers);
  report::write_report(results, out_);
  if (routes_file_) {
    study::save_routes(results, *routes_file_);
    fmt::print("Routes: {}\n", printable(*routes_file_));
  }
  if (scores_file_) {
    study::save_scores(results, *scores_file_);
    fmt::print("Scores: {}\n", printable(*scores_file_));
  }
}

void StudyFlags::carry_out(study::Study study) const {
  check();
  study::WorkerPool workers(use_cores(jobs_), study.limits);
  run(study::plan_study(std::move(study), workers), workers, true);
}

void StudyFlags::carry_out(const std::filesystem::path& plan_file) const {
  check();
  study::Plan plan = study::read_plan(plan_file);
  study::WorkerPool workers(use_cores(jobs_), plan.limits);
  if (plan.scoring != kScoringRules &&
      (scores_file_ || routes_file_ || !study::runs_to_do(plan, out_, {}, retry_failed_).empty())) {
    refuse({plan_file.string()},
           "ippkit itself has changed since the study was checked, and scores by other rules; give "
           "the study's own file to repeat its runs, or use `ippkit report` on those that it has");
  }
  std::error_code ignored;
  const bool is_stored =
      std::filesystem::equivalent(plan_file, study::Store(out_).plan_file(), ignored);
  run(std::move(plan), workers, !is_stored);
}

}  // namespace ippkit::cli
