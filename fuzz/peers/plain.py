"""Programs without theory atoms. clingo grounds and solves each, and asolve gets the steps that clingo's solver got."""

import re
from collections import Counter
from collections.abc import Iterator
from random import Random
from typing import Any

import clingo

from fuzz.harness import Answer, PeerFault, Undecided
from fuzz.peers.control import new_control, solve
from fuzz.peers.definition import defined_answers
from fuzz.peers.modes import Mode, first_difference
from fuzz.peers.programs import SourceMaker
from fuzz.peers.source_fuzzer import BY_COMMAND, SourceFuzzer

COMMAND_SHARE = 0.05
ACTION = re.compile(r"^% call (\d+): (\w+) (\S+)$", re.MULTILINE)
TRUTHS = {"true": True, "false": False, "free": None}


def reasoning(maker: SourceMaker, has_steps: bool) -> tuple[list[str], list[str]]:
    """Leaves out where clasp warns that the result depends on the order of the search."""
    random = maker.random
    modes = {"auto": 5, "bt": 1, "record": 1, "brave": 1.5, "cautious": 1.5, "domRec": 0 if has_steps else 0.7}
    mode = random.choices(list(modes), list(modes.values()))[0]
    flags = [f"--enum-mode={mode}"]
    if mode == "domRec":
        return ["#heuristic p(X) : d(X). [1,false]"], [*flags, "--heuristic=domain"]
    lines = ["#show p/1. #show q/1. #show q/2."] * maker.chance(0.3)
    lines += ["#project p/1."] * maker.chance(0.15)
    if maker.chance(0.2):
        lines += maker.heuristics()
        flags += ["--heuristic=domain"]
    lines += maker.objective() * maker.chance(0.35)
    if mode in ("brave", "cautious"):
        return lines, [*flags, f"--opt-mode={random.choice(['optN', 'ignore'])}"]
    if maker.chance(0.2):
        return lines, [*flags, f"--project={random.choice(['auto', 'auto', 'show'])}", "--opt-mode=ignore"]
    optimization = random.choice(["opt", "optN", "optN", "enum", f"enum,{random.randint(0, 4)}"])
    return lines, [*flags, f"--opt-mode={optimization}", f"--opt-strategy={random.choice(['auto', 'bb', 'usc'])}"]


def calls(maker: SourceMaker) -> list[str]:
    """Comments that say what to do before each solve call."""
    random, lines = maker.random, []
    for call in range(1, random.randint(2, 4) + 1):
        actions = [f"ground {call}"] * maker.chance(0.8) or ["solve again"]
        actions += [f"release query({call - 1})"] * maker.chance(0.8)
        for _ in range(random.randint(0, 2) * maker.has_externals):
            actions.append(f"{random.choice([*TRUTHS, 'release'])} e({random.randint(1, maker.size)})")
        while maker.chance(0.25):
            atom = f"{random.choice(maker.predicates)}({random.randint(1, maker.size)})"
            actions.append(f"{random.choice(['assume', 'deny'])} {atom}")
        lines += [f"% call {call}: {action}" for action in actions]
    return lines


def prepare_call(control: Any, actions: list[tuple[str, str]]) -> list[int]:
    """Returns the assumptions."""
    assumptions = []
    for verb, noun in actions:
        if verb == "ground":
            control.ground([("step", [clingo.Number(int(noun))])])
        elif (atom := control.symbolic_atoms[clingo.parse_term(noun)]) is None or not atom.literal:
            continue
        elif verb in ("assume", "deny"):
            assumptions.append(atom.literal if verb == "assume" else -atom.literal)
        elif verb == "release":
            control.release_external(atom.literal)
        else:
            control.assign_external(atom.literal, TRUTHS[verb])
    return assumptions


def as_printed(steps: list[list[Answer]], aspif: str) -> Iterator[list[Answer]]:
    """In later steps the grounder may leave out the output statement of an atom. Only clingo's API then knows it."""
    texts: set[str] = set()
    for answers, part in zip(steps, re.split(r"(?m)^0$", aspif), strict=False):
        texts.update(re.findall(r"(?m)^4 \d+ (\S+)", part))
        yield [Answer(answer.atoms & texts, (), answer.costs) for answer in answers]


class ClingoFuzzer(SourceFuzzer):
    def generate(self, random: Random) -> tuple[list[str], list[str]]:
        has_steps = random.random() < 0.25
        maker = SourceMaker(random, random.choice([2, 2, 3] if has_steps else [2, 2, 3, 3, 3, 4]))
        lines = maker.rules(3) + maker.step_rules() + calls(maker) if has_steps else maker.rules(8)
        directives, flags = reasoning(maker, has_steps)
        return lines + directives, flags + [BY_COMMAND] * maker.chance(COMMAND_SHARE)

    def peer_steps(self, source: str, flags: list[str], only_ground: bool = False) -> list[list[Answer]]:
        control = new_control(flags)
        control.enable_cleanup = False  # or a fault of clingo's solver would change the later steps
        control.register_backend(clingo.BackendType.Aspif, str(self.aspif), replace=only_ground)
        actions: dict[str, list[tuple[str, str]]] = {}
        for call, verb, noun in ACTION.findall(source):
            actions.setdefault(call, []).append((verb, noun))
        try:
            control.add(source)
            control.ground([("base", [])])
            return [solve(control, prepare_call(control, some)) for some in actions.values() or [[]]]
        except RuntimeError:
            raise Undecided from None

    def our_steps(self, aspif: str, flags: list[str]) -> list[list[Answer]]:
        return self.by_package(aspif, flags) if self.may_use_package(flags) else self.by_command(aspif, flags)

    def judge(self, items: list[str], flags: list[str]) -> str:
        source = self.text(items)
        mode = Mode.of(flags, source)
        needs = "#heuristic p(X)" if mode.enumeration == "domRec" else ""
        if not source.startswith("d(") or needs not in source or ("#project" in source and "{ p(X) }" not in source):
            raise Undecided  # shrunk too far
        if "release e(" in source and " e(t) :-" in source:
            raise Undecided  # asolve refuses a rule for a released atom
        steps = self.peer_steps(source, flags)
        aspif = self.aspif.read_text()
        if aspif.splitlines().count("0") < len(steps):  # clingo stops grounding once its solver has met a contradiction
            self.peer_steps(source, flags, only_ground=True)
            aspif = self.aspif.read_text()
        theirs = list(map(mode.view, as_printed(steps, aspif) if len(steps) > 1 else steps))
        if mode.enumeration == "domRec":  # once all its atoms are facts, clasp drops the mode and lists every answer
            theirs = [Counter(set(view)) for view in theirs]
        ours = list(map(mode.view, self.our_steps(aspif, flags)))
        if ours == theirs:
            return "satisfiable" if any(theirs) else "unsatisfiable"
        defined = list(map(mode.defined_view, defined_answers(aspif)))
        raise first_difference(ours, defined) or PeerFault(first_difference(theirs, defined))
