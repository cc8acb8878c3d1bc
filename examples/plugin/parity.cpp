// Parity constraints as a plug-in. `&odd{...}` is true exactly if an odd number of its elements hold, and `&even{...}`
// likewise. In the head of a rule, the constraint is only imposed while the body holds.
#include <asolve/plugin.hpp>
#include <unordered_map>

namespace {

using namespace asolve::theory;

/// If `active` is true, an odd number of `literals` are true.
struct Constraint {
  Lit active;
  std::vector<Lit> literals;
};

class ParityPropagator : public Propagator {
 public:
  void set_up(Setup& setup) override {
    const Lit truth = setup.condition({});
    for (const TheoryAtom& atom : setup.atoms()) {
      Constraint constraint{atom.literal, {}};
      for (const Element& element : atom.elements) constraint.literals.push_back(element.condition);
      if (atom.name->name() == "even") constraint.literals.push_back(truth);
      if (!atom.defined) {
        constraint.literals.push_back(~atom.literal);
        constraint.active = truth;
      }
      add(setup, std::move(constraint));
    }
  }

  void propagate(Control& control, const Changes& changes) override {
    for (const Lit literal : changes.literals) {
      for (const std::uint32_t index : occurrences_[literal.index() / 2]) {
        if (!enforce(control, index)) return;
      }
    }
  }

  /// All other literals of the constraint were assigned when it implied one, and together they are the reason.
  Facts explain(const State& state, std::uint32_t index, Lit /*implied*/) override {
    Facts reason;
    if (state.is_true(constraints_[index].active)) reason.literals.push_back(constraints_[index].active);
    for (const Lit literal : constraints_[index].literals) {
      if (state.is_true(literal)) reason.literals.push_back(literal);
      if (state.is_false(literal)) reason.literals.push_back(~literal);
    }
    return reason;
  }

 private:
  void add(Setup& setup, Constraint constraint) {
    const auto index = static_cast<std::uint32_t>(constraints_.size());
    const auto watch = [&](Lit literal) {
      setup.watch(literal);
      setup.watch(~literal);
      occurrences_[literal.index() / 2].push_back(index);
    };
    watch(constraint.active);
    for (const Lit literal : constraint.literals) watch(literal);
    constraints_.push_back(std::move(constraint));
    // Facts of earlier steps are not reported again.
    enforce(setup, index);
  }

  bool enforce(Control& control, std::uint32_t index) {
    const Constraint& constraint = constraints_[index];
    bool odd = false;
    std::optional<Lit> open;
    for (const Lit literal : constraint.literals) {
      if (control.is_true(literal)) {
        odd = !odd;
      } else if (!control.is_false(literal)) {
        if (open) return true;
        open = literal;
      }
    }
    if (!open) return odd || control.imply(~constraint.active, index);
    return !control.is_true(constraint.active) || control.imply(odd ? ~*open : *open, index);
  }

  std::vector<Constraint> constraints_;
  std::unordered_map<std::uint32_t, std::vector<std::uint32_t>> occurrences_;
};

class Parity : public asolve::Theory {
 public:
  [[nodiscard]] bool claims(std::string_view name) const override { return name == "odd" || name == "even"; }
  std::unique_ptr<Propagator> make_propagator(std::uint32_t /*thread*/) override {
    return std::make_unique<ParityPropagator>();
  }
};

}  // namespace

ASOLVE_PLUGIN(Parity)
