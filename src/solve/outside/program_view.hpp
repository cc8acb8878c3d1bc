// The program as one call of Propagator::set_up sees it.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <unordered_map>
#include <vector>

#include "asolve/theory.hpp"
#include "program/program.hpp"

namespace asolve {

class ProgramView {
 public:
  explicit ProgramView(const Program& program) : program_(program) {}

  /// Null for an invalid term. The result lasts as long as this object.
  const theory::Term* term(TermId id);
  std::vector<const theory::Term*> terms(std::span<const TermId> ids);
  /// Throws UsageError for an atom that the program does not mention.
  [[nodiscard]] AtomLit find(Literal literal) const;
  [[nodiscard]] theory::Shown shown(std::uint32_t output) const;
  std::optional<std::vector<Atom>> positive_dependencies(Atom atom);

 private:
  const Program& program_;
  std::unordered_map<std::uint32_t, std::unique_ptr<theory::Term>> terms_;
  std::optional<Lists<std::uint32_t>> rules_by_head_;
};

}  // namespace asolve
