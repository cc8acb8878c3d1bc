// Turns the events of a run into text. What is printed when, and where it goes, is left to the report.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "asolve/explainer.hpp"
#include "asolve/solver.hpp"
#include "command/settings.hpp"

namespace asolve::command {

enum class Reasoning { answers, brave, cautious };
/// How a dialect's own solver prints values.
enum class PrintDialect { own, assignment, dl_atoms, real_dl_atoms, val_atoms };
enum class Ending { regular, time_limit, signal, out_of_memory, error };

struct FormulaAnswer {
  /// What `--parse-ext` shows by name.
  std::vector<std::string_view> names;
  /// The variables in order, negative where false. Among consequences, only the true ones.
  std::vector<Literal> literals;
};

/// What printing depends on.
struct PrintContext {
  PrintSettings settings;
  Reasoning reasoning = Reasoning::answers;
  PrintDialect dialect = PrintDialect::own;
  std::string threads;
  InputFormat input = InputFormat::aspif;
  /// Those that the answers to a formula list.
  std::vector<Atom> variables = {};

  [[nodiscard]] bool is_formula() const { return input == InputFormat::dimacs || input == InputFormat::opb; }
  [[nodiscard]] bool hides(std::string_view atom) const { return settings.hide_auxiliary && atom.starts_with('_'); }
  [[nodiscard]] bool values_are_atoms(const Answer& answer) const;
  [[nodiscard]] std::string number_text(const Number& number) const;
  /// As `dl(x,3)`.
  [[nodiscard]] std::string value_atom(const Value& value) const;
  [[nodiscard]] FormulaAnswer formula_answer(const Answer& answer) const;
};

/// Of one step or of the whole run. Times are in seconds.
struct Summary {
  /// Its count of answers covers all steps; the rest is of the last one.
  Result result;
  Ending ending = Ending::regular;
  std::uint64_t calls = 0;
  /// Nothing unless the last step has brave or cautious consequences.
  std::optional<Answer::ConsequenceRange> consequences;
  double total_time = 0;
  double solve_time = 0;
  double first_answer_time = 0;
  /// From the last answer to the end of the search.
  double proof_time = 0;
  double cpu_time = 0;
  Statistics statistics;
  std::optional<Clash> clash;

  [[nodiscard]] std::string_view verdict_text() const;
  /// "yes", "unknown", "unbounded" or "unattained".
  [[nodiscard]] std::string_view optimum_text() const;
  [[nodiscard]] bool has_open_bounds() const;
  /// Empty if nothing cut the run short.
  [[nodiscard]] std::string_view ending_label() const;
  [[nodiscard]] std::uint64_t statistic(std::string_view key) const;
};

/// The label of a kind of rule in clasp's statistics, and its key in ours.
inline constexpr std::array<std::pair<std::string_view, std::string_view>, 7> kRuleKinds{
    {{"Normal", "rules_normal"},
     {"Choice", "rules_choice"},
     {"Disjunctive", "rules_disjunctive"},
     {"Weight", "rules_weight"},
     {"Minimize", "rules_minimize"},
     {"Acyc", "rules_acyc"},
     {"Heuristic", "rules_heuristic"}}};

/// Which parts of an answer to print.
struct AnswerParts {
  bool atoms = false;
  /// The costs, or the range of the consequences.
  bool costs = false;
};

/// Each call appends to `out`.
class Printer {
 public:
  /// The most that `before_answer` appends.
  static constexpr std::size_t kLongestLeadIn = 64;

  virtual ~Printer() = default;

  virtual void begin_run(std::string& out, const std::vector<std::string>& inputs) = 0;
  virtual void begin_step(std::string& out, double time) = 0;
  /// Changes no state, as the text may be kept back and dropped. `before_answer` is called if it is really printed.
  virtual void answer(std::string& out, const Answer& answer, AnswerParts parts, double time) const = 0;
  virtual void before_answer(std::string& /*out*/) {}
  virtual void end_step(std::string& /*out*/, double /*time*/) {}
  virtual void step_summary(std::string& /*out*/, const Summary& /*summary*/) {}
  virtual void end_run(std::string& out, const Summary& summary) = 0;
};

/// The context must outlive the printer.
std::unique_ptr<Printer> make_text_printer(const PrintContext& context);
std::unique_ptr<Printer> make_json_printer(const PrintContext& context);

/// "unbounded" or "unattained" if the values within the answer have no best; otherwise empty.
std::string_view local_optimum_text(const Answer& answer);
std::string fixed_point(double seconds, int places);

}  // namespace asolve::command
