#include "ippkit/roles/predictor.hpp"

namespace ippkit {
namespace {

class NoPrediction : public Predictor {
 public:
  Box predict(const PredictorInput& /*input*/, Grid<float>& /*free*/) override { return {}; }
  [[nodiscard]] double depth() const override { return 0; }
};

}  // namespace
}  // namespace ippkit

IPPKIT_PLUGIN(ippkit::NoPrediction, "none", "Has no opinion: no unknown cell is predicted free")
