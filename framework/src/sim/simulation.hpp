#pragma once

#include <cstdint>
#include <memory>

#include "ippkit/roles/explorer.hpp"
#include "score/scorer.hpp"
#include "sim/cell_counts.hpp"
#include "sim/mapping.hpp"
#include "sim/method.hpp"
#include "sim/run_result.hpp"
#include "sim/scenario.hpp"
#include "sim/stall_watch.hpp"

namespace ippkit {

/// An explorer's episode, step by step. Components' exceptions pass through.
class Simulation {
 public:
  /// Builds the components and takes the first scan. `method` may hold a mapper alone, if the
  /// caller makes the decisions.
  Simulation(std::shared_ptr<const Scenario> scenario, const Method& method, std::uint64_t seed,
             Tracing tracing = Tracing::off);
  Simulation(const Simulation&) = delete;
  Simulation& operator=(const Simulation&) = delete;

  /// One sampling time: decide, move, and sense for the next. False once the run has ended.
  bool step();
  /// The same, with the caller as the explorer.
  bool step(const Decision& decision);

  [[nodiscard]] Status status() const { return status_; }
  /// What an explorer is handed now.
  [[nodiscard]] ExplorerInput observation() const;
  [[nodiscard]] const Scorer& scorer() const { return scorer_; }
  /// The run so far.
  [[nodiscard]] RunResult result() const;

 private:
  void sense();
  void move(const Decision& decision);
  [[nodiscard]] double elapsed() const;
  [[nodiscard]] double distance_left() const;
  [[nodiscard]] Status find_status();

  std::shared_ptr<const Scenario> scenario_;
  Recorder recorder_;
  Mapping mapping_;
  std::unique_ptr<Explorer> explorer_;
  RobotSpec robot_;
  Scorer scorer_;
  CellCounter cell_counter_;
  StallWatch stall_watch_;
  Pose pose_;
  std::optional<Cell> contact_;
  Status status_ = Status::running;
  RunResult log_;
};

}  // namespace ippkit
