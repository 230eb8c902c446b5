#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

#include "study/spec/plan.hpp"

namespace ippkit::study {

/// How much of a run is stored. Each level includes those before it.
enum class Detail {
  path,
  steps,  ///< All of a RunTrack.
  replay,
};

/// All that it takes to do and store one run, without the plan.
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

/// As much as the report will draw.
Detail detail_for(const Plan& plan, RunId run);

RunOrder order_for(const Plan& plan, const std::filesystem::path& folder, RunId run);

}  // namespace ippkit::study
