// Predicts the map with a convolutional network. Its answer for a block of cells depends only on
// the belief within a margin round the block. So a call runs it only on blocks that lie within that
// margin of a change and hold cells near a frontier, and still gives what one whole pass would.

#include <fmt/core.h>

#include <optional>

#include "ippkit/roles/predictor.hpp"
#include "network/blocks.hpp"
#include "network/model_map.hpp"
#include "network/onnx_model.hpp"
#include "network/patch.hpp"

namespace ippkit::network {
namespace {

class NetworkPredictor final : public Predictor {
 public:
  void declare(Parameters& parameters) override {
    parameters.add("file", file_,
                   {.help = "An ONNX model file. Without one, the shipped model is used"});
    parameters.add("cell_size", cell_size_,
                   {.help = "The size of the cells that the model was trained on",
                    .unit = "m",
                    .min = 0.01,
                    .max = 10});
    if (!file_.path.empty()) {
      try {
        model_.emplace(OnnxModel::from_file(file_.path));
      } catch (const UnsuitableModel& error) {
        parameters.refuse("file", fmt::format("'{}' {}", file_.path, error.what()));
      }
    }
  }

  [[nodiscard]] double depth() const override { return kDepth * cell_size_; }

  Box predict(const PredictorInput& input, Grid<float>& free) override {
    if (!model_) {
      model_.emplace(OnnxModel::shipped());
    }
    if (!map_) {
      map_.emplace(cell_size_, input.belief.map().lattice().resolution);
    }
    Box changed;
    for (const BlockGroup& stale : grouped(blocks_near(map_->update(input.belief), kMargin))) {
      changed = changed.joined(refresh(stale, free));
    }
    return changed;
  }

 private:
  Box refresh(const BlockGroup& stale, Grid<float>& free) {
    Box needed = stale.cells.padded(kMargin);
    const int spare = model_->size_step() - kBlock;
    needed.max = needed.max + Cell{spare, spare};
    const Patch patch(map_->states(), needed);

    Box changed;
    std::vector<Cell> near_frontiers;
    for (const Cell block : stale.blocks) {
      if (patch.any_near_frontier(kBlocks.cells_of(block))) {
        near_frontiers.push_back(block);
      } else {
        changed = changed.joined(map_->write(Grid<float>({}, kBlocks.cells_of(block)), free));
      }
    }
    for (const BlockGroup& group : grouped(std::move(near_frontiers))) {
      const Grid<float> answer = model_->run(patch, group.cells);
      for (const Cell block : group.blocks) {
        changed = changed.joined(map_->write(patch.masked(answer, kBlocks.cells_of(block)), free));
      }
    }
    return changed;
  }

  FileName file_;
  double cell_size_ = 0.2;
  std::optional<OnnxModel> model_;
  std::optional<ModelMap> map_;
};

}  // namespace
}  // namespace ippkit::network

IPPKIT_PLUGIN(ippkit::network::NetworkPredictor, "network",
              "A convolutional network from an ONNX file; the shipped one knows buildings")
