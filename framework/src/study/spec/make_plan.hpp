#pragma once

#include "study/spec/setup_checker.hpp"

namespace ippkit::study {

/// Has every scenario and method checked, and lists the runs. The starts that it samples go into
/// `study`. Writes nothing. Throws InputError.
Plan make_plan(Study& study, SetupChecker& checker);

}  // namespace ippkit::study
