"""Each constraint alone and mixed with others, against its definition and with every explanation checked."""

import random

import pytest

from fuzz.flatzinc.atoms import ATOMS, check_program
from fuzz.flatzinc.models import PREDICATES, check_model


@pytest.mark.unsanitized
@pytest.mark.parametrize("name", PREDICATES)
def test_a_predicate_means_what_its_definition_says(fzn_asolve, name):
    for seed in range(8):
        others = random.Random(f"{name}{seed}").choices(list(PREDICATES), k=seed % 3)
        assert check_model(fzn_asolve, seed, [name, *others]) == ""


@pytest.mark.parametrize("name", ATOMS)
def test_a_theory_atom_means_what_its_definition_says(asolve, name):
    for seed in range(10):
        others = random.Random(f"{name}{seed}").choices(list(ATOMS), k=seed % 2)
        assert check_program(asolve, seed, [name, *others]) == ""


def test_a_wrong_definition_is_noticed(fzn_asolve, monkeypatch):
    monkeypatch.setitem(PREDICATES, "int_mod", ("iii", lambda a, b, c: b != 0 and a % b == c))
    assert any(check_model(fzn_asolve, seed, ["int_mod"]) for seed in range(40))
