#include <algorithm>
#include <numeric>

#include "ippkit/roles/selector.hpp"

namespace ippkit {
namespace {

class EpsilonGreedy final : public Selector {
 public:
  void declare(Parameters& parameters) override {
    parameters.add("count", count_, {.help = "How many goals to pick", .min = 1, .max = 1000});
    parameters.add("epsilon", epsilon_,
                   {.help = "The chance that a pick is a random place, and not the best one left",
                    .min = 0,
                    .max = 1});
  }

  std::vector<std::size_t> select(const SelectorInput& input) override {
    std::vector<std::size_t> left(input.places.size());
    std::iota(left.begin(), left.end(), 0);
    const auto gain = [&](std::size_t place) { return input.gains[place]; };
    std::vector<std::size_t> picked;
    while (!left.empty() && std::ssize(picked) < count_) {
      const auto pick = random().chance(epsilon_) ? left.begin() + random().below(left.size())
                                                  : std::ranges::max_element(left, {}, gain);
      picked.push_back(*pick);
      left.erase(pick);
    }
    return picked;
  }

 private:
  int count_ = 5;
  double epsilon_ = 0.1;
};

}  // namespace
}  // namespace ippkit

IPPKIT_PLUGIN(ippkit::EpsilonGreedy, "epsilon-greedy",
              "The places with the highest gain, with now and then a random one")
