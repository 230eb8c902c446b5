#pragma once

#include <string>
#include <vector>

#include "report/extra_section.hpp"
#include "report/figures/figures.hpp"

namespace ippkit::report {

/// The report as one HTML file that needs no other, and stays under 20 MB.
std::string page_html(const study::Results& results, const Summary& summary, const Figures& figures,
                      const std::vector<ExtraSection>& extras);

}  // namespace ippkit::report
