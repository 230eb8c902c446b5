#pragma once

// Found relative to the loaded ippkit library, so a build folder or a moved prefix both work.

#include <filesystem>
#include <string>
#include <vector>

namespace ippkit {

std::filesystem::path library_file();
std::filesystem::path builtin_plugin_folder();
/// Holds maps/, methods/ and studies/.
std::filesystem::path data_folder();
/// The words that start the running `ippkit` again. That is the program's file, unless the commands
/// run inside another program, such as a Python interpreter, which has then set them at its start.
std::vector<std::string>& own_command();
/// The program's version, such as "0.1.0".
const char* version();

}  // namespace ippkit
