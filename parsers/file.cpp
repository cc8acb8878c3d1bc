#include "parsers/file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "asolve/error.hpp"

namespace asolve {
namespace {

class File {
 public:
  explicit File(const std::string& path)
      : owned_(path != "-"), descriptor_(owned_ ? ::open(path.c_str(), O_RDONLY | O_CLOEXEC) : STDIN_FILENO) {
    if (descriptor_ < 0) throw InputError("cannot open " + path + ": " + std::generic_category().message(errno));
  }
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File() {
    if (owned_) ::close(descriptor_);
  }

  [[nodiscard]] std::size_t read(std::span<char> buffer) const {
    for (;;) {
      const ssize_t count = ::read(descriptor_, buffer.data(), buffer.size());
      if (count >= 0) return static_cast<std::size_t>(count);
      if (errno != EINTR && errno != EAGAIN) throw InputError("cannot read: " + std::generic_category().message(errno));
      pollfd readable{descriptor_, POLLIN, 0};
      ::poll(&readable, 1, -1);
    }
  }

 private:
  bool owned_;
  int descriptor_;
};

}  // namespace

Reader::Source file_source(const std::string& path) {
  return [file = std::make_shared<File>(path)](std::span<char> buffer) { return file->read(buffer); };
}

}  // namespace asolve
