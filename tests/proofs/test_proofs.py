"""`asolve --proof` and `asolve-check`, as a user runs them."""

import re
import subprocess
from pathlib import Path
from random import Random

import pytest

ROOT = Path(__file__).resolve().parents[2]
PIGEONS = "1 { in(P,1..4) } 1 :- P = 1..5. :- H = 1..4, 2 { in(P,H) }."
TOUR = """node(1..5). 1 { arc(X,Y) : node(Y), Y != X } 1 :- node(X). :- node(Y), not 1 { arc(X,Y) } 1.
    at(Y) :- arc(1,Y). at(Y) :- at(X), arc(X,Y). :- node(X), not at(X). #minimize { |X-Y|,X : arc(X,Y) }."""
SATURATION = "{ x }. a; b. ok :- a, x. ok :- b, {}. a :- ok. b :- ok. :- not ok."
TASKS = "&dom { 0..20 } = s(I) :- I = 1..3. &sum { s(I) + I } <= end :- I = 1..3. &minimize { end }. "


@pytest.fixture
def call(asolve, tmp_path):
    def run(name, *arguments, **options):
        command = [Path(asolve).with_name(name), *arguments]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=120, **options)

    return run


@pytest.fixture
def prove(call, tmp_path):
    """Leaves the files `program` and `proof`, and returns the run of the solver."""

    def run(text, *flags, is_source=True):
        dialects = [flag for flag in flags if flag.startswith("--dialect")]
        ground = call("asolve", "--mode=gringo", "-Wnone", *dialects, input=text).stdout if is_source else text
        (tmp_path / "program").write_text(ground)
        return call("asolve", "program", "--proof=proof", *flags)

    return run


@pytest.fixture
def check(call):
    def run():
        done = call("asolve-check", "program", "proof")
        assert done.returncode == (0 if done.stdout.startswith("VERIFIED") else 1), done.stderr
        return done.stdout.strip()

    return run


@pytest.mark.parametrize(
    ("source", "flags", "verdict"),
    [
        (PIGEONS, [], "UNSATISFIABLE"),
        (TOUR, ["--opt-strategy=bb"], "OPTIMUM 8"),
        (TOUR, ["--opt-strategy=usc"], "OPTIMUM 8"),
        ("1 { a; b; c }. :~ a. [1@2] :~ b. [3@1] :~ c. [2@1]", [], "OPTIMUM 0 2"),
        (SATURATION.replace("{}", "not x"), [], "UNSATISFIABLE"),
        (SATURATION.replace("{}", "x") + "#minimize { 4 : x }.", [], "OPTIMUM 4"),
        ("1 { e(X,1..3) } :- X = 1..3. #edge (X,Y) : e(X,Y).", [], "UNSATISFIABLE"),
        (
            "&diff { x - y } <= -1. 1 { a; b }. &diff { y - x } <= 0 :- a. &diff { y - y } <= -1 :- b.",
            [],
            "UNSATISFIABLE",
        ),
        ("&diff { 0 - x } <= -3.", ["--minimize-variable=x"], "OPTIMUM 3\nwith --minimize-variable x"),
        ("&sum { 2*x; -2*y } = 1.", [], "UNSATISFIABLE"),
        ("&dom { 2..9 } = x. &dom { 2..9 } = y. &nsum { x*y } = 13.", [], "UNSATISFIABLE"),
        ("&dom { 1..3 } = x(I) :- I = 1..4. &distinct { x(I) : I = 1..4 }.", [], "UNSATISFIABLE"),
        (TASKS + "&disjoint { s(I)@I : I = 1..3 }.", [], "OPTIMUM 6"),
        (TASKS + "&cumulative { s(I)@I@1 : I = 1..3 } <= 2.", [], "OPTIMUM 3"),
        ("&dom { 1..3 } = n(I) :- I = 1..3. &circuit { I@n(I) : I = 1..3 }. &minimize { n(1) }.", [], "OPTIMUM 2"),
        ("&real { x }. &sum { 3*x } >= 1. &minimize { x }.", [], "OPTIMUM 1/3"),
        ("&sum { x } > 0. &sum { x } < 1.", ["--reals"], "SATISFIABLE\nwith --reals"),
        ("&sum { x } > 0. &sum { x } < 1.", [], "UNSATISFIABLE"),
    ],
)
def test_a_verdict_is_verified(prove, check, source, flags, verdict):
    assert prove(source, *flags).returncode in (10, 20, 30)
    assert check() == f"VERIFIED {verdict}"


def test_a_sum_is_propagated_again_after_a_clause(prove, check):
    source = """{ a; b }. #minimize { 28 : a; 9 : b }. &diff { x - y } > 3 :- not a, not b.
        &diff { 0 - x } <= 1. &diff { 0 - y } <= 0. &diff { x - 0 } <= 0."""
    prove(source, "--minimize-variable=x", "--seed=605")
    assert check().startswith("VERIFIED OPTIMUM 8")


def test_the_verdict_repeats_what_a_dialect_means(prove, check):
    prove("p(a;b). &sum { 4 : p(_) } = x. &minimize { x }.", "--dialect=clingcon")
    assert re.fullmatch(r"VERIFIED OPTIMUM \d+\nwith --dialect=clingcon --min-int -\d+ --max-int \d+", check())


@pytest.mark.parametrize(
    ("formula", "verdict"),
    [
        ("p cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n", "UNSATISFIABLE"),
        ("p wcnf 2 4 9\n9 1 2 0\n3 -1 0\n4 -2 0\n2 -1 2 0\n", "OPTIMUM 4"),
        ("h 1 2 0\n3 -1 0\n4 -2 0\n2 -1 2 0\n", "OPTIMUM 4"),
        ("c a comment\np cnf+ 3 2\n1 2 3 <= 1\n1 2 3 >= 2\n", "UNSATISFIABLE"),
        ("p knf 3 2\nk 2 1 2 3 0\nk 2 -1 -2 -3 0\n", "UNSATISFIABLE"),
        ("* #variable= 3 #constraint= 1\nmin: +2 x1 +3 x2 -1 x1 x3 ;\n+1 x1 +1 x2 +1 x3 = 2 ;\n", "OPTIMUM 1"),
        (
            "* #variable= 2 #constraint= 3\nsoft: 9 ;\n[2] +1 x1 >= 1 ;\n[3] +1 x2 = 1 ;\n+1 x1 +1 x2 <= 1 ;\n",
            "OPTIMUM 2",
        ),
    ],
)
def test_a_formula_is_verified(prove, check, formula, verdict):
    prove(formula, is_source=False)
    assert check() == f"VERIFIED {verdict}"


@pytest.mark.parametrize("flags", [[], ["--inprocess-interval=1"]])
def test_drat_is_accepted_by_another_checker(call, peer_python, tmp_path, flags):
    random = Random(1)
    clauses = [[random.choice([-1, 1]) * var for var in random.sample(range(1, 71), 3)] for _ in range(400)]
    (tmp_path / "f.cnf").write_text("p cnf 70 400\n" + "".join(f"{a} {b} {c} 0\n" for a, b, c in clauses))
    assert call("asolve", "f.cnf", "--proof=f.drat", *flags).returncode == 20
    script = """from dratify import check_proof, parse_dimacs
formula, proof = parse_dimacs(open("f.cnf").read()), open("f.drat").read()
print(check_proof(formula, proof).ok, check_proof(formula, "0\\n").ok)"""
    assert subprocess.check_output([peer_python, "-c", script], cwd=tmp_path, text=True) == "True False\n"


def test_a_proof_that_is_cut_off_is_rejected(prove, check, tmp_path):
    prove(TOUR)
    whole = (tmp_path / "proof").read_text()
    for length in (0, 5, len(whole) // 2, whole.rindex("\ns "), len(whole) - 5, len(whole) - 2):
        (tmp_path / "proof").write_text(whole[:length])
        assert check().startswith("REJECTED")


def test_an_unfinished_run_proves_nothing(prove, check):
    assert prove(PIGEONS.replace("4", "8").replace("5", "9"), "--solve-limit=1", "--linear-bound=no").returncode == 0
    assert check().startswith("REJECTED")


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ("s OPTIMUM 8", "s OPTIMUM 9", "not the costs of the answer"),
        ("s OPTIMUM 8", "s UNSATISFIABLE", "rests on a bound"),
        ("b< 8", "b< 7", "a bound is below"),
        ("asolve-proof 1", "asolve-proof 2", "version 1"),
        ("\nprogram ", "\nl\nprogram ", "proof, line 2: the clause does not follow"),
    ],
)
def test_a_false_claim_is_rejected_with_its_reason(prove, check, tmp_path, old, new, reason):
    prove(TOUR, "--opt-strategy=bb")
    (tmp_path / "proof").write_text((tmp_path / "proof").read_text().replace(old, new))
    assert re.match(f"REJECTED .*{reason}", check())


def test_a_proof_for_another_program_is_rejected(prove, check, tmp_path):
    prove(PIGEONS)
    proof = (tmp_path / "proof").read_text()
    prove(PIGEONS.replace("2 {", "3 {"))
    (tmp_path / "proof").write_text(proof)
    assert "another program" in check()
    (tmp_path / "proof").write_text(re.sub(r"program \d+\n", "", proof))
    assert check().startswith("REJECTED")


def test_a_proof_may_be_piped_or_saved_by_an_editor(prove, check, call, tmp_path):
    prove(TOUR)
    proof, program = (tmp_path / "proof").read_text(), (tmp_path / "program").read_text()
    assert call("asolve-check", "program", "-", input=proof).stdout == "VERIFIED OPTIMUM 8\n"
    for encoding in ("utf-8-sig", "utf-16"):
        (tmp_path / "proof").write_text(proof.rstrip(), encoding, newline="\r\n")
        (tmp_path / "program").write_text(program, encoding, newline="\r\n")
        assert check() == "VERIFIED OPTIMUM 8"


@pytest.mark.parametrize(
    ("flag", "name"),
    [
        ("--threads=2", "several threads"),
        ("--enum-mode=brave", "consequences"),
        ("--supp-models", "--supp-models"),
        ("--proof-format=drat", "only DIMACS CNF"),
    ],
)
def test_a_mode_without_proofs_is_refused(prove, flag, name):
    done = prove(PIGEONS, flag)
    assert done.returncode == 65 and name in done.stderr


def test_steps_are_refused(prove):
    done = prove("asp 1 0 0 incremental\n0\n0\n", is_source=False)
    assert done.returncode == 65 and "steps" in done.stderr


def test_the_proof_does_not_overwrite_the_program(prove, call, tmp_path):
    prove(PIGEONS)
    program = (tmp_path / "program").read_text()
    assert call("asolve", "program", "--proof=./program").returncode == 65
    assert (tmp_path / "program").read_text() == program


def test_a_missing_file_is_no_rejection(call):
    done = call("asolve-check", "nowhere", "-", input="")
    assert done.returncode == 2 and "cannot read nowhere" in done.stderr


def test_the_checker_shares_no_code_with_the_solver():
    home = ROOT / "tools" / "proof_checker"
    included = {name for path in home.rglob("*.[ch]pp") for name in re.findall(r"#include (\S+)", path.read_text())}
    foreign = {name for name in included if not (home / name.strip('"')).is_file() or ".." in name}
    assert {name for name in foreign if not re.fullmatch(r"<\w+>", name)} == {"<gmpxx.h>"}
