#pragma once

// For programs that use ippkit as a library. A plugin needs none of this.
// Each `settings` is YAML with the keys of a config file, such as "{sensor.range: 2}".
// Bad files, names and settings throw InputError.

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "ippkit/result.hpp"
#include "ippkit/roles/explorer.hpp"

namespace ippkit {

struct PathScore {
  double distance = 0;                       ///< Metres.
  double coverage = 0;                       ///< Seen over target cells.
  std::optional<double> distance_to_target;  ///< Nothing if the coverage was never reached.
  std::size_t collisions = 0;
  double mapped_share = 0;  ///< The target cells that the robot's own map holds as free.
  std::optional<double> time_to_target{};      ///< Seconds; nothing for a path without times.
  std::optional<double> coverage_at_budget{};  ///< Nothing without a `distance_budget`.
  std::optional<double> coverage_area{};       ///< The mean coverage over that budget.
};

struct RunSummary {
  std::string status;  ///< As in result.json; "running" until the run has ended.
  std::string reason;  ///< More about the status, for people.
  Path path;           ///< In the map's frame.
  PathScore score;
};

/// A map with a robot on it. Copies are cheap, and threads may share one.
class World {
 public:
  /// `file` is a scenario or a bare map.
  explicit World(const std::string& file, std::string_view settings = "{}");

  [[nodiscard]] const OccupancyGrid& map() const;
  /// `path` is in the map's frame, and has at least one point. It counts up to its first collision,
  /// and a narrow sensor faces along it.
  [[nodiscard]] PathScore score(std::span<const Point> path) const;
  /// Runs an explorer or a reference to its end. `method` is a name or a file. A component's
  /// exception gives the status "failed".
  [[nodiscard]] RunSummary run(const std::string& method, std::uint64_t seed = 0,
                               std::string_view settings = "{}") const;

 private:
  friend class Episode;
  struct State;
  std::shared_ptr<const State> state_;
};

/// An explorer's run, step by step. A component's exception passes through.
class Episode {
 public:
  /// Builds the method, from its name or file, and takes the first scan.
  Episode(const World& world, const std::string& method, std::uint64_t seed = 0,
          std::string_view settings = "{}");
  Episode(Episode&&) noexcept;
  Episode& operator=(Episode&&) noexcept;
  ~Episode();

  /// Decides, moves and senses once. False once the run has ended.
  bool step();
  /// The same with the caller's decision in place of the explorer's.
  bool step(const Decision& decision);

  /// What the explorer is handed now. Like map() and decisions, it leaves out a ROS map's yaw.
  [[nodiscard]] ExplorerInput observation() const;
  /// The score so far, which is cheap enough to ask for at every step.
  [[nodiscard]] PathScore score() const;
  [[nodiscard]] RunSummary summary() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace ippkit
