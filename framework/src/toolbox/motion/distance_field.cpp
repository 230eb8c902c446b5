// Dijkstra's search on the grid. It does without the heap of dijkstra.hpp: cells are settled
// nearest first and steps have only two lengths, so a first-in, first-out queue for each length
// stays sorted by itself. An A* estimate spoils that, so A* keeps a heap. It is no Dijkstra object,
// which would hold a second label for each cell: both orders share the labels, next() and
// path_to(). The estimate is the octile distance, max(dx, dy) + (sqrt(2) - 1) min(dx, dy).

#include "ippkit/toolbox/distance_field.hpp"

#include <algorithm>
#include <limits>
#include <numbers>

namespace ippkit {
namespace {

constexpr std::uint8_t kFromStart = 8;
constexpr float kDiagonal = std::numbers::sqrt2_v<float>;

// Ties go by position, so the order does not depend on the library's heap.
constexpr auto kLater = [](const auto& a, const auto& b) {
  if (a.priority != b.priority) {
    return a.priority > b.priority;
  }
  return a.cell.y != b.cell.y ? a.cell.y > b.cell.y : a.cell.x > b.cell.x;
};

}  // namespace

void DistanceField::start(const DriveMap& map, Point from, std::optional<Point> towards) {
  map_ = &map;
  from_ = from;
  towards_ = towards ? std::optional(map.lattice().to_cells(*towards)) : std::nullopt;
  if (nodes_.box() != map.centres().box() || ++search_ == 0) {
    nodes_ = Grid<Node>(map.lattice(), map.centres().box());
    search_ = 1;
  }
  for (Queue& queue : queues_) {
    queue.items.clear();
    queue.taken = 0;
  }
  for (const Cell cell : map.entries(from)) {
    const double metres = ippkit::distance(from, map.lattice().centre(cell));
    offer(cell, static_cast<float>(metres / map.lattice().resolution), kFromStart);
  }
  std::ranges::sort(queues_[2].items,
                    [](const Queued& a, const Queued& b) { return kLater(b, a); });
}

inline void DistanceField::offer(Cell cell, float cells, std::uint8_t step) {
  Node& node = nodes_[cell];
  if (node.search == search_ && (node.cells <= cells || node.settled)) {
    return;
  }
  node = {cells, search_, step, false};
  if (!towards_) {
    queues_[step / 4].items.push_back({cells, cell});
    return;
  }
  const auto dx = static_cast<float>(std::abs(cell.x + 0.5 - towards_->x));
  const auto dy = static_cast<float>(std::abs(cell.y + 0.5 - towards_->y));
  std::vector<Queued>& heap = queues_[0].items;
  heap.push_back({cells + std::max(dx, dy) + (kDiagonal - 1) * std::min(dx, dy), cell});
  std::push_heap(heap.begin(), heap.end(), kLater);
}

inline std::optional<Cell> DistanceField::take() {
  if (std::vector<Queued>& heap = queues_[0].items; towards_ && !heap.empty()) {
    std::pop_heap(heap.begin(), heap.end(), kLater);
    const Cell cell = heap.back().cell;
    heap.pop_back();
    return cell;
  }
  Queue* nearest = nullptr;
  float least = std::numeric_limits<float>::infinity();
  for (Queue& queue : queues_) {
    if (queue.taken < queue.items.size() && queue.items[queue.taken].priority < least) {
      least = queue.items[queue.taken].priority;
      nearest = &queue;
    }
  }
  return nearest == nullptr ? std::nullopt : std::optional(nearest->items[nearest->taken++].cell);
}

std::optional<Cell> DistanceField::next() {
  while (const std::optional<Cell> taken = take()) {
    const Cell cell = *taken;
    Node& node = nodes_[cell];
    if (node.settled) {
      continue;
    }
    node.settled = true;
    const float cells = node.cells;
    // DriveMap::can_step, with each straight neighbour looked up once.
    const CellSet& centres = map_->centres();
    std::array<bool, 4> is_open{};
    for (std::uint8_t step = 0; step < 4; ++step) {
      is_open[step] = centres.contains(cell + kNeighbours[step]);
      if (is_open[step]) {
        offer(cell + kNeighbours[step], cells + 1, step);
      }
    }
    for (std::uint8_t step = 4; step < 8; ++step) {
      const bool beside = is_open[step % 4];
      if (beside == is_open[(step + 1) % 4] && centres.contains(cell + kNeighbours[step]) &&
          (beside || map_->can_step(cell, kNeighbours[step]))) {
        offer(cell + kNeighbours[step], cells + kDiagonal, step);
      }
    }
    return cell;
  }
  return std::nullopt;
}

void DistanceField::finish() {
  while (next()) {
  }
}

double DistanceField::distance(Cell cell) const {
  const Node node = nodes_.at(cell);
  return node.settled && node.search == search_ ? node.cells * map_->lattice().resolution
                                                : std::numeric_limits<double>::infinity();
}

Path DistanceField::path_to(Cell cell) const {
  if (std::isinf(distance(cell))) {
    return {};
  }
  Path path{map_->lattice().centre(cell)};
  while (nodes_[cell].step != kFromStart) {
    cell = cell - kNeighbours[nodes_[cell].step];
    path.push_back(map_->lattice().centre(cell));
  }
  if (path.back() != from_) {
    path.push_back(from_);
  }
  std::reverse(path.begin(), path.end());
  return path;
}

}  // namespace ippkit
