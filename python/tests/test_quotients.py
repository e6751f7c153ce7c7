"""Quotients and decompositions, against the command and against Sage."""

from typing import Any

import pytest
from conftest import command, corpus
from hyperaut import Curve, InputError
from sage import all__sagemath_schemes as sage
from sage.repl.preparse import preparse_file


def test_decompositions_are_those_of_the_command() -> None:
    rows = corpus("jacobians", 15)
    found = [Curve(row["curve"], field=row["field"]).decomposition().to_dict() for row in rows]
    assert found == command("decompose", rows)


def test_maps_and_their_texts_choose_a_quotient() -> None:
    curve = Curve("x^6 + 8*x^5 - 20*x^4 + 28*x^3 - 24*x^2 + 12*x - 4")
    quotients = curve.quotients()
    assert [sage.EllipticCurve(list(q.a_invariants)).conductor() for q in quotients] == [37, 37]
    assert [curve.quotients(by=q.generators)[0].j for q in quotients] == [q.j for q in quotients]
    assert sorted(curve.quotients(by=g)[0].genus for g in curve.automorphisms().rational) == [0, 1, 1, 2]
    with pytest.raises(InputError, match="does not take the curve to itself"):
        curve.quotients(by="(-x, y)")


@pytest.mark.parametrize(("text", "field"), [("x^8 + 14*x^4 + 1", "Q"), ("x^6 + a*x^3 + 1", 49), ("[x^5, 1]", 2)])
def test_sage_reads_the_export(text: str, field: Any) -> None:
    quotients = Curve(text, field=field).quotients(geometric=True)
    names = dict(vars(sage))
    exec(preparse_file(quotients.export("sage")), names)
    assert len(names["quotient_maps"]) == len(quotients) > 0
    for quotient, (f, h), jacobian in zip(
        quotients, names["quotient_curves"], names["quotient_jacobians"], strict=True
    ):
        assert (max(f.degree(), 2 * h.degree()) - 1) // 2 == quotient.genus
        assert (jacobian is not None) == (quotient.genus == 1)
