#include "module/explorers.hpp"

#include <stdexcept>
#include <variant>

#include "bridge.hpp"
#include "ippkit/toolbox/blocks.hpp"
#include "plugin/composer.hpp"

namespace ippkit::python {
namespace {

py::module_ host() { return py::module_::import("ippkit._host"); }

// Runs `call` under the interpreter lock, and turns a Python exception into one that outlives it.
template <class Call>
auto in_python(Call call) {
  const py::gil_scoped_acquire lock;
  try {
    return call();
  } catch (py::error_already_set& error) {
    const py::object trace = error.trace() ? error.trace() : py::none();
    const auto text = host().attr("describe")(error.value(), trace).cast<std::string>();
    if (error.matches(PyExc_KeyboardInterrupt)) {
      PyErr_SetInterrupt();  // It is raised again once the run has returned to Python.
    }
    throw std::runtime_error(text);
  }
}

// One argument of the user's constructor.
struct Argument {
  std::string name;
  std::variant<bool, int, double, Pair, std::string, FileName> value;
  std::string help, unit;
  double min = 0, max = 0;
  std::vector<std::string> choices;
  bool required = false;

  explicit Argument(const py::handle& parameter)
      : name(py::str(parameter.attr("name"))), required(parameter.attr("required").cast<bool>()) {
    const py::object about = parameter.attr("about");
    help = py::str(about.attr("help"));
    unit = py::str(about.attr("unit"));
    min = about.attr("min").cast<double>();
    max = about.attr("max").cast<double>();
    choices = about.attr("choices").cast<std::vector<std::string>>();
    const py::object fallback = parameter.attr("default");
    if (parameter.attr("is_file").cast<bool>()) {
      value = FileName{fallback.cast<std::string>()};
    } else {
      std::visit([&](auto plain) { value = plain; },
                 fallback.cast<std::variant<bool, int, double, Pair, std::string>>());
    }
  }
};

py::object python_value(const FileName& file) { return py::bytes(file.path); }
py::object python_value(const Pair& pair) { return py::make_tuple(pair[0], pair[1]); }
py::object python_value(const auto& plain) { return py::cast(plain); }

// Makes `grid` hold `values`, a float per cell of `box`, and 0 elsewhere. Returns what changed.
Box overwrite(Grid<float>& grid, Box box, std::string_view values) {
  Grid<float> given({}, box);
  if (values.size() != given.values().size_bytes()) {
    throw std::logic_error("the prediction has another size than the host said");
  }
  if (!box.empty()) {
    std::memcpy(&given[box.min], values.data(), values.size());
  }
  grid.grow(box);
  Box changed;
  for_each_cell_in(grid.box(), [&](Cell cell) {
    if (grid[cell] != given.at(cell)) {
      grid[cell] = given.at(cell);
      changed = changed.joined(Box::of(cell));
    }
  });
  return changed;
}

class HostedClass final : public Hosted {
 public:
  explicit HostedClass(py::object hosted) : hosted_(std::move(hosted)) {
    for (const py::handle parameter : hosted_.attr("parameters")) {
      arguments_.emplace_back(parameter);
    }
    imports_ = hosted_.attr("imports").cast<std::vector<std::string>>();
  }
  HostedClass(const HostedClass&) = delete;
  HostedClass& operator=(const HostedClass&) = delete;

  ~HostedClass() override {
    const PyGILState_STATE lock = PyGILState_Ensure();
    handle_->close();
    hosted_.release().dec_ref();
    PyGILState_Release(lock);
  }

  void declare(Parameters& parameters) override {
    for (const std::string& file : imports_) {
      note_file(parameters, file);
    }
    for (Argument& argument : arguments_) {
      const About about{argument.help,
                        argument.unit,
                        argument.min,
                        argument.max,
                        {argument.choices.begin(), argument.choices.end()}};
      std::visit([&](auto& value) { parameters.add(argument.name, value, about); }, argument.value);
      if (argument.required && std::get<FileName>(argument.value).path.empty()) {
        parameters.refuse(argument.name, "the class needs this file");
      }
    }
  }

  void start(std::uint64_t seed) override {
    in_python([&] {
      py::list values;
      for (const Argument& argument : arguments_) {
        std::visit([&](const auto& value) { values.append(python_value(value)); }, argument.value);
      }
      hosted_.attr("start")(values, seed);
    });
  }

  Decision decide(const ExplorerInput& input) override {
    return in_python([&] {
      handle_->open(input);
      const std::unique_ptr<NavigatorHandle, void (*)(NavigatorHandle*)> closer(
          handle_.get(), [](NavigatorHandle* handle) { handle->close(); });
      return decision_of(hosted_.attr("decide")(observation_fields(input), handle_));
    });
  }

  std::vector<std::optional<double>> estimate(const GainInput& input) override {
    return in_python([&] {
      return hosted_
          .attr("estimate")(observation_fields({input.belief, input.pose, input.robot}),
                            bytes_of(input.places))
          .cast<std::vector<std::optional<double>>>();
    });
  }

  Box predict(const PredictorInput& input, Grid<float>& free) override {
    return in_python([&] {
      const auto [values, margin] =
          hosted_.attr("predict")(observation_fields({input.belief, input.pose, input.robot}))
              .cast<std::pair<py::bytes, int>>();
      return overwrite(free, input.belief.map().box().padded(margin), std::string_view(values));
    });
  }

  std::optional<double> depth() override {
    return in_python([&] { return hosted_.attr("depth")().cast<std::optional<double>>(); });
  }

 private:
  py::object hosted_;
  std::vector<Argument> arguments_;
  std::vector<std::string> imports_;
  std::shared_ptr<NavigatorHandle> handle_ = std::make_shared<NavigatorHandle>();
};

std::unique_ptr<Hosted> load(const std::string& file, const std::string& name,
                             const std::string& method) {
  return in_python([&] {
    return std::make_unique<HostedClass>(
        host().attr("Hosted")(py::bytes(file), py::bytes(name), method));
  });
}

py::tuple decision_fields(const Decision& decision) {
  return py::make_tuple(bytes_of<Point>(decision.path), decision.heading, decision.done);
}

}  // namespace

void NavigatorHandle::open(const ExplorerInput& input) {
  input_.emplace(input);
  is_current_ = false;
}

const ExplorerInput& NavigatorHandle::input() const {
  if (!input_) {
    throw std::runtime_error("the episode is over, or in the middle of a step");
  }
  return *input_;
}

Navigator& NavigatorHandle::navigator() {
  const ExplorerInput& now = input();
  if (!is_current_) {
    navigator_.update(now);
    is_current_ = true;
  }
  return navigator_;
}

py::dict observation_fields(const ExplorerInput& input) {
  const RobotSpec& robot = input.robot;
  py::dict fields = grid_fields(input.belief.map());
  fields["probability"] = bytes_of(input.belief.probability().values());
  fields["position"] = tuple_of(input.pose.position);
  fields["heading"] = input.pose.heading;
  fields["bumped"] = input.bumped;
  fields["target_coverage"] = input.target_coverage;
  fields["counts_mapped"] = input.counts_mapped;
  fields["robot"] = py::make_tuple(robot.radius, robot.step_length, robot.sensor.range,
                                   robot.sensor.field_of_view, robot.sensor.noise,
                                   robot.sensor.min_range, robot.sensor.angular_resolution);
  return fields;
}

Decision decision_of(const py::tuple& fields) {
  return {path_of(fields[0].cast<py::bytes>()), fields[1].cast<std::optional<double>>(),
          fields[2].cast<bool>()};
}

void bind_explorers(py::module_& module) {
  static constexpr Bridge kBridge{load};
  module.attr("bridge") = py::capsule(&kBridge, kBridgeCapsule);

  py::class_<Goal>(module, "Goal")
      .def(py::init([](Pair place) {
        return Goal{.place = {place[0], place[1]}};
      }))
      .def("place", [](const Goal& goal) { return tuple_of(goal.place); })
      .def("distance", [](const Goal& goal) { return goal.distance; })
      .def("cells", [](const Goal& goal) { return goal.piece.size(); });

  py::class_<NavigatorHandle, std::shared_ptr<NavigatorHandle>>(module, "NavigatorHandle")
      .def("resolution",
           [](const NavigatorHandle& handle) {
             return handle.input().belief.map().lattice().resolution;
           })
      .def("goals",
           [](NavigatorHandle& handle, double min_size, double max_size, std::size_t count) {
             return handle.navigator().goals({min_size, max_size, count});
           })
      .def("go_to",
           [](NavigatorHandle& handle, const Goal& goal) {
             return decision_fields(handle.navigator().go_to(goal));
           })
      .def("carry_on",
           [](NavigatorHandle& handle) -> py::object {
             const std::optional<Decision> decision = handle.navigator().carry_on();
             return decision ? py::object(decision_fields(*decision)) : py::none();
           })
      .def("mop_up",
           [](NavigatorHandle& handle) { return decision_fields(handle.navigator().mop_up()); });
}

}  // namespace ippkit::python
