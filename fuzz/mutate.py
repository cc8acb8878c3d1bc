"""Plants one fault at a time in a copy of the tree, and demands that the fuzzers find each."""

import argparse
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from fuzz.faults import FAULTS, Fault

ROOT = Path(__file__).resolve().parent.parent


class Workshop:
    def __init__(self, tree: Path, cmake_flags: list[str], count: int) -> None:
        self.tree, self.count = tree, count
        self.build = tree / "build"
        names = subprocess.run(["git", "ls-files"], cwd=ROOT, capture_output=True, text=True, check=True).stdout
        for name in names.splitlines():
            (tree / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, tree / name)
        configure = ["cmake", "-S", str(tree), "-B", str(self.build), "-G", "Ninja", "-DASOLVE_UNITY=OFF", *cmake_flags]
        subprocess.run(configure, stdout=subprocess.DEVNULL, check=True)

    def make(self, *targets: str) -> None:
        build = subprocess.run(["ninja", "-C", str(self.build), *targets], capture_output=True, text=True)
        if build.returncode != 0:
            sys.exit(build.stdout)

    def fuzz(self, fuzzer: str) -> str | None:
        """Builds the tree as it is, and returns the fuzzer's first complaint."""
        self.make("asolve-fuzz", *["asolve-command"] * (fuzzer == "z3"))
        if fuzzer == "z3":
            command = [sys.executable, "-m", "fuzz", "z3", f"--asolve={self.build / 'asolve'}", "--no-shrink"]
        else:
            command = [str(self.build / "asolve-fuzz"), f"--profile={fuzzer}", "--shrink=0", "--hang=5"]
        command.append(f"--count={self.count // 10 if fuzzer == 'large' else self.count}")
        run = subprocess.run(command, cwd=self.tree, capture_output=True, text=True)
        complaint = re.search(r"^FAILED (.{1,90})", run.stdout, re.MULTILINE)
        if run.returncode != 0 and not complaint:
            sys.exit(run.stderr)
        return complaint[1] if complaint else None

    @contextmanager
    def planted(self, fault: Fault) -> Iterator[None]:
        path = self.tree / "src" / fault.file
        sound = path.read_text()
        path.write_text(sound.replace(fault.sound, fault.faulty))
        try:
            yield
        finally:
            path.write_text(sound)


def main() -> int:
    parser = argparse.ArgumentParser("python -m fuzz.mutate", description=__doc__)
    parser.add_argument("words", nargs="*", help="plant only the faults whose name or file has one of these")
    parser.add_argument("--count", type=int, default=5000, help="seeds for each fault")
    parser.add_argument("--cmake", action="append", default=[], metavar="FLAG", help="a flag for the copy's build")
    parser.add_argument("--no-baseline", action="store_true", help="trust that the fuzzers pass without a fault")
    options = parser.parse_args()
    faults = [f for f in FAULTS if not options.words or any(word in f"{f.file} {f.name}" for word in options.words)]
    stale = [fault.name for fault in faults if (ROOT / "src" / fault.file).read_text().count(fault.sound) != 1]
    if stale:
        sys.exit(f"The lines of these faults have changed; update fuzz/faults.py: {', '.join(stale)}")
    missed = 0
    with tempfile.TemporaryDirectory(prefix="asolve-mutate-") as directory:
        workshop = Workshop(Path(directory), options.cmake, options.count)
        for fuzzer in [] if options.no_baseline else sorted({fault.fuzzer for fault in faults}):
            if complaint := workshop.fuzz(fuzzer):
                sys.exit(f"The fuzzer fails without a fault: {complaint}")
        for fault in faults:
            with workshop.planted(fault):
                complaint = workshop.fuzz(fault.fuzzer)
            missed += complaint is None
            print(f"{fault.name:48} {complaint or 'MISSED'}", flush=True)
    print(f"{len(faults) - missed} of {len(faults)} faults found")
    return 1 if missed or not faults else 0


if __name__ == "__main__":
    sys.exit(main())
