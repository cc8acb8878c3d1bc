#include "check/verify/reading.hpp"

#include <map>
#include <utility>

#include "check/verify/global_check.hpp"
#include "founded/written_text.hpp"
#include "support/option_table.hpp"

namespace asolve::check {
namespace {

constexpr int kExpansionDepth = 3;
constexpr std::uint32_t kNotOneNormalRule = kNoIndex - 1;

Form form_named(const TheoryData& data, TermId name, bool globals) {
  if (globals && is_global(data, name)) return Form::global;
  if (globals && data.name(name) == "search" && data.arguments(name).size() == 3) return Form::search;
  static const std::map<std::string_view, Form> forms = {
      {"diff", Form::sum},          {"sum", Form::sum},           {"nsum", Form::sum},
      {"__diff_h", Form::sum},      {"__sum_h", Form::sum},       {"__nsum_h", Form::sum},
      {"__diff_b", Form::sum},      {"__sum_b", Form::sum},       {"__nsum_b", Form::sum},
      {"dom", Form::dom},           {"distinct", Form::distinct}, {"disjoint", Form::disjoint},
      {"minimize", Form::minimize}, {"maximize", Form::maximize}, {"cumulative", Form::cumulative},
      {"show", Form::show},         {"real", Form::real}};
  const auto found = forms.find(data.name(name));
  return found == forms.end() || !data.arguments(name).empty() ? Form::foreign : found->second;
}

bool is_strict(const Options& options, const char* name) {
  return parse_choice(options.get(name), "non-strict|strict") == 1;
}

bool has_globals(const Options& options) {
  const int choice = parse_choice(options.get("globals"), "auto|yes|no");
  return choice == 0 ? parse_choice(options.get("unknown-theory"), "error|ignore") == 0 : choice == 1;
}

bool is_dialect(const Options& options, std::string_view name) {
  constexpr const char* kDialects = "none|clingcon|clingo-dl|clingo-lpx|flingo";
  return parse_choice(options.get("dialect"), kDialects) == parse_choice(name, kDialects);
}

std::optional<Number> end_of_range(const Options& options, const char* name, int side) {
  constexpr std::int64_t kClingconRange = (std::int64_t{1} << 30) - 1;
  if (const std::string value = options.get(name); !value.empty()) return Number::parse(value);
  if (is_dialect(options, "clingcon") || is_dialect(options, "flingo")) return side * kClingconRange;
  return std::nullopt;
}

}  // namespace

Meaning::Meaning(const Options& options)
    : supported_models(parse_switch(options.get("supp-models"))),
      projects_shown(parse_choice(options.get("project"), "no|auto|show|project") == 2),
      reals(parse_switch(options.get("reals")) || is_dialect(options, "clingo-lpx")),
      quoted_numbers(reals || !is_dialect(options, "clingcon")),
      strict_heads(is_strict(options, "head-atoms")),
      strict_bodies(is_strict(options, "body-atoms")),
      globals(has_globals(options)),
      minimize_variable(options.get("minimize-variable")),
      least_integer(end_of_range(options, "min-int", -1)),
      greatest_integer(end_of_range(options, "max-int", 1)) {}

Reading::Reading(const Program& source, const Meaning& options, std::vector<AtomLit> assumed,
                 const founded::Loader* origin)
    : program(source),
      meaning(options),
      assumptions(std::move(assumed)),
      loader(origin),
      theory_atoms_(source.atom_count(), kNoIndex),
      read_(source.atom_count()),
      projected_(source.atom_count()),
      naming_output_(source.atom_count(), kNoIndex),
      definition_(source.atom_count(), kNoIndex) {
  const TheoryData& data = program.theory();
  for (std::uint32_t i = 0; i < data.atom_count(); ++i) {
    forms_.push_back(form_named(data, data.atom(i).name, meaning.globals));
    if (data.atom(i).atom.valid()) theory_atoms_[data.atom(i).atom] = i;
  }
  for (const AtomId atom : program.projection()) projected_[atom.index] = true;
  find_read_atoms();
  find_names();
  if (loader != nullptr && loader->rewriter() != nullptr) {
    input_ = std::make_unique<Reading>(loader->input(), meaning, std::vector<AtomLit>());
  }
}

bool Reading::is_numeric(AtomId atom) const {
  return theory_atoms_[atom] != kNoIndex && forms_[theory_atoms_[atom]] != Form::foreign;
}

void Reading::find_read_atoms() {
  const auto mark = [&](std::span<const AtomLit> literals) {
    for (const AtomLit literal : literals) read_[literal.var().index] = true;
  };
  mark(assumptions);
  for (std::uint32_t i = 0; i < program.rule_count(); ++i) mark(program.rule_at(i).body);
  for (std::uint32_t i = 0; i < program.output_count(); ++i) mark(program.output_condition(i));
  for (const EdgeStatement& edge : program.edges()) mark(program.condition(edge.condition));
  for (const MinimizeTerm& term : program.minimize_terms()) {
    if (term.literal.valid()) mark({&term.literal, 1});
  }
  for (std::uint32_t i = 0; i < program.theory().atom_count(); ++i) {
    for (const ElementId element : program.theory().elements(i)) mark(program.theory().condition(element));
  }
}

void Reading::find_names() {
  for (std::uint32_t i = program.output_count(); i-- > 0;) {
    outputs_[program.output_text(i)].push_back(i);
    const std::span<const AtomLit> condition = program.output_condition(i);
    if (condition.size() == 1 && !condition[0].negative()) naming_output_[condition[0].var()] = i;
  }
  for (std::uint32_t i = 0; i < program.rule_count(); ++i) {
    const Rule rule = program.rule_at(i);
    for (const AtomLit head : rule.head) {
      std::uint32_t& definition = definition_[head.var()];
      definition = definition == kNoIndex && !rule.choice && rule.head.size() == 1 ? i : kNotOneNormalRule;
    }
  }
}

std::string Reading::literal_text(AtomLit literal, int depth) const {
  const AtomId atom = literal.var();
  const std::string sign = literal.negative() ? "not " : "";
  if (theory_atoms_[atom] != kNoIndex) return sign + founded::written_text(program.theory(), theory_atoms_[atom]);
  if (naming_output_[atom] != kNoIndex) return sign + std::string(program.output_text(naming_output_[atom]));
  if (depth < kExpansionDepth && definition_[atom] < program.rule_count()) {
    const Rule rule = program.rule_at(definition_[atom]);
    const bool bracket = !rule.weighted && rule.body.size() > 1;
    if (bracket) return sign + "(" + body_text(rule, depth + 1) + ")";
    if (!rule.body.empty()) return sign + body_text(rule, depth + 1);
  }
  return sign + "#" + std::to_string(program.input_literal(AtomLit(atom)));
}

std::string Reading::body_text(const Rule& rule, int depth) const {
  const std::string literals = listed(rule.body.size(), rule.weighted ? "; " : ", ", [&](std::size_t i) {
    const bool has_weight = rule.weighted && rule.weights[i] != 1;
    return literal_text(rule.body[i], depth) + (has_weight ? " = " + std::to_string(rule.weights[i]) : "");
  });
  return rule.weighted ? std::to_string(rule.lower_bound) + " {" + literals + "}" : literals;
}

std::string Reading::text(const Rule& rule) const {
  std::string head =
      listed(rule.head.size(), "; ", [&](std::size_t i) { return literal_text(rule.head[i], kExpansionDepth); });
  if (rule.choice) head = "{" + head + "}";
  const std::string body = body_text(rule, 0);
  if (head.empty()) return ":- " + (body.empty() ? "#true" : body) + ".";
  return head + (body.empty() ? "" : " :- " + body) + ".";
}

std::string Reading::written_text(std::uint32_t rule) const {
  if (!input_) return text(program.rule_at(rule));
  const std::vector<std::uint32_t> sources = loader->sources_of(rule);
  return listed(sources.size(), " ", [&](std::size_t i) { return input_->written_text(sources[i]); });
}

}  // namespace asolve::check
