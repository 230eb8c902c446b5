#include "study/execute/time_left.hpp"

#include <algorithm>

namespace ippkit::study {
namespace {

// About this many of a method's latest runs set its pace, since a study may go on to larger maps.
// Fewer would make the estimate jump about.
constexpr double kLatestRuns = 4;

}  // namespace

TimeLeft::TimeLeft(std::vector<std::size_t> methods) : methods_(std::move(methods)) {
  for (const std::size_t method : methods_) {
    ++by_method_[method].waiting;
  }
}

void TimeLeft::start(std::size_t run, double now) {
  if (running_since_.insert_or_assign(run, now).second) {
    --by_method_.at(methods_[run]).waiting;
  }
}

void TimeLeft::finish(std::size_t run, double now) {
  MethodTimes& method = by_method_.at(methods_[run]);
  ++method.finished;
  const double seconds = now - running_since_.extract(run).mapped();
  method.usual_seconds += (seconds - method.usual_seconds) / std::min(method.finished, kLatestRuns);
}

std::optional<double> TimeLeft::seconds(double now) const {
  double total = 0;
  for (const auto& [index, method] : by_method_) {
    if (method.finished == 0) {
      return std::nullopt;
    }
    total += method.waiting * method.usual_seconds;
  }
  double longest = 0;
  for (const auto& [run, since] : running_since_) {
    const double usual = by_method_.at(methods_[run]).usual_seconds;
    const double age = now - since;
    // A run that is overdue is taken to need as long again.
    const double left = age < usual ? usual - age : age;
    total += left;
    longest = std::max(longest, left);
  }
  return std::max(longest,
                  total / static_cast<double>(std::max<std::size_t>(running_since_.size(), 1)));
}

}  // namespace ippkit::study
