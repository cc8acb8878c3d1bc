#include "engine/proof/proof_file.hpp"

#include <asolve/error.hpp>
#include <cerrno>
#include <cstring>

namespace asolve {

ProofFile::ProofFile(std::string path) : path_(std::move(path)), file_(std::fopen(path_.c_str(), "we"), std::fclose) {
  if (file_ == nullptr) fail();
  std::setvbuf(file_.get(), nullptr, _IONBF, 0);
}

void ProofFile::fail() const { throw Error("cannot write the proof " + path_ + ": " + std::strerror(errno)); }

void ProofFile::write_line(std::string_view line) {
  constexpr std::size_t kBlock = 1 << 16;
  buffer_.append(line.substr(line.starts_with(' ') ? 1 : 0)) += '\n';
  if (buffer_.size() >= kBlock) flush();
}

void ProofFile::flush() {
  if (std::fwrite(buffer_.data(), 1, buffer_.size(), file_.get()) != buffer_.size()) fail();
  buffer_.clear();
}

}  // namespace asolve
