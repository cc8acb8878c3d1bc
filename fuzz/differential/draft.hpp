// A case under construction, and the dice that the generators throw.
#pragma once

#include <initializer_list>
#include <utility>

#include "differential/case.hpp"
#include "support/random.hpp"

namespace asolve::fuzz {

/// Callers throw at most once in each argument list, because compilers differ in the order of evaluation.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : random_(mix_bits(seed)) {}

  bool chance(double probability) { return random_.chance(probability); }
  /// Both ends are included.
  int between(int least, int greatest) {
    return least + static_cast<int>(random_.below(static_cast<std::uint32_t>(greatest - least + 1)));
  }
  template <class Item>
  Item pick(const std::vector<Item>& items) {
    return items[random_.below(static_cast<std::uint32_t>(items.size()))];
  }
  template <class Item>
  Item one_of(std::initializer_list<Item> items) {
    return pick(std::vector<Item>(items));
  }
  template <class Container>
  void shuffle(Container& items) {
    random_.shuffle(items);
  }
  std::uint64_t bits() { return random_.next(); }

 private:
  Random random_;
};

struct Draft : Dice {
  using Dice::Dice;

  /// The result is valid until the next statement is added.
  Statement& add(Kind kind, std::vector<Atom> subject = {}, const std::vector<Literal>& literals = {}) {
    Statement& statement = test.statements.emplace_back();
    statement.kind = kind;
    statement.step = test.steps - 1;
    statement.atoms = std::move(subject);
    for (const Literal literal : literals) statement.body.push_back({literal, 1});
    return statement;
  }

  Atom new_atom() { return ++last_atom; }

  /// A regular atom that later statements may read.
  Atom new_regular_atom() { return atoms.emplace_back(new_atom()); }

  Literal literal(double negation = 0.5) {
    const Atom atom = pick(atoms);
    return chance(negation) ? -atom : atom;
  }

  std::vector<Literal> literals(int least, int most, double negation = 0.5) {
    std::vector<Literal> result(between(least, most));
    for (Literal& slot : result) slot = literal(negation);
    return result;
  }

  Case test;
  std::vector<Atom> atoms;
  Atom last_atom = 0;
};

}  // namespace asolve::fuzz
