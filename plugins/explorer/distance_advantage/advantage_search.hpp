// The advantage of a place f for a robot at r is the mean of d(s, f) over the nodes s of a window,
// less d(r, f). Done directly, that is a search of the whole window for each f. Write instead
//
//     advantage(f) = mean d(s, r) - mean shortcut(s, f),
//     shortcut(s, f) = d(s, r) + d(r, f) - d(s, f) >= 0:
//
// what the way from s to f saves by not passing the robot. The first term is the same for all f,
// so the best f has the least sum of shortcuts. The search from f may stop at any node with no
// shortcut, since none behind it has one either, and may give up once its sum is no better than
// the best so far. The winner is exactly that of the direct method.

#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "step_grid.hpp"

namespace ippkit {

/// Finds the node of a StepGrid with the largest distance advantage.
class AdvantageSearch {
 public:
  /// The mean is over the nodes in `window` that `robot` can reach and whose column and row are
  /// multiples of `stride`. `grid` must outlive the search and not change during it.
  void start(const StepGrid& grid, Cell robot, Box window, int stride) {
    grid_ = &grid;
    const Box box = grid.links().box();
    nodes_.assign(box.area(), {});
    offsets_ = {1, box.width(), -1, -box.width()};
    search_ = 0;
    spread(index_of(robot), [&](Node& node, int steps) {
      node.from_robot = steps;
      return Next::expand;
    });
    samples_ = 0;
    steps_to_samples_ = 0;
    furthest_sample_ = 0;
    const Blocks strides{stride};
    for_each_cell_in(strides.holding(window.clipped(box)), [&](Cell square) {
      const Cell cell = strides.cells_of(square).min;
      if (window.contains(cell) && box.contains(cell) && nodes_[index_of(cell)].from_robot >= 0) {
        Node& node = nodes_[index_of(cell)];
        node.is_sample = true;
        ++samples_;
        steps_to_samples_ += node.from_robot;
        furthest_sample_ = std::max(furthest_sample_, node.from_robot);
      }
    });
    least_shortcuts_ = std::numeric_limits<std::int64_t>::max();
  }

  /// Metres from the robot; infinity if there is no way.
  [[nodiscard]] double distance(Cell node) const {
    const int steps = nodes_[index_of(node)].from_robot;
    return steps < 0 ? std::numeric_limits<double>::infinity() : steps * grid_->step();
  }

  /// The advantage of a node that the robot can reach, in metres, if it is above that of every node
  /// offered since start().
  std::optional<double> offer(Cell candidate) {
    const int own = nodes_[index_of(candidate)].from_robot;
    std::int64_t shortcuts = 0;
    spread(index_of(candidate), [&](const Node& node, int steps) {
      const int shortcut = node.from_robot + own - steps;
      shortcuts += node.is_sample ? shortcut : 0;
      if (shortcuts >= least_shortcuts_ || steps >= own + furthest_sample_) {
        return Next::stop;
      }
      return shortcut > 0 ? Next::expand : Next::skip;
    });
    if (shortcuts >= least_shortcuts_) {
      return std::nullopt;
    }
    least_shortcuts_ = shortcuts;
    return grid_->step() * static_cast<double>(steps_to_samples_ - shortcuts) /
           std::max(samples_, 1);
  }

 private:
  enum class Next { expand, skip, stop };
  struct Node {
    int from_robot = -1;  // Steps.
    int search : 31 = 0;  // The last one that came here.
    bool is_sample : 1 = false;
  };

  [[nodiscard]] int index_of(Cell node) const {
    const Box box = grid_->links().box();
    return (node.y - box.min.y) * box.width() + node.x - box.min.x;
  }

  // A breadth-first search, steered by visit(node, steps). All steps are equally long, so it needs
  // no heap, and does without dijkstra.hpp.
  template <class Visit>
  void spread(int from, Visit visit) {
    const std::span<const std::uint8_t> links = grid_->links().values();
    const int search = ++search_;
    queue_.resize(nodes_.size());
    queue_[0] = from;
    nodes_[from].search = search;
    std::size_t queued = 1;
    std::size_t taken = 0;
    for (int steps = 0; taken < queued; ++steps) {
      for (const std::size_t level_end = queued; taken < level_end; ++taken) {
        const int index = queue_[taken];
        const Next next = visit(nodes_[index], steps);
        if (next == Next::stop) {
          return;
        }
        const unsigned sides = next == Next::expand ? links[index] : 0;
        for (unsigned side = 0; side < 4; ++side) {
          const int neighbour = index + offsets_[side];
          if ((sides >> side & 1U) != 0 && nodes_[neighbour].search != search) {
            nodes_[neighbour].search = search;
            queue_[queued++] = neighbour;
          }
        }
      }
    }
  }

  const StepGrid* grid_ = nullptr;
  std::vector<Node> nodes_;
  std::array<int, 4> offsets_{};
  std::vector<int> queue_;
  int search_ = 0;
  int samples_ = 0;
  std::int64_t steps_to_samples_ = 0;
  int furthest_sample_ = 0;
  std::int64_t least_shortcuts_ = 0;
};

}  // namespace ippkit
