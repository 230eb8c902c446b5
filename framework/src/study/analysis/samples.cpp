#include "study/analysis/samples.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>

#include "io/files.hpp"

namespace ippkit::study {
namespace {

using statistics::Observation;
using statistics::Sample;

std::uint64_t path_of(const Results& results, const Run& run) {
  if (run.path_id != 0 && !run.lost()) {
    return run.path_id;
  }
  // Runs without a path are alike within a world, but two worlds are two pieces of evidence.
  return std::hash<std::string>{}(
      fmt::format("{} {}", results.plan.world(results.series(run)), run.score.distance));
}

/// `observe(run)` gives an Observation without its path, or nothing.
template <class Observe>
Sample sample_of(const Results& results, const Observe& observe) {
  Sample sample;
  sample.runs.resize(results.plan.methods.size(),
                     std::vector<statistics::Runs>(results.plan.scenarios.size()));
  for (const Run& run : results.runs) {
    if (std::optional<Observation> observed = observe(run)) {
      observed->path = path_of(results, run);
      sample.runs[results.series(run).method][results.series(run).scenario].push_back(*observed);
    }
  }
  return sample;
}

/// The suites of one data set, such as "buildings/test" and "buildings/test-cluttered", hold
/// versions of a building under one file name. Anywhere else, a source stands for itself.
std::string building_of(const std::string& suite, const std::string& source) {
  const std::size_t slash = suite.find('/');
  return slash == std::string::npos
             ? source
             : suite.substr(0, slash + 1) + source.substr(source.rfind('/') + 1);
}

}  // namespace

std::vector<statistics::Place> places_of(const Plan& plan) {
  std::map<std::string, std::size_t> maps;  // By fingerprint, and by source.
  std::map<std::string, std::size_t> starts;
  std::vector<statistics::Place> places;
  for (const PlannedScenario& scenario : plan.scenarios) {
    const ScenarioSetup& setup = plan.scenario_setups[scenario.setup];
    const auto config = nlohmann::json::parse(setup.config, nullptr, false);
    const auto text = [&](const char* key) {
      return config.contains(key) ? config.at(key).dump() : setup.config;
    };
    const std::string source = building_of(scenario.suite, text("map"));
    const std::string& cells = setup.map.empty() ? source : setup.map;
    const std::size_t fresh = maps.contains(source) ? maps.at(source) : places.size();
    const std::size_t map = maps.try_emplace(cells, fresh).first->second;
    maps.try_emplace(source, map);
    places.push_back({map, starts.try_emplace(text("start"), starts.size()).first->second});
  }
  return places;
}

statistics::Design design_of(const Results& results, std::span<const statistics::Place> places,
                             const std::vector<bool>& kept) {
  return choose_design(places, sample_of(results, [&](const Run& run) {
                         const Series& series = results.series(run);
                         return kept[series.scenario] && results.plan.methods[series.method].studied
                                    ? std::optional(Observation{})
                                    : std::nullopt;
                       }));
}

Sample values_of(const Results& results, const Measure& measure) {
  return sample_of(results, [&](const Run& run) {
    const std::optional<double> value = measure.of(run);
    return value ? std::optional(Observation{*value}) : std::nullopt;
  });
}

Sample outcomes_of(const Results& results, const Measure& measure) {
  Sample sample = sample_of(results, [&](const Run& run) -> std::optional<Observation> {
    const std::optional<double> value = measure.of(run);
    if (value && !measure.fails(run)) {
      return Observation{*value};
    }
    // Without a reference's route no run in that world has an efficiency, however it ended.
    const bool counts = measure.is_efficiency()
                            ? value.has_value()
                            : results.plan.methods[results.series(run).method].studied;
    return counts ? std::optional(Observation{.failed = true}) : std::nullopt;
  });
  sample.lower_is_better = measure.lower_is_better;
  penalise_failures(sample);
  return sample;
}

std::vector<std::vector<std::size_t>> comparable_groups(const Plan& plan) {
  const auto terms = [](const ScenarioSetup& setup) {
    const Conditions& of = setup.conditions;
    return fmt::format("{} {} {} {}", setup.world, of.sensor_config, of.coverage_of,
                       of.distance_budget);
  };
  std::vector<std::string> departures(plan.methods.size());
  for (const Series& series : plan.series) {
    const ScenarioSetup& usual = plan.scenario_setups[plan.scenarios[series.scenario].setup];
    const ScenarioSetup& own = plan.scenario_setups[series.scenario_setup];
    if (&own != &usual && usual.failure.empty() && terms(own) != terms(usual)) {
      std::string& departure = departures[series.method];
      departure = fingerprint(fmt::format("{} {} {}", departure, series.scenario, terms(own)));
    }
  }
  std::vector<std::vector<std::size_t>> groups;
  std::map<std::pair<bool, std::string>, std::size_t> index;
  for (std::size_t i = 0; i < plan.methods.size(); ++i) {
    if (plan.methods[i].studied) {
      const std::size_t group =
          index.try_emplace({plan.methods[i].knows_map, departures[i]}, index.size()).first->second;
      groups.resize(index.size());
      groups[group].push_back(i);
    }
  }
  std::ranges::stable_sort(groups, {}, [&](const std::vector<std::size_t>& group) {
    return std::tuple(plan.methods[group.front()].knows_map, -std::ssize(group),
                      !departures[group.front()].empty());
  });
  return groups;
}

}  // namespace ippkit::study
