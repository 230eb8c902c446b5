#include <fmt/core.h>

#include "commands.hpp"
#include "io/files.hpp"
#include "io/text.hpp"
#include "world/map.hpp"
#include "world/moving_ai.hpp"
#include "world/ros_map.hpp"

namespace ippkit::cli {
namespace {

class MapGenerateCommand : public Command {
 public:
  std::vector<Argument> arguments() override {
    return {
        {"KIND", &kind_, "The kind of map: office, dungeon, maze, forest or building", "KIND",
         true},
        {"--seed", &seed_, "The same seed always gives the same map (default 1)", "N"},
        {"--size", &size_,
         "Width and height in cells (default 160x120; for a building, drawn from the seed)", "WxH"},
        {"--resolution", &resolution_, "The cell size in metres (default 0.2)", "M"},
        {"--out", &out_,
         "The file to write: a ROS map (.yaml, with a .pgm beside it) or a Moving AI .map", "FILE",
         true}};
  }

  int run() override {
    const std::filesystem::path file = out_;
    const std::string extension = lower_case(file.extension().string());
    if (extension != ".map" && extension != ".yaml" && extension != ".yml") {
      refuse({"--out"}, in_quotes(out_) + " must end in .yaml (ROS) or .map (Moving AI)");
    }
    if (std::error_code ignored; std::filesystem::is_directory(file, ignored)) {
      refuse({"--out"}, in_quotes(out_) + " is a folder");
    }
    const Map map = load_map(scenario()).map;
    const double resolution = map.grid.lattice().resolution;
    make_folder(std::filesystem::absolute(file).parent_path());
    if (extension == ".map") {
      write_file(file, moving_ai_text(map.grid));
      fmt::print(stderr, "a .map file holds no scale: use it with --resolution {}\n", resolution);
    } else {
      save_ros_map(map, file);
    }
    fmt::print("{}: {} x {} cells of {} m, {} free\n", printable(out_), map.grid.box().width(),
               map.grid.box().height(), resolution, map.grid.free().count());
    return 0;
  }

 private:
  [[nodiscard]] ConfigNode scenario() const {
    ConfigNode config = ConfigNode::map();
    if (resolution_) {
      config.set("resolution", ConfigNode::string(*resolution_, {"--resolution"}));
    }
    ConfigNode& recipe = config.set("map", ConfigNode::map());
    recipe.set("generate", ConfigNode::string(kind_));
    if (seed_) {
      recipe.set("seed", ConfigNode::string(*seed_, {"--seed"}));
    }
    if (size_) {
      recipe.set("size", ConfigNode::string(*size_, {"--size"}));
    }
    return config;
  }

  std::string kind_, out_;
  std::optional<std::string> seed_, size_, resolution_;
};

}  // namespace

std::unique_ptr<Command> map_generate_command() { return std::make_unique<MapGenerateCommand>(); }

}  // namespace ippkit::cli
