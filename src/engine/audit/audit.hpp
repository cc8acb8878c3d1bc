// The two debugging options: `check-explanations` tests each reason of a module, and `known-answer` each clause. A
// finding throws std::logic_error.
#pragma once

#include <optional>
#include <span>

#include "engine/audit/known_answer.hpp"
#include "engine/core/types.hpp"

namespace asolve {

class Engine;

class Audit {
 public:
  explicit Audit(Engine& engine);

  /// `origin` names the kind of clause in a message.
  void note_clause(std::span<const Lit> lits, const char* origin);
  void note_conflict(const Explanation& clash, Reason reason);
  /// Asks for the reason of everything that a module has derived since then.
  void note_derived(Moment since);
  /// The explanation must have held at `when`, and must imply the conclusion.
  void check_reason(Reason reason, Lit conclusion, Moment when, const Explanation& explanation);
  void check_reason(Reason reason, Bound conclusion, Moment when, const Explanation& explanation);
  void check_lemma(std::span<const Lit> lits, Reason reason);

  /// Empty without the option, and once its answer is no longer to be expected.
  std::optional<KnownAnswer> known_answer;

 private:
  template <class Fact>
  void check_inference(Reason reason, Fact conclusion, Moment when, Explanation facts);
  void check_held(const Explanation& facts, Moment when) const;
  void check_clash(const Explanation& clash, Reason reason);

  Engine& engine_;
};

}  // namespace asolve
