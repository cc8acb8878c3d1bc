#include "command/input/input.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "asolve/error.hpp"
#include "command/process/log.hpp"

namespace asolve::command {
namespace {

enum class FileKind { ground, source, stream };

/// A broken or empty ground file must get the reader's message, and must not pass as an empty source file.
FileKind kind_of(const std::string& file) {
  constexpr std::array kGroundExtensions{".aspif", ".sm", ".smodels", ".cnf", ".wcnf", ".opb", ".wbo"};
  const std::filesystem::path path(file);
  std::error_code unknown;
  // Looking into a pipe would consume it.
  if (file == "-" || std::filesystem::is_other(path, unknown)) return FileKind::stream;
  if (Reader::from_file(file).format()) return FileKind::ground;
  if (std::find(kGroundExtensions.begin(), kGroundExtensions.end(), path.extension()) != kGroundExtensions.end()) {
    return FileKind::ground;
  }
  return std::filesystem::is_empty(path, unknown) && path.extension() != ".lp" ? FileKind::stream : FileKind::source;
}

bool needs_grounding(const Settings& settings) {
  for (const std::string& file : settings.files) {
    const FileKind kind = kind_of(file);
    if (settings.files.size() == 1) return kind == FileKind::source;
    if (kind == FileKind::ground) throw UsageError(file + " is a ground program, and so must be the only input");
  }
  return !settings.files.empty();
}

}  // namespace

Reader open_input(const Settings& settings, Grounder& grounder) {
  if (needs_grounding(settings)) {
    grounder.start(settings);
    return {[&grounder](std::span<char> buffer) { return grounder.read(buffer); }, "the grounder's output",
            settings.reader};
  }
  const std::vector<std::string>& given = settings.grounder_arguments;
  if (std::find(given.begin(), given.end(), "-c") != given.end()) {
    throw UsageError("--const applies to source files only, and there is none; give it to the grounder");
  }
  if (settings.files.empty() && ::isatty(STDIN_FILENO) != 0) {
    log_info("waiting for a ground program on standard input; see --help");
  }
  return Reader::from_file(settings.files.empty() ? "-" : settings.files[0], settings.reader);
}

}  // namespace asolve::command
