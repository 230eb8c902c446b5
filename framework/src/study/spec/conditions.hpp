#pragma once

#include <numbers>
#include <string>

namespace ippkit::study {

/// What a scenario's runs are measured under. Lengths are in metres.
struct Conditions {
  std::string sensor;         ///< Its type.
  std::string sensor_config;  ///< Fully resolved, as JSON.
  double range = 0;
  double min_range = 0;
  double field_of_view = 2 * std::numbers::pi;
  int rays = 0;  ///< 0 for a sensor that has no such parameter.
  double noise = 0;
  double radius = 0;
  double coverage = 0;
  std::string coverage_of = "sight";
  double distance_budget = 0;  ///< 0 is none.
  double collision_tolerance = 0;

  bool operator==(const Conditions&) const = default;
};

/// The conditions that a scenario's config, as JSON, states.
Conditions conditions_in(const std::string& config);

/// The generator of the map in a scenario's config, or else the name of the map's folder.
std::string family_in(const std::string& config);

}  // namespace ippkit::study
