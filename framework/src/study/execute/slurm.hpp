#pragma once

#include <filesystem>
#include <string>

#include "study/spec/plan.hpp"

namespace ippkit::study {

/// Submits those shards of the stored plan that have runs to do, and a job that then writes the
/// report. Prints the jobs' numbers. Submits nothing while the study's earlier jobs are in the
/// queue. False if there is no run to do. Throws if sbatch fails.
bool submit_to_slurm(const Plan& plan, const std::filesystem::path& folder,
                     const std::string& identity, bool retry_failed);

/// Throws InputError if Slurm still has jobs of another study for this folder. Jobs that wait in
/// the queue hold no FolderLock.
void check_no_other_jobs(const std::filesystem::path& folder, const std::string& identity);

}  // namespace ippkit::study
