#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "commands.hpp"
#include "io/files.hpp"
#include "io/limits.hpp"
#include "io/tsplib.hpp"
#include "ippkit/toolbox/tours.hpp"
#include "plugin/composer.hpp"

namespace ippkit::cli {
namespace {

// TSPLIB rounds each edge to the nearest whole number.
CostMatrix rounded_distances(const std::vector<Point>& points) {
  CostMatrix costs(points.size());
  for (std::size_t a = 0; a < points.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      costs.set(a, b, std::floor(distance(points[a], points[b]) + 0.5));
    }
  }
  return costs;
}

bool visits_each_once(Order order, std::size_t nodes) {
  Order all(nodes);
  std::iota(all.begin(), all.end(), 0);
  std::ranges::sort(order);
  return order == all;
}

class TourCommand final : public Command {
 public:
  std::vector<Argument> arguments() override {
    return {{"FILE", &file_, "A TSPLIB instance of type EUC_2D", "", true},
            {"--solver", &solver_, "A path solver that `ippkit plugins` lists", "NAME", true},
            {"--set", &settings_, "Set a parameter of the solver; may be repeated", "KEY=VALUE"},
            {"--seed", &seed_, "The seed of the solver's randomness (default 0)", "N"},
            {"--json", &json_, "Print JSON in place of text"}};
  }

  int run() override {
    ConfigNode config = ConfigNode::map({"--solver"});
    config.set("type", ConfigNode::string(solver_, config.where));
    for (const std::string& text : settings_) {
      const ConfigNode setting = setting_argument(text);
      merge_at(config, setting.key, setting);
    }
    const auto solver =
        Composer(integer_argument("--seed", seed_, 0, kLargestSeed)).build<PathSolver>(config);
    const CostMatrix costs =
        rounded_distances(parse_tsplib(read_text(file_, limits::kConfigBytes), {file_}));

    const Result<Order> order = solver->solve({costs, true});
    if (!order) {
      refuse({file_}, printable(order.failure().message));
    }
    if (!visits_each_once(*order, costs.size())) {
      throw std::runtime_error("the solver did not visit each node once");
    }
    const std::string nodes = fmt::to_string(fmt::join(*order, json_ ? "," : " "));
    const double length = order_cost(costs, *order, true);
    if (json_) {
      fmt::print("{{\"length\":{:.0f},\"order\":[{}]}}\n", length, nodes);
    } else {
      fmt::print("length {:.0f}\norder {}\n", length, nodes);
    }
    return 0;
  }

 private:
  std::string file_;
  std::string solver_;
  std::string seed_ = "0";
  std::vector<std::string> settings_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> tour_command() { return std::make_unique<TourCommand>(); }

}  // namespace ippkit::cli
