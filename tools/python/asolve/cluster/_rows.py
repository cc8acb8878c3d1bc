"""The cells of a sweep's table, as the sweep writes them and as a spreadsheet may save them again."""

import json
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, get_args

from asolve import Number, Verdict

# Spreadsheets translate truth values.
TRUE_WORDS = "true 1 wahr vrai verdadero vero verdadeiro waar sant sand sann tosi prawda pravda igaz истина"
FALSE_WORDS = "false 0 falsch faux falso onwaar falskt falsk usann epätosi fałsz nepravda hamis ложь"
TRUTHS = dict.fromkeys(TRUE_WORDS.split(), True) | dict.fromkeys(FALSE_WORDS.split(), False)
GROUPING = "[.,' \u00a0\u202f\u2019]"


class Job(NamedTuple):
    """The first cells of a row, which identify it."""

    instance: str
    options: str
    seed: str
    time_limit: str

    @staticmethod
    def of(instance: str, options: Mapping[str, str], seed: int, time_limit: float | None) -> "Job":
        limit = "" if time_limit is None else repr(float(time_limit))
        return Job(instance, json.dumps(options, sort_keys=True), str(seed), limit)


@dataclass(frozen=True)
class Run:
    """One row of the table."""

    instance: str
    options: dict[str, str]
    seed: int
    time_limit: float | None
    verdict: Verdict
    exhausted: bool
    answers: int
    costs: list[Number]
    seconds: float
    """Wall-clock time of reading and solving."""
    choices: int
    conflicts: int
    ticks: int


COLUMNS = [field.name for field in fields(Run)]


def job_of(run: Run) -> Job:
    return Job.of(run.instance, run.options, run.seed, run.time_limit)


def read_integer(text: str) -> int:
    text = text.replace("\u2212", "-")
    if re.fullmatch(rf"[-+]?[1-9]\d{{0,2}}({GROUPING})\d{{3}}(\1\d{{3}})*", text):
        return int(re.sub(GROUPING, "", text))
    if whole := re.fullmatch(r"([-+]?\d+)([.,]0+)?", text):
        return int(whole[1])
    raise ValueError("a whole number with all its digits")


def read_counter(text: str) -> int:
    """A spreadsheet rounds a long number to a form such as 1.23457E+11, which is good enough for a statistic."""
    if re.fullmatch(r"\d([.,]\d+)?[Ee]\+?\d\d?", text):
        return int(Decimal(text.replace(",", ".")))
    return read_integer(text)


def read_seconds(text: str) -> float:
    """The last point or comma is the decimal one."""
    if grouped := re.fullmatch(rf"(\d{{1,3}}(?:{GROUPING}\d{{3}})+)[.,](\d+)", text):
        text = f"{re.sub(GROUPING, '', grouped[1])}.{grouped[2]}"
    if not re.fullmatch(r"-?((\d+([.,]\d*)?|[.,]\d+)([Ee][-+]?\d+)?|inf)", text):
        raise ValueError("a number of seconds")
    return float(text.replace(",", "."))


def read_limit(text: str) -> float | None:
    # The sweep writes no such zero at the end, and a wrong guess would repeat every run.
    if re.fullmatch(r"[1-9]\d{0,2}[.,]\d\d0", text):
        raise ValueError(
            "a number that cannot be read in two ways; write it without a thousands separator or last zero"
        )
    return read_seconds(text) if text else None


def read_costs(text: str) -> list[Number]:
    def read(word: str) -> Number:
        return Fraction(word) if re.fullmatch(r"-?\d+/[1-9]\d*", word) else read_integer(word)

    try:
        return [read(word) for word in text.split(" ") if word]
    except ValueError:
        raise ValueError("whole numbers or fractions with all their digits; import this column as text") from None


def read_options(text: str) -> dict[str, str]:
    try:
        options = json.loads(re.sub("[\u201c\u201d\u201e]", '"', text))
    except ValueError:
        options = None
    if not isinstance(options, dict):
        raise ValueError("options in JSON")
    return options


def read_word(meanings: Mapping[str, Any], expected: str) -> Callable[[str], Any]:
    def read(text: str) -> Any:
        if text.lower() not in meanings:
            raise ValueError(expected)
        return meanings[text.lower()]

    return read


READERS: dict[str, Callable[[str], Any]] = {
    "options": read_options,
    "seed": read_integer,
    "time_limit": read_limit,
    "verdict": read_word({verdict: verdict for verdict in get_args(Verdict)}, "a verdict"),
    "exhausted": read_word(TRUTHS, "True or False"),
    "answers": read_integer,
    "costs": read_costs,
    "seconds": read_seconds,
    "choices": read_counter,
    "conflicts": read_counter,
    "ticks": read_counter,
}


def parse_run(cells: Mapping[str, str]) -> Run:
    values = {}
    for column, read in READERS.items():
        try:
            values[column] = read(cells.get(column, "").strip())
        except ValueError as expected:
            raise ValueError(f"{column} is {cells.get(column, '')!r}, expected {expected}") from None
    if not cells.get("instance"):
        raise ValueError("instance is empty")
    return Run(instance=cells["instance"], **values)


def cells_of(run: Run, decimal_mark: str) -> dict[str, str]:
    cells = {column: str(getattr(run, column)) for column in COLUMNS} | job_of(run)._asdict()
    cells["costs"] = " ".join(map(str, run.costs))
    cells["seconds"] = f"{run.seconds:.3f}".replace(".", decimal_mark)
    cells["time_limit"] = cells["time_limit"].replace(".", decimal_mark)
    return cells
