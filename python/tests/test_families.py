"""Families and special primes, against the command."""

import pickle

import pytest
from conftest import command, corpus
from hyperaut import Curve, Family, Field, InputError


def test_the_answers_are_those_of_the_command() -> None:
    rows = corpus("families", 8)
    found = [Family(row["curve"]).special_values(backend="native") for row in rows]
    assert [answer.to_dict() for answer in found] == command("family --backend native", rows)
    assert pickle.loads(pickle.dumps(found[0])).special == found[0].special
    rows = corpus("primes", 6)
    assert [Curve(row["curve"]).special_primes().to_dict() for row in rows] == command("primes", rows)


def test_the_members_have_the_listed_groups() -> None:
    family = Family("x^8 + s*x^4 + 1", field=101)
    found = family.special_values()
    assert len(found.special) == 3 and family.parameter == "s"
    for (constant, _), group in found.special.items():
        assert family.member(-constant).automorphism_order() == group.order
    for constant, _ in found.singular:
        with pytest.raises(InputError, match="singular"):
            family.member(-constant)


def test_the_loci_are_those_of_the_command() -> None:
    family = Family("x^6 + a*x^4 + b*x^2 + 1")
    found = family.loci()
    assert [found.to_dict()] == command("family", [{"curve": family.equation}])
    assert found.complete and pickle.loads(pickle.dumps(found)) == found
    assert found.special[0].terms == [{(1, 0): 1, (0, 1): -1}] and found.special[-2].inside == [0, 2]
    assert family.member(-5, -5).automorphism_order() == found.special[-2].group.order == 48
    with pytest.raises(InputError, match="several parameters"):
        family.special_values()
    with pytest.raises(InputError, match="one value for each"):
        family.member(1)


def test_the_strata_of_genus_two() -> None:
    assert [row["order"] for row in Field("Q").strata(2)] == [2, 4, 8, 12, 10, 24, 48]
