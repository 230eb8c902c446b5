#include "module/observer.hpp"

#include <algorithm>
#include <numbers>
#include <span>

#include "ippkit/toolbox/rays.hpp"

namespace ippkit::python {
namespace {

// Free, occupied, frontier and visited cells.
using CellLayers = std::array<const CellSet*, 4>;

constexpr std::uint8_t kFull = 255;
// More rays judge a goal more finely, and cost time at every decision. Trained policies depend on
// it.
constexpr int kRays = 32;
constexpr std::size_t kSharedLayers = 2;  // The overview has shares of these, and marks the rest.

// Maps a length of any size to [0, 1), and `half` to 0.5.
double squashed(double length, double half) { return length / (length + half); }

std::vector<std::uint8_t> window_round(Cell robot, int side, const CellLayers& layers) {
  const Cell corner = robot - Cell{side / 2, side / 2};
  std::vector<std::uint8_t> pixels(layers.size() * side * side);
  auto row = pixels.begin();
  for (const CellSet* layer : layers) {
    const int right = corner.x + side;
    for (int y = corner.y; y < corner.y + side; ++y, row += side) {
      for (int x = corner.x; (x = layer->next_member({y, x, right})) < right;) {
        const int end = layer->next_gap({y, x, right});
        std::fill(row + (x - corner.x), row + (end - corner.x), kFull);
        x = end;
      }
    }
  }
  return pixels;
}

// The smallest square of whole pixels round a box.
struct Frame {
  Frame(Box box, int pixels)
      : side(pixels),
        cells_per_pixel((std::max(box.width(), box.height()) + side - 1) / side),
        corner(box.min - Cell{(cells() - box.width()) / 2, (cells() - box.height()) / 2}) {}

  [[nodiscard]] int cells() const { return side * cells_per_pixel; }
  [[nodiscard]] Box box() const { return {corner, corner + Cell{cells(), cells()}}; }
  [[nodiscard]] std::size_t area() const { return static_cast<std::size_t>(side) * side; }
  [[nodiscard]] std::size_t pixel_of(Cell cell) const {
    return static_cast<std::size_t>((cell.y - corner.y) / cells_per_pixel) * side +
           (cell.x - corner.x) / cells_per_pixel;
  }

  int side;
  int cells_per_pixel;
  Cell corner;
};

std::vector<int> counts_by_pixel(const CellSet& cells, const Frame& frame) {
  std::vector<int> counts(frame.area());
  const Box box = frame.box();
  for (const CellRun run : cells.runs()) {
    const int last =
        run.y >= box.min.y && run.y < box.max.y ? std::min(run.end, box.max.x) : box.min.x;
    for (int x = std::max(run.begin, box.min.x); x < last;) {
      const int width =
          std::min(frame.cells_per_pixel - (x - box.min.x) % frame.cells_per_pixel, last - x);
      counts[frame.pixel_of({x, run.y})] += width;
      x += width;
    }
  }
  return counts;
}

std::vector<std::uint8_t> overview_in(const Frame& frame, Cell robot, const CellLayers& layers) {
  std::vector<std::uint8_t> pixels((layers.size() + 1) * frame.area());
  auto pixel = pixels.begin();
  for (std::size_t i = 0; i < layers.size(); ++i) {
    const std::int64_t whole =
        i < kSharedLayers ? std::int64_t{frame.cells_per_pixel} * frame.cells_per_pixel : 1;
    for (const int count : counts_by_pixel(*layers.at(i), frame)) {
      *pixel++ = count == 0
                     ? 0
                     : static_cast<std::uint8_t>(
                           (kFull * std::min<std::int64_t>(count, whole) + whole - 1) / whole);
    }
  }
  pixels[layers.size() * frame.area() + frame.pixel_of(robot)] = kFull;
  return pixels;
}

// What rays from a place find if the unknown is empty.
struct UnknownAhead {
  double unknown_share = 0;  // Of the sensor's disc.
  double enclosure = 1;      // The share of the rays into the unknown that end outside it.
};

// A ray goes on for twice the range, to tell a pocket from the way out into the unknown.
UnknownAhead unknown_ahead_of(Point place, const OccupancyGrid& map, double range) {
  static const auto directions = [] {
    std::array<Point, kRays> all;
    for (int i = 0; i < kRays; ++i) {
      all.at(i) = unit_vector(2 * std::numbers::pi * (i + 0.5) / kRays);
    }
    return all;
  }();
  double swept = 0;
  int entered = 0;
  int came_out = 0;
  for (const Point direction : directions) {
    bool is_inside = false;
    bool has_left = false;
    walk_ray(map.lattice(), place, direction, [&](Cell cell, double enters, double leaves) {
      const Occupancy occupancy = map.at(cell);
      has_left = is_inside && occupancy != Occupancy::unknown;
      if (occupancy == Occupancy::unknown && enters < range) {
        const double end = std::min(leaves, range);
        swept += end * end - enters * enters;
        is_inside = true;
      }
      return occupancy != Occupancy::occupied &&
             leaves < (is_inside && !has_left ? 2 * range : range);
    });
    entered += is_inside ? 1 : 0;
    came_out += has_left ? 1 : 0;
  }
  return {swept / (kRays * range * range), entered > 0 ? 1.0 * came_out / entered : 1};
}

Point centroid_of(const CellSet& cells, Point otherwise) {
  Point sum;
  double count = 0;
  for (const CellRun run : cells.runs()) {
    sum = sum + Point{(run.begin + run.end) / 2.0, run.y + 0.5} * (run.end - run.begin);
    count += run.end - run.begin;
  }
  return count > 0 ? cells.lattice().to_metres(sum / count) : otherwise;
}

std::vector<GoalFeatures> features_of(std::span<const Goal> goals, const ExplorerInput& input,
                                      const Frontiers& frontiers) {
  const OccupancyGrid& map = input.belief.map();
  const double range = input.robot.sensor.range;
  const Point here = input.pose.position;
  const Point middle = centroid_of(map.free(), here);
  const Point rest = centroid_of(frontiers.cells(), here);
  std::vector<GoalFeatures> features;
  for (const Goal& goal : goals) {
    const Point offset = goal.place - here;
    const Point scaled = offset / (norm(offset) + range);
    const UnknownAhead ahead = unknown_ahead_of(goal.place, map, range);
    double crowding = 0;
    for (const Goal& other : goals) {
      crowding += &other == &goal ? 0 : 1 - squashed(distance(goal.place, other.place), range);
    }
    // How much further from `point` the goal is than the robot, for each metre of the way.
    const auto away_from = [&](Point point) {
      return (distance(goal.place, point) - distance(here, point)) /
             (goal.distance + map.lattice().resolution);
    };
    const std::array values{
        scaled.x,
        scaled.y,
        squashed(goal.distance, range),
        squashed(goal.distance - goals.front().distance, range),
        offset == Point{} ? 1 : dot(offset, unit_vector(input.pose.heading)) / norm(offset),
        squashed(static_cast<double>(goal.piece.size()) * map.lattice().resolution, range / 4),
        ahead.unknown_share,
        ahead.enclosure,
        squashed(crowding, 2),
        away_from(middle),
        away_from(rest)};
    static_assert(values.size() == GoalFeatures{}.size());
    std::ranges::transform(values, features.emplace_back().begin(), [](double value) {
      return static_cast<float>(std::clamp(value, -1.0, 1.0));
    });
  }
  return features;
}

}  // namespace

void Observer::track(const ExplorerInput& input) {
  const OccupancyGrid& map = input.belief.map();
  const Cell robot = map.lattice().cell_at(input.pose.position);
  for (const Cell cell : input.belief.changes().subspan(changes_read_)) {
    known_ = known_.joined(Box::of(cell));
  }
  changes_read_ = input.belief.changes().size();
  known_ = known_.joined(Box::of(robot));
  if (!visited_.box().contains(robot)) {
    visited_.grow(map.box().joined(known_));
  }
  visited_.set(robot, true);
}

PolicyView Observer::view(const ExplorerInput& input, Navigator& navigator) const {
  const OccupancyGrid& map = input.belief.map();
  const Cell robot = map.lattice().cell_at(input.pose.position);
  const CellLayers layers{&map.free(), &map.occupied(), &navigator.frontiers().cells(), &visited_};
  const Frame frame(known_, sizes_.overview);
  const Point in_frame = (map.lattice().to_cells(input.pose.position) -
                          Point{1.0 * frame.corner.x, 1.0 * frame.corner.y}) /
                         frame.cells();
  const double span = frame.cells() * map.lattice().resolution;

  PolicyView view;
  view.window = window_round(robot, sizes_.window, layers);
  view.overview = overview_in(frame, robot, layers);
  view.robot = {static_cast<float>(2 * in_frame.x - 1),
                static_cast<float>(2 * in_frame.y - 1),
                static_cast<float>(std::cos(input.pose.heading)),
                static_cast<float>(std::sin(input.pose.heading)),
                static_cast<float>(squashed(span, 10 * input.robot.sensor.range)),
                input.bumped ? 1.0F : 0.0F};
  GoalQuery query{.min_size = sizes_.min_frontier,
                  .count = sizes_.goals,
                  .max_distance = sizes_.horizon * input.robot.sensor.range};
  view.goals = navigator.goals(query);
  if (view.goals.empty() && sizes_.min_frontier > 0) {
    query.min_size = 0;
    view.goals = navigator.goals(query);
  }
  view.features = features_of(view.goals, input, navigator.frontiers());
  view.features.resize(sizes_.goals);
  return view;
}

}  // namespace ippkit::python
