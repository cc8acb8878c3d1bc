"""clingo's Python API, solved by asolve. The `clingo` package grounds, and provides symbols and the AST.

Import from here instead of from `clingo`, or call `install()` before the program's own imports.
"""

# ruff: noqa: E402, F403
try:
    from clingo import *
    from clingo import __version__ as __version__
except ModuleNotFoundError as error:
    if error.name != "clingo":
        raise
    raise ModuleNotFoundError(
        "asolve.clingo needs the clingo package as its grounder: pip install 'clingo>=5.8'", name="clingo"
    ) from None

if tuple(int(part) for part in __version__.split(".")[:2]) < (5, 8):
    raise ImportError(f"asolve.clingo needs clingo 5.8, not {__version__}: pip install --upgrade 'clingo>=5.8'")

# The import above has also brought whichever of clingo's modules were loaded, and these have twins here.
for _module in "ast", "theory":
    globals().pop(_module, None)

from asolve.clingo._bridge.installation import install as install
from asolve.clingo.application import clingo_main as clingo_main
from asolve.clingo.control import Control as Control
from asolve.clingo.propagator import *  # type: ignore[assignment]
from asolve.clingo.solving import *  # type: ignore[assignment]
from asolve.clingo.statistics import *  # type: ignore[assignment]
