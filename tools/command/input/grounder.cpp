#include "command/input/grounder.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <system_error>

#include "asolve/error.hpp"
#include "build_constants.hpp"
#include "command/flags/flag_values.hpp"
#include "command/input/source_scan.hpp"

namespace asolve::command {
namespace {

using Words = std::vector<std::string>;

bool is_on_path(const std::string& program) {
  const char* path = std::getenv("PATH");
  const Words directories = fields_of(path == nullptr ? "" : path, ':');
  return std::any_of(directories.begin(), directories.end(), [&](const std::string& directory) {
    return ::access((directory + "/" + program).c_str(), X_OK) == 0;
  });
}

/// `python3 -m clingo` would exit with 0 after an error, ignore the incremental mode, and import from the working
/// directory.
constexpr const char* kClingoInPython = R"(import sys
sys.path = [entry for entry in sys.path if entry]
try:
    from clingo.application import clingo_main
except ImportError:
    sys.exit("source files need a grounder: install gringo, or name one with --grounder")
sys.exit(clingo_main(type("Clingo", (), {})(), ["--mode=gringo", *sys.argv[1:]])))";

Words grounder_command(const std::string& chosen, const SourceTraits& sources) {
  Words words;
  if (!chosen.empty()) {
    words = ::access(chosen.c_str(), X_OK) == 0 ? Words{chosen} : fields_of(chosen, ' ');
    std::erase(words, "");
  } else if (is_on_path("clingo") && (sources.incremental || !is_on_path("gringo"))) {
    // gringo 5.4 fails on the incremental mode, but the clingo that comes with it does not.
    words = {"clingo"};
  } else if (is_on_path("gringo")) {
    words = {"gringo"};
  } else if (is_on_path("python3")) {
    words = {"python3", "-c", kClingoInPython};
  }
  if (words.empty()) throw UsageError("source files need a grounder: install gringo, or name one with --grounder");
  const auto is_clingo = [](const std::string& word) {
    const std::string name = word.substr(word.rfind('/') + 1);
    return name == "clingo" || name.starts_with("clingo-");
  };
  const auto sets_mode = [](const std::string& word) { return word.starts_with("--mode"); };
  if (std::any_of(words.begin(), words.end(), is_clingo) && std::none_of(words.begin(), words.end(), sets_mode)) {
    words.emplace_back("--mode=gringo");
  }
  words.emplace_back("--output=intermediate");
  return words;
}

std::array<int, 2> make_pipe(int flags) {
  std::array<int, 2> ends{};
  if (::pipe2(ends.data(), flags) != 0) throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
  return ends;
}

/// A descriptor that a child inherits. No file is needed, as the grammar fits into the buffer of a pipe.
int grammar_descriptor() {
  static_assert(kTheoryGrammar.size() <= 4096);
  const auto [reading, writing] = make_pipe(0);
  const ssize_t written = ::write(writing, kTheoryGrammar.data(), kTheoryGrammar.size());
  ::close(writing);
  if (written != std::ssize(kTheoryGrammar)) throw Error("cannot pass the theory grammar to the grounder");
  return reading;
}

/// Returns an errno value.
int spawn(Words& words, int output, pid_t& process) {
  std::vector<char*> arguments;
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  ::posix_spawn_file_actions_init(&actions);
  ::posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
  // We ignore SIGPIPE, but it must end a grounder that outlives us.
  sigset_t restored;
  sigemptyset(&restored);
  sigaddset(&restored, SIGPIPE);
  posix_spawnattr_t attributes;
  ::posix_spawnattr_init(&attributes);
  ::posix_spawnattr_setsigdefault(&attributes, &restored);
  ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);
  const int error = ::posix_spawnp(&process, arguments[0], &actions, &attributes, arguments.data(), environ);
  ::posix_spawnattr_destroy(&attributes);
  ::posix_spawn_file_actions_destroy(&actions);
  return error;
}

}  // namespace

Grounder::~Grounder() {
  kill();
  if (output_ >= 0) ::close(output_);
}

void Grounder::start(const Settings& settings) {
  const SourceTraits sources = scan_sources(settings.files);
  Words words = grounder_command(settings.grounder, sources);
  name_ = words[0];
  words.insert(words.end(), settings.grounder_arguments.begin(), settings.grounder_arguments.end());
  const int grammar = sources.defines_theory ? -1 : grammar_descriptor();
  if (grammar >= 0) words.push_back("/dev/fd/" + std::to_string(grammar));
  for (const std::string& file : settings.files) {
    const bool looks_like_flag = file != "-" && file.find_first_of("-0123456789") == 0;
    words.push_back(looks_like_flag ? "./" + file : file);
  }
  // If SIGCHLD was left ignored by our parent, the exit status would be lost.
  std::signal(SIGCHLD, SIG_DFL);
  const auto [reading, writing] = make_pipe(O_CLOEXEC);
  output_ = reading;
  pid_t process = 0;
  const int error = spawn(words, writing, process);
  ::close(writing);
  if (grammar >= 0) ::close(grammar);
  if (error != 0)
    throw UsageError("cannot start the grounder " + name_ + ": " + std::generic_category().message(error));
  process_ = process;
}

std::size_t Grounder::read(std::span<char> buffer) {
  ssize_t count = 0;
  do {
    count = ::read(output_, buffer.data(), buffer.size());
  } while (count < 0 && errno == EINTR);
  if (count < 0) throw std::system_error(errno, std::generic_category(), "cannot read from the grounder");
  if (count == 0) check_exit();
  return static_cast<std::size_t>(count);
}

void Grounder::check_exit() const {
  // The child is not reaped, so that `kill` can never hit another process with its number.
  siginfo_t status{};
  while (::waitid(P_PID, static_cast<id_t>(process_), &status, WEXITED | WNOWAIT) != 0 && errno == EINTR) {
  }
  if (status.si_code == CLD_EXITED && status.si_status == 0) return;
  throw Error("the grounder " + name_ +
              (status.si_code == CLD_EXITED ? " failed with exit code " : " died of signal ") +
              std::to_string(status.si_status));
}

void Grounder::kill() const {
  if (const pid_t process = process_; process > 0) ::kill(process, SIGKILL);
}

}  // namespace asolve::command
