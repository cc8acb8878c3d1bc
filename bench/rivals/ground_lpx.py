"""Grounds a program for clingo-lpx: `ground_lpx.py FILE... [OPTION...]`.

clingo-lpx has no binary + or - in its grammar, takes `x-y` in an aspif file for the name of a variable, and refuses
constants among the elements. So the program is ground with asolve's grammar. Then each summand becomes an element of
its own, and constants move to the right-hand side. That means the same to clingo-lpx and to asolve.
"""

import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

GRAMMAR = Path(__file__).resolve().parents[2] / "tools" / "theory.lp"


class SumSplitter:
    def __init__(self, lines: list[str]) -> None:
        self.numbers: dict[int, int] = {}
        self.symbols: dict[int, str] = {}
        self.compounds: dict[int, tuple[int, list[int]]] = {}
        self.elements: dict[int, tuple[int, list[str]]] = {}
        self.definitions: list[str] = []
        self.last_term = self.last_element = 0
        for line in lines:
            if line.startswith(("9 0 ", "9 1 ", "9 2 ", "9 4 ")):
                self.read(line.split(" "))

    def read(self, words: list[str]) -> None:
        kind, index = words[1], int(words[2])
        if kind == "4":
            self.elements[index] = (int(words[4]), words[4 + int(words[3]) :])
            self.last_element = max(self.last_element, index)
            return
        self.last_term = max(self.last_term, index)
        if kind == "0":
            self.numbers[index] = int(words[3])
        elif kind == "1":
            self.symbols[index] = words[4]
        else:
            self.compounds[index] = (int(words[3]), [int(word) for word in words[5:]])

    def new_term(self, kind: int, *words: object) -> int:
        self.last_term += 1
        self.definitions.append(" ".join(map(str, (9, kind, self.last_term, *words))))
        return self.last_term

    def new_element(self, sign: int, term: int, condition: list[str]) -> int:
        if sign < 0:
            term = self.new_term(2, self.new_term(1, 1, "-"), 1, term)
        self.last_element += 1
        self.definitions.append(" ".join(map(str, (9, 4, self.last_element, 1, term, *condition))))
        return self.last_element

    def summands(self, term: int) -> Iterator[tuple[int, int]]:
        pending = [(1, term)]
        while pending:
            sign, term = pending.pop()
            function, arguments = self.compounds.get(term, (-1, []))
            operator = self.symbols.get(function)
            if operator in ("+", "-"):
                pending += [(sign, argument) for argument in arguments[:-1]]
                pending.append((-sign if operator == "-" else sign, arguments[-1]))
            else:
                yield sign, term

    def rewrite(self, line: str) -> list[str]:
        if not line.startswith("9 6 "):
            return [line]
        atom, name, _, *elements, relation, bound = map(int, line.split()[2:])
        if self.symbols.get(name) != "sum" or self.is_fraction(bound):
            return [line]
        parts = [(-sign, term, ["0"]) for sign, term in self.summands(bound)]
        for first, condition in map(self.elements.__getitem__, elements):
            parts += [(sign, term, condition) for sign, term in self.summands(first)]
        constant, elements = 0, []
        for sign, term, condition in parts:
            if term in self.numbers and condition == ["0"]:
                constant -= sign * self.numbers[term]
            else:
                elements.append(self.new_element(sign, term, condition))
        words = (9, 6, atom, name, len(elements), *elements, relation, self.new_term(0, constant))
        definitions, self.definitions = self.definitions, []
        return [*definitions, " ".join(map(str, words))]

    def is_fraction(self, term: int) -> bool:
        """A quoted decimal or a quotient stays on the right, where clingo-lpx expects it."""
        function, _ = self.compounds.get(term, (term, []))
        return self.symbols.get(function, "").startswith(('"', "/"))


def main(arguments: list[str]) -> None:
    command = [sys.executable, "-m", "clingo", "--mode=gringo", str(GRAMMAR), *arguments]
    lines = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout.splitlines()
    splitter = SumSplitter(lines)
    for line in lines:
        print(*splitter.rewrite(line), sep="\n")


if __name__ == "__main__":
    main(sys.argv[1:])
