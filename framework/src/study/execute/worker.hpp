#pragma once

namespace ippkit::study {

/// The life of a worker process: answers requests until its study ends. Returns the exit code.
int serve();

}  // namespace ippkit::study
