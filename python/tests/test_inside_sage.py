"""`hyperaut.sage`, against Sage's own arithmetic. It runs on the plane model, and on the weighted one."""

import itertools
import random
from typing import Any

import hyperaut.sage as hs
import pytest
from hyperaut import InputError
from sage.misc.latex import latex
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.number_field.number_field import QuadraticField
from sage.rings.rational_field import QQ
from sage.schemes.elliptic_curves.ell_generic import EllipticCurve_generic
from sage.schemes.hyperelliptic_curves.constructor import HyperellipticCurve

K = GF(11**2, "i", modulus=[1, 0, 1])
GOLDEN = QuadraticField(5, "w")
IS_WEIGHTED = hasattr(HyperellipticCurve(QQ["x"]([1, 0, 0, 0, 0, 1])), "roots_at_infinity")


def curve(ring: Any, f: list[Any], h: Any = ()) -> Any:
    return HyperellipticCurve(ring["x"](f), ring["x"](list(h)))


def class_of(own: Any, point: Any) -> Any:
    """The point less a fixed one. The plane model would misread its point at infinity."""
    return own.jacobian()(own.base_ring())(0 if point[2] == 0 and not IS_WEIGHTED else point)


def classes(own: Any, points: list[Any], count: int) -> list[Any]:
    draw = random.Random(1)
    differences = [class_of(own, draw.choice(points)) - class_of(own, draw.choice(points)) for _ in range(count)]
    return [*differences, *(a + b for a, b in itertools.pairwise(differences))]


def assert_acts(group: Any, points: list[Any]) -> None:
    """On points it is an action, and on the Jacobian it is additive and agrees with that."""
    own = group.curve()
    divisors = classes(own, points, 4)
    for g, h in itertools.product(group, group.gens()):
        assert all((g * h)(point) == g(h(point)) and (~g)(g(point)) == point for point in points[:8])
    for g in group:
        assert all(g(d + e) == g(d) + g(e) for d, e in itertools.pairwise(divisors))
        for p, q in itertools.pairwise(points[:8]):
            assert g(class_of(own, p) - class_of(own, q)) == class_of(own, g(p)) - class_of(own, g(q))


FINITE = [
    curve(K, [0, -1, 0, 0, 0, 1]),
    curve(K, [0, K.gen(), 0, 0, 3, 0, 0, 1]),
    curve(GF(4), [0, 0, 0, 1, 0, 1], [1]),
]
if IS_WEIGHTED:
    FINITE += [
        curve(K, [1, 0, 0, K.gen(), 0, 0, 1]),
        curve(K, [1, 0, 0, 0, 3, 0, 0, 0, 1]),
        curve(GF(11), [2, 0, 0, 1, 0, 0, 2]),
    ]


@pytest.mark.parametrize("own", FINITE)
def test_the_group_acts_over_a_finite_field(own: Any) -> None:
    group = hs.automorphism_group(own)
    assert group.base_ring() is own.base_ring() and group.order() == len(set(group)) > 2
    assert group.permutation_group().order() == group.order() and "\\mapsto" in latex(group.gens()[-1])
    assert_acts(group, own.points())


def test_the_group_acts_over_a_number_field() -> None:
    w = GOLDEN.gen()
    own = curve(GOLDEN, [0, 1, 0, 4 + 2 * w, 0, 1])
    group = hs.automorphism_group(own)
    assert group.order() == 4 and all(g.matrix().base_ring() is GOLDEN for g in group)
    points = [own(1, 1 + w), own(0, 0), own(1, -1 - w)]
    assert_acts(group, [*points, next(g for g in group if g.matrix()[0, 0] == 0)(points[1])])
    whole = hs.automorphism_group(own, geometric=True)
    assert whole.order() == 8 and whole.embedding()(w) ** 2 == 5
    divisor = classes(own, points, 3)[-1]
    assert all(g(2 * divisor) == 2 * g(divisor) and g(points[0]) in whole.curve() for g in whole)


def test_both_points_at_infinity_can_be_named() -> None:
    own = curve(QQ, [1, 0, 4, 0, 4, 0, 1])
    flip = next(g for g in hs.automorphism_group(own) if g.matrix()[0, 0] == 0)
    assert {flip((1, y, 0)) for y in (1, -1)} == {own(0, 1), own(0, -1)}
    with pytest.raises(InputError, match="no point"):
        flip((1, 2, 0))


@pytest.mark.parametrize("f", [[1, 0, 0, 0, 3, 0, 0, 0, 1], [2, 0, K.gen(), 0, 0, 0, 1], [0, 1, 0, 3, 0, 1]])
def test_quotients_take_points_to_points(f: list[Any]) -> None:
    own = curve(K, f)
    points = [point for point in own.points() if point[2] != 0 or IS_WEIGHTED]
    found = hs.quotients(own)
    assert found and all(isinstance(q.codomain(), EllipticCurve_generic) == (q.codomain().genus() == 1) for q in found)
    for quotient in found:
        images = [tuple(quotient(point)) for point in points]
        fibres = [images.count(image) for image in set(images) if image[2] != 0]
        assert (
            max(fibres) == quotient.degree()
            and own.frobenius_polynomial() % quotient.codomain().frobenius_polynomial() == 0
        )


def test_the_other_answers_are_sages() -> None:
    own = curve(QQ, [-4, 12, -24, 28, -20, 8, 1])
    assert hs.invariants(own).igusa_clebsch == own.igusa_clebsch_invariants()
    assert all(value.parent() is K for value in hs.invariants(FINITE[0]).g2)
    model = hs.canonical_model(own)
    assert hs.isomorphism(own, model)(own(1, 1)) in model
    back = hs.curve_from_invariants(hs.invariants(own).igusa_clebsch)
    assert hs.isomorphism(own, back, geometric=True) is not None
    assert [factor.curve.conductor() for factor in hs.decomposition(own).rational] == [37, 37]
    assert {p: group.order for p, group in hs.special_primes(own).special.items()}[2] == 160
    twists = hs.twists(FINITE[1])
    assert hs.isomorphism(FINITE[1], twists[1]) is None and all(twist.base_ring() is K for twist in twists)
    t = QQ["t"].gen()
    found = hs.special_values(QQ["t"]["x"]([1, 0, 0, t, 0, 0, 1]))
    assert {value: group.order for value, group in found.special.items()} == {t: 24, t**2 + 50: 48}
    assert set(found.singular) == {t - 2, t + 2} and "50" in latex(found)


def test_loci_and_octics() -> None:
    ring = QQ["a", "b"]
    a, b = ring.gens()
    found = hs.loci(ring["x"]([b, 0, 0, a, 0, 0, 1]))
    assert [(ideal.gens(), group.order) for ideal, group in found.special] == [([a], 24), ([a**2 + 50 * b], 48)]
    assert set(found.singular) == {b, a**2 - 4 * b}
    orders = [group.order for _, group in hs.loci(ring["x"]([1, 0, b, 0, a, 0, 1])).special]
    assert orders == [8, 8, 12, 24, 24, 24, 48, 48]
    for field in (QQ, K):
        own = curve(field, [1, 2, 0, 3, 0, 0, 1, 1])
        back = hs.curve_from_invariants(shioda=hs.invariants(own).shioda)
        assert back.base_ring() is field and hs.isomorphism(own, back, geometric=True) is not None


def test_answers_compare_and_hash() -> None:
    def answers(own: Any) -> list[Any]:
        t = QQ["t"].gen()
        return [
            hs.automorphism_group(own),
            hs.automorphism_group(own).gens()[-1],
            *hs.quotients(own),
            hs.decomposition(own),
            hs.invariants(own),
            hs.special_primes(own),
            hs.special_values(t.parent()["x"]([1, 0, 0, t + own.hyperelliptic_polynomials()[0][0], 0, 0, 1])),
        ]

    first, again, other = (answers(curve(QQ, [c, 0, 3, 0, 0, 0, 1])) for c in (2, 2, 5))
    assert first == again and len({*first, *again}) == len(first)
    assert not any(one == two for one, two in zip(first, other, strict=True))


def test_an_unproved_model_comes_with_a_warning() -> None:
    hard = (2**127 - 1) * (2**107 - 1) * (2**89 - 1) ** 2
    for question in (hs.canonical_model, hs.quotients, hs.decomposition):
        with pytest.warns(RuntimeWarning, match="not proved"):
            question(curve(QQ, [hard, 0, 3 * hard, 0, 0, 0, hard]), timeout=1)
