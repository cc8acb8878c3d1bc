// The private classes behind asolve.clingo. Their interface is documented in _core.pyi.
#include <nanobind/stl/map.h>

#include <algorithm>

#include "asolve/peer_options.hpp"
#include "bridge.hpp"

namespace asolve::python {
namespace {

using Signature = std::tuple<std::string, std::uint32_t, bool>;
constexpr auto kBorrowed = nb::rv_policy::reference;

SignatureId signature_of(const Bridge& bridge, const Signature& signature) {
  return std::apply([&](const auto&... parts) { return bridge.domain.signature(parts...); }, signature);
}

/// Programs for clingo expect RuntimeError, where asolve has errors of its own.
template <class Call>
auto as_runtime_error(const Call& call) {
  try {
    return call();
  } catch (const Error& error) {
    throw std::runtime_error(error.what());
  }
}

void bind_program(nb::class_<Bridge>& bridge) {
  bridge.def(nb::init<const nb::callable&, std::uintptr_t, nb::object>())
      .def("observer",
           [](Bridge& self) {
             return std::pair(reinterpret_cast<std::uintptr_t>(Feed::observer()),
                              reinterpret_cast<std::uintptr_t>(&self.feed));
           })
      .def("set_option", [](Bridge& self, std::string_view name,
                            std::string_view value) { as_runtime_error([&] { self.solver.set_option(name, value); }); })
      .def_static("options",
                  [] {
                    std::vector<std::tuple<std::string, std::string, std::string>> rows;
                    for (const OptionInfo& row : Options::table()) rows.emplace_back(row.name, row.syntax, row.help);
                    for (const PeerOption& peer : peer_options()) {
                      const auto is_same = [&](const auto& row) { return std::get<0>(row) == peer.name; };
                      if (peer.in_clingo) {
                        std::erase_if(rows, is_same);
                      } else if (std::ranges::none_of(rows, is_same)) {
                        rows.emplace_back(peer.name, peer.needs_value ? "VALUE" : "", "As in clingo's extensions");
                      }
                    }
                    return rows;
                  })
      .def("begin_grounding", [](Bridge& self) { self.feed.begin_grounding(); })
      .def("end_grounding",
           [](Bridge& self) {
             self.feed.end_grounding();
             return self.atoms.take_revived();
           })
      .def("declare",
           [](Bridge& self, Atom atom) {
             self.atoms.revive(atom);
             self.atoms.at(atom).declared = true;
             self.domain.touch();
           })
      .def("forbid", [](Bridge& self, const std::vector<Literal>& body) { self.feed.rule(false, {}, body); })
      .def("assign_external",
           [](Bridge& self, Atom atom, int value) { self.feed.external(atom, static_cast<ExternalValue>(value)); })
      .def("ignore_assumptions", [](Bridge& self, bool ignores) { self.feed.ignores_assumptions = ignores; })
      .def("claim", [](Bridge& self, const std::vector<std::string>& names) { self.feed.theory().claim(names); })
      .def("remove_objective", &Bridge::remove_objective)
      .def("has_objective", [](Bridge& self) { return !self.feed.objective().empty(); })
      .def("clear_projection", [](Bridge& self) { self.feed.clear_projection(); })
      .def("clean_up", [](Bridge& self) { self.atoms.clean_up(self.has_learnt); })
      .def("is_conflicting",
           [](Bridge& self) { return self.feed.has_empty_constraint() || self.solver.is_conflicting(); })
      .def("show", [](Bridge& self, const std::vector<Signature>& signatures, bool exclusively) {
        std::vector<SignatureId> ids;
        for (const Signature& signature : signatures) ids.push_back(signature_of(self, signature));
        self.domain.show(ids, exclusively);
      });
}

void bind_atoms(nb::class_<Bridge>& bridge) {
  const auto cursors = [](Bridge& self, const std::optional<Signature>& signature) {
    std::vector<AtomCursor> listed;
    const auto list = [&](const Domain::Predicate* predicate) {
      for (const Domain::Member& member : predicate->members) {
        if (self.domain.is_listed(member.atom)) listed.push_back(member.cursor);
      }
    };
    if (signature) {
      list(&self.domain.predicate(signature_of(self, *signature)));
    } else {
      std::ranges::for_each(self.domain.predicates(false), list);
    }
    return listed;
  };
  bridge.def("cursors", cursors, "signature"_a.none())
      .def("touch", [](Bridge& self) { self.domain.touch(); })
      .def("find", [](Bridge& self, SymbolId symbol) { return self.domain.find(symbol); })
      .def("find_literal",
           [](Bridge& self, SymbolId symbol) {
             const std::optional<AtomCursor> cursor = self.domain.find(symbol);
             return cursor ? self.domain.atom(*cursor) : 0;
           })
      .def("symbol", [](Bridge& self, AtomCursor cursor) { return self.domain.symbol(cursor); })
      .def("literal", [](Bridge& self, AtomCursor cursor) { return self.domain.atom(cursor); })
      .def("is_fact", [](Bridge& self, AtomCursor cursor) { return self.domain.is_fact(cursor); })
      .def("is_external",
           [](Bridge& self, AtomCursor cursor) {
             const AtomMap::Entry entry = self.atoms.peek(self.domain.atom(cursor));
             return entry.external && !entry.defined && self.domain.was_declared_external(cursor);
           })
      .def("is_removed", [](Bridge& self, Atom atom) { return self.atoms.peek(atom).is_removed(); })
      .def("is_projected", [](Bridge& self, Literal literal) { return self.feed.is_projected(literal); });
}

void bind_statistics(nb::class_<Bridge>& bridge) {
  bridge
      .def("effort",
           [](Bridge& self) {
             const auto [solve, first_model, last_model] = self.times;
             return std::tuple(self.result.answers, self.result.optimal_answers, solve, first_model, last_model);
           })
      .def("counts",
           [](Bridge& self) {
             const Feed::Counts& counts = self.feed.counts();
             return std::tuple(std::max(self.atoms.size() - 1, 0), counts.normal_rules, counts.choice_rules,
                               counts.disjunctions, counts.weight_bodies, counts.minimize_statements, counts.edges,
                               counts.heuristics);
           })
      .def("counters", [](Bridge& self) { return self.solver.statistics(); })
      .def("summary", [](Bridge& self) {
        const Progress progress = self.solver.progress();
        return nb::handle(&PyDict_Type)("costs"_a = self.result.costs, "lower_bounds"_a = self.result.lower_bounds,
                                        "choices"_a = progress.choices, "conflicts"_a = progress.conflicts,
                                        "restarts"_a = progress.restarts);
      });
}

void bind_calls(nb::class_<Bridge>& bridge) {
  const auto prepare = [](Bridge& self, const std::vector<Literal>& assumptions, nb::object on_model,
                          nb::object on_bound, nb::object initialise, bool with_outputs, bool has_consequences,
                          std::uint32_t threads) {
    as_runtime_error([&] {
      self.prepare(assumptions, with_outputs,
                   {std::move(on_model), std::move(on_bound), std::move(initialise), has_consequences, threads});
    });
  };
  bridge
      .def("prepare", prepare, "assumptions"_a, "on_model"_a.none(), "on_bound"_a.none(), "initialise"_a.none(),
           "with_outputs"_a, "has_consequences"_a, "threads"_a)
      .def("run", [](Bridge& self, bool in_main_thread) { as_runtime_error([&] { self.run(in_main_thread); }); })
      .def("advance",
           [](Bridge& self, bool in_main_thread) {
             return as_runtime_error([&] { return self.advance(in_main_thread); });
           })
      .def("cancel", &Bridge::cancel)
      .def("interrupt", [](Bridge& self) { self.solver.interrupt(); })
      .def("outcome",
           [](Bridge& self) {
             const Result& result = self.result;
             const int verdict = result.verdict == Verdict::unsatisfiable ? 2 : result.answers > 0 ? 1 : 0;
             return verdict | (result.exhausted ? 4 : 0) | (result.interrupted ? 8 : 0);
           })
      .def("is_optimal", [](Bridge& self) { return self.result.verdict == Verdict::optimum; })
      .def("core",
           [](Bridge& self) {
             std::vector<Literal> core;
             for (const Literal literal : self.result.core) core.push_back(self.atoms.origin(literal));
             return core;
           })
      .def("abandon", &Bridge::abandon)
      .def(
          "propagation", [](Bridge& self) { return as_runtime_error([&] { return &self.propagation(); }); }, kBorrowed);
}

void bind_model(nb::module_& module) {
  nb::class_<Model>(module, "GroundModel")
      .def_ro("number", &Model::number)
      .def_ro("thread", &Model::thread)
      .def_ro("costs", &Model::costs)
      .def_ro("priorities", &Model::priorities)
      .def_rw("proven_optimal", &Model::proven_optimal)
      .def_ro("is_bounded", &Model::is_bounded)
      .def_ro("differences_only", &Model::differences_only)
      .def_rw("is_final", &Model::is_final)
      .def_prop_ro("range", [](const Model& self) { return std::pair(self.range.least, self.range.greatest); })
      .def("holds", &Model::holds)
      .def("is_consequence", &Model::is_consequence)
      .def("contains", &Model::contains)
      .def("list_symbols", &Model::list_symbols)
      .def("add_clause", &Model::add_clause)
      .def("values", &Model::values);
}

void bind_lane(nb::module_& module) {
  const auto attach = [](Lane& self, std::size_t index, const std::vector<nb::object>& objects, bool fixpoints,
                         bool totals, bool always_undoes) {
    Lane::Client& client = self.client(index);
    std::size_t position = 0;
    for (nb::object* target :
         {&client.propagate, &client.undo, &client.check, &client.decide, &client.control, &client.assignment}) {
      const nb::object& given = objects.at(position++);
      *target = given.is_none() ? nb::object() : given;
    }
    client.checks_fixpoints = fixpoints && client.check.is_valid();
    client.checks_totals = totals && client.check.is_valid();
    client.always_undoes = always_undoes;
  };
  nb::class_<Lane>(module, "Lane")
      .def("attach", attach)
      .def("size", &Lane::size)
      .def("has", &Lane::has)
      .def("require", &Lane::require)
      .def("value", &Lane::value)
      .def("level_of", &Lane::level_of)
      .def("level", &Lane::level)
      .def("root_level", &Lane::root_level)
      .def("decision", &Lane::decision)
      .def("trail_size", [](const Lane& self) { return self.trail().size(); })
      .def("trail_at", [](const Lane& self, std::size_t position) { return self.trail().at(position); })
      .def("level_begin", &Lane::level_begin)
      .def("has_conflict", &Lane::has_conflict)
      .def("watch", &Lane::watch)
      .def("is_watched", &Lane::is_watched)
      .def("add_clause", &Lane::add_clause)
      .def("add_literal", &Lane::add_literal)
      .def("propagate", &Lane::propagate);
}

void bind_propagation(nb::module_& module) {
  using Terms = std::vector<std::pair<SolverLiteral, std::int32_t>>;
  nb::class_<Propagation>(module, "Propagation")
      .def("lane", &Propagation::lane, kBorrowed)
      .def("thread_count", &Propagation::thread_count)
      .def("solver_literal", &Propagation::solver_literal)
      .def("watch", &Propagation::watch, "client"_a, "literal"_a, "thread"_a.none(), "watched"_a)
      .def("add_literal", &Propagation::add_literal)
      .def("add_clause",
           [](Propagation& self, std::vector<SolverLiteral> literals) {
             return self.add(Blueprint::Clause{std::move(literals)});
           })
      .def(
          "add_sum",
          [](Propagation& self, SolverLiteral literal, Terms terms, std::int32_t bound, int direction, bool is_exact) {
            return self.add(Blueprint::Sum{literal, std::move(terms), bound, is_exact, direction >= 0, direction <= 0});
          })
      .def("add_cost", [](Propagation& self, SolverLiteral literal, std::int32_t weight, std::int32_t priority) {
        self.add(Blueprint::Cost{literal, weight, priority});
      });
}

}  // namespace

void bind_bridge(nb::module_& module) {
  bind_model(module);
  bind_lane(module);
  bind_propagation(module);
  nb::class_<Bridge> bridge(module, "Bridge");
  bind_program(bridge);
  bind_atoms(bridge);
  bind_calls(bridge);
  bind_statistics(bridge);
}

}  // namespace asolve::python
