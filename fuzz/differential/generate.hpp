// Seeded generators. The same profile and seed give the same case, as long as the option table stays the same.
#pragma once

#include <array>
#include <string_view>

#include "differential/case.hpp"
#include "differential/draft.hpp"

namespace asolve::fuzz {

enum class Profile { plain, modes, steps, threads, difference, integer, large, audit };
inline constexpr std::array<std::string_view, 8> kProfileNames = {"plain",      "modes",   "steps", "threads",
                                                                  "difference", "integer", "large", "audit"};

Case generate(Profile profile, std::uint64_t seed);

/// Adds rules over `heads`, whose bodies read all regular atoms so far.
void add_rules(Draft& draft, const std::vector<Atom>& heads);
void add_minimize(Draft& draft, int most_terms);

/// The first is for unbounded variables, and the second for the whole integer language on small domains.
void add_differences(Draft& draft, const std::vector<Atom>& heads, bool with_objective);
void add_integer_constraints(Draft& draft, const std::vector<Atom>& heads, bool with_objective);
/// Writes `plus - minus relation bound`, where -1 stands for the origin.
Constraint difference(Form form, int plus, int minus, Relation relation, std::int64_t bound);
/// Adds a variable, with a `&dom` fact for its rising values.
int add_variable(Draft& draft, const std::vector<std::int64_t>& values);

/// Adds the images of the rules and costs under a permutation of some `atoms`, which are those of the first step.
void make_symmetric(Draft& draft, std::vector<Atom> atoms);
/// Fills the draft with a structured problem that takes some search.
void add_large_problem(Draft& draft);

/// Sets a random part of the tuning options to their samples.
void vary_tuning(Dice& dice, Settings& options);

}  // namespace asolve::fuzz
