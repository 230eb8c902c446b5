#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "study/execute/worker_process.hpp"

namespace ippkit::study {

/// Requests numbered from 0, made only when a worker is free for them.
struct Batch {
  std::size_t count = 0;
  std::function<std::string(std::size_t)> request;
  /// Called once for each request, in no fixed order. An exception ends the batch.
  std::function<void(std::size_t, const Outcome&)> done;
  /// Optional. Neighbours in one group go to one worker if they can, as it keeps their map loaded.
  std::function<std::size_t(std::size_t)> group{};
  /// Optional. Called many times a second.
  std::function<void()> tick{};
};

/// Up to `jobs` long-lived worker processes, replaced as they are lost.
class WorkerPool {
 public:
  WorkerPool(std::size_t jobs, Limits limits);

  void run(const Batch& batch);

 private:
  Limits limits_;
  std::vector<std::unique_ptr<WorkerProcess>> workers_;
};

/// The answer's bytes. Throws what the worker threw, with `context` added, or why it was lost.
const std::string& answer_of(const Outcome& outcome, const std::string& context);

}  // namespace ippkit::study
