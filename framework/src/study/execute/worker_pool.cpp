#include "study/execute/worker_pool.hpp"

#include <sys/resource.h>

#include <algorithm>
#include <chrono>
#include <csignal>

#include "ippkit/result.hpp"

namespace ippkit::study {
namespace {

using Clock = std::chrono::steady_clock;

/// A shorter wait stops a run nearer to its limits, and takes more CPU time from the runs.
constexpr int kPollMilliseconds = 10;
/// A longer gap means that the study was suspended, which is no run's fault.
constexpr double kLongestTickSeconds = 1;

/// Hands each worker a group to itself. When none is left, workers help with the largest.
class Queue {
 public:
  Queue(const Batch& batch, std::size_t workers) : batch_(&batch), shares_(workers) {}

  std::optional<std::size_t> next(std::size_t worker) {
    Share& own = shares_[worker];
    if (own.size() == 0 && unshared_ < batch_->count) {
      own.begin = unshared_++;
      while (batch_->group && unshared_ < batch_->count &&
             batch_->group(unshared_) == batch_->group(own.begin)) {
        ++unshared_;
      }
      own.end = unshared_;
    }
    Share& share = own.size() > 0 ? own : *std::ranges::max_element(shares_, {}, &Share::size);
    return share.size() > 0 ? std::optional(share.begin++) : std::nullopt;
  }

 private:
  struct Share {
    std::size_t begin = 0;
    std::size_t end = 0;
    [[nodiscard]] std::size_t size() const { return end - begin; }
  };

  const Batch* batch_;
  std::vector<Share> shares_;
  std::size_t unshared_ = 0;
};

/// One batch on its way through the workers.
class Dispatch {
 public:
  Dispatch(const Batch& batch, std::vector<std::unique_ptr<WorkerProcess>>& workers)
      : batch_(&batch), workers_(&workers), queue_(batch, workers.size()), tasks_(workers.size()) {}

  /// Gives work to idle workers, and their cores to the rest if there is none. False when done.
  bool fill() {
    std::size_t busy = 0;
    for (std::size_t slot = 0; slot < tasks_.size(); ++slot) {
      if (!tasks_[slot]) {
        if (const auto index = queue_.next(slot)) {
          start(slot, {*index, false});
        }
      }
      busy += tasks_[slot] ? 1 : 0;
    }
    for (std::size_t slot = 0, rank = 0; slot < tasks_.size() && busy > 0; ++slot) {
      if (tasks_[slot]) {
        (*workers_)[slot]->allow_threads((tasks_.size() + rank++) / busy);
      }
    }
    return busy > 0;
  }

  void wait(const Limits& limits) {
    std::vector<pollfd> descriptors;
    for (std::size_t slot = 0; slot < tasks_.size(); ++slot) {
      if (tasks_[slot]) {
        (*workers_)[slot]->watch(descriptors);
      }
    }
    poll(descriptors.data(), descriptors.size(), kPollMilliseconds);
    const Clock::time_point now = Clock::now();
    const double seconds =
        std::min(std::chrono::duration<double>(now - last_wait_).count(), kLongestTickSeconds);
    last_wait_ = now;
    for (std::size_t slot = 0; slot < tasks_.size(); ++slot) {
      if (tasks_[slot]) {
        if (const auto outcome = (*workers_)[slot]->update(seconds, limits)) {
          finish(slot, *outcome);
        }
      }
    }
  }

 private:
  struct Task {
    std::size_t index = 0;
    bool second_try = false;
  };

  void start(std::size_t slot, Task task) {
    std::unique_ptr<WorkerProcess>& worker = (*workers_)[slot];
    if (!worker) {
      worker = std::make_unique<WorkerProcess>();
    }
    tasks_[slot] = task;
    worker->ask(batch_->request(task.index));
  }

  void finish(std::size_t slot, const Outcome& outcome) {
    const Task task = *tasks_[slot];
    tasks_[slot].reset();
    if (!outcome.reply) {
      (*workers_)[slot].reset();
    }
    if (outcome.retry && !task.second_try) {
      start(slot, {task.index, true});
    } else {
      batch_->done(task.index, outcome);
    }
  }

  const Batch* batch_;
  std::vector<std::unique_ptr<WorkerProcess>>* workers_;
  Queue queue_;
  std::vector<std::optional<Task>> tasks_;
  Clock::time_point last_wait_ = Clock::now();
};

}  // namespace

WorkerPool::WorkerPool(std::size_t jobs, Limits limits) : limits_(limits), workers_(jobs) {
  std::signal(SIGXFSZ, SIG_IGN);  // A limit on file size is a write error, and no run's crash.
  constexpr std::size_t kDescriptorsPerWorker = 3;
  if (rlimit files{}; getrlimit(RLIMIT_NOFILE, &files) == 0) {
    files.rlim_cur =
        std::min<rlim_t>(files.rlim_max, files.rlim_cur + kDescriptorsPerWorker * jobs);
    setrlimit(RLIMIT_NOFILE, &files);
  }
}

void WorkerPool::run(const Batch& batch) {
  try {
    for (Dispatch dispatch(batch, workers_); dispatch.fill();) {
      dispatch.wait(limits_);
      if (batch.tick) {
        batch.tick();
      }
    }
  } catch (...) {
    for (std::unique_ptr<WorkerProcess>& worker : workers_) {
      worker.reset();  // Its answer would otherwise reach the next batch.
    }
    throw;
  }
}

const std::string& answer_of(const Outcome& outcome, const std::string& context) {
  if (outcome.reply == Reply::answer) {
    return outcome.text;
  }
  const std::string message = outcome.text + " (" + context + ")";
  if (outcome.reply == Reply::bad_input) {
    throw InputError(message);
  }
  throw std::runtime_error(message);
}

}  // namespace ippkit::study
