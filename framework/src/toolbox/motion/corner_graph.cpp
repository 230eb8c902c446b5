// Shortest paths bend only at convex corners, so nodes there give close distances. Nodes are linked
// to those nearby that they see. That alone could miss a winding passage, so the patches are found
// by union-find over runs of centres, and two that touch are always linked, at a guessed length.

#include "toolbox/motion/corner_graph.hpp"

#include <algorithm>
#include <numeric>

#include "ippkit/toolbox/blocks.hpp"
#include "ippkit/toolbox/sight.hpp"

namespace ippkit {
namespace {

// Lengths, in blocks. Longer links between nodes, and from a place to the nodes round it, give
// straighter ways for more tests of sight. So does a smaller gap between two corners' nodes.
constexpr double kLongestLink = 2.3;
constexpr double kLongestEntry = 1.5;
constexpr double kLeastCornerGap = 0.4;
// Centres fill about half of the square around a step of a slanting wall, and more at a corner.
constexpr double kLeastCornerOpenness = 0.66;
// How much longer than a straight line the way is taken to be where that line is blocked.
constexpr double kDetour = 1.3;

double openness(const CellSet& centres, Cell cell, int reach) {
  std::size_t count = 0;
  for (int y = cell.y - reach; y <= cell.y + reach; ++y) {
    count += centres.count({y, cell.x - reach, cell.x + reach + 1});
  }
  return static_cast<double>(count) / ((2 * reach + 1) * (2 * reach + 1));
}

}  // namespace

CornerGraph::CornerGraph(const DriveMap& map, Box box, double spacing)
    : map_(&map),
      box_(box.clipped(map.centres().box())),
      side_(static_cast<int>(std::clamp(spacing / map.lattice().resolution + 0.5, 1.0, 1e4))) {
  if (box_.empty()) {
    box_ = {};
  }
  first_in_block_ = Grid<std::uint32_t>({}, {{0, 0}, block_of(box_.max) + Cell{1, 1}}, kNone);
  cut_strips();
  const std::vector<Pair> touching = join_strips();
  main_node_.assign(strips_.size(), kNone);
  add_corners();
  add_middles();
  add_links(touching);
}

Cell CornerGraph::block_of(Cell cell) const {
  return {(cell.x - box_.min.x) / side_, (cell.y - box_.min.y) / side_};
}

std::optional<std::uint32_t> CornerGraph::strip_at(Cell cell) const {
  if (!box_.contains(cell) || !map_->centres().contains(cell)) {
    return std::nullopt;
  }
  const int row = cell.y - box_.min.y;
  return std::partition_point(strips_.begin() + first_strip_[row],
                              strips_.begin() + first_strip_[row + 1],
                              [&](const Strip& strip) { return strip.run.end <= cell.x; }) -
         strips_.begin();
}

template <class Visit>
void CornerGraph::for_each_node_near(Point point, double blocks, Visit visit) const {
  const double metres = blocks * side_ * map_->lattice().resolution;
  const Cell low = block_of(map_->lattice().cell_at(point - Point{metres, metres}));
  const Cell high = block_of(map_->lattice().cell_at(point + Point{metres, metres}));
  const Box near = Box{low, high + Cell{1, 1}}.clipped(first_in_block_.box());
  for_each_cell_in(near, [&](Cell block) {
    for (auto node = first_in_block_[block]; node != kNone; node = nodes_[node].next_in_block) {
      const Point offset = nodes_[node].point - point;
      if (dot(offset, offset) <= metres * metres) {
        visit(node);
      }
    }
  });
}

bool CornerGraph::is_straight(Point from, Point to) const {
  return line_of_sight(map_->centres(), from, to);
}

void CornerGraph::cut_strips() {
  const CellSet& centres = map_->centres();
  for (int y = box_.min.y; y < box_.max.y; ++y) {
    first_strip_.push_back(strips_.size());
    for (int x = box_.min.x; (x = centres.next_member({y, x, box_.max.x})) < box_.max.x;) {
      const int block_end = box_.min.x + (block_of({x, y}).x + 1) * side_;
      const int end = centres.next_gap({y, x, std::min(block_end, box_.max.x)});
      strips_.push_back({{y, x, end}, static_cast<std::uint32_t>(strips_.size())});
      x = end;
    }
  }
  first_strip_.push_back(strips_.size());
}

// Merges strips into patches, and returns the pairs that touch across the border of a block.
std::vector<CornerGraph::Pair> CornerGraph::join_strips() {
  const auto root = [&](std::uint32_t strip) {
    while (strips_[strip].patch != strip) {
      strip = strips_[strip].patch;
    }
    return strip;
  };
  std::vector<Pair> touching;
  const auto join = [&](std::uint32_t a, std::uint32_t b) {
    if (block_of({strips_[a].run.begin, strips_[a].run.y}) ==
        block_of({strips_[b].run.begin, strips_[b].run.y})) {
      const auto [low, high] = std::minmax({root(a), root(b)});
      strips_[high].patch = low;
    } else {
      touching.emplace_back(a, b);
    }
  };
  std::uint32_t below = 0;
  for (std::uint32_t strip = 0; strip < strips_.size(); ++strip) {
    const CellRun run = strips_[strip].run;
    if (strip > 0 && strips_[strip - 1].run.y == run.y && strips_[strip - 1].run.end == run.begin) {
      touching.emplace_back(strip - 1, strip);
    }
    while (std::pair(strips_[below].run.y, strips_[below].run.end) <
           std::pair(run.y - 1, run.begin)) {
      ++below;
    }
    for (auto other = below; strips_[other].run.y < run.y && strips_[other].run.begin <= run.end;
         ++other) {
      const CellRun lower = strips_[other].run;
      const bool left = lower.end == run.begin;
      const Cell end{left ? run.begin : run.end - 1, run.y};
      if ((!left && lower.begin != run.end) || (!map_->centres().contains({end.x, end.y - 1}) &&
                                                map_->can_step(end, {left ? -1 : 1, -1}))) {
        join(other, strip);
      }
    }
  }
  for (Strip& strip : strips_) {
    strip.patch = root(strip.patch);
  }
  return touching;
}

void CornerGraph::add_node(Cell cell, std::uint32_t patch) {
  std::uint32_t& first = first_in_block_[block_of(cell)];
  nodes_.push_back({map_->lattice().centre(cell), patch, first});
  first = nodes_.size() - 1;
  main_node_[patch] = std::min(main_node_[patch], first);
}

void CornerGraph::add_corners() {
  const CellSet& centres = map_->centres();
  std::vector<std::pair<double, Cell>> corners;
  for (const Strip& strip : strips_) {
    const CellRun run = strip.run;
    for (const auto& [inside, outside] :
         {std::pair{run.begin, run.begin - 1}, std::pair{run.end - 1, run.end}}) {
      if (centres.contains({outside, run.y})) {
        continue;
      }
      for (const int y : {run.y - 1, run.y + 1}) {
        if (centres.contains({inside, y}) && strip_at({outside, y})) {
          corners.emplace_back(openness(centres, {outside, y}, std::max(1, side_ / 2)),
                               Cell{outside, y});
        }
      }
    }
  }
  std::erase_if(corners, [](const auto& corner) { return corner.first < kLeastCornerOpenness; });
  std::ranges::stable_sort(corners, [](const auto& a, const auto& b) { return a.first > b.first; });
  for (const auto& corner : corners) {
    bool crowded = false;
    for_each_node_near(map_->lattice().centre(corner.second), kLeastCornerGap,
                       [&](std::uint32_t) { crowded = true; });
    if (!crowded) {
      add_node(corner.second, strips_[*strip_at(corner.second)].patch);
    }
  }
}

void CornerGraph::add_middles() {
  std::vector<std::uint32_t> strips_in(strips_.size());
  for (const Strip& strip : strips_) {
    ++strips_in[strip.patch];
  }
  std::vector<std::uint32_t> passed(strips_.size());
  for (const Strip& strip : strips_) {
    if (main_node_[strip.patch] == kNone && 2 * ++passed[strip.patch] > strips_in[strip.patch]) {
      add_node({std::midpoint(strip.run.begin, strip.run.end), strip.run.y}, strip.patch);
    }
  }
}

void CornerGraph::add_links(const std::vector<Pair>& touching_strips) {
  // These pairs are joined even out of sight, so that the graph is as connected as the centres.
  std::vector<Pair> joined;
  joined.reserve(touching_strips.size());
  for (const auto& [a, b] : touching_strips) {
    joined.emplace_back(std::minmax(main_node_[strips_[a].patch], main_node_[strips_[b].patch]));
  }
  std::vector<std::vector<Link>> by_node(nodes_.size());
  const auto add = [&](Pair ends, double metres) {
    by_node[ends.first].push_back({ends.second, static_cast<float>(metres)});
    by_node[ends.second].push_back({ends.first, static_cast<float>(metres)});
  };
  for (std::uint32_t node = 0; node < nodes_.size(); ++node) {
    if (main_node_[nodes_[node].patch] != node) {
      joined.emplace_back(main_node_[nodes_[node].patch], node);
    }
    for_each_node_near(point(node), kLongestLink, [&](std::uint32_t other) {
      if (other > node && is_straight(point(node), point(other))) {
        add({node, other}, distance(point(node), point(other)));
      }
    });
  }
  for (const Pair& ends : joined) {
    if (std::ranges::find(by_node[ends.first], ends.second, &Link::to) ==
        by_node[ends.first].end()) {
      add(ends, kDetour * distance(point(ends.first), point(ends.second)));
    }
  }
  for (const std::vector<Link>& links : by_node) {
    first_link_.push_back(links_.size());
    links_.insert(links_.end(), links.begin(), links.end());
  }
  first_link_.push_back(links_.size());
}

void CornerGraph::link(Point from, std::vector<Link>& links) const {
  const std::size_t before = links.size();
  const auto add = [&](std::uint32_t node, double factor) {
    links.push_back({node, static_cast<float>(factor * distance(from, point(node)))});
  };
  const auto add_patch_of = [&](Cell cell) {
    if (const auto strip = strip_at(cell)) {
      add(main_node_[strips_[*strip].patch], kDetour);
    }
  };
  if (!strip_at(map_->lattice().cell_at(from))) {
    std::ranges::for_each(map_->entries(from), add_patch_of);
    return;
  }
  for_each_node_near(from, kLongestEntry, [&](std::uint32_t node) {
    if (is_straight(from, point(node))) {
      add(node, 1);
    }
  });
  if (links.size() == before) {
    add_patch_of(map_->lattice().cell_at(from));
  }
}

}  // namespace ippkit
