"""Sage's fields and elements, as numbers. Sage is imported only when one of its objects is asked for."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from . import _native as _rust
from ._numbers import Rational, decimal, from_decimal, is_of_class, rational
from .errors import InputError


@lru_cache
def load() -> None:
    """A whole Sage is set up by `sage.all`, and a part of passagemath by the module of that part."""
    try:
        import sage.all  # noqa: F401
    except ImportError:
        import sage.all__sagemath_schemes  # noqa: F401


def prime_coefficients(polynomial: Any) -> list[Rational]:
    """Those of a polynomial over a prime field, Z or Q."""
    if not is_of_class(polynomial, "sage", "Polynomial"):
        raise InputError(f"{polynomial} is no polynomial in one variable")
    return [*map(int if polynomial.base_ring().is_finite() else rational, polynomial.list())]


def size_and_modulus(ring: Any) -> tuple[str, list[Rational] | None]:
    if is_of_class(ring, "sage", "RationalField"):
        return "Q", None
    if ring.characteristic() == 0 and hasattr(ring, "absolute_degree") and ring.is_field():
        if not ring.is_absolute():
            raise InputError(f"{ring} is a relative extension; change the ring to its absolute_field first")
        if ring.degree() > 1:
            return "Q", prime_coefficients(ring.defining_polynomial())
        return "Q", None
    if ring.characteristic() > 0 and ring.is_finite() and ring.is_field():
        p = int(ring.characteristic())
        if ring.cardinality() == p:
            return decimal(p), None
        if p ** ring.modulus().degree() == ring.cardinality():
            return f"{decimal(p)}^{ring.modulus().degree()}", prime_coefficients(ring.modulus())
    raise InputError(f"{ring} is neither a finite field on one generator, nor Q, nor a number field")


def generator_name(ring: Any) -> str:
    """Its own, if our text can use that."""
    name = str(ring.variable_name()) if hasattr(ring, "variable_name") else "a"
    return name if name.isascii() and name.isalnum() and name not in ("x", "y") else "a"


def coerced(element: Any, ring: Any) -> Any:
    """The element in another of Sage's fields, if Sage itself takes it there."""
    if not ring.has_coerce_map_from(element.parent()):
        raise InputError(f"the element {element} lies in {element.parent()}, which Sage does not map to {ring}")
    return ring.coerce(element)


def coordinates(element: Any) -> list[Rational]:
    ring = element.parent()
    if ring.characteristic() == 0:
        return [rational(c) for c in element.list()]
    if ring.cardinality() == ring.characteristic():
        return [int(element.lift())]
    return prime_coefficients(element.polynomial() if hasattr(element, "polynomial") else element.lift())


def field(characteristic: int, modulus: Sequence[Rational] | None, letter: str) -> Any:
    load()
    from sage.rings.finite_rings.finite_field_constructor import GF
    from sage.rings.number_field.number_field import NumberField
    from sage.rings.rational_field import QQ

    prime = GF(characteristic) if characteristic else QQ
    if modulus is None:
        return prime
    polynomial = prime["x"]([element(prime, [c]) for c in modulus])
    if characteristic:
        return GF(characteristic ** polynomial.degree(), letter, modulus=polynomial)
    return NumberField(polynomial, letter)


def element(ring: Any, values: Sequence[Rational]) -> Any:
    listed = [c if isinstance(c, int) else ring.base_ring()(c.numerator) / c.denominator for c in values]
    return ring(listed) if len(listed) > 1 else ring(listed[0])


def element_in(ring: Any, value: _rust.Element) -> Any:
    return element(ring, [from_decimal(c) for c in value.coordinates()])


def curve(ring: Any, f: Sequence[Any], h: Sequence[Any]) -> Any:
    load()
    from sage.schemes.hyperelliptic_curves.constructor import HyperellipticCurve

    return HyperellipticCurve(ring["x"](list(f)), ring["x"](list(h)), check_squarefree=False)


def morphism(ring: Any, equations: Sequence[Sequence[Sequence[Any]]], entries: Sequence[Any], weight: int) -> Any:
    """`equations` are [f, h] of both curves, and `entries` are a, b, c, d, e and the coefficients of u."""
    load()
    from sage.schemes.affine.affine_space import AffineSpace

    plane = AffineSpace(ring, 2, names="x,y")
    x, y = plane.gens()

    def at_x(coefficients: Sequence[Any]) -> Any:
        return sum((c * x**i for i, c in enumerate(coefficients)), 0 * x)

    source, target = (plane.subscheme(y**2 + at_x(h) * y - at_x(f)) for f, h in equations)
    a, b, c, d, e, *u = entries
    return source.hom([(a * x + b) / (c * x + d), (e * y + at_x(u)) / (c * x + d) ** weight], target)


def permutation_group(images: Sequence[Sequence[int]]) -> Any:
    load()
    from sage.groups.perm_gps.permgroup import PermutationGroup

    return PermutationGroup([[i + 1 for i in permutation] for permutation in images])
