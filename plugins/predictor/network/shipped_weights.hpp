#pragma once

#include <string_view>

namespace ippkit::network {

/// The bytes of weights.onnx. They are part of the plugin's library, so they go wherever it goes,
/// and a study that watches the library notices new weights.
std::string_view shipped_weights();

}  // namespace ippkit::network
