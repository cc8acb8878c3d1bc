#include "parsers/compression/codecs.hpp"

#include <bzlib.h>
#include <dlfcn.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <array>
#include <initializer_list>
#include <new>
#include <string>

#include "asolve/error.hpp"

namespace asolve {
namespace {

/// It stays loaded.
class Library {
 public:
  Library(std::initializer_list<const char*> names) : name_(*names.begin()) {
    for (const char* name : names) {
      if (handle_ == nullptr) handle_ = ::dlopen(name, RTLD_NOW | RTLD_LOCAL);
    }
  }

  template <class Function>
  Function* find(const char* symbol) const {
    void* const address = handle_ == nullptr ? nullptr : ::dlsym(handle_, symbol);
    if (address == nullptr) throw InputError("the input is packed, and " + name_ + " is missing; unpack it first");
    return reinterpret_cast<Function*>(address);
  }

 private:
  std::string name_;
  void* handle_ = nullptr;
};

[[noreturn]] void fail_unpacking(bool out_of_memory) {
  if (out_of_memory) throw std::bad_alloc();
  throw InputError("the packed input is damaged");
}

/// zlib, bzip2 and xz describe their buffers with the same four fields.
template <class Stream, class Step>
auto step_over(Stream& stream, std::span<char>& packed, std::span<char>& room, Step step) {
  stream.next_in = reinterpret_cast<decltype(stream.next_in)>(packed.data());
  stream.avail_in = static_cast<unsigned>(packed.size());
  stream.next_out = reinterpret_cast<decltype(stream.next_out)>(room.data());
  stream.avail_out = static_cast<unsigned>(room.size());
  const auto status = step();
  packed = packed.last(stream.avail_in);
  room = room.last(stream.avail_out);
  return status;
}

class Gzip final : public Codec {
 public:
  Gzip() {
    constexpr int kWithGzipHeader = 16;
    const auto begin = library_.find<decltype(inflateInit2_)>("inflateInit2_");
    if (begin(&stream_, MAX_WBITS + kWithGzipHeader, ZLIB_VERSION, sizeof(z_stream)) != Z_OK) throw std::bad_alloc();
  }
  ~Gzip() override { end_(&stream_); }

  bool unpack(std::span<char>& packed, std::span<char>& room) override {
    const int status = step_over(stream_, packed, room, [&] { return step_(&stream_, Z_NO_FLUSH); });
    if (status != Z_OK && status != Z_BUF_ERROR && status != Z_STREAM_END) fail_unpacking(status == Z_MEM_ERROR);
    return status == Z_STREAM_END;
  }

 private:
  Library library_{"libz.so.1"};
  decltype(inflate)* step_ = library_.find<decltype(inflate)>("inflate");
  decltype(inflateEnd)* end_ = library_.find<decltype(inflateEnd)>("inflateEnd");
  z_stream stream_{};
};

class Bzip2 final : public Codec {
 public:
  Bzip2() {
    const auto begin = library_.find<decltype(BZ2_bzDecompressInit)>("BZ2_bzDecompressInit");
    if (begin(&stream_, 0, 0) != BZ_OK) throw std::bad_alloc();
  }
  ~Bzip2() override { end_(&stream_); }

  bool unpack(std::span<char>& packed, std::span<char>& room) override {
    const int status = step_over(stream_, packed, room, [&] { return step_(&stream_); });
    if (status != BZ_OK && status != BZ_STREAM_END) fail_unpacking(status == BZ_MEM_ERROR);
    return status == BZ_STREAM_END;
  }

 private:
  Library library_{"libbz2.so.1", "libbz2.so.1.0"};
  decltype(BZ2_bzDecompress)* step_ = library_.find<decltype(BZ2_bzDecompress)>("BZ2_bzDecompress");
  decltype(BZ2_bzDecompressEnd)* end_ = library_.find<decltype(BZ2_bzDecompressEnd)>("BZ2_bzDecompressEnd");
  bz_stream stream_{};
};

constexpr int kWindowBits = 28;
constexpr const char* kWindowTooLarge = "the packed input needs a window of more than 256 MiB; unpack it first";

class Xz final : public Codec {
 public:
  Xz() {
    constexpr std::uint64_t kOverhead = 1 << 20;
    const auto begin = library_.find<decltype(lzma_stream_decoder)>("lzma_stream_decoder");
    if (begin(&stream_, (std::uint64_t{1} << kWindowBits) + kOverhead, 0) != LZMA_OK) throw std::bad_alloc();
  }
  ~Xz() override { end_(&stream_); }

  bool unpack(std::span<char>& packed, std::span<char>& room) override {
    const lzma_ret status = step_over(stream_, packed, room, [&] { return step_(&stream_, LZMA_RUN); });
    if (status == LZMA_MEMLIMIT_ERROR) throw InputError(kWindowTooLarge);
    if (status != LZMA_OK && status != LZMA_BUF_ERROR && status != LZMA_STREAM_END) {
      fail_unpacking(status == LZMA_MEM_ERROR);
    }
    return status == LZMA_STREAM_END;
  }

 private:
  Library library_{"liblzma.so.5"};
  decltype(lzma_code)* step_ = library_.find<decltype(lzma_code)>("lzma_code");
  decltype(lzma_end)* end_ = library_.find<decltype(lzma_end)>("lzma_end");
  lzma_stream stream_{};
};

class Zstd final : public Codec {
 public:
  Zstd() {
    if (stream_ == nullptr) throw std::bad_alloc();
    set_(stream_, ZSTD_d_windowLogMax, kWindowBits);
  }
  ~Zstd() override { end_(stream_); }

  bool unpack(std::span<char>& packed, std::span<char>& room) override {
    ZSTD_inBuffer in{packed.data(), packed.size(), 0};
    ZSTD_outBuffer out{room.data(), room.size(), 0};
    const std::size_t status = step_(stream_, &out, &in);
    const ZSTD_ErrorCode error = error_(status);
    if (error == ZSTD_error_frameParameter_windowTooLarge) throw InputError(kWindowTooLarge);
    if (error != ZSTD_error_no_error) fail_unpacking(error == ZSTD_error_memory_allocation);
    packed = packed.subspan(in.pos);
    room = room.subspan(out.pos);
    return status == 0;
  }

 private:
  Library library_{"libzstd.so.1"};
  decltype(ZSTD_decompressStream)* step_ = library_.find<decltype(ZSTD_decompressStream)>("ZSTD_decompressStream");
  decltype(ZSTD_getErrorCode)* error_ = library_.find<decltype(ZSTD_getErrorCode)>("ZSTD_getErrorCode");
  decltype(ZSTD_DCtx_setParameter)* set_ = library_.find<decltype(ZSTD_DCtx_setParameter)>("ZSTD_DCtx_setParameter");
  decltype(ZSTD_freeDCtx)* end_ = library_.find<decltype(ZSTD_freeDCtx)>("ZSTD_freeDCtx");
  ZSTD_DCtx* stream_ = library_.find<decltype(ZSTD_createDCtx)>("ZSTD_createDCtx")();
};

template <class Kind>
std::unique_ptr<Codec> make_codec() {
  return std::make_unique<Kind>();
}

// The second magic of zstd is that of a frame to skip, with which pzstd starts.
constexpr std::array<PackedFormat, 5> kPackedFormats{{{"gzip", "\x1F\x8B", make_codec<Gzip>},
                                                      {"bzip2", "BZh", make_codec<Bzip2>},
                                                      {"xz", "\xFD\x37zX", make_codec<Xz>},
                                                      {"zstd", "\x28\xB5\x2F\xFD", make_codec<Zstd>},
                                                      {"zstd", "P*M\x18", make_codec<Zstd>}}};

}  // namespace

const PackedFormat* packed_format(std::string_view start) {
  for (const PackedFormat& format : kPackedFormats) {
    if (start.starts_with(format.magic)) return &format;
  }
  return nullptr;
}

}  // namespace asolve
