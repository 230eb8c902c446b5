// Each report leaves a list of its files: a line with the format, and then a line for each file
// with its fingerprint and its name.

#include "report/output_folder.hpp"

#include <vector>

#include "io/files.hpp"
#include "io/text.hpp"

namespace ippkit::report {
namespace {

namespace fs = std::filesystem;

constexpr const char* kListName = ".report-files";
constexpr std::string_view kListFormat = "format 1";
constexpr std::size_t kLargestFile = std::size_t{1} << 30U;

/// Empty unless `name` is a plain file in `folder` or its figures.
std::string content_of(const fs::path& folder, const std::string& name) {
  const fs::path parent = fs::path(name).parent_path();
  std::error_code ignored;
  const bool is_plain = (parent.empty() || parent == "figures") &&
                        fs::is_regular_file(fs::symlink_status(folder / name, ignored)) &&
                        fs::file_size(folder / name, ignored) <= kLargestFile;
  return is_plain ? read_bytes(folder / name, kLargestFile) : "";
}

/// The listed files that are unchanged, apart from those that `next` replaces anyway.
std::vector<std::string> listed_files(const fs::path& folder, std::string_view list,
                                      const ReportFiles& next) {
  std::vector<std::string> names;
  if (take_line(list) != kListFormat) {
    return names;
  }
  while (!list.empty()) {
    const std::string_view line = take_line(list);
    const std::size_t space = line.find(' ');
    const std::string name(line.substr(space + 1));
    if (const std::string content = next.contains(name) ? "" : content_of(folder, name);
        !content.empty() && fingerprint(content) == line.substr(0, space)) {
      names.push_back(name);
    }
  }
  return names;
}

/// ippkit 0.1 left no list, but its page names each figure and holds a copy of it.
std::vector<std::string> files_on_page(const fs::path& folder) {
  const std::string page = content_of(folder, "report.html");
  std::vector<std::string> names{"paths.svg"};
  constexpr std::string_view kOpening = "<code>";
  for (std::size_t at = page.find(kOpening); at != std::string::npos;
       at = page.find(kOpening, at)) {
    at += kOpening.size();
    names.push_back(page.substr(at, page.find('<', at) - at));
  }
  std::erase_if(names, [&](const std::string& name) {
    const std::string content = content_of(folder, name);
    return !content.starts_with("<svg") || page.find(content) == std::string::npos;
  });
  if (page.find("<h2 id=\"cells\">") != std::string::npos) {
    names.insert(names.end(), {"cell-counts.md", "cell-counts.tex"});
  }
  return names;
}

}  // namespace

void replace_report(const fs::path& folder, const ReportFiles& files) {
  make_folder(folder / "figures");
  const std::string old_list = content_of(folder, kListName);
  for (const std::string& name :
       old_list.empty() ? files_on_page(folder) : listed_files(folder, old_list, files)) {
    if (!files.contains(name)) {
      fs::remove(folder / name);
    }
  }
  std::string list = std::string(kListFormat) + "\n";
  for (const auto& [name, content] : files) {
    list.append(fingerprint(content)).append(" ").append(name).append("\n");
  }
  write_file(folder / kListName, list);
  for (const auto& [name, content] : files) {
    write_file(folder / name, content);
  }
}

}  // namespace ippkit::report
