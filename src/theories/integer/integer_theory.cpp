#include "theories/integer/integer_theory.hpp"

#include <algorithm>

#include "theories/integer/globals/globals.hpp"
#include "theories/integer/integer_modules.hpp"
#include "theories/integer/propagators/linear_propagator.hpp"
#include "theories/integer/propagators/products.hpp"
#include "theories/integer/relaxation/linear_relaxation.hpp"
#include "theories/integer/scheduling/disjoint_detection.hpp"
#include "theories/integer/scheduling/disjunctive.hpp"
#include "theories/integer/translation/order_encoding.hpp"
#include "theories/integer/translation/resources.hpp"

namespace asolve {
namespace {

/// The clauses that `--translate=all` may add in one step; they take about a gigabyte.
constexpr std::int64_t kMostClauses = 20'000'000;
/// Rows that are each small enough for `--translate=auto` share this many times the limit.
constexpr std::int64_t kSmallRows = 10'000;

class IntegerTheory final : public TheorySolver, IntegerSolver {
 public:
  explicit IntegerTheory(std::shared_ptr<NumericBase> base)
      : base_(std::move(base)),
        context_(base_->host.context),
        settings_(base_->host.settings),
        modules_(context_, base_->solvers, settings_),
        resources_({context_, base_->host.weights, base_->conjunctions, modules_, base_->integers, base_->linear,
                    base_->linear.values(), settings_}),
        globals_(resources_) {
    base_->solvers.integers = this;
  }

  [[nodiscard]] std::optional<AtomRole> claim(std::uint32_t atom) const override {
    const TheoryData& data = base_->host.program.theory();
    const std::optional<AtomKind> kind = kind_of(data, atom);
    if (!kind && settings_.has_globals() && global_kind_of(data, atom)) return AtomRole::split;
    if (!kind || *kind == AtomKind::diff || is_directive(*kind)) return std::nullopt;
    return AtomRole::split;
  }

  bool end_step() override {
    searched_edges_ = edges().size();
    base_->linear.channel_equations();
    if (modules_.has_linear()) {
      modules_.tighten_domains();
      replace_new_rows();
    }
    aim_at({});
    // The search for values may come to suspect a variable, and no module can be added then.
    if (!base_->integers.pinned().empty()) modules_.breaker();
    return true;
  }

  [[nodiscard]] std::uint32_t atom_out_of_range() const override { return modules_.atom_out_of_range(); }

 private:
  void add_row(const IntegerRow& row, std::uint32_t atom) override { modules_.linear().add(row, atom); }

  void add_product(IntVar left, IntVar right, IntVar result, std::uint32_t atom) override {
    modules_.products().add({left, right, result, atom});
  }

  void prepare_resources() override {
    if (!base_->integers.pinned().empty()) modules_.tighten_domains();
    base_->linear.bound_conditional_terms();
    if (context_.proof() != nullptr) return;
    if (edges().empty() || !settings_.edge_finding || settings_.detect_disjoint == 0) return;
    const auto least_size = static_cast<std::size_t>(settings_.detect_disjoint);
    for (const Resource& resource : detect_disjoint(context_, edges().subspan(searched_edges_), least_size)) {
      modules_.disjunctive().add(resource, {true, true});
    }
    resources_.add_packings(edges().subspan(searched_edges_));
  }

  bool require(Lit condition, const ResourceConstraint& constraint) override {
    return globals_.add_flexible(condition, constraint) || resources_.require(condition, constraint);
  }

  void add_global(const GlobalConstraint& constraint, Lit if_true, Lit if_false) override {
    globals_.add(constraint, if_true, if_false);
  }

  /// Differences alone gain nothing from a relaxation, as their bounds already are those of its optimum.
  void aim_at(IntVar objective) override {
    if (objective.valid()) modules_.note_objective();
    if (context_.proof() != nullptr) return;
    if (settings_.relaxation == RelaxationUse::never || !base_->dispatch.kept().stated.has_sums()) return;
    if (relaxation_ == nullptr) {
      relaxation_ =
          &context_.add_module<LinearRelaxation>(Stage::simplex, context_, base_->dispatch.kept(), base_->integers,
                                                 settings_.relaxation == RelaxationUse::always);
    }
    relaxation_->reset(objective);
  }

  void add_search(const SearchPhase& phase) override { globals_.add_search(phase); }

  void copy_rows(bool active_only, std::vector<IntegerRow>& out) const override {
    modules_.copy_rows(active_only, out);
  }

  void suspect(IntVar var) override { modules_.suspect(var); }

  [[nodiscard]] std::span<const DifferenceEdge> edges() const {
    const DifferenceSolver* const differences = base_->solvers.differences;
    return differences == nullptr ? std::span<const DifferenceEdge>() : differences->edges();
  }

  /// Replaces the new rows of the linear propagator where the domains now allow something better.
  void replace_new_rows() {
    std::optional<std::uint32_t> too_large;
    const bool all = settings_.translate == Translation::all && context_.proof() == nullptr;
    std::int64_t budget = all ? kMostClauses : std::min(kMostClauses, kSmallRows * settings_.translate_limit);
    modules_.linear().retire(finished_rows_, [&](const IntegerRow& row, std::uint32_t atom) {
      if (atom == kNoIndex || too_large || context_.inconsistent() || context_.stop_requested()) return false;
      if (-least_value(context_, row.terms, true) <= row.bound || base_->dispatch.add_as_weights(row)) return true;
      if (all && !encode_in_parts(context_, row, budget)) too_large = atom;
      if (settings_.translate != Translation::automatic) return all && !too_large;
      return encode_if_small(context_, row, settings_.translate_limit, budget);
    });
    finished_rows_ = modules_.linear().row_count();
    if (!too_large) return;
    throw base_->error_in(*too_large,
                          "--translate=all needs more clauses than fit in memory; give the variables smaller domains");
  }

  std::shared_ptr<NumericBase> base_;
  Context& context_;
  const TheorySettings& settings_;
  IntegerModules modules_;
  Resources resources_;
  Globals globals_;
  LinearRelaxation* relaxation_ = nullptr;
  /// The edges before this one have been searched for resources, or belong to one.
  std::size_t searched_edges_ = 0;
  std::uint32_t finished_rows_ = 0;
};

}  // namespace

std::unique_ptr<TheorySolver> make_integer_theory(std::shared_ptr<NumericBase> base) {
  return std::make_unique<IntegerTheory>(std::move(base));
}

}  // namespace asolve
