#include "command/session.hpp"

#include <new>
#include <system_error>

#include <algorithm>
#include <filesystem>
#include "asolve/plugin.hpp"
#include "command/broadcast.hpp"
#include "command/process/log.hpp"
#include "command/process/memory.hpp"
#include "command/process/watchdog.hpp"

namespace asolve::command {
namespace {

/// The library refuses its own modes. These would make the program another one than the checker reads.
void check_provable(const Settings& settings, Reader& reader) {
  const auto is_proof = [&](const std::string& file) {
    std::error_code missing;
    return std::filesystem::equivalent(file, settings.solver.get("proof"), missing);
  };
  if (std::ranges::any_of(settings.files, is_proof) || is_proof("/dev/stdin"))
    throw UsageError("the proof would overwrite the input");
  const std::pair<bool, const char*> modes[] = {{reader.format() == InputFormat::smodels, "the smodels format"},
                                                {!settings.forced_literals.empty(), "--compute"},
                                                {settings.reader.formula_extensions, "--parse-ext"},
                                                {settings.reader.maxsat, "--parse-maxsat"}};
  for (const auto& [is_on, name] : modes) {
    if (is_on) throw UsageError(std::string("proofs do not cover ") + name);
  }
}

/// Call this in a catch block.
Ending ending_by_exception() {
  try {
    throw;
  } catch (const std::bad_alloc&) {
    return Ending::out_of_memory;
  } catch (const std::exception& error) {
    // That is how a thread fails to get its stack.
    const auto* system = dynamic_cast<const std::system_error*>(&error);
    if (system != nullptr && system->code() == std::errc::resource_unavailable_try_again) return Ending::out_of_memory;
    // An interrupt also ends the grounder, whose output then looks broken.
    if (Watchdog::ending() == Ending::signal || Watchdog::ending() == Ending::time_limit) return Watchdog::ending();
    log_error(error.what());
  } catch (...) {
    log_error("a plug-in threw something that is no std::exception");
  }
  return Ending::error;
}

}  // namespace

Session::Session(const Settings& settings)
    : settings_(settings), report_(settings), solver_(settings.solver), input_(settings) {
  for (const std::string& path : settings.plugins) solver_.add_theory(load_plugin(path));
  if (!settings.plugins.empty() && settings.explain) throw UsageError("--explain cannot look into a --plugin");
  if (settings.verify) {
    // What a plug-in's atoms mean is known to it alone.
    Options options = settings.solver;
    checker_.emplace(settings.plugins.empty() ? options : options.set("unknown-theory", "ignore"));
  }
  if (settings.print.verbosity > 2) solver_.on_log([this](std::string_view line) { log_phase(std::string(line)); });
  if (settings.explain) explainer_.emplace(settings.solver);
}

int Session::run() {
  const Watchdog watchdog(settings_.time_limit, {[&] { return report_.refresh(solver_); },
                                                 [&] {
                                                   solver_.interrupt();
                                                   input_.close();
                                                   if (explainer_) explainer_->interrupt();
                                                 },
                                                 [&](Ending ending) { return conclude(ending); }});
  Ending ending = Ending::regular;
  try {
    if (!solve_steps()) ending = Watchdog::ending();
  } catch (...) {
    release_memory();
    ending = ending_by_exception();
  }
  return conclude(ending);
}

int Session::conclude(Ending ending) {
  release_memory();
  input_.close();
  const int exit_code = report_.finish(ending, solver_.progress());
  if (ending == Ending::out_of_memory) log_error("out of memory");
  return exit_code;
}

void Session::log_phase(const std::string& message) const {
  if (settings_.print.verbosity > 1) log_info(fixed_point(report_.elapsed(), 3) + "s: " + message);
}

bool Session::solve_steps() {
  std::optional<Reader> reader = input_.open(Input::Purpose::solving);
  limit_memory(settings_.memory_limit);
  if (reader && !settings_.solver.get("proof").empty()) check_provable(settings_, *reader);
  report_.begin_run(reader ? reader->format().value_or(InputFormat::aspif) : InputFormat::aspif);

  std::vector<ProgramBuilder*> builders{&solver_.program()};
  if (checker_) builders.push_back(&checker_->program());
  if (explainer_) builders.push_back(&explainer_->program());
  Broadcast broadcast(builders);
  ProgramBuilder& builder = builders.size() == 1 ? *builders[0] : broadcast;

  Result result;
  for (std::int64_t done = 0; input_.limits().allow_another(done, result.verdict) && reader->read_step(builder);
       ++done) {
    if (Watchdog::ending() != Ending::regular) return false;
    for (const Literal literal : settings_.forced_literals) {
      builder.rule(HeadKind::disjunction, {}, std::array{-literal});
    }
    result = solve_step(*reader);
    if (result.interrupted) return false;
  }
  report_.end_input();
  input_.close();

  if (!explainer_ || result.verdict != Verdict::unsatisfiable) return true;
  log_phase("looking for constraints that clash");
  const std::optional<Clash> clash = explainer_->explain();
  if (clash) report_.add_clash(*clash);
  if (!clash && Watchdog::ending() == Ending::regular)
    log_info("no constraints clash; the bound on the costs is too low");
  return clash && clash->minimal;
}

Result Session::solve_step(const Reader& reader) {
  log_phase("a step has been read");
  if (checker_) checker_->end_step();
  if (explainer_) explainer_->end_step();
  report_.begin_step(reader.listed_variables());
  Result result = solver_.solve([&](const Answer& answer) {
    if (const std::optional<std::string> fault = checker_ ? checker_->check(answer) : std::nullopt) {
      throw Error("answer " + std::to_string(answer.number()) + " fails verification: " + *fault);
    }
    return report_.add_answer(answer);
  });
  report_.end_step(result, settings_.print.statistics > 0 ? solver_.statistics() : Statistics{});
  log_phase("the step has ended");
  return result;
}

}  // namespace asolve::command
