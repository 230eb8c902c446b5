#include "faulty_components.hpp"

#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <numeric>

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

namespace ippkit::test {
namespace {

template <class Role>
class Faulty : public Role {
 public:
  void declare(Parameters& parameters) override {
    parameters.add("fault", fault_, {});
    parameters.add("range", range_, {.min = has("bad-default") ? 5.0 : 0.0});
    if (has("abort-at-once")) {
      std::abort();
    }
  }

 protected:
  [[nodiscard]] bool has(std::string_view fault) const { return fault_ == fault; }

  // A number from 0 to 1 for the answer to depend on.
  double draw() {
    static Random shared;
    const double own = Random(this->random()).uniform();
    static const double first = own;
    if (has("process-id")) {
      return by_process_.uniform();
    }
    return has("static-stream") ? shared.uniform() : has("static-cache") ? first : own;
  }

  double range_ = 2;

 private:
  std::string fault_;
  // A stream, as one number would give two processes the same index too often.
  Random by_process_{static_cast<std::uint64_t>(getpid())};
};

class FaultySensor final : public Faulty<Sensor> {
  [[nodiscard]] SensorSpec spec() const override { return {has("own-range") ? 7 : range_}; }
  void sense(const SensorInput& /*input*/, Scan& scan) override {
    scan.beams.push_back({{has("long-direction") ? 2.0 : 1.0, 0}, has("too-far") ? 9 : draw()});
  }
};

class FaultyMapper final : public Faulty<Mapper> {
  void update(const MapperInput& input, Belief& belief) override {
    if (has("needs-beams") && input.evidence.empty()) {
      throw std::out_of_range("no first cell");
    }
    for (const CellEvidence& seen : input.evidence) {
      belief.set(has("outside") ? Cell{999, 0} : seen.cell, Occupancy::free,
                 static_cast<float>(has("above-one") ? 1.5 : draw()));
    }
  }
};

class FaultyPredictor final : public Faulty<Predictor> {
  Box predict(const PredictorInput& input, Grid<float>& free) override {
    const OccupancyGrid& map = input.belief.map();
    const Box box = map.box().padded(has("shrinks") && free.box().empty() ? 100 : 0);
    free =
        Grid<float>(has("own-lattice") ? Lattice{} : map.lattice(), box, has("background") ? 1 : 0);
    free[box.min] = static_cast<float>(has("nan") ? NAN : has("above-one") ? 1.5 : draw());
    return has("small-box") ? box.padded(-1) : Box{{-999, -999}, {999, 999}};
  }
};

class FaultyGain final : public Faulty<GainEstimator> {
  std::vector<std::optional<double>> estimate(const GainInput& input) override {
    const std::size_t count = std::max<std::size_t>(input.places.size(), has("never-none") ? 1 : 0);
    return std::vector<std::optional<double>>(count, has("nan") ? NAN : draw());
  }
};

class FaultySelector final : public Faulty<Selector> {
  std::vector<std::size_t> select(const SelectorInput& input) override {
    const std::size_t count = input.places.size();
    if (count == 0 || (has("needs-gain") && input.gains[0] == 0)) {
      return {};
    }
    if (has("always-two")) {
      return {0, 1};
    }
    return std::vector(has("twice") ? 2 : 1, static_cast<std::size_t>(draw() * count));
  }
};

class FaultySolver final : public Faulty<PathSolver> {
  Result<Order> solve(const PathSolverInput& input) override {
    Order order(input.costs.size());
    std::iota(order.begin(), order.end(), 0);
    if (has("gives-up")) {
      return Failure{Failure::Kind::unreachable, "no"};
    }
    if (order.size() > 3) {
      const auto other = 1 + static_cast<std::size_t>(draw() * (order.size() - 1));
      std::swap(order[has("moves-first") ? 0 : 1], order[other]);
      order.resize(order.size() - (has("drops-many") && order.size() > 20 ? 1 : 0));
    }
    return order;
  }
};

class FaultyAvoider final : public Faulty<Avoider> {
  Result<Path> plan(const AvoiderInput& input) override {
    const Point middle = input.from + (input.to - input.from) * draw();
    if (has("straight") || input.map.can_drive(input.from, input.to)) {
      return Path{input.from, middle, has("stops-short") ? middle : input.to};
    }
    return Failure{has("lies") ? Failure::Kind::unreachable : Failure::Kind::budget_spent, "no"};
  }
};

class FaultyExplorer final : public Faulty<Explorer> {
  Decision decide(const ExplorerInput& input) override {
    if (input.belief.map().occupied().count() == 0) {
      misbehave();
    }
    return {.path = {input.pose.position + unit_vector(has("nan") ? NAN : 6 * draw())}};
  }

  void misbehave() const {
    if (has("crash")) {
      std::raise(SIGKILL);
    } else if (has("exit")) {
      _exit(0);
    } else if (has("hang")) {
      pause();
    } else if (has("throw-int")) {
      throw 1;
    } else if (has("chatter")) {
      std::puts("chatter");
    }
  }
};

class FaultyPlacer final : public Faulty<Placer> {
  std::vector<Point> place(const PlacerInput& input) override {
    return {input.world.start + Point{has("outside") ? -50 : 0.01 * draw(), 0}};
  }
};

class FaultyReference final : public Faulty<Reference> {
  Result<Route> plan(const ReferenceInput& input) override {
    const Point start = input.world.start;
    const Point end = start + Point{has("collides") ? -50 : 0.01 * draw(), 0};
    return Route{{has("elsewhere") ? end : start, end}, has("high-bound") ? 1 : 0};
  }
};

template <class Class>
std::unique_ptr<Component> create() {
  return std::make_unique<Class>();
}

}  // namespace

std::unique_ptr<Component> make_faulty(std::string_view role) {
  const std::map<std::string_view, std::unique_ptr<Component> (*)()> makers{
      {"sensor", create<FaultySensor>},       {"mapper", create<FaultyMapper>},
      {"gain", create<FaultyGain>},           {"selector", create<FaultySelector>},
      {"path_solver", create<FaultySolver>},  {"avoider", create<FaultyAvoider>},
      {"explorer", create<FaultyExplorer>},   {"placer", create<FaultyPlacer>},
      {"reference", create<FaultyReference>}, {"predictor", create<FaultyPredictor>}};
  return makers.at(role)();
}

}  // namespace ippkit::test
