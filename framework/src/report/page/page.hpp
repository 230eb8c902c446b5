#pragma once

#include <string>
#include <string_view>

#include "report/figures/figures.hpp"

namespace ippkit::report {

/// The report as one HTML file that needs no other, and stays under 20 MB.
std::string page_html(const study::Results& results, const Summary& summary,
                      const Figures& figures);

// The files in page/, built into the program by assets.cmake.
extern const std::string_view kPageStyle;
extern const std::string_view kControlsScript;
extern const std::string_view kReplayScript;
extern const std::string_view kReplayControls;

}  // namespace ippkit::report
