#pragma once

#include "world/recorded_path.hpp"

namespace ippkit {

/// The poses of a path's table, not yet thinned.
RecordedPath read_path_table(std::string_view bytes, const Location& source,
                             const PathOptions& options);

}  // namespace ippkit
