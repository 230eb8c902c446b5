#include <fmt/core.h>

#include "authoring/scaffold.hpp"
#include "commands.hpp"

namespace ippkit::cli {
namespace {

class NewPluginCommand final : public Command {
 public:
  std::vector<Argument> arguments() override {
    return {{"ROLE", &role_,
             "What it does: sensor, mapper, predictor, gain, selector, path_solver, avoider "
             "(point-to-point planner), explorer, placer (viewpoint planner) or reference",
             "", true},
            {"NAME", &name_, "Its name, which config files give as its type", "", true},
            {"--out", &out_, "The folder for the project", "DIR", true},
            {"--python", &python_,
             "Write Python in place of C++, for an explorer, a gain or a predictor"}};
  }

  int run() override {
    const std::string commands = authoring::write_project({role_, name_, out_, python_});
    fmt::print(stderr, "Wrote the {} {} to {}. To {}compare it:\n", role_, name_, in_quotes(out_),
               python_ ? "" : "build and ");
    fmt::print("{}", commands);
    return 0;
  }

 private:
  std::string role_, name_, out_;
  bool python_ = false;
};

}  // namespace

std::unique_ptr<Command> new_plugin_command() { return std::make_unique<NewPluginCommand>(); }

}  // namespace ippkit::cli
