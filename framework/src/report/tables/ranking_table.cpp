#include <fmt/core.h>

#include <algorithm>

#include "report/tables/tables.hpp"
#include "report/text/sentences.hpp"

namespace ippkit::report {
namespace {

using study::Results;
using Kind = Measure::Kind;

// Each method that knows the map adds a column, and the table must fit a page.
constexpr std::size_t kMostOtherMethods = 4;

std::string seconds_text(double seconds) {
  return seconds >= 100 ? fmt::format("{:.0f}", seconds) : fmt::format("{:.3f}", seconds);
}

/// The measures that say something about the methods, and do not repeat the first.
std::vector<std::size_t> shown_measures(const Results& results, const Summary& summary) {
  std::vector<std::size_t> shown{0};
  std::size_t other_methods = 0;
  for (std::size_t i = 1; i < summary.measures.size(); ++i) {
    const Kind kind = summary.measures[i].kind;
    if (!summary.target_matters && !summary.measures[i].is_share() && kind != Kind::run_measure) {
      continue;
    }
    const auto measured = std::ranges::count_if(summary.methods, [&](const MethodSummary& method) {
      return method.estimates[i].units > 0 && results.plan.methods[method.method].studied;
    });
    if (kind == Kind::other_method ? measured > 1 && ++other_methods <= kMostOtherMethods
        : kind == Kind::best_known ? !results.plan.best_known_only
                                   : measured > 0 || kind == Kind::distance) {
      shown.push_back(i);
    }
  }
  return shown;
}

std::string measure_text(const Results& results, const Summary& summary,
                         const MethodSummary& method, std::size_t measure) {
  const Estimate& estimate = method.estimates[measure];
  if (estimate.units > 0 && summary.measures[measure].kind == Kind::lower_bound) {
    return fmt::format("{:.3f} to {:.3f}", estimate.mean,
                       method.estimates[*summary.find(Kind::efficiency)].mean);
  }
  return estimate_text(summary.measures[measure], estimate,
                       measure == 0 && results.plan.methods[method.method].studied);
}

std::string meaning(const study::Plan& plan, Kind kind) {
  switch (kind) {
    case Kind::efficiency:
      return fmt::format(
          "Efficiency: the distance that {} to reach the target, over the method's; 0 for a run "
          "that never gets there.",
          plan.best_known_only ? "the best known route takes"
                               : plan.reference + ", which knows the map, needs");
    case Kind::lower_bound:
      return "Against the optimum: efficiency against the shortest possible route lies in this "
             "range.";
    case Kind::distance:
      return "To target: the mean of the runs that got there.";
    case Kind::coverage_area:
      return "Coverage area: the mean coverage over the distance budget.";
    case Kind::mapped_share:
      return "Mapped: the share of the target cells that the robot's own map holds as free.";
    default:
      return "";
  }
}

}  // namespace

std::string estimate_text(const Measure& measure, const Estimate& estimate, bool with_interval) {
  const auto number = [&](double value) { return fmt::format("{:.{}f}", value, measure.digits()); };
  if (!with_interval || !estimate.sound_interval()) {
    return estimate.units == 0 ? "-" : number(estimate.mean);
  }
  return fmt::format("{} [{}, {}]", number(estimate.mean), number(estimate.interval->low),
                     number(estimate.interval->high));
}

Table ranking_table(const Results& results, const Summary& summary) {
  const std::vector<std::size_t> shown = shown_measures(results, summary);
  Table table{{{"Method", false}}};
  for (const std::size_t i : shown) {
    table.columns.push_back({summary.measures[i].label});
  }
  if (std::ranges::any_of(summary.ranked(), [&](std::size_t method) {
        return summary.ranking.estimates[method].sound_interval().has_value();
      })) {
    table.columns[1].title += " [95%]";
  }
  table.columns.insert(table.columns.end(), {{"Success"}, {"Planning (s)"}});
  for (const MethodSummary& method : summary.methods) {
    std::vector<std::string>& row =
        table.add_row(method.method, method_label(results.plan, method.method));
    for (const std::size_t i : shown) {
      row.push_back(measure_text(results, summary, method, i));
    }
    row.push_back(fmt::format("{}% ({}/{})",
                              100 * method.successes / std::max<std::size_t>(method.runs, 1),
                              method.successes, method.runs));
    row.push_back(method.planning_time ? seconds_text(*method.planning_time) : "-");
  }
  for (std::size_t rows = 0; const std::vector<std::size_t>& group : summary.ranking.groups) {
    table.part_starts.insert(rows += group.size());
  }
  return table;
}

std::vector<std::string> ranking_legend(const Results& results, const Summary& summary) {
  std::vector<std::string> lines;
  for (const std::size_t i : shown_measures(results, summary)) {
    const std::string line = meaning(results.plan, summary.measures[i].kind);
    if (!line.empty() && std::ranges::count(lines, line) == 0) {
      lines.push_back(line);
    }
  }
  if (std::ranges::any_of(summary.methods, [&](const MethodSummary& method) {
        return results.plan.methods[method.method].studied &&
               method.estimates[0].may_miss_rare_failures();
      })) {
    lines.emplace_back(
        "An interval does not allow for failures too rare to have occurred in so small a study.");
  }
  return lines;
}

}  // namespace ippkit::report
