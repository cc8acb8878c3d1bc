// Closes a program under permutations of its atoms, and often spoils one copy, which must not pass for a symmetry.
#include <algorithm>

#include "differential/generate.hpp"

namespace asolve::fuzz {
namespace {

using Permutation = std::map<Atom, Atom>;

/// Cycles of one length.
Permutation draw_permutation(Draft& draft, std::vector<Atom> atoms, std::size_t length) {
  draft.shuffle(atoms);
  atoms.resize(
      static_cast<std::size_t>(draft.between(static_cast<int>(atoms.size() / 2), static_cast<int>(atoms.size()))));
  Permutation images;
  for (std::size_t first = 0; first + length <= atoms.size(); first += length) {
    for (std::size_t i = 0; i < length; ++i) images[atoms[first + i]] = atoms[first + (i + 1) % length];
  }
  return images;
}

void permute(Statement& statement, const Permutation& images) {
  const auto image_of = [&](Atom atom) { return images.contains(atom) ? images.at(atom) : atom; };
  for (Atom& atom : statement.atoms) atom = image_of(atom);
  for (auto& [literal, weight] : statement.body) literal = literal < 0 ? -image_of(-literal) : image_of(literal);
}

void spoil(Draft& draft, Statement& statement) {
  const bool has_weights = statement.weighted || statement.kind == Kind::minimize;
  if (has_weights && draft.chance(0.4)) {
    ++statement.first;
  } else if (has_weights && !statement.body.empty() && draft.chance(0.7)) {
    ++statement.body[0].weight;
  } else if (!statement.body.empty() && draft.chance(0.5)) {
    statement.body[0].literal *= -1;
  } else if (statement.kind != Kind::minimize) {
    statement.kind = statement.kind == Kind::rule ? Kind::choice : Kind::rule;
  }
}

}  // namespace

void make_symmetric(Draft& draft, std::vector<Atom> atoms) {
  std::vector<Statement>& statements = draft.test.statements;
  // A later step may define an external, but not its image.
  for (const Statement& statement : statements) {
    if (statement.kind == Kind::external && draft.test.steps > 1) std::erase(atoms, statement.atoms[0]);
  }
  const int length = draft.one_of({2, 2, 3, 4});
  const Permutation images = draw_permutation(draft, std::move(atoms), static_cast<std::size_t>(length));
  const std::size_t originals = statements.size();
  for (std::size_t index = 0; index < originals; ++index) {
    Statement copy = statements[index];
    if (copy.kind != Kind::rule && copy.kind != Kind::choice && copy.kind != Kind::minimize) continue;
    for (int turn = 1; turn < length; ++turn) {
      permute(copy, images);
      statements.push_back(copy);
    }
  }
  if (statements.size() > originals && draft.chance(0.5)) {
    const int place = draft.between(static_cast<int>(originals), static_cast<int>(statements.size()) - 1);
    spoil(draft, statements[static_cast<std::size_t>(place)]);
  }
  Settings& options = draft.test.options;
  options["inprocess-interval"] = draft.one_of({"0", "1", "10"});
  // Pigeons are symmetric too, and bring the conflicts that inprocessing needs.
  if (draft.chance(0.3)) draft.test.ballast = draft.between(3, 4);
  if (!options.contains("opt-mode")) options["models"] = "1";
}

}  // namespace asolve::fuzz
