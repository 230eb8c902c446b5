#include "sim/measures.hpp"

#include <fmt/core.h>

#include <cmath>
#include <stdexcept>

#include "sim/run_result.hpp"

namespace ippkit {

std::optional<double> Measurements::operator[](std::string_view name) const {
  for (const auto& [own, value] : values_) {
    if (own == name) {
      return value;
    }
  }
  return std::nullopt;
}

void Measurements::set(const RunMeasure& measure, std::optional<double> value) {
  std::erase_if(values_, [&](const auto& entry) { return entry.first == measure.name; });
  if (value && std::isfinite(*value)) {
    values_.emplace_back(measure.name, *value);
  }
}

void take_measures(const Scenario& scenario, RunResult& result) {
  for (const RunMeasure& measure : run_measures()) {
    const std::optional<double> value = measure.of(scenario, result);
    if (value && *value < 0) {
      throw std::logic_error(
          fmt::format("the measure {} gave {}, but must be 0 or more", measure.name, *value));
    }
    result.measures.set(measure, value);
  }
}

}  // namespace ippkit
