#include "study/store/stored_routes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "io/files.hpp"
#include "io/text.hpp"
#include "study/spec/versions.hpp"
#include "study/store/stored_table.hpp"

namespace ippkit::study {
namespace {

const std::vector<std::string>& route_columns() {
  static const std::vector<std::string> names{
      "scenario",      "world_version", "reference", "reference_version", "distance_to_target_m",
      "lower_bound_m", "route"};
  return names;
}

struct StoredRoute {
  Path path;
  std::optional<double> lower_bound;
  std::string content;
};

/// By the versions of the world and of the reference.
using Routes = std::map<std::pair<std::string, std::string>, StoredRoute>;

Routes read_routes(const std::filesystem::path& file) {
  Routes routes;
  for (StoredTable table(file, route_columns()); table.next();) {
    const std::vector<double> numbers = table.numbers("route");
    if (numbers.empty() || numbers.size() % 2 != 0) {
      table.refuse("route", "expected x and y of at least one point");
    }
    StoredRoute& route = routes[{table.text("world_version"), table.text("reference_version")}];
    route = {{},
             table.number_if_any("lower_bound_m"),
             fingerprint(table.text("route") + "," + table.text("lower_bound_m"))};
    for (std::size_t i = 0; i < numbers.size(); i += 2) {
      route.path.push_back({numbers[i], numbers[i + 1]});
    }
  }
  return routes;
}

[[noreturn]] void refuse_missing(const Plan& plan, const Series& series, const Routes& routes,
                                 const ConfigNode& file) {
  const std::string world = short_version(plan.world(series));
  const bool has_world =
      std::ranges::any_of(routes, [&](const auto& entry) { return entry.first.first == world; });
  file.refuse(fmt::format(
      "{} has no route for {}: {}; {}", printable(file.as_path().string()),
      in_quotes(plan.scenarios[series.scenario].name),
      has_world
          ? "its routes are those of another reference, or of other parameters"
          : "its routes are for another version of the maps, starts, radius, range or coverage",
      kRerunAdvice));
}

/// The stored run that has the reference's distance.
std::string best_key(const Results& results, int series, const ReferenceResult& reference) {
  for (const Run& run : results.runs_of(series)) {
    if (reference.improved_key.empty() && run.reached() == reference.distance) {
      return results.key(run);
    }
  }
  return reference.improved_key;
}

}  // namespace

void use_stored_routes(Plan& plan, const ConfigNode& file) {
  const Routes routes = read_routes(stored_file(file));
  for (Series& series : plan.series) {
    if (plan.methods[series.method].studied ||
        !plan.scenario_setups[series.scenario_setup].failure.empty()) {
      continue;
    }
    MethodSetup setup = plan.method_setups[series.method_setup];
    const auto found =
        routes.find({short_version(plan.world(series)), short_version(setup.version)});
    if (found != routes.end()) {
      setup.route = found->second.path;
      setup.lower_bound = found->second.lower_bound;
      setup.content += found->second.content;
      series.method_setup = plan.method_setups.size();
      plan.method_setups.push_back(std::move(setup));
    } else if (series.scenario_setup == plan.scenarios[series.scenario].setup) {
      refuse_missing(plan, series, routes, file);
    }
  }
}

void save_routes(const Results& results, const std::filesystem::path& file) {
  const Plan& plan = results.plan;
  if (results.references.empty()) {
    refuse({"--save-routes"}, "the study has no reference that runs");
  }
  std::string csv = header_line(route_columns());
  for (const auto& [index, reference] : results.references) {
    const Series& series = plan.series[index];
    const std::string& scenario = plan.scenarios[series.scenario].name;
    const Path route =
        reference.distance
            ? Store(results.folder).read_track(best_key(results, index, reference)).path
            : Path{};
    if (route.empty()) {
      refuse({"--save-routes"}, "the reference has no route for " + in_quotes(scenario));
    }
    csv += fmt::format("{},{},{},{},{},{:.3f},{},", kStoredTableFormat, escape_csv(scenario),
                       short_version(plan.world(series)), escape_csv(plan.reference),
                       short_version(plan.method_setups[series.method_setup].version),
                       *reference.distance,
                       reference.lower_bound ? number_text(*reference.lower_bound) : "");
    for (const Point& point : route) {
      csv += fmt::format("{} {}{}", point.x, point.y, &point == &route.back() ? '\n' : ' ');
    }
  }
  write_file(file, csv);
}

}  // namespace ippkit::study
