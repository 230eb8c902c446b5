#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "io/config_node.hpp"
#include "ippkit/component.hpp"
#include "plugin/registry.hpp"

namespace ippkit {

/// One parameter as it was declared.
struct ParameterInfo {
  std::string name;
  std::string kind;  ///< boolean, integer, number, pair, string, file, or a role's name.
  ConfigNode fallback;
  std::string help;
  std::string unit;
  double min = 0;
  double max = 0;
  std::vector<std::string> choices;
};

/// Builds components from config, checking every key and value. Throws InputError.
class Composer {
 public:
  /// `trace` and `truth` may be null; otherwise they must outlive the components. `truth` is the
  /// true map's free cells, for the components that ask for them.
  explicit Composer(std::uint64_t seed = 0, Trace* trace = nullptr, const CellSet* truth = nullptr)
      : seed_(seed), trace_(trace), truth_(truth) {}

  /// `config` is `{type: name, ...}` or a bare name, and is replaced by its fully resolved form.
  /// `key` is its dotted place in the whole config, and with the seed picks its random stream.
  std::unique_ptr<Component> build(std::string_view role, ConfigNode& config,
                                   const std::string& key);

  template <class Role>
  std::unique_ptr<Role> build(ConfigNode& config) {
    return std::unique_ptr<Role>(
        static_cast<Role*>(build(Role::kRole, config, Role::kRole).release()));
  }

  /// Resolves a map of settings that `declare` names, in the way a component's are.
  std::vector<ParameterInfo> read(ConfigNode& config, const std::string& key,
                                  const std::function<void(Parameters&)>& declare);

  /// The plugin libraries and file parameters used so far.
  [[nodiscard]] const std::vector<std::filesystem::path>& files() const { return files_; }
  /// Whether a component has asked for the true map so far.
  [[nodiscard]] bool gave_truth() const { return gave_truth_; }

 private:
  friend class ParameterReader;

  std::uint64_t seed_;
  Trace* trace_;
  const CellSet* truth_;
  bool gave_truth_ = false;
  std::vector<std::filesystem::path> files_;
};

/// Adds a file that no parameter names to the files() of the composer behind `parameters`.
void note_file(Parameters& parameters, const std::filesystem::path& file);

/// A plugin's parameters with their defaults.
std::vector<ParameterInfo> describe(const Plugin& plugin);

/// Whether a plugin asks for the true map when it has its defaults.
bool asks_for_truth(const Plugin& plugin);

}  // namespace ippkit
