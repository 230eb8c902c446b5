#include "io/files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <limits>
#include <stdexcept>
#include <system_error>

#include "io/descriptor.hpp"
#include "io/encoding.hpp"
#include "io/errors.hpp"

namespace ippkit {
namespace {

namespace fs = std::filesystem;

std::string error_text(int code) { return std::generic_category().message(code); }

// A file opened for reading, whose size is known to be within the limit if it has one.
class InputFile {
 public:
  InputFile(const fs::path& file, std::size_t limit) : where_{file.string()}, limit_(limit) {
    struct stat status {};
    if (stat(file.c_str(), &status) != 0) {
      refuse_unreadable();
    }
    if (!S_ISREG(status.st_mode) && !S_ISFIFO(status.st_mode)) {
      refuse(where_, S_ISDIR(status.st_mode) ? "this is a folder, not a file"
                                             : "this is a device, not a file");
    }
    size_ = S_ISREG(status.st_mode) ? static_cast<std::size_t>(status.st_size) : 0;
    check_size(size_);
    descriptor_ = Descriptor(open(file.c_str(), O_RDONLY | O_CLOEXEC));
    if (descriptor_.get() < 0) {
      refuse_unreadable();
    }
  }

  [[nodiscard]] std::size_t size() const { return size_; }

  // Null if the file cannot be mapped.
  [[nodiscard]] void* map() const {
    void* mapping = mmap(nullptr, size_, PROT_READ, MAP_PRIVATE, descriptor_.get(), 0);
    return mapping == MAP_FAILED ? nullptr : mapping;  // NOLINT(performance-no-int-to-ptr)
  }

  [[nodiscard]] std::string read_all() const {
    std::string bytes;
    bytes.reserve(size_);
    std::array<char, 65536> buffer;
    while (const ssize_t count = read(descriptor_.get(), buffer.data(), buffer.size())) {
      if (count > 0) {
        check_size(bytes.size() + static_cast<std::size_t>(count));
        bytes.append(buffer.data(), static_cast<std::size_t>(count));
      } else if (errno != EINTR) {
        refuse_unreadable();
      }
    }
    return bytes;
  }

 private:
  [[noreturn]] void refuse_unreadable() const {
    refuse(where_, "cannot read the file: " + error_text(errno));
  }
  void check_size(std::size_t size) const {
    if (size > limit_) {
      refuse(where_, fmt::format("the file is larger than the limit of {} bytes", limit_));
    }
  }

  Location where_;
  std::size_t limit_;
  std::size_t size_ = 0;
  Descriptor descriptor_;
};

// Writes and closes. Returns errno's value, or 0.
int write_and_close(int descriptor, std::string_view content) {
  if (descriptor < 0) {
    return errno;
  }
  int error = 0;
  while (!content.empty() && error == 0) {
    const ssize_t count = write(descriptor, content.data(), content.size());
    if (count >= 0) {
      content.remove_prefix(static_cast<std::size_t>(count));
    } else if (errno != EINTR) {
      error = errno;
    }
  }
  return close(descriptor) != 0 && error == 0 ? errno : error;
}

int replace_file(const fs::path& file, std::string_view content) {
  static std::atomic<unsigned long> serial = 0;
  fs::path temporary;
  int descriptor = -1;
  do {  // Machines that share a folder can have the same process id.
    temporary = file.parent_path() / fmt::format(".ippkit-{}-{}.tmp", getpid(), serial++);
    descriptor = open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  } while (descriptor < 0 && errno == EEXIST);
  int error = write_and_close(descriptor, content);
  if (error == 0 && rename(temporary.c_str(), file.c_str()) != 0) {
    error = errno;
  }
  if (error != 0) {
    unlink(temporary.c_str());
  }
  return error;
}

}  // namespace

std::string read_bytes(const fs::path& file, std::size_t limit) {
  return InputFile(file, limit).read_all();
}

FileView::FileView(const fs::path& file, std::size_t limit) {
  const InputFile input(file, limit);
  mapping_ = input.map();
  if (mapping_ != nullptr) {
    bytes_ = {static_cast<const char*>(mapping_), input.size()};
  } else {
    copy_ = input.read_all();
    bytes_ = copy_;
  }
}

FileView::~FileView() {
  if (mapping_ != nullptr) {
    munmap(mapping_, bytes_.size());
  }
}

void FileView::release_memory() const {
  if (mapping_ != nullptr) {
    madvise(mapping_, bytes_.size(), MADV_DONTNEED);
  }
}

std::string read_text(const fs::path& file, std::size_t limit) {
  return decode_text(read_bytes(file, limit), {file.string()});
}

void make_folder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  std::error_code ignored;
  if (fs::is_directory(folder, ignored)) {
    return;
  }
  const std::string cause = "cannot create this folder: " + error.message();
  if (error == std::errc::no_space_on_device) {
    throw std::runtime_error(printable(folder.string()) + ": " + cause);
  }
  refuse({folder.string()}, cause);
}

void write_file(const fs::path& file, std::string_view content) {
  std::error_code ignored;
  int error = 0;
  if (fs::is_other(file, ignored)) {  // A device or a pipe must not be replaced by a file.
    error = write_and_close(open(file.c_str(), O_WRONLY | O_CLOEXEC), content);
  } else {
    error =
        replace_file(fs::is_symlink(file, ignored) ? fs::weakly_canonical(file) : file, content);
  }
  if (error != 0) {
    throw std::runtime_error(
        fmt::format("{}: cannot write the file: {}", printable(file.string()), error_text(error)));
  }
}

std::string fingerprint(std::string_view content) {
  const XXH128_hash_t hash = XXH3_128bits(content.data(), content.size());
  return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}

std::string file_fingerprint(const fs::path& file) {
  return fingerprint(FileView(file, std::numeric_limits<std::size_t>::max()).bytes());
}

}  // namespace ippkit
