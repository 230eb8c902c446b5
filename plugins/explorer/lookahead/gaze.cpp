#include "gaze.hpp"

#include <algorithm>
#include <array>
#include <numbers>
#include <utility>

#include "ippkit/toolbox/sight.hpp"

namespace ippkit::lookahead {
namespace {

constexpr double kFullTurn = 2 * std::numbers::pi;
constexpr int kBearings = 72;
constexpr double kBearingWidth = kFullTurn / kBearings;

double turn_between(double from, double to) {
  return std::abs(std::remainder(to - from, kFullTurn));
}

// The wanted weight that the sensor would see from `pose`, for each turn by whole bearings.
std::array<double, kBearings> weight_by_turn(const GuessedMap& guess, Pose pose,
                                             const SensorSpec& sensor) {
  std::vector<CellRun> view;
  visible_cells(guess.map().open(), pose.position, sensor.range, view);
  std::array<double, kBearings> along{};
  for (const CellRun run : view) {
    for (int x = run.begin; (x = guess.wanted().next_member({run.y, x, run.end})) < run.end; ++x) {
      const double turn =
          angle_of(guess.map().lattice().centre({x, run.y}) - pose.position) - pose.heading;
      along[(std::lround(turn / kBearingWidth) % kBearings + kBearings) % kBearings] +=
          guess.weights()[{x, run.y}];
    }
  }
  const int side = std::max(0, static_cast<int>((sensor.field_of_view / kBearingWidth - 1) / 2));
  std::array<double, kBearings> within{};
  for (int turn = 0; turn < kBearings; ++turn) {
    for (int offset = -side; offset <= side; ++offset) {
      within[turn] += along[(turn + offset + kBearings) % kBearings];
    }
  }
  return within;
}

// The first `metres` of a path that has a length.
Path first_part(const Path& path, double metres) {
  Path part{path.front()};
  for (std::size_t i = 1; i < path.size() && metres > 0; ++i) {
    const double leg = distance(path[i - 1], path[i]);
    part.push_back(leg <= metres ? path[i]
                                 : path[i - 1] + (path[i] - path[i - 1]) * (metres / leg));
    metres -= leg;
  }
  return part;
}

}  // namespace

void Gaze::update(const ExplorerInput& input) {
  pose_ = input.pose;
  robot_ = input.robot;
  if (ordered_ && !input.bumped && turn_between(*ordered_, pose_.heading) > kBearingWidth) {
    steps_per_radian_ *= 1.3;
  }
  ordered_.reset();
}

std::optional<double> Gaze::best_heading(const GuessedMap& guess, double least) const {
  const auto weights = weight_by_turn(guess, pose_, robot_.sensor);
  const auto* const best = std::ranges::max_element(weights);
  if (*best <= least) {
    return std::nullopt;
  }
  return std::remainder(pose_.heading + kBearingWidth * static_cast<double>(best - weights.begin()),
                        kFullTurn);
}

Decision Gaze::with_glance(Decision decision, const GuessedMap& guess, double weight_per_metre) {
  if (length(decision.path) == 0) {
    return decision;
  }
  const double metres_per_radian = steps_per_radian_ * robot_.step_length;
  const Path whole = first_part(decision.path, robot_.step_length);
  double heading = pose_.heading;
  double left = robot_.step_length;  // After the turns along the way.
  for (std::size_t i = 1; i < whole.size(); ++i) {
    const double ahead = angle_of(whole[i] - whole[i - 1]);
    left -= turn_between(std::exchange(heading, ahead), ahead) * metres_per_radian;
  }
  if (left <= 0) {
    return decision;
  }
  const Pose reached{first_part(whole, 0.8 * left).back(), heading};
  const auto weights = weight_by_turn(guess, reached, robot_.sensor);
  double best_turn = 0;
  double most = weights[0];
  for (int bearing = 1; bearing < kBearings; ++bearing) {
    const double turn = std::remainder(bearing * kBearingWidth, kFullTurn);
    const double lost = std::abs(turn) * metres_per_radian;
    if (const double net = weights[bearing] - 2 * lost * weight_per_metre;
        lost < left && net > most) {
      most = net;
      best_turn = turn;
    }
  }
  if (best_turn == 0) {
    return decision;
  }
  ordered_ = std::remainder(heading + best_turn, kFullTurn);
  return {first_part(whole, left - std::abs(best_turn) * metres_per_radian), ordered_};
}

}  // namespace ippkit::lookahead
