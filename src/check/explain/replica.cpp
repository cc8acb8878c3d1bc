#include "check/explain/replica.hpp"

#include <algorithm>
#include <utility>

namespace asolve::check {
namespace {

Options replica_options(const Meaning& meaning) {
  Options options;
  options.set("supp-models", meaning.supported_models ? "yes" : "no");
  options.set("reals", meaning.reals ? "yes" : "no");
  if (!meaning.quoted_numbers) options.set("dialect", "clingcon");
  if (meaning.least_integer) options.set("min-int", meaning.least_integer->to_string());
  if (meaning.greatest_integer) options.set("max-int", meaning.greatest_integer->to_string());
  options.set("head-atoms", meaning.strict_heads ? "strict" : "non-strict");
  options.set("body-atoms", meaning.strict_bodies ? "strict" : "non-strict");
  options.set("globals", meaning.globals ? "yes" : "no");
  options.set("minimize-variable", meaning.minimize_variable);
  options.set("models", "1").set("opt-mode", "ignore").set("unknown-theory", "ignore").set("enumerate-values", "none");
  return options;
}

std::vector<Literal> copied(std::span<const AtomLit> literals) {
  std::vector<Literal> result;
  for (const AtomLit literal : literals) result.push_back(Replica::literal(literal));
  return result;
}

std::vector<TheoryId> copied(std::span<const TermId> terms) {
  std::vector<TheoryId> result;
  for (const TermId term : terms) result.push_back(term.index);
  return result;
}

void add_rule(ProgramBuilder& builder, const std::vector<Atom>& head, const std::vector<Literal>& body) {
  builder.rule(HeadKind::disjunction, head, body);
}

bool has_products(const Reading& reading) {
  const TheoryData& data = reading.program.theory();
  for (std::uint32_t atom = 0; atom < data.atom_count(); ++atom) {
    if (data.name(data.atom(atom).name).find("nsum") != std::string_view::npos) return true;
  }
  return false;
}

}  // namespace

bool is_domain(const Reading& reading, const TermValues& terms, const Rule& rule) {
  return rule.head.size() == 1 && rule.body.empty() && reading.is_numeric(rule.head[0].var()) &&
         terms.variables_of(reading.theory_atom(rule.head[0].var())).size() == 1;
}

Replica::Replica(const Reading& reading, Constraints constraints)
    : solver(replica_options(reading.meaning)),
      reading_(reading),
      builder_(solver.program()),
      last_atom_(static_cast<Atom>(reading.program.atom_count())),
      next_id_(reading.program.theory().term_count()) {
  const Program& program = reading.program;
  for (AtomId atom(0); atom.index < program.atom_count(); ++atom.index) {
    const Atom copy = literal(AtomLit(atom));
    // Mentions each atom, and keeps the body occurrences that only outputs and costs give it.
    if (reading.theory_atom(atom) != kNoIndex) {
      if (reading.is_read(atom)) add_rule(builder_, {++last_atom_}, {copy});
    } else if (!program.has_rules(atom)) {
      builder_.external(copy, program.external_value(atom));
    }
  }
  copy_theory();
  // Bounds can creep through a product for ever before the first assumption is made, so its domains must be facts.
  std::optional<TermValues> terms;
  if (constraints == Constraints::switched && has_products(reading)) terms.emplace(reading);
  for (std::uint32_t index = 0; index < program.rule_count(); ++index)
    copy_rule(index, constraints, terms && is_domain(reading, *terms, program.rule_at(index)));
  for (const EdgeStatement& edge : program.edges()) {
    builder_.edge(edge.from, edge.to, copied(program.condition(edge.condition)));
  }
  for (const AtomLit assumed : reading.assumptions) {
    if (constraints == Constraints::fixed) add_rule(builder_, {}, {-literal(assumed)});
    if (constraints == Constraints::switched) add_switch(literal(assumed), "assumption: " + reading.text(assumed));
  }
}

Atom Replica::new_choice() {
  builder_.external(++last_atom_, ExternalValue::free);
  return last_atom_;
}

TheoryId Replica::symbol(const std::string& text) {
  builder_.theory_symbol(next_id_, text);
  return next_id_++;
}

void Replica::copy_rule(std::uint32_t index, Constraints constraints, bool stays) {
  const Rule rule = reading_.program.rule_at(index);
  const HeadKind kind = rule.choice ? HeadKind::choice : HeadKind::disjunction;
  const std::vector<Atom> head = copied(rule.head);
  std::vector<Literal> body = copied(rule.body);
  const bool is_constraint = head.empty() || (head.size() == 1 && reading_.is_numeric(rule.head[0].var()));
  const bool switched =
      constraints == Constraints::switched && !rule.choice && is_constraint && !stays && reading_.is_written(index);
  if (rule.weighted) {
    std::vector<WeightedLiteral> terms;
    for (std::size_t i = 0; i < body.size(); ++i) terms.push_back({body[i], rule.weights[i]});
    if (!switched) return builder_.weight_rule(kind, head, rule.lower_bound, terms);
    body = {++last_atom_};
    builder_.weight_rule(kind, body, rule.lower_bound, terms);
  }
  if (switched) {
    const Atom on = body.emplace_back(new_choice());
    switches_.push_back({on, index, {}});
    // Merely dropping the rule would demand that a strict constraint is violated.
    if (reading_.meaning.strict_heads) builder_.rule(HeadKind::choice, head, std::vector{-on});
  }
  builder_.rule(kind, head, body);
}

void Replica::copy_theory() {
  const TheoryData& data = reading_.program.theory();
  for (TermId term(0); term.index < data.term_count(); ++term.index) {
    const std::vector<TheoryId> arguments = copied(data.arguments(term));
    switch (data.kind(term)) {
      case TermKind::number:
        builder_.theory_number(term.index, data.number(term));
        break;
      case TermKind::symbol:
        builder_.theory_symbol(term.index, data.name(term));
        break;
      case TermKind::function:
        builder_.theory_function(term.index, symbol(std::string(data.name(term))), arguments);
        break;
      case TermKind::tuple:
        builder_.theory_tuple(term.index, data.tuple_kind(term), arguments);
    }
  }
  for (std::uint32_t index = 0; index < data.atom_count(); ++index) {
    const TheoryAtom& atom = data.atom(index);
    std::vector<TheoryId> elements;
    for (const ElementId element : data.elements(index)) {
      builder_.theory_element(elements.emplace_back(next_id_++), copied(data.terms(element)),
                              copied(data.condition(element)));
    }
    std::optional<TheoryGuard> guard;
    if (atom.relation.valid()) guard = TheoryGuard{atom.relation.index, atom.right_side.index};
    builder_.theory_atom(atom.atom.valid() ? literal(AtomLit(atom.atom)) : 0, atom.name.index, elements, guard);
  }
}

Literal Replica::shows(std::span<const std::uint32_t> outputs) {
  const std::span<const AtomLit> first = reading_.program.output_condition(outputs[0]);
  if (outputs.size() == 1 && first.size() == 1) return literal(first[0]);
  ++last_atom_;
  for (const std::uint32_t output : outputs) {
    add_rule(builder_, {last_atom_}, copied(reading_.program.output_condition(output)));
  }
  return last_atom_;
}

Literal Replica::require_sum(std::span<const CostTerm> terms, const Number& value) {
  const auto spelled = [&](const Number& number) {
    const std::optional<std::int64_t> small = number.to_int64();
    if (!small) return symbol('"' + number.to_string() + '"');
    builder_.theory_number(next_id_, *small);
    return next_id_++;
  };
  std::vector<TheoryId> elements;
  for (const CostTerm& term : terms) {
    TheoryId product = spelled(value.denominator() * term.weight);
    if (term.term.valid()) {
      const std::vector<TheoryId> factors{product, term.term.index};
      product = next_id_++;
      builder_.theory_function(product, symbol("*"), factors);
    }
    builder_.theory_element(elements.emplace_back(next_id_++), {&product, 1}, copied(term.condition));
  }
  const Atom constraint = ++last_atom_;
  builder_.theory_atom(constraint, symbol("sum"), elements, TheoryGuard{symbol("="), spelled(value.numerator())});
  builder_.rule(HeadKind::choice, {&constraint, 1}, {});
  const Atom on = new_choice();
  add_rule(builder_, {constraint}, {on});
  return on;
}

void Replica::add_switch(Literal literal, std::string text) {
  switches_.push_back({literal, kNoIndex, std::move(text)});
}

}  // namespace asolve::check
