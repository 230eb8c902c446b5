#pragma once

#include <filesystem>
#include <string>

#include "io/descriptor.hpp"
#include "study/spec/plan.hpp"

namespace ippkit::study {

/// The same for all shards of a study, and different for any other study.
std::string study_identity(Plan plan);

/// Keeps other studies out of an output folder, which any number of processes of one study share.
/// The system lets go when the process ends, however it ends.
class FolderLock {
 public:
  /// Creates the folder. Throws InputError if another study holds it.
  FolderLock(const std::filesystem::path& folder, const std::string& identity);

 private:
  Descriptor file_;
};

}  // namespace ippkit::study
