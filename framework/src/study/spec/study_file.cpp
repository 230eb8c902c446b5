#include "study/spec/study_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "io/limits.hpp"
#include "io/yaml.hpp"
#include "plugin/installation.hpp"
#include "sim/cell_counts.hpp"
#include "study/spec/method_list.hpp"
#include "study/spec/overrides.hpp"
#include "study/spec/rank_by.hpp"
#include "study/spec/scenario_list.hpp"
#include "study/spec/values.hpp"

namespace ippkit::study {
namespace {

constexpr int kStudyFormat = 1;

const ConfigNode& required(const ConfigNode& map, std::string_view key) {
  const ConfigNode* value = map.find(key);
  if (value == nullptr) {
    refuse(map.where, fmt::format("'{}' is missing", key));
  }
  return *value;
}

std::vector<std::uint64_t> read_seeds(const ConfigNode* node) {
  if (node != nullptr &&
      (node->kind == ConfigNode::Kind::list || node->text.find('-', 1) != std::string::npos)) {
    return parse_seeds(*node);
  }
  std::vector<std::uint64_t> seeds(node != nullptr ? integer_in(*node, 1, limits::kRuns) : 1);
  std::iota(seeds.begin(), seeds.end(), 1);
  return seeds;
}

Limits read_limits(const ConfigNode& node) {
  node.expect_keys({"time", "memory"});
  Limits limits;
  if (const ConfigNode* time = node.find("time")) {
    limits.seconds = time->as_number();
    if (limits.seconds <= 0) {
      time->refuse("must be above 0 seconds");
    }
  }
  if (const ConfigNode* memory = node.find("memory")) {
    limits.megabytes = static_cast<double>(integer_in(*memory, 32, 100'000'000));
  }
  return limits;
}

/// Later flags win in sbatch, so these can be appended to others.
void add_sbatch_flags(const ConfigNode* options, std::vector<std::string>& flags) {
  if (options == nullptr) {
    return;
  }
  if (options->kind != ConfigNode::Kind::map) {
    options->refuse("expected a map of sbatch options, such as {partition: short}");
  }
  for (const ConfigNode& option : options->items) {
    const std::string name = option.key.substr(option.key.starts_with("--") ? 2 : 0);
    if (name.size() < 2 || name.front() == '-' ||
        name.find_first_not_of("abcdefghijklmnopqrstuvwxyz-") != std::string::npos) {
      option.refuse("expected the long name of an sbatch option");
    }
    if (name == "array") {
      option.refuse("ippkit sets this option itself, from slurm.shards and slurm.throttle");
    }
    if (name == "wrap" || name == "dependency") {
      option.refuse("ippkit sets this option itself");
    }
    const std::string& value = option.as_string();
    if (option.is_string || (value != "true" && value != "false")) {
      flags.push_back(fmt::format("--{}={}", name, value));
    } else if (value == "true") {
      flags.push_back("--" + name);
    }
  }
}

SlurmOptions read_slurm(const ConfigNode& node) {
  node.expect_keys({"shards", "throttle", "options", "merge_options"});
  SlurmOptions slurm;
  if (const ConfigNode* shards = node.find("shards")) {
    slurm.shards = integer_in(*shards, 1, limits::kRuns);
  }
  if (const ConfigNode* throttle = node.find("throttle")) {
    slurm.throttle = integer_in(*throttle, 1, limits::kRuns);
  }
  add_sbatch_flags(node.find("options"), slurm.shard_flags);
  slurm.merge_flags = slurm.shard_flags;
  add_sbatch_flags(node.find("merge_options"), slurm.merge_flags);
  return slurm;
}

const std::vector<ConfigNode>& entries_by_name(const ConfigNode& node) {
  if (node.kind != ConfigNode::Kind::map) {
    node.refuse("expected scenarios, then methods, then columns, each as a map by name");
  }
  return node.items;
}

void read_published(const ConfigNode& node, Study& study) {
  node.expect_keys({"source", "values"});
  study.report.published_source = required(node, "source").as_string();
  study.published = required(node, "values");
  std::vector<std::string> columns;
  for (const CellCountColumn& column : cell_count_columns()) {
    columns.emplace_back(column.name);
  }
  columns.emplace_back("distance_to_target_m");
  for (const ConfigNode& scenario : entries_by_name(study.published)) {
    for (const ConfigNode& method : entries_by_name(scenario)) {
      method.expect_keys(columns);
      for (const ConfigNode& column : method.items) {
        if (column.key == columns.back()) {
          if (column.as_number() <= 0) {
            column.refuse("must be above 0 metres");
          }
          study.report.published_distances.push_back(
              {scenario.key, method.key, column.as_number()});
          continue;
        }
        if (!study.report.cell_counts) {
          column.refuse("this goes into the table of 'cell_counts', which is not set to true");
        }
        const std::vector<ConfigNode> figures = as_list(column);
        if (figures.size() != 3) {
          column.refuse("expected [mean, deviation, median]");
        }
        study.report.published.push_back(
            {scenario.key,
             method.key,
             column.key,
             {figures[0].as_number(), figures[1].as_number(), figures[2].as_number()}});
      }
    }
  }
}

void read_report(const ConfigNode& node, Study& study) {
  node.expect_keys({"pictures", "replays", "cell_counts", "layers", "published"});
  if (const ConfigNode* pictures = node.find("pictures")) {
    study.report.pictures = integer_in(*pictures, 0, 1000);
  }
  if (const ConfigNode* replays = node.find("replays")) {
    study.report.replays = integer_in(*replays, 0, 100);
  }
  if (const ConfigNode* cell_counts = node.find("cell_counts")) {
    study.report.cell_counts = cell_counts->as_boolean();
  }
  if (const ConfigNode* layers = node.find("layers")) {
    for (const ConfigNode& layer : as_list(*layers)) {
      study.report.layers.push_back(parse_name(layer));
    }
  }
  if (const ConfigNode* published = node.find("published")) {
    read_published(*published, study);
  }
}

void read_reference(const ConfigNode& node, Study& study) {
  study.best_known_only = node.text == "best-known";
  if (study.best_known_only || node.text == "none") {
    return;
  }
  const auto studied = std::ranges::find(study.methods, node.text, &MethodSpec::name);
  if (studied != study.methods.end()) {
    study.reference = *studied;
  } else {
    const std::vector<MethodSpec> methods = parse_methods(node, {});
    if (methods.size() != 1 || !methods.front().scenario_overrides.items.empty()) {
      node.refuse("the reference is one method, and runs in the world of each method it measures");
    }
    study.reference = methods.front();
  }
  if (study.reference->config.find("reference") == nullptr) {
    node.refuse(fmt::format("{} does not plan with the map known, so it cannot be the reference",
                            in_quotes(study.reference->name)));
  }
}

void check_overridden_methods(const Study& study) {
  std::vector<std::string> names;
  for (const MethodSpec& method : study.methods) {
    names.push_back(method.name);
    if (std::ranges::find(names, method.entry_name) == names.end()) {
      names.push_back(method.entry_name);
    }
  }
  if (study.reference && std::ranges::find(names, study.reference->name) == names.end()) {
    names.push_back(study.reference->name);
  }
  for (const ScenarioSpec& scenario : study.scenarios) {
    if (scenario.method_overrides) {
      scenario.method_overrides->expect_keys(names);
    }
  }
}

void read_stored(const ConfigNode& node, const StudyChoices& choices, Study& study) {
  node.expect_keys({"routes", "scores"});
  if (const ConfigNode* routes = node.find("routes"); routes != nullptr && !choices.rerun) {
    study.stored_routes = *routes;
  }
  if (const ConfigNode* scores = node.find("scores");
      scores != nullptr && !choices.rerun && !choices.methods.empty()) {
    study.stored_scores = *scores;
  }
}

/// Adding one of the study's own methods makes that one run.
void add_methods(const std::vector<MethodSpec>& added, Study& study) {
  for (MethodSpec& method : study.methods) {
    method.stored = study.stored_scores.kind != ConfigNode::Kind::null;
  }
  for (MethodSpec method : added) {
    const auto own = std::ranges::find(study.methods, method.name, &MethodSpec::name);
    if (own == study.methods.end()) {
      study.methods.push_back(std::move(method));
    } else if (json_text(own->config) == json_text(method.config)) {
      own->stored = false;
    } else {
      refuse(method.where, fmt::format("the study has another method called {}; rename the file",
                                       in_quotes(method.name)));
    }
  }
}

void read_runs(const ConfigNode& document, const StudyChoices& choices, Study& study) {
  std::vector<ConfigNode> scenario_axes;
  std::vector<ConfigNode> method_axes;
  if (const ConfigNode* sweep = document.find("sweep")) {
    for (const ConfigNode& axis : overrides_in(*sweep, {}, run_keys()).items) {
      (is_method_key(axis.key) ? method_axes : scenario_axes).push_back(axis);
    }
  }
  study.seeds = read_seeds(document.find("seeds"));
  study.methods = parse_methods(required(document, "methods"), method_axes);
  if (!choices.methods.empty()) {
    add_methods(parse_methods(ConfigNode::list(choices.methods), {}), study);
  }
  study.scenarios =
      parse_scenarios(required(document, "scenarios"), document.find("common"), scenario_axes);
  double scenarios = 0;
  for (const ScenarioSpec& scenario : study.scenarios) {
    scenarios += static_cast<double>(std::max<std::size_t>(scenario.starts, 1));
  }
  check_run_count(scenarios * static_cast<double>(study.methods.size() * study.seeds.size()),
                  {document.where.source});
  const ConfigNode* reference = document.find("reference");
  read_reference(reference != nullptr ? *reference : required(study_defaults(), "reference"),
                 study);
  check_overridden_methods(study);
}

std::filesystem::path study_file(const std::string& name_or_file) {
  std::error_code ignored;
  const auto status = std::filesystem::status(name_or_file, ignored);
  if ((exists(status) && !is_directory(status)) ||
      name_or_file.find_first_of("/.") != std::string::npos) {
    return name_or_file;
  }
  std::vector<std::string> shipped;
  for (const auto& entry :
       std::filesystem::directory_iterator(data_folder() / "studies", ignored)) {
    if (entry.path().extension() == ".yaml") {
      if (entry.path().stem() == name_or_file) {
        return std::filesystem::canonical(entry.path());
      }
      shipped.push_back(entry.path().stem().string());
    }
  }
  std::ranges::sort(shipped);
  refuse({name_or_file}, "neither a file nor a shipped study; " + suggest(name_or_file, shipped));
}

}  // namespace

ConfigNode study_defaults() { return read_yaml(data_folder() / "defaults.yaml"); }

Study parse_study(const ConfigNode& document, const StudyChoices& choices) {
  if (const ConfigNode* format = document.find("format");
      format != nullptr && format->as_integer() != kStudyFormat) {
    format->refuse(fmt::format("this version of ippkit reads format {}", kStudyFormat));
  }
  document.expect_keys({"format", "title", "description", "scenarios", "common", "methods",
                        "reference", "seeds", "sweep", "limits", "slurm", "report", "rank_by",
                        "stored"});
  Study study;
  study.where = {document.where.source};
  const ConfigNode* title = document.find("title");
  study.report.title = title != nullptr ? parse_name(*title) : scenario_name(study.where.source);
  if (const ConfigNode* description = document.find("description")) {
    study.report.description = description->as_string();
  }
  if (const ConfigNode* limits = document.find("limits")) {
    study.limits = read_limits(*limits);
  }
  if (const ConfigNode* slurm = document.find("slurm")) {
    study.slurm = read_slurm(*slurm);
  }
  if (const ConfigNode* report = document.find("report")) {
    read_report(*report, study);
  }
  if (const ConfigNode* rank_by = document.find("rank_by")) {
    check_measure_name(*rank_by);
    study.rank_by = *rank_by;
  }
  if (const ConfigNode* stored = document.find("stored")) {
    read_stored(*stored, choices, study);
  }
  read_runs(document, choices, study);
  return study;
}

Study read_study(const std::string& name_or_file, const StudyChoices& choices) {
  return parse_study(read_yaml(study_file(name_or_file)), choices);
}

}  // namespace ippkit::study
