#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/text.hpp"
#include "report/cell_counts/parts.hpp"
#include "report/figures/charts.hpp"
#include "report/text/sentences.hpp"
#include "statistics/descriptive.hpp"

namespace ippkit::report {
namespace {

using study::Results;
using study::Run;

// More paths would hide each other, and more runs or samples add reading time and no detail.
constexpr std::size_t kSpreadPaths = 10;
constexpr std::size_t kMostRunsInCellCurve = 100;
constexpr std::size_t kMostSamples = 300;

const Run& best_run(std::span<const Run> runs) {
  return *std::ranges::max_element(runs, {}, [](const Run& run) { return cell_rate().of(run); });
}

void add_explorer_maps(const Scene& scene, std::size_t series, std::vector<Figure>& figures) {
  const std::span<const Run> runs = scene.results.runs_of(series);
  const std::size_t index = scene.results.series(runs[0]).method;
  const std::string method = marked_name(scene.results.plan, index);
  const MethodStyle style = style_of(scene.results.plan, index);
  const study::RunTrack best = scene.track(best_run(runs));
  CellSet unconfident(scene.map->lattice(), scene.map->box());
  for (const CellRun run : best.unidentified) {
    unconfident.insert(run);
  }
  scene.add_map_figure(
      figures, "unconfident", method, "The free cells that the best run did not identify.",
      {.title = "unconfident cells of " + method,
       .paths = {{method, best.path, style}},
       .shades = {{counted(unconfident.count(), "unconfident cell"), unconfident}}});
  MapPicture spread;
  for (const Run& run : runs.first(std::min(runs.size(), kSpreadPaths))) {
    spread.paths.push_back({method, scene.track(run).path, style});
  }
  spread.title = fmt::format("{} of {}", counted(spread.paths.size(), "path"), method);
  scene.add_map_figure(figures, "spread", method, "How the path varies with the seed.", spread);
}

/// `value_of(before, after)` for each step. A run counts for as long as it lasts.
template <class Value>
std::vector<Curve::Sample> by_step(const std::vector<std::vector<Progress>>& runs,
                                   const Value& value_of) {
  const std::size_t steps = std::ranges::max(runs, {}, &std::vector<Progress>::size).size();
  const std::size_t stride = steps / kMostSamples + 1;
  std::vector<double> x;
  std::vector<std::vector<double>> values(runs.size());
  for (std::size_t step = 0; step < steps; step += stride) {
    x.push_back(static_cast<double>(step + 1));
    for (std::size_t i = 0; i < runs.size(); ++i) {
      values[i].push_back(step < runs[i].size()
                              ? value_of(runs[i][step - std::min(step, stride)], runs[i][step])
                              : NAN);
    }
  }
  // Past the median run's end, the few that are left would pass for all of them.
  std::vector<double> lengths;
  std::ranges::transform(runs, std::back_inserter(lengths), &std::vector<Progress>::size);
  std::erase_if(x, [last = statistics::median(lengths)](double step) { return step > last; });
  return median_with_spread(x, values);
}

double distance_driven(const Progress& /*before*/, const Progress& after) { return after.distance; }

double new_cells_per_metre(const Progress& before, const Progress& after) {
  constexpr double kLeastMove = 1e-3;
  const double moved = after.distance - before.distance;
  return moved < kLeastMove
             ? NAN
             : static_cast<double>(after.cell_counts.equivalent - before.cell_counts.equivalent) /
                   moved;
}

void add_step_charts(const Scene& scene, const std::vector<std::size_t>& studied,
                     std::vector<Figure>& figures) {
  const study::Plan& plan = scene.results.plan;
  LineChart cells{scene.name() + ": equivalent cells at each step", "Step", "Equivalent cells"};
  LineChart identified{scene.name() + ": identified cells at each step", "Step",
                       "Identified cells"};
  LineChart distance{scene.name() + ": distance at each step", "Step", "Distance (m)"};
  LineChart rate{scene.name() + ": new cells per metre", "Step", "New equivalent cells per metre"};
  for (const std::size_t series : studied) {
    const std::span<const Run> all = scene.results.runs_of(series);
    std::vector<std::vector<Progress>> runs;
    for (const Run& run : all.first(std::min(all.size(), kMostRunsInCellCurve))) {
      if (!run.lost()) {
        runs.push_back(scene.track(run).progress);
      }
    }
    if (runs.empty()) {
      continue;
    }
    const std::string label = method_label(plan, plan.series[series].method);
    const MethodStyle style = style_of(plan, plan.series[series].method);
    const auto total = [&](std::size_t CellCounts::*count) {
      return by_step(runs, [&](const Progress&, const Progress& after) {
        return static_cast<double>(after.cell_counts.*count);
      });
    };
    cells.curves.push_back({label, style, total(&CellCounts::equivalent)});
    if (!plan.methods[plan.series[series].method].knows_map) {
      identified.curves.push_back({label, style, total(&CellCounts::identified)});
    }
    distance.curves.push_back({label, style, by_step(runs, distance_driven)});
    rate.curves.push_back({label, style, by_step(runs, new_cells_per_metre)});
  }
  const std::string name = file_name_part(scene.name());
  const auto add = [&](const std::string& kind, const LineChart& chart) {
    figures.push_back({kind + "." + name,
                       fmt::format("Median{}. A step of a planned route is one straight leg.",
                                   chart.shows_bands() ? ", and 10th to 90th percentile" : ""),
                       chart.svg()});
  };
  add("step-cells", cells);
  add("step-identified", identified);
  add("step-distance", distance);
  add("step-new-cells", rate);
}

}  // namespace

Figure cells_per_metre_figure(const Results& results) {
  const study::Plan& plan = results.plan;
  BoxChart chart{.title = std::string(cell_rate().label),
                 .x_label = std::string(cell_rate().label),
                 .mark_label = "Published mean: " + plan.report.published_source};
  for (std::size_t i = 0; i < plan.series.size(); ++i) {
    const study::Series& series = plan.series[i];
    if (plan.methods[series.method].studied) {
      chart.rows.push_back(
          {plan.scenarios[series.scenario].name + ", " + marked_name(plan, series.method),
           style_of(plan, series.method), column_values(results, i, cell_rate()),
           published_cells_per_metre(plan, series)});
    }
  }
  return {"box-cells-per-metre", "Quartiles over the seeds.", chart.svg()};
}

void add_cell_count_figures(const Scene& scene, std::vector<Figure>& figures) {
  const study::Plan& plan = scene.results.plan;
  std::vector<std::size_t> studied = scene.series;
  std::erase_if(studied,
                [&](std::size_t i) { return !plan.methods[plan.series[i].method].studied; });
  MapPicture best{.title = "best paths"};
  for (const std::size_t series : studied) {
    const Run& run = best_run(scene.results.runs_of(series));
    best.paths.push_back(
        {fmt::format("{}, {:.1f} cells/m", method_label(plan, plan.series[series].method),
                     cell_rate().of(run).value_or(0)),
         scene.track(run).path, style_of(plan, plan.series[series].method)});
  }
  best.in_panels = best.paths.size() > MapPicture::kMostPathsOnOneMap;
  scene.add_map_figure(figures, "best-paths", "",
                       "Each method's run with the most equivalent cells per metre.", best);
  for (const std::size_t series : studied) {
    if (scene.map && !plan.methods[plan.series[series].method].knows_map) {
      add_explorer_maps(scene, series, figures);
    }
  }
  add_step_charts(scene, studied, figures);
}

}  // namespace ippkit::report
