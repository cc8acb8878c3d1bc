#pragma once

#include <cstdint>

namespace asolve {

class OptionTable;

enum class Heuristic { standard, domain };
enum class LoopLearning { none, first, all };

/// What `dom-mod` does to the atoms that it picks.
struct DomainDefault {
  enum Modifier : unsigned { kLevel = 1, kPositive = 2, kNegative = 4, kInit = 8, kFactor = 16 };
  /// No pick stands for all atoms.
  enum Pick : unsigned { kLoops = 1, kHeadCycles = 2, kDisjunctions = 4, kObjective = 8, kShown = 16 };
  unsigned modifiers = 0;
  unsigned picks = 0;
};

/// `list_options` says what each field means.
struct AspSettings {
  bool supported_models = false;
  Heuristic heuristic = Heuristic::standard;
  DomainDefault domain_default;

  bool equivalences = true;
  std::int64_t many_rules = 16;
  std::int64_t weight_clauses = 32;
  std::int64_t ladder_terms = 6;
  std::int64_t busy_weights = 20;
  bool exclusive_terms = true;
  LoopLearning loop_learning = LoopLearning::first;
  std::int64_t partial_checks = 30;
  std::int64_t shorten_loops = 5;
};

void list_options(AspSettings& settings, OptionTable& table);

}  // namespace asolve
