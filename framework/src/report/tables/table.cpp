#include "report/tables/table.hpp"

#include <algorithm>
#include <map>

#include "io/errors.hpp"
#include "io/text.hpp"

namespace ippkit::report {
namespace {

using Row = std::vector<std::string>;

Row titles(const Table& table) {
  Row row;
  std::ranges::transform(table.columns, std::back_inserter(row), &Table::Column::title);
  return row;
}

template <class Escape>
std::string joined(const Row& row, std::string_view between, const Escape& escape) {
  std::string line;
  for (const std::string& cell : row) {
    line.append(&cell == row.data() ? "" : between).append(escape(cell));
  }
  return line;
}

std::string escape_latex(std::string_view text) {
  static const std::map<char, std::string_view> commands{{'\\', "\\textbackslash{}"},
                                                         {'~', "\\textasciitilde{}"},
                                                         {'^', "\\textasciicircum{}"},
                                                         {'<', "\\textless{}"},
                                                         {'>', "\\textgreater{}"},
                                                         {'|', "\\textbar{}"},
                                                         {'"', "\\texttt{\"}"},
                                                         {'[', "{[}"},
                                                         {'*', "{*}"}};
  std::string safe;
  for (const char letter : printable(text)) {
    if (const auto command = commands.find(letter); command != commands.end()) {
      safe += command->second;
    } else {
      safe += std::string_view("&%$#_{}").find(letter) != std::string_view::npos ? "\\" : "";
      safe += letter;
    }
  }
  return safe;
}

/// The first column and those from `begin` to `end`.
template <class Item>
std::vector<Item> with_first(const std::vector<Item>& items, std::size_t begin, std::size_t end) {
  std::vector<Item> part{items.front()};
  part.insert(part.end(), items.begin() + begin, items.begin() + end);
  return part;
}

}  // namespace

std::string escape_markdown(std::string_view text) {
  std::string safe;
  for (const char letter : printable(text)) {
    if (letter == '<' || letter == '>' || letter == '&') {
      safe += escape_markup({&letter, 1});
    } else {
      safe += std::string_view("\\`*_[|~$").find(letter) != std::string_view::npos ? "\\" : "";
      safe += letter;
    }
  }
  return safe;
}

Row& Table::add_row(std::size_t method, std::string first_cell) {
  row_methods.push_back({method});
  return rows.emplace_back(Row{std::move(first_cell)});
}

std::string Table::text() const {
  std::vector<Row> all{titles(*this)};
  all.insert(all.end(), rows.begin(), rows.end());
  std::vector<std::size_t> widths(columns.size());
  for (Row& row : all) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      row[i] = printable(row[i]);
      widths[i] = std::max(widths[i], text_width(row[i]));
    }
  }
  std::string lines;
  for (Row& row : all) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      row[i].insert(columns[i].is_number ? 0 : row[i].size(), widths[i] - text_width(row[i]), ' ');
    }
    lines += joined(row, "  ", std::identity{});
    lines.erase(lines.find_last_not_of(' ') + 1);
    lines += '\n';
  }
  return lines;
}

std::string Table::markdown() const {
  std::string lines = "| " + joined(titles(*this), " | ", escape_markdown) + " |\n|";
  for (const Column& column : columns) {
    lines += column.is_number ? "--:|" : "---|";
  }
  for (const Row& row : rows) {
    lines += "\n| " + joined(row, " | ", escape_markdown) + " |";
  }
  return lines + "\n";
}

std::string Table::latex() const {
  std::string lines = "\\begin{tabular}{";
  for (const Column& column : columns) {
    lines += column.is_number ? 'r' : 'l';
  }
  lines += "}\n\\hline\n" + joined(titles(*this), " & ", escape_latex) + " \\\\\n\\hline\n";
  for (std::size_t i = 0; i < rows.size(); ++i) {
    lines += part_starts.contains(i) ? "\\hline\n" : "";
    lines += joined(rows[i], " & ", escape_latex) + " \\\\\n";
  }
  return lines + "\\hline\n\\end{tabular}\n";
}

std::vector<Table> Table::pages() const {
  // What a page of LaTeX's article class holds at 10 pt, in lines and in letters.
  constexpr std::size_t kRows = 40;
  constexpr std::size_t kWidth = 70;
  constexpr std::size_t kGap = 3;
  const auto width = [&](std::size_t column) {
    std::size_t widest = text_width(columns[column].title);
    for (const Row& row : rows) {
      widest = std::max(widest, text_width(row[column]));
    }
    return widest + kGap;
  };
  std::vector<Table> parts;
  for (std::size_t begin = 1, end = 1; begin < columns.size(); begin = end) {
    std::size_t used = width(0) + width(end++);
    while (end < columns.size() && used + width(end) <= kWidth) {
      used += width(end++);
    }
    for (std::size_t row = 0; row < rows.size(); ++row) {
      if (row % kRows == 0) {
        parts.push_back({with_first(columns, begin, end)});
      }
      parts.back().rows.push_back(with_first(rows[row], begin, end));
    }
  }
  return parts;
}

}  // namespace ippkit::report
