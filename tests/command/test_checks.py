"""--check and --explain. What the checker and the explainer find is tested with them."""

import json
import subprocess

import pytest

PLAIN = '1 {a; b} 1. hidden :- a. c("x y") :- hidden. #minimize {3: a; 1: b}. #show a/0. #show b/0. #show c/1.'


@pytest.fixture
def check(run, tmp_path):
    def call(program, output, *flags):
        (tmp_path / "saved").write_bytes(output if isinstance(output, bytes) else output.encode())
        return run("--check=saved", *flags, text=program)

    return call


@pytest.mark.parametrize("flag", ["--outf=0", "--outf=1", "--outf=2", "-q1,0"])
@pytest.mark.parametrize(
    "program",
    [
        PLAIN,
        "{a}. &diff {0-x} <= -2 :- a.",
        "&dom {1..3} = x. &sum {x; y} = 0. &minimize {y}.",
        b"p wcnf 40 2 9\n9 1 40 0\n2 -1 -2 0\n",
        b"* #variable= 2 #constraint= 1\nmin: +1 x1;\n+1 x1 +1 x2 >= 1;\n",
        b"asp 1 0 0 incremental\n5 1 1\n4 1 a 1 1\n0\n5 1 2\n0\n",
    ],
)
def test_our_own_output_holds(run, ground, check, program, flag):
    program = program if isinstance(program, bytes) else ground(program)
    result = check(program, run(4, "--opt-mode=enum", flag, text=program).raw)
    assert result.code == 0 and result.text.startswith("VERIFIED") and " 0 of" not in result.text, result


@pytest.mark.parametrize("flag", ["--outf=0", "--outf=2"])
def test_the_output_of_clasp_holds(ground, check, flag):
    saved = subprocess.run(["clasp", "0", "--opt-mode=enum", flag], input=ground(PLAIN), capture_output=True).stdout
    for output in (saved, saved.decode().replace("\n", "\r\n").encode("utf-16")):
        assert check(ground(PLAIN), output).text == "VERIFIED: 2 of 2 answers hold\n"


@pytest.mark.parametrize(
    ("program", "saved"),
    [
        (PLAIN, "Answer: 1\nb\nAnswer: 2\na\n"),
        (PLAIN, "Answer: 1\nb\nOptimization: 0\n"),
        (PLAIN, '{"Call": [{"Witnesses": [{"Value": ["a", "b"]}]}]}'),
        ("&sum {x} = 3.", "Answer: 1\n\nAssignment:\nx=4\n"),
        ("&diff {0-x} <= -2.", "Answer: 1\ndl(x,1)\n"),
    ],
)
def test_a_wrong_answer_is_named(ground, check, program, saved):
    result = check(ground(program), saved)
    assert result.code == 1 and "The answer at line" in result.text and "WRONG: 1 of" in result.text


@pytest.mark.parametrize(
    ("saved", "message"),
    [
        ("", "no answer"),
        ("SATISFIABLE\n", "no answer"),
        ('a note\n{"Call": []}', "before the JSON"),
        ("Answer: 1\n", "cut off"),
        ("Answer: 1\nb\nConsequences: [1;1]\n", "not answers"),
        ("Solving...\nSolving...\nAnswer: 1\nb\n", "more steps"),
        ('{"Call": [{"Witnesses": [{"Value": ["b"]}', "cut off"),
        pytest.param('{"x": ' + "[" * 1_000_000, "expected", id="deep"),
    ],
)
def test_output_that_cannot_be_checked_does_not_pass(ground, check, saved, message):
    result = check(ground(PLAIN), saved)
    assert result.code == 65 and message in result.errors


def test_explain(solve):
    source = "{a; b}. :- a. :- not a. :- b."
    result = solve(source, "--explain")
    begin = result.lines.index("Explanation (minimal):")
    assert sorted(result.lines[begin + 1 : begin + 4]) == ["", ":- a.", ":- not a."] and result.code == 20
    explanation = solve(source, "--explain", "--outf=2").json["Explanation"]
    assert (explanation["Minimal"], sorted(explanation["Members"])) == ("yes", [":- a.", ":- not a."])
    assert "Explanation" not in solve("{a}.", "--explain").text


@pytest.mark.parametrize("separator", [",", ";", r"\n", r"\t", "#"])
@pytest.mark.parametrize(
    "program",
    [
        'v. c. p(1,"a, b;"). {q}. #minimize {1@1: q; 2@2: v}.',
        "&dom {1..2} = f(1,2). &sum {y} = 0. a. b.",
        "{a}. &diff {0-x} <= -2. &diff {0-y} <= -2.",
        b"p cnf 40 1\n1 40 0\n",
    ],
)
def test_output_with_another_separator(run, ground, check, program, separator):
    program, flag = program if isinstance(program, bytes) else ground(program), f"--out-ifs={separator}"
    saved = run(2, "--opt-mode=enum", flag, text=program).text
    for flags in [[flag]] if separator == "#" else [[flag], []]:
        assert check(program, saved, *flags).text == "VERIFIED: 2 of 2 answers hold\n"


@pytest.mark.parametrize("flags", [["--out-ifs=,"], [r"--out-ifs=\n"], ["--out-atomf=<%0>"]])
def test_the_output_of_clasp_in_other_shapes(ground, check, flags):
    program = ground("a. b(1,2). {c}. :- not c. #minimize {1@1: c; 2@2: c}.")
    saved = subprocess.run(["clasp", *flags], input=program, capture_output=True).stdout.decode()
    assert check(program, saved, *flags).code == 0
    assert check(program, saved.replace("b(1,2)", "b(2,1)"), *flags).code == 1


@pytest.mark.parametrize(
    "style", [{}, {"indent": "\t", "sort_keys": True}, {"separators": (",", ":"), "ensure_ascii": False}]
)
@pytest.mark.parametrize("string", ["ö€😀 / \\\\".encode(), b"\xf6"])
def test_json_that_another_tool_has_saved_again(run, check, string, style):
    program = run("--mode=gringo", text=b'p("%s"). &sum {x("%s")} = "1e400". &real {x/1}.' % (string, string)).raw
    saved = run("--outf=2", text=program)
    again = json.dumps(saved.json, **style).replace("/", "\\/")
    assert check(program, saved.raw).code == check(program, again).code == 0
    assert check(program, again.replace("p(", "q(")).code == 1


@pytest.mark.unsanitized
@pytest.mark.parametrize(("peer", "dialect"), [("clingcon", "clingcon"), ("clingolpx", "clingo-lpx")])
def test_the_json_of_a_theory_solver(check, peer_python, peer, dialect):
    source = "&dom {1..4} = x. &sum {2*x} = 6. &minimize {x}."
    saved = subprocess.run([peer_python, "-m", peer, "--outf=2", "-"], input=source, capture_output=True, text=True)
    assert check(source, saved.stdout, f"--dialect={dialect}").code == 0
    assert check(source.replace("6", "4"), saved.stdout, f"--dialect={dialect}").code == 1


def test_any_value_of_a_variable_that_occurs_nowhere_holds(check):
    assert check("p cnf 500 1\n-300 0\n", "v 499 500 0\n").code == 0
    assert check("p cnf 500 1\n-300 0\n", "v 300 0\n").code == check("p cnf 500 1\n-300 0\n", "v 501 0\n").code == 1
