#include <ippkit/roles/predictor.hpp>
#include <ippkit/toolbox/beyond_frontiers.hpp>

using namespace ippkit;

// Expects free space just beyond the frontiers, and less of it further on.
class MyPredictor : public Predictor {
 public:
  void declare(Parameters& parameters) override {
    parameters.add("depth", depth_,
                   {.help = "How far it guesses", .unit = "m", .min = 0.1, .max = 100});
  }

  // It starts afresh each time. To be faster on large maps, follow input.belief.changes().
  Box predict(const PredictorInput& input, Grid<float>& free) override {
    const OccupancyGrid& map = input.belief.map();
    free = Grid<float>(map.lattice(), map.box());
    for (const auto& [cell, depth] : beyond_frontiers(map, map.box(), depth_)) {
      free[cell] = static_cast<float>(0.8 * (1 - depth / (depth_ + map.lattice().resolution)));
    }
    return free.box();
  }

  [[nodiscard]] double depth() const override { return depth_; }

 private:
  double depth_ = 3;
};

IPPKIT_PLUGIN(MyPredictor, "my-plugin", "Free space that fades beyond the frontiers")
