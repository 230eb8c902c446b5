// A site's radius is lost twice from the bound, so the sites near the cheapest ways are split until
// they are small. Every step keeps all viewpoints covered: the bound is sound at any time.

#include <algorithm>
#include <bit>

#include "group_problem.hpp"

namespace ippkit::watchman {
namespace {

// The tables of legs take a byte for each ordered pair of sites. More sites raise the bound.
constexpr std::size_t kMostSites = 11000;
constexpr std::size_t kMostSitesOfAStage = 700;
// Each round makes a stage's tables anew. More splits need fewer rounds, and waste more sites.
constexpr std::size_t kSplitsAtOnce = 20;

// A site is split if the best way through it costs less than this many of its sides more than the
// best of all. More splits sites that may matter later, and spends the budget sooner.
constexpr double kUrgentSides = 0.6;
// The ways that a search returns, the rounds of splitting near them, and the share of the budget
// that a search may take. More rounds need fewer searches, but aim their splits at older ways.
constexpr std::size_t kWaysPerSearch = 3;
constexpr int kRoundsPerSearch = 3;
constexpr double kSearchShare = 0.15;

std::size_t site_count(const Stages& stages) {
  std::size_t count = 0;
  for (const auto& stage : stages) {
    count += stage->sites.size();
  }
  return count;
}

// Groups that would take up too many sites are left out.
void cover_groups(GroupProblem& problem, Choice& choice) {
  const auto side = static_cast<int>(std::bit_ceil(2U * problem.sample_side));
  Stages covered{choice.stages.front()};
  for (const auto& stage : std::span(choice.stages).subspan(1)) {
    std::vector<Site> sites = stage->group->cover(side);
    if (site_count(covered) + sites.size() > kMostSites) {
      break;
    }
    covered.push_back(problem.legs.make_stage(stage->group, std::move(sites)));
  }
  choice.stages = std::move(covered);
  std::erase_if(choice.sequence, [&](int index) { return index >= std::ssize(choice.stages); });
}

// For each site, positive if its size may be what makes one of the sequences cheap.
std::vector<std::vector<double>> urgencies(GroupProblem& problem, const Choice& choice,
                                           const std::vector<Sequence>& sequences) {
  const double cells_per_unit = problem.geodesics.unit() / problem.floor.lattice().resolution;
  OrderSearch search = problem.search(choice.stages, choice.price);
  std::vector<std::vector<double>> all(choice.stages.size());
  for (const Sequence& sequence : sequences) {
    for (std::size_t place = 1; place < sequence.size(); ++place) {
      const std::vector<Length> costs = search.costs_through(sequence, place);
      const Length least = std::ranges::min(costs);
      const std::vector<Site>& sites = choice.stages[sequence[place]]->sites;
      std::vector<double>& urgency = all[sequence[place]];
      urgency.resize(sites.size());
      for (std::size_t i = 0; i < sites.size(); ++i) {
        if (sites[i].side > problem.least_side) {
          urgency[i] = std::max(urgency[i],
                                kUrgentSides - (costs[i] - least) * cells_per_unit / sites[i].side);
        }
      }
    }
  }
  return all;
}

// Null if no site is urgent.
std::shared_ptr<const Stage> split_urgent(Legs& legs, const Stage& stage,
                                          const std::vector<double>& urgency) {
  std::vector<double> sorted = urgency;
  std::ranges::sort(sorted, std::greater{});
  const double least = std::max(sorted.size() > kSplitsAtOnce ? sorted[kSplitsAtOnce] : 0, 1e-9);
  std::vector<Site> kept;
  std::vector<Site> parted;
  for (std::size_t i = 0; i < urgency.size(); ++i) {
    (urgency[i] >= least && parted.size() < kSplitsAtOnce ? parted : kept)
        .push_back(stage.sites[i]);
  }
  if (parted.empty()) {
    return nullptr;
  }
  if (std::ranges::min(parted, {}, &Site::side).side <= 1) {
    legs.add_work(stage.group->work() / 4);
  }
  const std::vector<Site> quarters = stage.group->split(parted);
  kept.insert(kept.end(), quarters.begin(), quarters.end());
  return legs.make_stage(stage.group, std::move(kept));
}

bool refine(GroupProblem& problem, Choice& choice, const std::vector<Sequence>& sequences) {
  const auto urgency = urgencies(problem, choice, sequences);
  bool changed = false;
  for (std::size_t index = 1; index < choice.stages.size(); ++index) {
    auto& stage = choice.stages[index];
    if (stage->sites.size() > kMostSitesOfAStage || site_count(choice.stages) > kMostSites) {
      continue;
    }
    if (auto finer = split_urgent(problem.legs, *stage, urgency[index])) {
      stage = std::move(finer);
      changed = true;
    }
  }
  problem.legs.keep_only(choice.stages);
  return changed;
}

}  // namespace

double prove(GroupProblem& problem, Choice choice) {
  cover_groups(problem, choice);
  std::vector<Sequence> sequences{choice.sequence};
  double bound = 0;
  for (bool more = true; more;) {
    int rounds = 0;
    while (rounds < kRoundsPerSearch && refine(problem, choice, sequences)) {
      ++rounds;
    }
    OrderSearch search = problem.search(choice.stages, choice.price);
    const auto outcome = search.solve(kWaysPerSearch, kSearchShare * problem.budget);
    bound = std::max(bound, problem.metres(outcome.bound, choice.price));
    sequences.clear();
    for (const Visits& visits : outcome.ways) {
      sequences.push_back(search.completed(visits));
    }
    more = rounds > 0 && !problem.has_spent(1);
  }
  return bound;
}

}  // namespace ippkit::watchman
