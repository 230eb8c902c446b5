#pragma once

#include <map>
#include <string>
#include <vector>

#include "support/files.hpp"

namespace ippkit::test {

using CsvRow = std::map<std::string, std::string>;

/// A folder that holds corridor.map, twelve cells of 1 m in a row, and corridor.yaml. There the
/// robot starts at x = 1.5 and sees 2.2 m, so the best route is 8 m east at whole viewpoints.
class StudyFolder : public TempFolder {
 public:
  StudyFolder();

  /// Writes study.yaml and runs it into `out`, with the test plugins and any `flags`.
  Outcome study(const std::string& yaml, std::vector<std::string> flags = {},
                const std::string& out = "out") const;
  /// Runs `ippkit` with the test plugins.
  [[nodiscard]] Outcome ippkit(const std::vector<std::string>& arguments) const;

  /// The rows of runs.csv; only those of `method`, if one is given.
  [[nodiscard]] std::vector<CsvRow> rows(const std::string& method = "",
                                         const std::string& out = "out") const;
  [[nodiscard]] std::vector<std::string> column(const std::string& name,
                                                const std::string& method = "") const;

  std::filesystem::path plugins = test_plugin_folder("study");
};

}  // namespace ippkit::test
