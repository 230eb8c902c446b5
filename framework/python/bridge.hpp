#pragma once

// How the plugins called `python` reach the Python module, which holds all of the binding code.

#include <cstdint>
#include <memory>
#include <string>

#include "ippkit/roles/explorer.hpp"
#include "ippkit/roles/gain.hpp"
#include "ippkit/roles/predictor.hpp"

namespace ippkit::python {

/// A user's class and, once started, an instance of it. Callers need not hold the interpreter lock.
/// A Python exception becomes a std::runtime_error that holds its traceback.
class Hosted {
 public:
  virtual ~Hosted() = default;

  /// Declares the constructor's arguments.
  virtual void declare(Parameters& parameters) = 0;
  /// Calls the constructor.
  virtual void start(std::uint64_t seed) = 0;
  virtual Decision decide(const ExplorerInput& input) = 0;
  virtual std::vector<std::optional<double>> estimate(const GainInput& input) = 0;
  virtual Box predict(const PredictorInput& input, Grid<float>& free) = 0;
  /// A predictor's attribute `depth`, if it has one.
  virtual std::optional<double> depth() = 0;
};

struct Bridge {
  /// Runs `file`, and finds the class that has `method`. An empty `name` takes the only such class.
  std::unique_ptr<Hosted> (*load)(const std::string& file, const std::string& name,
                                  const std::string& method);
};

/// The capsule that holds the module's Bridge.
inline constexpr const char* kBridgeCapsule = "ippkit._core.bridge";

}  // namespace ippkit::python
