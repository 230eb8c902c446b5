#include "study/spec/recorded_paths.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "io/files.hpp"
#include "io/json_dump.hpp"
#include "io/yaml.hpp"
#include "world/path/options.hpp"

namespace ippkit::study {

RecordedPath check_recording(const std::filesystem::path& file, const PathOptions& options) {
  try {
    return read_recorded_path(file, options);
  } catch (const InputError& error) {
    const std::string message = error.what();
    for (const char* key : {"columns", "frame"}) {
      if (message.find(fmt::format("--{}", key)) != std::string::npos) {
        throw InputError(
            fmt::format("{}. In a study, --{} is the key '{}' beside 'paths'", message, key, key));
      }
    }
    throw;
  }
}

MethodSetup recording_setup(const std::filesystem::path& file, const PathOptions& options,
                            const PathReading& reading) {
  MethodSetup setup;
  setup.path_file = file;
  setup.path_options = path_options_text(options);
  setup.path_reading = dump_json(reading_json(reading));
  setup.content = setup.version = recording_fingerprint(setup);
  return setup;
}

std::string recording_fingerprint(const MethodSetup& setup) {
  const std::string content = file_fingerprint(setup.path_file);
  return setup.path_options.empty() ? content : fingerprint(content + setup.path_options);
}

RecordedPath read_recording(const MethodSetup& setup) {
  return read_recorded_path(
      setup.path_file, parse_path_options(parse_yaml(setup.path_options, {"the study's plan"})));
}

}  // namespace ippkit::study
