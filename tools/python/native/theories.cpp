#include "theories.hpp"

namespace asolve::python {
namespace {

using theory::Bound;
using theory::Lit;
using theory::Variable;

nb::object python_class(const char* name) { return nb::module_::import_("asolve.theory").attr(name); }

template <class Item>
nb::list list_of(std::span<const Item> items) {
  nb::list list;
  for (const Item& item : items) list.append(Item(item));
  return list;
}

theory::Facts to_facts(nb::handle given) {
  theory::Facts facts;
  for (const nb::handle fact : given) {
    if (nb::isinstance<Lit>(fact)) {
      facts.literals.push_back(nb::cast<Lit>(fact));
    } else if (nb::isinstance<Bound>(fact)) {
      facts.bounds.push_back(nb::cast<Bound>(fact));
    } else {
      throw nb::type_error("a reason consists of Lit and Bound objects");
    }
  }
  return facts;
}

template <class Object>
struct Lent {
  Object* operator->() const {
    ticket.require("a state, a control, a setup or a term is only valid in the call that received it");
    return object;
  }
  Loan::Ticket ticket;
  Object* object;
};

using LentTerm = Lent<const theory::Term>;
struct LentState {
  Lent<const theory::State> state;
};
struct LentControl : LentState {
  LentControl(const Loan& loan, theory::Control& lent)
      : LentState{{loan.ticket(), &lent}}, control{loan.ticket(), &lent} {}
  Lent<theory::Control> control;
};
struct LentSetup : LentControl {
  LentSetup(const Loan& loan, theory::Setup& lent) : LentControl(loan, lent), setup{loan.ticket(), &lent} {}
  Lent<theory::Setup> setup;
};

nb::object lend_term(const Loan::Ticket& ticket, const theory::Term* term) {
  return term == nullptr ? nb::none() : nb::cast(LentTerm{ticket, term});
}

nb::list lend_terms(const Loan::Ticket& ticket, const std::vector<const theory::Term*>& terms) {
  nb::list list;
  for (const theory::Term* term : terms) list.append(lend_term(ticket, term));
  return list;
}

struct AtomLender {
  nb::object operator()(const theory::TheoryAtom& atom) const {
    nb::list elements;
    for (const theory::Element& element : atom.elements) {
      elements.append(make_element(lend_terms(ticket, element.terms), Lit(element.condition)));
    }
    return make_atom(Lit(atom.literal), atom.defined, lend_term(ticket, atom.name), elements,
                     lend_term(ticket, atom.relation), lend_term(ticket, atom.right_side));
  }
  const Loan::Ticket& ticket;
  nb::object make_atom = python_class("TheoryAtom");
  nb::object make_element = python_class("Element");
};

nb::list theory_atoms(const LentSetup& self) {
  const AtomLender lend{self.setup.ticket};
  nb::list atoms;
  for (const theory::TheoryAtom& atom : self.setup->atoms()) atoms.append(lend(atom));
  return atoms;
}

nb::list theory_occurrences(const LentSetup& self) {
  const AtomLender lend{self.setup.ticket};
  const nb::object make = python_class("Occurrence");
  nb::list occurrences;
  for (const auto& [id, atom, head, body] : self.setup->occurrences()) {
    occurrences.append(make(id, lend(atom), std::optional(head), std::optional(body)));
  }
  return occurrences;
}

theory::Occurrence to_occurrence(nb::handle given) {
  theory::Occurrence occurrence;
  occurrence.id = nb::cast<std::uint32_t>(given.attr("id"));
  return occurrence;
}

nb::object to_python(const theory::LinearSum& sum) {
  const auto exact = [](theory::Fraction number) { return Number(number.numerator, number.denominator); };
  const nb::object make = python_class("Summand");
  nb::list summands;
  for (const auto& [coefficient, variable, condition] : sum.summands) {
    summands.append(make(exact(coefficient), decode(variable), Lit(condition)));
  }
  return python_class("LinearSum")(summands, exact(sum.constant));
}

/// An entry of References that can be dropped from any thread.
class Reference {
 public:
  Reference(nb::object object, References& references)
      : references_(references), entry_(references.insert(references.end(), std::move(object))) {}
  Reference(const Reference&) = delete;
  Reference& operator=(const Reference&) = delete;
  ~Reference() {
    const nb::gil_scoped_acquire gil;
    // Dropping the object can start the garbage collector, which reads the list.
    const nb::object last = std::move(*entry_);
    references_.erase(entry_);
  }
  const nb::object* operator->() const { return &*entry_; }
  [[nodiscard]] References& references() const { return references_; }

 private:
  References& references_;
  References::iterator entry_;
};

/// An error in `explain` can reach Python twice, in the `imply` that failed and from `solve`, and nanobind's own
/// exception can be raised only once.
struct RepeatableError {
  nb::python_error original;
};

void raise_repeatable(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const RepeatableError& error) {
    nb::python_error(error.original).restore();
  }
}

class PythonPropagator final : public theory::Propagator {
 public:
  PythonPropagator(nb::object propagator, References& references)
      : self_(std::move(propagator), references),
        undoes_(overrides("undo")),
        decides_(overrides("decide")),
        checks_(overrides("check")),
        has_values_(overrides("values")),
        branches_(overrides("branch")) {}

  void set_up(theory::Setup& setup) override {
    const Call call;
    self_->attr("set_up")(LentSetup(call.loan, setup));
  }

  void propagate(theory::Control& control, const theory::Changes& changes) override {
    const Call call;
    self_->attr("propagate")(LentControl(call.loan, control), list_of(changes.literals), list_of(changes.variables));
  }

  void undo(std::uint32_t level, std::span<const Lit> literals) override {
    if (!undoes_) return;
    const Call call;
    self_->attr("undo")(level, list_of(literals));
  }

  void check(theory::Control& control) override {
    if (!checks_) return;
    const Call call;
    self_->attr("check")(LentControl(call.loan, control));
  }

  std::optional<Lit> decide(const theory::State& state, std::optional<Lit> proposal) override {
    if (!decides_) return std::nullopt;
    const Call call;
    const nb::object choice = self_->attr("decide")(call.lend(state), std::optional(proposal));
    if (choice.is_none()) return std::nullopt;
    if (!nb::isinstance<Lit>(choice)) throw nb::type_error("decide must return a Lit or None");
    return nb::cast<Lit>(choice);
  }

  void fixpoint(theory::Control& control) override {
    const Call call;
    self_->attr("fixpoint")(LentControl(call.loan, control));
  }

  std::optional<Bound> branch(const theory::State& state) override {
    if (!branches_) return std::nullopt;
    const Call call;
    const nb::object choice = self_->attr("branch")(call.lend(state));
    if (choice.is_none()) return std::nullopt;
    if (!nb::isinstance<Bound>(choice)) throw nb::type_error("branch must return a Bound or None");
    return nb::cast<Bound>(choice);
  }

  theory::Facts explain(const theory::State& state, std::uint32_t token, Lit literal) override {
    return reason("explain", state, token, literal);
  }

  theory::Facts explain_bound(const theory::State& state, std::uint32_t token, Bound needed) override {
    return reason("explain_bound", state, token, needed);
  }

  std::vector<theory::NamedValue> values(const theory::State& state) override {
    if (!has_values_) return {};
    const Call call;
    std::vector<theory::NamedValue> values;
    for (const nb::handle item : self_->attr("values")(call.lend(state)).attr("items")()) {
      std::pair<Text, Number> entry;
      if (!nb::try_cast(item, entry)) throw nb::type_error("values must map each str to an int or a Fraction");
      const auto numerator = entry.second.numerator().to_int64();
      const auto denominator = entry.second.denominator().to_int64();
      if (!numerator || !denominator) throw UsageError("the value of " + entry.first.bytes + " exceeds 64 bits");
      values.push_back({std::move(entry.first.bytes), *numerator, *denominator});
    }
    return values;
  }

 private:
  struct Call {
    [[nodiscard]] LentState lend(const theory::State& state) const { return {{loan.ticket(), &state}}; }
    nb::gil_scoped_acquire gil;
    Loan loan;
  };

  template <class Fact>
  theory::Facts reason(const char* method, const theory::State& state, std::uint32_t token, Fact fact) {
    const Call call;
    try {
      return to_facts(self_->attr(method)(call.lend(state), token, std::move(fact)));
    } catch (const nb::python_error& error) {
      throw RepeatableError{error};
    }
  }

  /// Methods that do nothing are not worth taking the GIL for.
  bool overrides(const char* method) const {
    return !nb::getattr(self_->attr(method), "__func__", nb::none()).is(python_class("Propagator").attr(method));
  }

  Reference self_;
  bool undoes_;
  bool decides_;
  bool checks_;
  bool has_values_;
  bool branches_;
};

class PythonTheory final : public Theory {
 public:
  PythonTheory(nb::object theory, References& references) : self_(std::move(theory), references) {}

  [[nodiscard]] bool claims(std::string_view name) const override {
    const nb::gil_scoped_acquire gil;
    return static_cast<bool>(nb::bool_(self_->attr("claims")(decode(name))));
  }

  [[nodiscard]] bool separates(std::string_view name) const override {
    const nb::gil_scoped_acquire gil;
    return static_cast<bool>(nb::bool_(self_->attr("separates")(decode(name))));
  }

  [[nodiscard]] theory::Stage stage() const override {
    const nb::gil_scoped_acquire gil;
    return choose<theory::Stage>(nb::str(self_->attr("stage")()).c_str(), {"early", "middle", "late"});
  }

  std::unique_ptr<theory::Propagator> make_propagator(std::uint32_t thread) override {
    const nb::gil_scoped_acquire gil;
    nb::object propagator = self_->attr("make_propagator")(thread);
    if (!nb::isinstance(propagator, python_class("Propagator"))) {
      throw nb::type_error("make_propagator must return a Propagator");
    }
    return std::make_unique<PythonPropagator>(std::move(propagator), self_.references());
  }

 private:
  Reference self_;
};

template <class Handle>
nb::class_<Handle> bind_handle(nb::module_& module, const char* name) {
  return nb::class_<Handle>(module, name)
      .def_prop_ro("index", &Handle::index)
      .def("__hash__", &Handle::index)
      .def(
          "__eq__", [](Handle a, Handle b) { return a == b; }, nb::is_operator())
      .def("__repr__", [name](Handle self) { return std::string(name) + '(' + std::to_string(self.index()) + ')'; });
}

void bind_values(nb::module_& module) {
  bind_handle<Lit>(module, "Lit").def("__invert__", [](Lit self) { return ~self; });
  bind_handle<Variable>(module, "Variable")
      .def("at_least", &theory::at_least, "value"_a)
      .def("at_most", &theory::at_most, "value"_a);
  nb::class_<Bound>(module, "Bound")
      .def_ro("variable", &Bound::variable)
      .def_ro("value", &Bound::value)
      .def_ro("upper", &Bound::upper);
  nb::class_<LentTerm>(module, "Term")
      .def_prop_ro("kind",
                   [](const LentTerm& self) {
                     constexpr const char* kKinds[] = {"number", "symbol", "function", "tuple", "set", "list"};
                     return kKinds[static_cast<int>(self->kind())];
                   })
      .def_prop_ro("number", [](const LentTerm& self) { return self->number(); })
      .def_prop_ro("name", [](const LentTerm& self) { return decode(self->name()); })
      .def_prop_ro("arguments", [](const LentTerm& self) { return lend_terms(self.ticket, self->arguments()); })
      .def("__str__", [](const LentTerm& self) { return decode(self->text()); });
}

/// Binds a method of the lent object with its own parameters.
template <class Self, class Object, class Owner, class Return, class... Parameters>
auto through(Lent<Object> Self::*member, Return (Owner::*method)(Parameters...) const) {
  return
      [=](const Self& self, Parameters... arguments) { return ((self.*member).operator->()->*method)(arguments...); };
}
template <class Self, class Object, class Owner, class Return, class... Parameters>
auto through(Lent<Object> Self::*member, Return (Owner::*method)(Parameters...)) {
  return
      [=](const Self& self, Parameters... arguments) { return ((self.*member).operator->()->*method)(arguments...); };
}

void bind_state(nb::module_& module) {
  using theory::State;
  constexpr auto kState = &LentState::state;
  nb::class_<LentState>(module, "State")
      .def("is_true", through(kState, &State::is_true), "literal"_a)
      .def("is_false", through(kState, &State::is_false), "literal"_a)
      .def_prop_ro("level", through(kState, &State::level))
      .def("level_of", through(kState, &State::level_of), "literal"_a)
      .def("trail", [](const LentState& self) { return list_of(self.state->trail()); })
      .def_prop_ro("assumed_levels", through(kState, &State::assumed_levels))
      .def_prop_ro("in_conflict", through(kState, &State::in_conflict))
      .def("lower", through(kState, &State::lower), "variable"_a)
      .def("upper", through(kState, &State::upper), "variable"_a);
}

void bind_control(nb::module_& module) {
  using theory::Control;
  constexpr auto kControl = &LentControl::control;
  nb::class_<LentControl, LentState>(module, "Control")
      .def("new_literal", through(kControl, &Control::new_literal))
      .def("bound_literal", through(kControl, &Control::bound_literal), "bound"_a)
      .def("watch", through(kControl, nb::overload_cast<Lit>(&Control::watch)), "watched"_a)
      .def("watch", through(kControl, nb::overload_cast<Variable>(&Control::watch)), "watched"_a)
      .def("unwatch", through(kControl, &Control::unwatch), "literal"_a)
      .def(
          "add_clause",
          [](const LentControl& self, const std::vector<Lit>& literals, bool forgettable, bool this_call) {
            using Lifetime = Control::Lifetime;
            const Lifetime kept = this_call ? Lifetime::this_call : Lifetime::permanent;
            const Lifetime passing = this_call ? Lifetime::forgettable_this_call : Lifetime::forgettable;
            return self.control->add_clause(literals, forgettable ? passing : kept);
          },
          "literals"_a, nb::kw_only(), "forgettable"_a = false, "this_call"_a = false)
      .def("propagate", through(kControl, &Control::propagate))
      .def("enumerate", through(kControl, &Control::enumerate), "literal"_a)
      .def("count", through(kControl, &Control::count), "name"_a, "amount"_a = 1)
      .def("imply", through(kControl, nb::overload_cast<Lit, std::uint32_t>(&Control::imply)), "fact"_a, "token"_a)
      .def("imply", through(kControl, nb::overload_cast<Bound, std::uint32_t>(&Control::imply)), "fact"_a, "token"_a)
      .def(
          "conflict",
          [](const LentControl& self, nb::handle clash) {
            const theory::Facts facts = to_facts(clash);
            self.control->conflict(facts);
          },
          "clash"_a);
}

void bind_setup(nb::module_& module) {
  using theory::Setup;
  constexpr auto kSetup = &LentSetup::setup;
  nb::class_<LentSetup, LentControl>(module, "Setup")
      .def("atoms", theory_atoms)
      .def("occurrences", theory_occurrences)
      .def(
          "read_constraint",
          [](const LentSetup& self, nb::handle occurrence) {
            constexpr const char* kRelations[] = {"<=", "<", ">=", ">", "=", "!="};
            const theory::LinearConstraint read = self.setup->read_constraint(to_occurrence(occurrence));
            return nb::make_tuple(to_python(read.sum), kRelations[static_cast<int>(read.relation)]);
          },
          "occurrence"_a)
      .def(
          "read_costs",
          [](const LentSetup& self, nb::handle occurrence) {
            nb::list costs;
            for (const auto& [sum, priority] : self.setup->read_costs(to_occurrence(occurrence))) {
              costs.append(nb::make_tuple(to_python(sum), priority));
            }
            return costs;
          },
          "occurrence"_a)
      .def("minimize", through(kSetup, nb::overload_cast<Lit, Weight, std::int32_t>(&Setup::minimize)), "term"_a,
           "weight"_a = 1, "priority"_a = 0)
      .def("minimize", through(kSetup, nb::overload_cast<Variable, Weight, std::int32_t>(&Setup::minimize)), "term"_a,
           "weight"_a = 1, "priority"_a = 0)
      .def(
          "enumerate_variable",
          [](const LentSetup& self, Variable variable, const Text& name) {
            self.setup->enumerate(variable, name.bytes);
          },
          "variable"_a, "name"_a)
      .def("call_at_fixpoints", through(kSetup, &Setup::call_at_fixpoints))
      .def("allow_call_clauses", through(kSetup, &Setup::allow_call_clauses))
      .def("shown",
           [](const LentSetup& self) {
             nb::list shown;
             for (const auto& [text, condition] : self.setup->shown()) {
               shown.append(nb::make_tuple(decode(text), condition));
             }
             return shown;
           })
      .def(
          "condition",
          [](const LentSetup& self, const std::vector<Literal>& literals) { return self.setup->condition(literals); },
          "literals"_a)
      .def("literal", through(kSetup, &Setup::literal), "literal"_a)
      .def("positive_dependencies", through(kSetup, &Setup::positive_dependencies), "atom"_a)
      .def(
          "variable", [](const LentSetup& self, const Text& name) { return self.setup->variable(name.bytes); },
          "name"_a)
      .def("new_variable", through(kSetup, &Setup::new_variable), "lower"_a, "upper"_a)
      .def(
          "weight_constraint",
          [](const LentSetup& self, const std::vector<std::pair<Lit, Weight>>& pairs, Weight lower_bound) {
            std::vector<theory::WeightedLit> terms;
            for (const auto& [literal, weight] : pairs) terms.push_back({literal, weight});
            return self.setup->weight_constraint(terms, lower_bound);
          },
          "terms"_a, "lower_bound"_a);
}

}  // namespace

std::shared_ptr<Theory> adapt_theory(nb::object theory, References& references) {
  if (!nb::isinstance(theory, python_class("Theory"))) throw nb::type_error("expected an asolve.theory.Theory");
  return std::make_shared<PythonTheory>(std::move(theory), references);
}

void bind_theories(nb::module_& module) {
  nb::register_exception_translator(raise_repeatable);
  bind_values(module);
  bind_state(module);
  bind_control(module);
  bind_setup(module);
}

}  // namespace asolve::python
