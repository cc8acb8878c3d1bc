"""What must be known about a program's text, and the grounder does not tell."""

import os
import re
from collections.abc import Iterable, Iterator

Signature = tuple[str, int, bool]

WORTH_READING = re.compile("#show|#include|#script|#theory|&")
GAP = r"(?: \s | %\* (?: [^*] | \*(?!%) )* \*% | %(?!\*) [^\n]* \n )*"
"""Blanks and comments."""
TOKEN = re.compile(
    r"""(?P<block>%\*) | %[^\n]* | "(?:\\.|[^"\\\n])*"
      | \#script \s* \( \s* (?P<script>\w+) \s* \) (?s:.*?) \#end \s* \.
      | (?P<show>\#show)
        (?: \s* (?P<minus>-)? \s* (?P<name>[_']*[a-z][\w']*) \s* / \s* (?P<arity>0[xob][0-9A-Fa-f]+|0|[1-9]\d*) \s*
          | GAP ) \.
      | \#include GAP (?: "(?P<file>[^"\n]*)" | < GAP (?P<library>\w+) GAP > )
      | (?P<theory>\#theory)
      | & \s* (?P<atom>_*[a-z]\w*) \s* \{""".replace("GAP", GAP),
    re.VERBOSE,
)
BLOCK_EDGE = re.compile(r"%\*|\*%")


def tokens(text: str) -> Iterator[re.Match[str]]:
    position = 0
    while token := TOKEN.search(text, position):
        position, depth = token.end(), 1 if token["block"] else 0
        while depth and (edge := BLOCK_EDGE.search(text, position)):
            position, depth = edge.end(), depth + (1 if edge[0] == "%*" else -1)
        yield token


class Sources:
    def __init__(self) -> None:
        self.signatures: set[Signature] = set()
        """Those of `#show`; the name is empty for `#show.`"""
        self.is_complete = True
        """Whether all of the program has passed through here."""
        self.have_changed = True
        """Whether the two above have, since the solver was told."""
        self.has_python = False
        self.is_incremental = False
        self.defines_theory = False
        self.theory_atoms: set[str] = set()
        self._files: set[str] = set()

    def note_show(self, signature: Signature) -> None:
        self.have_changed |= signature not in self.signatures
        self.signatures.add(signature)

    def note_unseen(self) -> None:
        self.have_changed |= self.is_complete
        self.is_complete = False

    def note_arguments(self, arguments: Iterable[str]) -> None:
        if any(argument.startswith("--sho") for argument in arguments):
            self.note_unseen()

    def note_text(self, text: str) -> None:
        for included in self._scan(text, ""):
            self.note_file(included)

    def note_file(self, path: str) -> None:
        pending = [path]
        while pending:
            path = pending.pop()
            # What comes through a pipe can be read only once, and that is for the grounder.
            if path == "-" or not os.path.isfile(path):
                self.note_unseen()
            elif (real := os.path.realpath(path)) not in self._files:
                with open(path, encoding="utf-8", errors="replace") as file:
                    includes = self._scan(file.read(), os.path.dirname(path))
                if includes:
                    self._files.add(real)
                pending += includes

    def _scan(self, text: str, folder: str) -> list[str]:
        """Returns the paths of the included files."""
        includes = []
        for token in tokens(text) if WORTH_READING.search(text) else ():
            if token["show"]:
                self.note_show((token["name"] or "", int(token["arity"] or "0", 0), not token["minus"]))
            elif token["file"] is not None:
                folders = ["", folder, *os.environ.get("CLINGOPATH", "").split(os.pathsep)]
                paths = (os.path.join(each, token["file"]) for each in folders)
                includes.append(next(filter(os.path.exists, paths), token["file"]))
            elif token["atom"]:
                self.theory_atoms.add(token["atom"])
            self.has_python |= token["script"] == "python"
            self.is_incremental |= token["library"] == "incmode"
            self.defines_theory |= bool(token["theory"])
        return includes
