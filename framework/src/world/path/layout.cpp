// The layout comes from the header's names if there are any (named_columns.hpp), and else from the
// numbers in the first rows (bare_columns.hpp). What the user chose with --columns then overrides
// it, role by role.

#include "world/path/layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "world/path/bare_columns.hpp"
#include "world/path/named_columns.hpp"

namespace ippkit {
namespace {

constexpr std::array<std::string_view, 4> kQuaternionRoles{"qx", "qy", "qz", "qw"};

// A number from 1, or 0 if the text is none.
std::size_t column_number(std::string_view text) {
  std::size_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && end == text.data() + text.size() ? number : 0;
}

std::string_view unsigned_name(std::string_view column) {
  return column.substr(column.starts_with('-') ? 1 : 0);
}

// By the name as it is written, or else in any spelling, or else by its last words.
std::vector<std::size_t> places_named(std::string_view name, const Fields& header) {
  const std::string plain = plain_name(name);
  std::vector<std::size_t> places;
  for (int pass = 0; pass < 3 && places.empty() && !plain.empty(); ++pass) {
    for (std::size_t i = 0; i < header.size(); ++i) {
      if (pass == 0   ? header[i] == name
          : pass == 1 ? plain_name(header[i]) == plain
                      : plain_name(header[i]).ends_with("_" + plain)) {
        places.push_back(i);
      }
    }
  }
  return places;
}

std::vector<Fields> first_rows(TableReader& table) {
  // A larger sample tells layouts apart more surely, and is all held in memory.
  constexpr std::size_t kMostFields = 50'000;
  std::vector<Fields> rows;
  table.rewind(TableReader::Widths::any);
  for (std::size_t fields = 0; fields < kMostFields && table.next(); fields += rows.back().size()) {
    rows.push_back(table.row());
  }
  return rows;
}

class LayoutFinder {
 public:
  LayoutFinder(TableReader& table, const PathColumns& chosen, const Location& source)
      : table_(table), chosen_(chosen), where_(table.where()), rows_(first_rows(table)) {
    if (table.header().empty() && !rows_.empty() && is_numbered(rows_[0]) &&
        first_row_is_header()) {
      table.rewind(TableReader::Widths::any);
      table.next();
      table.take_row_as_header();
      rows_ = first_rows(table);
    }
    if (rows_.empty()) {
      refuse(source, "the path has no points");
    }
    width_ = std::max(table.header().size(), std::ranges::max(rows_, {}, &Fields::size).size());
  }

  PathLayout find() {
    PathLayout layout = choice("x") != nullptr ? chosen_layout() : shown_layout();
    for (const auto& [role, column] : chosen_) {
      if (role != "x" && role != "y") {
        set_role(layout, role, column == "none" ? ColumnIndex() : place_of(role, column));
      }
    }
    return layout;
  }

 private:
  [[nodiscard]] const std::string* choice(std::string_view role) const {
    const auto found = std::ranges::find(chosen_, role, &PathColumns::value_type::first);
    return found == chosen_.end() ? nullptr : &found->second;
  }

  // No column has the number 0, so one that is called 0 makes all the numbers names.
  [[nodiscard]] bool numbers_are_names() const {
    return std::ranges::any_of(chosen_,
                               [](const auto& pair) { return unsigned_name(pair.second) == "0"; });
  }

  [[nodiscard]] bool first_row_is_header() const {
    if (numbers_are_names()) {
      return true;
    }
    const std::optional<bool> is_header = is_pandas_header(rows_);
    if (is_header || choice("x") != nullptr) {
      return is_header.value_or(false);
    }
    const bool jumps = begins_with_a_jump(rows_);
    warn(fmt::format("{}: the first row is read as {}; if it is {}, use --columns {}",
                     where_.text(), jumps ? "pandas' default header" : "a point",
                     jumps ? "a point" : "pandas' default header", jumps ? "x=1,y=2" : "x=0,y=1"));
    return jumps;
  }

  [[nodiscard]] bool has_names() const {
    return !table_.header().empty() && !is_numbered(table_.header());
  }

  // Without names, the index that pandas writes is made an empty column.
  PathLayout layout_by_numbers() {
    const bool has_index = !table_.header().empty() && table_.header()[0].empty();
    for (std::size_t i = 0; has_index && i < rows_.size(); ++i) {
      rows_[i][0].clear();
    }
    return bare_layout(rows_);
  }

  PathLayout shown_layout() {
    if (!has_names()) {
      PathLayout layout = layout_by_numbers();
      if (!layout.has_position()) {
        refuse(where_, why_no_layout(rows_));
      }
      if (!layout.doubt.empty()) {
        warn(fmt::format("{}: {}; if x and y are not columns 2 and 3, use {}", where_.text(),
                         layout.doubt, kColumnsHint));
      }
      return layout;
    }
    const ColumnIndex x = named_x(table_.header(), where_);
    if (!x) {
      std::string names;
      for (const std::string& name : table_.header()) {
        names.append(names.empty() ? "" : ",").append(name);
      }
      refuse(where_, fmt::format("expected a header row that names 'x' and 'y', not {}; choose "
                                 "with {}",
                                 in_quotes(names), kColumnsHint));
    }
    return named_layout(table_.header(), *x);
  }

  // What the table shows is kept if x and y are axes of its position.
  PathLayout chosen_layout() {
    const Fields& header = table_.header();
    const std::array<std::string, 2> columns{*choice("x"), *choice("y")};
    const std::array places{place_of("x", unsigned_name(columns[0])),
                            place_of("y", unsigned_name(columns[1]))};
    if (places[0] == places[1]) {
      refuse(where_, "--columns: x and y are the same column");
    }
    const std::size_t first = std::min(places[0], places[1]);
    PathLayout layout = !has_names()            ? layout_by_numbers()
                        : first < header.size() ? named_layout(header, first)
                                                : PathLayout();
    const auto axis_of = [&](std::size_t place) -> std::size_t {
      return std::ranges::find(layout.position, ColumnIndex(place)) - layout.position.begin();
    };
    if (axis_of(places[0]) < 3 && axis_of(places[1]) < 3) {
      layout.axes = {axis_of(places[0]), axis_of(places[1])};
    } else {
      layout = has_names() ? layout : PathLayout();
      layout.form = "chosen columns";
      layout.position = {places[0], places[1], {}};
    }
    for (std::size_t i = 0; i < 2; ++i) {
      const double unit = places.at(i) < header.size() ? metres_per_unit(header[places.at(i)]) : 1;
      layout.scales.at(i) = columns.at(i).starts_with('-') ? -unit : unit;
    }
    layout.has_chosen_axes = true;
    return layout;
  }

  [[nodiscard]] std::size_t place_of(const std::string& role, std::string_view column) const {
    const Fields& header = table_.header();
    const std::string start = fmt::format("--columns {}={}: ", role, printable(column));
    if (const std::size_t number = column_number(column); number > 0 && !numbers_are_names()) {
      if (number > width_) {
        refuse(where_, fmt::format("{}the table has only {} columns", start, width_));
      }
      return number - 1;
    }
    const std::vector<std::size_t> places = places_named(column, header);
    if (places.size() > 1) {
      refuse(where_, fmt::format("{}it fits both {} (column {}) and {} (column {})", start,
                                 in_quotes(header[places[0]]), places[0] + 1,
                                 in_quotes(header[places[1]]), places[1] + 1));
    }
    if (places.empty()) {
      constexpr std::size_t kLongestList = 1000;
      const std::string advice = header.empty() ? "the table has no header, so number them from 1"
                                                : suggest(column, header);
      refuse(where_,
             fmt::format("{}there is no such column; {}", start,
                         advice.size() > kLongestList ? advice.substr(0, advice.find(" Valid: "))
                                                      : advice));
    }
    return places[0];
  }

  void set_role(PathLayout& layout, const std::string& role, ColumnIndex place) const {
    const Fields& header = table_.header();
    if (role.starts_with("time")) {
      if (!place) {
        layout.time = layout.nanoseconds = ColumnIndex();
      } else if (place != layout.time) {
        set_time(layout, header, *place);
      }
      if (role != "time") {
        layout.ticks_per_second = role == "time_s"    ? 1
                                  : role == "time_ms" ? 1e3
                                  : role == "time_us" ? 1e6
                                                      : 1e9;
      }
      return;
    }
    layout.matrix.reset();
    layout.heading = role.starts_with("heading") ? place : ColumnIndex();
    layout.in_degrees =
        role == "heading_deg" || (place && *place < header.size() && names_degrees(header[*place]));
    for (std::size_t i = 0; i < 4; ++i) {
      if (role == kQuaternionRoles.at(i)) {
        layout.quaternion.at(i) = place;
      } else if (choice(kQuaternionRoles.at(i)) == nullptr) {
        layout.quaternion.at(i).reset();
      }
    }
  }

  TableReader& table_;
  const PathColumns& chosen_;
  Location where_;
  std::vector<Fields> rows_;
  std::size_t width_ = 0;
};

}  // namespace

TableShape path_shape(const PathColumns& chosen) {
  std::vector<std::string> names;
  for (const auto& [role, column] : chosen) {
    if (!parse_decimal(column) && column != "none") {
      names.emplace_back(unsigned_name(column));
    }
  }
  const auto rate = [names](const Fields& header) {
    // Above any rating, so that a row with all the chosen names is the header.
    constexpr std::size_t kChosen = 100;
    const auto is_there = [&](const std::string& name) {
      return !places_named(name, header).empty();
    };
    const bool has_all =
        !names.empty() && header.size() >= names.size() && std::ranges::all_of(names, is_there);
    return rate_path_header(header) + (has_all && header.size() > 1 ? kChosen : 0);
  };
  return {{}, TableShape::Numbers{rate, "a header row that names 'x' and 'y' (or the --columns)"}};
}

PathLayout find_layout(TableReader& table, const PathColumns& chosen, const Location& source) {
  PathLayout layout = LayoutFinder(table, chosen, source).find();
  table.rewind(layout.stride > 0 ? TableReader::Widths::any : TableReader::Widths::checked);
  return layout;
}

std::string column_label(std::size_t place, const Fields& header) {
  const bool is_named = place < header.size() && !header[place].empty() &&
                        !parse_decimal(header[place]) &&
                        std::ranges::count(header, header[place]) == 1;
  return is_named ? header[place] : std::to_string(place + 1);
}

PathColumns columns_of(const PathLayout& layout, const Fields& header) {
  PathColumns columns;
  const auto add = [&](std::string_view role, ColumnIndex place, bool is_mirrored = false) {
    if (place) {
      columns.emplace_back(role, (is_mirrored ? "-" : "") + column_label(*place, header));
    }
  };
  add("x", layout.position.at(layout.axes[0]), layout.scales[0] < 0);
  add("y", layout.position.at(layout.axes[1]), layout.scales[1] < 0);
  add(layout.in_degrees ? "heading_deg" : "heading", layout.heading);
  for (std::size_t i = 0; i < 4; ++i) {
    add(kQuaternionRoles.at(i), layout.quaternion.at(i));
  }
  const double ticks = layout.ticks_per_second;
  add(ticks == 1e9   ? "time_ns"
      : ticks == 1e6 ? "time_us"
      : ticks == 1e3 ? "time_ms"
                     : "time",
      layout.time);
  return columns;
}

}  // namespace ippkit
