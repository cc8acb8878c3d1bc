"""Runs one command under a time limit and measures it."""

import os
import select
import signal
import subprocess
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO

GRACE_SECONDS = 3.0  # for printing the best answer after SIGTERM
POLL_SECONDS = 0.05


@dataclass(frozen=True)
class Usage:
    seconds: float
    megabytes: float
    exit_code: int
    timed_out: bool


def _cpu_seconds(pid: int) -> float:
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def _supervise(pid: int, limit: float, clock: str, start: float) -> bool:
    """Waits until the process has ended, without reaping it. Returns whether it had to be stopped."""
    handle = os.pidfd_open(pid)
    try:
        while not select.select([handle], [], [], POLL_SECONDS)[0]:
            if (_cpu_seconds(pid) if clock == "cpu" else time.monotonic() - start) > limit:
                os.kill(pid, signal.SIGTERM)
                if not select.select([handle], [], [], GRACE_SECONDS)[0]:
                    os.kill(pid, signal.SIGKILL)
                return True
        return False
    finally:
        os.close(handle)


def measure(command: Sequence[str], output: IO[bytes], errors: IO[bytes], limit: float, clock: str) -> Usage:
    """`clock` is "wall" or "cpu". The kernel counts this process's own memory as a floor for the child's peak."""
    start = time.monotonic()
    process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=errors)
    try:
        timed_out = _supervise(process.pid, limit, clock, start)
    except BaseException:
        process.kill()
        raise
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    seconds = usage.ru_utime + usage.ru_stime if clock == "cpu" else time.monotonic() - start
    return Usage(seconds, usage.ru_maxrss / 1024, process.returncode, timed_out)
