#include "study/store/stored_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "io/limits.hpp"
#include "io/text.hpp"

namespace ippkit::study {
namespace {

// No column but the first is required, so that a file in another format is refused as that.
TableShape shape_of(const std::vector<std::string>& columns) {
  TableShape shape{{{{"format"}}}};
  for (const std::string& name : columns) {
    shape.columns.push_back({{name}, false});
  }
  return shape;
}

}  // namespace

std::filesystem::path stored_file(const ConfigNode& key) {
  std::filesystem::path file = key.as_path();
  if (std::error_code ignored; !std::filesystem::is_regular_file(file, ignored)) {
    key.refuse(fmt::format("there is no file {}; {}", printable(file.string()), kRerunAdvice));
  }
  return file;
}

std::string header_line(const std::vector<std::string>& columns) {
  return fmt::format("format,{}\n", fmt::join(columns, ","));
}

StoredTable::StoredTable(const std::filesystem::path& file, const std::vector<std::string>& columns,
                         std::vector<std::string> optional)
    : columns_(columns),
      optional_(std::move(optional)),
      bytes_(read_bytes(file, limits::kTableBytes)),
      table_(bytes_, {file.string(), 0, true}, shape_of(columns)) {}

bool StoredTable::next() {
  if (!table_.next()) {
    return false;
  }
  if (table_.number(0) != kStoredTableFormat) {
    refuse("format", fmt::format("this version of ippkit reads format {}", kStoredTableFormat));
  }
  for (const std::string& column : columns_) {
    if (!table_.has(index_of(column)) && std::ranges::count(optional_, column) == 0) {
      refuse(column, "the table has no such column");
    }
  }
  return true;
}

std::size_t StoredTable::index_of(std::string_view column) const {
  return 1 + (std::ranges::find(columns_, column) - columns_.begin());
}

std::string StoredTable::text(std::string_view column) const {
  return std::string(table_.text(index_of(column)));
}

double StoredTable::number(std::string_view column) {
  const double value = table_.number(index_of(column));
  if (value < 0) {
    refuse(column, fmt::format("must be 0 or more, not {}", value));
  }
  return value;
}

std::optional<double> StoredTable::number_if_any(std::string_view column) {
  return text(column).empty() ? std::nullopt : std::optional(number(column));
}

std::vector<double> StoredTable::numbers(std::string_view column) const {
  std::vector<double> values;
  std::istringstream words(text(column));
  for (std::string word; words >> word;) {
    const std::optional<double> value = parse_number(word);
    if (!value || std::abs(*value) > 2 * limits::kCoordinateMetres) {
      refuse(column, in_quotes(word) + " is no length in metres");
    }
    values.push_back(*value);
  }
  return values;
}

void StoredTable::refuse(std::string_view column, std::string_view cause) const {
  ippkit::refuse(table_.where(), fmt::format("{}: {}", column, cause));
}

}  // namespace ippkit::study
