"""A sweep's table as spreadsheets and editors save it. No worker is needed."""

import csv
import io
from dataclasses import replace
from fractions import Fraction

import pytest
from asolve import InputError
from asolve.cluster import Run, sweep
from asolve.cluster._table import Table

RELEASED = """\
instance,options,seed,time_limit,verdict,exhausted,answers,costs,seconds,choices,conflicts,ticks
größe.aspif,"{""models"": ""0""}",1,60.0,optimum,True,1200,0 1/3,1.250,5,6,123456
"b, c.aspif","{""models"": ""0""}",1,60.0,unknown,False,0,,1234.500,7,8,90
"""
RUNS = [
    Run("größe.aspif", {"models": "0"}, 1, 60.0, "optimum", True, 1200, [0, Fraction(1, 3)], 1.25, 5, 6, 123456),
    Run("b, c.aspif", {"models": "0"}, 1, 60.0, "unknown", False, 0, [], 1234.5, 7, 8, 90),
]
NEW = replace(RUNS[0], seed=2, time_limit=0.5)
NAMES = [run.instance for run in RUNS]
GERMAN = {"60.0": "60", "True": "WAHR", "False": "FALSCH", "1.250": "1,25", "1234.500": "1.234,5", "1200": "1.200"}


def saved(cells=None, rearrange=list, encoding="utf-8", **dialect):
    text = io.StringIO()
    rows = ([(cells or {}).get(cell, cell) for cell in row] for row in csv.reader(RELEASED.splitlines()))
    csv.writer(text, **dialect).writerows(map(rearrange, rows))
    return text.getvalue().encode(encoding)


FORMS = {
    "released": RELEASED.encode(),
    "english": saved({"60.0": "60", "True": "TRUE", "False": "FALSE", "123456": "123,456"}, encoding="utf-8-sig"),
    "german": saved(GERMAN, encoding="utf-8-sig", delimiter=";"),
    "windows-1252": saved(GERMAN, encoding="cp1252", delimiter=";"),
    "quoted decimal commas": saved(GERMAN, quoting=csv.QUOTE_ALL),
    "unicode text": saved(encoding="utf-16", delimiter="\t"),
    "old mac": saved(lineterminator="\r"),
    "no last line end": saved().rstrip(),
    "title and empty rows": b"sep=;\r\nMy runs;;\r\n;;\r\n" + saved(delimiter=";") + b";;;;;;;;;;;\r\n\r\n",
    "moved and added columns": saved(rearrange=lambda row: ["a\nnote", *reversed(row), ""]),
    "joined": (RELEASED + RELEASED).encode(),
}


def read(path, *new):
    with path.open("a+b") as file:
        table = Table(file, NAMES)
        for run in new:
            table.append(run)
    return list(table.runs.values())


@pytest.mark.parametrize("form", FORMS)
def test_a_saved_table_resumes_and_grows_in_its_own_form(tmp_path, form):
    path = tmp_path / "runs.csv"
    path.write_bytes(FORMS[form])
    assert sweep(NAMES, path, options=[{"models": 0}], seeds=[1], time_limit=60) == RUNS
    assert path.read_bytes() == FORMS[form]
    read(path, NEW)
    assert path.read_bytes().startswith(FORMS[form])
    assert read(path) == [*RUNS, NEW]
    if form == "german":
        assert path.read_bytes().endswith(b";2;0,5;optimum;True;1200;0 1/3;1,250;5;6;123456\r\n")


def test_a_new_table_has_the_released_form(tmp_path):
    read(tmp_path / "runs.csv", *RUNS)
    assert (tmp_path / "runs.csv").read_bytes() == RELEASED.encode()


@pytest.mark.parametrize(
    "content, message",
    [
        (saved({"0 1/3": "03. Jan"}), ":2: broken row: costs is '03. Jan'"),
        (saved({"1": "1,23457E+11"}), ":2: broken row: seed is"),
        (saved({"60.0": "3,600"}), ":2: broken row: time_limit .* two ways"),
        (saved({"False": "maybe"}), ":3: broken row: exhausted is 'maybe'"),
        (saved(rearrange=lambda row: row[:2] + row[3:]), ":1: .* needs one column seed"),
        (saved() + b"Total,,,,,,1200", ":4: broken row"),
        (b"PK\3\4\0\0", "is not the table of a sweep"),
    ],
)
def test_what_a_spreadsheet_has_destroyed_is_named_and_left_alone(tmp_path, content, message):
    (tmp_path / "runs.csv").write_bytes(content)
    with pytest.raises(InputError, match=message):
        read(tmp_path / "runs.csv")
    assert (tmp_path / "runs.csv").read_bytes() == content


def test_a_last_row_without_a_line_end_stays_unless_it_proves_to_be_cut(tmp_path):
    path = tmp_path / "runs.csv"
    path.write_text(RELEASED[:-1])
    assert read(path, NEW) == [*RUNS, NEW]
    assert read(path, replace(RUNS[1], seconds=3.0)) == read(path) == [RUNS[0], NEW, RUNS[1]]
    path.write_text(RELEASED[:-2])
    assert read(path, RUNS[1]) == RUNS
    assert path.read_text() == RELEASED
