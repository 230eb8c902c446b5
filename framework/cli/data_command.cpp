#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <system_error>

#include "commands.hpp"
#include "io/files.hpp"
#include "io/limits.hpp"
#include "plugin/installation.hpp"
#include "process/child.hpp"
#include "world/image_map.hpp"
#include "world/map.hpp"
#include "world/suite.hpp"

namespace ippkit::cli {
namespace {

// Hands over to the script in data_get/, as Python's own library has HTTPS, archives and SHA-256.
class DataGetCommand : public Command {
 public:
  std::vector<Argument> arguments() override {
    return {{"SET", &data_set_, "The data set: buildings or dungeons", "SET", true},
            {"--from", &copies_,
             "Download nothing, and use this folder or archive of the maps or their sources. May "
             "be repeated",
             "LOCAL"},
            {"--mirror", &mirror_, "Download from here in place of https://github.com", "URL"}};
  }

  int run() override {
    const std::filesystem::path manifest = manifest_of(data_set_);
    if (mirror_ && !copies_.empty()) {
      refuse({"--mirror"}, "cannot go with --from, which downloads nothing");
    }
    std::vector<std::string> words{own_command().size() > 1 ? own_command().front() : "python3",
                                   "-IB", library_file().parent_path() / "ippkit/data_get",
                                   "--manifest=" + manifest.string(),
                                   "--into=" + (public_data_folder() / data_set_).string()};
    for (const std::string& word : own_command()) {
      words.push_back("--program=" + word);
    }
    for (const std::string& copy : copies_) {
      words.push_back("--from=" + copy);
    }
    if (mirror_) {
      words.push_back("--mirror=" + *mirror_);
    }
    throw std::system_error(process::become_program(words), std::generic_category(),
                            "`ippkit data get` needs python3, which cannot be started");
  }

 private:
  static std::filesystem::path manifest_of(const std::string& data_set) {
    const std::filesystem::path folder = data_folder() / "suites/sources";
    std::vector<std::string> names;
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
      names.push_back(entry.path().stem());
    }
    std::ranges::sort(names);
    if (std::ranges::count(names, data_set) == 0) {
      refuse({},
             fmt::format("unknown data set {}; {}", in_quotes(data_set), suggest(data_set, names)));
    }
    return folder / (data_set + ".json");
  }

  std::string data_set_;
  std::vector<std::string> copies_;
  std::optional<std::string> mirror_;
};

class DataCellsCommand : public Command {
 public:
  std::vector<Argument> arguments() override {
    return {
        {"MAP", &file_, "An image or a Moving AI .map", "FILE", true},
        {"--free-thresh", &free_thresh_,
         "The darkness, from 0 for white to 1 for black, up to which a pixel is free", "SHARE"}};
  }

  int run() override {
    ConfigNode scenario = ConfigNode::map();
    scenario.set("map", ConfigNode::string(file_));
    const std::filesystem::path file = file_;
    if (is_image(FileView(file, limits::kMapBytes).bytes())) {
      scenario.set("resolution", ConfigNode::number(1));
    }
    if (free_thresh_) {
      scenario.set("free_thresh", ConfigNode::string(*free_thresh_, {"--free-thresh"}));
    }
    const std::string bytes = pgm_bytes(load_map(scenario).map.grid);
    std::fwrite(bytes.data(), 1, bytes.size(), stdout);
    return 0;
  }

 private:
  std::string file_;
  std::optional<std::string> free_thresh_;
};

}  // namespace

std::unique_ptr<Command> data_get_command() { return std::make_unique<DataGetCommand>(); }
std::unique_ptr<Command> data_cells_command() { return std::make_unique<DataCellsCommand>(); }

}  // namespace ippkit::cli
