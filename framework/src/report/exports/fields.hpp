#pragma once

// A run's numbers as the fields of runs.csv and ompl.log. A field is empty if there is no number.

#include <fmt/core.h>

#include <optional>
#include <string>

#include "io/text.hpp"
#include "report/inputs.hpp"

namespace ippkit::report {

inline std::string number_field(std::optional<double> value) {
  return value ? number_text(*value) : "";
}

/// A lost run's record holds zeros, which are no results.
template <class Number>
std::string field_unless_lost(const study::Run& run, Number value) {
  return run.lost() ? "" : fmt::format("{}", value);
}

inline std::string field_unless_lost(const study::Run& run, std::optional<double> value) {
  return run.lost() ? "" : number_field(value);
}

inline std::string measure_field(const Summary& summary, Measure::Kind kind,
                                 const study::Run& run) {
  const std::optional<std::size_t> measure = summary.find(kind);
  return measure ? number_field(summary.measures[*measure].of(run)) : "";
}

inline std::string planning_time_field(const study::Results& results, const study::Run& run) {
  const std::optional<double> seconds = planning_time_of(results, run);
  return seconds ? fmt::format("{:.6f}", *seconds) : "";
}

}  // namespace ippkit::report
