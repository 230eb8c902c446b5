#include "io/csv_rows.hpp"

#include <algorithm>

#include "io/limits.hpp"
#include "io/text.hpp"

namespace ippkit {
namespace {

// Removes a field that begins with a quote, up to its closing quote. False if there is none.
bool take_quoted(std::string_view& text, std::string& field) {
  do {
    const std::size_t close = text.substr(0, limits::kTableLineBytes).find('"', 1);
    if (close == std::string_view::npos) {
      return false;
    }
    field += text.substr(1, text.substr(close + 1).starts_with('"') ? close : close - 1);
    text.remove_prefix(close + 1);
  } while (text.starts_with('"'));
  return true;
}

}  // namespace

bool take_row(std::string_view& text, char delimiter, Fields& fields) {
  const auto ends_field = [&](char letter) {
    return letter == delimiter || letter == '\n' || letter == '\r' ||
           (delimiter == ' ' && letter == '\t');
  };
  fields.clear();
  for (bool more = true; more;) {
    text.remove_prefix(
        std::min(text.find_first_not_of(delimiter == '\t' ? " " : " \t"), text.size()));
    std::string& field = fields.emplace_back();
    if (text.starts_with('"') && !take_quoted(text, field)) {
      return false;
    }
    const std::string_view plain(text.begin(), std::ranges::find_if(text, ends_field));
    field += trimmed(plain);
    text.remove_prefix(plain.size());
    more = !text.empty() && text[0] != '\n' && text[0] != '\r';
    text.remove_prefix(more ? 1 : 0);
  }
  take_line(text);
  while (!fields.empty() && trimmed(fields.back()).empty()) {
    fields.pop_back();
  }
  return true;
}

Fields split_row(std::string_view line, char delimiter) {
  Fields fields;
  return take_row(line, delimiter, fields) ? fields : Fields();
}

bool is_comment(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  if (!text.starts_with('#')) {
    return false;
  }
  const std::string_view field = text.substr(0, text.find_first_of(";\t,| \r\n"));
  const bool is_error =
      field == "#N/A" || field == "#NV" || field.ends_with('!') || field.ends_with('?');
  const bool is_overflow = field.find_first_not_of('#') == std::string_view::npos &&
                           field.size() > 2 &&
                           text.substr(field.size(), 1).find_first_of(";,") == 0;
  return !is_error && !is_overflow;
}

bool is_blank(std::string_view line) {
  return trimmed(line).find_first_not_of(";\t,| \"") == std::string_view::npos;
}

char numeric_delimiter(std::string_view line) {
  for (const char delimiter : kDelimiters) {
    const Fields fields = split_row(line, delimiter);
    if (fields.size() >= 2 && std::ranges::all_of(fields, [](const std::string& field) {
          return parse_decimal(field).has_value();
        })) {
      return delimiter;
    }
  }
  return 0;
}

std::string plain_name(std::string_view text) {
  std::string name;
  char previous = 0;
  for (const char letter : trimmed(text)) {
    const bool is_break = std::string_view(" _-./()[]%#").find(letter) != std::string_view::npos;
    const bool is_hump = previous >= 'a' && previous <= 'z' && letter >= 'A' && letter <= 'Z';
    if ((is_break || is_hump) && !name.empty() && name.back() != '_') {
      name += '_';
    }
    name.append(is_break ? 0 : 1, letter);
    previous = letter;
  }
  name = lower_case(name);
  for (const std::string_view ending : {"_", "_m"}) {
    name.resize(name.size() - (name.ends_with(ending) ? ending.size() : 0));
  }
  return name;
}

std::optional<double> parse_decimal(std::string_view text) {
  if (text.find(',') == std::string_view::npos) {
    return parse_number(text);
  }
  std::string pointed(text);
  std::ranges::replace(pointed, ',', '.');
  return parse_number(pointed);
}

bool is_numbered(const Fields& row) {
  const std::size_t first = !row.empty() && row[0].empty() ? 1 : 0;
  for (std::size_t i = first; i < row.size(); ++i) {
    if (row[i] != std::to_string(i - first)) {
      return false;
    }
  }
  return row.size() >= first + 2;
}

}  // namespace ippkit
