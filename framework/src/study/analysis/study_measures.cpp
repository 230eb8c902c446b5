#include "study/analysis/study_measures.hpp"

#include <algorithm>
#include <cctype>

#include "score/score.hpp"
#include "sim/cell_counts.hpp"

namespace ippkit::study {
namespace {

using Kind = Measure::Kind;

std::optional<double> against(std::optional<double> reference, const Run& run) {
  return reference ? std::optional(efficiency(*reference, run.reached())) : std::nullopt;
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
            return against(other->reached(), run);
          }};
}

std::vector<Measure> efficiencies(const Results& results) {
  const Plan& plan = results.plan;
  std::vector<Measure> measures;
  if (plan.best_known_only || !plan.reference.empty()) {
    measures.push_back({Kind::efficiency, "efficiency", "Efficiency", [&](const Run& run) {
                          return against(results.reference_distance(run), run);
                        }});
  }
  if (std::ranges::any_of(results.runs, [&](const Run& run) {
        return results.reference(run) != nullptr && lower_bound_for(results, run);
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

/// A member of the Score, or a function of it.
template <class Member>
Measure share_measure(Kind kind, std::string column, std::string label, Member member) {
  return {kind, std::move(column), std::move(label), [member](const Run& run) {
            return run.lost() ? std::nullopt
                              : std::optional<double>(std::invoke(member, run.score));
          }};
}

Measure cell_rate_measure() {
  const CellCountColumn& rate = cell_rate();
  std::string unit(rate.label);
  unit.front() = static_cast<char>(std::tolower(unit.front()));
  return {.kind = Kind::cell_rate,
          .column = std::string(rate.name),
          .label = std::string(rate.label),
          .of = [&rate](const Run& run) { return rate.of(run); },
          .unit = unit};
}

Measure measure_from(const RunMeasure& measure) {
  return {
      .kind = Kind::run_measure,
      .column = std::string(measure.name),
      .label = std::string(measure.label.empty() ? measure.name : measure.label),
      .of = [&measure](
                const Run& run) { return run.lost() ? std::nullopt : run.measures[measure.name]; },
      .lower_is_better = measure.lower_is_better,
      .unit = std::string(measure.unit.empty() ? measure.name : measure.unit)};
}

}  // namespace

std::optional<double> planning_time_of(const Results& results, const Run& run) {
  return run.lost() || !results.plan.method_setup(run.id).route.empty()
             ? std::nullopt
             : std::optional(run.planning_time);
}

std::optional<double> lower_bound_for(const Results& results, const Run& run) {
  // The bound is on what a path has in sight, and a robot's own map may claim more than that.
  if (results.conditions(run).coverage_of == "map") {
    return std::nullopt;
  }
  const ReferenceResult* reference = results.reference(run);
  return reference != nullptr ? reference->lower_bound : run.lower_bound;
}

std::vector<Measure> measures_of(const Results& results) {
  const Plan& plan = results.plan;
  std::vector<Measure> measures = efficiencies(results);
  const bool has_efficiency = !measures.empty() && measures.front().kind == Kind::efficiency &&
                              std::ranges::any_of(results.runs, [&](const Run& run) {
                                return results.reference_distance(run).has_value();
                              });
  std::string automatic = has_efficiency ? "efficiency" : "distance_to_target_m";
  if (plan.report.cell_counts && !has_efficiency) {
    automatic = measures.emplace_back(cell_rate_measure()).column;
  }
  measures.insert(
      measures.end(),
      {{.kind = Kind::distance,
        .column = "distance_to_target_m",
        .label = "To target (m)",
        .of = [](const Run& run) { return run.reached(); },
        .lower_is_better = true},
       {.kind = Kind::time,
        .column = "time_to_target_s",
        .label = "To target (s)",
        .of =
            [](const Run& run) { return run.reached() ? run.score.time_to_target : std::nullopt; },
        .lower_is_better = true},
       share_measure(Kind::coverage_at_budget, "coverage_at_budget", "Coverage at budget",
                     &Score::coverage_at_budget),
       share_measure(Kind::coverage_area, "coverage_area", "Coverage area", &Score::coverage_area),
       share_measure(Kind::coverage, "coverage", "Coverage", &Score::coverage),
       share_measure(Kind::mapped_share, "mapped_share", "Mapped", &Score::mapped_share_if_any)});
  for (const RunMeasure& measure : run_measures()) {
    if (measure.in_summary) {
      measures.push_back(measure_from(measure));
    }
  }
  auto first = std::ranges::find(measures, plan.rank_by, &Measure::column);
  if (first == measures.end()) {
    first = std::ranges::find(measures, automatic, &Measure::column);
  }
  std::rotate(measures.begin(), first, first + 1);
  return measures;
}

}  // namespace ippkit::study
