// Rows that share unknowns stay together: on the difference graph while all of them are differences of reals, and on
// the simplex from then on. Edges that are already there stay, as they only repeat what the simplex knows.
#include "theories/real/real_theory.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "engine/proof/proof.hpp"
#include "theories/linear/rational/real_rows.hpp"
#include "theories/real/real_differences.hpp"
#include "theories/real/real_sums.hpp"
#include "theories/settings.hpp"

namespace asolve {

namespace {

class RealTheory final : public TheorySolver {
 public:
  explicit RealTheory(std::shared_ptr<NumericBase> base)
      : base_(std::move(base)),
        context_(base_->host.context),
        settings_(base_->host.settings),
        rows_(base_->real_rows),
        differences_(context_, base_->solvers) {
    base_->solvers.has_reals = true;
  }

  [[nodiscard]] std::optional<AtomRole> claim(std::uint32_t atom) const override {
    const std::optional<AtomKind> kind = kind_of(base_->host.program.theory(), atom);
    const bool is_linear = kind && *kind >= AtomKind::sum && *kind <= AtomKind::cumulative && *kind != AtomKind::nsum;
    if (!is_linear && kind != AtomKind::real) return std::nullopt;
    return AtomRole::split;
  }

  bool end_step() override {
    graph_goal_.clear();
    if (!place_new_rows(true)) return false;
    if (sums_) sums_->copy_integer_rows(base_->solvers);
    return true;
  }

  [[nodiscard]] std::vector<std::int32_t> priorities() const override {
    std::vector<std::int32_t> priorities;
    for (const auto& [priority, level] : base_->objective) {
      if (base_->variables.has_real(level.cost)) priorities.push_back(priority);
    }
    return priorities;
  }

  std::unique_ptr<CostLevel> make_cost_level(std::int32_t priority, const BaseCost& base) override;

  /// A real that no active constraint mentions may take any value, and gets none.
  void read_values(std::vector<Value>& /*values*/) override {
    if (!base_->variables.may_be_real()) return;
    UnknownValues values(rows_.integers().size());
    differences_.read_values(graph_goal_, values);
    if (sums_) sums_->read_values(values);

    IndexedVector<Unknown, std::uint8_t> mentioned(values.size());
    const auto mention = [&](const LinearForm<Unknown>& sum) {
      for (const auto& term : sum) mentioned[term.variable] = 1;
    };
    for (const RealRow& row : rows_.rows()) {
      if (!row.bounds_cost && context_.is_true(row.condition)) mention(row.sum);
    }
    for (const auto& [priority, level] : base_->objective) mention(rows_.active_sum(level.cost));
    for (VariableId variable(0); variable.index < rows_.variable_count(); ++variable.index) {
      const Unknown real = rows_.real_for(variable);
      if (real.valid() && mentioned[real] != 0) base_->witnesses.grow_to(variable) = std::move(values[real]);
    }
  }

 private:
  class Level;
  struct UnknownState {
    bool on_simplex = false;
    /// Its rows that the simplex does not have.
    std::vector<std::uint32_t> rows;
  };

  [[nodiscard]] bool is_edge(const LinearForm<Unknown>& sum) const {
    return settings_.real_graph && context_.proof() == nullptr && base_->solvers.differences != nullptr &&
           RealDifferences::is_difference(sum) && std::none_of(sum.begin(), sum.end(), [&](const auto& term) {
             return rows_.integers()[term.variable].valid();
           });
  }

  [[nodiscard]] bool suits_graph(const LinearForm<Unknown>& sum) const {
    return is_edge(sum) &&
           std::none_of(sum.begin(), sum.end(), [&](const auto& term) { return unknowns_[term.variable].on_simplex; });
  }

  /// Returns false if the graph needs another scale and `may_restart` is set.
  bool place_new_rows(bool may_restart) {
    const std::deque<RealRow>& rows = rows_.rows();
    const std::uint32_t first = size32(on_simplex_);
    on_simplex_.resize(rows.size());
    unknowns_.resize(rows_.integers().size());
    std::vector<Unknown> movers;
    for (std::uint32_t index = first; index < rows.size(); ++index) {
      for (const auto& term : rows[index].sum) unknowns_[term.variable].rows.push_back(index);
      if (suits_graph(rows[index].sum)) continue;
      for (const auto& term : rows[index].sum) movers.push_back(term.variable);
    }
    move_to_simplex(std::exchange(movers, {}));

    std::vector<const RealRow*> edges;
    std::vector<const RealRow*> sums;
    for (std::uint32_t index = first; index < rows.size(); ++index)
      (on_simplex_[index] ? sums : edges).push_back(&rows[index]);
    const auto fit = edges.empty() ? RealDifferences::Fit::fits : differences_.add(edges, !priorities().empty());
    if (fit == RealDifferences::Fit::needs_other_scale && may_restart) return false;
    if (fit != RealDifferences::Fit::fits) {
      for (const RealRow* row : edges) movers.push_back(row->sum.front().variable);
      move_to_simplex(std::move(movers));
    }
    repeat_on_graph(std::move(sums));
    return true;
  }

  /// A schedule with a few general sums is still a schedule, on which the graph propagates far more than the simplex.
  void repeat_on_graph(std::vector<const RealRow*> rows) {
    const std::size_t general = std::erase_if(rows, [&](const RealRow* row) { return !is_edge(row->sum); });
    const auto orderings = std::count_if(rows.begin(), rows.end(), [&](const RealRow* row) {
      return row->sum.size() == 2 && row->lower != row->upper && !context_.is_assigned(row->condition);
    });
    if (std::cmp_greater(orderings, general)) differences_.add(rows, false);
  }

  /// Moves the unknowns and all that rows connect them with.
  void move_to_simplex(std::vector<Unknown> movers) {
    if (movers.empty()) return;
    std::vector<std::uint32_t> moved;
    while (!movers.empty()) {
      UnknownState& state = unknowns_[movers.back()];
      movers.pop_back();
      state.on_simplex = true;
      for (const std::uint32_t index : std::exchange(state.rows, {})) {
        if (on_simplex_[index]) continue;
        on_simplex_[index] = true;
        moved.push_back(index);
        for (const auto& term : rows_.rows()[index].sum) movers.push_back(term.variable);
      }
    }
    std::sort(moved.begin(), moved.end());
    std::vector<const RealRow*> rows;
    rows.reserve(moved.size());
    for (const std::uint32_t index : moved) rows.push_back(&rows_.rows()[index]);
    if (!sums_) sums_.emplace(context_, rows_, settings_);
    sums_->add(rows);
  }

  std::shared_ptr<NumericBase> base_;
  Context& context_;
  const TheorySettings& settings_;
  RealRows& rows_;
  RealDifferences differences_;
  std::optional<RealSums> sums_;
  IndexedVector<Unknown, UnknownState> unknowns_;
  /// For each row that has been placed.
  std::vector<bool> on_simplex_;
  /// The cost, if the graph can minimise it.
  LinearForm<Unknown> graph_goal_;
};

class RealTheory::Level final : public CostLevel {
 public:
  Level(RealTheory& theory, std::int32_t priority, const BaseCost& base)
      : theory_(theory), priority_(priority), base_total_(base.total), base_sum_(base.sum) {
    const LinearExpression& cost = theory_.base_->objective.at(priority).cost;
    constant_ = cost.constant + base.offset;
    LinearForm<Unknown> normal = theory_.rows_.sum_for(cost);
    const Number factor = normalise(normal);
    for (const auto& [unknown, coefficient] : normal) numeric_.push_back({unknown, coefficient * factor});
    theory_.place_new_rows(false);
    // The graph can move its values to the minimum of one difference.
    if (!base.sum.valid() && theory_.priorities().size() == 1 && theory_.suits_graph(normal)) {
      theory_.graph_goal_ = numeric_;
    } else {
      use_simplex();
    }
  }

  Best settle() override {
    Minimum minimum;
    if (on_simplex_) {
      minimum = theory_.sums_->minimise(priority_, numeric_);
    } else {
      UnknownValues values(theory_.rows_.integers().size());
      minimum = theory_.differences_.read_values(numeric_, values);
    }
    const Number rest = constant_ + base_total_();
    Best best{Best::Kind::unbounded, minimum.value + rest, {}};
    // The integers stood still while the reals moved.
    const bool integers_may_run = on_simplex_ && theory_.sums_->has_open_integer();
    if (!minimum.infimum || (integers_may_run && theory_.base_->is_unbounded(priority_))) return best;
    best.kind = minimum.infimum == minimum.value ? Best::Kind::attained : Best::Kind::approached;
    best.infimum = *minimum.infimum + rest;
    return best;
  }

  Lit at_most(const Number& bound) override { return guard_for(Relation::at_most, bound); }
  Lit below(const Number& bound) override { return guard_for(Relation::less, bound); }

  [[nodiscard]] std::optional<Number> lower_bound() const override {
    std::optional<Number> bound =
        on_simplex_ ? theory_.sums_->lower_bound(numeric_) : theory_.differences_.lower_bound(numeric_);
    if (bound) *bound += constant_ + (base_sum_.valid() ? theory_.context_.bounds().root_lower(base_sum_) : 0);
    return bound;
  }

  [[nodiscard]] bool integral() const override { return false; }
  ProofName name_in(Proof& proof) override { return proof.name(constant_, theory_.rows_.terms_in(proof, whole_sum())); }

 private:
  void use_simplex() {
    on_simplex_ = true;
    theory_.graph_goal_.clear();
    std::vector<Unknown> movers;
    for (const auto& term : numeric_) movers.push_back(term.variable);
    theory_.move_to_simplex(std::move(movers));
    if (!theory_.sums_) theory_.sums_.emplace(theory_.context_, theory_.rows_, theory_.settings_);
    theory_.sums_->set_goal(priority_, numeric_);
    theory_.sums_->copy_integer_rows(theory_.base_->solvers);
  }

  LinearForm<Unknown> whole_sum() {
    LinearForm<Unknown> sum = numeric_;
    if (base_sum_.valid()) sum.push_back(theory_.rows_.term_for(base_sum_));
    return sum;
  }

  Lit guard_for(Relation relation, const Number& bound) {
    const auto [place, is_new] = guards_.try_emplace({relation, bound});
    if (!is_new) return place->second;
    const Lit lit = place->second = theory_.context_.new_lit();
    if (Proof* proof = theory_.context_.proof()) {
      proof->define(lit, ProofBound{name_in(*proof), bound, relation == Relation::at_most, true});
    }
    theory_.rows_.add(lit, whole_sum(), relation, bound - constant_, true);
    theory_.place_new_rows(false);
    // A bound between the steps of the graph's scale has moved the rows.
    if (!on_simplex_ && theory_.unknowns_[numeric_.front().variable].on_simplex) use_simplex();
    return lit;
  }

  RealTheory& theory_;
  std::int32_t priority_;
  LinearForm<Unknown> numeric_;
  Number constant_;
  std::function<std::int64_t()> base_total_;
  IntVar base_sum_;
  bool on_simplex_ = false;
  std::map<std::pair<Relation, Number>, Lit> guards_;
};

std::unique_ptr<CostLevel> RealTheory::make_cost_level(std::int32_t priority, const BaseCost& base) {
  return std::make_unique<Level>(*this, priority, base);
}

}  // namespace

std::unique_ptr<TheorySolver> make_real_theory(std::shared_ptr<NumericBase> base) {
  return std::make_unique<RealTheory>(std::move(base));
}

}  // namespace asolve
