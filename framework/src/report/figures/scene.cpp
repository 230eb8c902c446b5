#include <fmt/core.h>

#include <algorithm>

#include "report/extra_section.hpp"
#include "report/figures/figures.hpp"
#include "report/text/sentences.hpp"
#include "world/map.hpp"

namespace ippkit::report {
namespace {

using study::Results;
using study::Run;
using RunPointers = std::vector<const Run*>;

Scene scene_of(const Results& results, const Summary& summary, std::size_t scenario) {
  const study::Plan& plan = results.plan;
  const study::ScenarioSetup& setup = plan.scenario_setups[plan.scenarios[scenario].setup];
  Scene scene{results, scenario, std::nullopt, {}};
  if (std::optional<Map> map = study::Store(results.folder).read_map(setup)) {
    scene.map = std::move(map->grid);
  }
  const std::vector<std::size_t> all = results.series_of(scenario);
  for (const std::size_t method : summary.ranked()) {
    scene.series.push_back(all.at(method));
  }
  const int reference = plan.series[scene.series.front()].reference;
  if (reference >= 0 && !plan.methods[plan.series[reference].method].studied) {
    scene.series.push_back(reference);
  }
  std::erase_if(scene.series, [&](std::size_t series) {
    return results.runs_of(series).empty() ||
           plan.scenario_setups[plan.series[series].scenario_setup].map != setup.map;
  });
  return scene;
}

RunPointers pointers_to(std::span<const Run> runs) {
  RunPointers pointers;
  std::ranges::transform(runs, std::back_inserter(pointers), [](const Run& run) { return &run; });
  return pointers;
}

/// Of the runs that did not fail, if there are any.
const Run& median_run(std::span<const Run> runs) {
  RunPointers sorted = pointers_to(runs);
  std::erase_if(sorted, [](const Run* run) { return run->failed(); });
  std::ranges::stable_sort(sorted, {}, [](const Run* run) { return run->score.distance; });
  return sorted.empty() ? runs.front() : *sorted[(sorted.size() - 1) / 2];
}

std::string outcome_text(const RunRecord& run) {
  if (run.lost()) {
    return std::string(status_name(run.status));
  }
  return fmt::format("{:.1f} m{}", run.score.distance,
                     run.reached() ? "" : fmt::format(", {:.0f}% seen", 100 * run.score.coverage));
}

void add_paths(const Scene& scene, std::vector<Figure>& figures) {
  const study::Plan& plan = scene.results.plan;
  MapPicture picture{.title = "paths"};
  std::vector<std::string> without_path;
  for (const std::size_t series : scene.series) {
    const std::size_t method = plan.series[series].method;
    const Run& run = median_run(scene.results.runs_of(series));
    Path path = scene.track(run).path;
    if (path.empty() && plan.methods[method].stored) {
      without_path.push_back(marked_name(plan, method));
      continue;
    }
    picture.paths.push_back({method_label(plan, method) + ", " + outcome_text(run), std::move(path),
                             style_of(plan, method)});
  }
  picture.in_panels = picture.paths.size() > MapPicture::kMostPathsOnOneMap;
  std::string caption = "Each method's run of median length.";
  if (!without_path.empty()) {
    caption += fmt::format(" The shipped scores of {} hold no paths.", listed(without_path));
  }
  scene.add_map_figure(figures, "paths", "", caption, std::move(picture));
}

void add_layer_figures(const Scene& scene, std::size_t series, std::vector<Figure>& figures) {
  const study::Plan& plan = scene.results.plan;
  const Run& run = scene.results.runs_of(series).front();
  const std::size_t method = plan.series[series].method;
  const std::string name = marked_name(plan, method);
  for (const TraceLayer& layer : scene.track(run).layers) {
    if (std::ranges::count(plan.report.layers, layer.name) > 0) {
      scene.add_map_figure(figures, "layer-" + file_name_part(layer.name), name,
                           fmt::format("What {} reported as \"{}\" with seed {}.", name, layer.name,
                                       plan.seed(run.id)),
                           {.title = name + ", " + layer.name,
                            .layers = {layer},
                            .layer_colour = style_of(plan, method).colour});
    }
  }
}

}  // namespace

study::RunTrack Scene::track(const Run& run) const {
  return study::Store(results.folder).read_track(results.key(run));
}

void Scene::add_map_figure(std::vector<Figure>& figures, const std::string& kind,
                           const std::string& subject, const std::string& caption,
                           MapPicture picture) const {
  if (!map) {
    return;
  }
  picture.title = name() + ": " + picture.title;
  for (const MapPicture::Line& line : picture.paths) {
    if (!line.path.empty() && std::ranges::count(picture.starts, line.path.front()) == 0) {
      picture.starts.push_back(line.path.front());
    }
  }
  figures.push_back(
      {kind + "." + file_name_part(name()) + (subject.empty() ? "" : "." + file_name_part(subject)),
       caption, map_svg(*map, picture), picture.in_panels});
}

std::vector<Figure> scenario_figures(const Results& results, const Summary& summary,
                                     std::size_t scenario,
                                     const std::vector<ExtraSection>& extras) {
  const Scene scene = scene_of(results, summary, scenario);
  std::vector<Figure> figures;
  add_paths(scene, figures);
  LineChart coverage{scene.name() + ": coverage against distance", "Distance (m)", "Coverage (%)"};
  for (const std::size_t series : scene.series) {
    coverage.curves.push_back(coverage_curve(results, results.plan.series[series].method,
                                             pointers_to(results.runs_of(series)), false));
  }
  figures.push_back(
      {"coverage." + file_name_part(scene.name()), spread_caption(coverage), coverage.svg()});
  for (const ExtraSection& extra : extras) {
    extra.add_scenario_figures(scene, figures);
  }
  if (!results.plan.report.layers.empty()) {
    for (const std::size_t series : scene.series) {
      add_layer_figures(scene, series, figures);
    }
  }
  return figures;
}

}  // namespace ippkit::report
