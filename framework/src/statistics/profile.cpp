#include "statistics/profile.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <set>

#include "statistics/descriptive.hpp"

namespace ippkit::statistics {
namespace {

/// Each scenario that `has_runs`, with its share of a mean over the units.
template <class Predicate>
std::vector<std::pair<std::size_t, double>> weights(const Design& design,
                                                    const Predicate& has_runs) {
  std::vector<std::pair<std::size_t, double>> weighted;
  double clusters = 0;
  for (std::vector<std::size_t> scenarios : design.clusters) {
    std::erase_if(scenarios, [&](std::size_t scenario) { return !has_runs(scenario); });
    clusters += scenarios.empty() ? 0 : 1;
    for (const std::size_t scenario : scenarios) {
      weighted.emplace_back(scenario, 1 / static_cast<double>(scenarios.size()));
    }
  }
  for (auto& [scenario, weight] : weighted) {
    weight /= clusters;
  }
  return weighted;
}

double share_higher(const Runs& first, Runs second) {
  std::ranges::sort(second, {}, &Observation::value);
  double wins = 0;
  for (const Observation& run : first) {
    const auto ties = std::ranges::equal_range(second, run.value, {}, &Observation::value);
    wins +=
        static_cast<double>(ties.begin() - second.begin()) + static_cast<double>(ties.size()) / 2;
  }
  return wins / static_cast<double>(first.size() * second.size());
}

/// The mean score of each of `methods` that has run in a scenario, by scenario.
std::map<std::size_t, std::vector<double>> means_by_scenario(const Sample& scores,
                                                             std::span<const std::size_t> methods) {
  std::map<std::size_t, std::vector<double>> means;
  for (std::size_t scenario = 0; scenario < scores.scenarios(); ++scenario) {
    for (const std::size_t method : methods) {
      if (const Runs& runs = scores.runs[method][scenario]; !runs.empty()) {
        means[scenario].push_back(mean_value(runs));
      }
    }
  }
  return means;
}

}  // namespace

std::optional<double> probability_of_improvement(const Sample& sample, const Design& design,
                                                 std::size_t first, std::size_t second) {
  const std::vector<Runs>& own = sample.runs[first];
  const std::vector<Runs>& other = sample.runs[second];
  std::optional<double> higher;
  for (const auto& [scenario, weight] :
       weights(design, [&](std::size_t i) { return !own[i].empty() && !other[i].empty(); })) {
    higher = higher.value_or(0) + weight * share_higher(own[scenario], other[scenario]);
  }
  return higher && sample.lower_is_better ? 1 - *higher : higher;
}

Sample as_scores(Sample sample) {
  for (std::size_t scenario = 0; scenario < sample.scenarios(); ++scenario) {
    double best = std::numeric_limits<double>::infinity();
    for (const std::vector<Runs>& method : sample.runs) {
      for (const Observation& run : method[scenario]) {
        best = run.failed ? best : std::min(best, run.value);
      }
    }
    for (std::vector<Runs>& method : sample.runs) {
      for (Observation& run : method[scenario]) {
        if (run.failed) {
          run.value = 0;
        } else if (sample.lower_is_better) {
          run.value = run.value > 0 ? best / run.value : 1;
        }
      }
    }
  }
  sample.lower_is_better = false;
  return sample;
}

std::vector<ProfileStep> performance_profile(const Sample& scores, const Design& design,
                                             std::size_t method) {
  const std::vector<Runs>& runs = scores.runs[method];
  std::map<double, double> share_at;
  for (const auto& [scenario, weight] :
       weights(design, [&](std::size_t i) { return !runs[i].empty(); })) {
    for (const Observation& run : runs[scenario]) {
      share_at[run.value] += weight / static_cast<double>(runs[scenario].size());
    }
  }
  std::vector<ProfileStep> steps;
  for (double left = 1; const auto& [score, share] : share_at) {
    steps.push_back({score, left});
    left -= share;
  }
  return steps;
}

std::vector<Highlight> highlights(const Sample& scores, std::span<const Place> places,
                                  std::span<const std::size_t> methods, std::size_t count) {
  std::vector<Highlight> chosen;
  std::set<std::size_t> scenarios;
  std::set<std::size_t> maps;
  const auto add = [&](Highlight highlight) {
    if (chosen.size() < count && scenarios.insert(highlight.scenario).second) {
      chosen.push_back(highlight);
      maps.insert(places[highlight.scenario].map);
    }
  };
  std::set<std::size_t> all_maps;
  for (const Place place : places) {
    all_maps.insert(place.map);
  }
  const auto is_fresh = [&](std::size_t scenario) {
    return maps.size() == all_maps.size() || !maps.contains(places[scenario].map);
  };
  const auto means = means_by_scenario(scores, methods);
  const auto spread = [](const auto& entry) {
    return std::ranges::max(entry.second) - std::ranges::min(entry.second);
  };
  if (const auto widest = std::ranges::max_element(means, {}, spread);
      widest != means.end() && spread(*widest) > 0) {
    add({widest->first, Highlight::Kind::widest_disagreement});
  }
  for (const std::size_t method : methods) {
    const auto own = means_by_scenario(scores, {&method, 1});
    const auto [worst, best] = std::ranges::minmax_element(
        own, {}, [](const auto& entry) { return entry.second.front(); });
    if (worst != own.end() && worst->second < best->second && is_fresh(worst->first)) {
      add({worst->first, Highlight::Kind::worst_of_method, method});
    }
  }
  std::vector<double> levels(places.size());
  std::vector<std::size_t> by_typicality(places.size());
  for (std::size_t i = 0; i < places.size(); ++i) {
    levels[i] = means.contains(i) ? mean(means.at(i)) : 0;
    by_typicality[i] = i;
  }
  const double middle = levels.empty() ? 0 : median(levels);
  std::ranges::stable_sort(by_typicality, {},
                           [&](std::size_t i) { return std::abs(levels[i] - middle); });
  for (const bool must_be_fresh : {true, false}) {
    for (const std::size_t scenario : by_typicality) {
      if (!must_be_fresh || is_fresh(scenario)) {
        add({scenario});
      }
    }
  }
  return chosen;
}

}  // namespace ippkit::statistics
