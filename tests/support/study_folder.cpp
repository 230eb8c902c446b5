#include "support/study_folder.hpp"

namespace ippkit::test {
namespace {

std::vector<std::vector<std::string>> csv_cells(const std::string& text) {
  std::vector<std::vector<std::string>> lines{{""}};
  bool quoted = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '"') {
      quoted = !quoted;
      lines.back().back() += quoted && i > 0 && text[i - 1] == '"' ? "\"" : "";
    } else if (!quoted && text[i] == ',') {
      lines.back().emplace_back();
    } else if (!quoted && text[i] == '\n') {
      lines.push_back({""});
    } else {
      lines.back().back() += text[i];
    }
  }
  lines.pop_back();
  return lines;
}

}  // namespace

StudyFolder::StudyFolder() {
  write("corridor.map", "type octile\nheight 1\nwidth 12\nmap\n............\n");
  write("corridor.yaml",
        "map: corridor.map\nresolution: 1\nstart: [1.5, 0.5]\ncoverage: 1\n"
        "robot: {radius: 0, max_speed: 1, sampling_time: 100}\n"
        "sensor: {type: ideal, range: 2.2}\n");
}

Outcome StudyFolder::study(const std::string& yaml, std::vector<std::string> flags,
                           const std::string& out) const {
  flags.insert(flags.begin(), {"study", write("study.yaml", yaml), "--out", *this / out});
  return ippkit(flags);
}

Outcome StudyFolder::ippkit(const std::vector<std::string>& arguments) const {
  // A sanitizer is to let the plugins' deliberate faults kill them as they would without it.
  return run_ippkit(arguments,
                    {"IPPKIT_PLUGIN_PATH=" + plugins.string(), "ASAN_OPTIONS=handle_segv=0"});
}

std::vector<CsvRow> StudyFolder::rows(const std::string& method, const std::string& out) const {
  const auto lines = csv_cells(content_of(*this / out / "runs.csv"));
  std::vector<CsvRow> rows;
  for (std::size_t line = 1; line < lines.size(); ++line) {
    CsvRow row;
    for (std::size_t i = 0; i < lines[line].size(); ++i) {
      row[lines[0].at(i)] = lines[line][i];
    }
    if (method.empty() || row.at("method") == method) {
      rows.push_back(row);
    }
  }
  return rows;
}

std::vector<std::string> StudyFolder::column(const std::string& name,
                                             const std::string& method) const {
  std::vector<std::string> values;
  for (const CsvRow& row : rows(method)) {
    values.push_back(row.at(name));
  }
  return values;
}

}  // namespace ippkit::test
