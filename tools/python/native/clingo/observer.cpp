// The table of C functions through which clingo's grounder reaches a Feed.
#include <new>

#include "feed.hpp"

namespace asolve::python {

struct ObserverCalls {
  using Size = std::size_t;

  /// No exception may pass through the grounder's C interface.
  template <class Call>
  static bool guarded(void* data, const Call& call) noexcept {
    constexpr int kRuntimeError = 1;
    constexpr int kOutOfMemory = 3;
    Feed& feed = *static_cast<Feed*>(data);
    try {
      call(feed);
      return true;
    } catch (const std::bad_alloc&) {
      feed.api_.set_error(kOutOfMemory, "out of memory");
    } catch (const std::exception& error) {
      feed.api_.set_error(kRuntimeError, error.what());
    }
    return false;
  }

  static bool rule(bool choice, const Atom* head, Size heads, const Literal* body, Size size, void* data) {
    return guarded(data, [&](Feed& feed) { feed.rule(choice, {head, heads}, {body, size}); });
  }
  static bool weight_rule(bool choice, const Atom* head, Size heads, std::int32_t bound, const GroundTerm* body,
                          Size size, void* data) {
    return guarded(data, [&](Feed& feed) { feed.weight_rule(choice, {head, heads}, bound, {body, size}); });
  }
  static bool minimize(std::int32_t priority, const GroundTerm* terms, Size size, void* data) {
    return guarded(data, [&](Feed& feed) {
      feed.objective_.add(priority, {terms, size}, feed.is_grounding_);
      ++feed.counts_.minimize_statements;
    });
  }
  static bool project(const Atom* atoms, Size size, void* data) {
    return guarded(data, [&](Feed& feed) { feed.project({atoms, size}); });
  }
  static bool output_atom(SymbolId symbol, Atom /*atom*/, void* data) {
    return guarded(data, [&](Feed& feed) { feed.domain_.show_atom(symbol); });
  }
  static bool output_term(SymbolId symbol, const Literal* condition, Size size, void* data) {
    return guarded(data, [&](Feed& feed) {
      // An answer can only be asked about atoms that the solver has seen.
      for (const Literal literal : std::span(condition, size)) {
        if (feed.atoms_.find(literal) != 0) continue;
        feed.solver_.program().external(std::abs(feed.atoms_.map(literal)), ExternalValue::release);
      }
      const auto rule = feed.short_bodies_.find(size == 1 ? *condition : 0);
      const bool has_rule = rule != feed.short_bodies_.end();
      feed.domain_.show_term(symbol, {condition, size},
                             has_rule ? std::span<const Literal>(rule->second) : std::span<const Literal>());
    });
  }
  static bool external(Atom atom, int value, void* data) {
    return guarded(data, [&](Feed& feed) { feed.external(atom, static_cast<ExternalValue>(value)); });
  }
  static bool assume(const Literal* literals, Size size, void* data) {
    return guarded(data, [&](Feed& feed) {
      if (!feed.ignores_assumptions) feed.assume({literals, size});
    });
  }
  static bool heuristic(Atom atom, int modifier, int bias, unsigned priority, const Literal* condition, Size size,
                        void* data) {
    return guarded(data, [&](Feed& feed) {
      feed.solver_.program().heuristic(feed.atoms_.map(atom), static_cast<HeuristicModifier>(modifier), bias, priority,
                                       feed.map({condition, size}));
      ++feed.counts_.heuristics;
    });
  }
  static bool edge(int from, int to, const Literal* condition, Size size, void* data) {
    return guarded(data, [&](Feed& feed) {
      feed.solver_.program().edge(from, to, feed.map({condition, size}));
      ++feed.counts_.edges;
    });
  }
  static bool number(TheoryId term, int value, void* data) {
    return guarded(data, [&](Feed& feed) { feed.theory_.number(term, value); });
  }
  static bool symbol(TheoryId term, const char* text, void* data) {
    return guarded(data, [&](Feed& feed) { feed.theory_.symbol(term, text); });
  }
  static bool compound(TheoryId term, int name, const TheoryId* arguments, Size size, void* data) {
    return guarded(data, [&](Feed& feed) { feed.theory_.compound(term, name, {arguments, size}); });
  }
  static bool element(TheoryId id, const TheoryId* terms, Size count, const Literal* condition, Size size, void* data) {
    return guarded(data, [&](Feed& feed) { feed.theory_.element(id, {terms, count}, {condition, size}); });
  }
  static bool atom(Atom atom, TheoryId name, const TheoryId* elements, Size size, void* data) {
    return guarded(data, [&](Feed& feed) { feed.theory_atom(atom, name, {elements, size}, std::nullopt); });
  }
  static bool guarded_atom(Atom atom, TheoryId name, const TheoryId* elements, Size size, TheoryId relation,
                           TheoryId right_side, void* data) {
    return guarded(data, [&](Feed& feed) { feed.theory_atom(atom, name, {elements, size}, {{relation, right_side}}); });
  }
};

const void* Feed::observer() {
  using Calls = ObserverCalls;
  using Function = void (*)();
  constexpr auto entry = [](auto function) { return reinterpret_cast<Function>(function); };
  // In the order of clingo's structure. The control itself says when a step begins and ends.
  static const Function table[] = {
      nullptr,
      nullptr,
      nullptr,
      entry(Calls::rule),
      entry(Calls::weight_rule),
      entry(Calls::minimize),
      entry(Calls::project),
      entry(Calls::output_atom),
      entry(Calls::output_term),
      entry(Calls::external),
      entry(Calls::assume),
      entry(Calls::heuristic),
      entry(Calls::edge),
      entry(Calls::number),
      entry(Calls::symbol),
      entry(Calls::compound),
      entry(Calls::element),
      entry(Calls::atom),
      entry(Calls::guarded_atom),
  };
  return table;
}

}  // namespace asolve::python
