#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "asolve/number.hpp"

namespace asolve {

class Options;
class OptionTable;

enum class ValueEnumeration { automatic, none };
enum class Strictness { non_strict, strict };
enum class Translation { none, automatic, all };
enum class ObjectiveScope { automatic, global, local };
enum class Dialect { none, clingcon, clingo_dl, clingo_lpx, flingo };
enum class GlobalAtoms { automatic, yes, no };
enum class SearchOrderUse { follow, alternate, ignore };
enum class RelaxationUse { automatic, always, never };
enum class UnknownTheory { error, ignore };

/// `list_options` says what each field means.
struct TheorySettings {
  UnknownTheory unknown_theory = UnknownTheory::error;
  Dialect dialect = Dialect::none;
  GlobalAtoms globals = GlobalAtoms::automatic;
  bool reals = false;
  std::string minimize_variable;
  ValueEnumeration enumerate_values = ValueEnumeration::automatic;
  Strictness head_atoms = Strictness::non_strict;
  Strictness body_atoms = Strictness::strict;
  ObjectiveScope objective = ObjectiveScope::automatic;
  std::optional<std::int64_t> min_int;
  std::optional<std::int64_t> max_int;

  Translation translate = Translation::automatic;
  std::int64_t translate_limit = 64;
  bool simplify_constraints = true;
  SearchOrderUse search_order = SearchOrderUse::follow;
  RelaxationUse relaxation = RelaxationUse::automatic;
  bool edge_finding = true;
  bool hall_intervals = true;
  std::int64_t detect_disjoint = 4;
  std::int64_t scheduling_credit = 1'000'000;
  std::int64_t sweep_limit = 128;
  std::int64_t distinct_walk = 40;
  std::int64_t list_schedule = 200;
  std::int64_t labelling_patience = 16;
  std::int64_t difference_patience = 32;
  std::int64_t creep_limit = 64;
  bool real_graph = true;
  bool propagate_reals = true;
  bool case_hull = true;
  std::int64_t greedy_pivots = 4;
  std::int64_t shift_columns = 200;

  // What the options mean under the dialect.

  /// A program that has its unknown atoms ignored may use the names of the global constraints for its own.
  [[nodiscard]] bool has_globals() const {
    return globals == GlobalAtoms::automatic ? unknown_theory == UnknownTheory::error : globals == GlobalAtoms::yes;
  }
  [[nodiscard]] bool all_real() const { return reals || dialect == Dialect::clingo_lpx; }
  [[nodiscard]] bool reads_quoted_numbers() const { return reals || dialect != Dialect::clingcon; }
  /// Whether a variable is enumerated even if it is only in `&diff`, in an objective or in `&show`.
  [[nodiscard]] bool enumerates_all() const { return dialect == Dialect::clingcon; }
  [[nodiscard]] bool optimizes_locally() const {
    return objective == ObjectiveScope::automatic ? dialect == Dialect::clingo_lpx : objective == ObjectiveScope::local;
  }
  [[nodiscard]] std::optional<std::int64_t> least_integer() const { return min_int ? min_int : default_range(-1); }
  [[nodiscard]] std::optional<std::int64_t> greatest_integer() const { return max_int ? max_int : default_range(1); }

 private:
  [[nodiscard]] std::optional<std::int64_t> default_range(int side) const {
    constexpr std::int64_t kClingconRange = (std::int64_t{1} << 30) - 1;
    if (dialect != Dialect::clingcon && dialect != Dialect::flingo) return std::nullopt;
    return side * kClingconRange;
  }
};

/// The theory's part of the options, for those who read a program without solving it.
TheorySettings theory_settings_of(const Options& options);

/// `minimize_variable` is a name, perhaps followed by a comma and an upper bound.
std::pair<std::string_view, std::optional<Number>> split_minimized(std::string_view option);

void list_options(TheorySettings& settings, OptionTable& table);

}  // namespace asolve
