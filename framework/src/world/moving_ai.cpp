#include "world/moving_ai.hpp"

#include <fmt/core.h>

#include <cmath>
#include <optional>

#include "io/encoding.hpp"
#include "io/text.hpp"
#include "world/map_cells.hpp"

namespace ippkit {
namespace {

// Consumes the header, and counts its lines in `where`.
Box read_header(std::string_view& text, Location& where) {
  constexpr int kMostLines = 100;
  constexpr std::size_t kLongestLine = 1000;
  std::optional<double> width;
  std::optional<double> height;
  while (!text.empty() && where.line < kMostLines) {
    ++where.line;
    const std::string line = lower_case(trimmed(take_line(text)).substr(0, kLongestLine));
    const std::string key = line.substr(0, line.find_first_of(" \t"));
    if (key == "map" && width && height) {
      return map_box(*width, *height, where);
    }
    if (key == "width" || key == "height") {
      std::optional<double>& side = key == "width" ? width : height;
      if (side) {
        refuse(where, "duplicate key " + in_quotes(key));
      }
      side = parse_number(line.substr(key.size()));
      if (!side || *side != std::floor(*side)) {
        refuse(where, fmt::format("{} needs a whole number: {}", key, in_quotes(line)));
      }
    } else if (!line.empty() && key != "type" && !line.starts_with('#')) {
      refuse(where, "expected the header lines 'type', 'height', 'width' and then 'map', found " +
                        in_quotes(line));
    }
  }
  refuse({where.source}, "the Moving AI header ('type', 'height', 'width', 'map') is incomplete");
}

void read_row(std::string_view row, int y, OccupancyGrid& grid, const Location& where) {
  if (std::ssize(row) != grid.box().width()) {
    refuse(where, fmt::format("this row has {} cells, but the width is {}", row.size(),
                              grid.box().width()));
  }
  for (int x = 0; x < grid.box().width(); ++x) {
    const char terrain = row[x];
    const bool is_free = terrain == '.' || terrain == 'G' || terrain == 'S';
    if (!is_free && terrain != '@' && terrain != 'O' && terrain != 'T' && terrain != 'W' &&
        terrain != '#') {
      refuse(where, fmt::format("column {}: {} is neither free (. G S) nor blocked (@ O T W #)",
                                x + 1, in_quotes(row.substr(x, 1))));
    }
    grid.set({x, y}, is_free ? Occupancy::free : Occupancy::occupied);
  }
}

}  // namespace

OccupancyGrid parse_moving_ai(std::string_view bytes, double resolution, const Location& source) {
  // Plain text is read in place, so that a false header is refused before the rest is touched.
  std::string storage;
  std::string_view text = bytes;
  if (is_wide_text(bytes)) {
    text = as_utf8(bytes, storage, source);
  } else if (bytes.starts_with(kUtf8Mark)) {
    text.remove_prefix(kUtf8Mark.size());
  }
  Location where{source.source};
  const Box box = read_header(text, where);
  if (text.size() + 1 < box.area() + box.height()) {
    refuse(where, fmt::format("the header promises {} rows of {} cells, but only {} bytes follow",
                              box.height(), box.width(), text.size()));
  }
  OccupancyGrid grid({{}, resolution}, box);
  int rows_left = box.height();
  while (!text.empty()) {
    ++where.line;
    const std::string_view row = trimmed(take_line(text));
    if (row.empty()) {
      continue;
    }
    if (rows_left == 0) {
      refuse(where, fmt::format("there are more rows than the height of {}", box.height()));
    }
    read_row(row, --rows_left, grid, where);
  }
  if (rows_left > 0) {
    refuse(where, fmt::format("the header promises {} rows, but the file ends after {}",
                              box.height(), box.height() - rows_left));
  }
  return grid;
}

std::string moving_ai_text(const OccupancyGrid& grid) {
  const Box box = grid.box();
  std::string text =
      fmt::format("type octile\nheight {}\nwidth {}\nmap\n", box.height(), box.width());
  text.reserve(text.size() + box.area() + box.height());
  for (int y = box.max.y - 1; y >= box.min.y; --y) {
    for (int x = box.min.x; x < box.max.x; ++x) {
      text += grid.free().contains({x, y}) ? '.' : '@';
    }
    text += '\n';
  }
  return text;
}

}  // namespace ippkit
