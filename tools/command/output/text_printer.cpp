// clasp's text output, in its dialects for ASP, the ASP competitions, SAT and pseudo-Boolean problems.
#include <algorithm>
#include <cctype>
#include <charconv>
#include <cstdlib>

#include "build_constants.hpp"
#include "command/output/printer.hpp"

namespace asolve::command {
namespace {

constexpr std::array<std::string_view, 8> kMainStatistics{"choices", "conflicts", "restarts",  "rules",
                                                          "atoms",   "bodies",    "variables", "constraints"};

class TextPrinter final : public Printer {
 public:
  explicit TextPrinter(const PrintContext& context)
      : context_(context),
        competition_(context.settings.format == OutputFormat::competition && !context.is_formula()),
        verbose_(context.settings.verbosity > 0),
        comment_(context.is_formula() ? "c "
                 : competition_       ? "% "
                                      : ""),
        prefix_(context.settings.atom_prefix),
        suffix_(context.settings.atom_suffix),
        separator_(context.settings.separator) {
    if (competition_ && prefix_.empty() && suffix_.empty()) suffix_ = ".";
  }

  void begin_run(std::string& out, const std::vector<std::string>& inputs) override {
    if (!verbose_) return;
    comment(out, kNameAndVersion);
    comment(out, "Reading from " + inputs[0] + (inputs.size() > 1 ? " ..." : ""));
  }

  void begin_step(std::string& out, double /*time*/) override {
    if (verbose_) comment(out, "Solving...");
  }

  void answer(std::string& out, const Answer& answer, AnswerParts parts, double /*time*/) const override {
    if (parts.atoms) {
      if (verbose_) heading(out, answer.number());
      if (competition_) out += "ANSWER\n";
      context_.is_formula() ? variables(out, answer) : atoms_and_values(out, answer);
    }
    if (!parts.costs) return;
    if (context_.reasoning != Reasoning::answers) comment(out, "Consequences: " + range_text(answer.consequences()));
    if (answer.costs().empty()) return;
    out += context_.is_formula() ? "o " : competition_ ? "COST " : "Optimization: ";
    out += costs_text(answer.costs());
    if (const std::string_view mark = local_optimum_text(answer); !mark.empty()) out.append(" [").append(mark) += ']';
    out += '\n';
  }

  void step_summary(std::string& out, const Summary& summary) override {
    verdict(out, summary);
    if (!verbose_) return;
    figures(out, summary);
    comment(out, std::string(76, '-') + "|");
    steps_summed_up_ = true;
  }

  void end_run(std::string& out, const Summary& summary) override {
    if (steps_summed_up_) comment(out, std::string(31, '=') + " Accumulation " + std::string(31, '=') + "|");
    verdict(out, summary);
    if (summary.clash) clash(out, *summary.clash);
    if (verbose_ || context_.settings.statistics > 0) figures(out, summary);
    if (context_.settings.statistics > 0) statistics(out, summary);
  }

 private:
  void comment(std::string& out, std::string_view text) const { out.append(comment_).append(text) += '\n'; }

  void field(std::string& out, std::string_view key, std::string_view value) const {
    std::string line(key);
    line.resize(std::max<std::size_t>(key.size(), comment_.empty() ? 13 : 15), ' ');
    comment(out, line.append(": ").append(value));
  }

  void heading(std::string& out, std::uint64_t number) const {
    std::array<char, 32> line{"Answer: "};
    char* end = std::to_chars(line.data() + 8, line.data() + line.size(), number).ptr;
    comment(out, {line.data(), static_cast<std::size_t>(end - line.data())});
  }

  void atom(std::string& out, std::string_view text) const {
    out.append(prefix_).append(text).append(suffix_) += separator_;
  }

  /// Most of the time of a long enumeration goes here, so the buffer grows once for the whole line.
  void plain_atoms(std::string& out, std::span<const std::string_view> texts) const {
    std::size_t length = texts.size();
    for (const std::string_view text : texts) length += text.size();
    out.append(length, separator_);
    char* cursor = out.data() + out.size() - length;
    for (const std::string_view text : texts) cursor = std::copy(text.begin(), text.end(), cursor) + 1;
  }

  /// Turns the separator after the last item, if there was any, into the end of the line.
  static void end_list(std::string& out, std::size_t begin) {
    if (out.size() > begin) out.pop_back();
    out += '\n';
  }

  void atoms_and_values(std::string& out, const Answer& answer) const {
    std::size_t begin = out.size();
    if (prefix_.empty() && suffix_.empty() && !context_.settings.hide_auxiliary) {
      plain_atoms(out, answer.shown());
    } else {
      for (const std::string_view text : answer.shown()) {
        if (!context_.hides(text)) atom(out, text);
      }
    }
    const std::span<const Value> values = answer.values();
    const bool always_listed = context_.dialect == PrintDialect::assignment && !competition_;
    const bool as_atoms = (values.empty() && !always_listed) || context_.values_are_atoms(answer);
    if (!as_atoms) {
      end_list(out, begin);
      out += "Assignment:\n";
      begin = out.size();
    }
    for (const Value& value : values) {
      if (!value.shown) continue;
      if (as_atoms) {
        atom(out, context_.value_atom(value));
      } else {
        out.append(value.name).append("=").append(context_.number_text(value.number)) += separator_;
      }
    }
    end_list(out, begin);
  }

  void variables(std::string& out, const Answer& answer) const {
    constexpr std::size_t kWrapAfter = 70;
    const bool named = context_.input == InputFormat::opb;
    std::size_t line_begin = out.size();
    out += "v ";
    const FormulaAnswer formula = context_.formula_answer(answer);
    for (const std::string_view name : formula.names) atom(out, name);
    for (const Literal literal : formula.literals) {
      if (out.size() - line_begin > kWrapAfter + 2) {
        end_list(out, line_begin);
        line_begin = out.size();
        out += "v ";
      }
      if (literal < 0) out += '-';
      atom(out, (named ? "x" : "") + std::to_string(std::abs(literal)));
    }
    if (!named) out += "0 ";
    end_list(out, line_begin);
  }

  [[nodiscard]] std::string costs_text(std::span<const Number> costs) const {
    std::string text;
    for (const Number& cost : costs) text += (text.empty() ? "" : " ") + context_.number_text(cost);
    return text;
  }

  static std::string range_text(Answer::ConsequenceRange range) {
    return "[" + std::to_string(range.least) + ";" + std::to_string(range.greatest) + "]";
  }

  [[nodiscard]] std::string bounds_text(const Result& result) const {
    std::string text;
    for (std::size_t level = 0; level < result.lower_bounds.size(); ++level) {
      const std::optional<Number>& lower = result.lower_bounds[level];
      text += (level == 0 ? "[" : " [") + (lower ? context_.number_text(*lower) : "-inf") + ";" +
              (level < result.costs.size() ? context_.number_text(result.costs[level]) : "inf") + "]";
    }
    return text;
  }

  void verdict(std::string& out, const Summary& summary) const {
    std::string_view text = summary.verdict_text();
    if (competition_) {
      if (summary.result.verdict == Verdict::satisfiable) return;
      if (summary.result.verdict == Verdict::unsatisfiable) text = "INCONSISTENT";
      if (summary.result.verdict == Verdict::optimum) text = "OPTIMUM";
    }
    out.append(context_.is_formula() ? "s " : "").append(text) += '\n';
  }

  void clash(std::string& out, const Clash& clash) const {
    comment(out, "");
    if (clash.members.empty()) return comment(out, "Explanation: the rules have no answer even without any constraint");
    comment(out, clash.minimal ? "Explanation (minimal):" : "Explanation (smallest so far):");
    for (const std::string& member : clash.members) comment(out, member);
  }

  void figures(std::string& out, const Summary& summary) const {
    const Result& result = summary.result;
    comment(out, "");
    if (!summary.ending_label().empty()) field(out, summary.ending_label(), "1");
    field(out, "Models", std::to_string(result.answers) + (result.exhausted ? "" : "+"));
    if (summary.consequences) {
      field(out, context_.reasoning == Reasoning::brave ? "  Brave" : "  Cautious",
            result.exhausted ? "yes" : "unknown");
    }
    if (!result.costs.empty()) field(out, "  Optimum", summary.optimum_text());
    if (result.optimal_answers > 1) field(out, "  Optimal", std::to_string(result.optimal_answers));
    if (!result.costs.empty()) field(out, "Optimization", costs_text(result.costs));
    if (summary.has_open_bounds() || result.verdict == Verdict::unattained) field(out, "Bounds", bounds_text(result));
    if (summary.consequences) {
      const Answer::ConsequenceRange range = *summary.consequences;
      field(out, "Consequences", std::to_string(range.least) + (result.exhausted ? "" : "+"));
    }
    if (summary.calls > 0) field(out, "Calls", std::to_string(summary.calls));
    field(out, "Time",
          fixed_point(summary.total_time, 3) + "s (Solving: " + fixed_point(summary.solve_time, 2) + "s 1st Model: " +
              fixed_point(summary.first_answer_time, 2) + "s Unsat: " + fixed_point(summary.proof_time, 2) + "s)");
    field(out, "CPU Time", fixed_point(summary.cpu_time, 3) + "s");
  }

  void statistics(std::string& out, const Summary& summary) const {
    const auto print = [&](std::string_view key) {
      std::string label(key);
      label[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(label[0])));
      field(out, label, std::to_string(summary.statistic(key)));
    };
    comment(out, "");
    for (const std::string_view key : kMainStatistics) {
      print(key);
      if (key == "rules") rule_kinds(out, summary);
    }
    field(out, "Tight", summary.statistic("tight") != 0 ? "Yes" : "No");
    field(out, "Threads", context_.threads);
    if (context_.settings.statistics < 2) return;
    comment(out, "");
    for (const auto& [key, count] : summary.statistics) {
      if (std::ranges::count(kMainStatistics, key) == 0 && key != "tight" && !key.starts_with("rules_")) print(key);
    }
  }

  /// As in clasp, only those that occur.
  void rule_kinds(std::string& out, const Summary& summary) const {
    for (const auto& [label, key] : kRuleKinds) {
      if (summary.statistic(key) > 0) field(out, "  " + std::string(label), std::to_string(summary.statistic(key)));
    }
  }

  const PrintContext& context_;
  bool competition_;
  bool verbose_;
  std::string_view comment_;
  std::string prefix_;
  std::string suffix_;
  char separator_;
  bool steps_summed_up_ = false;
};

}  // namespace

std::unique_ptr<Printer> make_text_printer(const PrintContext& context) {
  return std::make_unique<TextPrinter>(context);
}

}  // namespace asolve::command
