#include "report/cell_counts/parts.hpp"

#include <fmt/core.h>

#include <array>

#include "report/text/sentences.hpp"
#include "statistics/descriptive.hpp"

namespace ippkit::report {
namespace {

using statistics::mean;
using study::Results;
using study::Series;

constexpr std::array kStatistics{"mean", "deviation", "median"};

std::optional<double> published(const study::Plan& plan, const Series& series,
                                const CellCountColumn& column, std::size_t statistic) {
  for (const study::PublishedValue& value : plan.report.published) {
    if (value.scenario == plan.scenarios[series.scenario].name &&
        value.method == plan.methods[series.method].name && value.column == column.name) {
      return value.figures.at(statistic);
    }
  }
  return std::nullopt;
}

std::string statistic_text(const Results& results, std::size_t series,
                           const CellCountColumn& column, std::size_t statistic) {
  const std::vector<double> values = column_values(results, series, column);
  std::string text = "-";
  if (!values.empty()) {
    text = fmt::format(
        "{:.1f}",
        std::array{mean(values), statistics::deviation(values), statistics::median(values)}.at(
            statistic));
  }
  const auto known = published(results.plan, results.plan.series[series], column, statistic);
  return known ? fmt::format("{} ({:.1f})", text, *known) : text;
}

void add_share(const Results& results, std::size_t own, std::size_t other, Table& table) {
  const study::Plan& plan = results.plan;
  const Series& explorer = plan.series[own];
  const Series& route = plan.series[other];
  const std::vector<double> part = column_values(results, own, cell_rate());
  const std::vector<double> whole = column_values(results, other, cell_rate());
  if (plan.methods[explorer.method].knows_map || !plan.methods[route.method].knows_map ||
      !plan.methods[route.method].studied || part.empty() || whole.empty() || mean(whole) == 0) {
    return;
  }
  std::string share = fmt::format("{:.0f}%", 100 * mean(part) / mean(whole));
  const auto known_part = published_cells_per_metre(plan, explorer);
  const auto known_whole = published_cells_per_metre(plan, route);
  if (known_part && known_whole > 0) {
    share += fmt::format(" ({:.0f}%)", 100 * *known_part / *known_whole);
  }
  const auto rate = [](double ours, std::optional<double> known) {
    return known ? fmt::format("{:.1f} ({:.1f})", ours, *known) : fmt::format("{:.1f}", ours);
  };
  table.rows.push_back({plan.scenarios[explorer.scenario].name, method_label(plan, explorer.method),
                        rate(mean(part), known_part), method_label(plan, route.method),
                        rate(mean(whole), known_whole), share});
  table.row_methods.push_back({explorer.method, route.method});
}

std::string published_note(const study::Plan& plan) {
  return plan.report.published.empty() ? ""
                                       : fmt::format(" In brackets: the values published in {}.",
                                                     plan.report.published_source);
}

}  // namespace

std::vector<double> column_values(const Results& results, std::size_t series,
                                  const CellCountColumn& column) {
  std::vector<double> values;
  for (const study::Run& run : results.runs_of(series)) {
    if (const auto value = column.of(run)) {
      values.push_back(*value);
    }
  }
  return values;
}

std::optional<double> published_cells_per_metre(const study::Plan& plan, const Series& series) {
  const std::optional<double> equivalent = published(plan, series, cell_rate(), 0);
  return equivalent || !plan.methods[series.method].knows_map
             ? equivalent
             : published(plan, series, planned_cell_rate(), 0);
}

Table cell_count_table(const Results& results) {
  const study::Plan& plan = results.plan;
  Table table{{{"Scenario", false}, {"Method", false}, {"Statistic", false}}};
  for (const CellCountColumn& column : cell_count_columns()) {
    table.columns.push_back({std::string(column.heading)});
  }
  table.caption = fmt::format(
      "Over the seeds. Identified cells are free ones that at least {} rays crossed. Equivalent "
      "cells are those that the same ideal sensor sees along each method's path.{}",
      kCrossingsToIdentify, published_note(plan));
  for (std::size_t i = 0; i < plan.series.size(); ++i) {
    const Series& series = plan.series[i];
    for (std::size_t statistic = 0;
         plan.methods[series.method].studied && statistic < kStatistics.size(); ++statistic) {
      table.rows.push_back({statistic == 0 ? plan.scenarios[series.scenario].name : "",
                            statistic == 0 ? method_label(plan, series.method) : "",
                            kStatistics.at(statistic)});
      table.row_methods.push_back({series.method});
      for (const CellCountColumn& column : cell_count_columns()) {
        table.rows.back().push_back(statistic_text(results, i, column, statistic));
      }
    }
  }
  return table;
}

Table cell_share_table(const Results& results) {
  Table table{{{"Scenario", false},
               {"Explorer", false},
               {"Cells/m"},
               {"Benchmark", false},
               {"Cells/m"},
               {"Explorer / benchmark"}}};
  table.caption =
      "An explorer that begins without the map, against a benchmark route planned with it: cells "
      "seen per metre driven, counted with the same ideal sensor for both; more is better." +
      published_note(results.plan);
  for (std::size_t own = 0; own < results.plan.series.size(); ++own) {
    for (const std::size_t other : results.series_of(results.plan.series[own].scenario)) {
      add_share(results, own, other, table);
    }
  }
  return table;
}

}  // namespace ippkit::report
