#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "report/tables/tables.hpp"
#include "report/text/sentences.hpp"

namespace ippkit::report {
namespace {

using study::Results;

constexpr int kMostDigits = 9;
constexpr std::size_t kMostMethodsWithIntervals = 5;

/// With as many decimals as it takes for a number other than 0 not to look like it.
std::string signed_text(double value, int digits) {
  while (digits < kMostDigits && std::abs(value) * std::pow(10, digits) < 0.51) {
    ++digits;
  }
  return value == 0 ? "0" : fmt::format("{:+.{}f}", value, digits);
}

/// First minus second, or the reverse if `sign` is -1.
std::string difference_text(const Summary& summary, const MethodPair& pair, double sign,
                            bool with_interval) {
  const int digits = summary.measures.front().digits();
  const Estimate& difference = pair.difference;
  std::string text = difference.units == 0 ? "-" : signed_text(sign * difference.mean, digits);
  if (with_interval && difference.interval && pair.finding != Finding::too_few_units) {
    const double low = sign * difference.interval->low;
    const double high = sign * difference.interval->high;
    text += fmt::format(" [{}, {}]", signed_text(std::min(low, high), digits),
                        signed_text(std::max(low, high), digits));
  }
  return text;
}

/// Rounded down, so that a p just below 0.05 does not read as 0.05.
std::string p_text(const MethodPair& pair) {
  return pair.finding == Finding::too_few_units ? "-"
         : pair.corrected_p < 0.0001
             ? "< 0.0001"
             : fmt::format("{:.4f}", std::floor(pair.corrected_p * 1e4 + 1e-9) / 1e4);
}

std::string verdict_text(const study::Plan& plan, const MethodPair& pair) {
  switch (pair.finding) {
    case Finding::first_is_better:
      return marked_name(plan, pair.first) + " is better";
    case Finding::same_results:
      return "the same results";
    case Finding::too_few_units:
      return "no verdict: too little evidence";
    default:
      return "cannot be told apart";
  }
}

std::string chance_text(const MethodPair& pair, bool reversed) {
  const std::optional<double> chance = pair.probability_of_improvement;
  return chance ? fmt::format("{:.2f}", std::abs(reversed ? 1 - *chance : *chance)) : "-";
}

/// `cell(pair, reversed, style)` gives the text for two methods that may be compared.
template <class Cell>
Table matrix(const Results& results, const Summary& summary, const Cell& cell) {
  std::map<std::pair<std::size_t, std::size_t>, const MethodPair*> pairs;
  std::set<std::size_t> firsts;
  std::set<std::size_t> paired;
  for (const MethodPair& pair : summary.pairs) {
    if (pair.finding != Finding::not_comparable) {
      pairs[{pair.first, pair.second}] = pairs[{pair.second, pair.first}] = &pair;
      firsts.insert(pair.first);
      paired.insert({pair.first, pair.second});
    }
  }
  std::vector<std::size_t> methods = summary.ranked();
  std::erase_if(methods, [&](std::size_t method) { return !paired.contains(method); });
  std::vector<std::size_t> columns = methods;
  if (summary.pairs.size() < summary.ranking.comparisons.size()) {
    std::erase_if(columns, [&](std::size_t method) { return !firsts.contains(method); });
  }
  Table table{{{"Method", false}}};
  for (const std::size_t method : columns) {
    table.columns.push_back({method_label(results.plan, method), true, method});
  }
  for (const std::size_t method : methods) {
    std::vector<std::string>& row = table.add_row(method, method_label(results.plan, method));
    for (const std::size_t other : columns) {
      const auto found = pairs.find({method, other});
      Table::CellStyle& style = table.cell_styles[{table.rows.size() - 1, row.size()}];
      row.push_back(
          found == pairs.end() ? "" : cell(*found->second, found->second->first != method, style));
    }
  }
  return table;
}

}  // namespace

Table pair_table(const Results& results, const Summary& summary,
                 std::span<const MethodPair> pairs) {
  using statistics::Unit;
  const Unit unit = summary.design.unit;
  Table table{{{"Method", false},
               {"Minus", false},
               {"In", false},
               {"Difference [95%]"},
               {unit == Unit::map        ? "Maps"
                : unit == Unit::scenario ? "Starts"
                                         : "Distinct runs"},
               {"P(improvement)"},
               {"p (Holm)"},
               {"Verdict for " + holds_for(summary), false}}};
  for (const MethodPair& pair : pairs) {
    if (pair.finding != Finding::not_comparable) {
      std::vector<std::string>& row =
          table.add_row(pair.first, method_label(results.plan, pair.first));
      table.row_methods.back().push_back(pair.second);
      row.insert(row.end(),
                 {method_label(results.plan, pair.second), summary.measures.front().column,
                  difference_text(summary, pair, 1, true), std::to_string(pair.difference.units),
                  chance_text(pair, false), p_text(pair), verdict_text(results.plan, pair)});
    }
  }
  return table;
}

Table difference_matrix(const Results& results, const Summary& summary) {
  const bool with_intervals = summary.ranked().size() <= kMostMethodsWithIntervals;
  Table table =
      matrix(results, summary, [&](const MethodPair& pair, bool reversed, Table::CellStyle& style) {
        const double sign = reversed ? -1 : 1;
        style.hover = fmt::format("{}, p (Holm) {}: {}", difference_text(summary, pair, sign, true),
                                  p_text(pair), verdict_text(results.plan, pair));
        if (pair.finding == Finding::first_is_better) {
          style.css_class = reversed ? "worse" : "better";
        }
        return difference_text(summary, pair, sign, with_intervals);
      });
  table.caption = fmt::format(
      "{}: row minus column. Bold on blue: the row's method is better. Italic on red: it is worse. "
      "Plain: no verdict. Verdicts hold for {}. Point at a cell for its interval and p.",
      summary.measures.front().label, holds_for(summary));
  return table;
}

Table improvement_matrix(const Results& results, const Summary& summary) {
  Table table =
      matrix(results, summary, [](const MethodPair& pair, bool reversed, Table::CellStyle&) {
        return chance_text(pair, reversed);
      });
  table.caption =
      "Probability of improvement: how often a run of the row's method beats one of the column's "
      "in the same scenario. A tie counts half. It is no verdict, and ignores by how much.";
  return table;
}

}  // namespace ippkit::report
