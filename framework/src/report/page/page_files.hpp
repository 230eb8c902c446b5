#pragma once

#include <string>

namespace ippkit::report {

/// The text of a style sheet, script or template in report/page, by its file name. assets.cmake
/// builds them into the program.
std::string page_file(const std::string& name);

}  // namespace ippkit::report
