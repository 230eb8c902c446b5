#pragma once

#include <optional>
#include <string>
#include <vector>

#include "command.hpp"
#include "study/execute/worker_pool.hpp"
#include "study/spec/plan.hpp"
#include "study/spec/study_file.hpp"

namespace ippkit::cli {

/// How a study is carried out: the flags that `study` and `compare` share.
class StudyFlags {
 public:
  /// --out, --jobs and --retry-failed; with `for_study_file`, also --shard, --slurm and the flags
  /// that save scores and routes.
  std::vector<Argument> arguments(bool for_study_file);

  /// Checks the study, does what is missing, and writes the report.
  void carry_out(study::Study study) const;
  /// The same for a study that was checked and stored before.
  void carry_out(const std::filesystem::path& plan_file) const;

 private:
  void check() const;
  void run(study::Plan plan, study::WorkerPool& workers, bool store_plan) const;
  void finish(study::Plan plan, study::WorkerPool& workers) const;

  std::string out_;
  std::optional<std::string> jobs_, shard_, scores_file_, routes_file_;
  bool retry_failed_ = false;
  bool slurm_ = false;
};

Argument jobs_argument(std::optional<std::string>& jobs);

/// Holds this process to the cores that --jobs allows, from now on, and returns their number.
std::size_t use_cores(const std::optional<std::string>& jobs);

}  // namespace ippkit::cli
