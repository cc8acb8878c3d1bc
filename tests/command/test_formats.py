"""Each input format gives the models that its definition says, printed as clasp prints them."""

import itertools
import math
import operator
import random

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
