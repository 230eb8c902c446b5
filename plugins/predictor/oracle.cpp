// The true map as a prediction: the most that any predictor could give a planner.

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <stdexcept>

#include "ippkit/roles/predictor.hpp"
#include "ippkit/toolbox/beyond_frontiers.hpp"

namespace ippkit {
namespace {

void fill(Grid<float>& grid, CellRun run, float value) {
  std::fill_n(&grid[{run.begin, run.y}], run.end - run.begin, value);
}

class Oracle : public Predictor {
 public:
  void declare(Parameters& parameters) override {
    parameters.add("depth", depth_,
                   {.help = "How far beyond the frontiers it knows the map; 0 is all of it",
                    .unit = "m",
                    .min = 0,
                    .max = 1e6});
    parameters.add_truth(truth_);
  }

  Box predict(const PredictorInput& input, Grid<float>& free) override {
    if (truth_ == nullptr) {
      throw std::logic_error("the oracle was built without a true map");
    }
    const bool is_first = !true_free_;
    if (is_first) {
      true_free_ = renumbered(*truth_, input.belief.map().lattice());
    }
    if (depth_ > 0) {
      return follow_frontiers(input.belief, *true_free_, free);
    }
    if (!is_first) {
      return {};
    }
    free.grow(true_free_->box());
    for (const CellRun run : true_free_->runs()) {
      fill(free, run, 1);
    }
    return true_free_->box();
  }

  [[nodiscard]] double depth() const override {
    return depth_ > 0 ? depth_ : std::numeric_limits<double>::infinity();
  }

 private:
  // A change matters to the cells within `reach` of it, and their ways begin within `reach` more.
  Box follow_frontiers(const Belief& belief, const CellSet& true_free, Grid<float>& free) {
    Box changed;
    for (const Cell cell : belief.changes().subspan(changes_read_)) {
      changed = changed.joined(Box::of(cell));
    }
    changes_read_ = belief.changes().size();
    const Box world = true_free.box();
    const int reach = static_cast<int>(std::min(depth_ / true_free.lattice().resolution, 1e7)) + 2;
    const Box written = changed.padded(reach).clipped(world);
    if (changed.empty() || written.empty()) {
      return {};
    }
    free.grow(belief.map().box().padded(reach).clipped(world));
    for (int y = written.min.y; y < written.max.y; ++y) {
      fill(free, {y, written.min.x, written.max.x}, 0);
    }
    const Box window = written.padded(reach).clipped(world);
    for (const CellDepth& found : beyond_frontiers(belief.map(), window, depth_, &true_free)) {
      if (written.contains(found.cell)) {
        free[found.cell] = 1;
      }
    }
    return written;
  }

  double depth_ = 0;
  const CellSet* truth_ = nullptr;
  std::optional<CellSet> true_free_;  // On the belief's lattice.
  std::size_t changes_read_ = 0;
};

}  // namespace
}  // namespace ippkit

IPPKIT_PLUGIN(ippkit::Oracle, "oracle", "The true map, to a depth beyond the frontiers")
