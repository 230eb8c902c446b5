#pragma once

#include "certificate.hpp"
#include "simplex.hpp"

namespace ippkit::watchman {

/// Looks for the heights of moats, and the price, that give the highest certificate. Poor ones
/// weaken the bound, but cannot make it wrong.
class Packing {
 public:
  /// `graph` must outlive it.
  Packing(const Spanner& graph, double may_miss, double price);

  /// Takes in the nodes and edges that the graph has gained.
  void follow_graph();
  /// Adds a moat whose height is 0 outside `nodes`, and returns its number.
  /// It draws `demand` of a whole walk's flow; with less than 1 it yields to other moats.
  int add_moat(std::span<const int> nodes, double demand);
  void remove_moat(int moat);
  /// Each moat needs sinks before the next steps.
  void set_sinks(int moat, std::vector<Sink> sinks);

  /// What the functions below return are means over the later half of these steps.
  /// `pace` is a length: a high one moves the heights faster, and a low one lets them settle.
  void step(int count, double pace);

  [[nodiscard]] std::vector<std::pair<int, float>> heights(int moat) const;
  [[nodiscard]] float height(int moat, int node) const {
    const int at = slot(node, moats_[moat].lane);
    return owners_[at] == moat ? mean_heights_[at] : 0;
  }
  /// About what the moat adds to a certificate.
  [[nodiscard]] double worth(int moat) const;
  [[nodiscard]] double price() const { return mean_price_; }
  /// How often the fractional walk takes each edge, ends at each node, and uses each of a moat's
  /// sinks.
  [[nodiscard]] std::span<const float> traffic() const { return traffic_; }
  [[nodiscard]] std::span<const float> ends() const { return ends_.means; }
  [[nodiscard]] std::span<const float> visits(int moat) const { return moats_[moat].choice.means; }

 private:
  struct MoatState {
    int lane = -1;  // Negative once removed.
    float demand = 1;
    std::vector<Sink> sinks;
    std::vector<int> slots;  // Of each sink, in the arrays by node and lane.
    SimplexWeights choice;
  };
  struct BusyEdge {
    int edge = 0;
    int from = 0;  // The slots of its ends' first lanes.
    int to = 0;
    int lanes = 0;  // No later lane has an owner at either end.
    int flows = 0;  // Where its flows begin.
    float allowance = 0;
    float traffic = 0;
  };

  [[nodiscard]] int slot(int node, int lane) const { return (node + 1) * lanes_ + lane; }
  void widen();
  void prepare();
  void shortlist_edges();
  void shortlist_choices();
  void move_flows();
  double move_choices();
  void move_heights();
  void add_to_means(float weight);

  const Spanner* graph_;
  double may_miss_;
  double first_price_;
  double price_;
  double mean_price_;
  float pace_ = 1;
  int lanes_ = 0;
  int nodes_ = 0;
  std::vector<MoatState> moats_;
  SimplexWeights ends_;
  // By node and lane, after a row that stays at 0. A lane is a place in a node's SIMD row, and
  // moats that lie apart share one.
  std::vector<int> owners_;
  std::vector<float> heights_;
  std::vector<float> ahead_;  // The heights, one step further on.
  std::vector<float> mean_heights_;
  std::vector<float> unmet_;  // Flow that should come in, and does not.
  std::vector<float> node_steps_;
  std::vector<int> node_lanes_;
  std::vector<int> edge_order_;  // Neighbours together, for the cache.
  std::vector<int> busy_nodes_;
  std::vector<BusyEdge> busy_;
  std::vector<float> flows_;  // By busy edge and lane.
  std::vector<float> spare_flows_;
  std::vector<float> traffic_;
};

}  // namespace ippkit::watchman
