#pragma once

#include <numeric>
#include <vector>

#include "statistics/ranking.hpp"

namespace ippkit::test {

/// A study's runs, without the study.
struct MadeUpStudy {
  std::vector<statistics::Place> places;
  statistics::Sample sample;

  struct Size {
    std::size_t maps = 1, starts = 1, seeds = 1, methods = 2;
  };

  /// `run(method, scenario, seed)` gives an Observation. A path of 0 becomes one of its own.
  template <class MakeRun>
  MadeUpStudy(Size size, const MakeRun& run) {
    sample.runs.resize(size.methods, std::vector<statistics::Runs>(size.maps * size.starts));
    std::uint64_t fresh = 1'000'000;
    for (std::size_t scenario = 0; scenario < size.maps * size.starts; ++scenario) {
      places.push_back({scenario / size.starts, scenario % size.starts});
      for (std::size_t method = 0; method < size.methods; ++method) {
        for (std::size_t seed = 0; seed < size.seeds; ++seed) {
          statistics::Observation made = run(method, scenario, seed);
          made.path = made.path == 0 ? ++fresh : made.path;
          sample.runs[method][scenario].push_back(made);
        }
      }
    }
  }

  [[nodiscard]] statistics::Design design() const { return choose_design(places, sample); }

  /// All methods in one group, unless `groups` says otherwise.
  [[nodiscard]] statistics::Ranking rank(std::vector<std::vector<std::size_t>> groups = {}) const {
    if (groups.empty()) {
      groups.emplace_back(sample.runs.size());
      std::iota(groups[0].begin(), groups[0].end(), 0);
    }
    statistics::Sample penalised = sample;
    penalise_failures(penalised);
    return statistics::rank(std::move(penalised), design(), groups);
  }
};

}  // namespace ippkit::test
