#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "toolbox/route/views.hpp"

namespace ippkit::covering {

/// Counts how many views hold each wanted cell. Changes are a trial until kept or undone.
class CoverCounts {
 public:
  explicit CoverCounts(const WantedCells& wanted);

  void add(const View& view);
  void remove(const View& view);
  /// The unseen weight if the trial were kept.
  [[nodiscard]] double missed_in_trial() const;
  void keep();
  void undo();

  // These need there to be no trial.
  /// Catches up with wanted cells and weights that changed inside `box`.
  void reweigh(Box box);
  [[nodiscard]] double missed() const { return missed_; }
  [[nodiscard]] double missed_in(std::uint32_t index) const { return missed_in_[index]; }
  [[nodiscard]] std::uint64_t unseen(std::uint32_t index) const {
    return wanted_->bits(index) & ~seen_[index];
  }
  /// The weight of the view's unseen cells.
  [[nodiscard]] double gain(const View& view) const;

 private:
  // 64 counters, with bit i of each in element i. One that wraps round to 0 calls a seen cell
  // unseen, which errs on the safe side.
  using Counters = std::array<std::uint64_t, 8>;
  struct Saved {
    Counters counters;
    std::uint32_t index;
  };

  Counters& touch(std::uint32_t index);
  [[nodiscard]] std::uint64_t seen_in_trial(std::uint32_t index) const;
  void reweigh(std::uint32_t index);

  const WantedCells* wanted_;
  std::vector<Counters> counters_;
  std::vector<std::uint64_t> seen_;
  std::vector<double> missed_in_;
  std::vector<std::uint32_t> trial_of_;  // The last trial that touched each word.
  std::uint32_t trial_ = 1;
  std::vector<Saved> saved_;
  double missed_ = 0;
};

}  // namespace ippkit::covering
