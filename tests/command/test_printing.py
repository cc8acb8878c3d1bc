"""What the command prints, and its exit codes."""

import re

import pytest

ONE = "{a}. :- not a."
TWO = "1 {a; b} 1."
COSTS = "1 {a; b; c} 1. #minimize {1@2: b; 2: a; 2,c: c}."
STEPS = "asp 1 0 0 incremental\n5 1 0\n4 1 a 1 1\n6 1 1\n0\n6 2 1 -1\n0\n6 1 -1\n0\n"


def test_the_default_output_is_that_of_clasp(solve):
    result = solve(ONE, 0)
    assert result.lines == [
        *("Reading from stdin", "Solving...", "Answer: 1", "a", "SATISFIABLE", ""),
        *("Models       : 1", "Calls        : 1"),
    ]
    assert re.fullmatch(r"\d+\.\d{3}s \(Solving: [\d.]+s 1st Model: [\d.]+s Unsat: [\d.]+s\)", result.field("Time"))
    assert result.errors == ""


@pytest.mark.parametrize(
    ("source", "flags", "verdict", "models", "code"),
    [
        (TWO, [], "SATISFIABLE", "1+", 10),
        (TWO, [0], "SATISFIABLE", "2", 30),
        (TWO + ":- a. :- b.", [], "UNSATISFIABLE", "0", 20),
        ("{a}. :- not a. #minimize {1: a}.", [], "OPTIMUM FOUND", "1", 30),
        ("1 {p(X,1..9)} 1 :- X=1..10. :- p(X,H), p(Y,H), X<Y.", ["--solve-limit=5"], "UNKNOWN", "0+", 0),
    ],
)
def test_verdicts_and_exit_codes(solve, source, flags, verdict, models, code):
    result = solve(source, *flags)
    assert (verdict in result.lines, result.field("Models"), result.code) == (True, models, code)


def test_all_optimal_answers(solve):
    result = solve(COSTS, 0, "--opt-mode=optN", "-q1")
    assert result.answers == [["a"], ["c"]]
    assert [result.field(key) for key in ("  Optimum", "  Optimal")] == ["yes", "2"]
    assert result.lines.count("Optimization: 0 2") == 2 and "Optimization : 0 2" in result.lines


@pytest.mark.parametrize(
    ("flag", "answers", "costs"),
    [("-q0", 3, 3), ("-q", 0, 0), ("-q1", 1, 1), ("-q1,0", 1, 3), ("--quiet=2,1", 0, 1), ("--quiet=0,2", 3, 0)],
)
def test_quiet_levels(solve, flag, answers, costs):
    result = solve(COSTS, 0, "--opt-mode=enum,9,9", flag)
    assert (result.text.count("Answer: "), result.text.count("Optimization: ")) == (answers, costs)
    assert result.field("Models") == "3"


def test_summaries_of_steps(run):
    result = run("-q2,2,0", text=STEPS)
    verdicts = [line for line in result.lines if line.endswith("SATISFIABLE")]
    assert verdicts == ["SATISFIABLE", "UNSATISFIABLE", "SATISFIABLE", "SATISFIABLE"]
    assert "Accumulation" in result.text and result.field("Calls") == "3"


def test_verbosity(solve):
    assert solve(ONE, "-V0").text == "a\nSATISFIABLE\n"
    assert "a step has been read" in solve(ONE, "-V").errors
    assert len(solve(TWO, "-V3").errors.splitlines()) > len(solve(TWO, "-V2").errors.splitlines())


def test_no_output(solve):
    result = solve(TWO, 0, "--outf=3")
    assert (result.text, result.code) == ("", 30)


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("a. b.", "ANSWER\na. b.\n"),
        ("a. :- a.", "INCONSISTENT\n"),
        ("1 {a; b} 1. #minimize {1: a; 2: b}.", "ANSWER\na.\nCOST 1\nOPTIMUM\n"),
    ],
)
def test_competition_format(solve, source, expected):
    assert re.sub(r"(?m)^%.*\n", "", solve(source, "--outf=1").text) == expected


def test_shape_of_atoms(solve):
    flags = ["-V0", "--out-atomf=<%0>", r"--out-ifs=\n", "--out-hide-aux"]
    assert solve("a. _b. c.", *flags).lines == ["<a>", "<c>", "SATISFIABLE"]


@pytest.mark.parametrize(("mode", "atoms"), [("brave", ["a", "b", "c"]), ("cautious", ["c"])])
def test_consequences(solve, mode, atoms):
    result = solve(TWO + "c.", "-e", mode, "-q1")
    assert result.answers == [atoms]
    assert result.field(f"  {mode.title()}") == "yes" and f"Consequences : {len(atoms)}" in result.lines
    models = solve(TWO + "c.", "-e", mode, "--outf=2").json["Models"]
    assert (models[mode.title()], models["Consequences"]) == ("yes", {"True": len(atoms), "Open": 0})


# Three steps, each of which doubles the answers; all are optimal.
COSTLY_STEPS = (
    "#include <incmode>. #const imax = 3. #program check(t). 1 {a(t); b(t)} 1. #minimize {1,t: a(t); 1,t: b(t)}."
)


@pytest.mark.parametrize(
    ("more", "flags", "summary"),
    [
        ("", "--opt-mode=optN", "Optimum : yes|Optimal : 8|Optimization : 3"),
        ("", "--opt-mode=optN 1", "Optimum : yes|Optimization : 3"),
        (":- query(2).", "--opt-mode=optN", ""),
        ("", "--opt-mode=ignore -e brave", "Brave : yes|Consequences : 7"),
        ("", "--opt-mode=ignore -e brave 1", "Brave : unknown|Consequences : 4+"),
        (":- query(1).", "--opt-mode=ignore -e cautious", "Cautious : yes|Consequences : 1"),
        (":- query(2).", "--opt-mode=ignore -e cautious", ""),
    ],
)
def test_as_in_clasp_the_summary_is_of_the_last_step(run, more, flags, summary):
    lines = [" ".join(line.split()) for line in run("-q", "--stop=no", *flags.split(), text=COSTLY_STEPS + more).lines]
    models = next(number for number, line in enumerate(lines) if line.startswith("Models"))
    assert ("|".join(lines[models + 1 : -1]), lines[-1]) == (summary, "Calls : 3")


def test_a_local_objective_without_a_best_value_is_marked(solve):
    source = "1 {a; b; c} 1. &sum {x} <= 5. &sum {x} >= 0 :- a. &sum {x} > 0 :- b. &minimize {x}."
    flags = 0, "--objective=local", "--reals"
    witnesses = solve(source, *flags, "--outf=2").json["Call"][0]["Witnesses"]
    assert {w["Value"][0]: w.get("Optimum") for w in witnesses} == {"a": None, "b": "unattained", "c": "unbounded"}
    assert sorted(re.findall(r"Optimization: \S+ \[(\w+)]", solve(source, *flags).text)) == ["unattained", "unbounded"]


def test_statistics_of_the_program(solve):
    source = "{a; b}. c; d :- a. e :- f. f :- e. f :- a, b. #minimize {1: a}."
    text, report = solve(source, "--stats", "-t2"), solve(source, "--stats", "--outf=2").json
    assert [text.field(key) for key in ("Tight", "Threads", "  Choice", "  Disjunctive", "  Minimize")] == [
        "No",
        "2",
        "1",
        "1",
        "1",
    ]
    assert int(text.field("Bodies")) == report["Stats"]["LP"]["Bodies"]["Original"] > 0
    assert (report["Threads"], report["Stats"]["LP"]["Tight"], report["Stats"]["LP"]["Rules"]["Choice"]) == (1, "no", 1)
    assert solve(TWO, "--stats").field("Tight") == "Yes"


def test_statistics_that_scripts_read(solve):
    source = "1 {p(X,1..4)} 1 :- X=1..5. :- p(X,H), p(Y,H), X<Y."
    text, stats = solve(source, "--stats"), solve(source, "-s", "--outf=2").json["Stats"]
    for key in ("Choices", "Conflicts", "Restarts"):
        assert int(text.field(key)) == stats["Core"][key]
    assert int(text.field("Rules")) == stats["LP"]["Rules"]["Original"] > 40
    assert int(text.field("Atoms")) == stats["LP"]["Atoms"] >= 20
    assert int(text.field("Variables")) == stats["Problem"]["Variables"]
    assert int(text.field("Constraints")) == stats["Problem"]["Constraints"]["Sum"]
    assert "Ticks" not in text.text and int(solve(source, "--stats=2").field("Ticks")) > 0


@pytest.mark.parametrize(
    ("source", "flags", "expected"),
    [
        ("a. &diff {0-x} <= -3.", [], ["a dl(x,3)"]),
        ("a. &diff {0-x} <= -3.", ["--values=assignment"], ["a", "Assignment:", "x=3"]),
        ("a. &sum {2*x} = 6. &sum {y} = -1.", [], ["a", "Assignment:", "x=3 y=-1"]),
        ("&sum {2*x} = 6. &sum {y} = -1. &show {y}.", ["--values=atoms"], ["dl(y,-1)"]),
        ('&diff {0-x} <= "-0.75".', ["--rdl"], ['dl(x,"3/4")']),
        ("&sum {3*x} = 2. &sum {y} = 1.", ["--reals"], ["", "Assignment:", "x=2/3 y=1"]),
        ("&sum {3*x} = 2. &sum {y} = 1.", ["--reals", "--decimals=3"], ["", "Assignment:", "x=0.667 y=1"]),
    ],
)
def test_values(solve, source, flags, expected):
    assert solve(source, "-V0", *flags).lines == [*expected, "SATISFIABLE"]


@pytest.mark.parametrize(
    ("source", "verdict", "key", "value"),
    [
        ("&sum {3*x} >= 2. &minimize {x}.", "OPTIMUM FOUND", "Optimization ", "2/3"),
        ("&sum {x} <= 2. &minimize {x}.", "UNBOUNDED", "  Optimum", "unbounded"),
        ("&sum {3*x} > 2. &minimize {x}.", "OPTIMUM NOT ATTAINED", "Bounds", "[2/3;"),
    ],
)
def test_real_objectives(solve, source, verdict, key, value):
    result = solve(source, "--reals")
    assert verdict in result.lines and result.field(key).startswith(value) and result.code == 30


def test_json_has_the_schema_of_clingo(solve):
    report = solve(COSTS, "--outf=2", "-q1", "--opt-mode=optN").json
    assert list(report) == ["Solver", "Input", "Call", "Result", "Models", "Calls", "Time"]
    assert list(report["Time"]) == ["Total", "Solve", "Model", "Unsat", "CPU"]
    assert sorted((w["Value"], w["Costs"]) for w in report["Call"][0]["Witnesses"]) == [
        (["a"], [0, 2]),
        (["c"], [0, 2]),
    ]
    assert report["Models"].items() >= {"More": "no", "Optimum": "yes", "Optimal": 2, "Costs": [0, 2]}.items()


def test_json_values(solve):
    def assignment(*arguments):
        return solve(*arguments, "--outf=2").json["Call"][0]["Witnesses"][-1]["Assignment"]

    assert assignment('&sum {2*x} = 1. &sum {f("a")} = 7.', "--reals") == {"x": "1/2", 'f("a")': 7}
    assert assignment("&dom {1..2} = x.", "-e", "brave") == {"x": [1, 2]}


def test_json_has_a_call_for_each_step(run):
    calls = run("--outf=2", text=STEPS).json["Call"]
    assert [[w["Value"] for w in call.get("Witnesses", [])] for call in calls] == [[["a"]], [], [[]]]


@pytest.mark.parametrize(
    ("text", "decoded"),
    [
        (b'"a\\"\t\x01\x00\x7f"', '"a\\"\t\x01\x00\x7f"'),
        ("ö€😀".encode(), "ö€😀"),
        (b"\xf6\xc3(\xed\xa0\x80\xe2\x82", "\xf6\xc3(\xed\xa0\x80\xe2\x82"),
    ],
)
def test_json_is_valid_for_any_text(run, text, decoded):
    report = run("--outf=2", text=b"asp 1 0 0\n4 %d %s 0\n0\n" % (len(text), text)).json
    assert report["Call"][0]["Witnesses"][0]["Value"] == [decoded]


@pytest.mark.parametrize("text", ["", "asp 1 0 0\n1 0", STEPS + "junk\n"])
def test_json_is_valid_after_an_error(run, text):
    result = run("--outf=2", text=text)
    assert (result.json["Result"], result.code) == ("UNKNOWN", 65)


@pytest.mark.parametrize(("flag", "calls", "code"), [("--stop=sat", "1", 10), ("--stop=unsat", "2", 20)])
def test_stop(run, flag, calls, code):
    result = run(flag, text=STEPS + "junk\n")
    assert (result.field("Calls"), result.code % 20 or 20) == (calls, code)
