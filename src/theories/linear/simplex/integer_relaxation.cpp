#include "theories/linear/simplex/integer_relaxation.hpp"

#include <map>

#include "theories/linear/rows/row_proofs.hpp"
#include "theories/linear/simplex/integer_columns.hpp"

namespace asolve {
namespace {

class Relaxation {
 public:
  explicit Relaxation(Context& context) : context_(context), simplex_(context.stop_flag()) {}

  std::optional<RelaxedBound> minimise(std::span<const IntegerRow> rows, IntVar target) {
    const Side goal = side_of(target);
    for (const IntegerRow& row : rows) {
      if (context_.is_true(row.condition) && !add(row)) return outcome_of(true, 0);
    }
    const Simplex::Outcome outcome = simplex_.solve(true);
    if (outcome == Simplex::Outcome::infeasible) return outcome_of(true, 0);
    if (outcome == Simplex::Outcome::stopped || simplex_.optimise(goal, true) != Simplex::Outcome::solved) return {};
    const std::int64_t least = clamp_to_range(signed_for(goal, simplex_.value(goal.var())).ceil());
    if (least <= context_.lower(target)) return {};
    return outcome_of(false, least);
  }

  [[nodiscard]] std::uint64_t work() const { return simplex_.work() + simplex_.column_count(); }

 private:
  struct Source {
    Lit lit;
    Bound bound{};
    const IntegerRow* row = nullptr;
  };

  Side side_of(IntVar var) {
    const auto [place, is_new] = columns_.try_emplace(var.var().index);
    if (is_new) place->second = simplex_.add_variable();
    const Side side(place->second, var.negative());
    for (const bool flip : {false, true}) {
      if (!is_new || !context_.has_lower(var ^ flip)) continue;
      const Bound domain = at_least(var ^ flip, context_.lower(var ^ flip));
      restrict(side ^ flip, signed_for(side ^ flip, {domain.value}), {{}, domain});
    }
    return side;
  }

  bool add(const IntegerRow& row) {
    const ColumnBound bound = bound_of_row(simplex_, row, [this](IntVar var) { return side_of(var); });
    return restrict(bound.side, bound.value, {row.condition, {}, &row});
  }

  bool restrict(Side side, const DeltaNumber& value, Source source) {
    if (!simplex_.bounds().would_tighten(side, value)) return true;
    sources_.push_back(source);
    return simplex_.restrict(side, value);
  }

  [[nodiscard]] RelaxedBound outcome_of(bool conflict, Wide value) const {
    RelaxedBound result{conflict, value, {}};
    for (const Simplex::Premise& premise : simplex_.premises()) {
      const Source& source = sources_[premise.bound];
      if (!source.lit.valid()) {
        result.reason.add(source.bound);
      } else if (source.lit != kTrue) {
        result.reason.add(source.lit);
      }
    }
    if (Proof* proof = context_.proof()) result.hints = cite_premises(*proof).text;
    return result;
  }

  [[nodiscard]] ProofText cite_premises(Proof& proof) const {
    ProofText hints = proof.text("s");
    for (const auto& [bound, weight] : simplex_.premises()) {
      const Source& source = sources_[bound];
      source.row == nullptr ? hints.times(weight, source.bound.var)
                            : hints << -weight << name_in(proof, source.row->terms);
    }
    return hints << ";";
  }

  Context& context_;
  Simplex simplex_;
  std::map<std::uint32_t, Column> columns_;
  std::vector<Source> sources_;
};

}  // namespace

std::optional<RelaxedBound> bound_over_rationals(Context& context, std::span<const IntegerRow> rows, IntVar target) {
  Relaxation relaxation(context);
  std::optional<RelaxedBound> result = relaxation.minimise(rows, target);
  context.add_ticks(relaxation.work());
  return result;
}

}  // namespace asolve
