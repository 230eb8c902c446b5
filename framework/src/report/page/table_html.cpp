#include "report/page/table_html.hpp"

#include <algorithm>

#include "io/errors.hpp"
#include "io/text.hpp"
#include "report/page/template.hpp"

namespace ippkit::report {
namespace {

/// More show more of a large study, and make the page larger and slower to sort.
constexpr std::size_t kMostCells = 20'000;

mustache::data method_of(const Table::Column& column) {
  return if_any(column.method ? std::to_string(*column.method) : "");
}

mustache::object row_fields(const Table& table, std::size_t row) {
  std::string methods;
  if (row < table.row_methods.size()) {
    for (const std::size_t method : table.row_methods[row]) {
      methods += (methods.empty() ? "" : " ") + std::to_string(method);
    }
  }
  mustache::list cells;
  cells.reserve(table.rows[row].size());
  for (std::size_t i = 0; i < table.rows[row].size(); ++i) {
    const auto found = table.cell_styles.find({row, i});
    const Table::CellStyle style =
        found == table.cell_styles.end() ? Table::CellStyle{} : found->second;
    const std::string classes = (table.columns[i].is_number ? "n " : "") + style.css_class;
    mustache::data& cell = cells.emplace_back();
    cell["text"] = table.rows[row][i];
    cell["class"] = if_any(std::string(trimmed(classes)));
    cell["hover"] = if_any(printable(style.hover));
    cell["method"] = method_of(table.columns[i]);
  }
  return {{"begins_part", table.part_starts.contains(row)},
          {"methods", if_any(methods)},
          {"cells", cells}};
}

}  // namespace

std::string table_html(const Table& table, const std::string& css_class) {
  mustache::list columns;
  for (const Table::Column& column : table.columns) {
    columns.emplace_back(mustache::object{
        {"title", column.title}, {"is_number", column.is_number}, {"method", method_of(column)}});
  }
  const std::size_t shown =
      std::min(table.rows.size(), std::max<std::size_t>(kMostCells / table.columns.size(), 1));
  // Row by row, since a cell's fields take many times the memory of its markup.
  Template row_template("table_row.html");
  std::string rows;
  for (std::size_t row = 0; row < shown; ++row) {
    rows += row_template.fill(row_fields(table, row));
  }
  return Template("table.html")
      .fill(mustache::object{{"caption", if_any(table.caption)},
                             {"class", if_any(css_class)},
                             {"columns", columns},
                             {"rows", rows},
                             {"shortened", shown < table.rows.size()},
                             {"shown", std::to_string(shown)},
                             {"all", std::to_string(table.rows.size())}});
}

}  // namespace ippkit::report
