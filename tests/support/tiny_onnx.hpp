#pragma once

// Writes ONNX models of one convolution. The numbers are the fields of onnx.proto.

#include <cstdint>
#include <string>
#include <vector>

namespace ippkit::test {

struct TinyModel {
  std::vector<float> weights;  ///< By output, input, row and column.
  int inputs = 4;
  int outputs = 1;
  int kernel = 1;
  int padding = 0;
  int stride = 1;
  std::string activation = "Relu";
};

namespace protobuf {

inline std::string varint(std::uint64_t value) {
  const auto low = static_cast<char>(value & 127U);
  return value < 128 ? std::string{low} : static_cast<char>(low | 128) + varint(value >> 7U);
}
inline std::string field(int number, int value) { return varint(number * 8) + varint(value); }
inline std::string field(int number, const std::string& bytes) {
  return varint(number * 8 + 2) + varint(bytes.size()) + bytes;
}

}  // namespace protobuf

inline std::string onnx_bytes(const TinyModel& model) {
  using protobuf::field;
  const auto attribute = [](const std::string& name, int count, int value) {
    std::string bytes = field(1, name) + field(20, 7);
    for (int i = 0; i < count; ++i) {
      bytes += field(8, value);
    }
    return field(5, bytes);
  };
  const auto image = [](const std::string& name, int channels) {
    std::string shape;
    for (const int size : {1, channels, 128, 128}) {
      shape += field(1, field(1, size));
    }
    return field(1, name) + field(2, field(1, field(1, 1) + field(2, shape)));
  };
  const std::string convolution = field(1, "x") + field(1, "w") + field(2, "sum") +
                                  field(4, "Conv") + attribute("kernel_shape", 2, model.kernel) +
                                  attribute("pads", 4, model.padding) +
                                  attribute("strides", 2, model.stride);
  const std::string activation = field(1, "sum") + field(2, "y") + field(4, model.activation);
  const std::string weights =
      field(1, model.outputs) + field(1, model.inputs) + field(1, model.kernel) +
      field(1, model.kernel) + field(2, 1) + field(8, "w") +
      field(9, std::string(reinterpret_cast<const char*>(model.weights.data()),
                           model.weights.size() * sizeof(float)));
  const std::string graph = field(1, convolution) + field(1, activation) + field(2, "tiny") +
                            field(5, weights) + field(11, image("x", model.inputs)) +
                            field(12, image("y", model.outputs));
  return field(1, 4) + field(7, graph) + field(8, field(2, 9));
}

}  // namespace ippkit::test
