#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "ippkit/roles/gain.hpp"
#include "ippkit/toolbox/blocks.hpp"

namespace ippkit {

/// A ray from a place where the robot might stand.
struct GainRay {
  const Belief& belief;
  SensorSpec sensor;
  Point origin;
  Point direction;   ///< A unit vector.
  double angle = 0;  ///< The radians that this ray stands for.
};

/// The base of gains that add up rays cast all round from the centre of a place's cell, the first
/// along the x axis. It declares `rays`, `min_gain` and `distance_penalty`, works on several
/// threads, and keeps each sum until the belief changes near its place.
class RayGain : public GainEstimator {
 public:
  /// What along() depends on.
  enum class Reads { occupancy, probability };

  void declare(Parameters& parameters) override;
  std::vector<std::optional<double>> estimate(const GainInput& input) final;

 protected:
  /// `unit` is that of the gain, and must be a literal.
  RayGain(Reads reads, std::string_view unit) : reads_(reads), unit_(unit) {}

  /// Called at the start of each estimate, to update whatever else along() depends on. Returns a
  /// box outside which that did not change.
  virtual Box prepare(const GainInput& /*input*/) { return {}; }

  /// One ray's share of the gain. Called from several threads at once.
  [[nodiscard]] virtual double along(const GainRay& ray) const = 0;

 private:
  struct Sum {
    double gain = 0;
    std::size_t call = 0;  // When it was worked out; 0 is never.
  };

  void note_changes(const GainInput& input);
  [[nodiscard]] bool is_current(const Sum& sum, Box view) const;
  [[nodiscard]] double sum_rays(const GainInput& input, Cell cell) const;

  Reads reads_;
  std::string_view unit_;
  int rays_ = 72;
  double min_gain_ = 0;
  double distance_penalty_ = 0.5;

  std::vector<Point> directions_;
  Blocks tiles_;
  Grid<std::size_t> changed_at_;  // By tile, the call that last found a change.
  std::size_t calls_ = 0;
  std::size_t changes_read_ = 0;  // Of the belief's changes() or updates(), as `reads_` says.
  std::unordered_map<std::uint64_t, Sum> sums_;
};

/// A cell that may stop a ray.
struct RayCell {
  double enters = 0;  ///< Metres.
  double leaves = 0;
  double occupied = 0;  ///< The chance; above 0.
};

/// The base of gains that measure what a noisy range reading tells about the cells on its ray, in
/// bits. It adds the parameters `certainty` and `min_noise`. A ray that meets a believed wall
/// before any unknown cell, or meets no unknown cell, counts for nothing.
class InformationGain : public RayGain {
 public:
  void declare(Parameters& parameters) override;

 protected:
  InformationGain() : RayGain(Reads::probability, "bits") {}

  /// `cells` are in order, without the certainly free ones. A ray that none of them stops reads
  /// `range`; `noise` is a reading's standard deviation. Called from several threads at once.
  [[nodiscard]] virtual double bits(std::span<const RayCell> cells, double range,
                                    double noise) const = 0;

 private:
  [[nodiscard]] double along(const GainRay& ray) const final;

  double certainty_ = 0.2;
  double min_noise_ = 0.03;
};

}  // namespace ippkit
