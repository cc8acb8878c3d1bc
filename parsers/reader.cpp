#include "asolve/reader.hpp"

#include <utility>

#include "asolve/error.hpp"
#include "parsers/file.hpp"
#include "parsers/parser.hpp"

namespace asolve {
namespace {

/// Whether a line is `word`, blanks, and then one of the characters in `next`.
bool starts_with_word(std::string_view line, std::string_view word, std::string_view next) {
  if (!line.starts_with(word)) return false;
  const std::size_t after = line.find_first_not_of(" \t", word.size());
  return after != word.size() && after != std::string_view::npos && next.find(line[after]) != std::string_view::npos;
}

/// Tells ground formats from unground programs such as `c :- p.` and `1 { a; b }.` Consumes only DIMACS comments.
std::optional<InputFormat> recognize(Scanner& scanner) {
  constexpr std::string_view kDigits = "0123456789";
  if (scanner.peek_past_lines() == '*') return InputFormat::opb;
  const bool commented = scanner.peek() == 'c';
  while (scanner.peek_past_lines() == 'c') scanner.skip_line();
  const std::string_view line = scanner.peek_line();
  if (!commented && starts_with_word(line, "asp", kDigits)) return InputFormat::aspif;
  if (starts_with_word(line, "p", "cwk") || starts_with_word(line, "h", "-0123456789")) return InputFormat::dimacs;
  if (line.starts_with("min:") && line.find(":-") == std::string_view::npos) return InputFormat::opb;
  const bool numbers = !line.empty() && line.find_first_not_of("-0123456789 \t") == std::string_view::npos;
  if (!numbers || (line[0] != '0' && line.find_first_of(" \t") > line.find_last_of(kDigits))) return std::nullopt;
  return commented ? InputFormat::dimacs : InputFormat::smodels;
}

}  // namespace

class Reader::Implementation {
 public:
  Implementation(Source source, std::string name, const ReaderOptions& options)
      : scanner_(std::move(source)), name_(std::move(name)), options_(options) {}

  std::optional<InputFormat> format() {
    if (!recognized_) guarded([&] { format_ = recognize(scanner_); });
    recognized_ = true;
    return format_;
  }

  bool read_step(ProgramBuilder& builder) {
    format();
    bool found = true;
    guarded([&] {
      found = parser_ == nullptr || scanner_.peek_past_lines() != Scanner::kEnd;
      if (!found) return;
      if (parser_ == nullptr) parser_ = make_parser();
      parser_->read_step(builder);
      if (!parser_->incremental() && scanner_.peek_past_lines() != Scanner::kEnd) {
        scanner_.fail_expecting("the end of the input, as the program is not marked as incremental");
      }
    });
    return found;
  }

  [[nodiscard]] Atom variable_count() const { return parser_ == nullptr ? 0 : parser_->variable_count(); }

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
    if (format_ == InputFormat::dimacs) return make_dimacs_parser(scanner_, options_);
    if (format_ == InputFormat::opb) return make_opb_parser(scanner_);
    if (scanner_.bytes_read() == 0 && scanner_.peek() == Scanner::kEnd) {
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

}  // namespace asolve
