// A user's plugin, built once as it should be and once for each way in which a library goes wrong.

#include <cstdlib>

#include "ippkit/roles/selector.hpp"

#ifdef SAMPLE_UNRESOLVED
std::size_t function_that_was_not_linked();
#endif

class Sample final : public ippkit::Selector {
 public:
  std::vector<std::size_t> select(const ippkit::SelectorInput& /*input*/) override {
#ifdef SAMPLE_UNRESOLVED
    return {function_that_was_not_linked()};
#else
    return {0};
#endif
  }
};

#ifdef SAMPLE_CRASH
__attribute__((constructor)) static void crash_on_loading() { std::abort(); }
#endif

#ifdef SAMPLE_EXIT
__attribute__((constructor)) static void exit_on_loading() { std::exit(0); }
#endif

#if defined(SAMPLE_OTHER_ABI)
extern "C" __attribute__((visibility("default"))) const int ippkit_plugin = 999;
#elif defined(SAMPLE_DUPLICATE)
IPPKIT_PLUGIN(Sample, "top-k", "Takes a built-in plugin's name")
#elif !defined(SAMPLE_NO_ENTRY)
IPPKIT_PLUGIN(Sample, "sample", "Picks the first place")
#endif
