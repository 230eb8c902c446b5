#pragma once

// What a study asks of its worker processes, and the bytes that carry it.

#include <cstdint>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "io/config_node.hpp"
#include "ippkit/geometry.hpp"
#include "study/spec/plan.hpp"

namespace ippkit::study {

/// How much of a run is stored. Each level includes those before it.
enum class Detail {
  path,
  steps,  ///< Progress at each step, unidentified cells and the last trace layers.
  replay,
};

/// Answered with a CheckedScenario.
struct ScenarioCheck {
  ConfigNode config;
  std::size_t starts = 0;  ///< How many to sample.
  std::uint64_t starts_seed = 0;
};

struct CheckedScenario {
  ScenarioSetup setup;
  std::vector<std::string> defaults;
  std::vector<Point> starts;  ///< In the map's frame.
};

/// Answered with a MethodSetup.
struct MethodCheck {
  ConfigNode config;
};

/// The worker stores the run, and answers with a RunReceipt.
struct RunOrder {
  std::string folder;  ///< The study's output folder.
  std::string key;
  ScenarioSetup scenario;
  MethodSetup method;
  std::uint64_t seed = 0;
  Detail detail = Detail::path;
  Limits limits;
  Path path_to_beat;
  bool keep_map = false;  ///< Store the map too, for the report's pictures.
};

struct RunReceipt {
  std::string status;
  std::string reason;
};

using Request = std::variant<ScenarioCheck, MethodCheck, RunOrder>;

std::string encode(const Request& request);
std::string encode(const CheckedScenario& answer);
std::string encode(const MethodSetup& answer);
std::string encode(const RunReceipt& answer);

/// For each type that encode() takes.
template <class Message>
Message decode(std::string_view bytes);

/// The stored form of a plan: JSON with a format version. Reading throws InputError naming `where`.
std::string plan_json(const Plan& plan);
Plan parse_plan(std::string_view text, const Location& where);

}  // namespace ippkit::study
