#include <algorithm>
#include <optional>

#include "ippkit/roles/sensor.hpp"
#include "ippkit/toolbox/angles.hpp"
#include "ippkit/toolbox/rays.hpp"

namespace ippkit {
namespace {

// Keeps beams off the grid's lines and diagonals, where no one cell is the one they hit.
constexpr double kMountingAngle = 1e-4;

class Lidar final : public Sensor {
 public:
  void declare(Parameters& parameters) override {
    parameters.add("range", range_,
                   {.help = "How far it sees", .unit = "m", .min = 0.001, .max = 1e5});
    parameters.add("rays", rays_,
                   {.help = "Beams per scan, spread evenly", .min = 1, .max = 100000});
    parameters.add("field_of_view", field_of_view_,
                   {.help = "The angle scanned, centred on the heading",
                    .unit = "rad",
                    .min = 0.01,
                    .max = 6.2832});
    parameters.add(
        "noise", noise_,
        {.help =
             "The standard deviation of a beam's end along x and y: one number for both, or a pair",
         .unit = "m",
         .min = 0,
         .max = 100});
    parameters.add("min_range", min_range_,
                   {.help = "A beam that meets something nearer than this tells nothing",
                    .unit = "m",
                    .min = 0,
                    .max = 1e5});
    if (min_range_ >= range_) {
      parameters.refuse("min_range", "it must be less than the range");
    }
  }

  [[nodiscard]] SensorSpec spec() const override {
    const double view = std::min(field_of_view_, kFullTurn);
    return {range_, view, std::max(noise_[0], noise_[1]), min_range_, view / rays_};
  }

  void sense(const SensorInput& input, Scan& scan) override {
    if (!caster_) {
      caster_.emplace(input.open);
      const double view = spec().field_of_view;
      for (int ray = 0; ray < rays_; ++ray) {
        fan_.push_back(unit_vector(view * ((ray + 0.5) / rays_ - 0.5) + kMountingAngle));
      }
    }
    const Point ahead = unit_vector(input.pose.heading);
    for (const Point ray : fan_) {
      scan.beams.push_back({ahead * ray.x + Point{-ahead.y, ahead.x} * ray.y});
    }
    caster_->cast(scan.origin, range_, scan.beams);
    const bool is_noisy = spec().noise > 0;
    for (Beam& beam : scan.beams) {
      if (beam.length < min_range_) {
        beam = {beam.direction};
      } else if (is_noisy) {
        add_noise(beam);
      }
    }
  }

 private:
  void add_noise(Beam& beam) {
    const Point error{noise_[0] * random().normal(), noise_[1] * random().normal()};
    const Point end = beam.direction * beam.length + error;
    beam.length = norm(end);
    if (beam.length > 0) {
      beam.direction = end / beam.length;
    }
  }

  double range_ = 3.5;
  double min_range_ = 0;
  int rays_ = 360;
  double field_of_view_ = kFullTurn;
  std::array<double, 2> noise_{0.01, 0.01};
  std::optional<RayCaster> caster_;
  std::vector<Point> fan_;
};

}  // namespace
}  // namespace ippkit

IPPKIT_PLUGIN(ippkit::Lidar, "lidar", "Evenly spread beams with Gaussian noise on their ends")
