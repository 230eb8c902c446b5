#pragma once

#include <filesystem>
#include <string_view>

namespace ippkit {

/// Refuses a ROS bag, or its folder, naming the command that converts it with `arguments`.
void refuse_bag(const std::filesystem::path& file, std::string_view arguments);

}  // namespace ippkit
