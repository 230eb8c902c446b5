// The figures of docs/methods/statistics.md. IPPKIT_SIMULATION_SCALE multiplies the number of
// studies.

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "ippkit/random.hpp"
#include "made_up_study.hpp"

namespace ippkit::test {
namespace {

using statistics::Finding;
using statistics::Observation;
using Size = MadeUpStudy::Size;

enum class Data { normal, skewed, rare_failures, many_failures, few_paths };

constexpr double kLevel = 0.7;
constexpr double kSpread = 0.05;

const char* name(Data data) {
  return std::array{"normal", "skewed", "10% failures", "50% failures", "three paths"}.at(
      static_cast<std::size_t>(data));
}

double failure_rate(Data data) {
  return data == Data::rare_failures ? 0.1 : data == Data::many_failures ? 0.5 : 0;
}

/// Its mean is kLevel, if it does not fail.
Observation draw(Data data, Random& random) {
  if (data == Data::skewed) {  // Exponential, with its tail towards bad runs.
    return {kLevel + kSpread * (1 + std::log(1 - random.uniform()))};
  }
  if (data == Data::few_paths) {
    const int path = random.between(1, 3);
    return {kLevel + kSpread * (path - 2), static_cast<std::uint64_t>(path)};
  }
  return {kLevel + kSpread * random.normal(), 0, random.chance(failure_rate(data))};
}

/// What a method draws for a unit, all its runs in that unit share, but for a little noise. So
/// these studies punish a test that takes runs for units. Method 0 is `lead` ahead.
MadeUpStudy simulate(Size size, Data data, Random& random, double lead = 0) {
  const bool by_map = size.maps >= 6;
  const bool by_seed = size.maps * size.starts < 6;
  std::vector<Observation> shared(size.methods);
  return {size, [&](std::size_t method, std::size_t scenario, std::size_t seed) {
            if (by_seed || (seed == 0 && (!by_map || scenario % size.starts == 0))) {
              shared[method] = draw(data, random);
            }
            Observation run = shared[method];
            if (data == Data::few_paths) {
              run.path += 10 * scenario;
            } else if (!by_seed) {
              run.value += kSpread / 10 * random.normal();
            }
            run.value += method == 0 ? lead : 0;
            return run;
          }};
}

int scaled(int studies) {
  const char* scale = std::getenv("IPPKIT_SIMULATION_SCALE");
  return studies * (scale != nullptr ? std::stoi(scale) : 1);
}

template <class Trial>
double rate(const char* what, Size size, Data data, int studies, const Trial& trial) {
  Random random(7);
  double count = 0;
  for (int i = 0; i < studies; ++i) {
    count += trial(random) ? 1 : 0;
  }
  fmt::print("{}: {} methods, {} maps x {} starts x {} seeds, {}: {:.1f}% of {}\n", what,
             size.methods, size.maps, size.starts, size.seeds, name(data), 100 * count / studies,
             studies);
  return count / studies;
}

double coverage(Size size, Data data) {
  size.methods = 1;
  return rate("coverage", size, data, scaled(5000), [&](Random& random) {
    const auto interval = simulate(size, data, random).rank().estimates[0].interval.value();
    const double truth = kLevel * (1 - failure_rate(data));
    return interval.low <= truth && truth <= interval.high;
  });
}

constexpr std::array kSixUnits{Size{6, 2, 2}, Size{1, 6, 2}, Size{1, 1, 6}, Size{2, 1, 3}};
constexpr std::array kTenUnits{Size{10, 2, 2}, Size{2, 5, 2}, Size{1, 1, 10}};

TEST(Simulation, IntervalsCoverNormalDataFromSixUnitsUp) {
  for (const Size size : kSixUnits) {
    EXPECT_GE(coverage(size, Data::normal), 0.94);
  }
  for (const Size size : {Size{10}, Size{1, 10}, Size{1, 1, 10}, Size{5, 1, 2}, Size{30}}) {
    EXPECT_GE(coverage(size, Data::normal), 0.94);
  }
}

TEST(Simulation, IntervalsCoverOtherDataAsDocumented) {
  for (const auto& [maps, skewed, rare, many] :
       {std::tuple(6U, 0.87, 0.48, 0.94), {10U, 0.88, 0.64, 0.94}, {30U, 0.91, 0.91, 0.93}}) {
    EXPECT_GE(coverage({maps}, Data::skewed), skewed);
    EXPECT_GE(coverage({maps}, Data::rare_failures), rare);
    EXPECT_GE(coverage({maps}, Data::many_failures), many);
  }
}

TEST(Simulation, IntervalsOfDifferencesCoverTheTrueLead) {
  for (const Size size : {Size{6}, Size{10}}) {
    for (const Data data : {Data::normal, Data::skewed, Data::rare_failures}) {
      const double covered = rate("difference", size, data, scaled(3000), [&](Random& random) {
        const auto pair = simulate(size, data, random, kSpread).rank().comparisons[0];
        const double truth = (pair.first == 0 ? kSpread : -kSpread) * (1 - failure_rate(data));
        return pair.difference.interval->low <= truth && truth <= pair.difference.interval->high;
      });
      EXPECT_GE(covered, 0.94);
    }
  }
}

/// Counts the studies with any verdict between equal methods. Method 0 is `lead` ahead.
void expect_few_false_verdicts(Size size, Data data, int studies, double lead = 0) {
  const double found = rate(
      lead > 0 ? "false verdicts beside a leader" : "false verdicts", size, data, studies,
      [&](Random& random) {
        return std::ranges::any_of(
            simulate(size, data, random, lead).rank().comparisons, [&](const auto& pair) {
              return pair.finding == Finding::first_is_better && (lead == 0 || pair.first != 0);
            });
      });
  // A test that errs in exactly 5% of studies must pass, so allow two standard errors.
  EXPECT_LE(found, 0.05 + 2 * std::sqrt(0.05 * 0.95 / studies));
}

TEST(Simulation, TwoEqualMethodsRarelyGetAVerdictUnderAnyUnit) {
  for (const Data data :
       {Data::normal, Data::skewed, Data::rare_failures, Data::many_failures, Data::few_paths}) {
    for (const Size size : kSixUnits) {
      expect_few_false_verdicts(size, data, scaled(1500));
    }
    for (const Size size : kTenUnits) {
      expect_few_false_verdicts(size, data, scaled(1500));
    }
    expect_few_false_verdicts({30}, data, scaled(600));
  }
}

TEST(Simulation, ManyEqualMethodsRarelyGetAnyVerdict) {
  for (const Data data : {Data::normal, Data::many_failures}) {
    for (const Size size : {Size{6, 1, 1, 9}, Size{1, 10, 1, 9}, Size{1, 1, 10, 9}}) {
      expect_few_false_verdicts(size, data, scaled(400));
    }
    expect_few_false_verdicts({6, 1, 1, 20}, data, scaled(200));
    expect_few_false_verdicts({6, 1, 1, 9}, data, scaled(100), 1);
  }
}

TEST(Simulation, ARealLeadIsFoundWithFewUnits) {
  struct Case {
    Size size;
    double lead;  // In deviations of the paired difference.
    double least;
  };
  for (const Case& one :
       {Case{{6}, 1, 0.3}, Case{{6}, 2, 0.8}, Case{{10}, 1, 0.72}, Case{{10}, 2, 0.98},
        Case{{2, 1, 3}, 2, 0.55}, Case{{6, 1, 1, 9}, 3, 0.6}, Case{{10, 1, 1, 9}, 2, 0.85}}) {
    const std::string what = fmt::format("power at a lead of {}", one.lead);
    const int studies = scaled(one.size.methods == 2 ? 1000 : 100);
    EXPECT_GE(rate(what.c_str(), one.size, Data::normal, studies,
                   [&](Random& random) {
                     const double lead = one.lead * kSpread * std::sqrt(2);
                     return std::ranges::any_of(
                         simulate(one.size, Data::normal, random, lead).rank().comparisons,
                         [](const auto& pair) {
                           return pair.first == 0 && pair.second == 1 &&
                                  pair.finding == Finding::first_is_better;
                         });
                   }),
              one.least);
  }
}

}  // namespace
}  // namespace ippkit::test
