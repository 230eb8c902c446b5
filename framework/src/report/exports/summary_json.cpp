#include "report/exports/exports.hpp"

#include <fmt/core.h>

#include <array>

#include "io/text.hpp"
#include "plugin/installation.hpp"
#include "report/text/sentences.hpp"

namespace ippkit::report {
namespace {

using study::Results;

constexpr int kSummaryFormat = 1;

std::string json_string(const std::string& text) {
  return json_text(ConfigNode::string(printable(text)));
}

std::string json_number(std::optional<double> value) {
  return value ? number_text(*value) : "null";
}

/// `json_of(item)` for each item, a line each.
template <class Items, class Json>
std::string json_list(const Items& items, const Json& json_of) {
  std::string json = "[";
  for (const auto& item : items) {
    json += (json.size() == 1 ? "\n  " : ",\n  ") + json_of(item);
  }
  return json + "]";
}

std::string estimate_json(const Estimate& estimate) {
  return fmt::format(R"({{"mean": {}, "low": {}, "high": {}, "units": {}}})",
                     estimate.units > 0 ? number_text(estimate.mean) : "null",
                     estimate.interval ? number_text(estimate.interval->low) : "null",
                     estimate.interval ? number_text(estimate.interval->high) : "null",
                     estimate.units);
}

std::string method_json(const Results& results, const Summary& summary,
                        const MethodSummary& method) {
  const study::PlannedMethod& planned = results.plan.methods[method.method];
  std::string json = fmt::format(
      R"({{"method": {}, "studied": {}, "runs": {}, "successes": {}, "planning_time_s": {}, )"
      R"("lost": {}, "knows_map": {}, "given_truth": {}, "stored": {}, "tuned_on": {})",
      json_string(planned.name), planned.studied, method.runs, method.successes,
      json_number(method.planning_time), method.lost, planned.knows_map || planned.given_truth,
      planned.given_truth, planned.stored,
      planned.tuned_on.empty() ? "null" : json_string(planned.tuned_on));
  for (std::size_t i = 0; i < summary.measures.size(); ++i) {
    json += fmt::format(", {}: {}", json_string(summary.measures[i].column),
                        estimate_json(method.estimates[i]));
  }
  return json + "}";
}

const char* unit_name(statistics::Unit unit) {
  return std::array{"map", "scenario", "seed"}.at(static_cast<std::size_t>(unit));
}

std::string comparison_json(const Results& results, const std::string& measure,
                            const MethodPair& pair) {
  constexpr std::array kFindings{"first_is_better", "not_told_apart", "same_results",
                                 "too_few_units", "not_comparable"};
  const auto name = [&](std::size_t i) { return json_string(results.plan.methods[i].name); };
  return fmt::format(
      R"({{"measure": {}, "first": {}, "second": {}, "difference": {}, "p": {}, "p_holm": {}, )"
      R"("better": {}, "finding": "{}", "probability_of_improvement": {}}})",
      json_string(measure), name(pair.first), name(pair.second), estimate_json(pair.difference),
      pair.p, pair.corrected_p,
      pair.finding == Finding::first_is_better ? name(pair.first) : "null",
      kFindings.at(static_cast<std::size_t>(pair.finding)),
      json_number(pair.probability_of_improvement));
}

}  // namespace

std::string summary_json(const Results& results, const Summary& summary) {
  const auto methods = [&](const std::vector<MethodSummary>& list) {
    return json_list(list,
                     [&](const MethodSummary& of) { return method_json(results, summary, of); });
  };
  std::vector<std::string> comparisons;
  comparisons.reserve(summary.pairs.size() + summary.best_known_pairs.size());
  for (const MethodPair& pair : summary.pairs) {
    comparisons.push_back(comparison_json(results, summary.measures.front().column, pair));
  }
  for (const MethodPair& pair : summary.best_known_pairs) {
    comparisons.push_back(comparison_json(results, "efficiency_best_known", pair));
  }
  const auto family_json = [&](const FamilySummary& family) {
    return fmt::format(R"({{"family": {}, "unit": "{}", "methods": {}}})", json_string(family.name),
                       unit_name(family.design.unit), methods(family.methods));
  };
  const auto suite_json = [](const study::PlannedSuite& suite) {
    return fmt::format(R"({{"suite": {}, "version": {}}})", json_string(suite.name),
                       json_string(suite.version));
  };
  return fmt::format(
      "{{\"format\": {}, \"ippkit_version\": \"{}\", \"unit\": \"{}\", \"missing_runs\": {},\n"
      "\"rank_by\": {}, \"holds_for\": \"{}\",\n\"headline\": {},\n\"setting\": {},\n\"notes\": "
      "{},\n"
      "\"suites\": {},\n\"methods\": {},\n\"comparisons\": {},\n\"families\": {}}}\n",
      kSummaryFormat, version(), unit_name(summary.design.unit), results.missing.size(),
      json_string(summary.measures.front().column), holds_for(summary),
      json_list(headline(results, summary), json_string),
      json_list(setting(results.plan), json_string),
      json_list(caveats(results, summary), json_string), json_list(results.plan.suites, suite_json),
      methods(summary.methods), json_list(comparisons, std::identity{}),
      json_list(summary.families, family_json));
}

}  // namespace ippkit::report
