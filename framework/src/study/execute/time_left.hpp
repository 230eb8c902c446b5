#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <vector>

namespace ippkit::study {

/// Estimates how long a study's runs still take. Methods differ a thousandfold in cost, so each is
/// timed by itself. All times are in seconds, on one clock.
class TimeLeft {
 public:
  /// `methods` has each run's method.
  explicit TimeLeft(std::vector<std::size_t> methods);

  /// A run may start again, if its worker was lost.
  void start(std::size_t run, double now);
  void finish(std::size_t run, double now);

  /// Nothing while a method that has runs left has not finished any.
  [[nodiscard]] std::optional<double> seconds(double now) const;

 private:
  struct MethodTimes {
    double waiting = 0;
    double finished = 0;
    double usual_seconds = 0;
  };

  std::vector<std::size_t> methods_;
  std::map<std::size_t, MethodTimes> by_method_;
  std::map<std::size_t, double> running_since_;
};

}  // namespace ippkit::study
