#include "shipped_weights.hpp"

asm(".pushsection .rodata\n"
    "ippkit_weights_begin:\n"
    ".incbin \"" IPPKIT_WEIGHTS_FILE
    "\"\n"
    "ippkit_weights_end:\n"
    ".popsection\n");

extern "C" __attribute__((visibility("hidden"))) const char ippkit_weights_begin[];
extern "C" __attribute__((visibility("hidden"))) const char ippkit_weights_end[];

namespace ippkit::network {

std::string_view shipped_weights() { return {&ippkit_weights_begin[0], &ippkit_weights_end[0]}; }

}  // namespace ippkit::network
