// The receding-horizon next-best-view planner of Bircher et al. See docs/methods/baselines.md.

#include "common/receding_horizon.hpp"

namespace ippkit {
namespace {

class NextBestView final : public RecedingHorizon {
 public:
  NextBestView()
      : RecedingHorizon(
            {.nodes = 15, .max_nodes = 200, .edge = 1, .decay = 0.5, .gain_range = 0.3}) {}

  void declare(Parameters& parameters) override {
    RecedingHorizon::declare(parameters);
    parameters.add("count_kept", counts_kept_,
                   {.help = "Nodes kept from the last best branch count as added"});
  }

 private:
  std::optional<Decision> plan(const ExplorerInput& input) override {
    seed(input);
    grow(input, 0, counts_kept_ ? static_cast<int>(tree().size()) - 1 : 0);
    return advance(input, 0);
  }

  Point sample(Point /*robot*/) override { return sample_map(); }
  [[nodiscard]] double cost(const Node& node) const override { return node.distance; }

  bool counts_kept_ = true;
};

}  // namespace
}  // namespace ippkit

IPPKIT_PLUGIN(ippkit::NextBestView, "rh-nbv",
              "Drives one edge towards the best view of a random tree (Bircher et al. 2016)")
