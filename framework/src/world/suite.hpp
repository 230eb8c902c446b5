#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/config_node.hpp"
#include "ippkit/geometry.hpp"

namespace ippkit {

struct SuiteRow {
  std::filesystem::path map;  ///< Absolute. A map or a scenario.
  std::optional<Point> start;
  std::optional<double> best_known;  ///< The shortest known distance to target, in metres.
  Location where;
};

/// A table with the columns `map` and, if wanted, `start_x`, `start_y` and `best_known_m`. Has at
/// least one row. Maps are relative to the table's folder.
std::vector<SuiteRow> read_suite(const std::filesystem::path& file);
std::vector<SuiteRow> parse_suite(std::string_view bytes, const Location& source);

/// A suite that comes with ippkit, in scenarios/suites. Its maps are public, and lie elsewhere.
struct ShippedSuite {
  std::string name;              ///< Such as "buildings/test".
  std::string data_set;          ///< What `ippkit data get` calls its maps, such as "buildings".
  std::filesystem::path folder;  ///< Where its maps are looked for.
  ConfigNode settings;           ///< Scenario keys, such as `resolution` and `sensor`.
  std::vector<SuiteRow> rows;
  std::string if_missing{};  ///< What else to tell someone who lacks its maps.
};

/// In alphabetical order.
std::vector<std::string> shipped_suite_names();

/// Holds a folder per data set: $IPPKIT_DATA, or else ippkit-data in the user's data folder.
std::filesystem::path public_data_folder();

/// Refuses, at `where`, an unknown name, and a suite of which any map is missing: that message
/// names the command that gets them.
ShippedSuite load_shipped_suite(const std::string& name, const Location& where);
/// The same, whether or not the maps are there.
ShippedSuite describe_shipped_suite(const std::string& name, const Location& where);

}  // namespace ippkit
