#pragma once

// The parts of a study file that are plain values.

#include <array>
#include <cstddef>
#include <string>
#include <vector>

namespace ippkit::study {

/// What one run may use.
struct Limits {
  double seconds = 900;
  double megabytes = 4096;
};

struct SlurmOptions {
  std::size_t shards = 16;
  std::size_t throttle = 0;              ///< The most shards that run at once; 0 is any number.
  std::vector<std::string> shard_flags;  ///< Arguments for sbatch.
  std::vector<std::string> merge_flags;
};

/// A published entry of the table of cell counts.
struct PublishedValue {
  std::string scenario;
  std::string method;
  std::string column;               ///< One of cell_count_columns().
  std::array<double, 3> figures{};  ///< Mean, deviation and median.
};

/// A method's published mean distance to target, over a scenario, a suite or a family.
struct PublishedDistance {
  std::string scenarios;  ///< See Plan::is_among.
  std::string method;
  double mean = 0;  ///< Metres.
};

struct ReportOptions {
  std::string title;
  std::string description;
  std::size_t pictures = 8;
  std::size_t replays = 6;
  bool cell_counts = false;
  std::vector<std::string> layers;
  std::string published_source;
  std::vector<PublishedValue> published;
  std::vector<PublishedDistance> published_distances;
};

}  // namespace ippkit::study
