"""--verify, --check and --explain as users meet them. The fuzzer's audit profile compares them with brute force."""

import subprocess

import pytest


@pytest.fixture
def run(asolve, tmp_path):
    def run(source, *flags):
        (tmp_path / "program.lp").write_text(source)
        return subprocess.run([asolve, *flags, "program.lp"], cwd=tmp_path, capture_output=True, text=True, timeout=60)

    return run


@pytest.fixture
def check(run, tmp_path):
    def check(source, answer, *flags):
        (tmp_path / "saved.txt").write_text(f"Answer: 1\n{answer}\nSATISFIABLE\n")
        return run(source, "--check=saved.txt", *flags)

    return check


LOOP = "{c}. a :- b. b :- a. a :- c."
HEAD_CYCLE = "{c}. a ; b. a :- b, c. b :- a, c."
HIDDEN = "{h(1..3)}. two :- 2 {h(1..3)}. #show two/0. #minimize { I : h(I) }."
TASKS = "&dom{0..4} = s(I) :- I = 1..2. &disjoint{ s(1)@2; s(1+1)@3 }."
THIRDS = "&real{r}. &dom{0..5} = n. &sum{ 3*r } = n."


@pytest.mark.parametrize(
    "source, right, wrong, cause",
    [
        ("{a; b}. :- a, b.", "a", "a b", ":- "),
        ("{a}. b :- a.", "a b", "a", "b is not shown"),
        ("{a}.", "a", "z", "never shows z"),
        (LOOP, "a b c", "a b", "c is not shown"),
        (HEAD_CYCLE, "a b c", "a b", "c is not shown"),
        ("#external e. [true]", "e", "", "e is not shown"),
        ("{e(1,2); e(2,1)}. #edge (X,Y) : e(X,Y).", "e(1,2)", "e(1,2) e(2,1)", "e(2,1) is shown"),
        (HIDDEN, "two\nOptimization: 5", "two\nOptimization: 2", "cost"),
        (HIDDEN, "two\nOptimization: 3", "two\nOptimization: 3 0", "number of costs"),
        ("&diff{ x - y } <= -2.", "dl(x,0) dl(y,2)", "dl(x,0) dl(y,1)", "&diff{x-y} <= -2"),
        ("&diff{ x - y } <= -2.", "dl(x,7)", "dl(z,7)", "no variable z"),
        ("a :- &sum{ x } > 1. &dom{0..3} = x.", "a\nAssignment:\nx=2", "\nAssignment:\nx=2", "a is not shown"),
        (TASKS, "\nAssignment:\ns(1)=0 s(2)=2", "\nAssignment:\ns(1)=1 s(2)=2", "&disjoint"),
        (THIRDS, "\nAssignment:\nn=2 r=2/3", "\nAssignment:\nn=2 r=0.667", "r=667/1000"),
        (THIRDS, "\nAssignment:\nr=1/3", "\nAssignment:\nr=1/2", "r=1/2"),
        ("&real{r}. &sum{ r } = 1/2.", "\nAssignment:\nr=1/2", "\nAssignment:\nr=0", "r=0"),
        ("&sum{ f(-a); f(-(-a)) } = 4.", "\nAssignment:\nf(-a)=1 f(a)=3", "\nAssignment:\nf(-a)=1 f(a)=1", "= 4"),
        ("&real{r}. &sum{ r/3 } = 1.", "\nAssignment:\nr=3", "\nAssignment:\nr=4", "r=4"),
        ("&sum{ n } = 7/2.", "\nAssignment:\nn=3", "\nAssignment:\nn=7/2", "n=7/2"),
    ],
)
def test_a_corrupted_answer_is_caught(check, source, right, wrong, cause):
    accepted = check(source, right)
    assert accepted.returncode == 0, accepted.stdout + accepted.stderr
    rejected = check(source, wrong)
    assert rejected.returncode == 1
    assert cause in rejected.stdout


PIGEONS = """
in(P,H) ; out(P,H) :- P = 1..pigeons, H = 1..8.
fails :- P = 1..pigeons, out(P,H) : H = 1..8.
fails :- in(P,H), in(Q,H), P < Q.
in(P,H) :- fails, P = 1..pigeons, H = 1..8.
out(P,H) :- fails, P = 1..pigeons, H = 1..8.
#show fails/0.
"""


@pytest.mark.unsanitized
def test_minimality_that_takes_thousands_of_conflicts(run):
    # The saturated model is minimal only if the pigeons do not fit.
    crowded = run(f"#const pigeons = 9. {PIGEONS}", "--verify")
    assert crowded.returncode in (10, 30) and "\nfails\n" in crowded.stdout, crowded.stderr
    assert run(f"#const pigeons = 8. {PIGEONS} :- not fails.", "--verify").returncode == 20


def test_escapes_in_saved_json_are_read(run, tmp_path):
    source = '#show "a\\\\b\\n\t\x01é".'
    saved = run(source, "--outf=2").stdout
    assert "\\u0001" in saved
    for text, code in ((saved, 0), (saved.replace("\\u0001", "\\u0002"), 1)):
        (tmp_path / "saved.json").write_text(text)
        assert run(source, "--check=saved.json").returncode == code


def test_the_options_fix_the_meaning(check):
    assert check(LOOP, "a b", "--supp-models").returncode == 0
    assert check("1 {a; b} 1.", "a b", "--enum-mode=brave").returncode == 0
    assert check("1 {a; b} 1. :- b.", "a b", "--enum-mode=brave").returncode == 1
    assert check("&sum{ x } <= 3.", "\nAssignment:\nx=3", "--minimize-variable=x,2").returncode == 1


def test_the_output_of_clingo_holds(run, peer_python, tmp_path):
    source = HEAD_CYCLE + HIDDEN + "#show a/0."
    peer = [peer_python, "-m", "clingo", "0", "--opt-mode=enum"]
    (tmp_path / "saved.txt").write_text(subprocess.run(peer, input=source, capture_output=True, text=True).stdout)
    assert "24 of 24 answers hold" in run(source, "--check=saved.txt").stdout


def test_verifying_a_saturated_answer_takes_search(run):
    source = """p(1..7). h(1..6). in(P,H) ; out(P,H) :- p(P), h(H).
        w :- in(P,H), in(Q,H), P < Q.  w :- p(P), out(P,H) : h(H).
        in(P,H) :- w, p(P), h(H).  out(P,H) :- w, p(P), h(H).  :- not w."""
    assert run(source, "--verify", "0").returncode == 30


def clash_of(run):
    assert run.returncode == 20, run.stdout + run.stderr
    return sorted(line.strip() for line in run.stdout.splitlines() if line.strip().startswith((":-", "&", "assum")))


@pytest.mark.parametrize(
    "source, members",
    [
        ("{a; b; c}. :- not a. :- c. b2 :- a. :- b2. :- b, c.", [":- b2.", ":- not a."]),
        ("{a; b}. :- not 2 {a; b}. :- a.", [":- a.", ":- not 2 {a; b}."]),
        (
            "{p}. :- not p. &diff{x-y} <= -1. &diff{y-x} <= 0 :- p. &diff{z-x} <= 0.",
            ["&diff{x-y} <= -1.", "&diff{y-x} <= 0 :- p.", ":- not p."],
        ),
        ("&dom{1..3} = x. &dom{1..3} = y. :- &sum{x} < 4.", ["&dom{1..3} = x.", ":- &sum{x} < 4."]),
        ("a :- not a. {b}. :- b.", []),
    ],
)
def test_explain_names_a_minimal_clash(run, source, members):
    assert clash_of(run(source, "--explain")) == members


def test_explain_names_assumptions(asolve):
    aspif = "asp 1 0 0\n1 1 2 1 2 0 0\n1 0 0 0 1 1\n4 1 a 1 1\n6 2 1 2\n0\n"
    run = subprocess.run([asolve, "--explain"], input=aspif, capture_output=True, text=True)
    assert clash_of(run) == [":- a.", "assumption: a"]


# Before the switch of the domain is on, the bounds of x and y chase each other out of the range of integers.
CREEPING = "{a}. :- not a. &dom{2..9} = x :- a. &sum{x} >= 2. &nsum{x*x} <= y. &sum{y} <= x."


def test_explain_lists_all_constraints_if_the_search_for_fewer_leaves_the_range(run):
    result = run(CREEPING, "--explain")
    assert "smallest so far" in result.stdout
    assert all(member in result.stdout for member in ("&dom{2..9} = x :- a.", ":- not a.", "&sum{y} <= x."))


def test_a_wrong_answer_is_rejected_if_its_diagnosis_leaves_the_range(check):
    result = check(CREEPING, "a\nAssignment:\nx=3 y=3")
    assert result.returncode == 1 and "no answer of the program agrees with it" in result.stdout


def test_verify_finds_the_constraint_that_a_disjunction_derives(asolve):
    """`&sum{} = x; a. :- &sum{} = x. :- a.` The constraint holds, although its atom is false in the body."""
    theory = "9 1 0 3 sum\n9 1 1 1 =\n9 1 2 1 x\n9 6 1 0 0 1 2\n"
    aspif = f"asp 1 0 0\n1 0 2 1 2 0 0\n1 0 0 0 1 1\n1 0 0 0 1 2\n{theory}0\n"
    run = subprocess.run([asolve, "--verify", "--body-atoms=non-strict"], input=aspif, capture_output=True, text=True)
    assert run.returncode in (10, 30) and "x=0" in run.stdout, run.stderr
