#pragma once

// The recorded paths that a study lists in place of a method.

#include <filesystem>
#include <string>

#include "study/spec/plan.hpp"
#include "world/recorded_path.hpp"

namespace ippkit::study {

/// Reads a path that a study lists. A refusal that names a flag also says what a study calls it.
RecordedPath check_recording(const std::filesystem::path& file, const PathOptions& options);
/// A recorded path as a study's plan holds it.
MethodSetup recording_setup(const std::filesystem::path& file, const PathOptions& options,
                            const PathReading& reading);
/// Of the file as it is now, and of how it is to be read.
std::string recording_fingerprint(const MethodSetup& setup);
RecordedPath read_recording(const MethodSetup& setup);

}  // namespace ippkit::study
