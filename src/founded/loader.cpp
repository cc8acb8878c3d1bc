#include "founded/loader.hpp"

#include <algorithm>
#include <utility>

#include "asolve/peer_options.hpp"
#include "founded/rewriting/rewriter.hpp"
#include "theories/settings.hpp"

namespace asolve::founded {
namespace {

/// The rewriting relies on their defaults.
constexpr std::string_view kContradicting[] = {"reals", "head-atoms", "body-atoms"};
/// They must pass over a variable without a value, so the rewriting takes them on.
constexpr std::string_view kTakenOn[] = {"min-int", "max-int", "minimize-variable"};

void refuse_contradictions(const TheorySettings& theory) {
  if (theory.reals) throw UsageError("--dialect=flingo has integers only, and takes no --reals");
  if (theory.head_atoms == Strictness::strict || theory.body_atoms != Strictness::strict) {
    throw UsageError("--dialect=flingo fixes what heads and bodies mean, and takes no --head-atoms or --body-atoms");
  }
}

}  // namespace

Loader::Loader(const Options& options, Purpose purpose) : options_(options) {
  const TheorySettings theory = theory_settings_of(options);
  if (theory.dialect != Dialect::flingo) return;
  refuse_contradictions(theory);
  source_ = std::make_unique<Program>();
  settings_ = {purpose, *theory.least_integer(), *theory.greatest_integer(), theory.minimize_variable,
               theory.has_globals()};
  options_.set("dialect", "none");
  for (const std::string_view name : kTakenOn) options_.set(name, "");
}

Loader::~Loader() = default;

void Loader::check_change(std::string_view spelling, std::string_view value) const {
  const std::string name = source_ ? own_option(spelling, value).name : std::string(spelling);
  const bool is_read = std::ranges::count(kContradicting, name) + std::ranges::count(kTakenOn, name) > 0;
  const auto turns_on = [&] { return theory_settings_of(Options().set(name, value)).dialect == Dialect::flingo; };
  if (source_ ? is_read || name == "dialect" : name == "dialect" && turns_on()) {
    throw UsageError("with the dialect flingo, '" + name + "' must be given when the solver is made");
  }
}

std::vector<std::uint32_t> Loader::sources_of(std::uint32_t rule) const {
  return rewriter_ ? rewriter_->sources_of(rule) : std::vector{rule};
}

Loader::Step Loader::end_step() {
  if (!source_) return {program_.end_step()};
  const std::vector<AtomLit> assumptions = source_->end_step();
  // After an error none is left, so the next step starts afresh.
  std::unique_ptr<Rewriter> rewriter = std::move(rewriter_);
  const bool is_first = !rewriter;
  const bool fits = rewriter && rewriter->add_step(assumptions);
  if (!fits) {
    program_ = Program();
    rewriter = std::make_unique<Rewriter>(*source_, settings_, program_);
    rewriter->add_step(assumptions);
  }
  rewriter_ = std::move(rewriter);
  return {program_.end_step(), !fits && !is_first};
}

}  // namespace asolve::founded
