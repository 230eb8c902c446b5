#pragma once

// What the files of stored routes and stored scores share.

#include <optional>
#include <string>
#include <vector>

#include "io/config_node.hpp"
#include "io/csv.hpp"

namespace ippkit::study {

/// The first column of each row.
inline constexpr int kStoredTableFormat = 1;
inline constexpr const char* kRerunAdvice = "--rerun runs everything anew";

/// The file that a study's key names. Refuses one that is missing.
std::filesystem::path stored_file(const ConfigNode& key);

/// The header for `columns`, after `format`.
std::string header_line(const std::vector<std::string>& columns);

/// Reads the rows by their columns' names, and refuses a row in another format.
class StoredTable {
 public:
  /// The file may lack those of `columns` that are `optional`, which then read as empty.
  StoredTable(const std::filesystem::path& file, const std::vector<std::string>& columns,
              std::vector<std::string> optional = {});

  bool next();
  [[nodiscard]] std::string text(std::string_view column) const;
  /// Each refuses a value below 0.
  double number(std::string_view column);
  std::optional<double> number_if_any(std::string_view column);
  /// Numbers with spaces between them.
  [[nodiscard]] std::vector<double> numbers(std::string_view column) const;
  [[noreturn]] void refuse(std::string_view column, std::string_view cause) const;

 private:
  [[nodiscard]] std::size_t index_of(std::string_view column) const;

  std::vector<std::string> columns_;
  std::vector<std::string> optional_;
  std::string bytes_;
  TableReader table_;
};

}  // namespace ippkit::study
