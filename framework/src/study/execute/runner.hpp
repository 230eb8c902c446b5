#pragma once

#include <filesystem>
#include <functional>
#include <set>

#include "study/execute/messages.hpp"
#include "study/execute/worker_pool.hpp"
#include "study/store/store.hpp"

namespace ippkit::study {

/// Part `number` of `count`. Part 0 is part `count`.
struct Shard {
  std::size_t number = 1;
  std::size_t count = 1;
};

/// Stores the runs that need no running: those with stored scores, and those of lost scenarios.
void prepare_store(const Plan& plan, const std::filesystem::path& folder);

/// The shard's runs that the store lacks, in the order in which to do them.
std::vector<RunId> runs_to_do(const Plan& plan, const std::filesystem::path& folder, Shard shard,
                              bool retry_failed);

/// Which of `count` shards, numbered from 0, have runs to do.
std::set<std::size_t> shards_to_do(const Plan& plan, const std::filesystem::path& folder,
                                   std::size_t count, bool retry_failed);

/// Does and stores `runs`, showing progress. Throws if one cannot be stored.
void do_runs(const Plan& plan, const std::filesystem::path& folder, const std::vector<RunId>& runs,
             WorkerPool& workers);

/// What became of an order. If its worker was lost, stores that as the run's result.
RunReceipt receipt_for(const std::function<RunOrder()>& order, const Outcome& outcome,
                       const std::string& label);

}  // namespace ippkit::study
