"""An argument means what it says, or is refused."""

import pickle
from fractions import Fraction
from pathlib import Path
from typing import Any

import hyperaut
import numpy
import pytest
import sympy
from hyperaut import Curve, Field, InputError, Map
from sage import all__sagemath_schemes as sage

X = sage.polygen(sage.QQ, "x")


@pytest.mark.parametrize("f", [X**5 + 1, "x^5 + 1", [1, 0, 0, 0, 0, 1], sage.polygen(sage.GF(13)) ** 5 + 1])
@pytest.mark.parametrize("field", [13, sage.Integer(169), numpy.int64(13), "13", sage.GF(13), Field(13), sage.QQ])
def test_a_field_in_the_place_of_h_is_refused(f: Any, field: Any) -> None:
    with pytest.raises(InputError, match="field="):
        Curve(f, field)


def test_a_constant_h_is_taken_where_it_is_no_field() -> None:
    assert Curve(X**5, 1).h == [1] and Curve(X**5, 6).h == [6] and Curve(X**5, [13]).h == [13]
    assert Curve(X**5, 13, field="Q").h == [13] and Curve(sage.polygen(sage.GF(7)) ** 5, 3).h == [3]


def test_polynomials_and_vectors_of_other_packages() -> None:
    expected, x = Curve("2*x^5 + x + 3"), sympy.Symbol("x")
    assert Curve(numpy.poly1d([2, 0, 0, 0, 1, 3])) == Curve(numpy.array([3, 1, 0, 0, 0, 2])) == expected
    assert Curve(sympy.Poly(2 * x**5 + x + 3)) == Curve(sage.vector([3, 1, 0, 0, 0, 2])) == expected
    assert Curve("x^5", numpy.poly1d([1, 0, 2])).h == [2, 0, 1]
    assert Curve([sympy.Rational(1, 2), sympy.Integer(0), 0, 0, 0, 1]).f[0] == Fraction(1, 2)
    assert Curve(sage.vector(sage.GF(17), [3, 1, 0, 0, 0, 2])) == Curve(expected, field=17)
    laurent = sage.LaurentPolynomialRing(sage.QQ, "x").gen()
    for odd in [
        sympy.Poly(x**5 + 1, modulus=7),
        numpy.polynomial.Chebyshev([Fraction(1), 0, 0, 0, 0, 1]),
        laurent**6 + laurent,
        sage.QQ["x,y"].gen(0) ** 5 + 1,
        sage.GF(7),
        [sympy.Float(1), 0, 0, 0, 0, 1],
    ]:
        with pytest.raises(InputError):
            Curve(odd)


def test_coefficients_from_a_field_and_its_subfield() -> None:
    large = sage.GF(7**4)
    small, prime = large.subfield(2), sage.GF(7)
    curve = Curve([prime(3), small.gen(), 0, large.gen(), 0, 1])
    assert curve.field.sage() is large and curve.f[1].sage() == large(small.gen()) and curve.f[0] == 3
    assert Curve([prime(1), 0, 0, 0, 0, Field(49).generator]).field == Field(49)
    with pytest.raises(InputError, match="lies in"):
        Curve([sage.GF(49, "b").gen(), 0, 0, sage.GF(7**4, "c").gen(), 0, 1])


def test_two_fields_of_sage_with_one_modulus_stay_apart() -> None:
    plus, minus = (
        sage.NumberField(X**2 - 5, name, embedding=sage.RR(root)) for name, root in [("p", 2.2), ("m", -2.2)]
    )
    first, second = (Curve([k.gen() + 1, 1, 0, 0, 0, 1]) for k in (plus, minus))
    assert first != second and first.field != second.field and first.field(minus.gen()) == -first.field.generator
    assert (
        not first.isomorphism(second).geometric
        and len({each.geometric for each in hyperaut.classify([first, second])}) == 2
    )

    one, other = (sage.GF(49, name, modulus=[1, 0, 1]) for name in "ij")
    with pytest.raises(InputError, match="Sage does not map"):
        Curve([one.gen(), other.gen(), 0, 0, 0, 1])
    with pytest.raises(InputError, match="Sage does not map"):
        Curve([one.gen(), 0, 0, 0, 0, 1]).isomorphism(Curve([other.gen(), 0, 0, 0, 0, 1]))


def test_only_integers_are_exponents() -> None:
    (map_,) = Curve("x^5 + 1", field=11).automorphisms().rational.generators
    for base in (map_, Field(49).generator):
        assert base ** sage.Integer(2) == base ** (sage.QQ(4) / 2) == base * base
        for power in (sage.QQ(1) / 2, Fraction(1, 2), 0.5, 2.0, True, sage.GF(7)(2)):
            with pytest.raises(TypeError, match="exponent"):
                base**power


def test_an_element_equals_what_is_equal_in_sage() -> None:
    k = sage.GF(49, "i", modulus=[1, 0, 1])
    i = Field(k).generator
    assert i * i == sage.Integer(-1) == i * i and i * i == sage.QQ(5) / 2 and i == k.gen() and i * i == sage.GF(7)(6)
    assert i != sage.Integer(1) and i != "a" and i != [0, 1] and i != sage.QQ(1) / 7 and i * i != sage.GF(11)(6)


@pytest.mark.parametrize(
    ("text", "field"), [("x^6 + 1", "Q"), ("x^6 + a", 49), ("y^2 + y = x^5 + a*x^3", 4), ("x^5 + a", "Q(i)")]
)
def test_a_rational_automorphism_is_its_own_image_over_the_closure(text: str, field: Any) -> None:
    curve = Curve(text, field=field)
    group = curve.automorphisms()
    everything, rational = set(group.geometric), set(group.rational)
    identity = group.geometric.generators[0] ** 0
    assert rational < everything and len(everything) == group.geometric.order
    assert all(g in group.geometric and g * identity == g and hash(g * identity) == hash(g) for g in rational)
    assert sum(g in group.rational for g in everything) == group.rational.order
    assert Curve("x^7 + 1").automorphisms().rational.generators[0] not in group.geometric


def test_a_pickle_keeps_the_field_of_sage() -> None:
    k = sage.GF(49, "i", modulus=[1, 0, 1])
    group = pickle.loads(pickle.dumps(Curve([k.gen(), 0, 0, 0, 0, 0, 1]).automorphisms()))
    assert group.curve.field.sage() is k and group.rational.generators[0].field.sage() is k


def test_the_pickles_of_the_first_release_load() -> None:
    stored = pickle.loads((Path(__file__).parent / "first_release.pickle").read_bytes())
    for objects, (text, field) in zip(
        stored, [("x^6 + 1", "Q"), ("x^6 + a*x^2 + 1", "Q(i)"), ("x^6 + x^3 + 1", 25)], strict=True
    ):
        (
            curve,
            own,
            group,
            geometric,
            rational,
            near,
            far,
            definition,
            e,
            relation,
            screening,
            invariants,
            quotients,
            first,
        ) = objects
        assert curve == Curve(text, field=field) and own == curve.field and group == curve.automorphisms()
        assert near in rational and far in geometric and far.e == e and far.field == definition
        assert relation.rational and screening.order == geometric.order and invariants == curve.invariants()
        assert (first.order, first.genus) == (quotients[0].order, quotients[0].genus)


def test_an_odd_object_in_a_list_costs_only_itself() -> None:
    class Broken:
        def hyperelliptic_polynomials(self) -> None:
            pass

    odd = [
        None,
        object(),
        3.5,
        sage.GF(7),
        sage.matrix(2, 2),
        Broken(),
        "x^5 + \ud800",
        [[1], [2], [3]],
        {1: 2},
        sympy.pi,
    ]
    for ask in (hyperaut.orders, hyperaut.screen, hyperaut.automorphisms, hyperaut.classify):
        first, *refused, last = ask(["x⁵ + 1", *odd, X**6 + 1])
        assert all(isinstance(each, InputError) for each in refused)
        assert not isinstance(first, Exception) and not isinstance(last, Exception)


def test_options_and_entries_are_not_guessed() -> None:
    curve = Curve("x^6 + 1")
    for options in ({"maps": "no"}, {"timeout": True}):
        with pytest.raises(InputError):
            curve.automorphisms(**options)
    with pytest.raises(InputError, match="polynomial"):
        Map(curve, curve, [1, 0, 0, 1], 1, "0")
    assert Map(curve, curve, sage.vector([0, 1, 1, 0]), 1)(sage.vector([0, 1])) == hyperaut.Infinity(1)


def test_a_genus_that_falls_is_said() -> None:
    for f in ("7*x^7 + x^5 + 1", [1, 0, 0, 0, 0, 1, 0, 7], 7 * X**7 + X**5 + 1):
        with pytest.warns(RuntimeWarning, match="from 3 to 2"):
            Curve(f, field=7)


def test_pairs_with_h_first(tmp_path: Path) -> None:
    (tmp_path / "list").write_text("[x, x^5 + 1]\n")
    assert [curve for _, curve in hyperaut.read(tmp_path / "list", field=2, pairs="h,f")] == [
        Curve("x^5 + 1", "x", field=2)
    ]


def test_the_later_rows_of_a_list_go_to_the_direct_method() -> None:
    groups = hyperaut.automorphisms(list(hyperaut.random_curves(32009, 2, 102)))
    assert [group.to_dict()["backend"] for group in groups] == ["native"] * 100 + ["direct"] * 2
