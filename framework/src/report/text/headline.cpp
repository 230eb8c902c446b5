#include <fmt/core.h>

#include <algorithm>

#include "report/text/sentences.hpp"

namespace ippkit::report {
namespace {

using statistics::kFewestUnits;
using statistics::Unit;
using study::Results;
using Kind = Measure::Kind;

constexpr std::size_t kMostNamed = 4;
constexpr std::size_t kMostGroups = 4;

std::string value_text(const study::Plan& plan, const Summary& summary, double value) {
  const char* penalised = summary.penalised ? " with failures penalised" : "";
  switch (summary.measures.front().kind) {
    case Kind::distance:
      return fmt::format("a distance to target of {:.1f} m{}", value, penalised);
    case Kind::time:
      return fmt::format("a time to target of {:.1f} s{}", value, penalised);
    case Kind::cell_rate:
    case Kind::run_measure:
      return fmt::format("{:.2f} {}{}", value, summary.measures.front().unit, penalised);
    case Kind::coverage_at_budget:
      return fmt::format("a coverage at the budget of {:.3f}{}", value, penalised);
    case Kind::coverage_area:
      return fmt::format("a coverage area of {:.3f}{}", value, penalised);
    case Kind::coverage:
      return fmt::format("a coverage of {:.3f}{}", value, penalised);
    case Kind::mapped_share:
      return fmt::format("a mapped share of {:.3f}{}", value, penalised);
    default:
      return fmt::format("an efficiency of {:.3f} against {}", value,
                         plan.best_known_only ? "the best known routes" : plan.reference);
  }
}

std::string more_starts(std::size_t count) {
  return fmt::format("--starts {0} (in a study file, starts: {0})", count);
}

std::string why_unranked(const Results& results, const Summary& summary) {
  const Measure& measure = summary.measures.front();
  if (results.runs.empty()) {
    return "There are no runs to rank.";
  }
  if (summary.any_reached || !measure.needs_target()) {
    return fmt::format("The methods cannot be ranked: no run has a value for {}.", measure.column);
  }
  const char* other = results.conditions(results.runs.front()).distance_budget > 0
                          ? "coverage_at_budget"
                          : "coverage";
  return fmt::format(
      "No method reached the target coverage. --rank-by {0} (in a study file, rank_by: {0}) ranks "
      "them by what they saw.",
      other);
}

std::string remedy_for_few_units(const Results& results, const Summary& summary,
                                 const Comparison& pair) {
  const std::string opening =
      fmt::format("A verdict takes {} maps, starts or seeds that change the path; against {}, {}.",
                  kFewestUnits, marked_name(results.plan, pair.second),
                  pair.difference.units < kFewestUnits
                      ? "this has " + units_text(summary.design.unit, pair.difference.units)
                      : "this has too few in common");
  const bool recorded = std::ranges::any_of(results.plan.series, [&](const study::Series& of) {
    return of.recorded_paths > 0 && (of.method == pair.first || of.method == pair.second);
  });
  return opening + (!results.missing.empty() ? " Finish the missing runs."
                    : recorded               ? " Record paths from more starts, or more of them."
                                             : " Use " + more_starts(10) + ".");
}

std::string remedy_for_close_pair(const Results& results, const Summary& summary,
                                  const Comparison& pair) {
  if (summary.design.unit == Unit::seed) {
    return "More seeds may tell them apart at these starts; to learn about the maps, use " +
           more_starts(10) + ".";
  }
  const std::string rival = marked_name(results.plan, pair.second);
  const std::optional<std::size_t> units = units_to_advise(pair);
  if (!units) {
    return fmt::format("Its lead over {} is too small for any practical study to show.", rival);
  }
  if (summary.design.unit == Unit::map) {
    return fmt::format("A lead of this size over {} would take about {} maps to show.", rival,
                       *units);
  }
  const std::size_t maps = summary.map_count();
  return fmt::format("A lead of this size over {} would take about {} starts to show: use {}.",
                     rival, *units, more_starts((*units + maps - 1) / maps));
}

std::string scope_text(const Summary& summary, const Comparison& pair) {
  return fmt::format("This holds for {} ({}){}.", holds_for(summary),
                     units_text(summary.design.unit, pair.difference.units),
                     summary.design.unit == Unit::seed ? ", and another start may reverse it" : "");
}

std::string rivals_text(const study::Plan& plan, const std::vector<Comparison>& pairs) {
  std::vector<std::string> names;
  names.reserve(pairs.size());
  for (const Comparison& pair : pairs) {
    names.push_back(method_label(plan, pair.second));
  }
  return listed(names, kMostNamed);
}

std::string verdict_sentences(const Results& results, const Summary& summary,
                              const statistics::Verdict& verdict) {
  const study::Plan& plan = results.plan;
  const auto& [group, leader, wins, draws, open] = verdict;
  const std::string name = method_label(plan, leader);
  const std::string value = value_text(plan, summary, summary.ranking.estimates[leader].mean);
  if (wins.empty() && draws.empty()) {
    return fmt::format("{} has {}.", name, value);
  }
  if (draws.empty()) {
    return fmt::format(
        "{} ranks first, with {}, and is better than {}. {}{}", name, value,
        rivals_text(plan, wins), scope_text(summary, wins.back()),
        summary.design.unit == Unit::seed ? " To learn more, use " + more_starts(10) + "." : "");
  }
  std::string text = fmt::format("{}{} has {}, {} {}.", wins.empty() ? "No verdict: " : "", name,
                                 open ? "the best mean, " + value : value,
                                 open ? "but cannot be told apart from" : "and the same results as",
                                 rivals_text(plan, draws));
  if (!wins.empty()) {
    text += fmt::format(" It is better than {}. {}", rivals_text(plan, wins),
                        scope_text(summary, wins.back()));
  }
  if (open) {
    text += " " + (open->finding == Finding::too_few_units
                       ? remedy_for_few_units(results, summary, *open)
                       : remedy_for_close_pair(results, summary, *open));
  }
  return text;
}

// Empty unless a method that is given the true map leads some that are not.
std::string best_without_truth(const Results& results, const Summary& summary,
                               const statistics::Verdict& verdict) {
  const study::Plan& plan = results.plan;
  const std::vector<std::size_t>& group = summary.ranking.groups[verdict.group];
  const auto best = std::ranges::find_if(
      group, [&](std::size_t method) { return !plan.methods[method].given_truth; });
  if (best == group.begin() || best == group.end()) {
    return "";
  }
  return fmt::format(" Of the methods that are not given the true map, {} has the best mean, {}.",
                     method_label(plan, *best),
                     value_text(plan, summary, summary.ranking.estimates[*best].mean));
}

}  // namespace

std::vector<std::string> headline(const Results& results, const Summary& summary) {
  std::vector<std::string> lines;
  for (const statistics::Verdict& verdict : summary.verdicts) {
    if (lines.size() < kMostGroups) {
      lines.push_back(verdict_sentences(results, summary, verdict) +
                      best_without_truth(results, summary, verdict));
    }
  }
  if (lines.empty()) {
    return {why_unranked(results, summary)};
  }
  const auto knows_map = [&](const auto& group) {
    return results.plan.methods[group[0]].knows_map;
  };
  const auto knowing = std::ranges::count_if(summary.ranking.groups, knows_map);
  const auto exploring = std::ssize(summary.ranking.groups) - knowing;
  if (knowing > 0 && exploring > 0) {
    lines.emplace_back(
        "A method that knows the map is not ranked among explorers, and gets no verdict against "
        "them.");
  }
  if (knowing > 1 || exploring > 1) {
    lines.emplace_back(
        "There is no verdict between methods that run with different sensors, worlds or targets "
        "(*). Give them the same ones to get a verdict.");
  }
  return lines;
}

}  // namespace ippkit::report
