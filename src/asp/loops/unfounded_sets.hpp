// Falsifies atoms that only a positive loop could derive. Each atom keeps a source pointer (Simons): a support that
// derives it without a cycle. Only atoms that lose theirs are looked at.
#pragma once

#include <cstdint>
#include <vector>

#include "asp/loops/loop_graph.hpp"
#include "asp/settings.hpp"
#include "engine/core/context.hpp"
#include "engine/core/lit_watches.hpp"
#include "engine/core/reason_stack.hpp"

namespace asolve {

class UnfoundedSets final : public Module {
 public:
  UnfoundedSets(Context& context, const AspSettings& settings, const LoopGraph& graph);

  /// At level 0: takes in what was added to the graph. That must not touch the atoms of earlier calls.
  void extend();

  bool propagate() override;
  void undo(Moment kept) override;
  bool refutes(std::uint32_t token, const Hypothesis& facts) override;
  void explain(std::uint32_t token, Lit /*lit*/, Moment /*when*/, Explanation& out) override {
    reasons_.explain(token, out);
  }
  void justify(std::uint32_t token, Proof& proof, ProofText& hints) override;
  void report(CounterSink& counters) const override { counters.add("unfounded sets", sets_found_); }

 private:
  struct Atom {
    Lit lit;
    std::uint32_t source = kNoIndex;
    /// Whether it is in `unsourced_`, `unfounded_` or `dormant_`.
    bool listed = true;
    bool in_set = false;
  };
  struct Support {
    Lit lit;
    /// kNoIndex if there are several.
    std::uint32_t only_head;
    /// The weight that the body lacks, counting only atoms with a source. In a normal body each atom weighs 1.
    std::int64_t lack = 0;
  };
  /// A place in a support: one of its terms, or with kNoIndex the support as a whole.
  struct Use {
    std::uint32_t support;
    std::uint32_t term;
  };
  struct Loss {
    std::uint32_t position;
    Use use;
  };

  void add_support(std::uint32_t index);
  [[nodiscard]] std::int64_t weight_of(Use use) const;
  [[nodiscard]] bool has_source(std::uint32_t atom) const {
    return atom == kNoIndex || atoms_[atom].source != kNoIndex;
  }
  [[nodiscard]] bool can_source(const Support& support) const {
    return support.lack <= 0 && !context_.is_false(support.lit);
  }
  template <class Visitor>
  void for_each_head(std::uint32_t support, const Visitor& visit) const;
  void read_trail();
  void withdraw(std::uint32_t support, bool spare_false_atoms);
  void spread_losses();
  void find_sources();
  [[nodiscard]] bool rests_on_older_atoms(std::uint32_t support, std::uint64_t stamp) const;
  bool take_older_source(std::uint32_t atom);
  void spread_sources();
  void set_source(std::uint32_t atom, std::uint32_t support);
  void give_source(std::uint32_t atom, std::uint32_t support);
  /// Takes an atom off the lists if it has a source or is false.
  bool settle(std::uint32_t atom);
  void grow_set(std::uint32_t first);
  void collect_reason();
  bool falsify_set();

  Context& context_;
  const AspSettings& settings_;
  const LoopGraph& graph_;
  std::vector<Atom> atoms_;
  /// By atom: when it last got a source after having none. A source rests on atoms with smaller stamps.
  std::vector<std::uint64_t> stamps_;
  std::uint64_t last_stamp_ = 0;
  bool has_new_atoms_ = false;
  FlatVector<Support> supports_;
  Lists<std::uint32_t> supports_of_;
  Lists<Use> uses_of_;
  LitWatches<Use> watches_;
  /// By literal: how many sources it would destroy, plus one if it falsifies a term. Most literals need no more than
  /// this test.
  IndexedArray<Lit, std::uint32_t> stakes_;
  /// By support: whether it may be the source of an atom.
  std::vector<std::uint8_t> may_be_source_;
  std::vector<std::uint8_t> term_is_lost_;
  std::vector<Loss> losses_;
  std::uint32_t cursor_ = 0;

  /// Atoms without a source: those that may find one, those that cannot, and by level those that are false.
  std::vector<std::uint32_t> unsourced_;
  std::vector<std::uint32_t> unfounded_;
  std::vector<std::vector<std::uint32_t>> dormant_;
  std::uint32_t highest_dormant_ = 0;

  std::vector<std::uint32_t> queue_;
  std::vector<std::uint32_t> set_;
  std::vector<std::uint32_t> set_supports_;
  std::vector<std::uint8_t> support_seen_;
  std::vector<Lit> reason_;
  std::vector<Lit> clause_;
  ReasonStack reasons_;
  /// By token, for the checker and the proof alone.
  std::vector<std::vector<std::uint32_t>> checked_sets_;
  std::uint64_t sets_found_ = 0;
};

}  // namespace asolve
