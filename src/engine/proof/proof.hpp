// Writes down why each clause of an engine holds, for a checker that knows only the program.
//
// Every variable is defined before a clause names it. The engine logs the clauses that it is given and that it learns.
// Whoever adds one that unit propagation would not confirm puts a Citation around that, and a module says through
// Module::justify which inference stands behind a reason.
#pragma once

#include <functional>

#include "engine/core/context.hpp"
#include "engine/proof/proof_file.hpp"
#include "engine/proof/proof_text.hpp"

namespace asolve {

class Engine;

class Proof {
 public:
  enum class Format : std::uint8_t { own, drat };
  using AtomNumbers = std::function<std::int32_t(std::uint32_t)>;

  /// For a new engine, which logs to it until it is destroyed or closed.
  Proof(Engine& engine, ProofFile& file, Format format, AtomNumbers atom_number);
  Proof(const Proof&) = delete;
  Proof& operator=(const Proof&) = delete;
  ~Proof() { close(); }
  void close();

  [[nodiscard]] bool is_drat() const { return format_ == Format::drat; }
  /// The words in their order.
  template <class... Words>
  [[nodiscard]] ProofText text(const Words&... words) const {
    ProofText result(*this);
    ((result << words), ...);
    return result;
  }
  /// Writes a step that needs nothing to have been derived. DRAT has none.
  template <class... Words>
  void step(const Words&... words) {
    if (!is_drat()) file_.write_line(text(words...).text);
  }

  // Definitions.
  /// The literal, which is new and not negated, is the conjunction of the words.
  template <class... Words>
  void define(Lit lit, const Words&... words) {
    step("c", lit, words...);
  }
  void define_atom(Lit lit, ProofAtom atom);
  ProofName new_name();
  /// Names a constant plus terms, each of which is a factor and a name or a literal.
  template <class... Words>
  ProofName name(const Number& constant, const Words&... terms) {
    const ProofName sum = new_name();
    step("n", sum, constant, terms...);
    return sum;
  }

  // Derivations.
  /// A clause that follows by the hints, after those of the Citations around it.
  void lemma(const ProofText& clause, const ProofText& hints);
  void lemma(const ProofText& clause) { lemma(clause, text()); }
  /// Makes inferences without assumptions.
  void infer(const ProofText& hints);

  // For the engine.
  void add_clause(std::span<const Lit> lits);
  void delete_clause(std::span<const Lit> lits);
  /// Comes before the trail is cut back. The next learnt clause, or the refutation, rests on it.
  void note_conflict(Reason reason);
  /// It also rests on these true literals and these events of the bound store, with their reasons.
  void note_causes(std::span<const Var> vars, std::span<const std::uint32_t> events);
  void add_learnt(std::span<const Lit> lits);
  void drop_causes() { causes_.text.clear(); }
  void refute();
  /// Writes what the modules have derived at level 0 since the last time.
  void catch_up();

 private:
  friend class ProofText;
  friend class Citation;

  /// After a refutation nothing more is needed, and what follows from the end of the range of integers is no fact.
  [[nodiscard]] bool is_over() const;
  void write_lemma(const ProofText& clause, const ProofText& hints);
  /// Appends the inference behind a module's reason, unless that was the last one.
  void justify(Reason reason, ProofText& hints);

  Engine& engine_;
  ProofFile& file_;
  Format format_;
  AtomNumbers atom_number_;
  IndexedVector<Var, std::int32_t> drat_variables_;
  std::uint32_t names_ = 0;
  Moment written_;
  bool is_refuted_ = false;

  ProofText citations_;
  int silences_ = 0;
  ProofText causes_;
  std::string last_inference_;
  std::vector<std::uint64_t> order_;
};

/// While it lasts, the clauses that the engine is given follow by these hints. Without a proof it does nothing.
class Citation {
 public:
  /// `write(proof)` returns the hints.
  template <class Writer>
  Citation(const Context& context, const Writer& write) : proof_(context.proof()) {
    if (proof_ != nullptr) begin(write(*proof_));
  }
  /// The checker has the clauses already, from a definition or a lemma.
  enum Known { kKnown };
  Citation(const Context& context, Known /*unused*/) : proof_(context.proof()) {
    if (proof_ != nullptr) ++proof_->silences_;
  }
  Citation(const Citation&) = delete;
  Citation& operator=(const Citation&) = delete;
  ~Citation() {
    if (proof_ != nullptr)
      outer_size_ == std::string::npos ? void(--proof_->silences_) : proof_->citations_.text.resize(outer_size_);
  }

 private:
  void begin(const ProofText& hints) {
    outer_size_ = proof_->citations_.text.size();
    proof_->citations_ << hints;
  }

  Proof* proof_;
  std::size_t outer_size_ = std::string::npos;
};

}  // namespace asolve
