#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace ippkit::report {

/// Plain text in rows and columns. Each form escapes it as that form needs.
struct Table {
  struct Column {
    std::string title;
    bool is_number = true;
    std::optional<std::size_t> method{};  ///< On the page, it is hidden with that method.
  };
  /// How a cell appears on the page.
  struct CellStyle {
    std::string css_class;
    std::string hover;
  };

  std::vector<Column> columns;
  std::vector<std::vector<std::string>> rows{};
  std::string caption{};
  /// By row, or empty. On the page, a row is hidden with any of its methods.
  std::vector<std::vector<std::size_t>> row_methods{};
  /// The rows that begin a part which is not to be compared with the one above.
  std::set<std::size_t> part_starts{};
  std::map<std::pair<std::size_t, std::size_t>, CellStyle> cell_styles{};  ///< By row and column.

  /// Begins a row about `method`, and returns it.
  std::vector<std::string>& add_row(std::size_t method, std::string first_cell);

  // None of these holds the caption.
  [[nodiscard]] std::string text() const;
  [[nodiscard]] std::string markdown() const;
  /// A `tabular` that needs no package.
  [[nodiscard]] std::string latex() const;

  /// Parts that each fit a printed page, and each begin with the first column.
  [[nodiscard]] std::vector<Table> pages() const;
};

std::string escape_markdown(std::string_view text);

}  // namespace ippkit::report
