#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "plugin/composer.hpp"
#include "process/isolation.hpp"
#include "sim/scenario.hpp"

namespace ippkit::authoring {

using process::Announce;

/// A component to check.
struct Subject {
  std::string role;
  std::string key;    ///< Its dotted place in the config.
  ConfigNode config;  ///< With its `type`.
};

/// `other` is like `ordinary`, but shares nothing with it: it is for a second instance.
enum class Inputs { empty, tiny, blocked, ordinary, other };

/// A small world that is built in.
struct Site {
  std::string name;
  std::shared_ptr<const Scenario> scenario;
};

std::vector<Site> sites_for(Inputs inputs);

/// A true map for inputs that come from no site: only cell (0, 0) is free.
const CellSet& lone_cell();

/// Instances of a subject on one kind of inputs, with a record of all that they answered.
class Trial {
 public:
  /// `after_call` runs after each call to the component.
  Trial(const Subject& subject, Inputs inputs, std::uint64_t seed, Announce announce,
        std::function<void()> after_call = {});

  /// Calls the component as its role asks, and returns the fingerprint of its answers. Throws
  /// std::runtime_error at the first answer that breaks the role's contract.
  std::string run();

  // The rest is for the roles' own trials.
  [[nodiscard]] Inputs inputs() const { return inputs_; }
  [[nodiscard]] const ConfigNode& config() const { return subject_->config; }
  [[nodiscard]] std::uint64_t seed() const { return seed_; }
  /// For making up inputs: the same stream for the same kind of inputs.
  Random& random() { return random_; }
  /// Names the input that comes next, for the message if something goes wrong.
  void at(const std::string& place) const { announce_(place); }

  /// `truth` is what the component gets if it asks for the true map, and must outlive it.
  template <class Role>
  [[nodiscard]] std::unique_ptr<Role> make(const CellSet& truth = lone_cell()) const {
    ConfigNode copy = config();
    return Composer(seed_, nullptr, &truth).build<Role>(copy);
  }

  void record(double value);
  /// Also requires the points to be finite.
  void record(std::span<const Point> points);
  /// Call once an answer has been recorded and judged.
  void end_call();

 private:
  const Subject* subject_;
  Inputs inputs_;
  std::uint64_t seed_;
  Announce announce_;
  std::function<void()> after_call_;
  Random random_;
  std::string answers_;
};

/// Throws std::runtime_error with `fault` unless the contract `holds`.
void require(bool holds, std::string_view fault);

void try_sensor(Trial& trial);
void try_mapper(Trial& trial);
void try_predictor(Trial& trial);
void try_gain(Trial& trial);
void try_explorer(Trial& trial);
void try_selector(Trial& trial);
void try_path_solver(Trial& trial);
void try_avoider(Trial& trial);
void try_placer(Trial& trial);
void try_reference(Trial& trial);

}  // namespace ippkit::authoring
