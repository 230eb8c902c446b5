#pragma once

#include <functional>
#include <string>
#include <vector>

#include "report/figures/figures.hpp"
#include "report/tables/table.hpp"

namespace ippkit::report {

/// Tables and figures that a study asks for beyond those of every report. They come first in the
/// page and in the printed tables.
struct ExtraSection {
  struct SectionTable {
    Table table;
    std::string file{};        ///< If given, it is also saved as FILE.md and FILE.tex.
    std::string html_class{};  ///< From page/style.css.
  };

  std::string id;  ///< Its anchor in the page.
  std::string title;
  std::vector<SectionTable> tables;
  std::string note;
  std::vector<Figure> figures;
  /// Adds to the figures of each scenario that is shown.
  std::function<void(const Scene&, std::vector<Figure>&)> add_scenario_figures;
};

}  // namespace ippkit::report
