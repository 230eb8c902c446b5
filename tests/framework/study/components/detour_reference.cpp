// A reference for a corridor that runs east, as poor as it is told to be.

#include <tbb/global_control.h>

#include <chrono>
#include <ippkit/roles/reference.hpp>
#include <thread>

namespace {

class Detour final : public ippkit::Reference {
 public:
  void declare(ippkit::Parameters& parameters) override {
    parameters.add("back", back_, {.help = "How far it first drives west", .unit = "m"});
    parameters.add("learns", learns_, {.help = "Whether it takes over a path to beat"});
    parameters.add("threads", threads_, {.help = "Wait until this many threads are allowed"});
  }

  ippkit::Result<ippkit::Route> plan(const ippkit::ReferenceInput& input) override {
    while (tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism) <
           static_cast<std::size_t>(threads_)) {
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    if (learns_ && !input.path_to_beat.empty()) {
      return ippkit::Route{{input.path_to_beat.begin(), input.path_to_beat.end()}, kBound};
    }
    const ippkit::Point start = input.world.start;
    const ippkit::Point end{input.world.targets.cells().back().x + 0.5, start.y};
    return ippkit::Route{{start, start - ippkit::Point{back_, 0}, start, end}, kBound};
  }

 private:
  static constexpr double kBound = 4;

  double back_ = 0;
  bool learns_ = true;
  int threads_ = 1;
};

}  // namespace

IPPKIT_PLUGIN(Detour, "detour", "Drives west, and then east")
