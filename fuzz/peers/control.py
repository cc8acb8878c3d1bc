"""Runs clingo, alone or with the theory of a peer."""

from collections.abc import Callable, Sequence
from typing import Any

import clingo

from fuzz.harness import Answer, Undecided
from fuzz.peers.modes import ANSWER_LIMIT

SHARED_FLAGS = ("--opt-mode", "--enum-mode", "--project", "--heuristic")


def new_control(flags: Sequence[str], *own_flags: str) -> Any:
    shared = [flag for flag in flags if flag.startswith(SHARED_FLAGS)]
    return clingo.Control(["0", "--warn=none", *own_flags, *shared], logger=lambda code, message: None)


TEXTS: dict[int, str] = {}


def text_of(symbol: Any) -> str:
    """Printing symbols would take most of the time. clingo keeps them for ever, so their handles stay unique."""
    return TEXTS.get(symbol._rep) or TEXTS.setdefault(symbol._rep, str(symbol))


def answer_of(model: Any) -> Answer:
    return Answer(frozenset(map(text_of, model.symbols(shown=True))), (), tuple(model.cost))


def solve(control: Any, assumptions: Sequence[int] = (), read: Callable[[Any], Answer] = answer_of) -> list[Answer]:
    answers: list[Answer] = []

    def keep(model: Any) -> bool:
        answers.append(read(model))
        return len(answers) < ANSWER_LIMIT

    control.solve(assumptions, on_model=keep)
    if len(answers) >= ANSWER_LIMIT:
        raise Undecided
    return answers
