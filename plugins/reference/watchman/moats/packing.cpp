// The best heights are the dual solution of a linear program for a fractional walk. Each moat
// draws one unit of flow from the start and one from the walk's end into its sinks, and an edge is
// paid for by the largest flow that any moat sends along it. A height is the multiplier of a
// moat's flow balance at a node.
//
// The program is solved by the primal-dual hybrid gradient method, whose steps are sums over
// neighbours. Few edges ever carry flow, so the others are only looked at now and then.

#include "packing.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "simd_rows.hpp"

namespace ippkit::watchman {
namespace {

constexpr int kNobody = -1;
// A shortlist looks at every edge and sink. Rarer ones save time, and are later to take up an edge.
constexpr int kStepsPerShortlist = 12;
// In paces, how much more than the best a shortlisted sink may cost. More take up a better sink
// sooner, and make each step slower.
constexpr float kMargin = 0.03F;
// A larger step for the sinks' weights moves them faster, and makes the heights' steps smaller.
constexpr float kSinkStep = 0.5F;
// A larger step for the price finds it sooner, and swings wider round it. The price keeps within
// this factor of its first value, since from further out it takes longer to come back.
constexpr double kPriceStep = 0.07;
constexpr double kPriceRange = 20;

}  // namespace

Packing::Packing(const Spanner& graph, double may_miss, double price)
    : graph_(&graph),
      may_miss_(may_miss),
      first_price_(price),
      price_(price),
      mean_price_(price),
      nodes_(graph.size()) {
  widen();
  follow_graph();
}

void Packing::widen() {
  const auto widened = [&](auto& values, std::size_t rows, auto fill) {
    std::remove_reference_t<decltype(values)> wider(rows * (lanes_ + kBatch), fill);
    for (std::size_t row = 0; row < rows; ++row) {
      std::copy_n(values.data() + row * lanes_, lanes_, &wider[row * (lanes_ + kBatch)]);
    }
    values = std::move(wider);
  };
  widened(owners_, nodes_ + 1, kNobody);
  widened(heights_, nodes_ + 1, 0.0F);
  widened(mean_heights_, nodes_ + 1, 0.0F);
  lanes_ += kBatch;
}

// A new node belongs to the moats of its nearest older neighbour, at a mean of the heights around.
void Packing::follow_graph() {
  owners_.resize(slot(graph_->size(), 0), kNobody);
  heights_.resize(owners_.size());
  mean_heights_.resize(owners_.size());
  for (; nodes_ < graph_->size(); ++nodes_) {
    const auto links = graph_->links(nodes_);
    float total = 0;
    for (const Spanner::Link& link : links) {
      const float weight = link.node < nodes_ ? 1 / (link.length * link.length * link.length) : 0;
      total += weight;
      for (int lane = 0; lane < lanes_ && weight > 0; ++lane) {
        heights_[slot(nodes_, lane)] += weight * heights_[slot(link.node, lane)];
      }
    }
    for (int lane = 0; lane < lanes_; ++lane) {
      const int at = slot(nodes_, lane);
      owners_[at] = owners_[slot(links.front().node, lane)];
      heights_[at] = owners_[at] == kNobody ? 0 : heights_[at] / total;
    }
  }
  ends_.weights.resize(nodes_);
  ends_.means.resize(nodes_);
  traffic_.resize(graph_->edges().size());
}

int Packing::add_moat(std::span<const int> nodes, double demand) {
  std::vector<char> is_near(nodes_, 0);
  for (const int node : nodes) {
    is_near[node] = 1;
    for (const Spanner::Link& link : graph_->links(node)) {
      is_near[link.node] = 1;
    }
  }
  std::vector<int> taken(lanes_, 0);
  for (int node = 0; node < nodes_; ++node) {
    for (int lane = 0; is_near[node] != 0 && lane < lanes_; ++lane) {
      taken[lane] |= owners_[slot(node, lane)] != kNobody ? 1 : 0;
    }
  }
  const auto lane = static_cast<int>(std::ranges::find(taken, 0) - taken.begin());
  if (lane == lanes_) {
    widen();
  }
  const auto moat = static_cast<int>(moats_.size());
  moats_.emplace_back().lane = lane;
  moats_.back().demand = static_cast<float>(demand);
  for (const int node : nodes) {
    owners_[slot(node, lane)] = moat;
  }
  return moat;
}

void Packing::remove_moat(int moat) {
  const int lane = moats_[moat].lane;
  for (int node = 0; node < nodes_; ++node) {
    if (const int at = slot(node, lane); owners_[at] == moat) {
      owners_[at] = kNobody;
      heights_[at] = mean_heights_[at] = 0;
    }
  }
  moats_[moat] = {};
}

void Packing::set_sinks(int moat, std::vector<Sink> sinks) {
  MoatState& state = moats_[moat];
  std::vector<std::pair<int, float>> used;
  for (const int i : state.choice.candidates) {
    if (state.choice.weights[i] > 0) {
      used.emplace_back(state.sinks[i].node, state.choice.weights[i]);
    }
  }
  state.sinks = std::move(sinks);
  state.choice = {
      std::vector<float>(state.sinks.size()), std::vector<float>(state.sinks.size()), {}};
  for (const auto& [node, weight] : used) {
    const auto same = std::ranges::find(state.sinks, node, &Sink::node);
    if (same != state.sinks.end()) {
      state.choice.weights[same - state.sinks.begin()] += weight;
    }
  }
}

double Packing::worth(int moat) const {
  double least = INFINITY;
  for (const Sink& sink : moats_[moat].sinks) {
    least = std::min(least, 2 * height(moat, sink.node) + sink.charge(mean_price_));
  }
  least -= height(moat, 0);
  for (const int node : ends_.candidates) {
    least -= ends_.means[node] * height(moat, node);
  }
  return least;
}

std::vector<std::pair<int, float>> Packing::heights(int moat) const {
  std::vector<std::pair<int, float>> result;
  for (int node = 0; node < nodes_; ++node) {
    if (const int at = slot(node, moats_[moat].lane);
        owners_[at] == moat && mean_heights_[at] != 0) {
      result.emplace_back(node, mean_heights_[at]);
    }
  }
  return result;
}

// Keeps the edges that carry flow or are about to.
WIDE_VECTORS void Packing::shortlist_edges() {
  std::vector<int> places(graph_->edges().size(), -1);
  for (int i = 0; i < std::ssize(busy_); ++i) {
    places[busy_[i].edge] = busy_[i].traffic > 0 ? i : -1;
  }
  const std::vector<BusyEdge> before = std::exchange(busy_, {});
  flows_.swap(spare_flows_);
  flows_.clear();
  node_steps_.assign(nodes_, 0);
  for (const int index : edge_order_) {
    const auto [from, to, length] = graph_->edges()[index];
    const int lanes = std::max(node_lanes_[from], node_lanes_[to]);
    if (places[index] < 0 &&
        sum_of_gaps(&heights_[slot(from, 0)], &heights_[slot(to, 0)], lanes) <= length) {
      continue;
    }
    BusyEdge& edge = busy_.emplace_back(BusyEdge{index, slot(from, 0), slot(to, 0), lanes,
                                                 static_cast<int>(flows_.size()), length / pace_});
    flows_.resize(flows_.size() + lanes);
    if (places[index] >= 0) {
      const BusyEdge& old = before[places[index]];
      edge.traffic = old.traffic;
      std::copy_n(&spare_flows_[old.flows], std::min(lanes, old.lanes), &flows_[edge.flows]);
    }
    node_steps_[from] += 2 / pace_;
    node_steps_[to] += 2 / pace_;
  }
}

// Keeps the sinks and ends that are in use or nearly so, and sets the steps of the nodes.
WIDE_VECTORS void Packing::shortlist_choices() {
  std::vector<char> is_chosen(nodes_, 0);
  is_chosen[0] = 1;
  const auto price = static_cast<float>(price_);
  for (MoatState& moat : moats_) {
    moat.choice.shortlist(
        [&](int i) {
          return 2 * heights_[moat.slots[i]] + price * moat.sinks[i].missed - moat.sinks[i].rebate;
        },
        kMargin * pace_);
    for (const int i : moat.choice.candidates) {
      is_chosen[moat.sinks[i].node] = 1;
    }
  }
  ends_.shortlist([&](int node) { return -sum_of(&heights_[slot(node, 0)], lanes_); },
                  kMargin * pace_);
  for (const int node : ends_.candidates) {
    is_chosen[node] = 1;
    node_steps_[node] += 1 / pace_;
  }
  busy_nodes_.clear();
  for (int node = 0; node < nodes_; ++node) {
    if (node_steps_[node] > 0 || is_chosen[node] != 0) {
      busy_nodes_.push_back(node);
      node_steps_[node] = 1 / (node_steps_[node] + 5 * kSinkStep / pace_);
    }
  }
}

WIDE_VECTORS void Packing::move_flows() {
  // A few edges at a time, so that one's sums are ready when its flows are capped.
  constexpr std::size_t kAtOnce = 16;
  const float step = 1 / pace_;
  float* const flows = flows_.data();
  float* const unmet = unmet_.data();
  const float* const ahead = ahead_.data();
  for (std::size_t first = 0; first < busy_.size(); first += kAtOnce) {
    const auto edges = std::span(busy_).subspan(first, std::min(kAtOnce, busy_.size() - first));
    for (BusyEdge& edge : edges) {
      edge.traffic = push_flows(flows + edge.flows, ahead + edge.from, ahead + edge.to, step,
                                edge.allowance, edge.traffic, edge.lanes);
    }
    for (const BusyEdge& edge : edges) {
      cap_flows(flows + edge.flows, edge.traffic, unmet + edge.from, unmet + edge.to, edge.lanes);
    }
  }
}

// Returns the cells that the sinks in use are charged for.
WIDE_VECTORS double Packing::move_choices() {
  const auto price = static_cast<float>(price_);
  double missed = 0;
  for (MoatState& moat : moats_) {
    if (moat.lane < 0) {
      continue;
    }
    moat.choice.descend(
        [&](int i) {
          return 2 * ahead_[moat.slots[i]] + price * moat.sinks[i].missed - moat.sinks[i].rebate;
        },
        kSinkStep / pace_);
    for (const int i : moat.choice.candidates) {
      unmet_[moat.slots[i]] += 2 * moat.demand * moat.choice.weights[i];
      missed += moat.choice.weights[i] * moat.sinks[i].missed;
    }
  }
  ends_.descend([&](int node) { return -sum_of(&ahead_[slot(node, 0)], lanes_); },
                1 / (pace_ * static_cast<float>(lanes_)));
  const auto supply = [&](int node, float amount) {
    for (int lane = 0; lane < lanes_; ++lane) {
      const int at = slot(node, lane);
      unmet_[at] -= owners_[at] == kNobody ? 0 : amount * moats_[owners_[at]].demand;
    }
  };
  supply(0, 1);
  for (const int node : ends_.candidates) {
    if (ends_.weights[node] > 0) {
      supply(node, ends_.weights[node]);
    }
  }
  return missed;
}

WIDE_VECTORS void Packing::move_heights() {
  for (const int node : busy_nodes_) {
    const int at = slot(node, 0);
    raise_heights(&heights_[at], &ahead_[at], &unmet_[at], &owners_[at], node_steps_[node],
                  node_lanes_[node]);
  }
}

WIDE_VECTORS void Packing::add_to_means(float weight) {
  const auto add = [&](std::vector<float>& means, const std::vector<float>& values) {
    for (std::size_t i = 0; i < values.size(); ++i) {
      means[i] += weight * (values[i] - means[i]);
    }
  };
  add(mean_heights_, heights_);
  add(ends_.means, ends_.weights);
  for (MoatState& moat : moats_) {
    add(moat.choice.means, moat.choice.weights);
  }
  for (float& traffic : traffic_) {
    traffic *= 1 - weight;
  }
  for (const BusyEdge& edge : busy_) {
    traffic_[edge.edge] += weight * edge.traffic;
  }
  mean_price_ += weight * (price_ - mean_price_);
}

void Packing::prepare() {
  for (int moat = 0; moat < std::ssize(moats_); ++moat) {
    MoatState& state = moats_[moat];
    state.slots.clear();
    for (const Sink& sink : state.sinks) {
      const int at = slot(sink.node, state.lane);
      state.slots.push_back(owners_[at] == moat ? at : 0);
    }
  }
  unmet_.assign(heights_.size(), 0);
  ahead_ = heights_;
  node_lanes_.assign(nodes_, kBatch);
  for (int node = 0; node < nodes_; ++node) {
    for (int lane = kBatch; lane < lanes_; ++lane) {
      node_lanes_[node] =
          owners_[slot(node, lane)] == kNobody ? node_lanes_[node] : (lane / kBatch + 1) * kBatch;
    }
  }
  std::vector<int> nodes(nodes_);
  std::iota(nodes.begin(), nodes.end(), 0);
  std::ranges::stable_sort(nodes, {}, [&](int node) {
    // Up one strip of 32 columns after another, which keeps neighbours together in the cache.
    const Cell vertex = graph_->vertex(node);
    return std::pair{vertex.x >> 5, vertex.y};
  });
  edge_order_.clear();
  for (const int node : nodes) {
    for (const Spanner::Link& link : graph_->links(node)) {
      if (link.node < node) {
        edge_order_.push_back(link.edge);
      }
    }
  }
}

void Packing::step(int count, double pace) {
  pace_ = static_cast<float>(pace);
  prepare();
  int samples = 0;
  for (int done = 0; done < count; done += kStepsPerShortlist) {
    shortlist_edges();
    shortlist_choices();
    double missed = 0;
    for (int i = 0; i < kStepsPerShortlist; ++i) {
      move_flows();
      missed += move_choices() / kStepsPerShortlist;
      move_heights();
    }
    price_ *= 1 + kPriceStep * std::min(1.0, (missed - may_miss_) / (may_miss_ + 1));
    price_ = std::clamp(price_, first_price_ / kPriceRange, first_price_ * kPriceRange);
    if (2 * (done + kStepsPerShortlist) >= count) {
      add_to_means(1.0F / static_cast<float>(++samples));
    }
  }
}

}  // namespace ippkit::watchman
