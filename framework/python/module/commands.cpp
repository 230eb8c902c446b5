// libcommands.so is the program as a library. _ippkit_command.py calls this, and then its `main`.

#include "plugin/installation.hpp"

extern "C" void ippkit_set_own_command(int count, char** words) {
  ippkit::own_command().assign(words, words + count);
}
