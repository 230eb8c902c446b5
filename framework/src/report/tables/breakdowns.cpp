#include <fmt/core.h>

#include <map>

#include "io/text.hpp"
#include "report/tables/tables.hpp"
#include "report/text/sentences.hpp"

namespace ippkit::report {

using study::Results;
using study::Run;

Table family_table(const Results& results, const Summary& summary) {
  const Measure& measure = summary.measures.front();
  const std::size_t distance = *summary.find(Measure::Kind::distance);
  Table table{{{"Method", false}}};
  table.caption = measure.label + " by family of maps, with 95% intervals.";
  if (summary.target_matters && distance > 0) {
    table.caption +=
        " A distance is the mean of the runs that reached the target, followed by their number if "
        "some did not.";
  }
  for (const FamilySummary& family : summary.families) {
    const bool by_map = family.design.unit == statistics::Unit::map;
    table.columns.push_back({fmt::format(
        "{} ({})", family.name, counted(family.design.clusters.size(), by_map ? "map" : "start"))});
    if (summary.target_matters) {
      table.columns.push_back({distance == 0 ? "Reached" : "To target (m)"});
    }
  }
  for (std::size_t i = 0; !summary.families.empty() && i < summary.methods.size(); ++i) {
    const std::size_t method = summary.methods[i].method;
    std::vector<std::string>& row = table.add_row(method, method_label(results.plan, method));
    for (const FamilySummary& family : summary.families) {
      const MethodSummary& of = family.methods[i];
      const std::string reached = fmt::format("{}/{}", of.successes, of.runs);
      const std::string metres =
          estimate_text(summary.measures[distance], of.estimates[distance], false);
      row.push_back(estimate_text(measure, of.estimates[0], results.plan.methods[method].studied));
      if (!summary.target_matters) {
        continue;
      }
      row.push_back(distance == 0            ? reached
                    : of.successes < of.runs ? fmt::format("{} ({})", metres, reached)
                                             : metres);
    }
  }
  return table;
}

Table scenario_table(const Results& results, const Summary& summary) {
  const study::Plan& plan = results.plan;
  const Measure& measure = summary.measures.front();
  const std::vector<std::size_t> methods = summary.ranked();
  Table table{{{"Scenario", false}}};
  table.caption = measure.label + " on each map and start: the mean over the seeds.";
  for (const std::size_t method : methods) {
    table.columns.push_back({method_label(plan, method), true, method});
  }
  for (std::size_t i = 0; i < plan.scenarios.size(); ++i) {
    table.rows.push_back({plan.scenarios[i].name});
    for (const std::size_t method : methods) {
      const statistics::Runs& runs = summary.outcomes.runs[method][i];
      table.rows.back().push_back(
          runs.empty() ? "-" : fmt::format("{:.{}f}", mean_value(runs), measure.digits()));
    }
  }
  return table;
}

Table published_table(const Results& results, const Summary& summary) {
  const study::Plan& plan = results.plan;
  Table table{{{"Method", false},
               {"On", false},
               {"Published (m)"},
               {"To target (m)"},
               {"Deviation (m)"},
               {"Ours / published"},
               {"Reached"}}};
  table.caption = "Mean distances, beside those published in " + plan.report.published_source;
  table.caption += table.caption.ends_with('.') ? "" : ".";
  const auto metres = [](std::optional<double> value) {
    return value ? fmt::format("{:.1f}", *value) : "-";
  };
  for (const study::PublishedComparison& ours : summary.published) {
    const double theirs = ours.published.mean;
    std::vector<std::string>& row = table.add_row(ours.method, method_label(plan, ours.method));
    row.insert(row.end(),
               {ours.published.scenarios, fmt::format("{:g}", theirs), metres(ours.mean),
                metres(ours.deviation),
                ours.mean && theirs > 0 ? fmt::format("{:.2f}", *ours.mean / theirs) : "-",
                fmt::format("{}/{}", ours.successes, ours.runs)});
  }
  return table;
}

Table failure_table(const Results& results, std::size_t most_rows) {
  constexpr std::size_t kLongestReason = 4000;
  Table table{{{"First run", false}, {"Status", false}, {"Runs"}, {"Reason", false}}};
  std::map<std::pair<std::size_t, std::string_view>, std::pair<std::size_t, std::size_t>> seen;
  for (const Run& run : results.runs) {
    const std::pair<std::size_t, std::string_view> kind{results.series(run).method, run.reason};
    if (!run.failed() || (!seen.contains(kind) && table.rows.size() == most_rows)) {
      continue;
    }
    auto& [row, count] = seen.try_emplace(kind, table.rows.size(), 0).first->second;
    if (count++ == 0) {
      table.rows.push_back({results.plan.label(run.id), std::string(status_name(run.status)), "",
                            run.reason.substr(0, kLongestReason)});
    }
    table.rows[row][2] = std::to_string(count);
  }
  return table;
}

}  // namespace ippkit::report
