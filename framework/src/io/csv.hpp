#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/errors.hpp"
#include "io/files.hpp"

namespace ippkit {

/// What to look for in a table.
struct TableShape {
  struct Column {
    /// In lower case with '_' between words, the usual name first. "*end" matches by the ending.
    std::vector<std::string> names;
    bool required = true;
    bool is_extra = false;  ///< If the table has it twice, it counts as absent and is not refused.
  };

  std::vector<Column> columns;
  /// For a table of numbers, which may lack a header and be separated by spaces: the headers to
  /// assume, one for each number of fields that is allowed.
  std::vector<std::vector<std::string>> implied_headers{};
};

/// Reads a table row by row, as people and spreadsheets save them: in any text encoding, with
/// commas, semicolons, tabs or bars between fields, quotes, decimal commas, title rows above the
/// header, and blank or '#' rows anywhere. Columns are numbered as in the TableShape.
class TableReader {
 public:
  /// Finds the header. `bytes` must outlive the reader.
  TableReader(std::string_view bytes, Location source, TableShape shape);
  TableReader(const TableReader&) = delete;
  TableReader& operator=(const TableReader&) = delete;

  /// Moves to the next row; false after the last.
  bool next();

  [[nodiscard]] bool has(std::size_t column) const { return positions_[column].has_value(); }
  /// The column's name as the table writes it; empty if it has none.
  [[nodiscard]] std::string_view header_of(std::size_t column) const;
  /// Whether that name ends in the unit, as "time_ms" and "Time [ms]" do.
  [[nodiscard]] bool has_unit(std::size_t column, const std::string& unit) const;
  /// The header's names that no column took.
  [[nodiscard]] std::vector<std::string> unused_names() const;
  /// The current row's line.
  [[nodiscard]] const Location& where() const { return where_; }
  /// Empty if the row or the table lacks it.
  [[nodiscard]] std::string_view text(std::size_t column) const;
  /// Refuses anything but a finite number, and a table with both decimal points and commas.
  double number(std::size_t column);

 private:
  void find_header();
  void assume_header(std::string_view line, std::string_view line_above);
  void place_columns();
  [[nodiscard]] bool is_units_row() const;

  TableShape shape_;
  Location where_;
  std::string storage_;
  std::string_view rest_;
  int lines_read_ = 0;
  char delimiter_ = ',';
  char decimal_mark_ = 0;  // Until one is seen.
  bool is_header_implied_ = false;
  std::vector<std::string> header_;
  std::vector<std::optional<std::size_t>> positions_;
  std::vector<std::string> fields_;
};

/// A finite number with a decimal point or comma.
std::optional<double> parse_decimal(std::string_view text);

/// Refuses a file with clearly more than `rows` rows, or an overlong line, without holding it in
/// memory.
void check_table_size(const FileView& file, std::size_t rows, const Location& source);

}  // namespace ippkit
