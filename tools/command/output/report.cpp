#include "command/output/report.hpp"

#include <unistd.h>

#include <algorithm>
#include <ctime>
#include <utility>

#include "command/flags/flag_values.hpp"
#include "command/process/exit_codes.hpp"

namespace asolve::command {
namespace {

/// From here on, answers are buffered and timed by a cheaper clock.
constexpr std::uint64_t kFloodOfAnswers = 100;
constexpr double kProgressInterval = 0.25;

double seconds_on(clockid_t clock) {
  timespec now{};
  ::clock_gettime(clock, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

double cpu_seconds() { return seconds_on(CLOCK_PROCESS_CPUTIME_ID); }

Reasoning reasoning_of(const Options& options) {
  const std::string mode = options.get("enum-mode");
  if (is_one_of(mode, "brave")) return Reasoning::brave;
  return is_one_of(mode, "cautious") ? Reasoning::cautious : Reasoning::answers;
}

PrintDialect dialect_of(const Options& options) {
  const std::string dialect = options.get("dialect");
  if (is_one_of(dialect, "clingo-dl")) {
    return switch_value(options.get("reals")) ? PrintDialect::real_dl_atoms : PrintDialect::dl_atoms;
  }
  if (is_one_of(dialect, "flingo")) return PrintDialect::val_atoms;
  return is_one_of(dialect, "none") ? PrintDialect::own : PrintDialect::assignment;
}

QuietLevels quiet_levels(const PrintContext& context) {
  const OutputFormat format = context.settings.format;
  if (format == OutputFormat::none) return {PrintLevel::none, PrintLevel::none};
  if (context.settings.quiet) return *context.settings.quiet;
  if (format == OutputFormat::competition) {
    return {PrintLevel::best, context.is_formula() ? PrintLevel::all : PrintLevel::best};
  }
  const bool pseudo_boolean = format == OutputFormat::text && context.input == InputFormat::opb;
  return {pseudo_boolean ? PrintLevel::best : PrintLevel::all};
}

int exit_code_of(const Summary& summary) {
  if (summary.ending == Ending::error) return kExitError;
  if (summary.ending == Ending::out_of_memory) return kExitOutOfMemory;
  const Verdict verdict = summary.result.verdict;
  const bool satisfiable = verdict != Verdict::unknown && verdict != Verdict::unsatisfiable;
  return (summary.ending == Ending::regular ? 0 : kExitInterrupted) | (satisfiable ? kExitSatisfiable : 0) |
         (summary.result.exhausted ? kExitExhausted : 0);
}

}  // namespace

Report::Report(const Settings& settings)
    : start_(seconds_on(CLOCK_MONOTONIC)),
      inputs_(settings.files),
      context_{settings.print, reasoning_of(settings.solver), dialect_of(settings.solver),
               settings.solver.get("threads")} {
  if (inputs_.empty()) inputs_.emplace_back("-");
  for (std::string& input : inputs_) {
    if (input == "-") input = "stdin";
  }
  // JSON leaves its last line open, and the progress line would overwrite it.
  const bool open_line = settings.print.format == OutputFormat::json && ::isatty(STDOUT_FILENO) != 0;
  const bool typing = inputs_[0] == "stdin" && ::isatty(STDIN_FILENO) != 0;
  shows_progress_ = settings.print.verbosity > 0 && ::isatty(STDERR_FILENO) != 0 && !open_line && !typing;
}

double Report::elapsed() const { return seconds_on(CLOCK_MONOTONIC) - start_; }

void Report::print_header() {
  quiet_ = quiet_levels(context_);
  if (context_.settings.format == OutputFormat::none) return;
  printer_ = context_.settings.format == OutputFormat::json ? make_json_printer(context_) : make_text_printer(context_);
  printer_->begin_run(output_.text(), inputs_);
}

void Report::begin_run(InputFormat format) {
  const std::lock_guard lock(mutex_);
  if (exit_code_) return;
  context_.input = format;
  print_header();
  output_.flush();
}

void Report::begin_step(std::span<const Atom> formula_variables) {
  const std::lock_guard lock(mutex_);
  if (exit_code_) return;
  context_.variables.assign(formula_variables.begin(), formula_variables.end());
  step_ = {};
  step_start_ = last_answer_ = elapsed();
  if (printer_) printer_->begin_step(output_.text(), step_start_);
  in_step_ = true;
  output_.flush();
}

bool Report::add_answer(const Answer& answer) {
  const std::lock_guard lock(mutex_);
  if (exit_code_) return false;
  const bool flood = step_.result.answers >= kFloodOfAnswers;
  const double time = flood ? std::max(last_answer_, seconds_on(CLOCK_MONOTONIC_COARSE) - start_) : elapsed();
  const bool is_consequence = context_.reasoning != Reasoning::answers;
  const bool has_costs = is_consequence || !answer.costs().empty();
  const bool optimal = answer.proven_optimal();
  const PrintLevel at_once = optimal && !is_consequence ? PrintLevel::best : PrintLevel::all;
  const AnswerParts now{quiet_.answers <= at_once, has_costs && quiet_.costs <= at_once};
  const AnswerParts later{!now.atoms && quiet_.answers == PrintLevel::best,
                          !now.costs && has_costs && quiet_.costs == PrintLevel::best};
  if (now.atoms || now.costs) {
    draft_.clear();
    printer_->answer(draft_, answer, now, time);
    output_.text().reserve(output_.text().size() + draft_.size() + Printer::kLongestLeadIn);
    printer_->before_answer(output_.text());
    output_.text() += draft_;
    flood ? output_.flush_if_full() : output_.flush();
  }
  draft_.clear();
  if (later.atoms || later.costs) printer_->answer(draft_, answer, later, time);
  kept_answer_.swap(draft_);

  last_answer_ = time;
  if (step_.result.answers++ == 0) step_.first_answer_time = time - step_start_;
  step_.result.verdict = optimal ? Verdict::optimum : Verdict::satisfiable;
  step_.result.optimal_answers += optimal ? 1 : 0;
  if (has_costs) step_.result.costs.assign(answer.costs().begin(), answer.costs().end());
  if (is_consequence) step_.consequences = answer.consequences();
  return !output_.failed();
}

void Report::print_kept_answer() {
  if (kept_answer_.empty()) return;
  printer_->before_answer(output_.text());
  // A swap needs no memory, which may just have run out.
  output_.flush();
  output_.text().swap(kept_answer_);
  output_.flush();
  output_.text().swap(kept_answer_);
}

void Report::close_step() {
  in_step_ = false;
  print_kept_answer();
  const double time = elapsed();
  if (printer_) printer_->end_step(output_.text(), time);
  if (step_.result.exhausted) step_.proof_time = time - last_answer_;
  if (step_.result.exhausted && step_.consequences) {
    Answer::ConsequenceRange& range = *step_.consequences;
    range.least = range.greatest = context_.reasoning == Reasoning::brave ? range.least : range.greatest;
  }
  step_.solve_time = time - step_start_;
  step_.total_time = time - run_.total_time;
  step_.cpu_time = cpu_seconds() - run_.cpu_time;
  if (printer_ && quiet_.steps == PrintLevel::all) printer_->step_summary(output_.text(), step_);

  const Result before = std::exchange(run_.result, step_.result);
  run_.result.answers += before.answers;
  run_.consequences = step_.consequences;
  run_.solve_time += step_.solve_time;
  run_.first_answer_time += step_.first_answer_time;
  run_.proof_time += step_.proof_time;
  run_.total_time += step_.total_time;
  run_.cpu_time += step_.cpu_time;
  ++run_.calls;
}

void Report::end_step(const Result& result, Statistics statistics) {
  const std::lock_guard lock(mutex_);
  if (exit_code_) return;
  step_.result = result;
  run_.statistics = std::move(statistics);
  close_step();
  output_.flush();
}

void Report::end_input() {
  const std::lock_guard lock(mutex_);
  input_ended_ = true;
}

void Report::add_clash(Clash clash) {
  const std::lock_guard lock(mutex_);
  run_.clash = std::move(clash);
}

std::string Report::progress_line(const Progress& progress) const {
  std::string line = fixed_point(elapsed(), 0) + "s";
  if (!in_step_) return line + (input_ended_ ? "  explaining" : "  reading");
  line += "  conflicts: " + std::to_string(progress.conflicts) + "  answers: " + std::to_string(step_.result.answers);
  if (!progress.costs.empty()) line += "  best:";
  for (const Number& cost : progress.costs) line += " " + context_.number_text(cost);
  if (!progress.lower_bounds.empty()) line += "  bound:";
  for (const std::optional<Number>& lower : progress.lower_bounds) {
    line += " " + (lower ? context_.number_text(*lower) : "-inf");
  }
  return line;
}

bool Report::refresh(const Solver& solver) {
  const bool progress_due = shows_progress_ && elapsed() >= next_progress_;
  const Progress progress = progress_due ? solver.progress() : Progress{};
  // Whoever holds the lock is printing anyway.
  const std::unique_lock lock(mutex_, std::try_to_lock);
  if (!lock || exit_code_) return true;
  output_.flush();
  if (printer_) output_.probe();
  if (progress_due) {
    output_.show_progress(progress_line(progress));
    next_progress_ = elapsed() + kProgressInterval;
  }
  return !output_.failed();
}

int Report::finish(Ending ending, const Progress& progress) {
  const std::lock_guard lock(mutex_);
  if (exit_code_) return *exit_code_;
  if (!printer_) print_header();
  if (in_step_) {
    step_.result.lower_bounds = progress.lower_bounds;
    run_.statistics["choices"] = progress.choices;
    run_.statistics["conflicts"] = progress.conflicts;
    run_.statistics["restarts"] = progress.restarts;
    close_step();
  } else if (!input_ended_) {
    // What the steps so far have shown need not hold for the one that was being read.
    if (run_.result.verdict == Verdict::unsatisfiable) run_.result.verdict = Verdict::unknown;
    run_.result.exhausted = false;
  }
  if (ending == Ending::error) run_.result.verdict = Verdict::unknown;
  run_.ending = ending;
  run_.total_time = elapsed();
  run_.cpu_time = cpu_seconds();
  if (printer_) {
    if (quiet_.steps == PrintLevel::best && run_.calls > 0) printer_->step_summary(output_.text(), step_);
    printer_->end_run(output_.text(), run_);
  }
  exit_code_ = output_.close(exit_code_of(run_));
  return *exit_code_;
}

}  // namespace asolve::command
