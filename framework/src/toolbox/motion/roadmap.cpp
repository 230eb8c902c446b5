#include "ippkit/toolbox/roadmap.hpp"

#include <algorithm>
#include <bit>
#include <functional>

#include "toolbox/motion/corner_graph.hpp"

namespace ippkit {
namespace {

using Link = CornerGraph::Link;
constexpr float kFar = std::numeric_limits<float>::infinity();

// Dijkstra's search from one place, taken only as far as the questions so far have needed.
class Wave {
 public:
  Wave(const CornerGraph& graph, std::span<const Link> entries)
      : graph_(&graph), metres_(graph.size(), kFar) {
    for (const Link entry : entries) {
      offer(entry.node, entry.metres);
    }
  }

  // The best of `exits`, with the whole distance through it.
  Link best_exit(std::span<const Link> exits, double limit) {
    for (;;) {
      Link best{0, kFar};
      for (const Link exit : exits) {
        if (metres_[exit.node] + exit.metres < best.metres) {
          best = {exit.node, metres_[exit.node] + exit.metres};
        }
      }
      if (front() >= best.metres) {
        return best;
      }
      if (front() > limit || exits.empty()) {
        return {0, kFar};
      }
      for (int i = 0; i < 4 && !queue_.empty(); ++i) {
        settle_next();
      }
    }
  }

  // The node before a settled one, or that node itself if the way enters the graph there.
  [[nodiscard]] std::uint32_t before(std::uint32_t node) const {
    for (const Link link : graph_->links(node)) {
      if (metres_[link.node] + link.metres <= metres_[node]) {
        return link.node;
      }
    }
    return node;
  }

 private:
  // Distances are not negative, so their bits sort as they do.
  [[nodiscard]] float front() const {
    return queue_.empty() ? kFar
                          : std::bit_cast<float>(static_cast<std::uint32_t>(queue_[0] >> 32U));
  }

  void offer(std::uint32_t node, float metres) {
    if (metres < metres_[node]) {
      metres_[node] = metres;
      queue_.push_back(std::uint64_t{std::bit_cast<std::uint32_t>(metres)} << 32U | node);
      std::ranges::push_heap(queue_, std::greater());
    }
  }

  void settle_next() {
    const float metres = front();
    const auto node = static_cast<std::uint32_t>(queue_[0]);
    std::ranges::pop_heap(queue_, std::greater());
    queue_.pop_back();
    if (metres == metres_[node]) {
      for (const Link link : graph_->links(node)) {
        offer(link.node, metres + link.metres);
      }
    }
  }

  const CornerGraph* graph_;
  std::vector<float> metres_;
  std::vector<std::uint64_t> queue_;
};

}  // namespace

class Roadmap::Search {
 public:
  Search(const DriveMap& map, Box box, double spacing) : graph_(map, box, spacing) {}

  Place add(Point point) {
    places_.push_back({.point = point});
    return places_.size() - 1;
  }

  [[nodiscard]] Point point(Place place) const { return places_.at(place).point; }

  double distance(Place from, Place to, double limit) {
    const double straight = ippkit::distance(point(from), point(to));
    if (straight > limit) {
      return kNoLimit;
    }
    if (straight == 0 || graph_.is_straight(point(from), point(to))) {
      return straight;
    }
    if (!places_[from].wave && places_[to].wave) {
      std::swap(from, to);
    }
    Wave& wave = wave_from(from);
    return wave.best_exit(links_of(to), limit).metres;
  }

  Path path(Place from, Place to) {
    if (point(from) == point(to) || graph_.is_straight(point(from), point(to))) {
      return {point(from), point(to)};
    }
    Wave& wave = wave_from(from);
    const Link exit = wave.best_exit(links_of(to), kNoLimit);
    if (exit.metres == kFar) {
      return {};
    }
    Path path{point(to), graph_.point(exit.node)};
    for (std::uint32_t node = exit.node; wave.before(node) != node;) {
      node = wave.before(node);
      path.push_back(graph_.point(node));
    }
    path.push_back(point(from));
    std::ranges::reverse(path);
    return path;
  }

 private:
  struct Entry {
    Point point;
    bool is_linked = false;
    std::size_t first_link = 0;
    std::size_t links = 0;
    std::unique_ptr<Wave> wave{};
  };

  // Valid until the next call.
  std::span<const Link> links_of(Place place) {
    Entry& entry = places_[place];
    if (!entry.is_linked) {
      entry.is_linked = true;
      entry.first_link = links_.size();
      graph_.link(entry.point, links_);
      entry.links = links_.size() - entry.first_link;
    }
    return std::span(links_).subspan(entry.first_link, entry.links);
  }

  Wave& wave_from(Place place) {
    if (!places_[place].wave) {
      places_[place].wave = std::make_unique<Wave>(graph_, links_of(place));
    }
    return *places_[place].wave;
  }

  CornerGraph graph_;
  std::vector<Entry> places_;
  std::vector<Link> links_;
};

Roadmap::Roadmap(const DriveMap& map, Box box, double spacing)
    : search_(std::make_unique<Search>(map, box, spacing)) {}
Roadmap::~Roadmap() = default;

Roadmap::Place Roadmap::add(Point point) { return search_->add(point); }
Point Roadmap::point(Place place) const { return search_->point(place); }
Path Roadmap::path(Place from, Place to) { return search_->path(from, to); }

double Roadmap::distance(Place from, Place to, double limit) {
  return search_->distance(from, to, limit);
}

}  // namespace ippkit
