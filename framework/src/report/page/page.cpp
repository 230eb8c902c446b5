#include "report/page/page.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/text.hpp"
#include "plugin/locations.hpp"
#include "report/cell_counts/cell_counts.hpp"
#include "report/tables/tables.hpp"
#include "report/text/text.hpp"

namespace ippkit::report {
namespace {

using study::Results;

constexpr std::size_t kFigureBytes = 9'000'000;
constexpr std::size_t kReplayBytes = 7'000'000;
constexpr std::size_t kMostRows = 200;
constexpr std::size_t kMostCells = 20'000;
constexpr std::size_t kMostLevelHeadings = 10;
constexpr std::size_t kMostFailures = 50;
constexpr std::size_t kLongestLine = 2000;

std::string element(std::string_view tag, std::string_view text, std::string_view css_class = "") {
  return fmt::format("<{0}{1}>{2}</{0}>\n", tag,
                     css_class.empty() ? "" : fmt::format(" class=\"{}\"", css_class),
                     escape_markup(text));
}

std::string list_html(const std::vector<std::string>& lines, std::string_view css_class) {
  std::string items;
  for (std::size_t i = 0; i < std::min(lines.size(), kMostRows); ++i) {
    items += element("li", lines[i].substr(0, kLongestLine));
  }
  if (lines.size() > kMostRows) {
    items += element("li", fmt::format("and {} more", lines.size() - kMostRows));
  }
  return items.empty() ? "" : fmt::format("<ul class=\"{}\">\n{}</ul>\n", css_class, items);
}

std::string table_html(Table table, std::string_view css_class = "") {
  const std::size_t rows = table.rows.size();
  table.rows.resize(std::min(rows, std::max<std::size_t>(kMostCells / table.columns.size(), 1)));
  std::string html = table.caption.empty() ? "" : element("p", table.caption, "hint");
  html += table.html(css_class);
  if (table.rows.size() < rows) {
    html += element("p", fmt::format("The first {} of {} rows.", table.rows.size(), rows), "hint");
  }
  return html;
}

/// For a table with a column for each method.
std::string by_method_html(const Table& table) {
  return table_html(table, table.columns.size() > kMostLevelHeadings ? "dense" : "");
}

std::string folded(const std::string& title, const std::string& html, bool open = false) {
  return fmt::format("<details{}>{}{}</details>\n", open ? " open" : "", element("summary", title),
                     html);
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

  std::string html(const Figures& figures) {
    add_cell_counts(figures.cell_counts);
    add_ranking();
    add_breakdowns();
    begin("curves", "Curves");
    add_figures(figures.curves);
    add_differences();
    begin("distributions", "Distributions");
    std::vector<Figure> rows{figures.ranking};
    rows.insert(rows.end(), figures.boxes.begin(), figures.boxes.end());
    add_figures(rows);
    add_scenarios(figures.by_scenario);
    add_replays();
    add_problems();
    add_methods();
    return fmt::format(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        "<link rel=\"icon\" href=\"data:,\">\n{}<style>\n{}</style>\n</head>\n<body>\n"
        "<header>\n{}<nav>{}</nav>\n</header>\n{}<main>\n{}</main>\n<script>\n{}</script>\n"
        "</body>\n</html>\n",
        element("title", plan().report.title), kPageStyle, heading(), links_, switches(), body_,
        kControlsScript);
  }

 private:
  [[nodiscard]] const study::Plan& plan() const { return results_->plan; }

  [[nodiscard]] std::string heading() const {
    const auto studied = std::ranges::count(plan().methods, true, &study::PlannedMethod::studied);
    std::string conditions;
    for (const std::string& line : setting(plan())) {
      conditions += element("p", line, "setting");
    }
    return element("h1", plan().report.title) +
           (plan().report.description.empty() ? "" : element("p", plan().report.description)) +
           conditions +
           element("p",
                   fmt::format("{} \u00b7 {} \u00b7 {} \u00b7 {} \u00b7 ippkit {}",
                               counted(plan().scenarios.size(), "scenario"),
                               counted(studied, "method"), counted(plan().seeds.size(), "seed"),
                               counted(results_->runs.size(), "run"), version()),
                   "hint");
  }

  [[nodiscard]] std::string switches() const {
    std::string html = "<div id=\"switches\" role=\"group\" aria-label=\"Methods shown\">\n";
    for (const MethodSummary& method : summary_->methods) {
      html += fmt::format(
          "<label><input type=\"checkbox\" value=\"{}\" checked><svg width=\"24\" height=\"4\">"
          "<path d=\"M0 2h24\" {}/></svg>{}</label>\n",
          method.method, style_of(plan(), method.method).stroke(3),
          escape_markup(method_label(plan(), method.method)));
    }
    return html +
           "<button id=\"show-all\" type=\"button\">All</button>"
           "<button id=\"show-none\" type=\"button\">None</button>\n</div>\n";
  }

  void begin(std::string_view id, std::string_view title) {
    links_ += fmt::format("<a href=\"#{}\">{}</a>", id, title);
    body_ += fmt::format("<h2 id=\"{}\">{}</h2>\n", id, title);
  }

  void hint(std::string_view text) { body_ += element("p", text, "hint"); }

  void add_figures(const std::vector<Figure>& figures) {
    body_ += "<div class=\"figures\">\n";
    for (const Figure& figure : figures) {
      const bool fits = figure_bytes_ + figure.svg.size() <= kFigureBytes;
      figure_bytes_ += fits ? figure.svg.size() : 0;
      body_ += fmt::format(
          "<figure{}>{}<figcaption>{} <code>figures/{}.svg</code></figcaption></figure>\n",
          figure.is_wide ? " class=\"wide\"" : "", fits ? figure.svg : "",
          fits ? escape_markup(figure.caption) : "Too large for this page:", figure.name);
    }
    body_ += "</div>\n";
  }

  void add_ranking() {
    begin("ranking", "Ranking");
    for (const std::string& line : headline(*results_, *summary_)) {
      body_ += element("p", line, "verdict");
    }
    body_ += table_html(ranking_table(*results_, *summary_));
    body_ += list_html(caveats(*results_, *summary_), "caveats");
    body_ += list_html(ranking_legend(*results_, *summary_), "hint");
    body_ += list_html(provenance(plan()), "hint");
  }

  void add_breakdowns() {
    if (!summary_->families.empty()) {
      begin("families", "Families");
      body_ += table_html(family_table(*results_, *summary_));
    }
    if (!plan().report.published_distances.empty()) {
      begin("published", "Published distances");
      body_ += table_html(published_table(*results_, *summary_));
    }
  }

  void add_differences() {
    if (summary_->ranking.tested_pairs == 0) {
      return;
    }
    begin("differences", "Pairs");
    body_ += by_method_html(difference_matrix(*results_, *summary_));
    hint(fmt::format(
        "Each {} counts once. A verdict takes a paired t test with Holm's correction for {}, "
        "confirmed by permutation tests, at 5%. The intervals carry the same correction, and leave "
        "out 0 just where there is a verdict.",
        units_text(summary_->design.unit, 1).substr(2),
        counted(summary_->ranking.tested_pairs, "pair")));
    body_ += by_method_html(improvement_matrix(*results_, *summary_));
    body_ += folded("The pairs as a list",
                    table_html(pair_table(*results_, *summary_, summary_->pairs)));
  }

  void add_cell_counts(const std::vector<Figure>& figures) {
    if (!plan().report.cell_counts) {
      return;
    }
    begin("cells", "Cells per metre");
    if (const Table shares = cell_share_table(*results_); !shares.rows.empty()) {
      body_ += table_html(shares);
    }
    body_ += table_html(cell_count_table(*results_), "fixed");
    hint("Cells per metre rewards stopping early, since the first metres see the most.");
    add_figures(figures);
  }

  void add_scenarios(const std::vector<ScenarioFigures>& pictured) {
    constexpr std::size_t kMostUnfolded = 12;
    begin("scenarios", "Scenarios");
    if (plan().scenarios.size() > 1) {
      body_ += folded(fmt::format("All {} scenarios", plan().scenarios.size()),
                      by_method_html(scenario_table(*results_, *summary_)),
                      plan().scenarios.size() <= kMostUnfolded);
    }
    for (const ScenarioFigures& of : pictured) {
      body_ += element(
          "h3", plan().scenarios[of.scenario].name + (of.reason.empty() ? "" : ": " + of.reason));
      add_figures(of.figures);
    }
  }

  void add_replays() {
    std::string data;
    for (const study::Run& run : results_->runs) {
      if (!results_->series(run).replay || run.id.index != 0) {
        continue;
      }
      const std::string json = study::Store(results_->folder).read_replay(results_->key(run));
      if (!json.empty() && data.size() + json.size() <= kReplayBytes) {
        data += fmt::format(
            "<script type=\"application/json\" class=\"replay\" data-label=\"{}\" "
            "data-colour=\"{}\">{}</script>\n",
            escape_markup(plan().label(run.id)),
            style_of(plan(), results_->series(run).method).colour, script_data(json));
      }
    }
    if (!data.empty()) {
      begin("replay", "Replay");
      body_ += fmt::format("{}{}<script>\n{}</script>\n", kReplayControls, data, kReplayScript);
    }
  }

  void add_problems() {
    if (!results_->missing.empty()) {
      begin("missing", "Missing runs");
      body_ += list_html(missing_runs(*results_), "missing");
    }
    if (const Table failures = failure_table(*results_, kMostFailures); !failures.rows.empty()) {
      begin("failures", "Failed runs");
      body_ += "<div class=\"failures\">" + failures.html() + "</div>\n";
    }
  }

  void add_methods() {
    begin("methods", "Methods");
    hint(
        "Each method as it ran on its first scenario. Every run's whole config is in the file "
        "that runs.csv names.");
    for (std::size_t i = 0; i < std::min(plan().methods.size(), kMostRows); ++i) {
      const auto series = std::ranges::find(plan().series, i, &study::Series::method);
      const study::MethodSetup& setup = plan().method_setups[series->method_setup];
      body_ += folded(method_label(plan(), i),
                      element("pre", (setup.config + setup.path_file + "\n" + setup.path_reading)
                                         .substr(0, kLongestLine)));
    }
  }

  const Results* results_;
  const Summary* summary_;
  std::string body_;
  std::string links_;
  std::size_t figure_bytes_ = 0;
};

}  // namespace

std::string page_html(const Results& results, const Summary& summary, const Figures& figures) {
  return Page(results, summary).html(figures);
}

}  // namespace ippkit::report
