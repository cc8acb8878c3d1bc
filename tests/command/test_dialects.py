"""Source under each dialect, and the warning without one."""

import random
import re
import subprocess

import pytest

ITEMS = "item(a,5). item(b,5). item(c,2). #show."


@pytest.mark.parametrize(
    ("elements", "merged", "apart"),
    [
        ("W : item(I,W)", 7, 12),
        ("W : item(_,W)", 7, 7),
        ("1; 1", 1, 2),
        ("1 : item(I,5); 1 : item(I,2); 1", 1, 4),
        ("1 : item(a,5;b,5;c,5)", 1, 2),
        ("1 : item((a;b;c),(5;2))", 1, 3),
        ("1 : item(((a;b);c),W)", 1, 3),
        ("1 : X = 1..3, |X-2| > 0; 1", 1, 3),
        ("1 : not item(d,1), _X' = 1..2", 1, 2),
        ('1 %* ; } *% : % }\n item(I,5), I != ";}"', 1, 2),
        ("W,0 : item(I,W)", 7, 12),
    ],
)
def test_clingcon_keeps_elements_apart(run, elements, merged, apart):
    source = f"{ITEMS} &sum {{ {elements} }} = x."
    plain, clingcon = run(text=source), run("--dialect=clingcon", text=source)
    assert (plain.values, clingcon.values, clingcon.errors) == ([f"x={merged}"], [f"x={apart}"], "")
    assert ("--dialect=clingcon" in plain.errors) == (merged != apart and "W,0" not in elements)


@pytest.mark.parametrize(
    ("source", "warns"),
    [
        ("&distinct { x : p(I) }.", True),
        ("&minimize { x : p(I) }.", True),
        ("a :- not &sum { x(I) : p(I); x(J) : p(J) } > 1.", True),
        ("&sum { X; Y } = z :- p(X), p(Y).", True),
        ("&sum { f(X); f(g(1)) } = z :- p(X).", True),
        ("&sum { 1 : p(I) } = z :- p(I) : p(I).", True),
        ("&sum { 1 : p(I) } = z :- #count { I : p(I) } > 0.", True),
        ("&sum { 1 : p(I) } = z(I) :- p(I).", False),
        ("&sum { s(X); X } <= e :- p(X).", False),
        ("&sum { I*x(I) : p(I); y(I) : p(I) } = z.", False),
        ("&sum { 1,I : p(I) } = z.", False),
        ("&dom { 1 : p(I); 1 } = z. &show { z; z }.", False),
        ('% &sum { 1; 1 } = z.\nq("&sum { 1; 1 } = z.").', False),
        ("#const sum = 1. X&sum { q(1); q(1) } :- p(X).", False),
    ],
)
def test_the_warning_comes_where_the_readings_can_differ(run, source, warns):
    assert ("equal elements" in run("--mode=gringo", text="p(1..2). " + source).errors) == warns


def test_the_warning_comes_once_with_its_place_and_both_ways_out(run, write):
    write("sub/q.lp", "\n\n&sum { 1; 1 } = x.\n&sum { 2; 2 } = y.")
    (warning,) = run(write("p.lp", '#include "sub/q.lp".')).errors.splitlines()
    assert all(part in warning for part in ("sub/q.lp:3:", "longer tuple", "--dialect=clingcon"))
    assert run("p.lp", "-W", "none").errors == run("p.lp", "--dialect=clingo-lpx").errors == ""


def test_included_files_are_rewritten_and_keep_their_names_and_lines(run, write):
    write("sub/q.lp", "&sum { 1 :\n p(1;\n2) } = x.\na :- typo.")
    write("p.lp", '#include "sub/q.lp".\np(1..2). &sum { x; x } = y.\nb :- slip.')
    result = run("p.lp", "--dialect=clingcon")
    assert result.values == ["x=2 y=4"]
    assert sorted(re.findall(r"(?m)^\S+?:\d+", result.errors)) == ["p.lp:3", "sub/q.lp:4"]
    assert run(text=run("p.lp", "--dialect=clingcon", "--mode=gringo").raw).values == ["x=2 y=4"]


def test_pools_that_multiply_out_too_far_are_refused(run):
    result = run("--dialect=clingcon", text="&sum { 1 : " + ", ".join(["p(1;2)"] * 40) + " } = x.")
    assert result.code == 65 and "2^22" in result.errors


def test_clingcon_projects_on_atoms_alone(run):
    source = "&dom {1..2} = x. {a}."
    for dialect, projections, brave in ("none", "4", "3"), ("clingcon", "2", "1"):
        flags = f"--dialect={dialect}", "--verify", "-q"
        assert run(0, "--project", *flags, text=source).field("Models") == projections
        assert run("-e", "brave", *flags, text=source).field("Consequences ") == brave


def random_sums(rng):
    def element():
        literals = ["p(I,J)", "p(I,_)", "p(J,I), I<J", "p(1,J;I,2)", "not p(1,(1;3))", "I=1..2", "p(G,I)", "p((1;2),I)"]
        condition = ", ".join(rng.sample(literals, rng.randint(0, 2)))
        bound = [name for name in "IJ" if name in condition and ";I" not in condition]
        return rng.choice(["1", "y", "2*y", "G", *bound]) + (f" : {condition}" if condition else "")

    facts = " ".join(f"p({i},{j})." for i in (1, 2, 3) for j in (1, 2, 3) if rng.random() < 0.6)
    sums = (f"&sum {{ {'; '.join(element() for _ in range(rng.randint(1, 3)))} }} = x({i},G)" for i in range(40))
    return facts + " #show. &dom { 7 } = y.\n" + "".join(f"{atom} :- G = 1..2.\n" for atom in sums)


@pytest.mark.unsanitized
@pytest.mark.parametrize("seed", range(3))
def test_random_sums_have_the_values_that_clingcon_gives(run, peer_python, seed):
    source = random_sums(random.Random(seed))
    peer = subprocess.run([peer_python, "-m", "clingcon", "-"], input=source, capture_output=True, text=True).stdout
    (values,) = run("--dialect=clingcon", text=source).values
    assert sorted(values.split()) == sorted(re.search(r"Assignment:\n(.*)", peer)[1].split())


@pytest.mark.parametrize(
    ("source", "flags", "expected"),
    [
        ("a.", "--dialect=clingcon", ["a", "Assignment:", ""]),
        ("&dom {3} = x. &diff {0-x} <= -3.", "--dialect=clingcon", ["", "Assignment:", "x=3"]),
        ("a. &sum {x} = 3.", "--dialect=clingo-dl", ["a dl(x,3)"]),
        (
            '&diff {0-x} <= "-1.5". &diff {0-y} <= -2.',
            "--dialect=clingo-dl --rdl",
            ['dl(x,"1.500000") dl(y,"2.000000")'],
        ),
        ('&diff {0-x} <= "-0.00000025".', "--dialect=clingo-dl --rdl", ['dl(x,"0.00000025")']),
        ("&sum {2*x} = 1.", "--dialect=clingo-lpx", ["", "Assignment:", "x=1/2"]),
        ('&diff {0-x} <= "-3".', "--dialect=clingo-dl --verify", ["dl(x,3)"]),
        ('&sum {"3"} = 1.', "--dialect=clingcon --verify", ["", "Assignment:", '"3"=1']),
        ("a. &sum {1; 1} =: x. &sus {y} =: z.", "--dialect=flingo", ["a val(x,2)"]),
        ("&sum {x} = 1.", "--dialect=clingcon --values=atoms", ["dl(x,1)"]),
    ],
)
def test_values_are_printed_as_the_peer_does(run, source, flags, expected):
    assert run("-V0", *flags.split(), text=source).lines == [*expected, "SATISFIABLE"]


@pytest.mark.parametrize(
    ("source", "ground"),
    [
        ("&sum {1; 1} =: x.", ["&__fsum_h{1,0; 1,1}=:(x)."]),
        ("p(1..2). &sus {1 : p(I)} = x.", ["p(1).", "p(2).", "&__fsus_h{1}=(x)."]),
        ("a :- &min {x; x} > 1, not &df {y}.", ["a:-not &df{y},&__fmin_b{x,0; x,1}>(1)."]),
        ("&in {1..3} =: x.", ["&__fin_h{(1..3)}=:(x)."]),
        ("p(1). &sum {2 :: a(I) : p(I)} = x.", ["p(1).", "{a(1)}.", "&__fsum_h{2: a(1)}=(x)."]),
        (
            "&max {2 :: a} = x :- % why\n &sum {y; y} > 0.",
            ["{a}:-&__fsum_b{y,0; y,1}>(0).", "&__fmax_h{2: a}=(x):-&__fsum_b{y,0; y,1}>(0)."],
        ),
    ],
)
def test_what_the_grounder_makes_of_flingo(run, source, ground):
    assert sorted(run("--dialect=flingo", "--text", text=source).lines) == sorted(ground)


@pytest.mark.parametrize(
    "atom", ["&sus {1} = x.", "&in {1..2} =: x.", "a :- &df {x}.", "&sum {1} =: x.", "&sum {1 :: a} = x."]
)
def test_founded_atoms_ask_for_their_dialect(run, write, atom):
    result = run(write("p.lp", "b.\n" + atom))
    assert result.code == 65 and "p.lp:2: " in result.errors and "--dialect=flingo" in result.errors
