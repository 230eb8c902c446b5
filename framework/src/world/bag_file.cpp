#include "world/bag_file.hpp"

#include <fmt/core.h>

#include <fstream>
#include <string>

#include "io/errors.hpp"
#include "io/text.hpp"

namespace ippkit {
namespace {

namespace fs = std::filesystem;

bool is_bag_file(const fs::path& file) {
  if (std::error_code ignored; !fs::is_regular_file(file, ignored)) {
    return false;  // A look into a pipe would use up its start.
  }
  std::string start(32, '\0');
  std::ifstream(file, std::ios::binary).read(start.data(), 32);
  return start.starts_with("#ROSBAG V") || start.starts_with("\x89MCAP") ||
         start.starts_with("rosbag2_bagfile_information") ||
         (start.starts_with("SQLite format 3") && file.extension() == ".db3") ||
         file.string().ends_with(".db3.zstd") || file.string().ends_with(".mcap.zstd");
}

bool is_bag(const fs::path& file) {
  std::error_code error;
  for (fs::directory_iterator entry(file, error); !error && entry != fs::directory_iterator();
       entry.increment(error)) {
    if (is_bag_file(entry->path())) {
      return true;
    }
  }
  return is_bag_file(file);
}

}  // namespace

void refuse_bag(const fs::path& file, std::string_view arguments) {
  if (is_bag(file)) {
    refuse({file.string()},
           fmt::format("this is a ROS bag; convert it first: python -m ippkit.bag {} {}",
                       printable(shell_word(file.string())), arguments));
  }
}

}  // namespace ippkit
