#pragma once

#include <string>

#include "report/figures/figures.hpp"

namespace ippkit::report {

/// The report as one HTML file that needs no other, and stays under 20 MB.
std::string page_html(const study::Results& results, const Summary& summary,
                      const Figures& figures);

}  // namespace ippkit::report
