#include "command/input/incmode.hpp"

#include <map>

#include "command/broadcast.hpp"

namespace asolve::command {
namespace {

/// Takes texts such as `(0,5)`.
class ShownPairs final : public Broadcast {
 public:
  ShownPairs() : Broadcast({}) {}
  void output(std::string_view text, std::span<const Literal> /*condition*/) override {
    if (text.size() > 4) values[text[1]] = text.substr(3, text.size() - 4);
  }

  std::map<char, std::string> values;
};

/// As in clingo, a string or a name that is none of the three never stops, and any other term counts as "SAT".
StopRule stop_rule_of(const std::string& term) {
  if (term == "\"UNSAT\"") return StopRule::unsatisfiable;
  if (term == "\"UNKNOWN\"") return StopRule::unknown;
  if (term == "\"SAT\"" || term == "istop" || term.empty()) return StopRule::satisfiable;
  const bool is_name = term.find_first_of("(#") == std::string::npos && !Number::parse(term);
  return is_name || term[0] == '"' ? StopRule::never : StopRule::satisfiable;
}

std::int64_t integer_or(const std::string& term, std::int64_t otherwise) {
  return Number::parse(term).value_or(otherwise).to_int64().value_or(otherwise);
}

}  // namespace

bool StepLimits::allow_another(std::int64_t done, Verdict last) const {
  if (done >= most) return false;
  const StopRule result = last == Verdict::unknown         ? StopRule::unknown
                          : last == Verdict::unsatisfiable ? StopRule::unsatisfiable
                                                           : StopRule::satisfiable;
  return done == 0 || done < least || result != stop;
}

StepLimits incmode_limits(const Sources& sources, const Words& grounder_arguments, Grounder& grounder) {
  std::string constants;
  for (const SourceFile& file : sources.files) constants += file.outline.constants;
  GroundingJob job{{{{"<the constants>", constants + "#show (0,imin). #show (1,imax). #show (2,istop).", true}}, 1}};
  job.arguments = {"-W", "none"};
  for (std::size_t i = 0; i + 1 < grounder_arguments.size(); ++i) {
    if (grounder_arguments[i] != "-c") continue;
    job.arguments.insert(job.arguments.end(), {"-c", grounder_arguments[++i]});
    constants += grounder_arguments[i];
  }
  ShownPairs shown;
  const auto mentions = [&](const char* name) { return constants.find(name) != std::string::npos; };
  if (mentions("imin") || mentions("imax") || mentions("istop")) {
    grounder.start(std::move(job));
    Reader([&](std::span<char> buffer) { return grounder.read(buffer); }, "the grounder's output").read_step(shown);
  }
  return {integer_or(shown.values['0'], 0), integer_or(shown.values['1'], INT64_MAX), stop_rule_of(shown.values['2'])};
}

}  // namespace asolve::command
