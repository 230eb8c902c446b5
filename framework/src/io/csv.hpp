#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/csv_rows.hpp"
#include "io/errors.hpp"
#include "io/files.hpp"

namespace ippkit {

/// What to look for in a table.
struct TableShape {
  struct Column {
    /// In lower case with '_' between words, the usual name first.
    std::vector<std::string> names;
    bool required = true;
  };

  /// A table of numbers may lack a header and be separated by spaces. Its user places the columns.
  struct Numbers {
    /// How well a row fits as the header; 0 if it does not.
    std::function<std::size_t(const Fields&)> rate_header;
    std::string wanted_header;  ///< For messages.
  };

  std::vector<Column> columns;
  std::optional<Numbers> numbers{};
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
  /// The header's names that no column took.
  [[nodiscard]] std::vector<std::string> unused_names() const;
  /// The current row's line.
  [[nodiscard]] const Location& where() const { return where_; }
  /// Empty if the row or the table lacks it.
  [[nodiscard]] std::string_view text(std::size_t column) const;
  /// Refuses anything but a finite number, and a table with both decimal points and commas.
  double number(std::size_t column);

  // By place, from 0, for a table of numbers.
  enum class Widths { checked, any };
  /// Empty if there is none.
  [[nodiscard]] const Fields& header() const { return header_; }
  [[nodiscard]] const Fields& row() const { return fields_; }
  [[nodiscard]] std::string_view text_at(std::size_t place) const;
  double number_at(std::size_t place, std::string_view name);
  /// Makes the current row the header.
  void take_row_as_header();
  /// Goes back to before the first row.
  void rewind(Widths widths);

 private:
  void find_header();
  bool find_numbers_among_text();
  void begin_at_numbers(std::string_view line, std::string_view line_above);
  void place_columns();
  [[nodiscard]] bool is_units_row() const;

  TableShape shape_;
  Location where_;
  std::string storage_;
  std::string_view body_;
  std::string_view rest_;
  int lines_above_ = 0;
  int lines_read_ = 0;
  char delimiter_ = ',';
  char decimal_mark_ = 0;  // Until one is seen.
  std::size_t width_ = 0;  // Of a table with no header.
  Widths widths_ = Widths::checked;
  Fields header_;
  std::vector<std::optional<std::size_t>> positions_;
  Fields fields_;
};

/// Refuses a file with clearly more than `rows` rows, or an overlong line, without holding it in
/// memory.
void check_table_size(const FileView& file, std::size_t rows, const Location& source);

}  // namespace ippkit
