"""Every program below this directory gives the result that its header states."""

import json
import re
import subprocess
from pathlib import Path

import pytest

HERE = Path(__file__).resolve().parent
CASES = sorted(HERE.glob("*/*.lp"))
WORD = re.compile(r'(?:"(?:\\.|[^"\\])*"|[^\s"])+')


def header(case, key):
    return [line.strip() for line in re.findall(rf"^% {key}:(.*)$", case.read_text(encoding="utf-8"), re.MULTILINE)]


def listed_answer(line):
    atoms, _, values = line.partition("|")
    return sorted(WORD.findall(atoms)), dict(word.rsplit("=", 1) for word in WORD.findall(values))


def matches(witness, answer):
    atoms, values = answer
    printed = {name: str(value) for name, value in witness.get("Assignment", {}).items()}
    return sorted(witness["Value"]) == atoms and values.items() <= printed.items()


@pytest.mark.parametrize("threads", [1, pytest.param(3, marks=pytest.mark.threads)])
@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case.parent.name}/{case.stem}")
def test_case(asolve, case, threads):
    flags = header(case, "flags")[0].split()
    piped = header(case, "run") == ["stdin"]
    command = [
        asolve,
        "--outf=2",
        "--values=assignment",
        "--verify",
        f"-t{threads}",
        *flags,
        *([] if piped else [case]),
    ]
    run = subprocess.run(command, input=case.read_bytes() if piped else b"", capture_output=True, timeout=60)
    assert run.returncode in (10, 20, 30), run.stderr
    report = json.loads(run.stdout)
    costs = report["Models"].get("Costs", [])
    assert " ".join([report["Result"], *map(str, costs)]) == header(case, "result")[0]

    answers = [listed_answer(line) for line in header(case, "answer")]
    witnesses = report["Call"][-1].get("Witnesses", [])
    if not answers:
        assert witnesses == []
        return
    enumerates = "0" in flags and (not costs or "--opt-mode=optN" in flags)
    if not enumerates:
        assert any(matches(witnesses[-1], answer) for answer in answers), witnesses[-1]
        return
    if costs:
        witnesses = witnesses[-report["Models"]["Optimal"] :]
    assert len(witnesses) == int((header(case, "count") or [len(answers)])[0])
    for witness in witnesses:
        found = [answer for answer in answers if matches(witness, answer)]
        assert found, witness
        answers.remove(found[0])
