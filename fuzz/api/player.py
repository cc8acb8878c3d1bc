"""Plays a session on one implementation of Control, and notes what does not depend on the solver."""

from typing import Any

from clingo import Symbol, TruthValue, parse_term

from fuzz.api.propagators import AtMostOne
from fuzz.api.sessions import Call

Signed = list[tuple[str, bool]]


def texts(symbols: Any) -> list[str]:
    return sorted(map(str, symbols))


class Player:
    def __init__(self, control_class: Any) -> None:
        self.control = control_class(["0", "--warn=none", "--opt-mode=enum"], lambda code, message: None)
        self.parts = 0
        self.has_projection = False
        self.propagators: list[AtMostOne] = []

    def play(self, calls: list[Call]) -> list[Any]:
        notes = []
        for name, *arguments in calls:
            notes.append(getattr(self, name)(*arguments))
        return [*notes, sorted({fault for each in self.propagators for fault in each.faults})]

    def ground(self, text: str) -> None:
        self.parts += 1
        self.has_projection |= "#project" in text
        self.control.add(f"part{self.parts}", [], text)
        self.control.ground([(f"part{self.parts}", [])])

    def literal(self, atom: str) -> int:
        found = self.control.symbolic_atoms[parse_term(atom)]
        return 0 if found is None else found.literal

    def add_rule(self, head: list[str], body: Signed, choice: bool, bound: int | None) -> None:
        with self.control.backend() as backend:
            literals = [(self.literal(atom) or backend.add_atom()) * (1 if sign else -1) for atom, sign in body]
            atoms = [backend.add_atom(parse_term(atom)) for atom in head]
            if bound is None:
                backend.add_rule(atoms, literals, choice)
            else:
                # If clasp drops the rule before it has seen its head, it uses those numbers for atoms of its own.
                for atom in atoms:
                    backend.add_external(atom, TruthValue.Release)
                backend.add_weight_rule(atoms, bound, [(literal, 1) for literal in literals], choice)

    def assign(self, atom: str, truth: bool | None) -> None:
        self.control.assign_external(parse_term(atom), truth)

    def release(self, atom: str) -> None:
        self.control.release_external(parse_term(atom))

    def configure(self, key: str, value: str) -> None:
        group, _, name = key.partition(".")
        setattr(getattr(self.control.configuration, group), name, value)

    def propagate(self, mode: str, atoms: list[str]) -> None:
        self.propagators.append(AtMostOne(mode, [parse_term(atom) for atom in atoms]))
        self.control.register_propagator(self.propagators[-1])

    def remove_minimize(self) -> None:
        self.control.remove_minimize()

    def replace_project(self, atoms: list[str]) -> None:
        self.has_projection = True
        self.control.replace_project([literal for atom in atoms if (literal := self.literal(atom))])

    def solve(self, style: str, assumed: Signed, blocked: list[str] | None) -> Any:
        settings = self.control.configuration.solve
        reasons, projects = settings.enum_mode in ("brave", "cautious"), settings.project != "no"
        optimises = settings.opt_mode in ("opt", "optN")
        watched = [parse_term(atom) for atom in blocked or ()] if not (reasons or projects or optimises) else []
        models: list[dict[str, Any]] = []
        result = self.search(style, assumed, lambda model: models.append(self.describe(model, watched)))
        summary = self.control.statistics["summary"]
        assert summary["models"]["enumerated"] >= len(models) > 0 or not result.satisfiable
        notes: dict[str, Any] = {"verdict": str(result), "exhausted": result.exhausted}
        if not models:
            return notes
        has_costs = bool(models[-1]["priorities"])
        if optimises and not reasons:
            notes["best"] = models[-1]["costs"]
        if optimises and has_costs and settings.opt_mode == "optN":
            models = [model for model in models if model["optimal"]]
        if watched:
            notes["views"] = sorted({model["view"] for model in models})
        elif (optimises and (settings.opt_mode == "opt" or reasons)) or projects:
            notes["count"] = (
                len(models) if projects and not (reasons or optimises or "," in settings.opt_mode) else None
            )
        elif reasons:
            # Of an atom that is shown and not projected, a model tells only what the last answer says.
            notes["consequences"] = None if self.has_projection else models[-1]["shown"]
        else:
            notes["models"] = sorted(
                (model["atoms"], model["shown"], model["terms"], model["costs"]) for model in models
            )
        return notes

    def describe(self, model: Any, watched: list[Symbol]) -> dict[str, Any]:
        view = [(atom, model.contains(atom)) for atom in watched]
        if watched:
            model.context.add_nogood(view)
        atoms = model.symbols(atoms=True)
        if str(model.type) == "ModelType.StableModel":
            assert all(map(model.contains, atoms))
            assert all(model.is_true(model.context.symbolic_atoms[atom].literal) for atom in atoms)
        return {
            "atoms": texts(atoms),
            "shown": texts(set(model.symbols(shown=True))),
            "terms": texts(model.symbols(terms=True)),
            # Which priorities exist depends on the terms that the clean-up has let the grounder drop.
            "costs": [(priority, cost) for priority, cost in zip(model.priority, model.cost, strict=False) if cost],
            "priorities": model.priority if model.cost else [],
            "optimal": model.optimality_proven,
            "view": tuple(truth for _, truth in view),
        }

    def search(self, style: str, assumed: Signed, on_model: Any) -> Any:
        # clingo takes an atom that is listed without a literal for true.
        assumptions = [(parse_term(atom if self.literal(atom) else "unknown"), truth) for atom, truth in assumed]
        finished: list[Any] = []
        if style == "callback":
            result = self.control.solve(assumptions, on_model=on_model, on_finish=finished.append)
        else:
            yields, callback = style != "async", on_model if style == "async" else None
            arguments = {"on_model": callback, "on_finish": finished.append, "async_": style != "yield"}
            with self.control.solve(assumptions, yield_=yields, **arguments) as handle:
                for model in handle:
                    on_model(model)
                result = handle.get()
                assert (handle.last() is not None) == result.satisfiable
        assert [str(each) for each in finished] == [str(result)]
        return result
