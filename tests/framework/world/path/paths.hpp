#pragma once

#include <gtest/gtest.h>

#include "io/yaml.hpp"
#include "support/files.hpp"
#include "support/worlds.hpp"
#include "world/path/options.hpp"

namespace ippkit::test {

/// `options` is YAML with `columns`, `frame` and `thin`.
inline RecordedPath path_in(std::string_view table, std::string_view options = "{}") {
  return parse_recorded_path(table, {"p"}, parse_path_options(parse_yaml(options, {"options"})));
}

/// A warning is given only once, so each call has a source of its own.
inline std::string warnings_for(std::string_view table, const PathOptions& options = {}) {
  static int calls = 0;
  testing::internal::CaptureStderr();
  const std::string outcome =
      refusal([&] { parse_recorded_path(table, {std::to_string(++calls)}, options); });
  std::string warnings = testing::internal::GetCapturedStderr();
  EXPECT_EQ(outcome, "no InputError");
  return warnings;
}

}  // namespace ippkit::test
