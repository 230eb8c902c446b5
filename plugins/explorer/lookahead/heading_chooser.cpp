// The wanted weight in sight is sorted into bearings, and a sliding sum over the field of view
// gives what each heading would show. Turning takes time from driving, so a glance aside has to
// show more than the metres that it gives up are worth, counting the turn back.

#include "heading_chooser.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "ippkit/toolbox/angles.hpp"
#include "ippkit/toolbox/cells.hpp"
#include "ippkit/toolbox/sight.hpp"

namespace ippkit::lookahead {
namespace {

// More bearings aim more finely, and take longer to compare.
constexpr int kBearings = 72;
constexpr double kBearingWidth = kFullTurn / kBearings;
// A turn that falls short raises the estimate of a turn's time by this factor. A larger one learns
// sooner, and may overshoot further.
constexpr double kSlowerTurns = 1.3;
// Glances are compared from one place: this share of the step's drive ahead. It suits small turns
// better if it is larger, and wide ones, which leave less of the drive, if it is smaller.
constexpr double kGlancePlace = 0.8;

// The wanted weight that the sensor would see from `pose`, for each turn by whole bearings.
std::array<double, kBearings> weight_by_turn(const GuessedMap& guess, Pose pose,
                                             const SensorSpec& sensor) {
  std::vector<CellRun> view;
  visible_cells(guess.map().open(), pose.position, sensor.range, view);
  std::array<double, kBearings> along{};
  for (const CellRun run : view) {
    for_each_member(guess.wanted(), run, [&](Cell cell) {
      const double turn =
          angle_of(guess.map().lattice().centre(cell) - pose.position) - pose.heading;
      along[(std::lround(turn / kBearingWidth) % kBearings + kBearings) % kBearings] +=
          guess.weights()[cell];
    });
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

void HeadingChooser::update(const ExplorerInput& input) {
  pose_ = input.pose;
  robot_ = input.robot;
  if (commanded_ && !input.bumped && turn_between(*commanded_, pose_.heading) > kBearingWidth) {
    steps_per_radian_ *= kSlowerTurns;
  }
  commanded_.reset();
}

std::optional<double> HeadingChooser::best_heading(const GuessedMap& guess, double least) const {
  const auto weights = weight_by_turn(guess, pose_, robot_.sensor);
  const auto* const best = std::ranges::max_element(weights);
  if (*best <= least) {
    return std::nullopt;
  }
  return wrapped_angle(pose_.heading + kBearingWidth * static_cast<double>(best - weights.begin()));
}

Decision HeadingChooser::with_glance(Decision decision, const GuessedMap& guess,
                                     double weight_per_metre) {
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
  const Pose reached{first_part(whole, kGlancePlace * left).back(), heading};
  const auto weights = weight_by_turn(guess, reached, robot_.sensor);
  double best_turn = 0;
  double most = weights[0];
  for (int bearing = 1; bearing < kBearings; ++bearing) {
    const double turn = wrapped_angle(bearing * kBearingWidth);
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
  commanded_ = wrapped_angle(heading + best_turn);
  return {first_part(whole, left - std::abs(best_turn) * metres_per_radian), commanded_};
}

}  // namespace ippkit::lookahead
