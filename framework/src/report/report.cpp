#include "report/report.hpp"

#include <fmt/core.h>
#include <malloc.h>

#include <algorithm>

#include "io/files.hpp"
#include "report/cell_counts/section.hpp"
#include "report/exports/exports.hpp"
#include "report/output_folder.hpp"
#include "report/page/page.hpp"
#include "report/tables/tables.hpp"
#include "report/text/sentences.hpp"

namespace ippkit::report {
namespace {

using study::Results;
using Lines = std::vector<std::string>;
using Extras = std::vector<ExtraSection>;

// What fits a terminal. The files and the page have the rest.
constexpr std::size_t kMostPrintedPairs = 15;
constexpr std::size_t kMostPrintedFamilies = 6;
constexpr std::size_t kMostMissingNamed = 50;
constexpr const char* kMissingFile = "missing.txt";

Extras extra_sections(const Results& results) {
  Extras extras;
  if (results.plan.report.cell_counts) {
    extras.push_back(cell_count_section(results));
  }
  return extras;
}

Lines joined(std::initializer_list<Lines> parts) {
  Lines all;
  for (const Lines& part : parts) {
    all.insert(all.end(), part.begin(), part.end());
  }
  return all;
}

/// As NAME.md and NAME.tex. If `in_pages`, the LaTeX is a tabular for each printed page.
void add_table(ReportFiles& files, const std::string& name, const Table& table, Lines notes = {},
               bool in_pages = false) {
  std::string& markdown = files[name + ".md"] = table.markdown();
  std::string& latex = files[name + ".tex"];
  for (const Table& part : in_pages ? table.pages() : std::vector{table}) {
    latex += (latex.empty() ? "" : "\n\\bigskip\n") + part.latex();
  }
  if (!table.caption.empty()) {
    notes.insert(notes.begin(), table.caption);
  }
  for (const std::string& note : notes) {
    markdown += "\n" + escape_markdown(note) + "\n";
    latex += "% " + printable(note) + "\n";
  }
}

void add_tables(const Results& results, const Summary& summary, const Extras& extras,
                ReportFiles& files) {
  const study::Plan& plan = results.plan;
  const Lines notes = caveats(results, summary);
  add_table(files, "table", ranking_table(results, summary),
            joined({setting(plan), headline(results, summary), notes, provenance(plan)}));
  add_table(files, "differences", pair_table(results, summary, summary.pairs));
  add_table(files, "per-map", scenario_table(results, summary), {}, true);
  if (!summary.families.empty()) {
    add_table(files, "families", family_table(results, summary));
  }
  if (!plan.report.published_distances.empty()) {
    add_table(files, "published", published_table(results, summary));
  }
  for (const ExtraSection& extra : extras) {
    for (const ExtraSection::SectionTable& part : extra.tables) {
      if (!part.file.empty()) {
        add_table(files, part.file, part.table, notes);
      }
    }
  }
}

void add_figures(const Results& results, const Figures& figures, const Extras& extras,
                 ReportFiles& files) {
  const auto add = [&](const std::vector<Figure>& group) {
    for (const Figure& figure : group) {
      files["figures/" + figure.name + ".svg"] = figure.svg;
      if (results.plan.scenarios.size() == 1 && figure.name.starts_with("paths.")) {
        files["paths.svg"] = figure.svg;
      }
    }
  };
  add({figures.ranking});
  add(figures.curves);
  add(figures.boxes);
  for (const ExtraSection& extra : extras) {
    add(extra.figures);
  }
  for (const ScenarioFigures& of : figures.by_scenario) {
    add(of.figures);
  }
}

void print(const Lines& lines) {
  for (const std::string& line : lines) {
    fmt::print("{}\n", printable(line));
  }
}

void print(const Table& table) {
  if (!table.rows.empty()) {
    fmt::print("{}{}\n", table.caption.empty() ? "" : printable(table.caption) + "\n\n",
               table.text());
  }
}

void print_tables(const Results& results, const Summary& summary, const Extras& extras) {
  const study::Plan& plan = results.plan;
  print(joined({setting(plan), {""}}));
  for (const ExtraSection& extra : extras) {
    for (const ExtraSection::SectionTable& part : extra.tables) {
      print(part.table);
    }
  }
  print(ranking_table(results, summary));
  if (const Lines legend = ranking_legend(results, summary); !legend.empty()) {
    print(joined({legend, {""}}));
  }
  if (summary.families.size() <= kMostPrintedFamilies) {
    print(family_table(results, summary));
  }
  print(published_table(results, summary));
  std::vector<MethodPair> shown = summary.pairs;
  if (summary.ranking.tested_pairs > kMostPrintedPairs) {
    std::erase_if(shown,
                  [&](const MethodPair& pair) { return pair.first != summary.methods[0].method; });
  }
  print(pair_table(results, summary, shown));
  print(joined({headline(results, summary), caveats(results, summary), provenance(plan)}));
}

void print_missing(const Lines& missing, const std::filesystem::path& folder) {
  for (std::size_t i = 0; i < std::min(missing.size(), kMostMissingNamed); ++i) {
    warn("missing: " + printable(missing[i]));
  }
  if (missing.size() > kMostMissingNamed) {
    warn(fmt::format("more runs are missing; {} names them all",
                     printable((folder / kMissingFile).string())));
  }
}

}  // namespace

void write_report(const Results& results, const std::filesystem::path& folder) {
  const Summary summary = summarise(results);
  const Extras extras = extra_sections(results);
  const Figures figures = draw_figures(results, summary, extras);
  ReportFiles files;
  files["summary.json"] = summary_json(results, summary);
  files["report.html"] = page_html(results, summary, figures, extras);
  add_tables(results, summary, extras, files);
  add_figures(results, figures, extras, files);
  const Lines missing = missing_runs(results);
  if (missing.size() > kMostMissingNamed) {
    for (const std::string& line : missing) {
      files[kMissingFile] += printable(line) + "\n";
    }
  }
  replace_report(folder, files);
  // These grow with the runs, so they are in memory one at a time, and only once what the
  // statistics used has gone back to the system. Every report replaces them.
  malloc_trim(0);
  write_file(folder / "runs.csv", runs_csv(results, summary));
  write_file(folder / "ompl.log", ompl_log(results, summary));
  print_missing(missing, folder);
  print_tables(results, summary, extras);
  fmt::print("\nReport: {}\nFigures: {}\n", printable((folder / "report.html").string()),
             printable((folder / "figures").string()));
}

}  // namespace ippkit::report
