#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace ippkit {

/// `text` without the white space, no-break spaces included, at its ends.
std::string_view trimmed(std::string_view text);

/// `text` with A to Z in lower case.
std::string lower_case(std::string_view text);

/// Removes the first line from `text` and returns it without its "\n", "\r\n" or "\r".
std::string_view take_line(std::string_view& text);

/// A finite decimal number that fills `text`, spaces around it aside. "010" is ten.
std::optional<double> parse_number(std::string_view text);

/// The shortest text that reads back as exactly `value`.
std::string number_text(double value);

/// About how many columns of a terminal UTF-8 text takes.
std::size_t text_width(std::string_view text);

/// "1 run", "2 runs".
std::string counted(std::size_t count, std::string_view noun);

/// `text` made safe as content or as an attribute's value in HTML and SVG.
std::string escape_markup(std::string_view text);

/// `text` as one CSV field that a spreadsheet shows as text and never runs as a formula.
std::string escape_csv(std::string_view text);

/// `text` in quotes, as one word of a POSIX shell.
std::string shell_quoted(std::string_view text);

/// The same for a command that people read: in quotes only if the shell needs them.
std::string shell_word(std::string_view text);

}  // namespace ippkit
