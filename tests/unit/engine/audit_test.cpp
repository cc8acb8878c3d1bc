// The debugging options find the faults that they are for.
#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <stdexcept>

#include "engine/audit/audit.hpp"
#include "engine/audit/hypothesis.hpp"
#include "engine/engine.hpp"
#include "engine/search.hpp"
#include "engine/settings.hpp"

namespace asolve {
namespace {

/// Keeps three literals from all being true. If forgetful, it leaves the second out of its reason.
class NotAllThree final : public Module {
 public:
  NotAllThree(Context& context, std::array<Lit, 3> lits, bool forgetful)
      : context_(context), lits_(lits), forgetful_(forgetful) {}

  bool propagate() override {
    return !context_.is_true(lits_[0]) || !context_.is_true(lits_[1]) || context_.imply(~lits_[2], because(0));
  }
  void undo(Moment /*kept*/) override {}
  void explain(std::uint32_t /*token*/, Lit /*lit*/, Moment /*when*/, Explanation& out) override {
    out.add(lits_[0]);
    if (!forgetful_) out.add(lits_[1]);
  }
  [[nodiscard]] bool refutes(std::uint32_t /*token*/, const Hypothesis& facts) override {
    return std::ranges::all_of(lits_, [&](Lit lit) { return facts.is_true(lit); });
  }

 private:
  Context& context_;
  std::array<Lit, 3> lits_;
  bool forgetful_;
};

Outcome search_with_checks(bool forgetful) {
  EngineSettings settings;
  settings.check_explanations = true;
  std::atomic<bool> stop{false};
  Engine engine(settings, stop);
  const std::array lits{engine.new_lit(), engine.new_lit(), engine.new_lit()};
  for (const Lit lit : lits) engine.freeze(lit);
  engine.add_module<NotAllThree>(Stage::counting, engine, lits, forgetful);
  Search search(engine);
  search.assume(lits[0]);
  search.assume(lits[1]);
  return search.run();
}

TEST_CASE("check-explanations finds a reason that is true but does not imply its conclusion") {
  CHECK(search_with_checks(false) == Outcome::solution);
  CHECK_THROWS_WITH_AS(search_with_checks(true), doctest::Contains("does not imply"), std::logic_error);
}

}  // namespace
}  // namespace asolve
