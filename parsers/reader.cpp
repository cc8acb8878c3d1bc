#include "asolve/reader.hpp"

#include <algorithm>
#include <utility>

#include "asolve/error.hpp"
#include "parsers/file.hpp"
#include "parsers/parser.hpp"
#include "parsers/recognition.hpp"

namespace asolve {

class Reader::Implementation {
 public:
  Implementation(Source source, std::string name, const ReaderOptions& options)
      : scanner_(std::move(source)), name_(std::move(name)), options_(options) {}

  std::optional<InputFormat> format() {
    if (recognized_) return format_;
    guarded([&] { format_ = recognize(scanner_, name_); });
    scanner_.rewind();
    recognized_ = true;
    return format_;
  }

  std::string text() {
    if (parser_ != nullptr) throw UsageError("the reader has already read a step");
    if (!std::exchange(recognized_, true)) scanner_.rewind();
    std::string text;
    guarded([&] { text = scanner_.take_all(); });
    if (text.ends_with('\x1A')) text.pop_back();
    if (text.find('\n') == std::string::npos) std::ranges::replace(text, '\r', '\n');
    return text;
  }

  bool read_step(ProgramBuilder& builder) {
    format();
    bool found = true;
    guarded([&] {
      found = parser_ == nullptr || scanner_.peek_past_lines() != Scanner::kEnd;
      if (!found) return;
      if (parser_ == nullptr) {
        parser_ = make_parser();
        scanner_.peek_past_lines();
      }
      parser_->read_step(builder);
      if (!parser_->incremental() && scanner_.peek_past_lines() != Scanner::kEnd) {
        scanner_.fail_expecting("the end of the input, as the program is not marked as incremental");
      }
    });
    return found;
  }

  [[nodiscard]] Atom variable_count() const { return parser_ == nullptr ? 0 : parser_->variable_count(); }
  [[nodiscard]] std::span<const Atom> listed_variables() const {
    return parser_ == nullptr ? std::span<const Atom>() : parser_->listed_variables();
  }

 private:
  template <class Action>
  void guarded(Action action) {
    if (std::exchange(failed_, true)) throw UsageError("the reader cannot go on after an error");
    try {
      action();
    } catch (const InputError& error) {
      throw InputError(name_ + ", line " + std::to_string(scanner_.line()) + ": " + error.what());
    }
    failed_ = false;
  }

  std::unique_ptr<Parser> make_parser() {
    if (format_ == InputFormat::aspif) return make_aspif_parser(scanner_);
    if (format_ == InputFormat::smodels) return make_smodels_parser(scanner_, options_);
    if (format_ == InputFormat::dimacs) return make_dimacs_parser(scanner_, options_, name_);
    if (format_ == InputFormat::opb) return make_opb_parser(scanner_, options_);
    if (scanner_.peek() == Scanner::kEnd && scanner_.bytes_read() == 0) {
      Scanner::fail("the input is empty; if a grounder was to write it, that has failed");
    }
    Scanner::fail(
        "this is not a ground program in aspif, smodels, DIMACS or OPB; for a logic program, run "
        "`asolve prog.lp` or `gringo --output=intermediate prog.lp | asolve`");
  }

  Scanner scanner_;
  std::string name_;
  ReaderOptions options_;
  bool recognized_ = false;
  bool failed_ = false;
  std::optional<InputFormat> format_;
  std::unique_ptr<Parser> parser_;
};

Reader::Reader(Source source, std::string name, const ReaderOptions& options) {
  if (!source) throw UsageError("a reader needs a source");
  implementation_ = std::make_unique<Implementation>(std::move(source), std::move(name), options);
}

Reader Reader::from_file(const std::string& path, const ReaderOptions& options) {
  return {file_source(path), path == "-" ? "stdin" : path, options};
}

Reader Reader::from_text(std::string text, const ReaderOptions& options) {
  auto source = [text = std::move(text), offset = std::size_t{0}](std::span<char> buffer) mutable {
    const std::size_t count = text.copy(buffer.data(), buffer.size(), offset);
    offset += count;
    return count;
  };
  return {std::move(source), "text", options};
}

Reader::Reader(Reader&& other) noexcept = default;
Reader& Reader::operator=(Reader&& other) noexcept = default;
Reader::~Reader() = default;

std::optional<InputFormat> Reader::format() { return implementation_->format(); }
bool Reader::read_step(ProgramBuilder& builder) { return implementation_->read_step(builder); }
Atom Reader::variable_count() const { return implementation_->variable_count(); }
std::span<const Atom> Reader::listed_variables() const { return implementation_->listed_variables(); }
std::string Reader::text() { return implementation_->text(); }

}  // namespace asolve
