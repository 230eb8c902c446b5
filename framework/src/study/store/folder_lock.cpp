// Each study holds a shared lock on one byte of an empty file, at an offset given by its identity.
// A lock on any other byte is then another study's. Byte 0 lets one process at a time look and
// lock.

#include "study/store/folder_lock.hpp"

#include <fcntl.h>
#include <fmt/core.h>

#include <cerrno>
#include <system_error>

#include "io/files.hpp"
#include "study/store/plan_file.hpp"
#include "study/store/store.hpp"

namespace ippkit::study {
namespace {

struct flock range_of(short type, off_t start, off_t length) {
  struct flock range {};
  range.l_type = type;
  range.l_whence = SEEK_SET;
  range.l_start = start;
  range.l_len = length;
  return range;
}

bool set_lock(int file, short type, off_t byte) {
  struct flock range = range_of(type, byte, 1);
  while (fcntl(file, F_OFD_SETLKW, &range) != 0) {
    if (errno != EINTR) {
      return false;
    }
  }
  return true;
}

/// A `length` of 0 reaches to the end.
bool is_locked(int file, off_t start, off_t length) {
  struct flock range = range_of(F_WRLCK, start, length);
  return fcntl(file, F_OFD_GETLK, &range) == 0 && range.l_type != F_UNLCK;
}

}  // namespace

std::string study_identity(Plan plan) {
  // What a dying process printed can differ between shards.
  for (MethodSetup& setup : plan.method_setups) {
    setup.reason.clear();
  }
  for (ScenarioSetup& setup : plan.scenario_setups) {
    setup.reason.clear();
  }
  return fingerprint(plan_json(plan));
}

FolderLock::FolderLock(const std::filesystem::path& folder, const std::string& identity) {
  make_folder(folder);
  make_folder(Store(folder).root());
  const std::filesystem::path name = Store(folder).root() / "lock";
  file_ = Descriptor(open(name.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666));
  if (file_.get() < 0) {
    throw std::system_error(errno, std::generic_category(),
                            printable(name.string()) + ": cannot write the file");
  }
  // From 2, so that the range below it is never empty: a length of 0 would mean all bytes.
  const off_t own = 2 + std::stol(identity.substr(0, 7), nullptr, 16);
  if (!set_lock(file_.get(), F_WRLCK, 0)) {
    warn(fmt::format("{}: this file system has no locks, so nothing keeps other studies out",
                     printable(folder.string())));
    return;
  }
  if (is_locked(file_.get(), 1, own - 1) || is_locked(file_.get(), own + 1, 0)) {
    refuse({folder.string()},
           "another study is running in this folder; wait until it ends, or choose another --out");
  }
  set_lock(file_.get(), F_RDLCK, own);
  set_lock(file_.get(), F_UNLCK, 0);
}

}  // namespace ippkit::study
