// Source pointers miss unfounded sets that hold several heads of one disjunction. Finding those is NP-hard, so a
// second engine searches each component with such a head cycle (Leone, Rullo and Scarcello; Gebser, Kaufmann, Schaub).
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "asp/loop_graph.hpp"
#include "asp/settings.hpp"
#include "asp/weight_constraints.hpp"
#include "engine/engine.hpp"
#include "engine/settings.hpp"

namespace asolve {

class Minimality final : public Module {
 public:
  struct Component {
    std::vector<std::uint32_t> atoms;
    std::vector<std::uint32_t> supports;
  };

  Minimality(Engine& engine, const AspSettings& settings, const LoopGraph& graph);

  void add_component(Component component);

  bool propagate() override;
  void undo(Moment /*kept*/) override {}
  bool check() override;
  void report(CounterSink& counters) const override;

 private:
  /// Returns false, with a conflict, if some of the true atoms are unfounded. The assignment may be partial.
  bool check_components(std::uint64_t conflict_limit);
  bool add_waiting_lemmas();
  void check_component(const Component& component, std::uint64_t conflict_limit);
  void encode_support(std::uint32_t index, Engine& tester, WeightConstraints& weights);
  Lit encode_weight_body(const LoopGraph::Support& support, Engine& tester, WeightConstraints& weights) const;
  void refute(const Component& component, const Engine& tester);
  void explain_support(std::uint32_t index, const Engine& tester);

  Engine& engine_;
  const AspSettings& settings_;
  const LoopGraph& graph_;
  EngineSettings tester_settings_;
  std::vector<Component> components_;
  /// By atom: the tester's literal for "it is in the unfounded set".
  std::vector<Lit> unfounded_;
  std::vector<Lit> clause_;
  /// The engine takes one conflict at a time.
  std::vector<std::vector<Lit>> waiting_lemmas_;
  std::uint64_t next_partial_check_ = 0;
  std::uint64_t checks_ = 0;
  std::uint64_t failures_ = 0;
};

}  // namespace asolve
