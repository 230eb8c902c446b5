#pragma once

#include <filesystem>
#include <map>
#include <string>

namespace ippkit::report {

/// Contents by file name, relative to the report's folder.
using ReportFiles = std::map<std::string, std::string>;

/// Writes the files, and removes those that an earlier report left in `folder`. A file goes only if
/// ippkit wrote it and nobody has changed it since.
void replace_report(const std::filesystem::path& folder, const ReportFiles& files);

}  // namespace ippkit::report
