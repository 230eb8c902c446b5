#include "statistics/units.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <set>

#include "statistics/descriptive.hpp"

namespace ippkit::statistics {
namespace {

using Clusters = std::vector<std::vector<std::size_t>>;
using Paths = std::vector<std::uint64_t>;

/// The scenarios with runs, gathered by `key_of` their place. Clusters with the same paths are one.
template <class Key>
Clusters clusters_by(std::span<const Place> places, const Sample& sample, const Key& key_of) {
  std::map<std::pair<std::size_t, std::size_t>, std::vector<std::size_t>> by_key;
  for (std::size_t scenario = 0; scenario < places.size(); ++scenario) {
    if (std::ranges::any_of(sample.runs, [&](const auto& of) { return !of[scenario].empty(); })) {
      by_key[key_of(places[scenario])].push_back(scenario);
    }
  }
  Clusters clusters;
  std::map<std::set<std::pair<std::size_t, std::uint64_t>>, std::size_t> by_paths;
  for (const auto& [key, scenarios] : by_key) {
    std::set<std::pair<std::size_t, std::uint64_t>> paths;
    for (std::size_t method = 0; method < sample.runs.size(); ++method) {
      for (const std::size_t scenario : scenarios) {
        for (const Observation& run : sample.runs[method][scenario]) {
          paths.emplace(method, run.path);
        }
      }
    }
    const std::size_t index = by_paths.try_emplace(std::move(paths), clusters.size()).first->second;
    clusters.resize(by_paths.size());
    clusters[index].insert(clusters[index].end(), scenarios.begin(), scenarios.end());
  }
  return clusters;
}

/// Rows, of which those with the same paths are one.
class DistinctRows {
 public:
  void add(Paths paths, const Row& row, std::vector<Row>& rows) {
    const auto [known, is_new] = index_.try_emplace(std::move(paths), rows.size());
    if (is_new) {
      rows.push_back(row);
      return;
    }
    Row& same = rows[known->second];
    same.weight += row.weight;
    for (std::size_t i = 0; i < row.values.size(); ++i) {
      same.values[i] += (row.values[i] - same.values[i]) * row.weight / same.weight;
    }
  }

 private:
  std::map<Paths, std::size_t> index_;
};

/// Splits the runs in turn into `count` groups, and gives each group's mean. A method with more
/// runs than the others has several in a group; a shift keeps the groups' mean that of the runs.
std::vector<double> group_means(const Runs& runs, std::size_t count) {
  std::vector<double> means(count);
  for (std::size_t i = 0; i < runs.size(); ++i) {
    const std::size_t held = i / count + 1;
    means[i % count] += (runs[i].value - means[i % count]) / static_cast<double>(held);
  }
  const double shift = runs.size() % count == 0 ? 0 : mean_value(runs) - mean(means);
  for (double& value : means) {
    value += shift;
  }
  return means;
}

/// A unit for each start and seed, and a replicate for each seed: its mean over the starts.
Evidence by_seed(const Sample& sample, const Clusters& starts, std::span<const std::size_t> methods,
                 std::size_t seeds) {
  const Row blank{1 / static_cast<double>(seeds), std::vector<double>(methods.size())};
  const double start_share = 1 / static_cast<double>(starts.size());
  Evidence evidence;
  std::vector<Row> overall(seeds, blank);
  std::vector<Paths> overall_paths(seeds);
  for (const std::vector<std::size_t>& scenarios : starts) {
    std::vector<Row> rows(seeds, blank);
    std::vector<Paths> paths(seeds);
    for (std::size_t i = 0; i < methods.size(); ++i) {
      for (const std::size_t scenario : scenarios) {
        const Runs& runs = sample.runs[methods[i]][scenario];
        const std::vector<double> values = group_means(runs, seeds);
        for (std::size_t seed = 0; seed < seeds; ++seed) {
          rows[seed].values[i] += values[seed] / static_cast<double>(scenarios.size());
          paths[seed].push_back(runs[seed].path);
        }
      }
    }
    DistinctRows distinct;
    for (std::size_t seed = 0; seed < seeds; ++seed) {
      for (std::size_t i = 0; i < methods.size(); ++i) {
        overall[seed].values[i] += rows[seed].values[i] * start_share;
      }
      overall_paths[seed].insert(overall_paths[seed].end(), paths[seed].begin(), paths[seed].end());
      rows[seed].weight *= start_share;
      distinct.add(std::move(paths[seed]), rows[seed], evidence.units);
    }
  }
  DistinctRows distinct;
  for (std::size_t seed = 0; seed < seeds; ++seed) {
    distinct.add(std::move(overall_paths[seed]), overall[seed], evidence.replicates);
  }
  return evidence;
}

Evidence by_cluster(const Sample& sample, const Clusters& clusters,
                    std::span<const std::size_t> methods) {
  Evidence evidence;
  for (const std::vector<std::size_t>& scenarios : clusters) {
    Row& row = evidence.units.emplace_back();
    row.weight = 1 / static_cast<double>(clusters.size());
    for (const std::size_t method : methods) {
      double sum = 0;
      for (const std::size_t scenario : scenarios) {
        sum += mean_value(sample.runs[method][scenario]);
      }
      row.values.push_back(sum / static_cast<double>(scenarios.size()));
    }
  }
  evidence.replicates = evidence.units;
  return evidence;
}

}  // namespace

Design choose_design(std::span<const Place> places, const Sample& sample) {
  Clusters maps =
      clusters_by(places, sample, [](Place place) { return std::pair(place.map, std::size_t{0}); });
  if (maps.size() >= kFewestUnits) {
    return {Unit::map, std::move(maps)};
  }
  Clusters starts =
      clusters_by(places, sample, [](Place place) { return std::pair(place.map, place.start); });
  return {starts.size() >= kFewestUnits ? Unit::scenario : Unit::seed, std::move(starts)};
}

Evidence gather(const Sample& sample, const Design& design, std::span<const std::size_t> methods) {
  Clusters clusters = design.clusters;
  std::size_t seeds = std::numeric_limits<std::size_t>::max();
  for (std::vector<std::size_t>& scenarios : clusters) {
    std::erase_if(scenarios, [&](std::size_t scenario) {
      return std::ranges::any_of(
          methods, [&](std::size_t method) { return sample.runs[method][scenario].empty(); });
    });
    for (const std::size_t scenario : scenarios) {
      for (const std::size_t method : methods) {
        seeds = std::min(seeds, sample.runs[method][scenario].size());
      }
    }
  }
  std::erase(clusters, std::vector<std::size_t>{});
  if (clusters.empty() || methods.empty()) {
    return {};
  }
  return design.unit == Unit::seed ? by_seed(sample, clusters, methods, seeds)
                                   : by_cluster(sample, clusters, methods);
}

}  // namespace ippkit::statistics
