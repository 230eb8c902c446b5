#pragma once

// What a path's own numbers tell about whether it was read as it was meant.

#include "world/recorded_path.hpp"

namespace ippkit {

/// Warns, and takes the times out of the path.
void drop_times(RecordedPath& path, const Location& where, std::string_view cause);

/// Drops times that no robot could keep, and warns of those that look like a finer unit.
void check_speed(RecordedPath& path, bool is_unit_stated, const Location& source);

/// Warns if the rows hop between two tracks.
void warn_of_two_sources(const RecordedPath& path, const Location& source);

/// Warns if thinning would change the length by much.
void warn_of_jitter(const RecordedPath& path, const Location& source);

}  // namespace ippkit
