// Random rules. Each program first draws the odds of each feature, so that some are all loops and others all weights.
#include <algorithm>

#include "differential/generate.hpp"

namespace asolve::fuzz {
namespace {

class RuleMaker {
 public:
  RuleMaker(Draft& draft, const std::vector<Atom>& heads)
      : draft_(draft),
        heads_(heads),
        negation_(draft.one_of({0.05, 0.25, 0.5})),
        weights_(draft.one_of({0.0, 0.15, 0.6})),
        disjunctions_(draft.one_of({0.0, 0.0, 0.2, 0.6})),
        choices_(draft.one_of({0.0, 0.15, 0.4})) {}

  void add_all() {
    const int size = static_cast<int>(heads_.size());
    const double free = draft_.one_of({0.15, 0.4, 0.7});
    for (const Atom atom : heads_) {
      if (draft_.chance(free)) draft_.add(Kind::choice, {atom});
    }
    for (int count = draft_.between(size / 2, 2 * size); count > 0; --count) add_rule();
    if (size > 1 && draft_.chance(0.3)) add_loop();
    const int constraints = draft_.between(0, draft_.one_of({1, 1 + size / 3, 2 * size}));
    for (int count = constraints; count > 0; --count) add_body(Kind::rule, {}, constraints > 3 ? 3 : 2, 0.5);
  }

 private:
  std::vector<Atom> head(int least, int most) {
    std::vector<Atom> atoms(draft_.between(least, most));
    for (Atom& atom : atoms) atom = draft_.pick(heads_);
    return atoms;
  }

  void add_rule() {
    const bool choice = draft_.chance(choices_);
    const int widest = draft_.one_of({4, 4, 10});
    const std::vector<Atom> atoms = choice ? head(0, 3) : draft_.chance(disjunctions_) ? head(2, widest) : head(1, 1);
    const Kind kind = choice ? Kind::choice : Kind::rule;
    if (draft_.test.statements.empty() || !draft_.chance(0.15)) {
      return add_body(kind, atoms, draft_.chance(atoms.size() > 1 ? 0.6 : 0.1) ? 0 : 1, negation_);
    }
    // Equal bodies, and sums that differ only in their bound, are shared in the translation.
    const Statement model = draft_.pick(draft_.test.statements);
    if (model.kind != Kind::rule && model.kind != Kind::choice) return;
    if (model.step != draft_.test.steps - 1) return;
    Statement& copy = draft_.add(kind, atoms);
    copy.body = model.body;
    copy.weighted = model.weighted;
    copy.first = model.first + draft_.between(-1, 1);
  }

  void add_body(Kind kind, const std::vector<Atom>& atoms, int least, double negation) {
    const bool weighted = draft_.chance(weights_);
    Statement& rule = draft_.add(kind, atoms, draft_.literals(least, weighted ? 8 : least + 2, negation));
    if (!weighted) return;
    rule.weighted = true;
    const int heaviest = draft_.one_of({1, 1, 3, 9});
    const Weight scale = draft_.chance(0.05) ? Weight{1} << draft_.between(28, 52) : 1;
    int total = 0;
    for (WeightedLiteral& term : rule.body) {
      const int weight = draft_.chance(0.03) ? 0 : draft_.between(1, heaviest);
      total += weight;
      term.weight = weight * scale + (scale > 1 ? draft_.between(0, 1) : 0);
    }
    const int bound = draft_.chance(0.1) ? draft_.between(-1, total + 1)
                                         : draft_.between(atoms.empty() ? total / 2 + 1 : 1, std::max(total, 1));
    rule.first = bound * scale;
  }

  /// Under a disjunction, this makes a head cycle.
  void add_loop() {
    const std::vector<Atom> loop = head(2, 6);
    for (std::size_t i = 0; i < loop.size(); ++i) {
      std::vector<Literal> body = draft_.literals(0, 1);
      body.push_back(loop[(i + 1) % loop.size()]);
      draft_.add(Kind::rule, {loop[i]}, body);
    }
  }

  Draft& draft_;
  const std::vector<Atom>& heads_;
  double negation_;
  double weights_;
  double disjunctions_;
  double choices_;
};

}  // namespace

void add_rules(Draft& draft, const std::vector<Atom>& heads) { RuleMaker(draft, heads).add_all(); }

void add_minimize(Draft& draft, int most_terms) {
  Statement& statement = draft.add(Kind::minimize, {}, draft.literals(most_terms / 8, most_terms));
  statement.first = draft.one_of({0, 0, 0, 1, 2, -1});
  const int heaviest = draft.one_of({1, 4, 30});
  const int lightest = draft.one_of({1, 1, -heaviest});
  const Weight scale = draft.chance(0.05) ? Weight{1} << draft.between(28, 45) : 1;
  for (WeightedLiteral& term : statement.body) term.weight = draft.between(lightest, heaviest) * scale;
}

}  // namespace asolve::fuzz
