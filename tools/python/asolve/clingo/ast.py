"""The same as `clingo.ast`, with a ProgramBuilder that lets a Control follow the `#show` statements."""

import clingo
import clingo.ast
from clingo.ast import *  # noqa: F403
from clingo.ast import AST, ASTType

from asolve.clingo._bridge.installation import is_installed

__all__ = list(clingo.ast.__all__)


class ProgramBuilder(clingo.ast.ProgramBuilder):  # type: ignore[no-redef]
    """Adds statements to the program of a control, within a `with` block."""

    def __init__(self, control: clingo.Control) -> None:
        # A wrapper, such as clorm's, passes the attributes of its control on.
        driver = getattr(control, "_driver", None)
        self._sources = None if driver is None else driver.sources
        super().__init__(control if driver is None else driver.grounder)

    def add(self, statement: AST) -> None:
        """Adds one statement."""
        super().add(statement)
        if self._sources is not None and statement.ast_type is ASTType.ShowSignature:
            self._sources.note_show((statement.name, statement.arity, bool(statement.positive)))


if is_installed():
    clingo.ast.ProgramBuilder = ProgramBuilder  # type: ignore[misc]
