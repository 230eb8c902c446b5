#pragma once

#include <memory>

#include "command.hpp"

namespace ippkit::cli {

std::unique_ptr<Command> run_command();
std::unique_ptr<Command> compare_command();
std::unique_ptr<Command> study_command();
std::unique_ptr<Command> report_command();
std::unique_ptr<Command> score_command();
std::unique_ptr<Command> score_predictor_command();
std::unique_ptr<Command> map_info_command();
std::unique_ptr<Command> map_generate_command();
std::unique_ptr<Command> data_get_command();
std::unique_ptr<Command> data_cells_command();
std::unique_ptr<Command> tour_command();
std::unique_ptr<Command> plugins_command();
std::unique_ptr<Command> new_plugin_command();
std::unique_ptr<Command> check_command();

}  // namespace ippkit::cli
