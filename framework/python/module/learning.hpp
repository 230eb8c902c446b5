#pragma once

#include "module/arrays.hpp"

namespace ippkit::python {

/// Adds what a learning environment needs to the module: Observer, and the rows of suites.
void bind_learning(py::module_& module);

}  // namespace ippkit::python
