#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>

#include "patch.hpp"

namespace ippkit::network {

/// The message continues a sentence that begins with the model's name.
class UnsuitableModel : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A fully convolutional model, run by OpenCV on one thread.
class OnnxModel {
 public:
  static OnnxModel shipped();
  /// Tries the model on a made-up belief. Throws UnsuitableModel.
  static OnnxModel from_file(const std::string& path);

  OnnxModel(OnnxModel&&) noexcept;
  OnnxModel& operator=(OnnxModel&&) noexcept;
  ~OnnxModel();

  /// The sides of the model's input are multiples of this.
  [[nodiscard]] int size_step() const { return size_step_; }
  /// The probabilities of `cells`. The patch must hold kMargin cells round them, and above and to
  /// the right as many more as round their sides up to size_step().
  [[nodiscard]] Grid<float> run(const Patch& patch, Box cells);

 private:
  struct Engine;

  OnnxModel(std::string_view bytes, int size_step);
  [[nodiscard]] Grid<float> checked_run(const Patch& patch, Box cells);

  std::unique_ptr<Engine> engine_;
  int size_step_;
};

}  // namespace ippkit::network
