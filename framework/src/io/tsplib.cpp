#include "io/tsplib.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <optional>
#include <sstream>

#include "io/text.hpp"

namespace ippkit {
namespace {

// Solvers take a full cost matrix, which for this many nodes is 800 MB.
constexpr std::size_t kMostTourNodes = 10'000;
// A tour's length must stay a whole number that a double holds exactly.
constexpr double kLargestCoordinate = 1e11;

// At most four: no valid line has more that matter.
std::vector<std::string> words_of(std::string line) {
  std::ranges::transform(line, line.begin(),
                         [](unsigned char c) { return c == ':' ? ' ' : std::toupper(c); });
  std::istringstream stream(line);
  std::vector<std::string> words;
  for (std::string word; words.size() < 4 && stream >> word;) {
    words.push_back(word);
  }
  return words;
}

std::size_t counting_number(const std::string& word, std::size_t most, const char* what,
                            const Location& where) {
  const auto value = parse_number(word);
  if (!value || *value < 1 || *value > static_cast<double>(most) || *value != std::floor(*value)) {
    refuse(where, fmt::format("{} must be a whole number from 1 to {}, got {}", what, most,
                              in_quotes(word)));
  }
  return static_cast<std::size_t>(*value);
}

Point coordinates(const std::vector<std::string>& words, const Location& where) {
  const auto x = words.size() == 3 ? parse_number(words[1]) : std::nullopt;
  const auto y = words.size() == 3 ? parse_number(words[2]) : std::nullopt;
  if (!x || !y || norm({*x, *y}) > kLargestCoordinate) {
    refuse(where,
           fmt::format("expected a node's number, then x and y within {:g}", kLargestCoordinate));
  }
  return {*x, *y};
}

void read_header(const std::vector<std::string>& words, const Location& where,
                 std::vector<std::optional<Point>>& nodes) {
  const std::string value = words.size() > 1 ? words[1] : "";
  if (words[0] == "DIMENSION") {
    nodes.resize(counting_number(value, kMostTourNodes, "DIMENSION", where));
  } else if (words[0] == "EDGE_WEIGHT_TYPE" && value != "EUC_2D") {
    refuse(where, "only the EDGE_WEIGHT_TYPE EUC_2D is supported, got " + in_quotes(value));
  } else if (words[0] == "TYPE" && value != "TSP") {
    refuse(where, "only the TYPE TSP is supported, got " + in_quotes(value));
  } else if (words[0] == "FIXED_EDGES_SECTION") {
    refuse(where, "fixed edges are not supported");
  }
}

}  // namespace

std::vector<Point> parse_tsplib(std::string_view text, Location where) {
  std::istringstream lines{std::string(text)};
  std::vector<std::optional<Point>> nodes;
  bool in_nodes = false;
  for (std::string line; std::getline(lines, line);) {
    ++where.line;
    const std::vector<std::string> words = words_of(line);
    if (words.empty()) {
      continue;
    }
    if (words[0] == "EOF") {
      break;
    }
    if (in_nodes) {
      auto& node = nodes[counting_number(words[0], nodes.size(), "a node's number", where) - 1];
      if (node) {
        refuse(where, fmt::format("node {} is listed twice", words[0]));
      }
      node = coordinates(words, where);
    } else if (words[0] != "NODE_COORD_SECTION") {
      read_header(words, where, nodes);
    } else if (nodes.empty()) {
      refuse(where, "DIMENSION must come before NODE_COORD_SECTION");
    } else {
      in_nodes = true;
    }
  }
  if (!in_nodes) {
    refuse(where, "there is no NODE_COORD_SECTION; is this a TSPLIB file?");
  }
  std::vector<Point> points;
  for (const auto& node : nodes) {
    if (!node) {
      refuse(where, fmt::format("DIMENSION is {}, but node {} is missing", nodes.size(),
                                points.size() + 1));
    }
    points.push_back(*node);
  }
  return points;
}

}  // namespace ippkit
