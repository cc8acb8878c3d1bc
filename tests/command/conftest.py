import json
import re
import subprocess
import time
from dataclasses import dataclass

import pytest


@dataclass
class Run:
    code: int
    raw: bytes
    errors: str

    @property
    def text(self):
        return self.raw.decode()

    @property
    def lines(self):
        """Without those that hold the version or times."""
        return [line for line in self.text.splitlines() if not re.match(r"(. )?(asolve version|Time |CPU Time)", line)]

    @property
    def json(self):
        return json.loads(self.text)

    @property
    def answers(self):
        return sorted(sorted(line.split()) for line in re.findall(r"^Answer: \d+\n(.*)$", self.text, re.MULTILINE))

    @property
    def values(self):
        """Of each answer, as they stand below `Assignment:`."""
        return sorted(re.findall(r"^Assignment:\n(.*)$", self.text, re.MULTILINE))

    def field(self, key):
        return re.search(rf"^(?:. )?{key} *: (.*)$", self.text, re.MULTILINE)[1]


@pytest.fixture
def run(asolve, tmp_path):
    """Runs the command in the test's directory, with `text` on standard input."""

    def call(*arguments, text="", **options):
        data = text if isinstance(text, bytes) else text.encode()
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "cwd": tmp_path, "timeout": 120, **options}
        done = subprocess.run([asolve, *map(str, arguments)], input=data, **options)
        return Run(done.returncode, done.stdout, done.stderr.decode(errors="replace"))

    return call


@pytest.fixture
def write(tmp_path):
    def call(name, text):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        data = text if isinstance(text, bytes) else text.encode()
        (tmp_path / name).write_bytes(data)
        if data.startswith(b"#!"):
            (tmp_path / name).chmod(0o755)
        return name

    return call


@pytest.fixture(scope="session")
def ground(asolve):
    grammar = subprocess.run([asolve, "--print-theory"], capture_output=True, check=True).stdout

    def call(source, output="intermediate"):
        command = ["gringo", f"--output={output}", "-Wnone"]
        return subprocess.run(command, input=grammar + source.encode(), capture_output=True, check=True).stdout

    return call


@pytest.fixture
def solve(run, ground):
    return lambda source, *arguments, **options: run(*arguments, text=ground(source), **options)


@pytest.fixture
def start(asolve, tmp_path):
    """Starts the command with pipes, and sees to it that it ends with the test."""
    processes = []

    def call(*arguments, **options):
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        processes.append(subprocess.Popen([asolve, *map(str, arguments)], cwd=tmp_path, **{**pipes, **options}))
        return processes[-1]

    yield call
    for process in processes:
        with process:
            process.kill()


@pytest.fixture(scope="session")
def wait_until():
    def call(condition):
        deadline = time.monotonic() + 60
        while not condition():
            assert time.monotonic() < deadline
            time.sleep(0.01)

    return call
