// A stand-in for each role. It must pass on every virtual method of its role.

#include "ippkit/roles/avoider.hpp"
#include "ippkit/roles/explorer.hpp"
#include "ippkit/roles/gain.hpp"
#include "ippkit/roles/mapper.hpp"
#include "ippkit/roles/path_solver.hpp"
#include "ippkit/roles/placer.hpp"
#include "ippkit/roles/predictor.hpp"
#include "ippkit/roles/reference.hpp"
#include "ippkit/roles/selector.hpp"
#include "ippkit/roles/sensor.hpp"
#include "plugin/crash_watch.hpp"
#include "plugin/prediction_trace.hpp"

namespace ippkit {
namespace {

template <class Role>
class StandIn : public Role {
 public:
  StandIn(std::unique_ptr<Component> component, WatchSlot* slot)
      : component_(static_cast<Role*>(component.release())), slot_(slot) {}
  ~StandIn() override {
    const AtWork mark(slot_);
    component_.reset();
  }

 protected:
  /// Keeps the component marked until the end of the statement.
  struct Call {
    Role* component;
    AtWork mark;
    Role* operator->() const { return component; }
  };

  [[nodiscard]] Call marked() const { return {component_.get(), AtWork(slot_)}; }

 private:
  std::unique_ptr<Role> component_;
  WatchSlot* slot_;
};

struct WatchedSensor final : StandIn<Sensor> {
  using StandIn::StandIn;
  [[nodiscard]] SensorSpec spec() const override { return marked()->spec(); }
  void sense(const SensorInput& input, Scan& scan) override { marked()->sense(input, scan); }
};

struct WatchedMapper final : StandIn<Mapper> {
  using StandIn::StandIn;
  [[nodiscard]] float prior() const override { return marked()->prior(); }
  void update(const MapperInput& input, Belief& belief) override {
    marked()->update(input, belief);
  }
};

class WatchedPredictor final : public StandIn<Predictor> {
 public:
  WatchedPredictor(std::unique_ptr<Component> component, WatchSlot* slot, Trace* trace)
      : StandIn(std::move(component), slot), shown_to_(dynamic_cast<PredictionTrace*>(trace)) {}

  Box predict(const PredictorInput& input, Grid<float>& free) override {
    const Box changed = marked()->predict(input, free);
    if (shown_to_ != nullptr) {
      shown_to_->prediction(free, changed);
    }
    return changed;
  }
  [[nodiscard]] double depth() const override { return marked()->depth(); }

 private:
  PredictionTrace* shown_to_;
};

struct WatchedGainEstimator final : StandIn<GainEstimator> {
  using StandIn::StandIn;
  std::vector<std::optional<double>> estimate(const GainInput& input) override {
    return marked()->estimate(input);
  }
};

struct WatchedSelector final : StandIn<Selector> {
  using StandIn::StandIn;
  std::vector<std::size_t> select(const SelectorInput& input) override {
    return marked()->select(input);
  }
};

struct WatchedPathSolver final : StandIn<PathSolver> {
  using StandIn::StandIn;
  Result<Order> solve(const PathSolverInput& input) override { return marked()->solve(input); }
};

struct WatchedAvoider final : StandIn<Avoider> {
  using StandIn::StandIn;
  Result<Path> plan(const AvoiderInput& input) override { return marked()->plan(input); }
};

struct WatchedExplorer final : StandIn<Explorer> {
  using StandIn::StandIn;
  Decision decide(const ExplorerInput& input) override { return marked()->decide(input); }
};

struct WatchedPlacer final : StandIn<Placer> {
  using StandIn::StandIn;
  std::vector<Point> place(const PlacerInput& input) override { return marked()->place(input); }
};

struct WatchedReference final : StandIn<Reference> {
  using StandIn::StandIn;
  Result<Route> plan(const ReferenceInput& input) override { return marked()->plan(input); }
};

template <class First, class... Rest>
std::unique_ptr<Component> stand_in(std::unique_ptr<Component> component, std::string_view role,
                                    WatchSlot* slot) {
  if (role == First::kRole) {
    return std::make_unique<First>(std::move(component), slot);
  }
  if constexpr (sizeof...(Rest) > 0) {
    return stand_in<Rest...>(std::move(component), role, slot);
  } else {
    return component;
  }
}

}  // namespace

std::unique_ptr<Component> watched(std::unique_ptr<Component> component, std::string_view role,
                                   WatchSlot* slot, Trace* trace) {
  if (role == Predictor::kRole) {
    return std::make_unique<WatchedPredictor>(std::move(component), slot, trace);
  }
  if (slot == nullptr) {
    return component;
  }
  return stand_in<WatchedSensor, WatchedMapper, WatchedGainEstimator, WatchedSelector,
                  WatchedPathSolver, WatchedAvoider, WatchedExplorer, WatchedPlacer,
                  WatchedReference>(std::move(component), role, slot);
}

}  // namespace ippkit
