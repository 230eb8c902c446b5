// The navigator holds at most one trip: a goal and the route to it. Each step it finds the robot on
// that route, and plans again only if the map now blocks it or takes away its clearance. Attempts
// at a frontier and detours on a trip are both limited, so noise cannot keep the robot at one goal.

#include "ippkit/toolbox/navigator.hpp"

#include <algorithm>
#include <map>
#include <numbers>

#include "ippkit/toolbox/angles.hpp"
#include "ippkit/toolbox/cells.hpp"
#include "ippkit/toolbox/sight.hpp"
#include "toolbox/frontier/gap_filler.hpp"
#include "toolbox/frontier/goal_search.hpp"
#include "toolbox/motion/polylines.hpp"

namespace ippkit {
namespace {

// The inflation of obstacles. More makes wall contacts rarer, and routes longer.
constexpr double kMarginInDeviations = 2;
// A frontier cell is dismissed once the robot has set out for it this often, and a goal is given
// up once its route has been blocked this often: noise can make a cell flicker for ever.
constexpr int kMostAttempts = 8;
constexpr int kMostDetours = 24;
// Turns of this angle never bring a sensor's beams back to where they were.
constexpr double kGoldenAngle = std::numbers::pi * (3 - 2.23606797749979);
// Shares of the field of view: how far off the heading a point counts as faced, and how far each
// turn of a look round goes. Lower ones rely less on the sensor's edges, and take more turns.
constexpr double kFacedShare = 0.4;
constexpr double kTurnShare = 0.8;

}  // namespace

class Navigator::State {
 public:
  void update(const ExplorerInput& input);
  std::vector<Goal> goals(const GoalQuery& query);
  std::optional<Decision> go_to(const Goal& goal);
  std::optional<Decision> follow(const Path& route, std::optional<double> heading);
  std::optional<Decision> carry_on();
  std::optional<Decision> fill_gaps();
  Decision mop_up();

  [[nodiscard]] const Frontiers& frontiers() const { return frontiers_; }
  [[nodiscard]] const DriveMap& map() const { return map_; }
  [[nodiscard]] const DriveMap& inflated_map() const { return has_margin() ? inflated_ : map_; }

 private:
  struct Trip {
    Goal goal;
    Path route;               // From the robot to the goal.
    bool retraces = false;    // The route was driven before, so it is safe whatever the map says.
    bool has_looked = false;  // It turned towards the frontier on the way.
    int detours = 0;
    std::size_t tight_legs = 0;  // The legs of the route that lack the margin.
  };

  [[nodiscard]] bool has_margin() const { return robot_.sensor.noise > 0; }
  [[nodiscard]] double tolerance() const { return 1e-6 * map_.lattice().resolution; }
  [[nodiscard]] bool faces(Point point) const;
  [[nodiscard]] std::optional<double> final_heading() const;
  void update_maps(Box changed);
  void track_motion();
  void dismiss_too_near();
  Path plan(Point place);
  Decision set_out(Trip trip);
  Decision next_move();
  void arrive();
  std::optional<Decision> go_to_nearest();
  std::optional<Decision> look_round();
  std::optional<Decision> back_out();

  RobotSpec robot_;
  Pose pose_;
  Frontiers frontiers_;
  DriveMap map_;
  DriveMap inflated_;
  GoalSearch search_{map_, frontiers_};
  GapFiller gap_filler_;
  DistanceField field_;
  bool field_is_current_ = false;  // It began at the robot, on this step's map.
  std::optional<Trip> trip_;
  Path commanded_;  // The last decision's path.
  Path trail_;      // The way that the robot came.
  std::map<Cell, int, RowMajor> attempts_;
  int turns_here_ = 0;
  bool is_second_round_ = false;  // Frontiers that a poor sensor had dismissed are tried again.
  bool audited_ = false;
};

void Navigator::State::update(const ExplorerInput& input) {
  robot_ = input.robot;
  pose_ = input.pose;
  if (input.counts_mapped) {
    frontiers_.keep_specks_unknown();
  }
  gap_filler_.update(robot_, pose_, input.belief.map().lattice().resolution);
  const Box changed = frontiers_.update(input.belief, pose_.position, robot_, pose_.heading);
  if (trail_.empty()) {
    map_ = DriveMap(frontiers_.open(), robot_.radius);
    inflated_ =
        DriveMap(frontiers_.open(), robot_.radius + kMarginInDeviations * robot_.sensor.noise);
  } else {
    update_maps(changed);
  }
  track_motion();
  if (robot_.sensor.min_range > 0 && !is_second_round_ && !fill_gaps()) {
    dismiss_too_near();
  }
}

// A frontier in view within the minimum range stays one because its beams tell nothing. Coming
// nearer cannot settle it, and would have the robot creep along every wall.
void Navigator::State::dismiss_too_near() {
  std::vector<CellRun> view;
  visible_cells(frontiers_.open(), pose_.position, robot_.sensor.min_range, view);
  for (const CellRun run : view) {
    for_each_member(frontiers_.cells(), run, [&](Cell cell) {
      if (faces(frontiers_.aim(cell))) {
        frontiers_.dismiss(cell);
      }
    });
  }
}

void Navigator::State::update_maps(Box changed) {
  map_.update(frontiers_.open(), changed);
  if (has_margin()) {
    inflated_.update(frontiers_.open(), changed);
  }
  field_is_current_ = false;
}

void Navigator::State::track_motion() {
  const Point here = pose_.position;
  const bool has_moved = trail_.empty() || here != trail_.back();
  const auto passed = vertices_passed(commanded_, here, robot_.step_length, tolerance());
  if (passed && trip_) {
    trail_.insert(trail_.end(), commanded_.begin() + 1, commanded_.begin() + *passed);
    trip_->route.erase(trip_->route.begin(), trip_->route.begin() + (*passed - 1));
    trip_->route.front() = here;
  } else if (has_moved) {
    trail_.clear();
    trip_.reset();
  }
  if (has_moved) {
    turns_here_ = 0;
  }
  if (trail_.empty() || here != trail_.back()) {
    trail_.push_back(here);
  }
  commanded_.clear();
}

std::vector<Goal> Navigator::State::goals(const GoalQuery& query) {
  field_is_current_ = true;
  return search_.find(pose_.position, query, field_);
}

// Empty if there is no route.
Path Navigator::State::plan(Point place) {
  const Point here = pose_.position;
  if (distance(here, place) <= tolerance()) {
    return {here};
  }
  if (inflated_map().is_clear(here, place)) {
    return {here, place};
  }
  const Lattice& lattice = map_.lattice();
  const std::vector<Cell> entries = map_.entries(place);
  const auto off = [&](Cell cell) { return distance(lattice.centre(cell), place); };
  const std::optional<Cell> end = entries.empty() ? nearest_cell(map_.centres(), place)
                                                  : *std::ranges::min_element(entries, {}, off);
  if (!end) {
    return {};
  }
  if (!field_is_current_ || std::isinf(field_.distance(*end))) {
    field_is_current_ = false;
    field_.start(map_, here, lattice.centre(*end));
    while (std::isinf(field_.distance(*end)) && field_.next()) {
    }
  }
  Path path = field_.path_to(*end);
  if (!path.empty() && !entries.empty() && path.back() != place) {
    path.push_back(place);
  }
  return pulled_taut(inflated_map(),
                     has_margin() ? with_clearance(map_, inflated_, path) : map_.shortened(path));
}

std::optional<Decision> Navigator::State::go_to(const Goal& goal) {
  const bool resumes = trip_ && trip_->goal.frontier == goal.frontier;
  if (goal.frontier && !resumes && ++attempts_[*goal.frontier] > kMostAttempts) {
    frontiers_.dismiss(*goal.frontier);
  }
  if (resumes && trip_->goal.place == goal.place && trip_->goal.heading == goal.heading) {
    return carry_on();
  }
  Path route = plan(goal.place);
  if (route.empty()) {
    return std::nullopt;
  }
  return set_out({.goal = goal, .route = std::move(route)});
}

std::optional<Decision> Navigator::State::follow(const Path& route, std::optional<double> heading) {
  Path whole{pose_.position};
  whole.insert(whole.end(), route.begin(), route.end());
  whole.erase(std::unique(whole.begin(), whole.end()), whole.end());
  const Goal goal{.place = whole.back(), .heading = heading};
  return blocked_legs(map_, whole) == 0 ? set_out({.goal = goal, .route = whole}) : go_to(goal);
}

Decision Navigator::State::set_out(Trip trip) {
  trip_ = std::move(trip);
  return next_move();
}

// Whether the point is well inside the field of view.
bool Navigator::State::faces(Point point) const {
  const double view = robot_.sensor.field_of_view;
  return sees_all_round(view) || point == pose_.position ||
         turn_between(pose_.heading, angle_of(point - pose_.position)) <= kFacedShare * view;
}

std::optional<double> Navigator::State::final_heading() const {
  const Goal& goal = trip_->goal;
  if (goal.heading || !goal.frontier || robot_.sensor.sees_all_round()) {
    return goal.heading;
  }
  return angle_of(frontiers_.aim(*goal.frontier) - trip_->route.back());
}

Decision Navigator::State::next_move() {
  // Turning is no distance, and may save the trip.
  if (trip_->goal.frontier && !trip_->has_looked) {
    const Point aim = frontiers_.aim(*trip_->goal.frontier);
    if (!faces(aim) && distance(pose_.position, aim) < robot_.sensor.range &&
        line_of_sight(map_.open(), pose_.position, aim)) {
      trip_->has_looked = true;
      return {.heading = angle_of(aim - pose_.position)};
    }
  }
  trip_->tight_legs = has_margin() ? blocked_legs(inflated_, trip_->route) : 0;
  commanded_ = trip_->route;
  return {.path = commanded_, .heading = final_heading()};
}

std::optional<Decision> Navigator::State::fill_gaps() {
  const std::optional<double> heading = gap_filler_.next_heading(frontiers_);
  return heading ? std::optional(Decision{.heading = heading}) : std::nullopt;
}

std::optional<Decision> Navigator::State::carry_on() {
  if (auto turn = fill_gaps()) {
    return turn;
  }
  if (!trip_) {
    return std::nullopt;
  }
  Trip& trip = *trip_;
  if (trip.goal.frontier && !frontiers_.cells().contains(*trip.goal.frontier)) {
    trip.route.clear();
  } else if (trip.route.size() == 1) {
    if (turn_between(pose_.heading, final_heading().value_or(pose_.heading)) < 1e-6) {
      arrive();
      trip.route.clear();
    }
  } else if (!trip.retraces && blocked_legs(map_, trip.route) > 0) {
    trip.route = ++trip.detours > kMostDetours ? Path{} : plan(trip.goal.place);
  } else if (!trip.retraces && has_margin() && trip.detours < kMostDetours &&
             blocked_legs(inflated_, trip.route) > trip.tight_legs) {
    if (Path route = plan(trip.goal.place); !route.empty()) {
      ++trip.detours;
      trip.route = std::move(route);
    }
  }
  if (trip.route.empty()) {
    trip_.reset();
    return std::nullopt;
  }
  return next_move();
}

// What a scan from here did not settle, no scan will.
void Navigator::State::arrive() {
  if (!trip_->goal.frontier) {
    return;
  }
  for (const Cell cell : search_.served_from(map_.lattice().cell_at(pose_.position))) {
    if (faces(frontiers_.aim(cell))) {
      frontiers_.dismiss(cell);
    }
  }
}

std::optional<Decision> Navigator::State::go_to_nearest() {
  const std::vector<Goal> nearest = goals({.max_size = 0, .count = 1});
  return nearest.empty() ? std::nullopt : go_to(nearest.front());
}

std::optional<Decision> Navigator::State::look_round() {
  const double turn = std::min(kTurnShare * robot_.sensor.field_of_view, kGoldenAngle);
  if (turns_here_ * turn >= kFullTurn || turn <= 0) {
    return std::nullopt;
  }
  ++turns_here_;
  return follow({}, wrapped_angle(pose_.heading + turn));
}

// Noise can shut a passage behind the robot, or leave it where the map says that it cannot be.
std::optional<Decision> Navigator::State::back_out() {
  CellSet searched = map_.reachable_from(pose_.position);
  for (auto vertex = trail_.rbegin(); vertex != trail_.rend(); ++vertex) {
    const Cell cell = map_.lattice().cell_at(*vertex);
    if (searched.contains(cell) || !map_.centres().contains(cell)) {
      continue;
    }
    field_is_current_ = false;
    if (!search_.find(*vertex, {.max_size = 0, .count = 1}, field_).empty()) {
      const Path route = inflated_map().shortened(Path(trail_.rbegin(), vertex + 1));
      const Goal goal{.place = *vertex};
      return set_out({.goal = goal, .route = route, .retraces = true});
    }
    for (const CellRun run : map_.reachable_from(*vertex).runs()) {
      searched.insert(run);
    }
  }
  return std::nullopt;
}

// The remedies go from the cheapest to those that reopen frontiers, each of which is used once.
Decision Navigator::State::mop_up() {
  for (const auto remedy : {&State::go_to_nearest, &State::look_round, &State::back_out}) {
    if (const auto decision = (this->*remedy)()) {
      return *decision;
    }
  }
  search_.assign_lookouts(map_.reachable_from(pose_.position), robot_.sensor.range);
  if (const auto decision = go_to_nearest()) {
    return *decision;
  }
  if (!is_second_round_ && (gap_filler_.engage() || robot_.sensor.min_range > 0)) {
    is_second_round_ = true;
    frontiers_.undo_dismissals();
    attempts_.clear();
    turns_here_ = 0;
    return mop_up();
  }
  if (!audited_) {
    audited_ = true;
    frontiers_.audit();
    return mop_up();
  }
  // A narrow sensor may have seen a wall only at a slant.
  if (!frontiers_.reopens_unsure_walls() && has_margin() && !robot_.sensor.sees_all_round()) {
    frontiers_.reopen_unsure_walls();
    return mop_up();
  }
  return {.done = true};
}

Navigator::Navigator() : state_(std::make_unique<State>()) {}
Navigator::~Navigator() = default;

void Navigator::update(const ExplorerInput& input) { state_->update(input); }
const Frontiers& Navigator::frontiers() const { return state_->frontiers(); }
const DriveMap& Navigator::map() const { return state_->map(); }
const DriveMap& Navigator::inflated_map() const { return state_->inflated_map(); }
const DriveMap& Navigator::roomy_map() const { return inflated_map(); }
std::vector<Goal> Navigator::goals(const GoalQuery& query) { return state_->goals(query); }
std::optional<Decision> Navigator::carry_on() { return state_->carry_on(); }
std::optional<Decision> Navigator::fill_gaps() { return state_->fill_gaps(); }
Decision Navigator::mop_up() { return state_->mop_up(); }

Decision Navigator::go_to(const Goal& goal) {
  const auto decision = state_->go_to(goal);
  return decision ? *decision : mop_up();
}

Decision Navigator::follow(const Path& route, std::optional<double> heading) {
  const auto decision = state_->follow(route, heading);
  return decision ? *decision : mop_up();
}

}  // namespace ippkit
