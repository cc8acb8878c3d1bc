#include "command/input/input.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "asolve/error.hpp"
#include "command/flags/flag_values.hpp"
#include "command/input/python_main.hpp"
#include "command/process/log.hpp"

namespace asolve::command {
namespace {

/// A broken ground file must get the reader's message.
bool is_named_as_ground(std::filesystem::path path) {
  if (is_one_of(path.extension(), ".gz|.bz2|.xz|.zst")) path = path.stem();
  return is_one_of(path.extension(), ".aspif|.sm|.smodels|.cnf|.wcnf|.knf|.opb|.wbo");
}

void refuse_source_flags(const Words& grounder_arguments) {
  for (const std::string& argument : grounder_arguments) {
    if (argument != "-c" && !argument.starts_with("--show-preds")) continue;
    throw UsageError(std::string(argument == "-c" ? "--const" : "--show-preds") +
                     " applies to source files only, and there is none; give it to the grounder");
  }
}

bool wants_warnings(const Words& arguments) {
  bool wanted = true;
  for (std::size_t i = 0; i + 1 < arguments.size(); ++i) {
    if (arguments[i] != "-W" || !is_one_of(arguments[i + 1], "all|other|none|no-other")) continue;
    wanted = is_one_of(arguments[i + 1], "all|other");
  }
  return wanted;
}

}  // namespace

std::optional<Reader> Input::read_files(std::vector<SourceFile>& files) const {
  if (settings_.files.empty() && ::isatty(STDIN_FILENO) != 0) {
    log_info("waiting for a program on standard input; see --help");
  }
  const Words paths = settings_.files.empty() ? Words{"-"} : settings_.files;
  for (const std::string& path : paths) {
    Reader reader = Reader::from_file(path, settings_.reader);
    if (reader.format() || is_named_as_ground(path)) {
      if (paths.size() > 1) throw UsageError(path + " is a ground program, and so must be the only input");
      return reader;
    }
    files.push_back({path, reader.text()});
    // That is what a grounder leaves when it fails.
    if (paths.size() == 1 && files[0].text.empty() && !path.ends_with(".lp")) {
      refuse_source_flags(settings_.grounder_arguments);
      return Reader([](std::span<char>) { return std::size_t{0}; }, path == "-" ? "stdin" : path);
    }
  }
  return std::nullopt;
}

GroundingJob Input::make_job(std::vector<SourceFile> files, Purpose purpose) {
  const std::string dialect = settings_.solver.get("dialect");
  GroundingJob job{{}, dialect, settings_.grounder_arguments};
  const auto is_piped = [](const SourceFile& file) { return is_stream(file.name); };
  // The Python package does its own rewriting.
  Sources piped;
  std::ranges::copy_if(files, std::back_inserter(piped.files), is_piped);
  piped.given = piped.files.size();
  job.sources = load_sources(std::move(files), dialect);
  check_dialect(job.sources, dialect, wants_warnings(job.arguments));
  const std::optional<std::string> python_main = job.sources.main_script("python");
  if (python_main && purpose == Purpose::solving) run_python_main(*python_main, piped, settings_.arguments, child_);
  if (const std::optional<std::string> place = python_main ? python_main : job.sources.main_script("lua")) {
    log_warning(*place + ": the main function of this script runs in the grounder, where no solve call has a result");
  }
  job.refuses_main = purpose == Purpose::solving;
  grounder_.emplace(settings_.grounder, job.sources.incremental(), child_);
  return job;
}

Reader::Source Input::start(GroundingJob job) {
  grounder_->start(std::move(job));
  return [this](std::span<char> buffer) { return grounder_->read(buffer); };
}

std::optional<Reader> Input::open(Purpose purpose) {
  limits_.stop = settings_.stop.value_or(StopRule::never);
  std::vector<SourceFile> files;
  if (std::optional<Reader> reader = read_files(files)) {
    refuse_source_flags(settings_.grounder_arguments);
    return reader;
  }
  GroundingJob job = make_job(std::move(files), purpose);
  // As in clingo, a main function takes the place of the incremental mode.
  if (job.sources.incremental() && !job.sources.main_script("lua") && !job.sources.main_script("python")) {
    limits_ = incmode_limits(job.sources, job.arguments, *grounder_);
    job.follows_steps = true;
    job.stops_at_unknown = limits_.stop == StopRule::unknown;
    limits_.stop = settings_.stop.value_or(limits_.stop);
    if (limits_.most <= 0) return std::nullopt;
  }
  const bool has_script = job.sources.has_script("python") || job.sources.has_script("lua");
  Reader reader(
      start(std::move(job)),
      has_script ? "the grounder's output (which no process of a script may write to)" : "the grounder's output",
      settings_.reader);
  // The grounder may have to be started again, and must not inherit a limit on memory that is set later.
  (void)reader.format();
  return reader;
}

Reader::Source Input::open_grounder() {
  std::vector<SourceFile> files;
  if (read_files(files) && files.empty())
    throw UsageError("--mode=gringo needs source files, and this input is ground");
  GroundingJob job = make_job(std::move(files), Purpose::reading);
  job.format = settings_.ground_format;
  return start(std::move(job));
}

}  // namespace asolve::command
