#include "onnx_model.hpp"

#include <fmt/format.h>

#include <array>
#include <fstream>
#include <mutex>
#include <opencv2/core/parallel/parallel_backend.hpp>
#include <opencv2/core/utils/logger.hpp>
#include <opencv2/dnn.hpp>
#include <sstream>

#include "blocks.hpp"
#include "shipped_weights.hpp"

namespace ippkit::network {
namespace {

// What a model with five halvings needs.
constexpr int kLargestSizeStep = 32;

// OpenCV cuts a convolution into a stripe per thread, and rounds the end of a stripe differently.
// Even with its threads turned off, it counts the process's CPUs. This runs all work on the calling
// thread and gives a fixed count, so that a prediction is the same on any number of CPUs.
class FixedStripes final : public cv::parallel::ParallelForAPI {
 public:
  void parallel_for(int tasks, FN_parallel_for_body_cb_t body, void* data) override {
    body(0, tasks, data);
  }
  [[nodiscard]] int getThreadNum() const override { return 0; }
  [[nodiscard]] int getNumThreads() const override { return kStripes; }
  int setNumThreads(int /*count*/) override { return kStripes; }
  [[nodiscard]] const char* getName() const override { return "ippkit"; }

 private:
  static constexpr int kStripes = 2;  // Another count changes the paths of the shipped scores.
};

// OpenCV's reason, on one line.
std::string reason_of(const cv::Exception& error) {
  std::istringstream words(error.err);
  std::string line;
  for (std::string word; words >> word;) {
    if (word != ">") {
      line += (line.empty() ? "" : " ") + word;
    }
  }
  std::ranges::replace_if(
      line, [](char letter) { return letter < ' ' || letter > '~'; }, '?');
  return line;
}

std::string shape_of(const cv::Mat& tensor) {
  return fmt::format("{}", fmt::join(tensor.size.p, tensor.size.p + tensor.dims, " x "));
}

// A corridor that ends in the unknown.
Grid<Occupancy> made_up_belief() {
  constexpr int kLength = 20;
  constexpr int kWidth = 10;
  Grid<Occupancy> states({}, {{0, 0}, {kLength, kWidth}}, Occupancy::unknown);
  for (int y = 0; y < kWidth; ++y) {
    const bool is_wall = y == 0 || y == kWidth - 1;
    std::fill_n(&states[{0, y}], kLength, is_wall ? Occupancy::occupied : Occupancy::free);
  }
  return states;
}

}  // namespace

struct OnnxModel::Engine {
  cv::dnn::Net net;
};

OnnxModel::OnnxModel(OnnxModel&&) noexcept = default;
OnnxModel& OnnxModel::operator=(OnnxModel&&) noexcept = default;
OnnxModel::~OnnxModel() = default;

OnnxModel::OnnxModel(std::string_view bytes, int size_step) : size_step_(size_step) {
  static std::once_flag configured;
  std::call_once(configured, [] {
    cv::utils::logging::setLogLevel(cv::utils::logging::LOG_LEVEL_SILENT);
    cv::parallel::setParallelForBackend(std::make_shared<FixedStripes>(), false);
  });
  try {
    engine_ =
        std::make_unique<Engine>(Engine{cv::dnn::readNetFromONNX(bytes.data(), bytes.size())});
  } catch (const cv::Exception& error) {
    throw UnsuitableModel(fmt::format("is not an ONNX model that OpenCV {} can read: {}",
                                      CV_VERSION, reason_of(error)));
  }
  if (engine_->net.empty()) {
    throw UnsuitableModel("is not an ONNX model with any layers");
  }
  if (const std::size_t outputs = engine_->net.getUnconnectedOutLayers().size(); outputs != 1) {
    throw UnsuitableModel(fmt::format("has {} outputs, and must have one", outputs));
  }
  engine_->net.setPreferableBackend(cv::dnn::DNN_BACKEND_OPENCV);
}

OnnxModel OnnxModel::shipped() { return {shipped_weights(), kBlock}; }

OnnxModel OnnxModel::from_file(const std::string& path) {
  const std::ifstream file(path, std::ios::binary);
  std::ostringstream content;
  if (!(content << file.rdbuf())) {
    throw UnsuitableModel(file ? "is empty" : "cannot be read");
  }
  const std::string bytes = std::move(content).str();
  for (int step = kBlock;; step *= 2) {
    OnnxModel model(bytes, step);
    try {
      // Odd multiples of the step, in two shapes: a model of one fixed size fails too.
      for (const Cell size : {Cell{step, 3 * step}, Cell{5 * step, step}}) {
        const Box cells{{0, 0}, size};
        static_cast<void>(model.checked_run(Patch(made_up_belief(), cells.padded(kMargin)), cells));
      }
      return model;
    } catch (const UnsuitableModel&) {
      if (step == kLargestSizeStep) {
        throw;
      }
    }
  }
}

Grid<float> OnnxModel::run(const Patch& patch, Box cells) {
  try {
    return checked_run(patch, cells);
  } catch (const UnsuitableModel& error) {
    throw std::runtime_error(fmt::format("the network's model {}", error.what()));
  }
}

Grid<float> OnnxModel::checked_run(const Patch& patch, Box cells) {
  const auto rounded = [&](int side) { return (side + size_step_ - 1) / size_step_ * size_step_; };
  const Box window =
      Box{cells.min, cells.min + Cell{rounded(cells.width()), rounded(cells.height())}}.padded(
          kMargin);
  const std::array shape{1, kChannels, window.height(), window.width()};
  cv::Mat input(shape.size(), shape.data(), CV_32F);
  patch.write_channels(window, {input.ptr<float>(), input.total()});

  cv::Mat output;
  try {
    engine_->net.setInput(input);
    output = engine_->net.forward();
  } catch (const cv::Exception& error) {
    throw UnsuitableModel(fmt::format(
        "fails on an input of {}; it must take {} channels of any height and width that are "
        "multiples of {}. OpenCV says: {}",
        shape_of(input), kChannels, size_step_, reason_of(error)));
  }
  const int crop = output.dims == 4 ? (window.width() - output.size[3]) / 2 : -1;
  const Box answered = window.padded(-crop);
  if (crop < 0 || crop > kMargin || output.type() != CV_32F || output.size[0] != 1 ||
      output.size[1] != 1 || output.size[2] != answered.height() ||
      output.size[3] != answered.width()) {
    throw UnsuitableModel(fmt::format(
        "gives an output of {} for an input of {}; it must give one channel, of the same height "
        "and width or with at most {} cells cut off every side",
        shape_of(output), shape_of(input), kMargin));
  }

  Grid<float> answer({}, cells);
  for (int y = cells.min.y; y < cells.max.y; ++y) {
    std::copy_n(output.ptr<float>(0, 0, y - answered.min.y) + (cells.min.x - answered.min.x),
                cells.width(), &answer[{cells.min.x, y}]);
  }
  for (const float value : answer.values()) {
    if (!(value >= 0 && value <= 1)) {
      throw UnsuitableModel(fmt::format(
          "gives the value {}; it must give probabilities from 0 to 1, as a sigmoid does", value));
    }
  }
  return answer;
}

}  // namespace ippkit::network
