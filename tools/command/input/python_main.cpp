#include "command/input/python_main.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

#include "asolve/error.hpp"

namespace asolve::command {
namespace {

constexpr const char* kFindPackages = R"(from importlib.util import find_spec
print("found" if find_spec("clingo") and find_spec("asolve") and find_spec("asolve.clingo") else "missing"))";

/// We have used up the pipe, so a process of ours writes its text into a new one. Returns the reading end.
Descriptor replay(const std::string& text) {
  Pipe pipe;
  const pid_t process = ::fork();
  if (process < 0) throw std::system_error(errno, std::generic_category(), "cannot start a process");
  if (process > 0) return std::move(pipe.reading);
  for (const int descriptor : {STDOUT_FILENO, STDERR_FILENO, pipe.reading.number()}) ::close(descriptor);
  ::_exit(write_all(pipe.writing.number(), text));
}

}  // namespace

void run_python_main(const std::string& place, const Sources& sources, const Words& arguments, Child& child) {
  const Words pythons{"python3", "python"};
  const auto python = std::ranges::find_if(pythons, [&](const std::string& name) {
    return is_on_path(name) && child.ask({name, "-c", kFindPackages}).starts_with("found");
  });
  if (python == pythons.end()) {
    throw UsageError(place +
                     ": this script has a main function, which needs the Python packages asolve and clingo in the "
                     "python3 on the PATH; install them with `python3 -m pip install clingo DIRECTORY`, where "
                     "DIRECTORY holds asolve's source");
  }
  Words words{*python, "-m", "asolve.clingo"};
  words.insert(words.end(), arguments.begin(), arguments.end());
  std::vector<Descriptor> replays;
  for (const SourceFile& file : std::span(sources.files).first(sources.given)) {
    if (!is_stream(file.name)) continue;
    const int descriptor = replays.emplace_back(replay(file.text)).number();
    if (file.name == "-") {
      ::dup2(descriptor, STDIN_FILENO);
    } else {
      ::fcntl(descriptor, F_SETFD, 0);
      std::ranges::replace(words, file.name, "/dev/fd/" + std::to_string(descriptor));
    }
  }
  ::execvp(python->c_str(), argument_vector(words).data());
  throw std::system_error(errno, std::generic_category(), "cannot start " + *python);
}

}  // namespace asolve::command
