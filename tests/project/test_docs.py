"""Runs the console blocks of the README and the manual, each page in a directory of its own."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PAGES = sorted([*ROOT.glob("README.md"), *ROOT.glob("docs/*.md")])
BLOCK = re.compile(r"^( *)```(\w*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
SUCCESS = (0, 10, 20, 30)


def blocks_of(text):
    for indent, language, body in BLOCK.findall(text):
        yield language, [line.removeprefix(indent) for line in body.splitlines()]


def commands_of(lines):
    """Each command with the lines that are shown after it."""
    commands = []
    for line in lines:
        if line.startswith("$ "):
            commands.append([line[2:], []])
        elif commands and commands[-1][0].endswith(("\\", "|")):
            commands[-1][0] += "\n" + line
        else:
            assert commands, f"a console block starts with output: {line}"
            commands[-1][1].append(line)
    return commands


def first_missing(expected, output):
    """The first expected line that does not follow the earlier ones in the output. `...` stands for any text."""
    remaining = (line.rstrip() for line in output.splitlines())
    for line in expected:
        pattern = ".*".join(map(re.escape, line.rstrip().split("...")))
        if line.strip() not in ("", "...") and not any(re.fullmatch(pattern, each) for each in remaining):
            return line
    return None


def run_page(text, directory, environment):
    status = 0
    for language, lines in blocks_of(text):
        if language == "prolog" and lines and (name := re.match(r"% ([\w-]+\.lp)\b", lines[0])):
            (directory / name[1]).write_text("\n".join(lines) + "\n")
        for command, expected in commands_of(lines) if language == "console" else ():
            run = subprocess.run(
                ["bash", "-c", f"(exit {status}); {command}"],  # so that a page can show `echo $?`
                cwd=directory,
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                text=True,
                timeout=120,
            )
            status = run.returncode
            shown = f"$ {command}\n{run.stdout}"
            # A page may show a failure, but then it shows the message too.
            assert status in SUCCESS or (expected and 0 < status < 126), f"exit code {status} from\n{shown}"
            missing = first_missing(expected, run.stdout)
            assert missing is None, f"no line {missing!r} from\n{shown}"


def case_of(page):
    """CTest runs the fuzzer under the sanitizers already."""
    return pytest.param(page, id=page.name, marks=[pytest.mark.unsanitized] * (page.name == "fuzzing.md"))


@pytest.mark.parametrize("page", [case_of(page) for page in PAGES])
def test_commands_print_what_the_page_shows(page, asolve, peer_python, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    (tmp_path / "tools").symlink_to(ROOT / "tools")
    (tmp_path / "build").symlink_to(Path(asolve).parent)
    path = os.pathsep.join([str(Path(asolve).parent), str(Path(peer_python).parent), os.environ["PATH"]])
    run_page(page.read_text(), tmp_path, {**os.environ, "PATH": path, "PYTHONPATH": str(ROOT)})


@pytest.mark.unsanitized
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files(page):
    prose = re.sub(r"`[^`\n]*`", "", BLOCK.sub("", page.read_text()))
    targets = re.findall(r"\]\((?!\w+:)([^)#]+)(?:#[^)]*)?\)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.unsanitized
@pytest.mark.parametrize(
    "session", ["$ echo a\nb", "$ echo a; echo b\nb\na", "$ echo abc\nb...", "$ false", "$ no-such-command\n..."]
)
def test_a_wrong_page_is_caught(session, tmp_path):
    with pytest.raises(AssertionError):
        run_page(f"```console\n{session}\n```\n", tmp_path, os.environ)
