#include "report/measures.hpp"

#include <algorithm>

#include "report/tables/cell_counts.hpp"
#include "score/score.hpp"

namespace ippkit::report {
namespace {

using study::Results;
using study::Run;
using study::RunSummary;
using study::Series;
using Kind = Measure::Kind;

std::optional<double> against(std::optional<double> reference, const Run& run) {
  return reference ? std::optional(efficiency(*reference, run.summary.reached())) : std::nullopt;
}

/// The run of `method` with the same scenario and seed, or null.
const Run* partner(const Results& results, const Run& run, std::size_t method) {
  // A scenario's series begin with those of the studied methods, in their order.
  const std::size_t first =
      std::ranges::lower_bound(results.plan.series, results.series(run).scenario, {},
                               &Series::scenario) -
      results.plan.series.begin();
  const std::span<const Run> runs = results.runs_of(first + method);
  const auto seed_of = [&](const Run& other) { return results.plan.seed(other.id); };
  const auto found = std::ranges::lower_bound(runs, seed_of(run), {}, seed_of);
  return found != runs.end() && seed_of(*found) == seed_of(run) ? &*found : nullptr;
}

Measure against_method(const Results& results, std::size_t method) {
  const std::string& name = results.plan.methods[method].name;
  return {Kind::other_method, "efficiency_vs_" + name, "Against " + name,
          [&results, method](const Run& run) -> std::optional<double> {
            const Run* other = partner(results, run, method);
            if (other == nullptr || results.plan.world(results.series(*other)) !=
                                        results.plan.world(results.series(run))) {
              return std::nullopt;
            }
            return against(other->summary.reached(), run);
          }};
}

std::vector<Measure> efficiencies(const Results& results) {
  const study::Plan& plan = results.plan;
  std::vector<Measure> measures;
  if (plan.best_known_only || !plan.reference.empty()) {
    measures.push_back({Kind::efficiency, "efficiency", "Efficiency", [&](const Run& run) {
                          return against(results.yardstick_distance(run), run);
                        }});
  }
  if (std::ranges::any_of(results.runs, [&](const Run& run) {
        return results.yardstick(run) != nullptr && lower_bound_for(results, run);
      })) {
    measures.push_back(
        {Kind::lower_bound, "efficiency_lower_bound", "Against the optimum",
         [&](const Run& run) { return against(lower_bound_for(results, run), run); }});
  }
  if (std::ranges::any_of(plan.series, [&](const Series& of) { return plan.best_known(of) > 0; })) {
    measures.push_back(
        {Kind::best_known, "efficiency_best_known", "Against best known", [&](const Run& run) {
           const double best = results.plan.best_known(results.series(run));
           return against(best > 0 ? std::optional(best) : std::nullopt, run);
         }});
  }
  for (std::size_t i = 0; i < plan.methods.size(); ++i) {
    if (plan.methods[i].studied && plan.methods[i].knows_map &&
        plan.methods[i].name != plan.reference) {
      measures.push_back(against_method(results, i));
    }
  }
  return measures;
}

template <class Member>
auto unless_lost(Member member) {
  return [member](const Run& run) {
    return run.summary.lost() ? std::nullopt : std::optional<double>(run.summary.*member);
  };
}

}  // namespace

std::optional<double> planning_time_of(const Results& results, const Run& run) {
  return run.summary.lost() || !results.plan.method_setup(run.id).route.empty()
             ? std::nullopt
             : std::optional(run.summary.planning_time);
}

std::optional<double> lower_bound_for(const Results& results, const Run& run) {
  // The bound is on what a path has in sight, and a robot's own map may claim more than that.
  if (results.conditions(run).coverage_of == "map") {
    return std::nullopt;
  }
  const study::Yardstick* reference = results.yardstick(run);
  return reference != nullptr ? reference->lower_bound : run.summary.lower_bound;
}

std::vector<Measure> measures_of(const Results& results) {
  const study::Plan& plan = results.plan;
  std::vector<Measure> measures = efficiencies(results);
  const bool has_efficiency = !measures.empty() && measures.front().kind == Kind::efficiency &&
                              std::ranges::any_of(results.runs, [&](const Run& run) {
                                return results.yardstick_distance(run).has_value();
                              });
  std::string automatic = has_efficiency ? "efficiency" : "distance_to_target_m";
  if (plan.report.cell_counts && !has_efficiency) {
    automatic = "equivalent_per_m";
    measures.push_back(
        {Kind::cells_per_metre, automatic, "Equivalent cells per metre",
         [](const Run& run) { return cell_count(run.summary, study::kEquivalentPerMetre); }});
  }
  measures.push_back({Kind::distance, "distance_to_target_m", "To target (m)",
                      [](const Run& run) { return run.summary.reached(); }});
  measures.push_back({Kind::time, "time_to_target_s", "To target (s)", [](const Run& run) {
                        return run.summary.reached() ? run.summary.time_to_target : std::nullopt;
                      }});
  measures.push_back({Kind::coverage_at_budget, "coverage_at_budget", "Coverage at budget",
                      unless_lost(&RunSummary::coverage_at_budget)});
  measures.push_back({Kind::coverage_area, "coverage_area", "Coverage area",
                      unless_lost(&RunSummary::coverage_area)});
  measures.push_back({Kind::coverage, "coverage", "Coverage", unless_lost(&RunSummary::coverage)});
  measures.push_back(
      {Kind::mapped_share, "mapped_share", "Mapped", unless_lost(&RunSummary::mapped_share)});
  auto first = std::ranges::find(measures, plan.rank_by, &Measure::column);
  if (first == measures.end()) {
    first = std::ranges::find(measures, automatic, &Measure::column);
  }
  std::rotate(measures.begin(), first, first + 1);
  return measures;
}

}  // namespace ippkit::report
