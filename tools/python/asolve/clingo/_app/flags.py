"""The flags that concern printing and stopping. clingo parses all others, and is told to print nothing."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

ALL, LAST, NONE = 0, 1, 2
"""Which models, costs or calls are printed."""

NEEDS_VALUE = {"outf", "out-atomf", "out-ifs", "time-limit"}
IMPLICIT_VALUES = {"quiet": "2,2,2", "verbose": "3", "out-hide-aux": "yes"}
LETTERS = {"-q": "quiet", "-V": "verbose"}
REFUSED = ("pre", "compute", "lemma-in", "lemma-out", "hcc-out")
SHORTEST_ABBREVIATION = 6
ESCAPES = {"\\n": "\n", "\\t": "\t", "\\v": "\v", "\\\\": "\\"}


@dataclass
class Flags:
    rest: list[str] = field(default_factory=list)
    only_grounds: bool = False
    format: int = 0
    """0 is text, 1 that of the competitions, 2 JSON and 3 nothing."""
    verbosity: int = 1
    quiet: list[int] = field(default_factory=list)
    atom_format: str | None = None
    separator: str = " "
    hides_auxiliary: bool = False
    time_limit: int = 0

    def set(self, name: str, value: str) -> None:
        """Raises ValueError or TypeError for an unfit value."""
        if name == "outf":
            self.format = ["0", "1", "2", "3"].index(value)
        elif name == "verbose":
            self.verbosity = 3 if value in ("umax", "-1") else int(value)
        elif name == "quiet":
            self.quiet = [min(int(level), NONE) for level in value.split(",")]
        elif name == "time-limit":
            self.time_limit = int(value)
        elif name == "out-hide-aux":
            self.hides_auxiliary = value not in ("no", "0", "false", "off")
        elif name == "out-ifs":
            self.separator = chr(ord(ESCAPES.get(value, value)))
        elif re.fullmatch("(?:[^%]|%%)*(?:%[s0](?:[^%]|%%)*)?", value):
            self.atom_format = re.sub("%[%s0]|[{}]", lambda m: {"%%": "%", "{": "{{", "}": "}}"}.get(m[0], "{}"), value)
        else:
            raise ValueError


def own_name(name: str) -> str | None:
    for known in NEEDS_VALUE | IMPLICIT_VALUES.keys():
        if known == name or (len(name) >= SHORTEST_ABBREVIATION and known.startswith(name)):
            return known
    return None


def read_flags(arguments: Sequence[str]) -> Flags:
    """Raises ValueError with a message."""
    flags = Flags()
    pending = list(reversed(arguments))
    while pending and pending[-1] != "--":
        argument = pending.pop()
        name, has_value, value = argument[2:].partition("=") if argument.startswith("--") else ("", "", "")
        if argument[:2] in LETTERS:
            name, has_value, value = LETTERS[argument[:2]], argument[2:], argument[2:]
        if name == "mode" and not has_value and pending:
            value = pending[-1]
        if name in REFUSED or (name, value) == ("mode", "clasp"):
            raise ValueError(f"asolve does not support --{name}{'=clasp' if name == 'mode' else ''} in applications")
        flags.only_grounds |= name in ("text", "output") or (name, value) == ("mode", "gringo") or argument[:2] == "-o"
        known = own_name(name)
        if known is None:
            flags.rest.append(argument)
            continue
        if not has_value:
            value = IMPLICIT_VALUES.get(known) or (pending.pop() if pending else "")
        try:
            flags.set(known, value)
        except (ValueError, TypeError):
            raise ValueError(f"'{value}' invalid value for: '{known}'") from None
    flags.rest += reversed(pending)
    return flags
