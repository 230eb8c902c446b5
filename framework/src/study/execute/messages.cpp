#include "study/execute/messages.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "plugin/locations.hpp"

template <class Value>
struct nlohmann::adl_serializer<std::optional<Value>> {
  static void to_json(json& to, const std::optional<Value>& from) {
    to = from ? json(*from) : json();
  }
  static void from_json(const json& from, std::optional<Value>& to) {
    to = from.is_null() ? std::nullopt : std::optional(from.get<Value>());
  }
};

namespace ippkit {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Point, x, y)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Location, source, line, is_file)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(ConfigNode, kind, key, text, is_string, items, where)

namespace study {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Limits, seconds, megabytes)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(PublishedValue, scenario, method, column, figures)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(PublishedDistance, scenarios, method, mean)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(PlannedSuite, name, version)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Conditions, sensor, sensor_config, range, min_range,
                                   field_of_view, rays, noise, radius, coverage, coverage_of,
                                   distance_budget, collision_tolerance)
// These have members that the plans of version 0.1 lack.
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(SlurmOptions, shards, throttle, shard_flags,
                                                merge_flags)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(ReportOptions, title, description, pictures,
                                                replays, cell_counts, layers, published_source,
                                                published, published_distances)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(ScenarioSetup, config, content, world, map, version,
                                                conditions, failure, reason)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(MethodSetup, config, content, path_file, failure,
                                                reason, version, route, lower_bound, path_options,
                                                path_reading, given_truth)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(PlannedScenario, name, setup, best_known, family,
                                                suite)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(PlannedMethod, name, knows_map, studied, overrides,
                                                tuned_on, stored, given_truth)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Series, scenario, method, scenario_setup, method_setup,
                                   recorded_paths, yardstick, replay)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(ScenarioCheck, config, starts, starts_seed)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(CheckedScenario, setup, defaults, starts)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(MethodCheck, config)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(RunOrder, folder, key, scenario, method, seed, detail, limits,
                                   path_to_beat, keep_map)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(RunReceipt, status, reason)

namespace {

using SortedJson = nlohmann::json;

constexpr int kPlanFormat = 1;

// CBOR carries any bytes as text, such as a file name that is not UTF-8.
std::string to_bytes(const SortedJson& message) {
  std::string bytes;
  SortedJson::to_cbor(message, bytes);
  return bytes;
}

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

void append_json(std::string& text, const SortedJson& value) {
  text += value.dump(-1, ' ', false, SortedJson::error_handler_t::replace);
}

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
           series.yardstick < static_cast<int>(plan.series.size());
  };
  return !plan.seeds.empty() && !plan.series.empty() &&
         std::ranges::all_of(plan.scenarios, scenario_fits) &&
         std::ranges::all_of(plan.series, series_fits);
}

}  // namespace

std::string encode(const Request& request) {
  return to_bytes(SortedJson::array(
      {request.index(), std::visit([](const auto& body) { return SortedJson(body); }, request)}));
}
std::string encode(const CheckedScenario& answer) { return to_bytes(answer); }
std::string encode(const MethodSetup& answer) { return to_bytes(answer); }
std::string encode(const RunReceipt& answer) { return to_bytes(answer); }

template <class Message>
Message decode(std::string_view bytes) {
  const SortedJson message = SortedJson::from_cbor(bytes);
  if constexpr (std::is_same_v<Message, Request>) {
    const SortedJson& body = message.at(1);
    switch (message.at(0).get<int>()) {
      case 0:
        return body.get<std::variant_alternative_t<0, Request>>();
      case 1:
        return body.get<std::variant_alternative_t<1, Request>>();
      default:
        return body.get<std::variant_alternative_t<2, Request>>();
    }
  } else {
    return message.get<Message>();
  }
}
template Request decode(std::string_view);
template CheckedScenario decode(std::string_view);
template MethodSetup decode(std::string_view);
template RunReceipt decode(std::string_view);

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

Plan parse_plan(std::string_view text, const Location& where) {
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

}  // namespace study
}  // namespace ippkit
