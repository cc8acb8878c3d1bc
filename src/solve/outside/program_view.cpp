#include "solve/outside/program_view.hpp"

#include <algorithm>
#include <string>

namespace asolve {
namespace {

class TermView final : public theory::Term {
 public:
  TermView(ProgramView& view, const TheoryData& data, TermId id) : view_(view), data_(data), id_(id) {}

  [[nodiscard]] Kind kind() const override {
    if (data_.kind(id_) == TermKind::number) return Kind::number;
    if (data_.kind(id_) == TermKind::symbol) return Kind::symbol;
    if (data_.kind(id_) == TermKind::function) return Kind::function;
    if (data_.tuple_kind(id_) == TupleKind::parentheses) return Kind::tuple;
    return data_.tuple_kind(id_) == TupleKind::braces ? Kind::set : Kind::list;
  }
  [[nodiscard]] std::int64_t number() const override {
    if (kind() != Kind::number) throw InputError("expected a number, not " + data_.term_text(id_));
    return data_.number(id_);
  }
  [[nodiscard]] std::string_view name() const override { return data_.name(id_); }
  [[nodiscard]] std::vector<const Term*> arguments() const override { return view_.terms(data_.arguments(id_)); }
  [[nodiscard]] std::string text() const override {
    // Shared subterms let a small program hold a term whose text fits in no memory.
    constexpr std::size_t kLimit = std::size_t{1} << 26;
    std::string text = data_.term_text(id_, kLimit);
    if (text.size() > kLimit) throw InputError("the text of a term is longer than 64 MiB: " + data_.term_text(id_));
    return text;
  }

 private:
  ProgramView& view_;
  const TheoryData& data_;
  TermId id_;
};

}  // namespace

const theory::Term* ProgramView::term(TermId id) {
  if (!id.valid()) return nullptr;
  std::unique_ptr<theory::Term>& term = terms_[id.index];
  if (!term) term = std::make_unique<TermView>(*this, program_.theory(), id);
  return term.get();
}

std::vector<const theory::Term*> ProgramView::terms(std::span<const TermId> ids) {
  std::vector<const theory::Term*> terms;
  terms.reserve(ids.size());
  for (const TermId id : ids) terms.push_back(term(id));
  return terms;
}

AtomLit ProgramView::find(Literal literal) const {
  const AtomLit found = program_.find(literal);
  if (!found.valid()) throw UsageError("the literal " + std::to_string(literal) + " does not occur in the program");
  return found;
}

theory::Shown ProgramView::shown(std::uint32_t output) const {
  theory::Shown shown{std::string(program_.output_text(output)), {}};
  for (const AtomLit literal : program_.output_condition(output)) {
    shown.condition.push_back(program_.input_literal(literal));
  }
  return shown;
}

std::optional<std::vector<Atom>> ProgramView::positive_dependencies(Atom atom) {
  if (atom <= 0) throw UsageError(std::to_string(atom) + " is not an atom");
  const AtomId head = find(atom).var();
  if (!program_.has_rules(head)) return std::nullopt;
  if (!rules_by_head_) {
    rules_by_head_ = Lists<std::uint32_t>::collect(program_.atom_count(), [&](const auto& add) {
      for (std::uint32_t rule = 0; rule < program_.rule_count(); ++rule) {
        for (const AtomLit literal : program_.rule_at(rule).head) add(literal.var().index, rule);
      }
    });
  }
  std::vector<Atom> atoms;
  for (const std::uint32_t rule : (*rules_by_head_)[head.index]) {
    for (const AtomLit literal : program_.rule_at(rule).body) {
      if (!literal.negative()) atoms.push_back(program_.input_literal(literal));
    }
  }
  std::sort(atoms.begin(), atoms.end());
  atoms.erase(std::unique(atoms.begin(), atoms.end()), atoms.end());
  return atoms;
}

}  // namespace asolve
