#include <gtest/gtest.h>

#include <filesystem>
#include <map>
#include <set>

#include "report/figures/figures.hpp"
#include "report/page/table_html.hpp"
#include "report/tables/table.hpp"
#include "support/study_folder.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

namespace fs = std::filesystem;

/// Every file under `folder`, with its time and content.
std::map<fs::path, std::pair<fs::file_time_type, std::string>> snapshot(const fs::path& folder) {
  std::map<fs::path, std::pair<fs::file_time_type, std::string>> files;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
    files[entry] = {entry.last_write_time(), entry.is_directory() ? "" : content_of(entry)};
  }
  return files;
}

TEST(ReportTable, EscapesForEachForm) {
  const report::Table table{{{"A", false}, {"B"}}, {{"[<b>|_%\\", "1"}, {"\u5730\u56f3", "22"}}};
  EXPECT_EQ(table.text(), "A          B\n[<b>|_%\\   1\n\u5730\u56f3      22\n");
  EXPECT_TRUE(has(table.markdown(), R"(| \[&lt;b&gt;\|\_%\\ | 1 |)"));
  EXPECT_TRUE(
      has(table.latex(), R"({[}\textless{}b\textgreater{}\textbar{}\_\%\textbackslash{} & 1 \\)"));
  EXPECT_TRUE(has(report::table_html(table), "<td>[&lt;b&gt;|_%\\</td>"));
}

TEST(ReportTable, PagesHoldEveryCellOnceBesideItsRowsName) {
  report::Table table{{{"Map", false}}};
  table.rows.resize(95);
  for (std::size_t column = 0; column <= 20; ++column) {
    table.columns.resize(column + 1, {"a long method"});
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
      table.rows[row].push_back(std::to_string(100 * row + column));
    }
  }
  std::multiset<int> cells;
  for (const report::Table& page : table.pages()) {
    EXPECT_LE(page.rows.size(), 40);
    EXPECT_LE(page.text().find('\n'), 70);
    for (const std::vector<std::string>& row : page.rows) {
      for (std::size_t i = 1; i < row.size(); ++i) {
        EXPECT_EQ(std::stoi(row[i]) / 100, std::stoi(row[0]) / 100);
        cells.insert(std::stoi(row[i]));
      }
    }
  }
  EXPECT_EQ(cells.size(), 95 * 20);
  EXPECT_EQ(std::set(cells.begin(), cells.end()).size(), cells.size());
}

TEST(ReportFigures, NoTwoMethodsShareAColour) {
  std::set<std::string> colours{"#000000"};  // The reference's.
  for (std::size_t method = 0; method < 1000; ++method) {
    EXPECT_TRUE(colours.insert(method_style(method).colour).second) << method;
  }
}

TEST(ReportFigures, NamesBecomeSafeAndDistinctFileNames) {
  EXPECT_EQ(report::file_name_part("paper-open_2"), "paper-open_2");
  EXPECT_NE(report::file_name_part("a b"), report::file_name_part("a/b"));
  const std::string part = report::file_name_part("../\u5730" + std::string(300, 'x'));
  EXPECT_LT(part.size(), 64);
  EXPECT_EQ(part.find_first_not_of("-x0123456789abcdef"), std::string::npos);
}

TEST(ReportFigures, ChartsOfNothingOrOfOneValueHaveFiniteShapes) {
  for (const std::string& svg :
       {report::LineChart{"t", "x", "y", {{"flat", {}, {{}}}}}.svg(),
        report::BoxChart{"t", "x", {{"none", {}}, {"one", {}, {0.0}}}}.svg(),
        report::IntervalChart{"t", "x", {{std::string(200, 'w'), {}, {}}}}.svg()}) {
    EXPECT_FALSE(has(svg, "nan") || has(svg, "inf")) << svg;
  }
}

TEST(Report, ShowsCellCountsBesideThePublishedOnes) {
  const StudyFolder folder;
  const Outcome outcome = folder.study(R"(
scenarios: [corridor.yaml]
methods: [faulty, detour]
reference: none
seeds: 2
report:
  cell_counts: true
  published:
    source: a book
    values:
      corridor:
        faulty: {distance_m: [7.5, 1, 7], equivalent_per_m: [3, 0, 3]}
        detour: {identified_per_m: [4, 0, 4]}
)");
  ASSERT_EQ(outcome.exit_code, 0) << outcome.err;
  const std::string table = content_of(folder / "out/cell-counts.md");
  EXPECT_TRUE(has(table, "| corridor | faulty | mean | 8.0 (7.5) |")) << table;
  EXPECT_TRUE(has(table, "| deviation | 0.0 (1.0) |"));
  // The first table: 12 / 8 over 12 / 10.
  EXPECT_LT(outcome.out.find("1.5 (3.0)  detour (knows the map)"), outcome.out.find("125% (75%)"));
  EXPECT_LT(outcome.out.find("125% (75%)"), outcome.out.find("Statistic")) << outcome.out;
  for (const std::string name :
       {"box-cells-per-metre", "best-paths.corridor", "unconfident.corridor.faulty",
        "spread.corridor.faulty", "step-cells.corridor", "step-identified.corridor",
        "step-distance.corridor", "step-new-cells.corridor"}) {
    const std::string svg = content_of(folder / "out/figures" / (name + ".svg"));
    EXPECT_TRUE(has(svg, "<polyline") && has(content_of(folder / "out/report.html"), svg)) << name;
  }
}

TEST(Report, IsRebuiltFromTheStoreAlone) {
  const StudyFolder folder;
  ASSERT_EQ(
      folder.study("scenarios: [corridor.yaml]\nmethods: [faulty]\nreference: detour").exit_code,
      0);
  const std::string page = content_of(folder / "out/report.html");
  std::filesystem::create_directory(folder / "moved");
  std::filesystem::rename(folder / "out/store", folder / "moved/store");
  std::filesystem::remove(folder / "corridor.map");
  ASSERT_EQ(folder.ippkit({"report", folder / "moved"}).exit_code, 0);
  EXPECT_EQ(content_of(folder / "moved/report.html"), page);

  EXPECT_EQ(folder.ippkit({"report", folder / "out"}).exit_code, 2);
  folder.write("moved/store/plan.json", R"({"format": 1})");
  EXPECT_TRUE(has(folder.ippkit({"report", folder / "moved"}).err, "plan.json: damaged"));
}

TEST(Report, OutLeavesTheResultsUntouched) {
  const StudyFolder folder;
  ASSERT_EQ(folder
                .study("scenarios: [corridor.yaml]\nmethods: [faulty]\n"
                       "reference: {method: detour, reference.back: 1}\nseeds: 2",
                       {"--shard", "1/1"})
                .exit_code,
            0);
  const auto before = snapshot(folder / "out");
  // The reference is beaten here, so a plain report would store another try of it.
  const Outcome outcome = folder.ippkit({"report", folder / "out", "--out", folder / "new/place"});
  ASSERT_EQ(outcome.exit_code, 0) << outcome.err;
  EXPECT_TRUE(has(outcome.out, "The reference was beaten"));
  EXPECT_EQ(snapshot(folder / "out"), before);
  EXPECT_EQ(folder.rows("faulty", "new/place").size(), 2);
  EXPECT_TRUE(fs::exists(folder / "new/place/figures/paths.corridor.svg"));
  EXPECT_EQ(folder.ippkit({"report", folder / "out", "--out", folder / "study.yaml"}).exit_code, 2);
}

TEST(Report, ClearsAnEarlierStudysFilesAndNoOthers) {
  for (const bool has_list : {true, false}) {  // The release left none.
    const StudyFolder folder;
    const std::string rest = "methods: [faulty]\nreference: none\n";
    ASSERT_EQ(
        folder.study(rest + "scenarios: [corridor.yaml]\nreport: {cell_counts: true}").exit_code,
        0);
    ASSERT_TRUE(fs::exists(folder / "out/paths.svg"));
    folder.write("out/figures/paths.mine.svg", "<svg>mine</svg>");
    folder.write("out/figures/coverage.corridor.svg", "<svg>edited</svg>");
    if (!has_list) {
      fs::remove(folder / "out/.report-files");
    }
    ASSERT_EQ(
        folder
            .study(rest +
                   "scenarios: [{file: corridor.yaml, name: a}, {file: corridor.yaml, name: b}]")
            .exit_code,
        0);
    for (const char* gone : {"paths.svg", "cell-counts.md", "cell-counts.tex",
                             "figures/paths.corridor.svg", "figures/box-cells-per-metre.svg"}) {
      EXPECT_FALSE(fs::exists(folder / "out" / gone)) << gone;
    }
    EXPECT_EQ(content_of(folder / "out/figures/paths.mine.svg"), "<svg>mine</svg>");
    EXPECT_EQ(content_of(folder / "out/figures/coverage.corridor.svg"), "<svg>edited</svg>");
    EXPECT_TRUE(fs::exists(folder / "out/figures/paths.b.svg"));
  }
}

TEST(Report, DrawsEveryMethodInEveryFigureInItsOwnColour) {
  const StudyFolder folder;
  ASSERT_EQ(folder
                .study("scenarios: [corridor.yaml]\nreference: detour\nmethods: [{method: faulty, "
                       "sweep: {explorer.back: [0.9, 0.1, 0.8, 0.2, 0.7, 0.3, 0.6, 0.4, 0.5]}}]")
                .exit_code,
            0);
  std::size_t figures = 0;
  for (const fs::directory_entry& file : fs::directory_iterator(folder / "out/figures")) {
    const std::string svg = content_of(file);
    ++figures;
    for (std::size_t method = 0; method < 9; ++method) {
      const std::size_t last = svg.rfind("<g data-method=\"" + std::to_string(method) + "\">");
      ASSERT_NE(last, std::string::npos) << file << method;
      EXPECT_EQ(svg.substr(svg.find("=\"#", last) + 2, 7), method_style(method).colour) << file;
    }
  }
  EXPECT_EQ(figures, 8);
}

}  // namespace
}  // namespace ippkit::test
