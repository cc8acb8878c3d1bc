// Checks the answers of one step. Where part of an answer is hidden, the solver proposes it, and the proposal is
// checked like any other answer: a fault of the solver can cause a false alarm, but no false approval.
#pragma once

#include <memory>
#include <span>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "asolve/checker.hpp"
#include "check/explain/replica.hpp"
#include "check/verify/numeric_check.hpp"
#include "check/verify/rule_check.hpp"

namespace asolve::check {

/// What the shown texts of an answer mean.
enum class Listing { exact, brave, cautious };

class AnswerCheck {
 public:
  AnswerCheck(const Reading& reading, Listing listing, bool costs_expected)
      : reading_(reading), listing_(listing), costs_expected_(costs_expected), rules_(reading), numbers_(reading) {}

  Fault check(const Answer& answer);
  Fault check(const PrintedAnswer& answer);

 private:
  /// What is said about an answer. The views point into the caller's answer.
  struct Claims {
    std::unordered_set<std::string_view> shown;
    /// With `cautious`, nothing is said about the other texts.
    Listing listing = Listing::exact;
    std::vector<std::pair<std::string_view, Number>> values;
    std::vector<Number> costs;
  };
  /// Takes the literal of a claim, and the two halves of its description.
  using ClaimReceiver = std::function<void(Literal, std::string_view, const std::string&)>;
  /// A replica with a literal for each text, in the order of Reading::outputs.
  struct Searcher {
    Searcher(const Reading& reading, Replica::Constraints constraints);
    Replica replica;
    std::vector<Literal> shows;
  };

  Fault read_claims(const PrintedAnswer& answer, Claims& claims) const;
  [[nodiscard]] Fault check_shown(const Interpretation& model, const Claims& claims, Listing listing) const;
  /// Whether brave reasoning must list a text that holds in the model.
  [[nodiscard]] bool is_candidate(std::span<const std::uint32_t> outputs, const Interpretation& model) const;
  [[nodiscard]] Fault check_listed_values(std::span<const Value> listed, const Assignment& own) const;
  /// Checks a whole answer, whose atoms `number` translates, and that it agrees with the claims.
  [[nodiscard]] Fault check_whole(const Answer& answer, const std::function<Literal(AtomLit)>& number,
                                  const Claims& claims) const;
  void state(const Claims& claims, Searcher& searcher, const ClaimReceiver& take) const;
  /// Looks for an answer that agrees with `searched`, and checks it against `claims`. Returns whether there is one.
  bool complete(const Claims& claims, const Claims& searched, Fault& fault);
  Fault check_claims(const Claims& claims);
  [[nodiscard]] std::string diagnose(const Claims& claims) const;

  const Reading& reading_;
  Listing listing_;
  bool costs_expected_;
  RuleCheck rules_;
  NumericCheck numbers_;
  /// Kept for as long as the claims add nothing to it.
  std::unique_ptr<Searcher> searcher_;
};

}  // namespace asolve::check
