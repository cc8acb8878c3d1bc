#include "command/input/source_scan.hpp"

#include <cctype>
#include <filesystem>
#include <fstream>
#include <set>

#include "asolve/error.hpp"

namespace asolve::command {
namespace {

namespace fs = std::filesystem;

/// Finds directives outside comments, strings and scripts.
class DirectiveScanner {
 public:
  explicit DirectiveScanner(std::streambuf& source) : source_(source) {}

  void scan(SourceTraits& traits, std::vector<std::string>& includes) {
    bool including = false;
    for (int character = source_.sbumpc(); character != EOF; character = source_.sbumpc()) {
      if (character == '%') {
        skip_comment();
      } else if (character == '"') {
        std::string text = read_string();
        if (including) includes.push_back(std::move(text));
      } else if (character == '<') {
        if (including && read_word() == "incmode") traits.incremental = true;
      } else if (character == '.') {
        including = false;
      } else if (character == '#') {
        const std::string directive = read_word();
        if (directive == "theory") traits.defines_theory = true;
        if (directive == "script") skip_script();
        including = directive == "include";
      }
    }
  }

 private:
  bool accept(char wanted) { return source_.sgetc() == wanted && source_.sbumpc() != EOF; }

  void skip_line() {
    while (source_.sgetc() != EOF && source_.sbumpc() != '\n') {
    }
  }

  void skip_comment() {
    if (!accept('*')) return skip_line();
    for (std::size_t depth = 1; depth > 0 && source_.sgetc() != EOF;) {
      const int character = source_.sbumpc();
      if (character == '*' && accept('%')) --depth;
      if (character == '%') accept('*') ? void(++depth) : skip_line();
    }
  }

  void skip_script() {
    while (source_.sgetc() != EOF && (source_.sbumpc() != '#' || read_word() != "end")) {
    }
  }

  std::string read_word() {
    std::string word;
    while (std::isalpha(source_.sgetc()) != 0) word += static_cast<char>(source_.sbumpc());
    return word;
  }

  std::string read_string() {
    std::string text;
    while (source_.sgetc() != EOF && !accept('"') && !accept('\n')) {
      accept('\\');
      text += static_cast<char>(source_.sbumpc());
    }
    return text;
  }

  std::streambuf& source_;
};

}  // namespace

SourceTraits scan_sources(const std::vector<std::string>& files) {
  SourceTraits traits;
  std::vector<fs::path> pending(files.begin(), files.end());
  std::set<fs::path> seen;
  while (!pending.empty()) {
    const fs::path path = pending.back();
    pending.pop_back();
    std::error_code unreadable;
    if (!fs::is_regular_file(path, unreadable) || !seen.insert(fs::canonical(path, unreadable)).second) continue;
    std::ifstream source(path, std::ios::binary);
    if (const int first = source.peek(); first == 0xEF || first == 0xFE || first == 0xFF) {
      throw InputError(path.string() +
                       " starts with a byte-order mark, which grounders reject; save it as plain UTF-8");
    }
    std::vector<std::string> includes;
    DirectiveScanner(*source.rdbuf()).scan(traits, includes);
    for (const std::string& name : includes) {
      pending.push_back(fs::exists(name, unreadable) ? fs::path(name) : path.parent_path() / name);
    }
  }
  return traits;
}

}  // namespace asolve::command
