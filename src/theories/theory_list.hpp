// The theories that are registered with one thread, asked as one.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "theories/theory_solver.hpp"

namespace asolve {

class TheoryList {
 public:
  TheoryList() = default;
  TheoryList(const TheoryList&) = delete;
  TheoryList& operator=(const TheoryList&) = delete;

  void add(std::unique_ptr<TheorySolver> theory) { theories_.push_back(std::move(theory)); }
  [[nodiscard]] auto begin() const { return theories_.begin(); }
  [[nodiscard]] auto end() const { return theories_.end(); }

  /// Gives the atoms from `first` on their roles. Returns false if one of them was an ordinary atom of an earlier step,
  /// which has `old_atoms` atoms.
  bool claim_atoms(const TheoryHost& host, std::uint32_t first, std::uint32_t old_atoms) const;
  /// Hands over the occurrences that the step has brought, and ends it. Returns false as TheorySolver::add_atoms does.
  bool add_step(AtomLiterals& atoms) const;

  [[nodiscard]] IntVar find_variable(std::string_view name) const;
  [[nodiscard]] IntVar share_variable(std::string_view name) const;
  /// The message that names the constraint behind Context::left_range.
  [[nodiscard]] std::string describe_range_exit(const TheoryHost& host) const;
  [[nodiscard]] bool tells_answers_apart(Lit lit) const;
  [[nodiscard]] std::optional<bool> truth(std::uint32_t atom) const;

 private:
  std::vector<std::unique_ptr<TheorySolver>> theories_;
};

/// Registers those of difference logic, integers and reals that this build has.
void add_built_in_theories(const TheoryHost& host);

}  // namespace asolve
