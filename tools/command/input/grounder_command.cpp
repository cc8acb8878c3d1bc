#include "command/input/grounder_command.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "asolve/error.hpp"
#include "command/flags/flag_values.hpp"

namespace asolve::command {
namespace {

/// `python3 -m clingo` would exit with 0 after an error, ignore the incremental mode, and import from the working
/// directory.
constexpr const char* kClingoInPython = R"(import sys
sys.path = [entry for entry in sys.path if entry]
try:
    import clingo
except ImportError:
    sys.exit("source files need a grounder: install gringo, or name one with --grounder")
if hasattr(clingo, "clingo_main"):
    import clingo.script
    clingo.script.enable_python()
    sys.exit(clingo.clingo_main(type("Clingo", (), {"program_name": "clingo"})(), sys.argv[1:]))
import clingo.app, clingo.core
sys.exit(clingo.app.clingo_main(clingo.core.Library(), sys.argv[1:])))";

Words find_grounder(const std::string& chosen, bool incremental) {
  if (!chosen.empty()) {
    Words words = ::access(chosen.c_str(), X_OK) == 0 ? Words{chosen} : fields_of(chosen, ' ');
    std::erase(words, "");
    return words;
  }
  // gringo 5.4 fails on the incremental mode, but the clingo that comes with it does not.
  if (is_on_path("clingo") && (incremental || !is_on_path("gringo"))) return {"clingo"};
  if (is_on_path("gringo")) return {"gringo"};
  return is_on_path("python3") ? Words{"python3", "-c", kClingoInPython} : Words{};
}

std::string file_name(const std::string& path) { return path.substr(path.rfind('/') + 1); }

}  // namespace

GrounderCommand::GrounderCommand(const std::string& chosen, bool incremental, Child& child)
    : program_(find_grounder(chosen, incremental)) {
  if (program_.empty()) throw UsageError("source files need a grounder: install gringo, or name one with --grounder");
  is_clingo_ = std::ranges::any_of(program_, [](const std::string& word) {
    return file_name(word) == "clingo" || file_name(word).starts_with("clingo-") || word == kClingoInPython;
  });
  is_clingo_6_ = has_flag("--convert");
  version_known_ = is_clingo_6_ || has_flag("--mode") || name() == "gringo";
  if (is_clingo_ || file_name(name()).starts_with("clingo")) reconsider(child);
}

bool GrounderCommand::has_flag(std::string_view start) const {
  return std::ranges::any_of(program_, [&](const std::string& word) { return word.starts_with(start); });
}

bool GrounderCommand::reconsider(Child& child) {
  if (std::exchange(version_known_, true)) return false;
  Words words = program_;
  words.emplace_back("--version");
  const std::string reply = child.ask(words);
  constexpr std::string_view kLeadIn = "clingo version ";
  const std::size_t found = reply.find(kLeadIn);
  is_clingo_6_ = found != std::string::npos && std::strtol(reply.c_str() + found + kLeadIn.size(), nullptr, 10) >= 6;
  is_clingo_ = is_clingo_ || found != std::string::npos;
  return is_clingo_6_;
}

Words GrounderCommand::words(const std::string& format) const {
  Words words = program_;
  if (is_clingo_6_) {
    if (!has_flag("--convert")) words.push_back("--convert=" + (format == "intermediate" ? "aspif" : format));
    return words;
  }
  if (is_clingo_ && !has_flag("--mode")) words.emplace_back("--mode=gringo");
  words.push_back("--output=" + format);
  return words;
}

bool GrounderCommand::is_success(Child::Exit exit) const {
  return !exit.by_signal && (exit.number == 0 || (is_clingo_6_ && (exit.number == 10 || exit.number == 30)));
}

}  // namespace asolve::command
