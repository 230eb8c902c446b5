// Each edge's length is shared out among the moats, in proportion to their slopes along it. A walk
// is then as long as the sum of its lengths in each moat's shares, and each of those is at least
// the shortest way from the start to a sink and on to the walk's end.

#include "certificate.hpp"

#include <algorithm>

namespace ippkit::watchman {
namespace {

// One moat at a time, on its own nodes and one more that stands for all the rest. No edge among the
// rest has a slope, so merging them can only shorten ways.
class Shares {
 public:
  Shares(const Spanner& graph, std::span<const Moat> moats)
      : graph_(graph), places_(graph.size(), 0), slopes_(graph.edges().size(), 0) {
    for (const Moat& moat : moats) {
      enter(moat);
      for (const auto& [node, height] : moat.heights) {
        for (const Spanner::Link& link : graph.links(node)) {
          slopes_[link.edge] += places_[link.node] < places_[node] ? slope_of(node, link) : 0;
        }
      }
    }
  }

  // For the rest, and then for each of the moat's nodes, the least cost of a walk that ends there.
  std::vector<double> costs_by_end(const Moat& moat, double price) {
    enter(moat);
    list_arcs(moat);
    std::vector<double> from_start(heights_.size(), INFINITY);
    from_start[places_[0]] = 0;
    spread(from_start);
    std::vector<double> costs(heights_.size(), INFINITY);
    for (const Sink& sink : moat.sinks) {
      const int place = places_[sink.node];
      costs[place] = std::min(costs[place], from_start[place] + sink.charge(price));
    }
    spread(costs);
    // A moat may hold every node, and then no walk ends among the rest.
    costs[0] = costs[0] < INFINITY ? costs[0] : costs[1];
    return costs;
  }

 private:
  using Arc = Dijkstra<double>::Edge;

  [[nodiscard]] double slope_of(int node, const Spanner::Link& link) const {
    return std::abs(heights_[places_[node]] - heights_[places_[link.node]]);
  }

  void enter(const Moat& moat) {
    if (entered_ != nullptr) {
      for (const auto& entry : entered_->heights) {
        places_[entry.first] = 0;
      }
    }
    entered_ = &moat;
    heights_.assign(1, 0);
    for (const auto& [node, height] : moat.heights) {
      places_[node] = static_cast<int>(heights_.size());
      heights_.push_back(std::isfinite(height) ? height : 0);
    }
  }

  void list_arcs(const Moat& moat) {
    arcs_.resize(heights_.size());
    first_arcs_.assign({0, static_cast<int>(heights_.size())});
    arcs_[0] = {};
    for (const auto& [node, height] : moat.heights) {
      double to_rest = INFINITY;
      for (const Spanner::Link& link : graph_.links(node)) {
        const std::uint32_t other = places_[link.node];
        const double slope = slope_of(node, link);
        const double share = slope > 0 ? link.length * slope / slopes_[link.edge] : 0;
        if (other == 0) {
          to_rest = std::min(to_rest, share);
        } else {
          arcs_.push_back({other, share});
        }
      }
      arcs_.push_back({0, to_rest});
      arcs_[places_[node]] = {static_cast<std::uint32_t>(places_[node]), to_rest};
      first_arcs_.push_back(static_cast<int>(arcs_.size()));
    }
  }

  // Lowers each of `ways` to the shortest from any place, counting what that place begins with.
  void spread(std::vector<double>& ways) {
    search_.restart(ways.size());
    for (int place = 0; place < std::ssize(ways); ++place) {
      search_.offer(place, ways[place]);
    }
    search_.run([&](int place) {
      ways[place] = search_.distance(place);
      search_.relax(place,
                    {arcs_.begin() + first_arcs_[place], arcs_.begin() + first_arcs_[place + 1]});
      return true;
    });
  }

  const Spanner& graph_;
  const Moat* entered_ = nullptr;
  std::vector<int> places_;      // Of each node among the moat's own, from 1; 0 for the rest.
  std::vector<double> heights_;  // By place.
  std::vector<double> slopes_;   // Of all moats together, by edge.
  std::vector<Arc> arcs_;
  std::vector<int> first_arcs_;
  Dijkstra<double> search_;
};

}  // namespace

Certificate certify(const Spanner& graph, std::span<const Moat> moats, double price) {
  Shares shares(graph, moats);
  std::vector<std::vector<double>> costs;
  std::vector<double> beyond_rest(graph.size(), 0);
  for (const Moat& moat : moats) {
    const std::vector<double>& own = costs.emplace_back(shares.costs_by_end(moat, price));
    for (std::size_t i = 0; i < moat.heights.size(); ++i) {
      beyond_rest[moat.heights[i].first] += own[i + 1] - own[0];
    }
  }
  const auto best_end = std::ranges::min_element(beyond_rest) - beyond_rest.begin();
  Certificate certificate;
  for (std::size_t i = 0; i < moats.size(); ++i) {
    const auto& heights = moats[i].heights;
    const auto end = std::ranges::find(heights, best_end, &std::pair<int, float>::first);
    certificate.parts.push_back(costs[i][end == heights.end() ? 0 : end - heights.begin() + 1]);
    certificate.cost += certificate.parts.back();
  }
  return certificate;
}

}  // namespace ippkit::watchman
