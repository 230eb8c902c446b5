#include "study/spec/scenario_list.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "io/limits.hpp"
#include "io/text.hpp"
#include "sim/method.hpp"
#include "sim/scenario.hpp"
#include "study/spec/overrides.hpp"
#include "study/spec/values.hpp"
#include "world/suite.hpp"

namespace ippkit::study {
namespace {

using Layer = std::shared_ptr<const ConfigNode>;

Layer layer_of(ConfigNode keys) { return std::make_shared<const ConfigNode>(std::move(keys)); }

Layer layer_of(std::string key, ConfigNode value) {
  ConfigNode keys = ConfigNode::map(value.where);
  keys.set(std::move(key), std::move(value));
  return layer_of(std::move(keys));
}

bool is_suite(const std::filesystem::path& file) {
  const std::string extension = lower_case(file.extension().string());
  return extension == ".csv" || extension == ".tsv";
}

ScenarioSpec spec_of_file(const std::filesystem::path& file, const Layer& common) {
  return {.name = scenario_name(file),
          .layers = {layer_of(scenario_part(read_world(file))), common}};
}

/// A suite.csv is called after its folder.
std::string suite_name(const std::filesystem::path& file) {
  const std::filesystem::path folder = std::filesystem::absolute(file).parent_path().filename();
  return printable((file.stem() == "suite" && !folder.empty() ? folder : file.stem()).string());
}

void add_suite(const std::filesystem::path& file, const Layer& common,
               std::vector<ScenarioSpec>& specs) {
  for (const SuiteRow& row : read_suite(file)) {
    if (std::error_code ignored; !std::filesystem::exists(row.map, ignored)) {
      refuse(row.where, fmt::format("there is no file {}", printable(row.map.string())));
    }
    ScenarioSpec& spec = specs.emplace_back(spec_of_file(row.map, common));
    spec.best_known = row.best_known.value_or(0);
    spec.suite = spec.family = suite_name(file);
    if (row.start) {
      spec.layers.push_back(start_layer(*row.start, row.where));
    }
  }
}

/// Such as "test/floor-3" for floor-3.png in buildings/test.
std::string name_in_suite(const std::string& suite, const std::filesystem::path& map) {
  const std::string prefix = suite.substr(suite.rfind('/') + 1);
  const std::string file = printable(map.filename().string());
  const std::string name = file.substr(0, file.find('.'));
  return name == prefix ? name : prefix + "/" + name;
}

std::vector<ScenarioSpec> specs_of_suite(const ConfigNode& name, const ConfigNode* starts_per_map,
                                         const Layer& common) {
  const ShippedSuite suite = load_shipped_suite(name.as_string(), name.where);
  const Layer settings = layer_of(suite.settings);
  const std::size_t most =
      starts_per_map != nullptr ? integer_in(*starts_per_map, 1, limits::kRuns) : limits::kRuns;
  std::map<std::filesystem::path, std::size_t> starts;
  std::vector<ScenarioSpec> specs;
  for (const SuiteRow& row : suite.rows) {
    const std::size_t number = ++starts[row.map];
    if (number > most) {
      continue;
    }
    ScenarioSpec& spec = specs.emplace_back(spec_of_file(row.map, settings));
    spec.layers.push_back(common);
    if (row.start) {
      spec.layers.push_back(start_layer(*row.start, row.where));
    }
    spec.name = name_in_suite(suite.name, row.map);
    if (most > 1 && std::ranges::count(suite.rows, row.map, &SuiteRow::map) > 1) {
      spec.name += fmt::format(" start {}", number);
    }
    spec.best_known = row.best_known.value_or(0);
    spec.suite = spec.family = suite.name;
    spec.suite_settings = settings;
  }
  return specs;
}

/// Whether a scenario keeps those of its suite's settings under which the best known route holds.
bool keeps_suites_world(const ScenarioSpec& spec) {
  const ConfigNode config = spec.config();
  const auto same = [&](std::initializer_list<std::string_view> keys) {
    const auto value_in = [&](const ConfigNode* node) {
      for (const std::string_view key : keys) {
        node = node != nullptr ? node->find(key) : nullptr;
      }
      return node != nullptr ? parse_number(node->text) : std::nullopt;
    };
    return value_in(&config) == value_in(spec.suite_settings.get());
  };
  return same({"resolution"}) && same({"coverage"}) && same({"robot", "radius"}) &&
         same({"sensor", "range"});
}

/// `file`, or the shipped scenario of that name.
std::filesystem::path existing_file(const ConfigNode& name, const std::filesystem::path& file) {
  std::error_code ignored;
  if (std::filesystem::is_regular_file(file, ignored)) {
    return file;
  }
  const auto shipped = shipped_scenario(name.text);
  if (!shipped) {
    name.refuse(fmt::format("there is no file {}", printable(file.string())));
  }
  return *shipped;
}

std::vector<ScenarioSpec> specs_of_files(const ConfigNode& pattern, const Layer& common) {
  std::vector<ScenarioSpec> specs;
  for (const std::filesystem::path& match : matching_files(pattern)) {
    const std::filesystem::path file = existing_file(pattern, match);
    if (is_suite(file)) {
      add_suite(file, common, specs);
    } else {
      specs.push_back(spec_of_file(file, common));
    }
  }
  return specs;
}

/// Names a scenario that has no file after its map, and makes one per seed of a generated map.
void add_map_seeds(ScenarioSpec spec, std::vector<ScenarioSpec>& specs, const Location& where) {
  const ConfigNode config = spec.config();
  const ConfigNode* map = config.find("map");
  if (map == nullptr) {
    refuse(where, "a scenario needs a 'file', a 'suite' or a 'map'");
  }
  const ConfigNode* kind = map->find("generate");
  const ConfigNode* seed = map->find("seed");
  const bool named = !spec.name.empty();
  if (!named) {
    spec.name = map->kind != ConfigNode::Kind::map ? scenario_name(map->as_path())
                : kind != nullptr                  ? parse_name(*kind)
                                                   : "map";
  }
  if (seed == nullptr) {
    specs.push_back(std::move(spec));
    return;
  }
  const std::vector<std::uint64_t> seeds = parse_seeds(*seed);
  for (const std::uint64_t value : seeds) {
    specs.push_back(spec);
    specs.back().layers.push_back(
        layer_of("map.seed", ConfigNode::number(static_cast<double>(value), seed->where)));
    if (!named || seeds.size() > 1) {
      specs.back().name += fmt::format("-{}", value);
    }
  }
}

void read_starts(const ConfigNode& starts, ScenarioSpec& spec) {
  const ConfigNode* count = &starts;
  if (starts.kind == ConfigNode::Kind::map) {
    starts.expect_keys({"count", "seed"});
    count = starts.find("count");
    if (count == nullptr) {
      starts.refuse("'count' is missing");
    }
    if (const ConfigNode* seed = starts.find("seed")) {
      spec.starts_seed = integer_in(*seed, 0, 0xFFFFFFFF);
    }
  }
  spec.starts = integer_in(*count, 1, limits::kRuns);
  spec.best_known = 0;
}

Layer read_method_overrides(const ConfigNode* methods) {
  if (methods == nullptr) {
    return nullptr;
  }
  if (methods->kind != ConfigNode::Kind::map) {
    methods->refuse("expected a map from a method's name to the keys that it gets here");
  }
  for (const ConfigNode& method : methods->items) {
    overrides_in(method, {}, run_keys());
  }
  return layer_of(*methods);
}

/// The scenarios that an entry names, before its own keys.
std::vector<ScenarioSpec> bases_of(const ConfigNode& entry, const Layer& common) {
  const ConfigNode* file = entry.find("file");
  const ConfigNode* suite = entry.find("suite");
  const ConfigNode* starts_per_map = entry.find("starts_per_map");
  if (suite != nullptr) {
    if (file != nullptr || entry.find("map") != nullptr) {
      suite->refuse("a suite names its own maps, so it cannot go with 'file' or 'map'");
    }
    return specs_of_suite(*suite, starts_per_map, common);
  }
  if (starts_per_map != nullptr) {
    starts_per_map->refuse("this picks among the rows of a 'suite'; 'starts' samples new starts");
  }
  return file != nullptr ? specs_of_files(*file, common)
                         : std::vector<ScenarioSpec>{{.name = "", .layers = {common}}};
}

std::vector<ScenarioSpec> parse_scenario_entry(ConfigNode entry, const Layer& common) {
  if (entry.kind == ConfigNode::Kind::scalar) {
    ConfigNode file = std::move(entry);
    entry = ConfigNode::map(file.where);
    entry.set("file", std::move(file));
  }
  const Layer own = layer_of(overrides_in(
      entry, {"name", "file", "starts", "methods", "family", "suite", "starts_per_map"},
      scenario_keys()));
  const Layer method_overrides = read_method_overrides(entry.find("methods"));
  std::vector<ScenarioSpec> bases = bases_of(entry, common);
  std::vector<ScenarioSpec> specs;
  for (ScenarioSpec& base : bases) {
    base.layers.push_back(own);
    base.method_overrides = method_overrides;
    if (const ConfigNode* name = entry.find("name")) {
      base.name = parse_name(*name) + (bases.size() > 1 ? "/" + base.name : "");
    }
    if (const ConfigNode* family = entry.find("family")) {
      base.family = parse_name(*family);
    }
    if (own->find("start") != nullptr) {
      base.best_known = 0;
    }
    if (const ConfigNode* starts = entry.find("starts")) {
      read_starts(*starts, base);
    }
    add_map_seeds(std::move(base), specs, entry.where);
  }
  return specs;
}

}  // namespace

Layer start_layer(Point start, const Location& where) {
  return layer_of("start", start_value(start, where));
}

ConfigNode ScenarioSpec::config() const {
  ConfigNode merged = ConfigNode::map(layers.front()->where);
  for (const Layer& layer : layers) {
    apply_overrides(merged, *layer);
  }
  return merged;
}

std::vector<ScenarioSpec> parse_scenarios(const ConfigNode& entries, const ConfigNode* common,
                                          const std::vector<ConfigNode>& sweep) {
  const Layer shared = layer_of(common != nullptr ? overrides_in(*common, {}, scenario_keys())
                                                  : ConfigNode::map(entries.where));
  std::vector<std::pair<std::string, Layer>> points;
  for (SweepPoint& point : sweep_points(sweep)) {
    points.emplace_back(point.suffix, layer_of(std::move(point.overrides)));
  }
  std::vector<ScenarioSpec> specs;
  std::set<std::string> names;
  for (const ConfigNode& entry : as_list(entries)) {
    for (ScenarioSpec& spec : parse_scenario_entry(entry, shared)) {
      const std::string wanted = spec.name;
      for (int copy = 2; !names.insert(spec.name).second; ++copy) {
        if (const ConfigNode* name = entry.find("name"); name != nullptr && name->text == wanted) {
          name->refuse(fmt::format("two scenarios are called {}", in_quotes(wanted)));
        }
        spec.name = fmt::format("{} ({})", wanted, copy);
      }
      spec.sweep_group = names.size();
      check_run_count(static_cast<double>(specs.size() + points.size()), entry.where);
      for (const auto& [suffix, layer] : points) {
        specs.push_back(spec);
        specs.back().name += suffix;
        specs.back().layers.push_back(layer);
        if (spec.suite_settings && !keeps_suites_world(specs.back())) {
          specs.back().best_known = 0;
        }
      }
    }
  }
  return specs;
}

}  // namespace ippkit::study
