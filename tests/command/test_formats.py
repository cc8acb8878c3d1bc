"""Each input format gives the models that its definition says, printed as clasp prints them."""

import bz2
import gzip
import itertools
import lzma
import math
import operator
import random
import subprocess

import pytest

CNF = "c a comment\np cnf 3 3\n1 2 0\n-1 0 -3\n0\n"
WCNF = "p wcnf 2 3 10\n10 1 2 0\n3 -1 0\n2 -2 1 0\n"
OPB = "* #variable= 3 #constraint= 1\nmin: -1 x1 +2 x2 +1 x3;\n+1 x1 +1 ~x2 +1 x3 >= 2;\n"
RELATIONS = {">=": operator.ge, "<=": operator.le, "=": operator.eq}


def test_cnf_output(run):
    result = run(0, text=CNF)
    assert result.lines == [
        *("c Reading from stdin", "c Solving...", "c Answer: 1", "v -1 2 -3 0", "s SATISFIABLE", "c "),
        *("c Models         : 1", "c Calls          : 1"),
    ]
    assert run("-V0", text="p cnf 1 2\n1 0\n-1 0\n").text == "s UNSATISFIABLE\n"


def test_weighted_output(run):
    assert run("-V0", "-q1", text=WCNF).lines == ["v -1 2 0", "o 2", "s OPTIMUM FOUND"]
    assert run("-V0", text=OPB).lines[-3:] == ["o -1", "v x1 -x2 -x3", "s OPTIMUM FOUND"]
    assert run("-V0", "-q2,1", "--parse-maxsat", text="p cnf 1 2\n1 0\n-1 0\n").lines == ["o 1", "s OPTIMUM FOUND"]


def test_long_lines_of_values_are_wrapped(run):
    units = "".join(f"{i} 0\n" for i in range(1, 41))
    first, second, _ = run("-V0", text=f"p cnf 40 40\n{units}").lines
    assert first.split() == ["v", *map(str, range(1, 28))] and second.split() == ["v", *map(str, range(28, 41)), "0"]


def models_with_costs(run, text):
    report = run(0, "--outf=2", "--opt-mode=enum", "--verify", text=text).json
    return sorted((tuple(w["Value"]), sum(w.get("Costs", []))) for w in report["Call"][0].get("Witnesses", []))


def brute_force(size, cost_of):
    """`cost_of` returns None for what is no model."""
    models = itertools.product(*[(-i, i) for i in range(1, size + 1)])
    return sorted((model, cost) for model in models if (cost := cost_of(model)) is not None)


def some_literals(rng, least, most):
    return [rng.choice((-1, 1)) * rng.randint(1, 4) for _ in range(rng.randint(least, most))]


@pytest.mark.parametrize("seed", range(20))
def test_wcnf_against_brute_force(run, seed):
    rng = random.Random(seed)
    hard = [[1, 4], *(some_literals(rng, 2, 3) for _ in range(2))]
    soft = [(rng.randint(1, 9), some_literals(rng, 0, 3)) for _ in range(4)]
    header, mark = ("p wcnf 4 7 99\n", 99) if seed % 2 else ("", "h")
    clauses = [(mark, clause) for clause in hard] + soft
    text = header + "".join(" ".join(map(str, [weight, *clause, 0])) + "\n" for weight, clause in clauses)

    def cost_of(model):
        if all(set(model) & set(clause) for clause in hard):
            return sum(weight for weight, clause in soft if not set(model) & set(clause))

    assert models_with_costs(run, text) == brute_force(4, cost_of)


@pytest.mark.parametrize("seed", range(30))
def test_opb_and_wbo_against_brute_force(run, seed):
    rng = random.Random(seed)
    is_wbo = seed % 2

    def some_sum():
        return [(rng.randint(-4, 4), some_literals(rng, 1, 2)) for _ in range(rng.randint(1, 4))]

    def spell(terms):
        return " ".join(f"{c:+} " + " ".join(f"{'~' * (x < 0)}x{abs(x)}" for x in product) for c, product in terms)

    def value(terms, model):
        return sum(c * math.prod(x in model for x in product) for c, product in terms)

    objective = [] if is_wbo else some_sum()
    rows = [(i * is_wbo, some_sum(), rng.choice(list(RELATIONS)), rng.randint(-2, 2)) for i in range(2 + 2 * is_wbo)]
    text = f"* #variable= 4 #constraint= {len(rows)}\n" + ("soft: 5 ;\n" if is_wbo else f"min: {spell(objective)} ;\n")
    text += "".join(f"{f'[{c}]' if c else ''} {spell(terms)} {op} {k};\n" for c, terms, op, k in rows)

    def cost_of(model):
        costs = [c for c, terms, op, k in rows if not RELATIONS[op](value(terms, model), k)]
        return sum(costs) + value(objective, model) if all(costs) and sum(costs) < 5 else None

    assert models_with_costs(run, text) == brute_force(4, cost_of)


@pytest.mark.parametrize(
    ("source", "flags"),
    [
        ('{a; b}. c; d :- a. e :- 2 {a; b; not c}. f :- 3 #sum {1: a; 2: b; 2,d: not d}. :- b, d. #show "x y": e.', ""),
        ("{a; b; c}. :- not a, not b. #minimize {1@2: a; 3: b; -1: c}.", "--opt-mode=optN -q1"),
        ("#external a. [true] #external b. #external c. [free] d :- a, not b.", ""),
        ("{a; b}. #edge (1,2): a. #edge (2,1): b.", "--parse-ext"),
        ("1 {a; b; c}. #heuristic a. [1,false] #heuristic b. [1,false]", "--heuristic=Domain -e domRec --project=no"),
    ],
)
def test_smodels_means_the_same_as_aspif(run, ground, source, flags):
    aspif, smodels = (run(0, *flags.split(), text=ground(source, output)) for output in ("intermediate", "smodels"))
    if "#heuristic" in source:
        assert [set(answer) & {"a", "b"} for answer in smodels.answers] == [set()]
    else:
        assert smodels.answers == aspif.answers != []
    assert smodels.code == 30


def test_aspif_2(run):
    text = "asp 2 0 0\n1 1 1 1 0 0\n4 0 1 1 a\n4 1 0 4 f(1)\n4 2 0 1 -1\n4 1 1 1 t\n4 2 1 0\n0\n"
    assert run(0, text=text).answers == [["a", "t"], ["f(1)", "t"]]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_files_saved_on_windows(run, ground, tmp_path, encoding):
    (tmp_path / "p.txt").write_bytes(ground('p("ö").').decode().replace("\n", "\r\n").encode(encoding))
    assert run("p.txt").answers == [['p("ö")']]


def test_a_program_that_is_cut_off_is_never_solved(run, ground):
    whole = ground("{a; b}. :- a. :- not a.")
    for length in range(len(whole) - 1):
        result = run(text=whole[:length])
        assert result.code == 65 and "stdin, line" in result.errors and "Solving" not in result.lines[1]


def test_a_string_without_its_closing_quote_is_no_number(run):
    text = 'asp 1 0 0\n1 0 1 1 0 0\n9 1 0 3 sum\n9 1 1 1 =\n9 0 2 7\n9 1 3 3 "15\n9 4 0 1 3 0\n9 6 1 0 1 0 1 2\n0\n'
    assert run("-V0", text=text).lines == ["", "Assignment:", '"15=7', "SATISFIABLE"]


def test_redefinition_names_the_line_and_the_atom(run):
    result = run(text="asp 1 0 0 incremental\n1 1 1 1 0 0\n4 1 a 1 1\n0\n1 0 1 1 0 0\n0\n")
    assert result.code == 65 and "line 5: redefinition of a" in result.errors


def optimum_of(result):
    assert result.code == 30, result.errors
    return int(result.field("Optimization"))


@pytest.mark.parametrize(
    ("text", "optimum"),
    [
        ("3 -1 0\n2 -2 0\nh 1 2 0\n", 2),
        ("c only soft\n1 1 0\n2 -1 0\n", 1),
        ("1 1 0\n2 -1 0", 1),
        ("1 2 0\n", 0),
        ("91 2 0\n90 0\n91 -2 0\n", 181),
        ("5 2 1 1 1 3 0\nh -1 0\nh -2 0\nh -3 0\n", 5),
        ("7 0\n", 7),
        ("0 1 0\n4 -1 0\n", 0),
        ("2 " + " ".join(map(str, range(1, 60))) + " 0\n", 0),
        ("h 1 2 0\n4611686018427387904 -1 0\n3 -2 0\n", 3),
        (f"h 1 0\nh 2 0\n{2**62} -1 0\n{2**62 - 1} -2 0\n", 2**63 - 1),
        (f"p wcnf 2 3 {2**64 - 1}\n{2**64 - 1} 1 2 0\n{2**62} -1 0\n5 -2 0\n", 5),
        ("h 2147483647 5 0\n2 -2147483647 7 0\n3 -5 -7 0\nh -7 0\nh -5 0\n", 2),
    ],
)
def test_wcnf_whatever_comes_first(run, text, optimum):
    assert optimum_of(run("--verify", text=text)) == optimum


def test_a_cnf_without_its_header_is_no_wcnf(run, write):
    for result in (run(write("p.cnf", "1 -2 0\n2 3 0\n")), run(text="1 -2 0\n-1 2 0\n")):
        assert result.code == 65 and "the header is missing" in result.errors


@pytest.mark.parametrize("header", ["", "* a comment\n", "* #variable= 3 #constraint= 2 #equal= 0 intsize= 3\n"])
@pytest.mark.parametrize(
    "text",
    [
        "min: +2*x1 -1*~x2 +3*x3;\n+1*x1 +1*x2 +1*x3 >= +2;\n-1*x1*x2>=0;\n",
        "min: 2 * x1 - 1 * ~x2 + 3 * x3 ;\n1 x1 + 1 x2 + 1 x3 >= 2 ; * x1 or x2\n+1 x1 * x2 = 0 ;\n",
    ],
)
def test_opb_in_older_spellings(run, header, text):
    assert models_with_costs(run, header + text) == [((-1, 2, 3), 3), ((1, -2, 3), 4)]


@pytest.mark.parametrize(
    ("text", "holds"),
    [
        ("p cnf+ 3 2\n1 2 -3 <= 1\n1 2 0\n", lambda a, b, c: a + b + 1 - c <= 1 and a + b),
        ("p cnf+ 3 1\n1 2 3 >= 2\n", lambda a, b, c: a + b + c >= 2),
        ("p cnf+ 3 1\nw 2*1 -3*2 1 -3 >= 1\n", lambda a, b, c: 2 * a - 3 * b + 1 - c >= 1),
        ("p wcnf+ 3 1 9\n9 1 2 3 <= 1\n", lambda a, b, c: a + b + c <= 1),
        ("p knf 3 2\nk 2 1 -2 3 0\n-1 -3 0\n", lambda a, b, c: a + 1 - b + c >= 2 and a + c < 2),
    ],
)
def test_cardinality_constraints_in_dimacs(run, text, holds):
    assert models_with_costs(run, text) == brute_force(3, lambda model: 0 if holds(*(x > 0 for x in model)) else None)


@pytest.mark.parametrize(
    ("lines", "flags", "expected"),
    [
        ("graph 2|node 0 a|arc 1 0 1|arc 2 1 0|endgraph", "", [[-1, 2], [1, -2]]),
        ("minweight 1 3 -2 -1 0", "--opt-mode=optN -q1", [[-1, 2]]),
        ("assume -x1", "", [[-1, 2]]),
        ("project 1 0|output range 1 1", "--project", [[-1], [1]]),
        ("output -1 no(a)|output 2 two|an ordinary comment", "", [[], ["no(a)", "two"], ["two"]]),
        ("heuristic false 1 1 0 0|heuristic 5 2 1 0 0", "--heuristic=domain -e domRec", [[-1, 2], [1, -2]]),
    ],
)
@pytest.mark.parametrize("frame", ["p cnf 2 1\n{}1 2 0\n", "* #variable= 2 #constraint= 1\n{}+1 x1 +1 x2 >= 1;\n"])
def test_extensions_in_the_comments_of_a_formula(run, frame, lines, flags, expected):
    text = frame.format("".join(f"{'c' if frame[0] == 'p' else '*'} {line}\n" for line in lines.split("|")))
    witnesses = run(0, "--parse-ext", "--outf=2", *flags.split(), text=text).json["Call"][0]["Witnesses"]
    assert sorted(witness["Value"] for witness in witnesses) == expected
    assert run(0, text=text).field("Models") == "3"


def test_variables_that_occur_nowhere_are_free(run):
    assert run(0, "-q", text="p cnf 9 1\n5 0\n").field("Models") == "256"
    named = "p cnf 500 1\nc output range 300 302\n1 0\n"
    assert run(0, "-q", "--parse-ext", "--project=show", text=named).field("Models") == "8"
    for flags, last in ([], -500), (["-e", "brave"], 500), (["--compute=500"], 500):
        values = run("--outf=2", "-q1", *flags, text="p cnf 500 1\n300 0\n").json["Call"][0]["Witnesses"][-1]["Value"]
        assert (len(values), values[299], values[-1]) == (500, 300, last)


def zstd(data):
    return subprocess.run(["zstd"], input=data, capture_output=True, check=True).stdout


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress, zstd], ids=["gz", "bz2", "xz", "zst"])
def test_packed_input(run, write, pack):
    text = ("p cnf 3 3\n" + "".join(f"c {i}\n" for i in range(40_000)) + "1 2 0\n-1 0 -3\n0\n").encode()
    packed = pack(text)
    for data in (packed, pack(text[:5]) + pack(b"") + pack(text[5:]) + bytes(8), pack(text.decode().encode("utf-16"))):
        assert "v -1 2 -3 0" in run(write("p.cnf.packed", data)).lines
    assert run(text=pack(b"a.")).answers == [["a"]]
    damaged = packed[:-7] + bytes([packed[-7] ^ 0xFF]) + packed[-6:]
    for data, message in (packed[:-1], "cut off"), (packed[:3], "cut off"), (damaged, "stdin, line"):
        result = run(text=data)
        assert result.code == 65 and (message in result.errors or len(data) < 4) and "Answer" not in result.text


def test_smodels_steps_replace_the_objective(run):
    def step(rules, names=""):
        return f"90 0\n{rules}0\n{names}0\nB+\n0\nB-\n0\n1\n"

    first = step("3 1 2 0 0\n6 0 1 1 2 5\n6 0 1 1 2 7\n", "2 a\n")
    calls = run("--outf=2", "-q1", "--verify", text=first + step("6 0 1 0 2 1\n") + step("")).json["Call"]
    last = [call["Witnesses"][-1] for call in calls]
    assert [(w["Value"], w["Costs"]) for w in last[:2]] == [(["a"], [0, 0]), ([], [0])] and "Costs" not in last[2]
