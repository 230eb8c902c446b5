// A local search on the groups, by an estimate of the bound from sampled sites. It adds the group
// that the cheapest way is furthest from seeing, drops those that add little, and grows each of the
// rest again for the way that has resulted. The price follows the cells that this way misses.

#include <algorithm>
#include <array>
#include <tuple>

#include "../floor_cells.hpp"
#include "group_finder.hpp"
#include "group_problem.hpp"

namespace ippkit::watchman {
namespace {

// More groups give a higher bound, but the orders to search grow exponentially with them.
constexpr std::size_t kMostGroups = 48;
// Sampled sites of a group. More give a closer estimate, and tables that grow with their square.
constexpr std::size_t kMostSamples = 600;

// The share of the budget for one estimate. More finishes the search of more groups, and leaves
// room for fewer trials.
constexpr double kEstimateShare = 0.04;
// Groups in a row that may add nothing. More get past more equally good ways, at an estimate each.
constexpr int kMostIdle = 3;
// The shares of the budget at which each of the two rounds of adding groups ends, regrowing ends,
// and dropping ends. Higher ones choose better groups, and leave less for the proof.
constexpr std::array<double, 2> kAddingShares{0.3, 0.5};
constexpr double kRegrowingShare = 0.5;
constexpr double kDroppingShare = 0.6;
// What a group must add to the estimate, in sides of the smallest site. Less keeps more groups, but
// each loses some of the bound to its sites' radii, and adds to the orders.
constexpr double kWorthInSides = 6;

// The first price and the least, as divisors of the highest.
constexpr double kFirstPriceDivisor = 5;
constexpr double kLeastPriceDivisor = 100;
// The price's factor for each group added, and in the last steps. Larger ones find the price
// sooner, and swing wider round it.
constexpr double kPriceStepPerGroup = 1.15;
constexpr std::array<double, 4> kLastPriceSteps{1.5, 1.3, 1.15, 1.07};
// The first few groups miss little at any price, so up to this many stages it stays.
constexpr std::size_t kStagesAtFirstPrice = 4;

class Chooser {
 public:
  explicit Chooser(GroupProblem& problem)
      : problem_(problem),
        finder_(problem.world, problem.geodesics, problem.may_miss + 1),
        slack_(problem.least_side * problem.floor.lattice().resolution),
        price_(problem.most_price / kFirstPriceDivisor) {
    const Point start = inside(problem.floor, problem.world.start);
    stages_ = {problem.legs.make_stage(
        nullptr, {{.corner = {}, .point = start, .radius = distance(start, problem.world.start)}})};
  }

  Choice run() {
    for (const double share : kAddingShares) {
      add_groups(share);
      drop_idle_groups();
      for (const int index : Sequence(best_.visits.sequence)) {
        if (index > 0 && !problem_.has_spent(kRegrowingShare)) {
          regrow_group(index);
        }
      }
    }
    drop_idle_groups();
    settle_price();
    return {stages_, problem_.search(stages_, price_).completed(best_.visits), price_};
  }

 private:
  struct Estimate {
    double value = 0;
    Visits visits{{0}, {0}, 0};
    std::size_t missed = 0;  // The cells that its sites are charged for.
    bool finished = true;
  };

  [[nodiscard]] double worth() const { return kWorthInSides * slack_; }

  Estimate estimate(const Stages& stages) {
    const auto outcome = problem_.search(stages, price_).solve(1, kEstimateShare * problem_.budget);
    Estimate result{problem_.metres(outcome.bound, price_), outcome.ways.front(), 0,
                    outcome.finished};
    const auto counts = problem_.charged_cells(stages);
    for (std::size_t place = 0; place < result.visits.sites.size(); ++place) {
      const int stage = result.visits.sequence[place];
      result.missed += counts[stage][stages[stage]->sites[result.visits.sites[place]].rank];
    }
    return result;
  }

  // Takes `trial` if its estimate is above `least`.
  void try_stages(Stages trial, double least) {
    if (Estimate result = estimate(trial); result.value > least) {
      stages_ = std::move(trial);
      best_ = std::move(result);
    }
    problem_.legs.keep_only(stages_);
  }

  // Sampled sites get about the radius that they will have in the proof.
  std::shared_ptr<const Stage> sampled_stage(std::vector<Cell> cells) {
    auto group = std::make_shared<const Group>(problem_.world, problem_.floor, std::move(cells));
    problem_.legs.add_work(group->work());
    std::vector<Site> sites = group->sample(problem_.sample_side);
    for (int side = 2 * problem_.sample_side; sites.size() > kMostSamples; side *= 2) {
      sites = group->sample(side);
    }
    for (Site& site : sites) {
      site.radius = slack_;
    }
    return problem_.legs.make_stage(std::move(group), std::move(sites));
  }

  // Points the finder at the best way so far, as if it did not visit `skipped`.
  void aim(int skipped) {
    std::vector<Point> stops;
    std::vector<Cell> missed;
    for (std::size_t place = 0; place < best_.visits.sites.size(); ++place) {
      if (const int index = best_.visits.sequence[place]; index != skipped) {
        const Stage& stage = *stages_[index];
        const Site& site = stage.sites[best_.visits.sites[place]];
        stops.push_back(site.point);
        for (int rank = 0; rank < site.rank; ++rank) {
          missed.push_back(stage.group->cells()[rank]);
        }
      }
    }
    finder_.aim_at(stops, missed);
    problem_.legs.add_work(finder_.work_per_aim());
  }

  // The estimate is concave in the price, and the cells missed tell on which side its peak lies.
  void step_price(double factor) {
    price_ = std::clamp(best_.missed > problem_.may_miss ? price_ * factor : price_ / factor,
                        problem_.most_price / kLeastPriceDivisor, problem_.most_price);
  }

  // A group may only shut one of several equally good ways, so a few that add nothing are kept.
  void add_groups(double share) {
    for (int idle = 0; idle < kMostIdle && best_.finished && stages_.size() <= kMostGroups &&
                       !problem_.has_spent(share);) {
      aim(-1);
      auto proposal = finder_.propose(price_);
      if (!proposal || proposal->gain < worth() / 2) {
        return;
      }
      stages_.push_back(sampled_stage(std::move(proposal->cells)));
      step_price(stages_.size() > kStagesAtFirstPrice ? kPriceStepPerGroup : 1);
      const double before = best_.value;
      best_ = estimate(stages_);
      idle = best_.value > before + worth() ? 0 : idle + 1;
    }
  }

  void drop_idle_groups() {
    for (auto index = std::ssize(stages_) - 1;
         index > 0 && stages_.size() > 2 && !problem_.has_spent(kDroppingShare); --index) {
      Stages trial = stages_;
      trial.erase(trial.begin() + index);
      try_stages(std::move(trial), best_.value - worth());
    }
  }

  // A group was ordered for the way of its time; later groups change where that way comes from.
  // It grows again from the hardest cell of its first quarter.
  void regrow_group(int index) {
    aim(index);
    Stages trial = stages_;
    const std::span<const Cell> cells = stages_[index]->group->cells();
    trial[index] = sampled_stage(finder_.regrow(cells.first(cells.size() / 4 + 1)));
    try_stages(std::move(trial), best_.value);
  }

  void settle_price() {
    std::pair<Estimate, double> peak{best_, price_};
    for (const double factor : kLastPriceSteps) {
      step_price(factor);
      best_ = estimate(stages_);
      peak = best_.value > peak.first.value ? std::pair{best_, price_} : peak;
    }
    std::tie(best_, price_) = peak;
  }

  GroupProblem& problem_;
  GroupFinder finder_;
  double slack_;  // Metres.
  double price_;
  Stages stages_;
  Estimate best_;
};

}  // namespace

Choice choose_groups(GroupProblem& problem) { return Chooser(problem).run(); }

}  // namespace ippkit::watchman
