"""Canonical models, curves from invariants and twists over Q, against the command and against Sage."""

import pickle

import pytest
from conftest import command, corpus
from hyperaut import Curve, Field, InputError, reconstruct
from sage import all__sagemath_schemes as sage


def test_models_are_those_of_the_command() -> None:
    rows = corpus("models", 20)
    for twist in (False, True):
        for row, expected in zip(rows, command("reduce" + " --twist" * twist, rows), strict=True):
            model = Curve(row["curve"]).canonical_model(twist=twist)
            assert model.to_dict() == expected and str(model.discriminant) == expected["discriminant"]
            assert model.map.target == model.curve == pickle.loads(pickle.dumps(model)).curve
    model = Curve("4*x^5 + 1").canonical_model()
    assert (~model.map)(model.map(0, 1)) == (0, 1)


def test_curves_from_invariants_are_those_of_the_command() -> None:
    rows = corpus("moduli", 12)
    for row, expected in zip(rows, command("reconstruct", rows), strict=True):
        found = reconstruct(igusa_clebsch=row["igusa_clebsch"])
        assert found.to_dict() == expected and list(map(str, found.obstruction or [])) == expected["obstruction"]
        assert pickle.loads(pickle.dumps(found)).curve == found.curve
    a = Field(27).generator
    assert reconstruct(g2=[1, a, 2]).curve.invariants().g2 == (1, a, 2)
    with pytest.raises(InputError, match="exactly one"):
        reconstruct(g2=[1, 2, 3], kohel=[1, 2, 3])


@pytest.mark.parametrize("size", [0, 7, 10007])
def test_the_invariants_are_sages(size: int) -> None:
    field = sage.GF(size) if size else sage.QQ
    x = sage.polygen(field)
    for f, h in [(x**5 - x + 2, 0 * x), (3 * x**6 + x**3 - 5 * x + 1, x**3 + x + 2), (x**6 + 1, 0 * x)]:
        theirs = sage.HyperellipticCurve(f, h)
        ours = Curve(theirs).invariants()
        for values, expected in [
            (ours.clebsch, theirs.clebsch_invariants()),
            (ours.igusa_clebsch, theirs.igusa_clebsch_invariants()),
            (ours.kohel, theirs.absolute_igusa_invariants_kohel()),
            (ours.wamelen, theirs.absolute_igusa_invariants_wamelen()),
        ]:
            assert tuple(field(sage.QQ(str(value))) for value in values) == tuple(expected)


def test_twists_over_a_quadratic_field() -> None:
    curve = Curve("x^6 + x^2 + 3")
    twists = [twist.curve for twist in curve.twists(by=3)]
    assert [curve.isomorphism(twist).quadratic_twist for twist in twists] == [1, None, 3, None]
    with pytest.warns(RuntimeWarning, match="2 of the twists"):
        assert len(Curve("x^8 + 14*x^4 + 1").twists(by=-1)) == 4
