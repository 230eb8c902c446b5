#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>

#include "io/text.hpp"
#include "report/text/sentences.hpp"

namespace ippkit::report {
namespace {

using Names = std::vector<std::string>;
/// Names under headings, both in the order in which they first came.
using Lists = std::vector<std::pair<std::string, Names>>;

constexpr std::size_t kMostSettings = 6;
constexpr std::size_t kMostNamedSettings = 3;

void add(Lists& lists, const std::string& heading, const std::string& name) {
  auto list = std::ranges::find(lists, heading, &Lists::value_type::first);
  if (list == lists.end()) {
    list = lists.insert(list, {heading, {}});
  }
  list->second.push_back(name);
}

std::string conditions_text(const study::Conditions& of, bool has_recordings) {
  const double degrees = std::round(of.field_of_view * 180 / std::numbers::pi);
  std::string text = fmt::format("Sensor: {}, {}", of.sensor,
                                 degrees < 360 ? fmt::format("{} degrees", degrees) : "all round");
  text += of.rays > 0 ? ", " + counted(of.rays, "ray") : "";
  text += of.noise > 0 ? fmt::format(", noise {:g} m", of.noise) : "";
  text += fmt::format(". Range: {}{:g} m. Robot radius: {:g} m. Target: {:g}% {}.",
                      of.min_range > 0 ? fmt::format("{:g} to ", of.min_range) : "", of.range,
                      of.radius, 100 * of.coverage, of.coverage_of == "map" ? "mapped" : "seen");
  if (of.distance_budget > 0) {
    text += fmt::format(" Distance budget: {:g} m.", of.distance_budget);
  }
  if (has_recordings || of.collision_tolerance > 0) {
    text += fmt::format(" Collision tolerance: {:g} m.", of.collision_tolerance);
  }
  return text;
}

/// The scenarios called `names`, by their families if they make up whole ones.
std::string scenarios_text(const study::Plan& plan, const Names& names) {
  const std::set<std::string> inside(names.begin(), names.end());
  std::set<std::string> families;
  for (const study::PlannedScenario& scenario : plan.scenarios) {
    if (inside.contains(scenario.name)) {
      families.insert(scenario.family);
    }
  }
  const bool whole = std::ranges::all_of(plan.scenarios, [&](const auto& scenario) {
    return inside.contains(scenario.name) == families.contains(scenario.family);
  });
  return listed(whole ? Names(families.begin(), families.end()) : names, kMostNamedSettings);
}

}  // namespace

std::vector<std::string> setting(const study::Plan& plan) {
  const bool has_recordings = std::ranges::any_of(
      plan.series, [](const study::Series& series) { return series.recorded_paths > 0; });
  Lists settings;
  for (const study::PlannedScenario& scenario : plan.scenarios) {
    if (const study::ScenarioSetup& setup = plan.scenario_setups[scenario.setup];
        setup.failure.empty()) {
      add(settings, conditions_text(setup.conditions, has_recordings), scenario.name);
    }
  }
  Names lines;
  for (const auto& [text, names] : settings) {
    if (lines.size() == kMostSettings) {
      lines.push_back(
          fmt::format("And {}.", counted(settings.size() - kMostSettings, "more setting")));
      break;
    }
    lines.push_back(
        settings.size() == 1 ? text : fmt::format("On {}. {}", scenarios_text(plan, names), text));
  }
  Names suites;
  for (const study::PlannedSuite& suite : plan.suites) {
    suites.push_back(fmt::format("{} (version {})", suite.name, suite.version));
  }
  if (!suites.empty()) {
    lines.push_back(fmt::format("Suite{}: {}.", suites.size() > 1 ? "s" : "", listed(suites)));
  }
  return lines;
}

std::vector<std::string> provenance(const study::Plan& plan) {
  Lists lists;
  for (const study::PlannedMethod& method : plan.methods) {
    if (method.stored) {
      add(lists, "Shipped scores, not run here", method.name);
    }
  }
  const bool any_stated = std::ranges::any_of(
      plan.methods, [](const auto& method) { return method.studied && !method.tuned_on.empty(); });
  for (const study::PlannedMethod& method : plan.methods) {
    if (method.studied && any_stated) {
      add(lists, method.tuned_on.empty() ? "Tuning not stated" : "Tuned on " + method.tuned_on,
          method.name);
    }
  }
  Names lines;
  for (const auto& [heading, names] : lists) {
    lines.push_back(fmt::format("{}: {}.", heading, listed(names)));
  }
  return lines;
}

}  // namespace ippkit::report
