#pragma once

#include <string>

#include "report/tables/table.hpp"

namespace ippkit::report {

/// `table` under its caption. A very large one loses its last rows, and says so.
std::string table_html(const Table& table, const std::string& css_class = "");

}  // namespace ippkit::report
