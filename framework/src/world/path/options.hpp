#pragma once

// A path's options as users write them, and its reading as results state it.

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "io/config_node.hpp"
#include "world/recorded_path.hpp"

namespace ippkit {

/// Takes `columns`, `frame` and `thin` from a map, as far as it has them. `columns` is a map, or
/// text such as "x=2,y=3". Throws InputError.
PathOptions parse_path_options(const ConfigNode& keys);

/// JSON that parse_path_options reads back; empty if no option is set.
std::string path_options_text(const PathOptions& options);

/// One line, such as "x=2,y=3,time=1 (TUM)".
std::string reading_text(const PathReading& reading);
nlohmann::ordered_json reading_json(const PathReading& reading);

}  // namespace ippkit
