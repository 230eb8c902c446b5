#pragma once

// The rows and fields of a table's text. csv.hpp reads whole tables.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ippkit {

using Fields = std::vector<std::string>;

/// In the order in which they are tried.
inline constexpr std::string_view kDelimiters = ";\t,| ";

/// Removes one row from `text`, less its empty fields at the end. False if a quote is not closed.
bool take_row(std::string_view& text, char delimiter, Fields& fields);
/// Empty if a quote is not closed.
Fields split_row(std::string_view line, char delimiter);

/// A spreadsheet's errors, such as #N/A, #DIV/0! and #### in a narrow column, are no comments.
bool is_comment(std::string_view text);
bool is_blank(std::string_view line);
/// Whether it reads 0, 1, ... as pandas names columns, perhaps after an index's empty name.
bool is_numbered(const Fields& row);
inline bool is_metres(std::string_view unit) {
  return unit == "m" || unit == "[m]" || unit == "(m)";
}

/// The delimiter that makes `line` two numbers or more, or 0.
char numeric_delimiter(std::string_view line);

/// "Start X (m)", "startX" and "start-x" all give "start_x".
std::string plain_name(std::string_view text);

/// A finite number with a decimal point or comma.
std::optional<double> parse_decimal(std::string_view text);

}  // namespace ippkit
