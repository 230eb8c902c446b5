#include "io/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace ippkit {
namespace {

constexpr std::string_view kNoBreakSpace = "\xC2\xA0";
constexpr std::string_view kTypesetMinus = "\xE2\x88\x92";
constexpr std::string_view kReplacement = "\xEF\xBF\xBD";

bool is_space(char letter) { return letter == ' ' || (letter >= '\t' && letter <= '\r'); }

// The bytes of the first character, or 0 if it is not valid UTF-8 that XML allows.
std::size_t markup_character_size(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) {
    return lead >= 0x20 || lead == '\t' || lead == '\n' || lead == '\r' ? 1 : 0;
  }
  const std::size_t size = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < size) {
    return 0;
  }
  unsigned code = lead & (0x7FU >> size);
  for (const char byte : text.substr(1, size - 1)) {
    if ((byte & 0xC0) != 0x80) {
      return 0;
    }
    code = (code << 6U) | (byte & 0x3F);
  }
  const bool allowed = size == 4 ? code >= 0x10000 && code <= 0x10FFFF
                                 : size == 2 || (code >= 0x800 && code < 0xD800) ||
                                       (code >= 0xE000 && code < 0xFFFE);
  return allowed ? size : 0;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && (is_space(text.front()) || text.starts_with(kNoBreakSpace))) {
    text.remove_prefix(is_space(text.front()) ? 1 : kNoBreakSpace.size());
  }
  while (!text.empty() && (is_space(text.back()) || text.ends_with(kNoBreakSpace))) {
    text.remove_suffix(is_space(text.back()) ? 1 : kNoBreakSpace.size());
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
  }
  return lower;
}

std::string_view take_line(std::string_view& text) {
  const auto end = std::ranges::find_if(text, [](char c) { return c == '\n' || c == '\r'; });
  const std::string_view line(text.begin(), end);
  text.remove_prefix(line.size());
  text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(text.size(), 1));
  return line;
}

std::optional<double> parse_number(std::string_view text) {
  text = trimmed(text);
  const bool negative = text.starts_with('-') || text.starts_with(kTypesetMinus);
  if (negative || text.starts_with('+')) {
    text.remove_prefix(text.starts_with(kTypesetMinus) ? kTypesetMinus.size() : 1);
  }
  if (text.empty() || text.starts_with('-')) {
    return std::nullopt;
  }
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value)) {
    return std::nullopt;
  }
  return negative ? -value : value;
}

std::string number_text(double value) { return fmt::format("{}", value == 0 ? 0.0 : value); }

std::size_t text_width(std::string_view text) {
  std::size_t width = 0;
  for (const unsigned char byte : text) {
    const bool continues = (byte & 0xC0U) == 0x80;
    const bool wide = byte >= 0xE3;  // From U+3000 on: East Asian scripts and emoji.
    width += continues ? 0 : wide ? 2 : 1;
  }
  return width;
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string escape_markup(std::string_view text) {
  std::string safe;
  safe.reserve(text.size());
  while (!text.empty()) {
    const std::size_t size = markup_character_size(text);
    switch (text[0]) {
      case '&':
        safe += "&amp;";
        break;
      case '<':
        safe += "&lt;";
        break;
      case '>':
        safe += "&gt;";
        break;
      case '"':
        safe += "&quot;";
        break;
      case '\'':
        safe += "&#39;";
        break;
      default:
        safe += size == 0 ? kReplacement : text.substr(0, size);
    }
    text.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return safe;
}

std::string escape_csv(std::string_view text) {
  const bool is_formula = (trimmed(text).find_first_of("=+-@") == 0 && !parse_number(text)) ||
                          text.find_first_of("\t\r") == 0;
  std::string field = is_formula ? "'" : "";
  if (text.find_first_of(",;\"\t\n\r") == std::string_view::npos && trimmed(text) == text) {
    return field.append(text);
  }
  for (const char letter : text) {
    field.append(letter == '"' ? 2 : 1, letter);
  }
  return '"' + field + '"';
}

std::string shell_quoted(std::string_view text) {
  std::string word = "'";
  for (const char letter : text) {
    word += letter == '\'' ? "'\\''" : std::string(1, letter);
  }
  return word + "'";
}

std::string shell_word(std::string_view text) {
  const bool is_plain =
      !text.empty() && lower_case(text).find_first_not_of(
                           "abcdefghijklmnopqrstuvwxyz0123456789-_./") == std::string::npos;
  return is_plain ? std::string(text) : shell_quoted(text);
}

}  // namespace ippkit
