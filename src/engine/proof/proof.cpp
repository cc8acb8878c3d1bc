#include "engine/proof/proof.hpp"

#include <algorithm>

#include "engine/engine.hpp"
#include "engine/learning/reasons.hpp"

namespace asolve {

Proof::Proof(Engine& engine, ProofFile& file, Format format, AtomNumbers atom_number)
    : engine_(engine),
      file_(file),
      format_(format),
      atom_number_(std::move(atom_number)),
      written_(engine.now()),
      citations_(*this),
      causes_(*this) {
  engine.set_proof(this);
  if (!is_drat()) define(kTrue);
}

void Proof::close() { engine_.set_proof(nullptr); }

bool Proof::is_over() const { return is_refuted_ || engine_.left_range().var.valid(); }

void Proof::define_atom(Lit lit, ProofAtom atom) {
  if (!is_drat()) return define(lit, atom);
  drat_variables_.grow_to(lit.var()) = atom_number_(atom.index);
}

ProofName Proof::new_name() {
  ProofName name;
  name.id = 2 * names_++ + 1;
  return name;
}

void Proof::write_lemma(const ProofText& clause, const ProofText& hints) {
  if (is_drat()) return file_.write_line(clause.text + " 0");
  file_.write_line("l" + clause.text + (hints.text.empty() ? "" : " :") + hints.text);
}

void Proof::lemma(const ProofText& clause, const ProofText& hints) {
  catch_up();
  if (!is_over()) write_lemma(clause, citations_.text.empty() ? hints : text(citations_, hints));
}

void Proof::infer(const ProofText& hints) {
  catch_up();
  if (!is_over() && !hints.text.empty()) step("!", hints);
}

void Proof::add_clause(std::span<const Lit> lits) {
  if (silences_ > 0) return;
  lemma(text(lits));
  is_refuted_ = is_refuted_ || lits.empty();
}

void Proof::delete_clause(std::span<const Lit> lits) {
  if (lits.size() < 3) return;
  catch_up();
  if (!is_over()) file_.write_line("d" + text(lits).text + (is_drat() ? " 0" : ""));
}

void Proof::justify(Reason reason, ProofText& hints) {
  if (reason.kind < Reason::kFirstModule) return;
  const std::size_t size = hints.text.size();
  engine_.modules().behind(reason).justify(reason.data, *this, hints);
  const std::string_view inference = std::string_view(hints.text).substr(size);
  if (inference == last_inference_ && std::string_view(hints.text).substr(0, size).ends_with(inference)) {
    hints.text.resize(size);
  } else {
    last_inference_ = inference;
  }
}

void Proof::catch_up() {
  const Trail& trail = engine_.trail();
  const BoundStore& bounds = engine_.bounds();
  const Moment end = trail.level() == 0 ? engine_.now() : trail.start_of(1);
  if (written_ == end || is_over()) return;
  ProofText hints(*this);
  while (written_ != end) {
    if (written_.bounds < end.bounds && bounds[written_.bounds].lits_before <= written_.lits) {
      justify(bounds[written_.bounds++].reason, hints);
      continue;
    }
    const Lit lit = trail[written_.lits++];
    // After a clause has propagated, the same inference says more.
    if (trail.assignment(lit.var()).reason.kind < Reason::kFirstModule) last_inference_.clear();
    justify(trail.assignment(lit.var()).reason, hints);
    // A DRAT checker may lose a fact along with the clause that implied it.
    if (is_drat() && trail.assignment(lit.var()).reason.kind == Reason::kClause) write_lemma(text(lit), hints);
  }
  if (!hints.text.empty()) step("!", hints);
}

void Proof::note_conflict(Reason reason) {
  drop_causes();
  if (!is_over()) justify(reason, causes_);
}

void Proof::note_causes(std::span<const Var> vars, std::span<const std::uint32_t> events) {
  if (is_drat() || is_over()) return;
  const Trail& trail = engine_.trail();
  // In the order of the trails: by the position of a literal, before which come the events with their index.
  order_.clear();
  for (const Var var : vars) order_.push_back(std::uint64_t{trail.assignment(var).position} << 32 | kNoIndex);
  for (const std::uint32_t event : events)
    order_.push_back(std::uint64_t{engine_.bounds()[event].lits_before} << 32 | event);
  std::ranges::sort(order_);
  ProofText earlier(*this);
  for (const std::uint64_t key : order_) {
    if (const auto event = static_cast<std::uint32_t>(key); event != kNoIndex) {
      justify(engine_.bounds()[event].reason, earlier);
      continue;
    }
    const Lit lit = trail[static_cast<std::uint32_t>(key >> 32)];
    justify(engine_.reasons().origin_of(lit), earlier);
    earlier << Lit(lit.var());
  }
  causes_.text.insert(0, earlier.text);
}

void Proof::add_learnt(std::span<const Lit> lits) {
  catch_up();
  if (!is_over()) write_lemma(text(lits), causes_);
  drop_causes();
}

void Proof::refute() {
  add_learnt({});
  is_refuted_ = true;
}

}  // namespace asolve
