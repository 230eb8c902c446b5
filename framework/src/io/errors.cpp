#include "io/errors.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <mutex>
#include <numeric>
#include <set>
#include <vector>

#include "io/text.hpp"

namespace ippkit {
namespace {

// Bytes. More shows more of a bad value, and buries the cause.
constexpr std::size_t kLongestQuote = 200;

// Levenshtein's, a row of its table at a time.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string Location::text() const {
  return line > 0 ? fmt::format("{}:{}", printable(source), line) : printable(source);
}

void refuse(const Location& where, std::string_view cause) {
  throw InputError(where.source.empty() ? std::string(cause)
                                        : fmt::format("{}: {}", where.text(), cause));
}

void warn(std::string_view message) {
  static std::mutex mutex;
  static std::set<std::string> said;
  const std::scoped_lock lock(mutex);
  if (said.emplace(message).second) {
    std::fputs(fmt::format("warning: {}\n", printable(message)).c_str(), stderr);
  }
}

std::string printable(std::string_view text) {
  std::string safe;
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    if (byte < 0x20 || byte == 0x7F) {
      safe += letter == '\n' ? "\\n" : fmt::format("\\x{:02x}", byte);
    } else {
      safe += letter;
    }
  }
  return safe;
}

std::string in_quotes(std::string_view text) {
  if (text.size() <= kLongestQuote) {
    return "'" + printable(text) + "'";
  }
  std::size_t end = kLongestQuote;
  while (end > 0 && (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80U) {
    --end;  // Not in the middle of a UTF-8 letter.
  }
  return "'" + printable(text.substr(0, end)) + "...'";
}

std::string suggest(std::string_view name, std::span<const std::string> valid) {
  if (valid.empty()) {
    return "there are none";
  }
  const auto nearest = std::ranges::min_element(valid, {}, [&](const std::string& candidate) {
    return edit_distance(lower_case(name.substr(0, kLongestQuote)), lower_case(candidate));
  });
  std::string message = fmt::format("did you mean {}? Valid: ", in_quotes(*nearest));
  for (const std::string& candidate : valid) {
    message += (&candidate == valid.data() ? "" : ", ") + printable(candidate);
  }
  return message;
}

}  // namespace ippkit
