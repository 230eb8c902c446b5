// Chooses the page's sections and fills in their data. The markup is in templates/.

#include "report/page/page.hpp"

#include <algorithm>
#include <utility>

#include "io/text.hpp"
#include "plugin/installation.hpp"
#include "report/page/page_files.hpp"
#include "report/page/table_html.hpp"
#include "report/page/template.hpp"
#include "report/tables/tables.hpp"
#include "report/text/sentences.hpp"

namespace ippkit::report {
namespace {

using study::Results;

// These show as much as they can while the page stays under 20 MB, which mail and browsers take.
constexpr std::size_t kFigureBytes = 9'000'000;
constexpr std::size_t kReplayBytes = 7'000'000;
constexpr std::size_t kMostItems = 200;
constexpr std::size_t kMostFailures = 50;
constexpr std::size_t kLongestItem = 2000;
/// With more columns, a table's headings stand upright: harder to read, but it fits the window.
constexpr std::size_t kMostLevelHeadings = 10;
/// With more scenarios, their table begins folded, so that the figures below it stay in view.
constexpr std::size_t kMostUnfolded = 12;

mustache::list text_list(const std::vector<std::string>& lines) {
  return {lines.begin(), lines.end()};
}

std::string list_html(const std::vector<std::string>& lines, const std::string& css_class) {
  if (lines.empty()) {
    return "";
  }
  mustache::list items;
  for (std::size_t i = 0; i < std::min(lines.size(), kMostItems); ++i) {
    items.emplace_back(lines[i].substr(0, kLongestItem));
  }
  const std::size_t left_out = lines.size() - items.size();
  return Template("list.html")
      .fill(mustache::object{{"class", css_class},
                             {"items", items},
                             {"left_out", if_any(left_out > 0 ? std::to_string(left_out) : "")}});
}

/// For a table with a column for each method.
std::string by_method_html(const Table& table) {
  return table_html(table, table.columns.size() > kMostLevelHeadings ? "dense" : "");
}

/// JSON can spell '<' in another way, so that no text in it can end a script element.
std::string script_data(std::string_view json) {
  std::string safe;
  for (const char letter : json) {
    safe += letter == '<' ? std::string_view("\\u003c") : std::string_view(&letter, 1);
  }
  return safe;
}

class Page {
 public:
  Page(const Results& results, const Summary& summary) : results_(&results), summary_(&summary) {}

  std::string html(const Figures& figures, const std::vector<ExtraSection>& extras) {
    for (const ExtraSection& extra : extras) {
      add_extra(extra);
    }
    add_ranking();
    add_breakdowns();
    begin("curves", "Curves");
    sections_ += figures_html(figures.curves);
    add_pairs();
    begin("distributions", "Distributions");
    std::vector<Figure> distributions{figures.ranking};
    distributions.insert(distributions.end(), figures.boxes.begin(), figures.boxes.end());
    sections_ += figures_html(distributions);
    add_scenarios(figures.by_scenario);
    add_replays();
    add_problems();
    add_methods();
    mustache::data fields = frame_fields();
    fields["sections"] = std::exchange(sections_, {});
    return Template("page.html").fill(fields);
  }

 private:
  [[nodiscard]] const study::Plan& plan() const { return results_->plan; }

  /// All of page.html but its sections.
  [[nodiscard]] mustache::object frame_fields() const {
    mustache::list switches;
    for (const MethodSummary& method : summary_->methods) {
      switches.emplace_back(mustache::object{{"method", std::to_string(method.method)},
                                             {"stroke", style_of(plan(), method.method).stroke(3)},
                                             {"label", method_label(plan(), method.method)}});
    }
    const auto studied = std::ranges::count(plan().methods, true, &study::PlannedMethod::studied);
    return {{"title", plan().report.title},
            {"description", if_any(plan().report.description)},
            {"setting", text_list(setting(plan()))},
            {"scenario_count", counted(plan().scenarios.size(), "scenario")},
            {"method_count", counted(studied, "method")},
            {"seed_count", counted(plan().seeds.size(), "seed")},
            {"run_count", counted(results_->runs.size(), "run")},
            {"version", version()},
            {"links", links_},
            {"switches", switches},
            {"style", page_file("style.css")},
            {"script", page_file("controls.js")}};
  }

  void add(const std::string& file, const mustache::object& fields) {
    sections_ += Template(file).fill(fields);
  }

  void begin(const std::string& id, const std::string& title) {
    const mustache::object heading{{"id", id}, {"title", title}};
    links_.emplace_back(heading);
    add("heading.html", heading);
  }

  std::string figures_html(const std::vector<Figure>& figures) {
    mustache::list shown;
    for (const Figure& figure : figures) {
      const bool fits = figure_bytes_ + figure.svg.size() <= kFigureBytes;
      figure_bytes_ += fits ? figure.svg.size() : 0;
      shown.emplace_back(mustache::object{{"name", figure.name},
                                          {"caption", figure.caption},
                                          {"is_wide", figure.is_wide},
                                          {"fits", fits},
                                          {"svg", fits ? figure.svg : ""}});
    }
    return Template("figures.html").fill(mustache::object{{"figures", shown}});
  }

  void add_ranking() {
    begin("ranking", "Ranking");
    add("ranking.html", {{"headline", text_list(headline(*results_, *summary_))},
                         {"table", table_html(ranking_table(*results_, *summary_))},
                         {"caveats", list_html(caveats(*results_, *summary_), "caveats")},
                         {"legend", list_html(ranking_legend(*results_, *summary_), "hint")},
                         {"provenance", list_html(provenance(plan()), "hint")}});
  }

  void add_breakdowns() {
    if (!summary_->families.empty()) {
      begin("families", "Families");
      sections_ += table_html(family_table(*results_, *summary_));
    }
    if (!plan().report.published_distances.empty()) {
      begin("published", "Published distances");
      sections_ += table_html(published_table(*results_, *summary_));
    }
  }

  void add_pairs() {
    if (summary_->ranking.tested_pairs == 0) {
      return;
    }
    begin("differences", "Pairs");
    add("pairs.html", {{"differences", by_method_html(difference_matrix(*results_, *summary_))},
                       {"unit", units_text(summary_->design.unit, 1).substr(2)},
                       {"pair_count", counted(summary_->ranking.tested_pairs, "pair")},
                       {"improvements", by_method_html(improvement_matrix(*results_, *summary_))},
                       {"list", table_html(pair_table(*results_, *summary_, summary_->pairs))}});
  }

  void add_extra(const ExtraSection& extra) {
    begin(extra.id, extra.title);
    for (const ExtraSection::SectionTable& part : extra.tables) {
      sections_ += table_html(part.table, part.html_class);
    }
    add("note.html", {{"text", extra.note}});
    sections_ += figures_html(extra.figures);
  }

  void add_scenarios(const std::vector<ScenarioFigures>& pictured) {
    begin("scenarios", "Scenarios");
    if (const std::size_t count = plan().scenarios.size(); count > 1) {
      add("all_scenarios.html", {{"count", std::to_string(count)},
                                 {"is_open", count <= kMostUnfolded},
                                 {"table", by_method_html(scenario_table(*results_, *summary_))}});
    }
    for (const ScenarioFigures& of : pictured) {
      add("scenario.html", {{"name", plan().scenarios[of.scenario].name},
                            {"reason", if_any(of.reason)},
                            {"figures", figures_html(of.figures)}});
    }
  }

  void add_replays() {
    std::string replays;
    for (const study::Run& run : results_->runs) {
      if (!results_->series(run).replay || run.id.index != 0) {
        continue;
      }
      const std::string json = study::Store(results_->folder).read_replay(results_->key(run));
      if (!json.empty() && replays.size() + json.size() <= kReplayBytes) {
        replays += Template("replay_data.html")
                       .fill(mustache::object{
                           {"label", plan().label(run.id)},
                           {"colour", style_of(plan(), results_->series(run).method).colour},
                           {"json", script_data(json)}});
      }
    }
    if (!replays.empty()) {
      begin("replay", "Replay");
      mustache::data fields("script", page_file("replay.js"));
      fields["replays"] = std::exchange(replays, {});
      sections_ += Template("replay.html").fill(fields);
    }
  }

  void add_problems() {
    if (!results_->missing.empty()) {
      begin("missing", "Missing runs");
      sections_ += list_html(missing_runs(*results_), "missing");
    }
    if (const Table failures = failure_table(*results_, kMostFailures); !failures.rows.empty()) {
      begin("failures", "Failed runs");
      add("failures.html", {{"table", table_html(failures)}});
    }
  }

  void add_methods() {
    mustache::list methods;
    for (std::size_t i = 0; i < std::min(plan().methods.size(), kMostItems); ++i) {
      const auto series = std::ranges::find(plan().series, i, &study::Series::method);
      const study::MethodSetup& setup = plan().method_setups[series->method_setup];
      const std::string config = setup.config + setup.path_file + "\n" + setup.path_reading;
      methods.emplace_back(mustache::object{{"label", method_label(plan(), i)},
                                            {"config", config.substr(0, kLongestItem)}});
    }
    begin("methods", "Methods");
    add("methods.html", {{"methods", methods}});
  }

  const Results* results_;
  const Summary* summary_;
  std::string sections_;
  mustache::list links_;
  std::size_t figure_bytes_ = 0;
};

}  // namespace

std::string page_html(const Results& results, const Summary& summary, const Figures& figures,
                      const std::vector<ExtraSection>& extras) {
  return Page(results, summary).html(figures, extras);
}

}  // namespace ippkit::report
