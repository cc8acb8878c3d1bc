"""`--export`, through the command. The other solvers' readings come from the fuzzer's helpers."""

import re
import subprocess
import sys
from fractions import Fraction
from pathlib import Path
from urllib.parse import unquote

import pytest

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT))

from fuzz.export.solvers import load_highs, read_lp, read_smtlib, run_cvc5, run_z3  # noqa: E402

FORMATS = ["smtlib", "lp"]
GLOBALS = """#theory globals {
    t { - : 2, unary; @ : 1, binary, left };
    &circuit/0 : t, any; &subcircuit/0 : t, any; &quotient/0 : t, {=}, t, any; &remainder/0 : t, {=}, t, any
}. """


@pytest.fixture
def run(asolve, tmp_path):
    def run_on(program, *flags):
        path = tmp_path / "program.lp"
        path.write_bytes(program if isinstance(program, bytes) else program.encode())
        return subprocess.run([asolve, path, *flags], capture_output=True, text=True, timeout=120)

    return run_on


@pytest.fixture
def export(run):
    def export_text(program, format, *flags):
        result = run(program, f"--export={format}", *flags)
        assert result.returncode == 0, result.stderr
        return result.stdout

    return export_text


def model_of(text, format):
    return read_lp(text)[0] if format == "lp" else read_smtlib(text)


def models(text, format):
    """Projected on the names of the program: the true Booleans, and the values."""
    model = model_of(text, format)
    named = {name: constant for name, constant in model.constants.items() if not name.startswith("#")}
    found = []
    while model.admits():
        model.solver.check()
        values = {name: model.solver.model().eval(constant, True) for name, constant in named.items()}
        found.append({name: int(eval(str(value))) for name, value in values.items()})
        model.solver.add(sum((named[name] != value for name, value in values.items()), 0) > 0)
    return found


def true_atoms(text, format):
    return sorted(" ".join(sorted(name for name in model if model[name])) for model in models(text, format))


def optimum_of_highs(text):
    highs = load_highs(text)
    highs.run()
    return highs.getObjectiveValue(), dict(zip(highs.getLp().col_names_, highs.getSolution().col_value, strict=True))


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize(
    "program, flags, answers",
    [
        ("", [], [""]),
        ("a. :- a.", [], []),
        ("{c}. a :- b. b :- a. a :- c.", [], ["", "a b c"]),
        ("{c}. a :- b. b :- a. a :- c.", ["--supp-models"], ["", "a b", "a b c"]),
        ("{c}. a :- 1 {b; c}. b :- a.", [], ["", "a b c"]),
        ("{c}. {a; b} :- d. d :- a. d :- b. d :- c. :- not b.", [], ["a b c d", "b c d"]),
        ("a; b; c. b :- a.", [], ["b", "c"]),
        ("{a; b}. #edge (1,2) : a. #edge (2,1) : b.", [], ["", "a", "b"]),
        ("#external a. [true] #external b. [free] #external c.", [], ["a", "a b"]),
        ("{a; b}. #minimize {2: a; 1: b}.", ["--opt-mode=enum,1"], ["", "b"]),
        ("{a; b}. #show. #show t : a. #show t : b. #show u : not a, b.", [], ["", "t", "t u"]),
    ],
)
def test_models_are_the_answers(export, format, program, flags, answers):
    assert true_atoms(export(program, format, *flags), format) == answers


@pytest.mark.parametrize(
    "program, logic",
    [
        ("{a; b}. c :- 1 {a; b}.", "QF_UF"),
        ("{c}. a :- b. b :- a. a :- c.", "QF_IDL"),
        ("&diff {x - y} <= 2. &sum {2*y; -2*z} < 5. &distinct {x; y}.", "QF_IDL"),
        ("{a; b; c; d}. :- 2 {a; b; c; d}.", "QF_LIA"),
        ("&sum {x; y} <= 2.", "QF_LIA"),
        ('&real {x; y}. &diff {x - y} < "1/3". {c}. a :- b. b :- a. a :- c.', "QF_RDL"),
        ("&real {x; y}. &sum {x; y} < 1. {a; b; c; d}. :- 2 {a; b; c; d}.", "QF_LRA"),
        ("&real {r}. &sum {r; x} < 1.", "QF_LIRA"),
        ("&nsum {x*y} = 6.", "QF_NIA"),
        ("&real {x; y}. &nsum {x*y} = 6.", "QF_NRA"),
        ("&real {r}. &nsum {r*x} = 6.", "QF_NIRA"),
    ],
)
def test_the_logic_is_the_narrowest(export, program, logic):
    text = export(program, "smtlib")
    assert f"(set-logic {logic})" in text
    assert (run_cvc5(text), run_z3(text)) == ("sat", "sat\n")


def test_the_dialect_fixes_sorts_and_ranges(export):
    program = "&sum {1; 1} <= x."
    assert " 1 <= x <= +inf\n" in export(program, "lp")
    assert " 2 <= x <= 1073741823\n" in export(program, "lp", "--dialect=clingcon")
    assert "(declare-const |x| Real)" in export(program, "smtlib", "--dialect=clingo-lpx")
    assert " &df{x} = 1\n" in export("&sus {x} >= 2.", "lp", "--dialect=flingo")


def test_only_atoms_in_loops_have_ranks(export):
    text = export("{c}. a :- b. b :- a. a :- c. d :- a. e :- d. #edge (1,2) : e.", "smtlib")
    assert text.count(" Int)") == 2


def test_products_of_reals_are_exported_and_the_solver_points_there(run, export):
    program = "&real {x}. &nsum {x**2} = 2. &sum {x} > 0."
    assert "--export=smtlib" in run(program).stderr
    assert run_z3(export(program + ' &sum {x} < "1.42".', "smtlib")) == "sat\n"
    assert run_z3(export(program + ' &sum {x} < "1.41".', "smtlib")) == "unsat\n"


@pytest.mark.parametrize(
    "program, flags, costs",
    [
        ("a. {b}. #minimize {5,a: a; -2,b: b}.", [], [3]),
        ("&dom {2..9} = x. &maximize {2*x + 100}.", [], [-118]),
        ("&real {r}. &sum {3*r} >= 1. &minimize {r/7 + 1}.", [], [Fraction(22, 21)]),
        ("&diff {0 - s} <= 0. &diff {s - e} <= -4.", ["--minimize-variable=e"], [4]),
        ("&dom {0..9} = x. {a}. &sum {x} >= 7 :- not a. #minimize {1@2: a}. &minimize {x + 1}.", [], [0, 8]),
        ('&real {r}. &dom {0..1} = r. {a}. &sum {r} >= "0.5" :- a. #maximize {1@1: a}. &minimize {r}.', [], [-1, 0.5]),
    ],
)
def test_the_optimum_is_the_one_that_asolve_prints(run, export, program, flags, costs):
    printed = re.search(r"^Optimization : (.*)", run(program, *flags).stdout, re.MULTILINE)[1]
    assert list(map(Fraction, printed.split())) == costs
    text = export(program, "smtlib", *flags)
    for place, cost in enumerate(re.findall(r"^\(minimize (.*)\) ;", text, re.MULTILINE)):
        text += f"(eval (= {cost} (/ {Fraction(costs[place]).numerator} {Fraction(costs[place]).denominator})))"
    assert run_z3(text).split()[-len(costs) :] == ["true"] * len(costs)
    objective, values = optimum_of_highs(export(program, "lp", *flags))
    levels = [values[f"#cost{place + 1}"] for place in range(len(costs))] if len(costs) > 1 else [objective]
    assert levels == pytest.approx(costs)


WORDS = r"""abs and as assert distinct div exists false forall ite let match mod not or par true xor to_real is_int pi
    exp sin select store min max st end free bounds binary general subject to sos semi inf infinity inflow nano e e1 rem
    if iff push exit array bag set seq re map const concat bv0 int Int Bool Real RNE lambda divisible power member union
    _ ! = + - -1 -a 1 1.5 1e5 str.len s.t. @a .a $x #a1 #one #cost %41 a|b a\b a;b a:b p(-1) p("é") |)(assert"""
TEXTS = [
    *WORDS.split(),
    "",
    " ",
    "a b",
    "a\tEnd",
    "\0",
    "\x7f",
    "x" * 300,
    "x" * 301,
    ">= 5",
    "subject to",
    "[a]*b/c^2",
]


@pytest.mark.parametrize("format", FORMATS)
def test_any_text_stays_a_name(export, format):
    """The texts are true and false in turn, and each stands in a row."""
    lines = ["asp 1 0 0", f"1 1 {len(TEXTS)} {' '.join(str(atom + 1) for atom in range(len(TEXTS)))} 0 0"]
    for atom, text in enumerate(TEXTS, 1):
        lines.append(f"4 {len(text.encode())} {text} 1 {atom}")
        lines += [f"1 0 0 0 2 {sign * atom} {sign * (atom - 1)}" for sign in (1, -1) if atom > 1]
    exported = export("\n".join([*lines, "0\n"]), format)
    model = model_of(exported, format)
    names = {unquote(name): name for name in model.constants if not name.startswith("#")}
    names |= {unquote(text): name for name, text in re.findall(r"^\\ (#\w+) is (.*)$", exported, re.MULTILINE)}
    assert sorted(names) == sorted(TEXTS)
    assert model.admits(*(model.equals(names[text], place % 2 == 0) for place, text in enumerate(TEXTS)))
    assert not model.admits(*(model.equals(names[text], True) for text in TEXTS[-2:]))
    assert format == "lp" or (run_cvc5(exported), run_z3(exported)) == ("sat", "sat\n")


@pytest.mark.parametrize("format", FORMATS)
def test_a_variable_and_an_atom_can_share_a_name(export, format):
    text = export('x. &dom {3} = x. &dom {4} = y. &dom {5} = "a|b".', format)
    assert {unquote(name): value for name, value in models(text, format)[0].items()} == {
        "x": 1,
        "$x": 3,
        "y": 4,
        '"a|b"': 5,
    }


def test_big_m_comes_from_proven_bounds(export):
    text = export("&dom {0..10} = x. &sum {y} <= x + 5. :- &sum {y} < 0. {a}. &sum {y} <= 3 :- a.", "lp")
    assert " 0 <= y <= 15\n" in text
    assert " + y + 12 a <= 15\n" in text


def test_a_large_coefficient_gets_a_warning(run):
    assert run("&dom {0..1000} = x. {a}. &sum {x} <= 0 :- a.", "--export=lp").stderr == ""
    result = run("&dom {0..1000000000} = x. {a}. &sum {x} <= 0 :- a.", "--export=lp")
    assert result.returncode == 0 and "1/1000000000" in result.stderr


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize(
    "program, count",
    [
        ("&dom {1..4} = s(I) :- I = 1..4. &circuit {I@s(I) : I = 1..4}.", 6),
        ("&dom {1..4} = s(I) :- I = 1..4. &subcircuit {I@s(I) : I = 1..4}.", 1 + 6 + 4 * 2 + 6),
        ("1 {arc(I,1..4)} :- I = 1..4. &circuit {I@J : arc(I,J)}.", 6),
        ("&dom {-7..7} = x. &remainder {x@3} = -1.", 3),
    ],
)
def test_global_constraints_have_their_solutions(export, format, program, count):
    assert len(models(export(GLOBALS + program, format), format)) == count


UNKNOWN_ATOM = "#theory own { t {}; &odd/0: t, any }. &odd {1}."
STEPS = "asp 1 0 0 incremental\n1 1 1 1 0 0\n0\n1 1 1 2 0 0\n0\n"


@pytest.mark.parametrize(
    "program, flags, cause, way_out",
    [
        ("a; b. a :- b. b :- a.", ["--export=smtlib"], "head cycle", "let asolve solve"),
        (STEPS, ["--export=smtlib"], "several steps", "as one program"),
        (UNKNOWN_ATOM, ["--export=lp"], "&odd{1}", "--plugin"),
        ("{a}.", ["--export=smtlib", "--enum-mode=brave"], "--enum-mode=brave", "leave it out"),
        ("{a}.", ["--export=smtlib", "--subset-minimal"], "--subset-minimal", "leave it out"),
        ("&dom {1..2} = x. &minimize {x}.", ["--export=lp", "--objective=local"], "local", "--objective=global"),
        ("{a}. &sum {x} <= 1 :- a.", ["--export=lp"], "x has no proven upper bound", "&dom"),
        ("{a}. &sum {x} <= 9. &sum {x: a} <= 1.", ["--export=lp"], "x has no proven lower bound", "&dom"),
        ("&sum {r} < 1.", ["--export=lp", "--reals"], "in &sum{r} < 1: the LP format has no strict", "smtlib"),
        ("&nsum {x*y} = 1.", ["--export=lp"], "x*y", "smtlib"),
        ('&sum {"10000000000000001"*x; y} = 1.', ["--export=lp"], "10000000000000001", "smtlib"),
        ("{a}. #minimize {1@1: a}. &sum {x} >= 0. &minimize {x}.", ["--export=lp"], "priority 1", "&dom"),
        ("{a}. #minimize {1: a}. &dom {0..1} = r. &minimize {r@1}.", ["--export=lp", "--reals"], "real", "smtlib"),
        ("{a(1..60)}. #minimize {1@I: a(I)}.", ["--export=lp"], "10^15", "smtlib"),
        (GLOBALS + "a :- &circuit {1@x; 2@y}.", ["--export=smtlib"], "negation of a circuit", "head"),
        (GLOBALS + "&quotient {7@x} = y.", ["--export=lp"], "divide by a variable", "smtlib"),
        ("a.", ["--export=lp", "--verify"], "solves nothing", "--verify"),
        ("a.", ["--export=mps"], "mps", "smtlib"),
    ],
)
def test_what_cannot_be_said_is_refused(run, program, flags, cause, way_out):
    result = run(program, *flags)
    assert (result.returncode, result.stdout) == (65, "")
    assert cause in result.stderr and way_out in result.stderr


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("value, holds", [(7, True), (8, False)])
def test_a_large_distinct_is_sorted(export, format, value, holds):
    text = export(f"&dom {{{value}}} = x. {{a}}. :- not a. holds :- &distinct {{2*I : I = 1..510; x : a}}.", format)
    if format == "lp":
        assert optimum_of_highs(text)[1]["holds"] == pytest.approx(int(holds))
    else:
        assert run_z3(text + "(eval holds)", patience=100).split() == ["sat", str(holds).lower()]


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize(
    "constraint, answers",
    [
        ("&disjoint {3*I@1 : I = 1..510; 4@2 : a; 5@1 : b; 8@2 : c}", ["", "a", "b"]),
        ("&cumulative {I@1@1 : I = 1..510; 4@2@2 : a; 5@1@1 : b; 6@1@2 : c} <= 3", ["", "a", "a c", "b", "b c", "c"]),
    ],
)
def test_large_schedules_are_sorted(export, format, constraint, answers):
    assert true_atoms(export(f"{{a; b; c}}. {constraint}.", format), format) == answers


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize(
    "shape, size, growth",
    [
        ("{a(1)}. {a(I+1)} :- a(I), I < n. a(1) :- a(n).", 2000, 2.2),
        ("a(I) : I = 1..n.", 2000, 2.2),
        ("{c}. {a(1..n)} :- d. d :- c. d :- 2 {a(1..n)}.", 2000, 2.2),
        ("&dom {0..9} = x(0). &sum {x(I-1)} = x(I) :- I = 1..n. {a}. &sum {x(I) : I = 1..n} <= 5 :- a.", 2000, 2.2),
        ("{a}. &dom {0..9999} = s(I) :- I = 1..n. &distinct {s(I) : I = 1..n, a}.", 510, 2.8),
    ],
)
@pytest.mark.unsanitized
def test_the_size_follows_the_program(export, format, shape, size, growth):
    small, large = (len(export(shape, format, "-c", f"n={n}")) for n in (size, 2 * size))
    assert small < large < growth * small


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.unsanitized
def test_no_difference_in_a_short_fuzz(asolve, peer_python, tmp_path, format):
    command = [peer_python, "-m", "fuzz", format, f"--asolve={asolve}", "--count=25", f"--out={tmp_path}"]
    result = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    assert int(re.search(r"(\d+) optimum found", result.stdout)[1]) >= 3
