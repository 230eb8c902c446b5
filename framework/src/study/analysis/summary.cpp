#include "study/analysis/summary.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <set>

#include "statistics/descriptive.hpp"
#include "statistics/profile.hpp"
#include "study/analysis/samples.hpp"

namespace ippkit::study {
namespace {

using statistics::Comparison;
using statistics::Estimate;
using statistics::Finding;
using statistics::Sample;

/// Above this many methods, not every pair is listed: nobody reads a thousand rows.
constexpr std::size_t kMostMethodsPaired = 40;

/// If failures were penalised, the first measure becomes two: with the penalties, and without.
void add_penalised_measure(Summary& summary) {
  summary.penalised = !summary.measures.front().is_efficiency() &&
                      std::ranges::any_of(summary.outcomes.runs, statistics::any_failed);
  if (summary.penalised) {
    Measure penalised = summary.measures.front();
    penalised.column = "penalised_" + penalised.column;
    penalised.label += ", failures penalised";
    summary.measures.insert(summary.measures.begin(), penalised);
  }
}

std::vector<MethodPair> listed_pairs(const statistics::Ranking& ranking, const Sample& outcomes,
                                     const statistics::Design& design) {
  const bool all = ranking.comparisons.size() <= kMostMethodsPaired * (kMostMethodsPaired - 1) / 2;
  std::vector<MethodPair> pairs;
  for (const Comparison& pair : ranking.comparisons) {
    if (all || std::ranges::any_of(ranking.groups,
                                   [&](const auto& group) { return group[0] == pair.first; })) {
      pairs.push_back(
          {pair, pair.finding == Finding::not_comparable
                     ? std::nullopt
                     : probability_of_improvement(outcomes, design, pair.first, pair.second)});
    }
  }
  return pairs;
}

void keep_shares_below_one(const Measure& measure, Estimate& estimate) {
  if (measure.is_share() && estimate.interval) {
    estimate.interval->high = std::min(estimate.interval->high, 1.0);
  }
}

/// Over the scenarios that are `kept`, which are those of `design`. `samples` is by measure.
std::vector<MethodSummary> summarise_methods(const Results& results, const Summary& summary,
                                             const std::vector<Sample>& samples,
                                             const statistics::Design& design,
                                             const std::vector<bool>& kept) {
  std::vector<MethodSummary> methods(results.plan.methods.size());
  std::vector<std::vector<double>> planning_times(methods.size());
  for (const Run& run : results.runs) {
    if (!kept[results.series(run).scenario]) {
      continue;
    }
    MethodSummary& method = methods[results.series(run).method];
    ++method.runs;
    method.successes += run.reached() ? 1 : 0;
    method.lost += run.lost() ? 1 : 0;
    if (const std::optional<double> seconds = planning_time_of(results, run)) {
      planning_times[results.series(run).method].push_back(*seconds);
    }
  }
  tbb::parallel_for(std::size_t{0}, methods.size(), [&](std::size_t i) {
    MethodSummary& method = methods[i];
    method.method = i;
    if (!planning_times[i].empty()) {
      method.planning_time = statistics::mean(planning_times[i]);
    }
    for (std::size_t measure = 0; measure < samples.size(); ++measure) {
      method.estimates.push_back(estimate_mean(samples[measure], design, i));
      keep_shares_below_one(summary.measures[measure], method.estimates.back());
    }
  });
  std::vector<MethodSummary> ordered;
  for (const std::size_t method : summary.ranked()) {
    ordered.push_back(methods[method]);
  }
  std::ranges::copy_if(methods, std::back_inserter(ordered), [&](const MethodSummary& method) {
    return !results.plan.methods[method.method].studied;
  });
  return ordered;
}

void add_families(const Results& results, const std::vector<Sample>& samples, Summary& summary) {
  constexpr std::size_t kMostFamilies = 50;
  const std::vector<PlannedScenario>& scenarios = results.plan.scenarios;
  std::vector<std::string> names;
  for (const PlannedScenario& scenario : scenarios) {
    if (names.size() <= kMostFamilies && std::ranges::count(names, scenario.family) == 0) {
      names.push_back(scenario.family);
    }
  }
  if (names.size() < 2 || names.size() > kMostFamilies) {
    return;
  }
  for (const std::string& name : names) {
    std::vector<bool> kept;
    std::ranges::transform(scenarios, std::back_inserter(kept),
                           [&](const auto& scenario) { return scenario.family == name; });
    const statistics::Design design = design_of(results, summary.places, kept);
    summary.families.push_back(
        {name, design, summarise_methods(results, summary, samples, design, kept)});
  }
}

void find_poor_maps(const Results& results, Summary& summary) {
  for (MethodSummary& method : summary.methods) {
    const Estimate& mapped = method.estimates[*summary.find(Measure::Kind::mapped_share)];
    const Estimate& coverage = method.estimates[*summary.find(Measure::Kind::coverage)];
    method.maps_too_little = results.plan.methods[method.method].studied && mapped.units > 0 &&
                             falls_short(mapped.mean, coverage.mean);
  }
}

std::vector<PublishedComparison> compare_with_published(const Results& results) {
  const Plan& plan = results.plan;
  std::vector<PublishedComparison> comparisons;
  for (const PublishedDistance& published : plan.report.published_distances) {
    const auto method = std::ranges::find(plan.methods, published.method, &PlannedMethod::name);
    if (method == plan.methods.end()) {
      continue;
    }
    PublishedComparison ours{published, static_cast<std::size_t>(method - plan.methods.begin())};
    std::vector<double> distances;
    for (const Run& run : results.runs) {
      const Series& series = results.series(run);
      if (series.method == ours.method && plan.is_among(series.scenario, published.scenarios)) {
        ++ours.runs;
        if (const std::optional<double> reached = run.reached()) {
          distances.push_back(*reached);
        }
      }
    }
    ours.successes = distances.size();
    if (ours.successes > 0) {
      ours.mean = statistics::mean(distances);
    }
    if (ours.successes > 1) {
      ours.deviation = statistics::deviation(distances);
    }
    comparisons.push_back(std::move(ours));
  }
  return comparisons;
}

}  // namespace

std::optional<std::size_t> Summary::find(Measure::Kind kind) const {
  for (std::size_t i = measures.size(); i-- > 0;) {
    if (measures[i].kind == kind) {
      return i;
    }
  }
  return std::nullopt;
}

std::vector<std::size_t> Summary::ranked() const {
  std::vector<std::size_t> order;
  for (const std::vector<std::size_t>& group : ranking.groups) {
    order.insert(order.end(), group.begin(), group.end());
  }
  return order;
}

std::size_t Summary::map_count() const {
  std::set<std::size_t> maps;
  for (const statistics::Place place : places) {
    maps.insert(place.map);
  }
  return maps.size();
}

Summary summarise(const Results& results) {
  const std::vector<bool> all(results.plan.scenarios.size(), true);
  const auto groups = comparable_groups(results.plan);
  Summary summary;
  summary.measures = measures_of(results);
  summary.places = places_of(results.plan);
  summary.design = design_of(results, summary.places, all);
  summary.outcomes = outcomes_of(results, summary.measures.front());
  add_penalised_measure(summary);
  summary.ranking = rank(summary.outcomes, summary.design, groups);
  for (std::size_t group = 0; group < groups.size(); ++group) {
    if (statistics::any_succeeded(summary.outcomes.runs[summary.ranking.groups[group].front()])) {
      summary.verdicts.push_back(verdict_on(summary.ranking, group));
    }
  }
  summary.pairs = listed_pairs(summary.ranking, summary.outcomes, summary.design);
  if (const auto best_known = summary.find(Measure::Kind::best_known);
      best_known > 0 && !results.plan.best_known_only) {
    const Sample outcomes = outcomes_of(results, summary.measures[*best_known]);
    summary.best_known_pairs =
        listed_pairs(rank(outcomes, summary.design, groups), outcomes, summary.design);
  }

  std::vector<Sample> samples{summary.outcomes};
  for (const Measure& measure : std::span(summary.measures).subspan(1)) {
    samples.push_back(values_of(results, measure));
  }
  summary.methods = summarise_methods(results, summary, samples, summary.design, all);
  for (MethodSummary& method : summary.methods) {
    method.estimates.front() = summary.ranking.estimates[method.method];
    keep_shares_below_one(summary.measures.front(), method.estimates.front());
  }
  summary.any_reached = std::ranges::any_of(summary.methods, [&](const MethodSummary& method) {
    return method.successes > 0 && results.plan.methods[method.method].studied;
  });
  summary.target_matters = summary.any_reached || !summary.measures.front().is_share();
  find_poor_maps(results, summary);
  summary.published = compare_with_published(results);
  add_families(results, samples, summary);
  return summary;
}

}  // namespace ippkit::study
