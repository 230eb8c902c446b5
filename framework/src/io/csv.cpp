// The header and the delimiter are found together: each of the top rows is split at each delimiter,
// and the split that names the most wanted columns wins. CSV libraries must be told both, and know
// no title rows or decimal commas.

#include "io/csv.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/encoding.hpp"
#include "io/limits.hpp"
#include "io/text.hpp"

namespace ippkit {
namespace {

// More finds a header under a longer preamble, and is slower to refuse a file that has none.
constexpr int kMostTitleRows = 200;

// The places in `header` of the first of the column's names that it has.
std::vector<std::size_t> places_of(const TableShape::Column& column, const Fields& header) {
  Fields plain(header.size());
  std::ranges::transform(header, plain.begin(), plain_name);
  std::vector<std::size_t> places;
  for (std::size_t k = 0; k < column.names.size() && places.empty(); ++k) {
    const std::string name = plain_name(column.names[k]);
    for (std::size_t i = 0; i < plain.size(); ++i) {
      if (plain[i] == name) {
        places.push_back(i);
      }
    }
  }
  return places;
}

// How many of the columns `header` names; 0 if it lacks a required one.
std::size_t columns_named(const TableShape& shape, const Fields& header) {
  if (shape.numbers) {
    return shape.numbers->rate_header(header);
  }
  std::size_t count = 0;
  for (const TableShape::Column& column : shape.columns) {
    if (!places_of(column, header).empty()) {
      ++count;
    } else if (column.required) {
      return 0;
    }
  }
  return count;
}

std::string_view first_row(std::string_view text) {
  for (int lines = 0; !text.empty() && lines < kMostTitleRows; ++lines) {
    if (const auto line = take_line(text); !is_blank(line) && !is_comment(line)) {
      return line;
    }
  }
  return {};
}

std::size_t numbers_in(const Fields& fields) {
  return std::ranges::count_if(
      fields, [](const std::string& field) { return parse_decimal(field).has_value(); });
}

std::string wanted_header(const TableShape& shape) {
  if (shape.numbers) {
    return shape.numbers->wanted_header;
  }
  std::string names;
  for (const TableShape::Column& column : shape.columns) {
    if (column.required) {
      names += (names.empty() ? "" : " and ") + in_quotes(column.names[0]);
    }
  }
  return "a header row that names " + names;
}

}  // namespace

TableReader::TableReader(std::string_view bytes, Location source, TableShape shape)
    : shape_(std::move(shape)), where_(std::move(source)) {
  rest_ = as_utf8(bytes, storage_, where_);
  find_header();
  place_columns();
  body_ = rest_;
  lines_above_ = lines_read_;
}

// The header is the row that names the most columns, above the first row of numbers.
void TableReader::find_header() {
  const bool is_numeric = shape_.numbers.has_value();
  std::size_t most_named = 0;
  std::string_view text = rest_;
  const std::string_view top_row = first_row(text);
  std::string_view line_above;
  for (int number = 1; number <= kMostTitleRows && !text.empty(); ++number) {
    const std::string_view from_here = text;
    const std::string_view line = trimmed(take_line(text));
    if (is_numeric && numeric_delimiter(line) != 0) {
      if (most_named == 0) {
        rest_ = from_here;
        lines_read_ = number - 1;
        where_.line = number;
        delimiter_ = numeric_delimiter(line);
        begin_at_numbers(line, line_above);
      }
      return;
    }
    for (const char delimiter : kDelimiters.substr(0, kDelimiters.size() - (is_numeric ? 0 : 1))) {
      const std::string_view row(from_here.data(), line.data() + line.size());
      const Fields names = split_row(is_comment(line) ? line.substr(1) : row, delimiter);
      if (const std::size_t named = columns_named(shape_, names); named > most_named) {
        // Prose can hold the names too, so it must also fit the row below.
        const bool may_be_prose = is_comment(line) || delimiter == ' ';
        const char below = may_be_prose ? numeric_delimiter(first_row(text)) : '\0';
        const char chosen = below != 0 ? below : delimiter;
        if (!may_be_prose || split_row(first_row(text), chosen).size() == names.size()) {
          most_named = named;
          header_ = names;
          delimiter_ = chosen;
          rest_ = text;
          where_.line = lines_read_ = number;
        }
      }
    }
    line_above = is_blank(line) || is_comment(line) ? line_above : line;
  }
  if (most_named == 0 && !(is_numeric && find_numbers_among_text())) {
    refuse(where_, top_row.empty() ? "the file has no rows"
                                   : fmt::format("expected {}, but the file begins with {}",
                                                 wanted_header(shape_), in_quotes(top_row)));
  }
}

// The first row that holds two numbers, as the next one does.
bool TableReader::find_numbers_among_text() {
  std::string_view text = rest_;
  std::string_view line_above;
  for (int number = 1; number <= kMostTitleRows && !text.empty(); ++number) {
    const std::string_view from_here = text;
    const std::string_view line = take_line(text);
    if (is_blank(line) || is_comment(line)) {
      continue;
    }
    const std::string_view below = first_row(text);
    for (const char delimiter : kDelimiters) {
      if (numbers_in(split_row(line, delimiter)) >= 2 &&
          (below.empty() || numbers_in(split_row(below, delimiter)) >= 2)) {
        rest_ = from_here;
        lines_read_ = number - 1;
        where_.line = number;
        delimiter_ = delimiter;
        begin_at_numbers(line, line_above);
        return true;
      }
    }
    line_above = line;
  }
  return false;
}

// The row above the first numbers is a title, or a header whose names are not known.
void TableReader::begin_at_numbers(std::string_view line, std::string_view line_above) {
  width_ = split_row(line, delimiter_).size();
  const Fields above = split_row(line_above, delimiter_);
  const bool is_title = delimiter_ == ' ' ? above.size() != width_ : above.size() < width_;
  if (!is_title && (numbers_in(above) == 0 || is_numbered(above))) {
    header_ = above;
  } else if (!is_title || (!above.empty() && parse_decimal(above[0]))) {
    refuse(where_, fmt::format("the row above these numbers must be finite numbers or {}, not {}",
                               wanted_header(shape_), in_quotes(line_above)));
  }
}

void TableReader::take_row_as_header() {
  header_ = fields_;
  body_ = rest_;
  lines_above_ = lines_read_;
}

void TableReader::rewind(Widths widths) {
  rest_ = body_;
  lines_read_ = lines_above_;
  widths_ = widths;
}

void TableReader::place_columns() {
  for (const TableShape::Column& column : shape_.columns) {
    const std::vector<std::size_t> places = places_of(column, header_);
    if (places.size() > 1) {
      refuse(where_,
             fmt::format("duplicate column {}: both {} and {} name it", in_quotes(column.names[0]),
                         in_quotes(header_[places[0]]), in_quotes(header_[places[1]])));
    }
    positions_.push_back(places.size() != 1 ? std::nullopt : std::optional(places[0]));
  }
}

bool TableReader::next() {
  while (!rest_.empty()) {
    where_.line = ++lines_read_;
    if (is_comment(rest_) || rest_[0] == '\x1A') {
      take_line(rest_);
      continue;
    }
    if (!take_row(rest_, delimiter_, fields_)) {
      refuse(where_, "a quote that opens here is never closed");
    }
    for (const std::string& field : fields_) {
      lines_read_ += static_cast<int>(std::ranges::count(field, '\n'));
    }
    if (fields_.empty() || fields_ == header_ || is_units_row()) {
      continue;
    }
    const std::size_t width = header_.empty() ? width_ : header_.size();
    if (widths_ == Widths::checked &&
        (fields_.size() > width || (header_.empty() && fields_.size() < width))) {
      refuse(where_, fmt::format("this row has {} fields, but the table has {} columns{}",
                                 fields_.size(), width,
                                 delimiter_ == ',' && fields_.size() > width
                                     ? "; decimal commas need semicolons between fields"
                                     : ""));
    }
    return true;
  }
  return false;
}

bool TableReader::is_units_row() const {
  for (std::size_t column = 0; column < shape_.columns.size(); ++column) {
    if (shape_.columns[column].required && !is_metres(text(column))) {
      return false;
    }
  }
  return !shape_.columns.empty();
}

std::vector<std::string> TableReader::unused_names() const {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < header_.size(); ++i) {
    if (!header_[i].empty() &&
        std::ranges::find(positions_, std::optional(i)) == positions_.end()) {
      names.push_back(header_[i]);
    }
  }
  return names;
}

std::string_view TableReader::text(std::size_t column) const {
  return text_at(positions_[column].value_or(fields_.size()));
}

std::string_view TableReader::text_at(std::size_t place) const {
  return place < fields_.size() ? trimmed(fields_[place]) : std::string_view();
}

double TableReader::number(std::size_t column) {
  return number_at(positions_[column].value_or(fields_.size()), shape_.columns[column].names[0]);
}

double TableReader::number_at(std::size_t place, std::string_view name) {
  const std::string_view field = text_at(place);
  const auto value = parse_decimal(field);
  if (!value) {
    refuse(where_, field.empty() ? fmt::format("{}: the value is missing", name)
                                 : fmt::format("{}: expected a finite number, not {}", name,
                                               in_quotes(field)));
  }
  if (const std::size_t mark = field.find_first_of(".,"); mark != std::string_view::npos) {
    if (decimal_mark_ != 0 && field[mark] != decimal_mark_) {
      refuse(where_, fmt::format("{}: {} has '{}' where earlier numbers have '{}'; use one decimal "
                                 "mark and no thousands separators",
                                 name, in_quotes(field), field[mark], decimal_mark_));
    }
    decimal_mark_ = field[mark];
  }
  return *value;
}

void check_table_size(const FileView& file, std::size_t rows, const Location& source) {
  // More holds more of the file in memory, and less makes more system calls.
  constexpr std::size_t kBytesHeld = 16U << 20U;
  std::size_t lines = 0;
  std::size_t numeric_lines = 0;
  std::size_t bytes_seen = 0;
  for (std::string_view rest = file.bytes(); !rest.empty();) {
    std::string_view window = rest.substr(0, limits::kTableLineBytes + 2);
    const std::size_t window_size = window.size();
    const std::size_t length = take_line(window).size();
    if (length > limits::kTableLineBytes) {
      refuse(source,
             fmt::format("a line is longer than the limit of {} bytes", limits::kTableLineBytes));
    }
    lines += length > 1 ? 1 : 0;
    numeric_lines += rest[0] == '-' || (rest[0] >= '0' && rest[0] <= '9') ? 1 : 0;
    if (numeric_lines > rows || lines > rows + kMostTitleRows) {
      refuse(source, fmt::format("there are more rows than the limit of {}", rows));
    }
    rest.remove_prefix(window_size - window.size());
    bytes_seen += length + 1;
    if (bytes_seen > kBytesHeld) {
      file.release_memory();
      bytes_seen = 0;
    }
  }
}

}  // namespace ippkit
