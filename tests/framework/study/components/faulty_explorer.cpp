// An explorer that drives east at a pace of its own, or goes wrong as research code does.

#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <ippkit/roles/explorer.hpp>
#include <thread>

namespace {

class Faulty final : public ippkit::Explorer {
 public:
  void declare(ippkit::Parameters& parameters) override {
    parameters.add("fault", fault_, {.help = "What goes wrong"});
    parameters.add("chance", chance_, {.help = "The share of the seeds that have the fault"});
    parameters.add("back", back_, {.help = "The most that it first drives west", .unit = "m"});
    parameters.add("table", table_, {.help = "A file that it depends on"});
    parameters.retire("forth", "it only drives back");
    if (fault_ == "segfault-when-built") {
      std::raise(SIGSEGV);
    }
  }

  ippkit::Decision decide(const ippkit::ExplorerInput& input) override {
    if (steps_++ > 0) {
      return {.path = {input.pose.position + ippkit::Point{1, 0}}};
    }
    if (random().chance(chance_)) {
      go_wrong();
    }
    return {.path = {input.pose.position - ippkit::Point{random().uniform(0, back_), 0}}};
  }

 private:
  void go_wrong() {
    static int runs_in_this_process = 0;
    if (fault_ == "throw") {
      throw std::runtime_error("first line\nsecond <line>");
    }
    if (fault_ == "segfault" || (fault_ == "wear-out" && ++runs_in_this_process == 3)) {
      std::puts("last words");
      std::raise(SIGSEGV);
    }
    if (fault_ == "exit") {
      std::_Exit(0);
    }
    while (fault_ == "hang" || (fault_ == "eat" && hoard_.size() < 200)) {
      if (fault_ == "eat") {
        hoard_.emplace_back(10'000'000, 'x');
      }
      std::this_thread::sleep_for(std::chrono::milliseconds(2));
    }
  }

  std::string fault_ = "none";
  double chance_ = 1;
  double back_ = 0;
  ippkit::FileName table_;
  int steps_ = 0;
  std::vector<std::string> hoard_;
};

}  // namespace

IPPKIT_PLUGIN(Faulty, "faulty", "Drives east, or fails in a chosen way")
