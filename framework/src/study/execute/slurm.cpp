#include "study/execute/slurm.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <sstream>

#include "io/files.hpp"
#include "io/text.hpp"
#include "plugin/installation.hpp"
#include "plugin/registry.hpp"
#include "process/program.hpp"
#include "study/execute/runner.hpp"

namespace ippkit::study {
namespace {

namespace fs = std::filesystem;

constexpr const char* kSubmissionFormat = "format-1";

std::string script(const std::string& arguments) {
  std::string plugin_path;
  for (const fs::path& folder : user_plugin_folders()) {
    plugin_path += (plugin_path.empty() ? "" : ":") + fs::absolute(folder).string();
  }
  std::vector<std::string> command;
  std::ranges::transform(own_command(), std::back_inserter(command), shell_quoted);
  return fmt::format(
      "#!/bin/sh\n"
      "cd {} || exit 1\n"
      "export IPPKIT_PLUGIN_PATH={}\n"
      "exec {} {} --jobs \"${{SLURM_CPUS_ON_NODE:-1}}\"\n",
      shell_quoted(fs::current_path().string()), shell_quoted(plugin_path), fmt::join(command, " "),
      arguments);
}

/// sbatch reads a '%' anywhere in the log's path as a placeholder.
std::string log_flag(const fs::path& folder, const std::string& name) {
  std::string flag = "--output=";
  for (const char letter : folder.string()) {
    flag.append(letter == '%' ? 2 : 1, letter);
  }
  return flag + "/" + name;
}

/// Returns the job's number. The study's flags come after ours, and so win.
std::string submit(const fs::path& file, std::vector<std::string> flags,
                   const std::vector<std::string>& study_flags) {
  flags.insert(flags.begin(), {"sbatch", "--parsable"});
  flags.insert(flags.end(), study_flags.begin(), study_flags.end());
  flags.push_back(file);
  const std::string output = process::output_of(flags);
  std::string job = output.substr(0, output.find_first_not_of("0123456789"));
  if (job.empty()) {
    throw std::runtime_error("sbatch gave no job number, but " + in_quotes(output));
  }
  return job;
}

/// Array indices must stay below this.
std::size_t max_array_size() {
  constexpr std::size_t kSlurmsDefault = 1001;
  std::istringstream config(process::output_if_any({"scontrol", "show", "config"}).value_or(""));
  std::size_t size = 0;
  for (std::string word; size == 0 && config >> word;) {
    if (word == "MaxArraySize") {
      config >> word >> size;
    }
  }
  return size > 0 ? size : kSlurmsDefault;
}

/// Rising numbers as sbatch takes them, such as "0-3,7".
std::string index_list(const std::vector<std::size_t>& indices) {
  std::string list;
  for (std::size_t first = 0, last = 0; first < indices.size(); first = ++last) {
    while (last + 1 < indices.size() && indices[last + 1] == indices[last] + 1) {
      ++last;
    }
    list += fmt::format("{}{}", list.empty() ? "" : ",", indices[first]);
    list += last > first ? fmt::format("-{}", indices[last]) : "";
  }
  return list;
}

/// The jobs that were last submitted for an output folder.
struct Submission {
  std::string study;  ///< Its identity.
  std::vector<std::string> jobs;
};

fs::path submission_file(const fs::path& folder) { return Store(folder).root() / "slurm/jobs.txt"; }

void write_submission(const fs::path& folder, const Submission& submission) {
  write_file(submission_file(folder),
             fmt::format("{}\n{}\n{}\n", kSubmissionFormat, submission.study,
                         fmt::join(submission.jobs, "\n")));
}

Submission read_submission(const fs::path& folder) {
  constexpr std::size_t kLargestFile = 16U << 20U;
  Submission submission;
  if (std::error_code ignored; fs::exists(submission_file(folder), ignored)) {
    std::istringstream words(read_bytes(submission_file(folder), kLargestFile));
    if (std::string format; words >> format >> submission.study && format == kSubmissionFormat) {
      submission.jobs.assign(std::istream_iterator<std::string>(words), {});
    }
  }
  return submission;
}

/// Those of the jobs that wait or run, with spaces between them.
std::string still_queued(const Submission& submission) {
  if (submission.jobs.empty()) {
    return "";
  }
  // All jobs are listed, since squeue fails when asked for one that it has forgotten.
  const auto queue = process::output_if_any({"squeue", "--noheader", "--all", "--format=%F"});
  if (!queue) {
    warn("squeue gave no answer, so this folder's earlier Slurm jobs are taken to have ended");
  }
  std::istringstream words(queue.value_or(""));
  const std::set<std::string> queued(std::istream_iterator<std::string>(words), {});
  std::vector<std::string> jobs = submission.jobs;
  std::erase_if(jobs, [&](const std::string& job) { return !queued.contains(job); });
  return fmt::format("{}", fmt::join(jobs, " "));
}

/// The shards by the offset of the array that holds them, as indices in that array.
std::map<std::size_t, std::vector<std::size_t>> arrays_of(const std::set<std::size_t>& shards) {
  const std::size_t size = max_array_size();
  std::map<std::size_t, std::vector<std::size_t>> arrays;
  for (const std::size_t shard : shards) {
    arrays[shard / size * size].push_back(shard % size);
  }
  return arrays;
}

}  // namespace

void check_no_other_jobs(const fs::path& folder, const std::string& identity) {
  const Submission last = read_submission(folder);
  if (last.jobs.empty() || last.study == identity) {
    return;
  }
  if (const std::string jobs = still_queued(last); !jobs.empty()) {
    refuse({folder.string()},
           fmt::format("Slurm still has jobs of another study for this folder; wait until they "
                       "end, cancel them with `scancel {}`, or choose another --out",
                       printable(jobs)));
  }
  fs::remove(submission_file(folder));
}

bool submit_to_slurm(const Plan& plan, const fs::path& folder, const std::string& identity,
                     bool retry_failed) {
  const std::size_t count = std::min(plan.slurm.shards, plan.runs().size());
  const std::set<std::size_t> shards = shards_to_do(plan, folder, count, retry_failed);
  if (shards.empty()) {
    return false;
  }
  if (const std::string jobs = still_queued(read_submission(folder)); !jobs.empty()) {
    fmt::print("Nothing was submitted: this study's jobs are still in the queue ({})\n",
               printable(jobs));
    return true;
  }
  const Store store(fs::absolute(folder));
  const fs::path scripts = store.root() / "slurm";
  const std::string out = shell_quoted(fs::absolute(folder).string());
  make_folder(scripts);
  Submission submission{identity, {}};
  for (const auto& [offset, indices] : arrays_of(shards)) {
    const fs::path file =
        scripts / (offset == 0 ? "shard.sh" : fmt::format("shard-from-{}.sh", offset));
    write_file(
        file, script(fmt::format("study {} --shard \"$((SLURM_ARRAY_TASK_ID + {}))/{}\" --out {}{}",
                                 shell_quoted(store.plan_file().string()), offset, count, out,
                                 retry_failed ? " --retry-failed" : "")));
    std::vector<std::string> flags{"--job-name=ippkit", log_flag(scripts, "shard-%A-%a.log"),
                                   "--array=" + index_list(indices)};
    if (plan.slurm.throttle > 0) {
      flags.back() += fmt::format("%{}", plan.slurm.throttle);
      if (!submission.jobs.empty()) {  // A throttle holds within one array.
        flags.push_back("--dependency=afterany:" + submission.jobs.back());
      }
    }
    submission.jobs.push_back(submit(file, flags, plan.slurm.shard_flags));
    write_submission(folder, submission);
    fmt::print("Submitted job {}: an array of {}\n", submission.jobs.back(),
               counted(indices.size(), "shard"));
  }
  write_file(scripts / "merge.sh", script("report " + out));
  submission.jobs.push_back(
      submit(scripts / "merge.sh",
             {"--job-name=ippkit-merge", log_flag(scripts, "merge-%j.log"),
              fmt::format("--dependency=afterany:{}", fmt::join(submission.jobs, ":"))},
             plan.slurm.merge_flags));
  write_submission(folder, submission);
  fmt::print("Submitted job {}: the merge, which writes {}\n", submission.jobs.back(),
             printable((folder / "report.html").string()));
  return true;
}

}  // namespace ippkit::study
