// clingo's JSON schema, written as the run goes.
#include "build_constants.hpp"
#include "command/output/json.hpp"
#include "command/output/printer.hpp"

namespace asolve::command {
namespace {

class JsonPrinter final : public Printer {
 public:
  explicit JsonPrinter(const PrintContext& context) : context_(context) {}

  void begin_run(std::string& out, const std::vector<std::string>& inputs) override {
    JsonWriter json(out, 0, false);
    json.open('{').member("Solver").string(kNameAndVersion).member("Input").open('[');
    for (const std::string& input : inputs) json.item().string(input);
    json.close(']').member("Call").open('[');
  }

  void begin_step(std::string& out, double time) override {
    JsonWriter(out, kCallsDepth, has_calls_).member().open('{').member("Start").raw(fixed_point(time, 3));
    has_calls_ = true;
    has_witnesses_ = false;
  }

  void before_answer(std::string& out) override {
    if (!has_witnesses_) JsonWriter(out, kCallsDepth + 1, true).member("Witnesses").open('[');
    JsonWriter(out, kWitnessesDepth, has_witnesses_).member();
    has_witnesses_ = true;
  }

  void answer(std::string& out, const Answer& answer, AnswerParts parts, double time) const override {
    JsonWriter json(out, kWitnessesDepth, false);
    json.open('{').member("Time").raw(fixed_point(time, 3));
    if (parts.atoms) {
      atoms(json, answer);
      if (!answer.values().empty()) assignment(json, answer.values());
    }
    if (parts.costs && context_.reasoning != Reasoning::answers) consequences(json, answer.consequences());
    if (parts.costs && !answer.costs().empty()) costs(json, answer.costs());
    if (parts.costs && !local_optimum_text(answer).empty()) json.member("Optimum").string(local_optimum_text(answer));
    json.close('}');
  }

  void end_step(std::string& out, double time) override {
    if (has_witnesses_) JsonWriter(out, kWitnessesDepth, true).close(']');
    JsonWriter(out, kCallsDepth + 1, true).member("Stop").raw(fixed_point(time, 3)).close('}');
  }

  void end_run(std::string& out, const Summary& summary) override {
    JsonWriter json(out, kCallsDepth, has_calls_);
    if (!has_calls_) json.member().open('{').close('}');
    json.close(']').member("Result").string(summary.verdict_text());
    if (!summary.ending_label().empty()) json.member(summary.ending_label()).raw("1");
    if (summary.clash) {
      json.member("Explanation").open('{').member("Minimal").string(summary.clash->minimal ? "yes" : "unknown");
      json.member("Members").open('[');
      for (const std::string& member : summary.clash->members) json.member().string(member);
      json.close(']').close('}');
    }
    models(json, summary);
    json.member("Calls").raw(std::to_string(summary.calls)).member("Time").open('{');
    json.member("Total").raw(fixed_point(summary.total_time, 3));
    json.member("Solve").raw(fixed_point(summary.solve_time, 3));
    json.member("Model").raw(fixed_point(summary.first_answer_time, 3));
    json.member("Unsat").raw(fixed_point(summary.proof_time, 3));
    json.member("CPU").raw(fixed_point(summary.cpu_time, 3)).close('}');
    if (context_.settings.statistics > 0) statistics(json.member("Threads").raw(context_.threads), summary);
    json.close('}').raw("\n");
  }

 private:
  static constexpr std::size_t kCallsDepth = 2;
  static constexpr std::size_t kWitnessesDepth = 4;

  /// JSON has no exact fractions, so they are strings.
  [[nodiscard]] std::string number(const Number& number) const {
    const std::string text = context_.number_text(number);
    return number.is_integer() || context_.settings.decimals ? text : json_string(text);
  }

  void atoms(JsonWriter& json, const Answer& answer) const {
    json.member("Value").open('[');
    if (context_.is_formula()) {
      const FormulaAnswer formula = context_.formula_answer(answer);
      for (const std::string_view name : formula.names) json.item().string(name);
      for (const Literal literal : formula.literals) json.item().raw(std::to_string(literal));
    } else {
      for (const std::string_view text : answer.shown()) {
        if (!context_.hides(text)) json.item().string(text);
      }
      for (const Value& value : answer.values()) {
        if (value.shown && context_.values_are_atoms(answer)) json.item().string(context_.value_atom(value));
      }
    }
    json.close(']');
  }

  /// A variable that has several values among the brave consequences gets an array.
  void assignment(JsonWriter& json, std::span<const Value> values) const {
    json.member("Assignment").open('{');
    for (std::size_t next = 0; next < values.size();) {
      const std::string_view name = values[next].name;
      std::string numbers;
      std::size_t count = 0;
      for (; next < values.size() && values[next].name == name; ++next) {
        if (values[next].shown) numbers += (count++ == 0 ? "" : ", ") + number(values[next].number);
      }
      if (count > 0) json.member().string(name).raw(": ").raw(count == 1 ? numbers : "[" + numbers + "]");
    }
    json.close('}');
  }

  void costs(JsonWriter& json, std::span<const Number> costs) const {
    json.member("Costs").open('[');
    for (const Number& cost : costs) json.item().raw(number(cost));
    json.close(']');
  }

  static void consequences(JsonWriter& json, Answer::ConsequenceRange range) {
    json.member("Consequences").open('{').member("True").raw(std::to_string(range.least));
    json.member("Open").raw(std::to_string(range.greatest - range.least)).close('}');
  }

  void models(JsonWriter& json, const Summary& summary) const {
    const Result& result = summary.result;
    json.member("Models").open('{').member("Number").raw(std::to_string(result.answers));
    json.member("More").string(result.exhausted ? "no" : "yes");
    if (summary.consequences) {
      json.member(context_.reasoning == Reasoning::brave ? "Brave" : "Cautious");
      consequences(json.string(result.exhausted ? "yes" : "unknown"), *summary.consequences);
    }
    if (!result.costs.empty()) {
      const std::uint64_t at_least = result.verdict == Verdict::optimum ? 1 : 0;
      json.member("Optimum").string(summary.optimum_text());
      costs(json.member("Optimal").raw(std::to_string(std::max(result.optimal_answers, at_least))), result.costs);
    }
    if (summary.has_open_bounds() || result.verdict == Verdict::unattained) {
      json.member("Lower").open('[');
      for (const std::optional<Number>& lower : result.lower_bounds) json.item().raw(lower ? number(*lower) : "null");
      json.close(']');
    }
    json.close('}');
  }

  void statistics(JsonWriter& json, const Summary& summary) const {
    const auto put = [&](std::string_view label, std::string_view key) -> JsonWriter& {
      return json.member(label).raw(std::to_string(summary.statistic(key)));
    };
    json.member("Stats").open('{').member("Core").open('{');
    put("Choices", "choices");
    put("Conflicts", "conflicts");
    put("Restarts", "restarts").close('}').member("LP").open('{').member("Rules").open('{');
    put("Original", "rules");
    put("Final", "rules");
    for (const auto& [label, key] : kRuleKinds) {
      if (summary.statistic(key) > 0) put(label, key);
    }
    json.close('}');
    put("Atoms", "atoms").member("Bodies").open('{');
    put("Original", "bodies");
    put("Final", "bodies").close('}').member("Tight").string(summary.statistic("tight") != 0 ? "yes" : "no");
    json.close('}').member("Problem").open('{');
    put("Variables", "variables").member("Constraints").open('{');
    put("Sum", "constraints").close('}').close('}');
    if (context_.settings.statistics > 1) {
      json.member("Counters").open('{');
      for (const auto& [key, count] : summary.statistics) put(key, key);
      json.close('}');
    }
    json.close('}');
  }

  const PrintContext& context_;
  bool has_calls_ = false;
  bool has_witnesses_ = false;
};

}  // namespace

std::unique_ptr<Printer> make_json_printer(const PrintContext& context) {
  return std::make_unique<JsonPrinter>(context);
}

}  // namespace asolve::command
