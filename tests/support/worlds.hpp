#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "io/yaml.hpp"
#include "ippkit/known_world.hpp"
#include "ippkit/occupancy.hpp"
#include "plugin/composer.hpp"
#include "sim/run.hpp"

namespace ippkit::test {

/// Rows from the top: '.' is free, '?' unknown and anything else occupied.
using Rows = std::vector<std::string>;

OccupancyGrid grid_of(const Rows& rows, double resolution = 1);
/// Each cell is a wall with probability `walls`.
Rows random_rows(Random& random, int width, int height, double walls);
/// The text of a Moving AI map.
std::string map_text(const Rows& rows);

/// `settings` is YAML with any scenario keys but `map`, such as "{start: [1, 1]}".
std::shared_ptr<const Scenario> scenario_of(const Rows& rows, std::string_view settings = "{}");
/// `world` is a map or a scenario file.
std::shared_ptr<const Scenario> scenario_at(const std::filesystem::path& world,
                                            std::string_view settings = "{}");
/// The score of all of `path`, in the grid frame, for a sensor that sees all round.
Score score_path(const KnownWorld& world, std::span<const Point> path);
/// A method by name, with YAML laid over it.
Method method_of(const std::string& name, std::string_view settings = "{}");

/// A plugin's component, from YAML such as "{type: top-k, count: 3}".
template <class Role>
std::unique_ptr<Role> make(std::string_view yaml, std::uint64_t seed = 1) {
  ConfigNode config = parse_yaml(yaml, {"test"});
  return Composer(seed).build<Role>(config);
}

/// The message of the InputError that `action` throws, or "no InputError".
template <class Action>
std::string refusal(Action action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no InputError";
}

/// For EXPECT_PRED2, which prints both texts on failure.
inline bool has(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

}  // namespace ippkit::test
