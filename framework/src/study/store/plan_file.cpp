#include "study/store/plan_file.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/files.hpp"
#include "io/json_dump.hpp"
#include "plugin/installation.hpp"
#include "study/store/plan_json.hpp"

namespace ippkit::study {
namespace {

constexpr int kPlanFormat = 1;
constexpr std::size_t kLargestPlanBytes = std::size_t{2} << 30U;

/// Calls `visit` with the key and the member, for each member of a series.
template <class AnySeries, class Visit>
void for_series_members(AnySeries& series, const Visit& visit) {
  visit("scenario", series.scenario);
  visit("method", series.method);
  visit("scenario_setup", series.scenario_setup);
  visit("method_setup", series.method_setup);
  visit("recorded_paths", series.recorded_paths);
  visit("yardstick", series.reference);  // The key that version 0.1 stored.
  visit("replay", series.replay);
}

}  // namespace

void to_json(SortedJson& json, const Series& series) {
  for_series_members(series, [&](const char* key, const auto& member) { json[key] = member; });
}

void from_json(const SortedJson& json, Series& series) {
  for_series_members(series, [&](const char* key, auto& member) { json.at(key).get_to(member); });
}

namespace {

/// Calls `visit` with the name and the member, for each member of a plan.
template <class AnyPlan, class Visit>
void for_members(AnyPlan& plan, const Visit& visit) {
  visit("scenarios", plan.scenarios);
  visit("methods", plan.methods);
  visit("scenario_setups", plan.scenario_setups);
  visit("method_setups", plan.method_setups);
  visit("series", plan.series);
  visit("seeds", plan.seeds);
  visit("reference", plan.reference);
  visit("best_known_only", plan.best_known_only);
  visit("limits", plan.limits);
  visit("slurm", plan.slurm);
  visit("report", plan.report);
  visit("rank_by", plan.rank_by);
  visit("suites", plan.suites);
  visit("scores_file", plan.scores_file);
  visit("scoring", plan.scoring);
}

/// Gives a plan of version 0.1 the members that it lacks.
void complete_first_version(SortedJson& document) {
  document.update(SortedJson{
      {"rank_by", ""}, {"suites", SortedJson::array()}, {"scores_file", ""}, {"scoring", 1}});
  SortedJson& setups = document.at("scenario_setups");
  for (SortedJson& setup : setups) {
    setup["conditions"] = conditions_in(setup.at("config"));
  }
  for (SortedJson& scenario : document.at("scenarios")) {
    scenario["family"] = family_in(setups.at(scenario.at("setup").get<std::size_t>()).at("config"));
  }
}

void append_json(std::string& text, const SortedJson& value) { text += dump_json(value); }

// Element by element: a tree of thousands of scenarios takes several times the memory of its text.
template <class Element>
void append_json(std::string& text, const std::vector<Element>& elements) {
  text += '[';
  for (const Element& element : elements) {
    text += &element == elements.data() ? "" : ",\n";
    append_json(text, SortedJson(element));
  }
  text += ']';
}

bool indices_fit(const Plan& plan) {
  const auto scenario_fits = [&](const PlannedScenario& scenario) {
    return scenario.setup < plan.scenario_setups.size();
  };
  const auto series_fits = [&](const Series& series) {
    return series.scenario < plan.scenarios.size() && series.method < plan.methods.size() &&
           series.scenario_setup < plan.scenario_setups.size() &&
           series.method_setup < plan.method_setups.size() &&
           series.recorded_paths <= plan.method_setups.size() - series.method_setup &&
           series.reference < static_cast<int>(plan.series.size());
  };
  return !plan.seeds.empty() && !plan.series.empty() &&
         std::ranges::all_of(plan.scenarios, scenario_fits) &&
         std::ranges::all_of(plan.series, series_fits);
}

}  // namespace

std::string plan_json(const Plan& plan) {
  std::string text = fmt::format(R"({{"format":{},"version":"{}")", kPlanFormat, version());
  text.reserve(plan.series.size() * 1024);
  for_members(plan, [&](const char* name, const auto& member) {
    text += fmt::format(",\n\"{}\":", name);
    append_json(text, member);
  });
  text += "}\n";
  return text;
}

Plan read_plan(const std::filesystem::path& file) {
  const Location where{file.string()};
  const std::string text = read_bytes(file, kLargestPlanBytes);
  try {
    SortedJson document = SortedJson::parse(text);
    if (document.at("format") != kPlanFormat) {
      refuse(where, fmt::format("written in a format that this version, which reads format {}, "
                                "does not know",
                                kPlanFormat));
    }
    if (!document.contains("scoring")) {
      complete_first_version(document);
    }
    Plan plan;
    for_members(plan, [&](const char* name, auto& member) { document.at(name).get_to(member); });
    if (indices_fit(plan)) {
      return plan;
    }
  } catch (const SortedJson::exception& error) {
    refuse(where,
           fmt::format("damaged ({}); run the study again to rewrite it", printable(error.what())));
  }
  refuse(where, "damaged; run the study again to rewrite it");
}

}  // namespace ippkit::study
