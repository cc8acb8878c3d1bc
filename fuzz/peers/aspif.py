"""Ground programs that need real search, against clingo."""

import re
import tempfile
from random import Random

from fuzz.harness import Fuzzer
from fuzz.peers.control import new_control, solve
from fuzz.peers.modes import Mode, first_difference


class AspifFuzzer(Fuzzer[str]):
    """Takes the C++ fuzzer's large programs without theory atoms, which brute force cannot judge."""

    def generate(self, random: Random) -> tuple[list[str], list[str]]:
        while True:
            dump = self.asolve.dump("--dump=aspif", "--profile=large", "--count=1", f"--seed={random.getrandbits(40)}")
            _, header, *lines = dump.splitlines()
            has_wide_weights = re.search(r"^2 .*\d{8}", dump, re.MULTILINE)
            if "incremental" not in header and "\n9 " not in dump and not has_wide_weights:
                strategy = f"--opt-strategy={random.choice(['auto', 'bb', 'usc'])}"
                return lines[:-1], ["--opt-mode=optN", strategy]

    def text(self, items: list[str]) -> str:
        return "\n".join(["asp 1 0 0", *items, "0\n"])

    @staticmethod
    def with_plain_heads(items: list[str]) -> list[str]:
        """clasp errs where a choice has a weight body, so such a body gets an atom of its own, as from gringo."""
        lines = []
        for atom, line in enumerate(items, 10_000):
            fields = line.split()
            end = 3 + int(fields[2]) if fields[0] == "1" else 0
            if end and fields[end] == "1":
                lines += [" ".join([f"1 0 1 {atom}", *fields[end:]]), " ".join([*fields[:end], f"0 1 {atom}"])]
            else:
                lines.append(line)
        return lines

    def judge(self, items: list[str], flags: list[str]) -> str:
        # clasp's equivalence preprocessing loses or repeats answers of some disjunctive programs.
        control, mode = new_control(flags, "--eq=0"), Mode.of(flags, "")
        with tempfile.NamedTemporaryFile("w") as file:
            file.write(self.text(self.with_plain_heads(items)))
            file.flush()
            control.load_aspif([file.name])
        expected = mode.view(solve(control))
        found = mode.view(self.asolve.solve(self.text(items), ["0", *flags]).answers)
        if difference := first_difference([found], [expected]):
            raise difference
        return "satisfiable" if expected else "unsatisfiable"
