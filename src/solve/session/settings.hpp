#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "asolve/number.hpp"
#include "asolve/options.hpp"
#include "asp/settings.hpp"
#include "engine/settings.hpp"
#include "theories/settings.hpp"

namespace asolve {

enum class EnumerationMode { automatic, backtrack, record, domain_record, brave, cautious };
enum class ProjectionMode { none, automatic, show, project };
enum class OptimizationMode { optimize, enumerate, enumerate_optimal, ignore };
enum class ProofFormat { automatic, own, drat };
enum class OptimizationStrategy { automatic, model_guided, core_guided };

/// The option table in settings.cpp says what each field means.
struct SolveSettings {
  static constexpr std::int64_t kAutomatic = -1;

  std::int64_t models = kAutomatic;
  EnumerationMode enumeration = EnumerationMode::automatic;
  ProjectionMode projection = ProjectionMode::none;
  bool subset_minimal = false;

  OptimizationMode optimization = OptimizationMode::optimize;
  std::vector<Number> cost_bounds;
  std::vector<Number> good_enough;
  Number gap;
  OptimizationStrategy strategy = OptimizationStrategy::automatic;
  std::int64_t slice = 2'000'000;
  bool neighbourhoods = true;
  bool linear_bound = true;
  bool symmetry = true;

  std::int64_t threads = 1;
  std::string proof;
  ProofFormat proof_format = ProofFormat::automatic;
  std::uint64_t conflict_limit = UINT64_MAX;
  std::uint64_t restart_limit = UINT64_MAX;

  [[nodiscard]] bool wants_consequences() const {
    return enumeration == EnumerationMode::brave || enumeration == EnumerationMode::cautious;
  }
};

struct SolverSettings {
  SolverSettings() = default;
  explicit SolverSettings(const Options& options);
  /// Throws UsageError for an unknown name or an unfit value, and if the option is one that `between_calls` forbids.
  /// Returns whether a translation that was made before is now out of date.
  bool set(std::string_view name, std::string_view value, bool between_calls);

  SolveSettings solve;
  AspSettings asp;
  TheorySettings theory;
  EngineSettings engine;

 private:
  /// The values that were set, as they were written.
  std::map<std::string, std::string, std::less<>> written_;
};

}  // namespace asolve
