#pragma once

#include <array>
#include <limits>
#include <memory>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "ippkit/random.hpp"
#include "ippkit/trace.hpp"

namespace ippkit {

class CellSet;
class Parameters;

/// The base of every role. An instance serves one run, and is called from one thread at a time.
/// Keep all state in members, and take all randomness from random().
class Component {
 public:
  Component() = default;
  Component(const Component&) = delete;
  Component& operator=(const Component&) = delete;
  virtual ~Component() = default;

  /// Names the members that the config can set. Called once, right after construction; also just
  /// to list or check parameters, so it should do no heavy work.
  virtual void declare(Parameters& /*parameters*/) {}

 protected:
  /// This component's own stream, derived from the run's seed.
  Random& random() { return random_; }
  /// Null unless someone is watching.
  [[nodiscard]] Trace* trace() const { return trace_; }

 private:
  friend class Composer;

  Random random_;
  Trace* trace_ = nullptr;
};

/// All that is said about a parameter besides its name and default. Fields may be left out.
struct About {
  std::string_view help{};
  std::string_view unit{};
  double min = -std::numeric_limits<double>::infinity();  ///< Included.
  double max = std::numeric_limits<double>::infinity();   ///< Included.
  std::vector<std::string_view> choices{};                ///< The words that a string may be.
};

/// A parameter that names a file, relative to the config file that sets it. Empty if not set.
/// A study repeats its runs when the file's content changes.
struct FileName {
  std::string path;
};

/// Binds members to config keys. A member's value before the call is its default; after the call
/// it holds the checked value from the config.
class Parameters {
 public:
  /// A pair also takes one number, for both elements.
  using Target =
      std::variant<bool*, int*, double*, std::array<double, 2>*, std::string*, FileName*>;

  virtual ~Parameters() = default;

  template <class Value>
  void add(std::string_view name, Value& member, const About& about) {
    bind(name, &member, about);
  }

  /// A nested component. `fallback` is the type used when the config names none, or YAML such as
  /// "{type: top-k, count: 3}".
  template <class Role>
  void add(std::string_view name, std::unique_ptr<Role>& member, std::string_view fallback,
           std::string_view help) {
    member.reset(static_cast<Role*>(compose(name, Role::kRole, fallback, help).release()));
  }

  /// Asks for the free cells of the true map, and marks every method that uses this component as
  /// knowing the map. `member` is set before the component's role is first called.
  virtual void add_truth(const CellSet*& /*member*/) {}

  /// A key of an earlier release that has no effect any more. A config that sets it gets a warning.
  virtual void retire(std::string_view /*name*/, std::string_view /*reason*/) {}

  /// Refuses the value of `name` for a reason that no range can state. Throws InputError.
  [[noreturn]] virtual void refuse(std::string_view name, std::string_view reason) = 0;

 private:
  virtual void bind(std::string_view name, Target target, const About& about) = 0;
  virtual std::unique_ptr<Component> compose(std::string_view name, std::string_view role,
                                             std::string_view fallback, std::string_view help) = 0;
};

/// Raised whenever a plugin has to be rebuilt to work with this version.
inline constexpr int kPluginAbi = 2;

/// What a plugin's library exports. `abi` stays the first field in every version.
struct PluginEntry {
  int abi;
  const char* role;
  const char* name;
  const char* summary;
  std::unique_ptr<Component> (*create)();
};

}  // namespace ippkit

/// Makes `Class` this library's component, under the config name `name`. Use it once, outside any
/// namespace.
#define IPPKIT_PLUGIN(Class, name, summary)                                                  \
  extern "C" __attribute__((visibility("default"))) const ippkit::PluginEntry ippkit_plugin{ \
      ippkit::kPluginAbi, Class::kRole, name, summary,                                       \
      []() -> std::unique_ptr<ippkit::Component> { return std::make_unique<Class>(); }};
