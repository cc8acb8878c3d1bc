"""--check and --explain. What the checker and the explainer find is tested with them."""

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
        ("Answer: 1\n", "cut off"),
        ("Answer: 1\nb\nConsequences: [1;1]\n", "not answers"),
        ("Solving...\nSolving...\nAnswer: 1\nb\n", "more steps"),
        ('{"Call": [{"Witnesses": [{"Value": ["b"]}', "expected ']'"),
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
