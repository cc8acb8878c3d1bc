"""The CSV file of a sweep. It only grows, in whatever form a spreadsheet or an editor has last saved it."""

import codecs
import csv
import fcntl
import io
import os
import re
import unicodedata
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from typing import BinaryIO

from asolve import InputError, UsageError
from asolve.cluster._rows import COLUMNS, Job, Run, cells_of, job_of, parse_run

HEADER = (",".join(COLUMNS) + "\n").encode()
WINDOWS_ENCODING = "cp1252"


@dataclass(frozen=True)
class Layout:
    columns: list[str]
    encoding: str = "utf-8"
    delimiter: str = ","
    line_end: str = "\n"
    decimal_mark: str = "."

    def encode(self, run: Run) -> bytes:
        cells, line = cells_of(run, self.decimal_mark), io.StringIO()
        writer = csv.writer(line, delimiter=self.delimiter, lineterminator=self.line_end)
        writer.writerow(cells.get(column, "") for column in self.columns)
        return line.getvalue().encode(self.encoding, "surrogateescape")


def encoding_of(content: bytes) -> str:
    if content.startswith(codecs.BOM_UTF16_LE) or content[1:2] == b"\0":
        return "utf-16-le"
    return "utf-16-be" if content.startswith((codecs.BOM_UTF16_BE, b"\0")) else "utf-8"


def find_header(lines: list[str], encoding: str, place: str) -> tuple[int, Layout]:
    """Titles and a line `sep=;` may stand above it, and the user may have added and moved columns."""
    for index, line in enumerate(lines):
        for delimiter in ",;\t|" if "instance" in line.lower() and len(line) < csv.field_size_limit() else "":
            cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
            names = [re.sub("[ -]", "_", cell.strip().lower()) for cell in cells]
            wrong = [column for column in COLUMNS if names.count(column) != 1]
            if not wrong:
                return index, Layout(names, encoding, delimiter, line[len(line.rstrip("\r\n")) :] or "\n")
            if 2 * len(wrong) < len(COLUMNS):
                raise InputError(f"{place}:{index + 1}: the table of a sweep needs one column {', '.join(wrong)}")
    raise InputError(f"{place} is not the table of a sweep: it is not CSV with the header {HEADER.decode().strip()}")


def spellings(name: str) -> Iterator[str]:
    """What may have become of the name of an instance in the file, which is read as UTF-8."""
    yield from (name.strip(), name.replace(" ", "\u00a0"))
    yield from (unicodedata.normalize(form, name) for form in ("NFC", "NFD"))
    yield name.encode(WINDOWS_ENCODING, "backslashreplace").decode("utf-8", "surrogateescape")
    yield name.encode("utf-8", "surrogateescape").decode(WINDOWS_ENCODING, "replace")


class Table:
    """Each row is on disk before the next is written. A file that is refused stays as it was."""

    def __init__(self, file: BinaryIO, instances: Collection[str]) -> None:
        self.file = file
        self.runs: dict[Job, Run] = {}
        self.doubtful: Job | None = None
        """A last row without a line end, which an interruption may have cut within its last number."""
        self._names = {spelling: name for name in instances for spelling in spellings(name)}
        self._names |= {name: name for name in instances}
        self._layout = Layout(COLUMNS)
        self._lock()
        file.seek(0)
        content = file.read()
        # New rows go after `_end` bytes and `_glue`, and before `_tail`, which holds the doubtful row.
        self._end, self._glue, self._tail = len(content), b"", b""
        if HEADER.startswith(content):
            self._end = 0
            self._write(HEADER)
        elif content.startswith(HEADER) and not content.endswith(b"\n"):
            self._read_interrupted(content)
        else:
            self._read(content)

    def append(self, run: Run) -> None:
        job = job_of(run)
        if job == self.doubtful:
            old, line = self.runs[job], self._tail + b"\n"
            self.doubtful, self._tail = None, b""
            if len(str(run.ticks)) <= len(str(old.ticks)):
                self._write(line)
                return
        self.runs[job] = run
        self._write(self._layout.encode(run))

    def _lock(self) -> None:
        try:
            fcntl.flock(self.file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise UsageError(f"another sweep is writing to {self.file.name}") from None
        except OSError:
            pass  # Some cluster file systems have no locks.

    def _read_interrupted(self, content: bytes) -> None:
        whole_lines, line_end, last = content.rpartition(b"\n")
        cells = next(csv.reader([last.decode("utf-8", "surrogateescape").replace("\r", " ")]))
        if len(cells) >= len(COLUMNS) and cells[len(COLUMNS) - 1]:
            self.doubtful, self._tail = self._read(content), last
        else:
            self._read(whole_lines + line_end)
        self._end, self._glue = len(content) - len(last), b""

    def _read(self, content: bytes) -> Job | None:
        """Returns the job of the last row."""
        encoding = encoding_of(content)
        try:
            text = content.decode(encoding, "surrogateescape").removeprefix("\ufeff")
        except UnicodeDecodeError as error:
            raise InputError(f"{self.file.name} is not the table of a sweep: {error}") from None
        lines = list(io.StringIO(text, newline=""))
        header, self._layout = find_header(lines, encoding, self.file.name)
        if not text.endswith(("\n", "\r")):
            self._glue = self._layout.line_end.encode(encoding)
        rows = csv.reader(lines[header + 1 :], delimiter=self._layout.delimiter, skipinitialspace=True)
        job = None
        try:
            for row in rows:
                job = self._remember(row) or job
        except (ValueError, csv.Error) as error:
            raise InputError(f"{self.file.name}:{header + 1 + rows.line_num}: broken row: {error}") from None
        return job

    def _remember(self, row: list[str]) -> Job | None:
        cells = dict(zip(self._layout.columns, row, strict=False))
        is_empty = not any(cells.get(column, "").strip(" \t\u00a0\x1a") for column in COLUMNS)
        if is_empty or cells.get("verdict", "").strip().lower() == "verdict":  # tables may be joined with their headers
            return None
        run = parse_run(cells)
        name = self._names.get(run.instance) or self._names.get(run.instance.strip(), run.instance)
        run = replace(run, instance=name)
        self.runs[job_of(run)] = run
        if "," in cells["seconds"] and "." not in cells["seconds"]:
            self._layout = replace(self._layout, decimal_mark=",")
        return job_of(run)

    def _write(self, line: bytes) -> None:
        self.file.truncate(self._end)
        self.file.write(self._glue + line + self._tail)
        self.file.flush()
        os.fsync(self.file.fileno())
        self._end, self._glue = self._end + len(self._glue + line), b""
