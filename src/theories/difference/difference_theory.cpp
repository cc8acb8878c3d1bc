#include "theories/difference/difference_theory.hpp"

#include "theories/difference/certain_edges.hpp"
#include "theories/difference/difference_graph.hpp"

namespace asolve {
namespace {

class DifferenceTheory final : public TheorySolver, DifferenceSolver {
 public:
  explicit DifferenceTheory(std::shared_ptr<NumericBase> base) : base_(std::move(base)), context_(base_->host.context) {
    base_->solvers.differences = this;
  }

  [[nodiscard]] std::optional<AtomRole> claim(std::uint32_t atom) const override {
    if (kind_of(base_->host.program.theory(), atom) != AtomKind::diff) return std::nullopt;
    return AtomRole::split;
  }

  /// By now all theories have added their edges.
  void begin_call(std::vector<Lit>& /*assumptions*/) override {
    const std::size_t first = searched_edges_;
    if (first == edges().size() || !base_->host.settings.simplify_constraints || context_.proof() != nullptr) return;
    for (const std::uint32_t index : find_certain_edges(context_, edges().subspan(first))) {
      DifferenceEdge edge = edges()[first + index];
      edge.condition = kTrue;
      add_edge(edge, edge_atoms_[first + index]);
    }
    searched_edges_ = edges().size();
  }

  void read_values(std::vector<Value>& /*values*/) override {
    if (graph_ == nullptr || !base_->integers.has_unpinned()) return;
    IndexedVector<UnsignedVar, std::optional<Wide>> times(context_.bounds().signed_variable_count() / 2);
    for (const auto& [var, value] : earliest_schedule()) times[var.var()] = value;
    for (VariableId variable(0); variable.index < base_->variables.size(); ++variable.index) {
      const IntVar var = base_->integers.find(variable);
      if (var.valid() && times[var.var()]) base_->witnesses.grow_to(variable) = to_number(*times[var.var()]);
    }
  }

  [[nodiscard]] std::uint32_t atom_out_of_range() const override {
    const auto [var, reason] = context_.left_range();
    if (reason.kind < Reason::kFirstModule || reason.data >= edge_atoms_.size()) return kNoIndex;
    const DifferenceEdge& edge = graph_->edges()[reason.data];
    return var == edge.to || var == ~edge.from ? edge_atoms_[reason.data] : kNoIndex;
  }

 private:
  void add_edge(const DifferenceEdge& edge, std::uint32_t atom) override {
    if (graph_ == nullptr) {
      const auto patience = static_cast<std::uint64_t>(base_->host.settings.difference_patience);
      graph_ = &context_.add_module<DifferenceGraph>(Stage::differences, context_, patience);
    }
    graph_->add_edge(edge);
    edge_atoms_.push_back(atom);
  }

  [[nodiscard]] std::span<const DifferenceEdge> edges() const override {
    return graph_ == nullptr ? std::span<const DifferenceEdge>() : graph_->edges();
  }

  void copy_rows(bool active_only, std::vector<IntegerRow>& out) const override {
    context_.add_ticks(edge_atoms_.size());
    for (std::uint32_t index = 0; index < edge_atoms_.size(); ++index) {
      const DifferenceEdge& edge = graph_->edges()[index];
      if (edge_atoms_[index] == kNoIndex) continue;
      if (active_only ? !context_.is_true(edge.condition) : context_.is_false(edge.condition)) continue;
      out.push_back({edge.condition, {}, -edge.weight});
      if (edge.from.valid()) out.back().terms.push_back({1, edge.from});
      if (edge.to.valid()) out.back().terms.push_back({1, ~edge.to});
    }
  }

  bool tighten_domains() override { return graph_ == nullptr || graph_->propagate(); }

  [[nodiscard]] std::vector<ScheduledValue> earliest_schedule() const override {
    if (graph_ == nullptr) return {};
    // The search has fixed these, so the schedule must keep their values.
    const std::vector<IntVar>& pinned = base_->integers.pinned();
    for (; pins_known_ < pinned.size(); ++pins_known_) graph_->pin(pinned[pins_known_]);
    return graph_->earliest_schedule();
  }

  std::shared_ptr<NumericBase> base_;
  Context& context_;
  DifferenceGraph* graph_ = nullptr;
  std::vector<std::uint32_t> edge_atoms_;
  /// The edges before this one have been searched for certain ones.
  std::size_t searched_edges_ = 0;
  mutable std::size_t pins_known_ = 0;
};

}  // namespace

std::unique_ptr<TheorySolver> make_difference_theory(std::shared_ptr<NumericBase> base) {
  return std::make_unique<DifferenceTheory>(std::move(base));
}

}  // namespace asolve
