#pragma once

#include <optional>

#include "ippkit/toolbox/navigator.hpp"
#include "module/arrays.hpp"

namespace ippkit::python {

/// A run's Navigator as Python holds it. Python may keep it for longer than the belief lives, so it
/// works only while open. Use it under the interpreter lock.
class NavigatorHandle {
 public:
  void open(const ExplorerInput& input);
  void close() { input_.reset(); }
  /// Both throw std::runtime_error while it is closed.
  [[nodiscard]] const ExplorerInput& input() const;
  Navigator& navigator();

 private:
  std::optional<ExplorerInput> input_;
  Navigator navigator_;
  bool is_current_ = false;
};

/// A copy of all that an explorer is handed.
py::dict observation_fields(const ExplorerInput& input);

/// From the tuple (path, heading, done).
Decision decision_of(const py::tuple& fields);

/// Adds NavigatorHandle, Goal and the plugins' bridge to the module.
void bind_explorers(py::module_& module);

}  // namespace ippkit::python
