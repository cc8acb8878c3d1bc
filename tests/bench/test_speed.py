import subprocess
from pathlib import Path
from unittest.mock import Mock

import pytest

from bench.speed.bounds import bounds_from, judge, try_shape
from bench.speed.runs import Run, read_claims
from bench.speed.shape import batch_names, load_batch, parse_shapes
from bench.suite import BenchError

pytestmark = pytest.mark.unsanitized

ROOT = Path(__file__).resolve().parents[2]


def test_all_shapes_can_be_read_and_have_names_of_their_own():
    names = [shape.name for batch in batch_names() for shape in load_batch(batch)]
    assert len(set(names)) == len(names) >= 100


@pytest.mark.parametrize("header", ["a | sizes 1", "a | sizes 1 2 | linaer", "a | sizes 1 2 | given maze"])
def test_a_wrong_header_is_named(header):
    with pytest.raises(BenchError, match="here: shape a"):
        parse_shapes(f"%% {header}\np.", "here")


@pytest.mark.parametrize(
    "seconds, megabytes, cost, kinds",
    [
        ([2.1], 39, "7", []),
        ([2.3, 0.1, 0.1], 39, "7", ["luck"]),
        ([2.3, 0.1, 2.3], 39, "7", ["time"]),
        ([0.1], 41, "7", ["memory"]),
        ([0.1], 39, "8", ["wrong"]),
    ],
)
def test_what_counts_as_a_cliff(seconds, megabytes, cost, kinds):
    peer = Run(1.0, 10, True, read_claims("Optimization: 9\nOptimization: 7\nSATISFIABLE\n", ()))
    claims = read_claims(f"OPTIMUM FOUND\n\nModels       : 3\nOptimization : {cost}\n", ())
    runs = [Run(time, megabytes, True, claims) for time in seconds]
    assert [finding.kind for finding in judge(None, bounds_from(peer), peer, runs)] == kinds


@pytest.mark.parametrize("is_verified, kind", [(True, "the peer is wrong"), (False, "wrong")])
def test_only_a_verified_answer_refutes_the_peer(is_verified, kind):
    bench = Mock()
    bench.peer.return_value = Run(1.0, 10, True, {"verdict": "UNSATISFIABLE"})
    bench.ours.return_value = Run(0.1, 10, True, {"verdict": "SATISFIABLE"})
    bench.has_verified_answer.return_value = is_verified
    [finding] = next(try_shape(bench, parse_shapes("%% a | sizes 1 2\np.", "here")[0], 3)).findings
    assert (finding.kind, finding.is_cliff) == (kind, not is_verified)


def test_a_solver_with_the_wrong_verdict_is_reported_with_its_input(peer_python, tmp_path):
    liar = tmp_path / "liar"
    liar.write_text("#!/bin/sh\necho UNSATISFIABLE\n")
    liar.chmod(0o755)
    flags = [f"--asolve={liar}", f"--work={tmp_path}", f"--out={tmp_path}", "--only", "job-shop", "steps-of-a-walk"]
    run = subprocess.run([peer_python, "-m", "bench.speed", "first", *flags], cwd=ROOT, capture_output=True, text=True)
    assert "job-shop n=5: wrong: verdict UNSATISFIABLE, the peer SATISFIABLE" in run.stdout, run.stdout + run.stderr
    assert "2 of 2 shapes have a cliff" in run.stdout and run.returncode == 1
    assert (tmp_path / "job-shop.flags").read_text() == "-q --minimize-variable=makespan\n"
    assert (tmp_path / "steps-of-a-walk.aspif").read_text().startswith("asp 1 0 0 incremental")
