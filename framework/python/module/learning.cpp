#include "module/learning.hpp"

#include "module/explorers.hpp"
#include "module/observer.hpp"
#include "world/generate.hpp"
#include "world/suite.hpp"

namespace ippkit::python {
namespace {

py::list row_fields(const std::vector<SuiteRow>& rows) {
  py::list fields;
  for (const SuiteRow& row : rows) {
    fields.append(py::make_tuple(py::bytes(row.map.string()),
                                 row.start ? py::object(tuple_of(*row.start)) : py::none()));
  }
  return fields;
}

}  // namespace

void bind_learning(py::module_& module) {
  module.def("map_kinds", map_kinds);
  module.def("suite_names", shipped_suite_names);
  module.def("read_suite", [](const std::string& file) { return row_fields(read_suite(file)); });
  module.def("shipped_suite", [](const std::string& name) {
    const ShippedSuite suite = load_shipped_suite(name, {"world"});
    return py::make_tuple(row_fields(suite.rows), py::bytes(json_text(suite.settings)));
  });

  py::class_<Observer>(module, "Observer")
      .def(py::init(
          [](int window, int overview, std::size_t goals, double min_frontier, double horizon) {
            return Observer({window, overview, goals, min_frontier, horizon});
          }))
      .def("track",
           [](Observer& observer, NavigatorHandle& handle) {
             handle.navigator();  // It has to see every scan too.
             observer.track(handle.input());
             const ExplorerInput& input = handle.input();
             return py::make_tuple(input.pose.position.x, input.pose.position.y, input.bumped);
           })
      .def("view", [](const Observer& observer, NavigatorHandle& handle) {
        PolicyView view = observer.view(handle.input(), handle.navigator());
        return py::make_tuple(bytes_of<std::uint8_t>(view.window),
                              bytes_of<std::uint8_t>(view.overview), bytes_of<float>(view.robot),
                              bytes_of<GoalFeatures>(view.features), std::move(view.goals));
      });
}

}  // namespace ippkit::python
