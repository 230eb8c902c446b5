#include "toolbox/motion/block_graph.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace ippkit {

BlockGraph::BlockGraph(const DriveMap& map, int side)
    : map_(&map), blocks_{side}, owners_(map.lattice(), {}, kNoNode) {
  update(map.centres().box());
}

Box BlockGraph::cells_of(Cell block) const {
  return blocks_.cells_of(block).clipped(owners_.box());
}

Box BlockGraph::update(Box changed) {
  const CellSet& centres = map_->centres();
  owners_.grow(centres.box());
  // A diagonal step depends on the cells beside it, which may lie in other blocks.
  const Box span = blocks_.holding(changed.clipped(centres.box()).padded(1));
  CellSet stale({}, span);
  for_each_cell_in(changed.clipped(centres.box()), [&](Cell cell) {
    if (centres.contains(cell) != (owners_[cell] != kNoNode)) {
      for_each_cell_in(blocks_.holding(Box::of(cell).padded(1)),
                       [&](Cell block) { stale.set(block, true); });
    }
  });
  const std::vector<Cell> blocks = stale.cells();
  Box rebuilt;
  for (const Cell block : blocks) {
    clear(block);
    find_parts(block);
    rebuilt = rebuilt.joined(cells_of(block));
  }
  for (const Cell block : blocks) {
    join_parts(block);
  }
  return rebuilt;
}

void BlockGraph::clear(Cell block) {
  const std::size_t before = unused_.size();
  for_each_cell_in(cells_of(block), [&](Cell cell) {
    const Node node = std::exchange(owners_[cell], kNoNode);
    if (node != kNoNode && nodes_[node].middle == cell) {
      unused_.push_back(node);
    }
  });
  for (const Node node : std::span(unused_).subspan(before)) {
    for (const Edge edge : nodes_[node].edges) {
      std::erase_if(nodes_[edge.to].edges, [&](Edge back) { return back.to == node; });
    }
    nodes_[node].edges.clear();
  }
}

void BlockGraph::find_parts(Cell block) {
  const Box box = cells_of(block);
  std::vector<Cell> part;
  for_each_cell_in(box, [&](Cell seed) {
    if (owners_[seed] != kNoNode || !map_->centres().contains(seed)) {
      return;
    }
    if (unused_.empty()) {
      unused_.push_back(static_cast<Node>(nodes_.size()));
      nodes_.emplace_back();
    }
    const Node node = owners_[seed] = unused_.back();
    unused_.pop_back();
    part.assign(1, seed);
    Point sum;
    for (std::size_t i = 0; i < part.size(); ++i) {
      const Cell cell = part[i];
      sum = sum + Point{static_cast<double>(cell.x), static_cast<double>(cell.y)};
      for (const Cell step : kNeighbours) {
        if (box.contains(cell + step) && owners_[cell + step] == kNoNode &&
            map_->can_step(cell, step)) {
          owners_[part.emplace_back(cell + step)] = node;
        }
      }
    }
    const Point mean = sum / static_cast<double>(part.size());
    nodes_[node].middle = std::ranges::min(part, {}, [&](Cell cell) {
      const Point offset{cell.x - mean.x, cell.y - mean.y};
      return dot(offset, offset);
    });
  });
}

// An edge is straight where it can be, and else bends at the best cell on the block's border.
void BlockGraph::join_parts(Cell block) {
  struct Link {
    Node from, to;
    double length;
  };
  std::vector<Link> links;
  const Box box = cells_of(block);
  const Box inner = box.padded(-1);
  for_each_cell_in(box, [&](Cell cell) {
    const Node from = owners_[cell];
    if (from == kNoNode || inner.contains(cell)) {
      return;
    }
    for (const Cell step : kNeighbours) {
      const Node to = owners_.at(cell + step);
      if (to == from || to == kNoNode || !map_->can_step(cell, step)) {
        continue;
      }
      const Point bend = map_->lattice().centre(cell);
      const double length = distance(point(from), bend) + distance(bend, point(to));
      const auto known = std::ranges::find_if(
          links, [&](const Link& link) { return link.from == from && link.to == to; });
      if (known == links.end()) {
        links.push_back({from, to, length});
      } else {
        known->length = std::min(known->length, length);
      }
    }
  });
  for (const auto& [from, to, bent] : links) {
    if (std::ranges::count(nodes_[from].edges, to, &Edge::to) == 0) {
      const bool is_straight = map_->can_drive(point(from), point(to));
      const auto length = static_cast<float>(is_straight ? distance(point(from), point(to)) : bent);
      nodes_[from].edges.push_back({to, length});
      nodes_[to].edges.push_back({from, length});
    }
  }
}

std::optional<Cell> BlockGraph::entry(Point point) const {
  const Lattice& lattice = map_->lattice();
  const Cell own = lattice.cell_at(point);
  if (map_->centres().contains(own) && map_->can_drive(point, lattice.centre(own))) {
    return own;
  }
  const std::vector<Cell> entries = map_->entries(point);
  if (entries.empty()) {
    return std::nullopt;
  }
  return std::ranges::min(entries, {},
                          [&](Cell cell) { return distance(lattice.centre(cell), point); });
}

void BlockGraph::spread(std::span<const Node> sources,
                        const std::function<bool(Node, double)>& visit,
                        std::optional<Point> towards) {
  search_.restart(nodes_.size());
  parents_.resize(nodes_.size());
  const auto offer = [&](Node node, float metres, Node parent) {
    const float estimate = towards ? static_cast<float>(distance(point(node), *towards)) : 0;
    if (search_.offer(node, metres, estimate)) {
      parents_[node] = parent;
    }
  };
  for (const Node source : sources) {
    offer(source, 0, kNoNode);
  }
  search_.run([&](Node node) {
    const float metres = search_.distance(node);
    if (!visit(node, metres)) {
      return false;
    }
    for (const Edge edge : nodes_[node].edges) {
      offer(edge.to, metres + edge.length, node);
    }
    return true;
  });
}

std::vector<BlockGraph::Node> BlockGraph::trace_back(Node node) const {
  std::vector<Node> nodes;
  for (; node != kNoNode; node = parents_[node]) {
    nodes.push_back(node);
  }
  return nodes;
}

// The two centres lie in one node or in two neighbours, so a breadth-first search of two blocks
// joins them.
bool BlockGraph::add_steps(Cell from, Cell to, Path& path) const {
  const Lattice& lattice = map_->lattice();
  if (map_->can_drive(lattice.centre(from), lattice.centre(to))) {
    path.push_back(lattice.centre(to));
    return true;
  }
  Grid<std::int8_t> came_by(
      {}, cells_of(blocks_.holding(from)).joined(cells_of(blocks_.holding(to))), -1);
  std::vector<Cell> reached{to};
  for (std::size_t i = 0; i < reached.size() && came_by[from] < 0; ++i) {
    for (std::int8_t step = 0; step < 8; ++step) {
      const Cell next = reached[i] + kNeighbours[step];
      if (came_by.box().contains(next) && came_by[next] < 0 &&
          map_->can_step(reached[i], kNeighbours[step])) {
        came_by[reached.emplace_back(next)] = step;
      }
    }
  }
  for (Cell cell = from; cell != to && came_by[from] >= 0;) {
    cell = cell - kNeighbours[came_by[cell]];
    path.push_back(lattice.centre(cell));
  }
  return came_by[from] >= 0;
}

Path BlockGraph::path_through(Cell from, std::span<const Node> nodes, Cell to) const {
  Path path{map_->lattice().centre(from)};
  for (std::size_t i = 1; i + 1 < nodes.size(); ++i) {
    if (!add_steps(std::exchange(from, nodes_[nodes[i]].middle), nodes_[nodes[i]].middle, path)) {
      return {};
    }
  }
  return add_steps(from, to, path) ? path : Path{};
}

Path BlockGraph::path(Point from, Point to) {
  if (map_->can_drive(from, to)) {
    return {from, to};
  }
  const std::optional<Cell> first = entry(from);
  const std::optional<Cell> last = entry(to);
  if (!first || !last) {
    return {};
  }
  // It starts from the goal, which is the end more likely to be shut in.
  bool is_found = false;
  spread(
      std::array{node_at(*last)},
      [&](Node node, double /*metres*/) {
        is_found = node == node_at(*first);
        return !is_found;
      },
      from);
  Path path = is_found ? path_through(*first, trace_back(node_at(*first)), *last) : Path{};
  if (!path.empty()) {
    path.insert(path.begin(), from);
    path.push_back(to);
  }
  return path;
}

}  // namespace ippkit
