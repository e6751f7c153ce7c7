"""The questions other than the group."""

from __future__ import annotations

import math
import warnings
from dataclasses import dataclass, fields
from typing import Any

from sage.misc.latex import latex
from sage.rings.integer import Integer
from sage.schemes.elliptic_curves.constructor import EllipticCurve

from .. import _native as _rust
from .. import _sage, growth
from .._numbers import is_of_class
from .._sage import element_in
from ..curves import Curve
from ..errors import InputError, LimitError
from ..families import Family, Terms
from ..fields import Field
from ..reconstruction import reconstruct
from .fields import embedding_into, over, polynomial_in
from .groups import given
from .maps import CurveMap, Isomorphism


def _frozen(value: Any) -> Any:
    return frozenset(value.items()) if isinstance(value, dict) else tuple(value) if isinstance(value, list) else value


def _warn_if_unfactored(*numbers: int | None) -> None:
    """Sage's own objects have no room for a caveat."""
    for number in {*numbers} - {None}:
        words = (
            f"an equation is not proved to be minimal or canonical, as {Integer(number)} could not be factored in time"
        )
        warnings.warn(words, RuntimeWarning, stacklevel=3)


class _Record:
    def __eq__(self, other: object) -> bool:
        return type(self) is type(other) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash(tuple(map(_frozen, vars(self).values())))

    def _latex_(self) -> str:
        """A line for each entry."""
        values = ((own.name.replace("_", " "), getattr(self, own.name)) for own in fields(self))  # type: ignore[arg-type]
        lines = (rf"\text{{{name}}} & {latex(value)}" for name, value in values if value is not None)
        return r"\begin{array}{ll}" + r" \\ ".join(lines) + r"\end{array}"


@dataclass(frozen=True, eq=False)
class Invariants(_Record):
    """Tuples in the curve's field. Each is None in the other genus, and in a characteristic that has no such list."""

    igusa_clebsch: Any
    igusa: Any
    g2: Any
    clebsch: Any
    kohel: Any
    wamelen: Any
    shioda: Any
    shioda_normalised: Any


@dataclass(frozen=True, eq=False)
class JacobianFactor(_Record):
    """`field` names a number field that acts on it. If it is the Jacobian of a known curve, `curve` is that."""

    dimension: Any
    multiplicity: Any
    field: str
    curve: Any


@dataclass(frozen=True, eq=False)
class Decomposition(_Record):
    """The factors by the group over the closure, and by that over the field. They need not be simple.

    `left_out` and `rational_left_out` have a sentence on each thing that is missing from the two lists.
    """

    signature: tuple[Any, ...]
    geometric: list[JacobianFactor]
    rational: list[JacobianFactor]
    left_out: list[str]
    rational_left_out: list[str]


@dataclass(frozen=True, eq=False)
class GroupName(_Record):
    order: Any
    structure: str
    id: Any


@dataclass(frozen=True, eq=False)
class SpecialValues(_Record):
    """`special` has the group at the roots of each of some irreducible polynomials."""

    generic: GroupName
    special: dict[Any, GroupName]
    singular: list[Any]


@dataclass(frozen=True, eq=False)
class Loci(_Record):
    """`special` has prime ideals, each with the group of its general member."""

    generic: GroupName
    special: list[tuple[Any, GroupName]]
    singular: list[Any]
    complete: bool


@dataclass(frozen=True, eq=False)
class SpecialPrimes(_Record):
    """The prime factors of the `unfactored` numbers may be special too."""

    generic: GroupName
    special: dict[Any, GroupName]
    unfactored: list[Any]


def _named(group: growth.GroupName) -> GroupName:
    return GroupName(Integer(group.order), group.structure, group.id and tuple(map(Integer, group.id)))


def isomorphism(curve: Any, other: Any, geometric: bool = False, **options: Any) -> Isomorphism | None:
    """One over the curves' field, or None. With `geometric`, one over an extension of least degree."""
    (plain, curve), (second, other) = given(curve), given(other)
    relation = plain.isomorphism(second, maps=geometric, **options)
    if not (relation.geometric if geometric else relation.rational):
        return None
    if relation.map is None:
        raise LimitError(
            "the curves are isomorphic over the closure, but only over a field past the limit on its degree"
        )
    embedding = embedding_into(plain.field, relation.map.field, relation.map._native.entries()[3])
    return Isomorphism(relation.map, [over(curve, embedding), over(other, embedding)], embedding)


def twists(curve: Any, by: Any = None, **options: Any) -> list[Any]:
    """One curve of each class over a finite field. In characteristic 0, those that the square root of `by` splits."""
    return [twist.curve.sage() for twist in given(curve)[0].twists(by=by, **options)]


def _quotient(native: _rust.Quotient, own: Field, curve: Any) -> CurveMap:
    embedding = embedding_into(own, Field._wrap(native.field(), own), native.generator_image())
    ring, (f, h, a_invariants) = embedding.codomain(), native.lists()
    polynomials, to_jacobian = ([polynomial_in(ring, part) for part in parts] for parts in native.maps())
    image = _sage.curve(ring, *([element_in(ring, c) for c in side] for side in (f, h)))
    jacobian = (EllipticCurve(ring, [element_in(ring, a) for a in a_invariants]), to_jacobian) if to_jacobian else None
    return CurveMap([over(curve, embedding), image], polynomials, embedding, jacobian)


def quotients(curve: Any, geometric: bool = False, **options: Any) -> list[CurveMap]:
    """The maps onto the quotients of positive genus. One of genus 1 is an `EllipticCurve` if a point is known."""
    plain, curve = given(curve)
    found = plain.quotients(geometric=geometric, **options)
    _warn_if_unfactored(*(quotient.unfactored for quotient in found))
    return [_quotient(native, plain.field, curve) for native in found._native.members()]


def decomposition(curve: Any, **options: Any) -> Decomposition:
    """That of the Jacobian up to isogeny, as far as the automorphisms give it."""
    plain, curve = given(curve)
    found, factors = plain.decomposition(**options), []
    for own, native in zip([*found.geometric, *found.rational], found._native_quotients, strict=True):
        whole = curve if own.dimension == plain.genus else None
        image = whole if native is None else _quotient(native, plain.field, curve).codomain()
        factors.append(JacobianFactor(Integer(own.dimension), Integer(own.multiplicity), own.field, image))
    _warn_if_unfactored(*(own.unfactored for own in [*found.geometric, *found.rational]))
    count = len(found.geometric)
    return Decomposition(
        tuple(map(Integer, found.signature)), factors[:count], factors[count:], found.left_out, found.rational_left_out
    )


def canonical_model(curve: Any, twist: bool = False, **options: Any) -> Any:
    """Over Q: the curve as a table would print it; with `twist`, the least of its quadratic twists."""
    found = given(curve)[0].canonical_model(twist=twist, **options)
    _warn_if_unfactored(found.unfactored)
    return found.curve.sage()


def invariants(curve: Any) -> Invariants:
    """Those of Igusa, Clebsch and others in genus 2, and Shioda's in genus 3."""
    plain = Curve(curve)
    ring, (lists, _) = plain.field.sage(), plain._native.invariants(wants_row=False)
    igusa_clebsch, igusa, g2, shioda, clebsch, kohel, wamelen, normalised = (
        values and tuple(element_in(ring, value) for value in values) for values in lists
    )
    return Invariants(igusa_clebsch, igusa, g2, clebsch, kohel, wamelen, shioda, normalised)


def curve_from_invariants(igusa_clebsch: Any = None, **others: Any) -> Any:
    """A curve of genus 2 or 3, from one list as `hyperaut.reconstruct` takes it. Its field may be an extension."""
    lists = {} if igusa_clebsch is None else {"igusa_clebsch": igusa_clebsch}
    found = reconstruct(**lists, **others)
    _warn_if_unfactored(found.unfactored)
    if found.obstruction is None:
        warnings.warn("the field was extended, but is not proved to need that", RuntimeWarning, stacklevel=2)
    return found.curve.sage()


def _family(f: Any, h: Any) -> tuple[Family, Any]:
    """The family y^2 + h*y = f, and the ring of its parameters."""
    functions = f.base_ring().fraction_field() if is_of_class(f, "sage", "Polynomial") else None
    if functions is None or functions.base_ring() is functions:
        raise InputError(f"{f} is no polynomial in x over k[t] or k(t)")
    ring = functions.gen().numerator().parent()
    field, names = Field(ring.base_ring()), [f"t{i}" for i in range(ring.ngens())]

    def in_parameters(polynomial: Any) -> str:
        terms = [
            (c, [exponents] if isinstance(exponents, int | Integer) else exponents)
            for exponents, c in polynomial.dict().items()
        ]
        products = ["*".join([f"({field._element(c).text()})", *map("{}^{}".format, names, own)]) for c, own in terms]
        return " + ".join(products or ["0"])

    def in_x(side: Any) -> str:
        fractions = [
            (in_parameters(c.numerator()), in_parameters(c.denominator()))
            for c in map(functions, f.parent()(side).list())
        ]
        return " + ".join([f"({top})/({bottom})*x^{i}" for i, (top, bottom) in enumerate(fractions)] or ["0"])

    return Family(f"y^2 + ({in_x(h)})*y = {in_x(f)}", field, ",".join(names)), ring


def special_values(f: Any, h: Any = 0, **options: Any) -> SpecialValues:
    """Where the group of y^2 + h*y = f grows, for polynomials over k[t] or k(t)."""
    family, ring = _family(f, h)

    def polynomial(coefficients: Any) -> Any:
        return sum(
            family.field._to_sage(family.field._element(c)) * ring.gen() ** i for i, c in enumerate(coefficients)
        )

    found = family.special_values(**options)
    special = {polynomial(coefficients): _named(group) for coefficients, group in found.special.items()}
    return SpecialValues(_named(found.generic), special, [*map(polynomial, found.singular)])


def loci(f: Any, h: Any = 0, **options: Any) -> Loci:
    """The same over k[a, b, ...] or its fractions, as prime ideals. Two or more parameters need Singular."""
    family, ring = _family(f, h)

    def polynomial(terms: Terms) -> Any:
        return sum(
            family.field._to_sage(family.field._element(c)) * math.prod(map(pow, ring.gens(), exponents))
            for exponents, c in terms.items()
        )

    found = family.loci(**options)
    special = [(ring.ideal([*map(polynomial, own.terms)]), _named(own.group)) for own in found.special]
    return Loci(_named(found.generic), special, [*map(polynomial, found.singular)], found.complete)


def special_primes(curve: Any, **options: Any) -> SpecialPrimes:
    """Over Q: the primes of good reduction at which the group over the closure grows."""
    found = given(curve)[0].special_primes(**options)
    special = {Integer(p): _named(group) for p, group in found.special.items()}
    return SpecialPrimes(_named(found.generic), special, [*map(Integer, found.unfactored)])
