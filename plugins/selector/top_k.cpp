#include <algorithm>
#include <numeric>

#include "ippkit/roles/selector.hpp"

namespace ippkit {
namespace {

class TopK final : public Selector {
 public:
  void declare(Parameters& parameters) override {
    parameters.add("count", count_, {.help = "How many goals to pick", .min = 1, .max = 1000});
  }

  std::vector<std::size_t> select(const SelectorInput& input) override {
    std::vector<std::size_t> order(input.places.size());
    std::iota(order.begin(), order.end(), 0);
    const std::size_t count = std::min<std::size_t>(count_, order.size());
    std::partial_sort(order.begin(), order.begin() + count, order.end(), [&](auto a, auto b) {
      return input.gains[a] != input.gains[b] ? input.gains[a] > input.gains[b] : a < b;
    });
    order.resize(count);
    return order;
  }

 private:
  int count_ = 5;
};

}  // namespace
}  // namespace ippkit

IPPKIT_PLUGIN(ippkit::TopK, "top-k", "The places with the highest gain")
