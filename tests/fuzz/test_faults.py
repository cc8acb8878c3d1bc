"""The planted faults of `python -m fuzz.mutate` still fit the source."""

from pathlib import Path

import pytest

from fuzz.faults import FAULTS

pytestmark = pytest.mark.unsanitized

SOURCE = Path(__file__).resolve().parents[2] / "src"


def test_each_fault_names_one_place():
    assert [fault.name for fault in FAULTS if (SOURCE / fault.file).read_text().count(fault.sound) != 1] == []
