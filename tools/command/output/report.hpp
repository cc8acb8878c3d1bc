// Keeps account of a run and decides what is printed. At any moment it holds all that the summary needs, so that the
// watchdog can end a run whose main thread is stuck. Every call is safe from any thread.
#pragma once

#include <mutex>

#include "command/output/output.hpp"
#include "command/output/printer.hpp"

namespace asolve::command {

class Report {
 public:
  explicit Report(const Settings& settings);

  /// Seconds since the report was made.
  [[nodiscard]] double elapsed() const;

  /// Prints the header, whose dialect depends on the format.
  void begin_run(InputFormat format);
  void begin_step(std::span<const Atom> formula_variables);
  /// Returns false if nothing more can be printed.
  bool add_answer(const Answer& answer);
  void end_step(const Result& result, Statistics statistics);
  /// No further step follows, so the result of the last one stands.
  void end_input();
  void add_clash(Clash clash);

  /// Passes on buffered text and updates the progress line. Returns false if nothing more can be printed.
  bool refresh(const Solver& solver);
  /// Prints what was kept back and the summary, and returns the exit code. Later calls of any kind print nothing.
  /// `progress` stands in for the result of a step that has not ended.
  int finish(Ending ending, const Progress& progress);

 private:
  void print_header();
  void print_kept_answer();
  void close_step();
  [[nodiscard]] std::string progress_line(const Progress& progress) const;

  double start_;
  std::vector<std::string> inputs_;
  PrintContext context_;
  QuietLevels quiet_;
  bool shows_progress_;

  std::mutex mutex_;
  Output output_;
  std::unique_ptr<Printer> printer_;
  /// The text of the last answer, while a better one may follow. The next one is built apart, as that can fail.
  std::string kept_answer_;
  std::string draft_;
  Summary step_;
  Summary run_;
  double step_start_ = 0;
  double last_answer_ = 0;
  double next_progress_ = 1;
  bool in_step_ = false;
  bool input_ended_ = false;
  std::optional<int> exit_code_;
};

}  // namespace asolve::command
