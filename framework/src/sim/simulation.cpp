#include "sim/simulation.hpp"

#include <limits>
#include <stdexcept>

#include "sim/stopwatch.hpp"

namespace ippkit {
namespace {

// A robot has stalled if it gets away this many times more slowly than it could. A lower figure
// ends a run that dithers sooner, but also one that has to turn a lot.
constexpr double kStallSlowdown = 20;

}  // namespace

Simulation::Simulation(std::shared_ptr<const Scenario> scenario, const Method& method,
                       std::uint64_t seed, Tracing tracing)
    : scenario_(std::move(scenario)),
      recorder_(tracing),
      mapping_(*scenario_, method.config, seed, recorder_.trace()),
      explorer_(build_role<Explorer>(method.config, *scenario_, seed, recorder_.trace())),
      robot_(scenario_->robot_spec()),
      scorer_(scenario_->world, scenario_->score_rules()),
      cell_counter_(*scenario_),
      stall_watch_(scenario_->mission.stall_steps,
                   robot_.step_length * scenario_->mission.stall_steps / kStallSlowdown),
      pose_{scenario_->world.start, scenario_->heading} {
  log_.given_truth = method.given_truth;
  log_.path = {pose_.position};
  log_.path_step = {0};
  log_.path_time = {0};
  sense();
  status_ = find_status();
}

bool Simulation::step() {
  if (status_ != Status::running) {
    return false;
  }
  if (!explorer_) {
    throw std::logic_error("this episode has no explorer: give each step its decision");
  }
  const Stopwatch planning;
  const Decision decision = explorer_->decide(observation());
  log_.planning_time += planning.seconds();
  return step(decision);
}

bool Simulation::step(const Decision& decision) {
  if (status_ != Status::running) {
    return false;
  }
  if (decision.done) {
    status_ = Status::done;
    return false;
  }
  move(decision);
  sense();
  log_.progress.push_back({scorer_.meter().distance(), scorer_.coverage(), cell_counter_.counts()});
  status_ = find_status();
  return status_ == Status::running;
}

ExplorerInput Simulation::observation() const {
  return {mapping_.belief(),
          pose_,
          robot_,
          contact_.has_value(),
          scenario_->world.coverage,
          scenario_->score_rules().counts_mapped};
}

double Simulation::elapsed() const {
  return static_cast<double>(log_.steps) * scenario_->robot.sampling_time;
}

double Simulation::distance_left() const {
  const double budget = scenario_->mission.distance_budget;
  return budget > 0 ? budget - scorer_.meter().distance() : std::numeric_limits<double>::infinity();
}

void Simulation::sense() {
  log_.scans.push_back({log_.path.size() - 1, pose_, elapsed()});
  scorer_.add({pose_.position, pose_.heading, elapsed()});
  mapping_.scan(pose_, contact_);
  scorer_.note_mapped(mapping_.mapped_cells(), scorer_.meter().distance(), elapsed());
  cell_counter_.add(pose_.position, mapping_.evidence(), mapping_.offset());
  recorder_.begin_frame(pose_, mapping_.belief(), mapping_.offset());
}

// The step's last vertex is scored with its scan, and takes the scan's time.
void Simulation::move(const Decision& decision) {
  const Motion motion =
      move_robot(scenario_->robot, scenario_->world.map, pose_, decision, distance_left());
  const double departure = elapsed();
  ++log_.steps;
  pose_ = motion.pose;
  contact_ = motion.contact;
  log_.contacts += contact_ ? 1 : 0;
  for (std::size_t i = 0; i < motion.vertices.size(); ++i) {
    const bool is_last = i + 1 == motion.vertices.size();
    log_.path.push_back(motion.vertices[i]);
    log_.path_step.push_back(log_.steps);
    log_.path_time.push_back(is_last ? elapsed()
                                     : std::min(departure + motion.times[i], elapsed()));
    if (!is_last) {
      scorer_.add({.point = log_.path.back(), .time = log_.path_time.back()});
    }
  }
}

Status Simulation::find_status() {
  const Mission& mission = scenario_->mission;
  if (mission.stop_at_target && scorer_.distance_to(scenario_->world.coverage)) {
    return Status::target_reached;
  }
  if (distance_left() < least_move(scenario_->map.grid.lattice())) {
    return Status::distance_budget;
  }
  if (mission.time > 0 && elapsed() >= mission.time * (1 - 1e-12)) {
    return Status::mission_time;
  }
  return stall_watch_.stalled(pose_.position,
                              scorer_.meter().seen_cells() + cell_counter_.crossed())
             ? Status::stalled
             : Status::running;
}

RunResult Simulation::result() const {
  RunResult result = log_;
  result.status = status_;
  result.score = scorer_.score();
  result.unseen = scorer_.meter().unseen();
  result.trace_log = recorder_.log();
  cell_counter_.write_to(result);
  result.believed_map = mapping_.believed_map();
  result.accuracy = compare_maps(*result.believed_map, scenario_->map.grid);
  take_measures(*scenario_, result);
  return result;
}

}  // namespace ippkit
