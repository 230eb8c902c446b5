// A place is linked to the nodes of a CornerGraph round it. The distance between two places is the
// least, over the links of the second, of the way to the link's node plus the link.

#include "ippkit/toolbox/roadmap.hpp"

#include <algorithm>

#include "toolbox/motion/corner_graph.hpp"

namespace ippkit {
namespace {

using Link = CornerGraph::Link;
constexpr float kFar = Dijkstra<float>::kUnreached;
// Steps of the search between two looks at the exits. More save looks, and overshoot further.
constexpr int kStepsAtOnce = 4;

// The shortest ways from one place, found only as far as the questions so far have needed.
class SearchFromPlace {
 public:
  SearchFromPlace(const CornerGraph& graph, std::span<const Link> entries)
      : graph_(&graph), search_(graph.size()) {
    for (const Link entry : entries) {
      search_.offer(entry.to, entry.length);
    }
  }

  // The best of `exits`, with the whole distance through it.
  Link best_exit(std::span<const Link> exits, double limit) {
    const auto settle = [&](std::uint32_t node) {
      search_.relax(node, graph_->links(node));
      return true;
    };
    for (;;) {
      Link best{0, kFar};
      for (const Link exit : exits) {
        if (const float metres = search_.distance(exit.to) + exit.length; metres < best.length) {
          best = {exit.to, metres};
        }
      }
      if (search_.front() >= best.length) {
        return best;
      }
      if (search_.front() > limit || exits.empty()) {
        return {0, kFar};
      }
      for (int i = 0; i < kStepsAtOnce; ++i) {
        search_.step(settle);
      }
    }
  }

  // The node before a settled one, or that node itself if the way enters the graph there.
  [[nodiscard]] std::uint32_t before(std::uint32_t node) const {
    for (const Link link : graph_->links(node)) {
      if (search_.distance(link.to) + link.length <= search_.distance(node)) {
        return link.to;
      }
    }
    return node;
  }

 private:
  const CornerGraph* graph_;
  Dijkstra<float> search_;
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
    if (!places_[from].search && places_[to].search) {
      std::swap(from, to);
    }
    SearchFromPlace& search = search_from(from);
    return search.best_exit(links_of(to), limit).length;
  }

  Path path(Place from, Place to) {
    if (point(from) == point(to) || graph_.is_straight(point(from), point(to))) {
      return {point(from), point(to)};
    }
    SearchFromPlace& search = search_from(from);
    const Link exit = search.best_exit(links_of(to), kNoLimit);
    if (exit.length == kFar) {
      return {};
    }
    Path path{point(to), graph_.point(exit.to)};
    for (std::uint32_t node = exit.to; search.before(node) != node;) {
      node = search.before(node);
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
    std::unique_ptr<SearchFromPlace> search{};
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

  SearchFromPlace& search_from(Place place) {
    if (!places_[place].search) {
      places_[place].search = std::make_unique<SearchFromPlace>(graph_, links_of(place));
    }
    return *places_[place].search;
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
