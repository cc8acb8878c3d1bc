#pragma once

#include <cstdint>
#include <string>

namespace asolve {

class OptionTable;

enum class ValueEnumeration { automatic, none };
enum class Strictness { non_strict, strict };
enum class Translation { none, automatic, all };
enum class ObjectiveScope { global, local };

/// `list_options` says what each field means.
struct TheorySettings {
  bool reals = false;
  std::string minimize_variable;
  ValueEnumeration enumerate_values = ValueEnumeration::automatic;
  Strictness head_atoms = Strictness::non_strict;
  Strictness body_atoms = Strictness::strict;
  ObjectiveScope objective = ObjectiveScope::global;
  /// Empty if there is no such bound.
  std::string min_int;
  std::string max_int;

  Translation translate = Translation::automatic;
  std::int64_t translate_limit = 64;
  bool simplify_constraints = true;
  bool edge_finding = true;
  bool hall_intervals = true;
  std::int64_t detect_disjoint = 4;
  std::int64_t creep_limit = 64;
  bool real_graph = true;
  bool propagate_reals = true;
  std::int64_t greedy_pivots = 4;
};

void list_options(TheorySettings& settings, OptionTable& table);

}  // namespace asolve
