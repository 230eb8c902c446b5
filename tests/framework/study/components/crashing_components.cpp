// A component that dies in a chosen way, built once for each of several roles.

#include <chrono>
#include <csignal>
#include <cstdlib>
#include <ippkit/roles/gain.hpp>
#include <ippkit/roles/mapper.hpp>
#include <ippkit/roles/reference.hpp>
#include <ippkit/roles/sensor.hpp>
#include <thread>

namespace {

void pause_for(int milliseconds) {
  std::this_thread::sleep_for(std::chrono::milliseconds(milliseconds));
}

int recurse(int depth) {
  volatile int kept = depth;
  return depth < 0 ? 0 : recurse(depth + 1) + kept;
}

void die(const std::string& fault) {
  if (fault == "segfault" || fault == "kill") {
    std::raise(fault == "kill" ? SIGKILL : SIGSEGV);
  } else if (fault == "abort") {
    std::abort();
  } else if (fault == "exit") {
    std::exit(0);
  } else if (fault == "quick-exit") {
    std::_Exit(0);
  } else if (fault == "overflow") {
    recurse(0);
  } else if (fault == "no-memory") {
    throw std::bad_alloc();
  } else if (fault == "eat") {
    for (std::vector<std::string> hoard; hoard.size() < 200; pause_for(2)) {
      hoard.emplace_back(10'000'000, 'x');
    }
  }
}

template <class Role>
class Crashing : public Role {
 public:
  ~Crashing() override { die_if("destroyed"); }

  void declare(ippkit::Parameters& parameters) override {
    parameters.add("fault", fault_, {.help = "How it dies"});
    parameters.add("when", when_, {.help = "built, called, thread, later or destroyed"});
    parameters.add("range", range_, {.help = "For the sensor", .unit = "m"});
    die_if("built");
  }

 protected:
  void work() const {
    die_if("called");
    if (when_ == "thread") {
      std::thread(die, fault_).join();
    }
    if (when_ == "later") {
      std::thread([fault = fault_] {
        pause_for(100);
        die(fault);
      }).detach();
    }
  }

  double range_ = 2.2;

 private:
  void die_if(const char* moment) const {
    if (when_ == moment) {
      die(fault_);
    }
  }

  std::string fault_ = "segfault";
  std::string when_ = "called";
};

struct Sensor final : Crashing<ippkit::Sensor> {
  [[nodiscard]] ippkit::SensorSpec spec() const override { return {.range = range_}; }
  void sense(const ippkit::SensorInput& /*input*/, ippkit::Scan& /*scan*/) override { work(); }
};

struct Mapper final : Crashing<ippkit::Mapper> {
  [[nodiscard]] float prior() const override {
    work();
    return 0.5F;
  }
  void update(const ippkit::MapperInput& /*input*/, ippkit::Belief& /*belief*/) override {}
};

struct Gain final : Crashing<ippkit::GainEstimator> {
  std::vector<std::optional<double>> estimate(const ippkit::GainInput& /*input*/) override {
    work();
    return {};
  }
};

struct Reference final : Crashing<ippkit::Reference> {
  ippkit::Result<ippkit::Route> plan(const ippkit::ReferenceInput& /*input*/) override {
    work();
    return ippkit::Route{};
  }
};

}  // namespace

IPPKIT_PLUGIN(CRASHING_ROLE, "crashing", "Dies in a chosen way")
