#include "io/csv.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/encoding.hpp"
#include "io/limits.hpp"
#include "io/text.hpp"

namespace ippkit {
namespace {

using Fields = std::vector<std::string>;

constexpr int kMostTitleRows = 200;
constexpr std::string_view kDelimiters = ";\t,| ";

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

// Removes one row from `text`, less its empty fields at the end. False if a quote is not closed.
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

Fields split(std::string_view line, char delimiter) {
  Fields fields;
  return take_row(line, delimiter, fields) ? fields : Fields();
}

// A spreadsheet's errors, such as #N/A, #DIV/0! and #### in a narrow column, are no comments.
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

// The delimiter that makes `line` two numbers or more, or 0.
char numeric_delimiter(std::string_view line) {
  for (const char delimiter : kDelimiters) {
    const Fields fields = split(line, delimiter);
    if (fields.size() >= 2 && std::ranges::all_of(fields, [](const std::string& field) {
          return parse_decimal(field).has_value();
        })) {
      return delimiter;
    }
  }
  return 0;
}

// "Start X (m)", "startX" and "start-x" all give "start_x".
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

// The places in `header` of the first of the column's names that it has.
std::vector<std::size_t> places_of(const TableShape::Column& column, const Fields& header) {
  Fields plain(header.size());
  std::ranges::transform(header, plain.begin(), plain_name);
  std::vector<std::size_t> places;
  for (std::size_t k = 0; k < column.names.size() && places.empty(); ++k) {
    const std::string name = plain_name(column.names[k]);
    for (std::size_t i = 0; i < plain.size(); ++i) {
      if (name.starts_with('*') ? plain[i].ends_with(name.substr(1)) : plain[i] == name) {
        places.push_back(i);
      }
    }
  }
  return places;
}

// How many of the columns `header` names; 0 if it lacks a required one.
std::size_t columns_named(const TableShape& shape, const Fields& header) {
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

std::string wanted_header(const TableShape& shape) {
  std::string names;
  for (const TableShape::Column& column : shape.columns) {
    if (column.required) {
      names += (names.empty() ? "" : " and ") + in_quotes(column.names[0]);
    }
  }
  return "a header row that names " + names;
}

}  // namespace

std::optional<double> parse_decimal(std::string_view text) {
  if (text.find(',') == std::string_view::npos) {
    return parse_number(text);
  }
  std::string pointed(text);
  std::ranges::replace(pointed, ',', '.');
  return parse_number(pointed);
}

TableReader::TableReader(std::string_view bytes, Location source, TableShape shape)
    : shape_(std::move(shape)), where_(std::move(source)) {
  rest_ = as_utf8(bytes, storage_, where_);
  find_header();
  place_columns();
}

// The header is the row that names the most columns, above the first row of numbers.
void TableReader::find_header() {
  const bool is_numeric = !shape_.implied_headers.empty();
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
        assume_header(line, line_above);
      }
      return;
    }
    for (const char delimiter : kDelimiters.substr(0, kDelimiters.size() - (is_numeric ? 0 : 1))) {
      const std::string_view row(from_here.data(), line.data() + line.size());
      const Fields names = split(is_comment(line) ? line.substr(1) : row, delimiter);
      if (const std::size_t named = columns_named(shape_, names); named > most_named) {
        // Prose can hold the names too, so it must also fit the row below.
        const bool may_be_prose = is_comment(line) || delimiter == ' ';
        const char below = may_be_prose ? numeric_delimiter(first_row(text)) : '\0';
        const char chosen = below != 0 ? below : delimiter;
        if (!may_be_prose || split(first_row(text), chosen).size() == names.size()) {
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
  if (most_named == 0) {
    refuse(where_, top_row.empty() ? "the file has no rows"
                                   : fmt::format("expected {}, but the file begins with {}",
                                                 wanted_header(shape_), in_quotes(top_row)));
  }
}

void TableReader::assume_header(std::string_view line, std::string_view line_above) {
  delimiter_ = numeric_delimiter(line);
  const std::size_t count = split(line, delimiter_).size();
  const Fields above = split(line_above, delimiter_);
  const bool is_title = delimiter_ == ' ' ? above.size() != count : above.size() < count;
  if (!is_title || (!above.empty() && parse_decimal(above[0]))) {
    refuse(where_, fmt::format("the row above these numbers must be finite numbers or {}, not {}",
                               wanted_header(shape_), in_quotes(line_above)));
  }
  const auto header = std::ranges::find(shape_.implied_headers, count, &Fields::size);
  if (header == shape_.implied_headers.end()) {
    refuse(where_, fmt::format("cannot tell what the {} columns are; add {}", count,
                               wanted_header(shape_)));
  }
  header_ = *header;
  is_header_implied_ = true;
}

void TableReader::place_columns() {
  for (const TableShape::Column& column : shape_.columns) {
    const std::vector<std::size_t> places = places_of(column, header_);
    if (places.size() > 1 && !column.is_extra) {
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
    if (fields_.size() > header_.size() ||
        (is_header_implied_ && fields_.size() < header_.size())) {
      refuse(where_, fmt::format("this row has {} fields, but the table has {} columns{}",
                                 fields_.size(), header_.size(),
                                 delimiter_ == ',' && fields_.size() > header_.size()
                                     ? "; decimal commas need semicolons between fields"
                                     : ""));
    }
    return true;
  }
  return false;
}

bool TableReader::is_units_row() const {
  for (std::size_t column = 0; column < shape_.columns.size(); ++column) {
    const std::string_view unit = text(column);
    if (shape_.columns[column].required && unit != "m" && unit != "[m]" && unit != "(m)") {
      return false;
    }
  }
  return true;
}

std::string_view TableReader::header_of(std::size_t column) const {
  return has(column) ? trimmed(header_[*positions_[column]]) : std::string_view();
}

bool TableReader::has_unit(std::size_t column, const std::string& unit) const {
  return plain_name(header_of(column)).ends_with("_" + unit);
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
  const std::size_t position = positions_[column].value_or(fields_.size());
  return position < fields_.size() ? trimmed(fields_[position]) : std::string_view();
}

double TableReader::number(std::size_t column) {
  const std::string_view field = text(column);
  const std::string& name = shape_.columns[column].names[0];
  const auto value = parse_decimal(field);
  if (!value) {
    refuse(where_, field.empty() ? name + ": the value is missing"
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
