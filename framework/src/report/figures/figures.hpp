#pragma once

#include <optional>
#include <string>
#include <vector>

#include "report/figures/charts.hpp"
#include "report/figures/map_picture.hpp"
#include "report/inputs.hpp"

namespace ippkit::report {

struct ExtraSection;

struct Figure {
  std::string name;  ///< A safe file name, without ".svg".
  std::string caption;
  std::string svg;
  bool is_wide = false;  ///< It takes the whole width of the page.
};

struct ScenarioFigures {
  std::size_t scenario = 0;
  std::string reason;  ///< Why it was chosen; empty if all scenarios are shown.
  std::vector<Figure> figures{};
};

struct Figures {
  Figure ranking;
  std::vector<Figure> curves;
  std::vector<Figure> boxes;
  std::vector<ScenarioFigures> by_scenario;
};

Figures draw_figures(const study::Results& results, const Summary& summary,
                     const std::vector<ExtraSection>& extras);

/// The reference is black.
MethodStyle style_of(const study::Plan& plan, std::size_t method);

/// Users' text as part of a file name: ASCII letters, digits, '-' and '_' only. Different texts
/// give different parts.
std::string file_name_part(const std::string& text);

/// The median coverage of one method's `runs` against distance: in metres, or if `relative` as a
/// multiple of the reference's.
Curve coverage_curve(const study::Results& results, std::size_t method,
                     std::vector<const study::Run*> runs, bool relative);
std::string spread_caption(const LineChart& chart);

/// What the figures of one scenario are drawn from.
struct Scene {
  const study::Results& results;
  std::size_t scenario = 0;
  std::optional<OccupancyGrid> map;  ///< Nothing if it cannot be had.
  std::vector<std::size_t> series;   ///< Those with runs on this map, in the ranking's order.

  [[nodiscard]] const std::string& name() const { return results.plan.scenarios[scenario].name; }
  [[nodiscard]] study::RunTrack track(const study::Run& run) const;
  /// Adds a figure called "<kind>.<scenario>[.<subject>]", if there is a map to draw on.
  void add_map_figure(std::vector<Figure>& figures, const std::string& kind,
                      const std::string& subject, const std::string& caption,
                      MapPicture picture) const;
};

std::vector<Figure> scenario_figures(const study::Results& results, const Summary& summary,
                                     std::size_t scenario, const std::vector<ExtraSection>& extras);

}  // namespace ippkit::report
