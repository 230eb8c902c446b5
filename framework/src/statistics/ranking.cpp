#include "statistics/ranking.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "statistics/permutation.hpp"

namespace ippkit::statistics {
namespace {

/// Values that differ by a smaller share than this differ by rounding.
constexpr double kRounding = 1e-9;

/// Means over different scenarios could put the loser of a pair first. So the methods of a group
/// keep only the scenarios that all of them have, if there are any. Returns how many went.
std::size_t keep_shared_scenarios(Sample& sample, std::vector<std::size_t> group) {
  std::erase_if(group, [&](std::size_t method) {
    return std::ranges::all_of(sample.runs[method], &Runs::empty);
  });
  std::vector<std::size_t> partial;
  bool any_shared = false;
  for (std::size_t scenario = 0; scenario < sample.scenarios(); ++scenario) {
    const auto lacking = std::ranges::count_if(
        group, [&](std::size_t method) { return sample.runs[method][scenario].empty(); });
    any_shared = any_shared || lacking == 0;
    if (lacking > 0 && lacking < std::ssize(group)) {
      partial.push_back(scenario);
    }
  }
  if (!any_shared) {
    return 0;
  }
  for (const std::size_t scenario : partial) {
    for (const std::size_t method : group) {
      sample.runs[method][scenario].clear();
    }
  }
  return partial.size();
}

Evidence differences(const Sample& sample, const Design& design, const Comparison& pair) {
  Evidence evidence = gather(sample, design, std::array{pair.first, pair.second});
  for (std::vector<Row>* rows : {&evidence.units, &evidence.replicates}) {
    for (Row& row : *rows) {
      const double difference = row.values[0] - row.values[1];
      row.values = {std::abs(difference) > kRounding * std::abs(row.values[0]) ? difference : 0};
    }
  }
  return evidence;
}

/// A pair of one group on its way to a verdict.
struct Test {
  Comparison* pair;
  std::size_t group;
  StudentT student;
  double alpha = kSignificance;
};

Finding finding_before_tests(const Evidence& evidence) {
  if (evidence.units.size() < kFewestUnits || evidence.replicates.size() < 2) {
    return Finding::too_few_units;
  }
  return std::ranges::all_of(evidence.units, [](const Row& row) { return row.values[0] == 0; })
             ? Finding::same_results
             : Finding::not_told_apart;
}

/// Holm's step-down: the k-th smallest of n p-values is held against alpha / (n - k + 1), until one
/// fails. The rest fail with it, and keep its level for their intervals.
void apply_holm(std::vector<Test>& tests) {
  std::ranges::stable_sort(tests, {}, [](const Test& test) { return test.pair->p; });
  double highest = 0;
  double alpha = kSignificance;
  for (auto left = static_cast<double>(tests.size()); Test & test : tests) {
    alpha = highest < kSignificance ? kSignificance / left : alpha;
    highest = std::max(highest, std::min(test.pair->p * left--, 1.0));
    test.pair->corrected_p = highest;
    test.alpha = alpha;
  }
}

/// Takes back the lead of a pair if a permutation test does not confirm it.
void confirm(Comparison& pair, double p) {
  if (p >= kSignificance) {
    pair.corrected_p = std::max(pair.corrected_p, p);
  }
}

bool leads(const Comparison& pair) { return pair.corrected_p < kSignificance; }

/// `share` is the part of all pairs, and so of the chance of error, that falls to these.
void confirm_among(const std::vector<Comparison*>& pairs, const Sample& sample,
                   const Design& design, double share) {
  if (pairs.size() < 2 ||
      std::ranges::none_of(pairs, [](const Comparison* pair) { return leads(*pair); })) {
    return;
  }
  std::vector<std::size_t> methods;
  const auto column = [&](std::size_t method) -> std::size_t {
    if (std::ranges::count(methods, method) == 0) {
      methods.push_back(method);
    }
    return std::ranges::find(methods, method) - methods.begin();
  };
  std::vector<std::pair<std::size_t, std::size_t>> columns;
  for (const Comparison* pair : pairs) {
    const std::size_t first = column(pair->first);
    columns.emplace_back(first, column(pair->second));
  }
  const std::vector<double> p = shuffled_p(gather(sample, design, methods).units, columns);
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    if (leads(*pairs[i])) {
      confirm(*pairs[i], std::min(p[i] / share, 1.0));
    }
  }
}

void confirm_leads(const std::vector<Test>& tests, const Sample& sample, const Design& design,
                   const Ranking& ranking) {
  std::vector<std::vector<Comparison*>> by_group(ranking.groups.size());
  for (const Test& test : tests) {
    if (leads(*test.pair)) {
      const double p = sign_flip_p(differences(sample, design, *test.pair).units);
      test.pair->p = p < kSignificance ? test.pair->p : p;
      confirm(*test.pair, p);
    }
  }
  for (const Test& test : tests) {
    if (test.pair->finding != Finding::too_few_units) {
      by_group[test.group].push_back(test.pair);
    }
  }
  for (std::vector<Comparison*>& pairs : by_group) {
    std::ranges::sort(pairs);
    confirm_among(pairs, sample, design,
                  static_cast<double>(pairs.size()) / static_cast<double>(tests.size()));
  }
}

void conclude(const Test& test, Unit unit) {
  Comparison& pair = *test.pair;
  pair.difference = test.student.estimate(test.alpha);
  if (leads(pair)) {
    pair.finding = Finding::first_is_better;
    return;
  }
  if (std::optional<Interval>& interval = pair.difference.interval) {
    interval = {std::min(interval->low, 0.0), std::max(interval->high, 0.0)};
  }
  if (pair.finding == Finding::not_told_apart && unit != Unit::seed) {
    pair.units_needed = test.student.replicates_needed(test.alpha);
  }
}

/// Lists every pair. Those within a group get a t test, Holm's correction, and then the permutation
/// tests, which can only take a verdict back.
void compare(const Sample& sample, const Design& design, Ranking& ranking) {
  std::vector<std::size_t> order;
  std::vector<std::size_t> group_of(sample.runs.size());
  std::vector<bool> has_shared_scenarios;
  for (std::vector<std::size_t> group : ranking.groups) {
    for (const std::size_t method : group) {
      order.push_back(method);
      group_of[method] = has_shared_scenarios.size();
    }
    std::erase_if(group, [&](std::size_t method) { return ranking.estimates[method].units == 0; });
    has_shared_scenarios.push_back(!gather(sample, design, group).units.empty());
  }
  for (std::size_t a = 0; a < order.size(); ++a) {
    for (std::size_t b = a + 1; b < order.size(); ++b) {
      ranking.comparisons.push_back({order[a], order[b]});
    }
  }
  std::vector<Test> tests;
  for (Comparison& pair : ranking.comparisons) {
    const std::size_t group = group_of[pair.first];
    const Evidence evidence = differences(sample, design, pair);
    const StudentT student(evidence);
    if (group != group_of[pair.second]) {
      pair.difference = {student.estimate().mean, std::nullopt, evidence.units.size()};
      continue;
    }
    pair.finding =
        has_shared_scenarios[group] ? finding_before_tests(evidence) : Finding::too_few_units;
    pair.p = pair.finding == Finding::not_told_apart ? student.p() : 1;
    tests.push_back({&pair, group, student});
  }
  ranking.tested_pairs = tests.size();
  apply_holm(tests);
  confirm_leads(tests, sample, design, ranking);
  for (const Test& test : tests) {
    conclude(test, design.unit);
  }
}

}  // namespace

Verdict verdict_on(const Ranking& ranking, std::size_t group) {
  Verdict verdict{group, ranking.groups[group].front()};
  for (const Comparison& pair : ranking.comparisons) {
    if (pair.first != verdict.leader || pair.finding == Finding::not_comparable) {
      continue;
    }
    if (pair.finding == Finding::first_is_better) {
      verdict.wins.push_back(pair);
      continue;
    }
    verdict.draws.push_back(pair);
    if (!verdict.open && pair.finding != Finding::same_results) {
      verdict.open = pair;
    }
  }
  return verdict;
}

std::optional<std::size_t> units_to_advise(const Comparison& pair) {
  constexpr double kOutOfReach = 1000;
  // The estimate is rough, and a study that is barely larger would most likely end the same way.
  constexpr double kLeastGrowth = 1.5;
  constexpr double kRoundedTo = 5;
  if (!pair.units_needed || *pair.units_needed > kOutOfReach) {
    return std::nullopt;
  }
  const double needed =
      std::max(*pair.units_needed, kLeastGrowth * static_cast<double>(pair.difference.units));
  return static_cast<std::size_t>(kRoundedTo * std::ceil(needed / kRoundedTo));
}

Ranking rank(Sample sample, const Design& design, std::vector<std::vector<std::size_t>> groups) {
  Ranking ranking;
  ranking.groups = std::move(groups);
  for (const std::vector<std::size_t>& group : ranking.groups) {
    ranking.scenarios_left_out =
        std::max(ranking.scenarios_left_out, keep_shared_scenarios(sample, group));
  }
  for (std::size_t method = 0; method < sample.runs.size(); ++method) {
    ranking.estimates.push_back(estimate_mean(sample, design, method));
  }
  for (std::vector<std::size_t>& group : ranking.groups) {
    std::ranges::stable_sort(group, {}, [&](std::size_t method) {
      const Estimate& estimate = ranking.estimates[method];
      return std::pair(estimate.units == 0,
                       sample.lower_is_better ? estimate.mean : -estimate.mean);
    });
  }
  compare(sample, design, ranking);
  return ranking;
}

}  // namespace ippkit::statistics
