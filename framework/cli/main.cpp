#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <array>
#include <cstdio>
#include <map>

#include "commands.hpp"
#include "io/errors.hpp"
#include "plugin/installation.hpp"
#include "process/child.hpp"

namespace ippkit::cli {
namespace {

constexpr int kFailure = 1;
constexpr int kBadInput = 2;

// A command that only holds others, as `map` holds `map info`.
struct Group {
  const char* name;
  const char* summary;
};

constexpr Group kMap{"map", "Describe or generate maps"};
constexpr Group kData{"data", "Get the public maps that the benchmark suites use"};

struct Entry {
  const char* name;
  const char* summary;
  std::unique_ptr<Command> (*create)();
  const Group* group = nullptr;
};

const std::array kCommands{
    Entry{"run", "Run one method on one map or scenario, and save its path", run_command},
    Entry{"compare", "Compare methods on one map or scenario, and write a report", compare_command},
    Entry{"study", "Run each method of a study on each of its scenarios, and write a report",
          study_command},
    Entry{"report", "Write a study's report again from its stored runs", report_command},
    Entry{"score", "Measure the length and coverage of a path that was recorded elsewhere",
          score_command},
    Entry{"score-predictor", "Measure how well predictors guess the unknown map",
          score_predictor_command},
    Entry{"info", "Describe a map, and what can be reached and seen on it", map_info_command,
          &kMap},
    Entry{"generate", "Generate a map from a seed", map_generate_command, &kMap},
    Entry{"get", "Download or copy a data set's maps, and verify their checksums", data_get_command,
          &kData},
    Entry{"cells", "Print a map's cells as the PGM image whose checksum `data get` verifies",
          data_cells_command, &kData},
    Entry{"tour", "Solve a travelling salesman problem from TSPLIB with a path solver",
          tour_command},
    Entry{"plugins", "List the plugins and methods, or show one plugin's parameters",
          plugins_command},
    Entry{"new-plugin", "Write a working project to start a plugin of your own from",
          new_plugin_command},
    Entry{"check", "Test that a plugin gives valid and repeatable answers", check_command},
};

void add_argument(CLI::App& app, const Argument& argument) {
  CLI::Option* option = nullptr;
  if (bool* const* flag = std::get_if<bool*>(&argument.target)) {
    option = app.add_flag(argument.name, **flag, argument.help);
    option->group(argument.help.empty() ? "" : option->get_group());
    return;
  }
  if (auto* const* list = std::get_if<std::vector<std::string>*>(&argument.target)) {
    option = app.add_option(argument.name, **list, argument.help);
    option->allow_extra_args(!argument.name.starts_with('-'));
  } else {
    option = app.add_option_function<std::string>(
        argument.name,
        [target = argument.target](const std::string& value) {
          if (auto* const* text = std::get_if<std::string*>(&target)) {
            **text = value;
          } else {
            *std::get<std::optional<std::string>*>(target) = value;
          }
        },
        argument.help);
  }
  option->type_name(argument.value_name)->required(argument.required);
}

// CLI11 would only say that a subcommand is required.
void check_command_name(int argc, char** argv) {
  if (argc < 2 || argv[1][0] == '-') {
    return;
  }
  std::vector<std::string> names{kMap.name, kData.name};
  for (const Entry& entry : kCommands) {
    if (entry.group == nullptr) {
      names.emplace_back(entry.name);
    }
  }
  if (std::ranges::count(names, argv[1]) == 0) {
    refuse({}, fmt::format("unknown command {}; {}", in_quotes(argv[1]), suggest(argv[1], names)));
  }
}

int dispatch(int argc, char** argv) {
  check_command_name(argc, argv);
  CLI::App app("Informative path planning: run, compare and score explorers.", "ippkit");
  app.set_version_flag("--version", std::string("ippkit ") + version());
  app.require_subcommand(1);
  std::map<const Group*, CLI::App*> parents{{nullptr, &app}};
  std::vector<std::pair<CLI::App*, std::unique_ptr<Command>>> commands;
  for (const Entry& entry : kCommands) {
    CLI::App*& parent = parents[entry.group];
    if (parent == nullptr) {
      parent = app.add_subcommand(entry.group->name, entry.group->summary)->require_subcommand(1);
    }
    const auto& [parser, command] =
        commands.emplace_back(parent->add_subcommand(entry.name, entry.summary), entry.create());
    for (const Argument& argument : command->arguments()) {
      add_argument(*parser, argument);
    }
  }
  if (argc < 2) {
    std::fputs(app.help().c_str(), stderr);
    return kBadInput;
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    refuse({}, fmt::format("{} (see --help)", printable(error.what())));
  }
  return std::ranges::find_if(commands, [](const auto& pair) { return pair.first->parsed(); })
      ->second->run();
}

int complain(const char* message, int code) {
  std::fprintf(stderr, "ippkit: error: %s\n", message);
  return code;
}

}  // namespace
}  // namespace ippkit::cli

int main(int argc, char** argv) {
  using namespace ippkit::cli;
  ippkit::process::keep_exits_of_children();
  try {
    const int code = dispatch(argc, argv);
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
      return complain("cannot write to standard output", kFailure);
    }
    return code;
  } catch (const ippkit::InputError& error) {
    return complain(error.what(), kBadInput);
  } catch (const std::exception& error) {
    return complain(error.what(), kFailure);
  } catch (...) {
    return complain("a plugin threw something that is no std::exception", kFailure);
  }
}
