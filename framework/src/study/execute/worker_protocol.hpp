#pragma once

// What a study and one of its worker processes agree on. messages.hpp has the requests and answers.

#include "process/channel.hpp"

namespace ippkit::study {

/// The worker's end of the socket for requests and answers.
inline constexpr int kWorkDescriptor = 3;
/// Each byte read here is how many threads the worker may use. It closes when the study ends.
inline constexpr int kControlDescriptor = 4;
static_assert(kControlDescriptor <= process::kLastChildDescriptor);

/// The first byte of each message from a worker.
enum class Reply : char {
  loading = 'l',    ///< It loads a map or a method, which is no part of a run's time.
  ready = 'r',      ///< It has started, or finished loading.
  answer = 'a',     ///< The encoded answer follows.
  bad_input = 'i',  ///< An InputError's message follows.
  no_memory = 'm',  ///< An allocation failed.
  error = 'e',      ///< Any other exception's message follows.
};

}  // namespace ippkit::study
