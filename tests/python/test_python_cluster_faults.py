"""Workers that die or leave, on clusters of this test's own on loopback."""

import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path

import asolve
import dask
import pytest
from asolve import Error
from asolve.cluster import _tasks, local_client, split, sweep
from asolve.cluster._board import LostTouch
from distributed import Client, LocalCluster, WorkerPlugin, get_client

# Three free atoms, of which the first costs 5 and must hold.
SMALL = b"asp 1 0 0\n1 1 3 1 2 3 0 0\n1 0 0 0 1 -1\n2 0 1 1 5\n0\n"
ENDLESS = b"asp 1 0 0\n1 1 70 " + b" ".join(b"%d" % atom for atom in range(1, 71)) + b" 0 0\n0\n"


@pytest.fixture(scope="module")
def client():
    """Dask gives up on a task and on a worker at the first death here, which saves restarts and waiting."""
    impatience = {"distributed.scheduler.allowed-failures": 0, "distributed.deploy.lost-worker-timeout": "1ms"}
    with dask.config.set(impatience), local_client(1) as started:
        yield started


class Deaths(WorkerPlugin):
    """Signals the worker when a task of a kind starts, once for each signal."""

    name = "deaths"

    def __init__(self, task, directory, *signals):
        self.task, self.directory = task, directory
        directory.mkdir()
        for index, number in enumerate(signals):
            (directory / str(index)).write_text(str(int(number)))

    def transition(self, key, start, finish, **details):
        if str(key).startswith(self.task) and finish == "executing":
            for path in sorted(self.directory.iterdir())[:1]:
                number = int(path.read_text())
                path.unlink()
                os.kill(os.getpid(), number)


@pytest.mark.parametrize("task, deaths", [("best_in_cube", 2), ("unchanged", 1)])
def test_a_cube_outlives_its_workers(client, tmp_path, task, deaths):
    client.register_plugin(Deaths(task, tmp_path / "left", *[signal.SIGTERM, signal.SIGKILL][:deaths]))
    outcome = split(SMALL, count=True, cubes=3, client=client)
    assert (outcome.verdict, outcome.costs, outcome.count) == ("optimum", [5], 4)
    assert not list((tmp_path / "left").iterdir())


def test_only_the_task_that_kills_every_worker_fails(client, monkeypatch):
    def task(part, shared, board):
        if part == "poison":
            os.kill(os.getpid(), signal.SIGKILL)
        if part == "leaving" and board.starts(get_client(), 2) == 1:
            raise LostTouch
        return shared

    monkeypatch.setattr(_tasks, "MOST_STARTS", 2)
    ends = dict(_tasks.run_tasks(client, task, ["poison", "waiting", "leaving"], 7))
    assert isinstance(ends.pop("poison"), Error)
    assert ends == {"waiting": 7, "leaving": 7}


def test_a_worker_that_is_told_to_stop_costs_no_row(tmp_path):
    """As a queueing system does it: `dask worker` gets SIGTERM in the middle of a run, and another one starts."""
    (tmp_path / "endless").write_bytes(ENDLESS)
    environment = {**os.environ, "PYTHONPATH": str(Path(asolve.__file__).parents[1])}
    settings = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "scheduler_kwargs": {"dashboard": False}}
    with ExitStack() as stack:
        cluster = stack.enter_context(LocalCluster(n_workers=0, **settings))
        client = stack.enter_context(Client(cluster, set_as_default=False))

        def start_worker():
            flags = ["--no-nanny", "--no-dashboard", "--nthreads=1", "--host=127.0.0.1"]
            flags.append("--dashboard-address=127.0.0.1:0")
            command = [sys.executable, "-m", "distributed.cli.dask_worker", cluster.scheduler_address, *flags]
            worker = stack.enter_context(subprocess.Popen(command, env=environment, stderr=subprocess.DEVNULL))
            stack.callback(worker.kill)
            return worker

        first = start_worker()
        pool = stack.enter_context(ThreadPoolExecutor())
        arguments = {"options": [{"models": 0}], "time_limit": 1.5, "client": client}
        runs = pool.submit(sweep, [tmp_path / "endless"], tmp_path / "runs.csv", **arguments)
        while not runs.done() and not any(name.endswith("-starts") for name in list(cluster.scheduler.task_metadata)):
            time.sleep(0.02)
        first.terminate()
        start_worker()
        (run,) = runs.result()
    assert (run.verdict, run.exhausted) == ("satisfiable", False)
    assert len((tmp_path / "runs.csv").read_text().splitlines()) == 2
