#include "study/spec/versions.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/files.hpp"

namespace ippkit::study {
namespace {

using Files = std::vector<std::filesystem::path>;

void make_portable(ConfigNode& node, const Files& files, Files& unnamed) {
  if (node.text.starts_with('/') &&
      std::ranges::count(files, std::filesystem::path(node.text)) > 0) {
    std::erase(unnamed, std::filesystem::path(node.text));
    node.text = file_fingerprint(node.text);
  }
  if (node.kind == ConfigNode::Kind::map) {
    std::ranges::sort(node.items, {}, &ConfigNode::key);
  }
  for (ConfigNode& item : node.items) {
    make_portable(item, files, unnamed);
  }
}

}  // namespace

std::string short_version(const std::string& fingerprint) { return fingerprint.substr(0, 12); }

std::string portable_text(ConfigNode config, const std::vector<std::filesystem::path>& files) {
  Files unnamed = files;
  make_portable(config, files, unnamed);
  std::string text = json_text(config);
  for (const std::filesystem::path& file : unnamed) {
    text += file.extension() == ".so" ? "" : file_fingerprint(file);
  }
  return text;
}

std::string scenario_version(const Scenario& scenario, const std::string& map) {
  ConfigNode settings = scenario.config;
  for (const std::string& key : map_keys()) {
    settings.erase(key);  // All that they do shows in the cells.
  }
  return fingerprint(map + portable_text(settings, scenario.files));
}

std::string version_of_suite(const Plan& plan, const std::string& suite) {
  std::vector<std::string> rows;
  for (const PlannedScenario& scenario : plan.scenarios) {
    if (scenario.suite == suite) {
      rows.push_back(
          fmt::format("{} {}", plan.scenario_setups[scenario.setup].version, scenario.best_known));
    }
  }
  std::ranges::sort(rows);
  return short_version(fingerprint(fmt::format("{}\n{}", plan.scoring, fmt::join(rows, "\n"))));
}

std::vector<PlannedSuite> suites_of(const Plan& plan) {
  std::vector<PlannedSuite> suites;
  for (const PlannedScenario& scenario : plan.scenarios) {
    if (!scenario.suite.empty() &&
        std::ranges::count(suites, scenario.suite, &PlannedSuite::name) == 0) {
      suites.push_back({scenario.suite, version_of_suite(plan, scenario.suite)});
    }
  }
  return suites;
}

}  // namespace ippkit::study
