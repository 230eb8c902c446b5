#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "ippkit/random.hpp"
#include "made_up_study.hpp"
#include "statistics/permutation.hpp"
#include "statistics/profile.hpp"

namespace ippkit::test {
namespace {

using statistics::Comparison;
using statistics::Finding;
using statistics::Observation;
using statistics::Ranking;
using statistics::Unit;
using Index = std::size_t;
using Values = std::vector<std::vector<double>>;

constexpr double kFails = -1;

/// A map for each value of a method.
MadeUpStudy on_maps(const Values& values) {
  return {{values[0].size(), 1, 1, values.size()}, [&](Index method, Index map, Index) {
            return Observation{values[method][map], 0, values[method][map] == kFails};
          }};
}

TEST(Units, AreTheWidestOfWhichThereAreSix) {
  const auto unit = [](MadeUpStudy::Size size) {
    return MadeUpStudy(size, [](Index, Index, Index) { return Observation{}; }).design().unit;
  };
  EXPECT_EQ(unit({6, 1, 1}), Unit::map);
  EXPECT_EQ(unit({5, 2, 1}), Unit::scenario);
  EXPECT_EQ(unit({1, 6, 9}), Unit::scenario);
  EXPECT_EQ(unit({5, 1, 9}), Unit::seed);
}

TEST(Units, ASweepOrACopyOfAMapAddsNone) {
  MadeUpStudy sweep({1, 8, 3}, [](Index method, Index, Index seed) {
    return Observation{static_cast<double>(method + seed)};
  });
  std::ranges::fill(sweep.places, statistics::Place{});
  EXPECT_EQ(sweep.rank().comparisons[0].difference.units, 3);

  const MadeUpStudy copies({8}, [](Index method, Index, Index) {
    return Observation{static_cast<double>(method), method + 1};
  });
  EXPECT_EQ(copies.rank().comparisons[0].difference.units, 1);
}

TEST(Units, RepeatingEveryPathChangesNothing) {
  for (const Index maps : {1, 3, 9}) {
    const auto with_repeats = [&](Index repeats) {
      const MadeUpStudy study({maps, 1, 4 * repeats}, [](Index method, Index map, Index seed) {
        const Index path = 1 + method + 2 * (seed % 4) + 8 * map;
        return Observation{Random(path).uniform() + 0.4 * static_cast<double>(method), path};
      });
      return study.rank().comparisons[0];
    };
    const Comparison once = with_repeats(1);
    const Comparison often = with_repeats(20);
    EXPECT_EQ(often.difference.units, maps == 9 ? 9 : 4 * maps);
    EXPECT_EQ(often.finding, once.finding);
    EXPECT_NEAR(often.p, once.p, 1e-9);
    EXPECT_NEAR(often.difference.interval->high, once.difference.interval->high, 1e-9);
  }
}

TEST(Units, SeedsThatChangeNothingGiveNoVerdict) {
  const MadeUpStudy study({5, 1, 20}, [](Index method, Index map, Index) {
    return Observation{static_cast<double>(method), 1 + method + 2 * map};
  });
  const Comparison pair = study.rank().comparisons[0];
  EXPECT_EQ(pair.finding, Finding::too_few_units);
  EXPECT_EQ(pair.difference.units, 5);
  EXPECT_FALSE(pair.difference.interval);
}

TEST(Units, OneRecordingIsOneUnitAgainstAnyNumberOfSeeds) {
  MadeUpStudy study({1, 1, 10}, [](Index method, Index, Index seed) {
    return Observation{static_cast<double>(method == 0 ? 20 : seed)};
  });
  for (const Index recordings : {7, 1}) {
    study.sample.runs[0][0].resize(recordings);
    const Comparison pair = study.rank().comparisons[0];
    EXPECT_EQ(pair.difference.units, recordings);
    EXPECT_NEAR(pair.difference.mean, 20 - 4.5, 1e-12);
  }
}

// The extra hours of sleep in Student's paper of 1908, here plus 2. The paired t is 4.062.
const Values kSleep{{2.7, 0.4, 1.8, 0.8, 1.9, 5.4, 5.7, 2.8, 2.0, 4.0},
                    {3.9, 2.8, 3.1, 2.1, 1.9, 6.4, 7.5, 3.6, 6.6, 5.4}};

TEST(Ranking, ReproducesStudentsExample) {
  const Comparison pair = on_maps(kSleep).rank().comparisons[0];
  EXPECT_EQ(pair.first, 1);
  EXPECT_EQ(pair.finding, Finding::first_is_better);
  EXPECT_NEAR(pair.p, 0.002833, 1e-6);
  EXPECT_NEAR(pair.difference.interval->low, 0.7001, 1e-4);
  EXPECT_NEAR(pair.difference.interval->high, 2.4599, 1e-4);
}

TEST(Ranking, SixWinsAndALossAreNoVerdictThoughStudentSaysSo) {
  // t is 2.5 and its p 0.047, but one in eight runs of seven tosses is as one-sided.
  const Comparison pair =
      on_maps({{1, 1, 1, 1, 1, 1, kFails}, {kFails, kFails, kFails, kFails, kFails, kFails, 1}})
          .rank()
          .comparisons[0];
  EXPECT_EQ(pair.finding, Finding::not_told_apart);
  EXPECT_DOUBLE_EQ(pair.corrected_p, 0.125);
  EXPECT_EQ(pair.difference.interval->low, 0);
}

TEST(Ranking, AFailureLosesToAnySuccessAndTiesWithAFailure) {
  MadeUpStudy study = on_maps({{1, kFails, kFails, kFails}, {2, 300, kFails, 0}});
  study.sample.lower_is_better = true;
  const Ranking ranking = study.rank();
  EXPECT_EQ(ranking.groups[0], (std::vector<Index>{1, 0}));
  EXPECT_EQ(ranking.comparisons[0].difference.units, 4);
  EXPECT_DOUBLE_EQ(ranking.comparisons[0].difference.mean, (1 - 300 + 0 - 1) / 4.0);
  penalise_failures(study.sample);
  EXPECT_DOUBLE_EQ(probability_of_improvement(study.sample, study.design(), 1, 0).value(),
                   (0 + 1 + 0.5 + 1) / 4);
}

TEST(Ranking, GroupsGetNoVerdictAgainstEachOther) {
  const Ranking ranking = on_maps(kSleep).rank({{0}, {1}});
  EXPECT_EQ(ranking.comparisons[0].finding, Finding::not_comparable);
  EXPECT_FALSE(ranking.comparisons[0].difference.interval);
  EXPECT_EQ(ranking.tested_pairs, 0);
}

TEST(Ranking, UsesOnlyTheScenariosThatAllHaveRun) {
  MadeUpStudy study = on_maps({{1, 2, 3, 4, 5, 6, 90}, {2, 3, 4, 5, 6, 7.1, 91}});
  study.sample.runs[1][6].clear();
  const Ranking ranking = study.rank();
  EXPECT_EQ(ranking.groups[0].front(), 1);
  EXPECT_EQ(ranking.scenarios_left_out, 1);
  EXPECT_DOUBLE_EQ(ranking.estimates[0].mean, 3.5);
}

TEST(Ranking, OrderVerdictAndIntervalNeverDisagree) {
  Random random(3);
  int verdicts = 0;
  for (int trial = 0; trial < 400; ++trial) {
    const MadeUpStudy::Size size{1 + random.below(9), 1 + random.below(3), 1 + random.below(7),
                                 2 + random.below(4)};
    const double failures = random.chance(0.5) ? 0 : 0.2;
    MadeUpStudy study(size, [&](Index method, Index, Index) {
      return Observation{std::exp(random.normal() / 2) + 0.3 * static_cast<double>(method), 0,
                         random.chance(failures)};
    });
    study.sample.lower_is_better = random.chance(0.5);
    for (int missing = random.between(0, 3); missing > 0; --missing) {
      auto& runs = study.sample.runs[random.below(size.methods)][random.below(study.places.size())];
      runs.resize(random.below(runs.size() + 1));
    }
    const Ranking ranking = study.rank();
    for (const Comparison& pair : ranking.comparisons) {
      const bool better = pair.finding == Finding::first_is_better;
      const auto interval = pair.difference.interval.value_or(statistics::Interval{});
      const double sign = study.sample.lower_is_better ? -1 : 1;
      EXPECT_EQ(better, pair.corrected_p < 0.05);
      EXPECT_EQ(better, interval.low > 0 || interval.high < 0);
      if (better) {
        ++verdicts;
        EXPECT_GT(sign * pair.difference.mean, 0);
        EXPECT_NEAR(pair.difference.mean,
                    ranking.estimates[pair.first].mean - ranking.estimates[pair.second].mean, 1e-9);
      }
    }
  }
  EXPECT_GT(verdicts, 100);
}

TEST(Permutation, SampledTestsAgreeWithTheBinomialDistribution) {
  std::vector<statistics::Row> rows(20, {0.05, {1, 0}});
  std::fill_n(rows.begin(), 6, statistics::Row{0.05, {-1, 0}});
  constexpr double kSixOrFewerOfTwenty = 2 * 60460.0 / (1U << 20U);
  EXPECT_NEAR(sign_flip_p(rows), kSixOrFewerOfTwenty, 0.01);
  EXPECT_NEAR(shuffled_p(rows, std::array{std::pair<Index, Index>(0, 1)})[0], kSixOrFewerOfTwenty,
              0.02);
}

TEST(Profile, GivesTheShareOfRunsAtEachScore) {
  MadeUpStudy study = on_maps({{10, 40, kFails, 8}, {20, 10, 5, 8}});
  study.sample.lower_is_better = true;
  Values steps;
  for (const auto& step : performance_profile(as_scores(study.sample), study.design(), 0)) {
    steps.push_back({step.score, step.share});
  }
  EXPECT_EQ(steps, (Values{{0, 1}, {0.25, 0.75}, {1, 0.5}}));
}

TEST(Profile, HighlightsTheWidestDisagreementAndEachMethodsWorst) {
  const MadeUpStudy study = on_maps({{6, 7, 2, 9, 5, 8}, {6, 7, 4, 4, 3, 8}});
  std::vector<Index> chosen;
  for (const auto& one : highlights(study.sample, study.places, std::array<Index, 2>{0, 1}, 4)) {
    chosen.push_back(one.scenario);
  }
  EXPECT_EQ(chosen, (std::vector<Index>{3, 2, 4, 0}));
}

TEST(Verdict, NamesTheWinsAndTheFirstPairThatMoreUnitsMightSettle) {
  using statistics::Finding;
  statistics::Ranking ranking;
  ranking.groups = {{2, 0, 1, 3}, {4}};
  ranking.comparisons = {{2, 0, Finding::same_results},
                         {2, 1, Finding::not_told_apart},
                         {2, 3, Finding::first_is_better},
                         {2, 4, Finding::not_comparable},
                         {0, 3, Finding::first_is_better}};
  const statistics::Verdict verdict = verdict_on(ranking, 0);
  ASSERT_EQ(verdict.wins.size(), 1);
  EXPECT_EQ(verdict.wins[0].second, 3);
  EXPECT_EQ(verdict.draws.size(), 2);
  EXPECT_EQ(verdict.open.value().second, 1);
  EXPECT_TRUE(verdict_on(ranking, 1).draws.empty());
}

TEST(Verdict, AdvisesAClearlyLargerStudyOrNone) {
  const auto advice = [](double needed) {
    return statistics::units_to_advise({.difference = {.units = 12}, .units_needed = needed});
  };
  EXPECT_EQ(advice(13), 20);
  EXPECT_EQ(advice(41), 45);
  EXPECT_EQ(advice(1001), std::nullopt);
}

}  // namespace
}  // namespace ippkit::test
