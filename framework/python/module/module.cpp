// ippkit._core: the plain functions under the Python package. Configs and results cross as JSON.

#include <nlohmann/json.hpp>

#include "io/json_dump.hpp"
#include "io/yaml.hpp"
#include "library/loading.hpp"
#include "module/explorers.hpp"
#include "module/learning.hpp"
#include "plugin/composer.hpp"
#include "plugin/installation.hpp"
#include "sim/defaults.hpp"
#include "sim/method.hpp"
#include "sim/result_file.hpp"
#include "sim/run.hpp"
#include "sim/simulation.hpp"
#include "world/path/options.hpp"
#include "world/recorded_path.hpp"
#include "world/ros_map.hpp"
#include "world/start.hpp"

namespace ippkit::python {
namespace {

using Layers = std::vector<std::string>;  // Settings, of which later ones win.
using Name = std::optional<std::string>;

template <class Work>
auto unlocked(Work work) {
  const py::gil_scoped_release release;
  return work();
}

ConfigNode layered(ConfigNode config, const Layers& layers) {
  for (const std::string& settings : layers) {
    config = with_settings(std::move(config), settings);
  }
  return config;
}

ConfigNode world_config(const Name& file, const Layers& layers) {
  return layered(file ? scenario_part(read_world(*file)) : ConfigNode::map({"settings"}), layers);
}

Method method_of(const Name& name, const Layers& layers) {
  return load_method(layered(
      name ? read_method(ConfigNode::string(*name, {"method"})) : ConfigNode::map({"method"}),
      layers));
}

py::dict map_fields(const Map& map) {
  py::dict fields = grid_fields(map.grid);
  fields["yaw"] = map.yaw;
  return fields;
}

void save_map(const std::string& cells, int width, Pair origin, double resolution, double yaw,
              const std::string& file) {
  const int height = static_cast<int>(cells.size() / std::max(width, 1));
  Map map{{{{origin[0], origin[1]}, resolution}, {{}, {width, height}}}, yaw};
  auto next = cells.begin();
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      map.grid.set({x, y}, static_cast<Occupancy>(*next++));
    }
  }
  save_ros_map(map, file);
}

struct LoadedWorld {
  std::shared_ptr<const Scenario> scenario;
  bool has_own_start = false;

  // `start` is used if the config has none.
  LoadedWorld(const Name& file, const Layers& layers, std::optional<Pair> start) {
    ConfigNode config = world_config(file, layers);
    has_own_start = config.find("start") != nullptr;
    if (start && !has_own_start) {
      config.set("start", start_value({(*start)[0], (*start)[1]}, {"the path's first point"}));
    }
    scenario = load_scenario(config);
  }

  [[nodiscard]] py::tuple sample_start(std::uint64_t seed) const {
    return tuple_of(sample_starts(scenario->map, scenario->world.map, 1, seed, {"world"}).front());
  }

  [[nodiscard]] py::tuple result_fields(const RunResult& result, const Method& method,
                                        std::uint64_t seed) const {
    return py::make_tuple(dump_json(result_json(result, run_config(*scenario, method, seed))),
                          bytes_of<Point>(path_in_map_frame(*scenario, result.path)));
  }

  [[nodiscard]] py::tuple run(const Name& name, const Layers& layers, std::uint64_t seed) const {
    Method method;
    const RunResult result = unlocked([&] {
      method = method_of(name, layers);
      return run_method(scenario, method, {.seed = seed});
    });
    return result_fields(result, method, seed);
  }

  [[nodiscard]] std::string score(const RecordedPath& path) const {
    return unlocked([&] {
      nlohmann::ordered_json json = score_json(measure_recording(*scenario, path));
      json["path_reading"] = reading_json(path.reading);
      return dump_json(json);
    });
  }
};

// An episode whose decisions come from Python. While it simulates, its navigator is closed, which
// also keeps other threads out.
class SteeredEpisode {
 public:
  SteeredEpisode(LoadedWorld world, const std::string& settings, std::uint64_t seed)
      : world_(std::move(world)), seed_(seed) {
    const ConfigNode given = with_settings(ConfigNode::map({"mapper"}), settings);
    Composer().build(Mapper::kRole,
                     method_.config.set("mapper", with_default_type(given, "mapper")),
                     Mapper::kRole);
    handle_->open(simulation_.emplace(world_.scenario, method_, seed).observation());
  }
  SteeredEpisode(const SteeredEpisode&) = delete;
  SteeredEpisode& operator=(const SteeredEpisode&) = delete;
  ~SteeredEpisode() { handle_->close(); }

  void step(const py::tuple& fields) {
    const Decision decision = decision_of(fields);
    Simulation& simulation = idle();
    handle_->close();
    unlocked([&] { return simulation.step(decision); });
    handle_->open(simulation.observation());
  }

  [[nodiscard]] std::shared_ptr<NavigatorHandle> navigator() const { return handle_; }
  [[nodiscard]] py::dict observation() const { return observation_fields(handle_->input()); }
  py::tuple result() { return world_.result_fields(idle().result(), method_, seed_); }

  py::dict info() {
    const Scorer& scorer = idle().scorer();
    py::dict fields;
    fields["status"] = status_name(idle().status());
    fields["distance_m"] = scorer.meter().distance();
    fields["coverage"] = scorer.coverage();
    fields["mapped_share"] = scorer.mapped_share();
    fields["distance_to_target_m"] = scorer.distance_to(world_.scenario->world.coverage);
    return fields;
  }

 private:
  Simulation& idle() {
    static_cast<void>(handle_->input());
    return *simulation_;
  }

  LoadedWorld world_;
  std::uint64_t seed_;
  Method method_;
  std::optional<Simulation> simulation_;
  std::shared_ptr<NavigatorHandle> handle_ = std::make_shared<NavigatorHandle>();
};

void bind_module(py::module_& module) {
  using Unlocked = py::call_guard<py::gil_scoped_release>;
  py::register_local_exception<InputError>(module, "InputError", PyExc_ValueError);
  bind_explorers(module);
  bind_learning(module);
  module.def("version", version);
  module.def("data_folder", [] { return py::bytes(data_folder().string()); });
  module.def("method_keys", method_keys);
  module.def("measures", [] {
    py::dict is_count;
    for (const RunMeasure& measure : run_measures()) {
      is_count[py::str(std::string(measure.name))] = measure.is_count;
    }
    return is_count;
  });
  module.def("resolve_method", [](const Layers& layers) {
    return py::bytes(unlocked([&] { return json_text(method_of({}, layers).config); }));
  });
  module.def("load_map", [](const Name& file, const Layers& layers) {
    return map_fields(unlocked([&] { return load_map(world_config(file, layers)).map; }));
  });
  module.def("save_map", save_map, Unlocked());
  module.def("read_path", [](const std::string& file, const std::string& options) {
    return read_recorded_path(file, parse_path_options(parse_yaml(options, {"score"})));
  });
  module.def("path_through", [](const py::bytes& points, const std::string& options) {
    RecordedPath path = checked_path(path_of(points));
    path.thin(parse_path_options(parse_yaml(options, {"score"})).thin);
    return path;
  });

  py::class_<RecordedPath>(module, "RecordedPath").def("start", [](const RecordedPath& path) {
    return Pair{path.rows.front().point.x, path.rows.front().point.y};
  });

  py::class_<LoadedWorld>(module, "World")
      .def(py::init([](const Name& file, const Layers& layers, std::optional<Pair> start) {
        return unlocked([&] { return LoadedWorld(file, layers, start); });
      }))
      .def("map", [](const LoadedWorld& world) { return map_fields(world.scenario->map); })
      .def("config",
           [](const LoadedWorld& world) { return py::bytes(json_text(world.scenario->config)); })
      .def("has_own_start", [](const LoadedWorld& world) { return world.has_own_start; })
      .def("sample_start", &LoadedWorld::sample_start)
      .def("run", &LoadedWorld::run)
      .def("score", &LoadedWorld::score);

  py::class_<SteeredEpisode>(module, "Episode")
      .def(py::init([](const LoadedWorld& world, const std::string& settings, std::uint64_t seed) {
        return unlocked([&] { return std::make_unique<SteeredEpisode>(world, settings, seed); });
      }))
      .def("step", &SteeredEpisode::step)
      .def("navigator", &SteeredEpisode::navigator)
      .def("observation", &SteeredEpisode::observation)
      .def("info", &SteeredEpisode::info)
      .def("result", &SteeredEpisode::result);
}

}  // namespace
}  // namespace ippkit::python

PYBIND11_MODULE(_core, module) { ippkit::python::bind_module(module); }
