#include "command/input/grounder.hpp"

#include <chrono>
#include <system_error>
#include <thread>

#include "asolve/error.hpp"

namespace asolve::command {
namespace {

// The ground program has the grounder's standard output to itself, so what scripts print goes to standard error.
constexpr const char* kQuietPython = R"(#script (python)
__import__("sys").stdout = __import__("sys").__stdout__ = __import__("sys").stderr
#end.
)";
constexpr const char* kQuietLua = R"(#script (lua)
io.stdout = io.stderr
io.output(io.stderr)
function print(...)
  local texts = {}
  for i = 1, select("#", ...) do texts[i] = tostring((select(i, ...))) end
  io.stderr:write(table.concat(texts, "\t"), "\n")
end
#end.
)";
constexpr const char* kNoPythonMain = R"(#script (python)
if callable(globals().get("main")):
    raise RuntimeError("a script defines main indirectly; run the program with `python3 -m asolve.clingo`")
#end.
)";

std::string script_frame(const GroundingJob& job) {
  std::string frame = job.sources.has_script("lua") ? kQuietLua : "";
  if (job.sources.has_script("python")) frame.append(kQuietPython).append(job.refuses_main ? kNoPythonMain : "");
  return frame;
}

std::string as_string_term(const std::string& text) {
  std::string term = "\"";
  for (const char character : text) {
    if (character == '"' || character == '\\' || character == '\n') term += '\\';
    term += character == '\n' ? 'n' : character;
  }
  return term + '"';
}

/// A stand-in lies in no directory, so each of its includes is given the path that it stands for.
std::string with_paths(const SourceFile& file, const Words& paths) {
  if (file.included.empty()) return file.text;
  const std::vector<SourceOutline::Include> includes = outline_source(file.text).includes;
  std::string text;
  std::size_t copied = 0;
  for (std::size_t i = 0; i < includes.size() && i < file.included.size(); ++i) {
    if (!file.included[i]) continue;
    text.append(file.text, copied, includes[i].offset - copied).append(as_string_term(paths[*file.included[i]]));
    copied = includes[i].offset + includes[i].length;
  }
  return text.append(file.text, copied);
}

}  // namespace

void Grounder::start(GroundingJob job) {
  job_ = std::move(job);
  launch();
}

Words Grounder::command_line() const {
  Words words = command_.words(job_->format);
  const bool overrides_stop = job_->stops_at_unknown && !command_.is_clingo_6();
  for (const std::string& argument : job_->arguments) {
    const bool sets_stop = words.back() == "-c" && argument.starts_with("istop=");
    sets_stop&& overrides_stop ? words.pop_back() : words.push_back(argument);
  }
  if (overrides_stop) words.insert(words.end(), {"-c", "istop=\"SAT\""});
  if (job_->follows_steps && command_.is_clingo_6()) words.emplace_back("--istop=none");
  if (line_buffered_) words.insert(words.begin(), {"stdbuf", "-oL"});
  return words;
}

Words Grounder::file_arguments() {
  const Sources& sources = job_->sources;
  Words paths;
  for (const SourceFile& file : sources.files) {
    const bool looks_like_flag = file.name.find_first_of("-0123456789") == 0;
    paths.push_back(file.needs_stand_in ? relay_->add_stand_in(file.name) : (looks_like_flag ? "./" : "") + file.name);
  }
  for (std::size_t i = 0; i < paths.size(); ++i) {
    if (sources.files[i].needs_stand_in) relay_->set_text(paths[i], with_paths(sources.files[i], paths));
  }
  paths.resize(sources.given);
  const std::string frame = script_frame(*job_);
  const Words defined = sources.defined_atoms();
  const std::string grammar = theory_grammar(job_->dialect, defined) + globals_grammar(defined);
  // Grounders differ in the end of the list at which they start.
  paths.insert(paths.begin(), relay_->add_stand_in("<asolve>", grammar + frame));
  if (!frame.empty()) paths.push_back(relay_->add_stand_in("<asolve>", frame));
  return paths;
}

void Grounder::launch() {
  relay_.reset();
  child_.prepare();
  relay_.emplace();
  // The grounder does not flush its output after a step, and the next one may take for ever.
  line_buffered_ = job_->follows_steps && is_on_path("stdbuf");
  Words words = command_line();
  for (std::string& path : file_arguments()) words.push_back(std::move(path));
  if (const int error = relay_->start(child_, words); error != 0) {
    throw UsageError("cannot start the grounder " + command_.name() + ": " + std::generic_category().message(error));
  }
}

std::size_t Grounder::read(std::span<char> buffer) {
  // Waking us for each line would cost the grounder more than the line does.
  if (trickles_) std::this_thread::sleep_for(std::chrono::microseconds(500));
  for (;;) {
    const std::size_t count = relay_->read(buffer);
    trickles_ = line_buffered_ && count < buffer.size() / 8;
    if (count > 0) {
      job_.reset();
      return count;
    }
    const Child::Exit exit = child_.wait();
    if (command_.is_success(exit)) return 0;
    if (!job_ || exit.by_signal || !command_.reconsider(child_)) {
      throw Error("the grounder " + command_.name() +
                  (exit.by_signal ? " died of signal " : " failed with exit code ") + std::to_string(exit.number));
    }
    launch();
  }
}

}  // namespace asolve::command
