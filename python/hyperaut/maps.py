"""Isomorphisms between curves, and the points that they move."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from . import _native as _rust
from . import _sage
from ._answers import parsed
from ._numbers import coefficients, exponent, is_from_sage, sequence
from .equations import Equation
from .errors import InputError
from .fields import Field, Scalar, field_of


@dataclass(frozen=True)
class Infinity:
    """The point at infinity where y/x^(g+1) has this value. It is 0 on y^2 = f of odd degree."""

    y: Any = 0


Point = tuple[Scalar, Scalar] | Infinity


class Map:
    """(x, y) -> ((a*x + b)/(c*x + d), (e*y + u(x))/(c*x + d)^(g+1)), checked by substitution.

    `f * g` is f after g, `~f` the inverse, and `f(x, y)` or `f(point)` the image of a point. The entries lie in
    `field`, by default that of the curves; in an extension, their generator goes to `generator_image`.

    >>> from hyperaut import Curve
    >>> curve = Curve("x^6 + 1")
    >>> flip = Map(curve, curve, [0, 1, 1, 0], 1)
    >>> flip, flip.order, flip(0, 1)
    ((x, y) -> (1/x, y/x^3), 2, Infinity(y=1))
    """

    __slots__ = ("_native", "source", "target")

    def __init__(
        self,
        source: Equation,
        target: Equation,
        matrix: Sequence[Any],
        e: Any,
        u: Sequence[Any] = (),
        field: Field | None = None,
        generator_image: Any = None,
    ) -> None:
        entries, shift = sequence(matrix), coefficients(u)
        if shift is None:
            raise InputError(f"u is a polynomial or a list of its coefficients, not {u!r}")
        if entries is None or len(entries) != 4:
            raise InputError("a matrix is the four entries [a, b, c, d]")
        element = (source.field if field is None else Field(field))._element
        image = None if generator_image is None else element(generator_image)
        curves = [source._native, target._native]
        self._native = _rust.Map(curves, [*map(element, entries)], element(e), [*map(element, shift)], image)
        self.source: Any = source
        self.target: Any = target

    @staticmethod
    def _wrap(native: _rust.Map, source: Equation, target: Equation) -> Map:
        wrapped = object.__new__(Map)
        wrapped._native, wrapped.source, wrapped.target = native, source, target
        return wrapped

    @property
    def field(self) -> Field:
        """That of the entries."""
        return Field._wrap(self._native.field(), self.source.field)

    @property
    def matrix(self) -> list[Scalar]:
        """[a, b, c, d]. The first that is not zero is 1."""
        return list(map(self.field._scalar, self._native.entries()[0]))

    @property
    def e(self) -> Scalar:
        return self.field._scalar(self._native.entries()[1])

    @property
    def u(self) -> list[Scalar]:
        """Its coefficients, from the constant term up."""
        return list(map(self.field._scalar, self._native.entries()[2]))

    @property
    def generator_image(self) -> Scalar | None:
        """That of the generator of the curves' field, if that has one."""
        image = self._native.entries()[3]
        return None if image is None else self.field._scalar(image)

    @property
    def order(self) -> int | None:
        """None unless the source is the target."""
        return self._native.order()

    def inverse(self) -> Map:
        return Map._wrap(self._native.inverse(), self.target, self.source)

    __invert__ = inverse

    def compose(self, first: Map) -> Map:
        """This map after `first`."""
        if first.target.field != self.source.field:
            raise InputError("the two maps are over different fields")
        return Map._wrap(self._native.after(first._native), first.source, self.target)

    def __mul__(self, first: Map) -> Map:
        return self.compose(first) if isinstance(first, Map) else NotImplemented

    def __pow__(self, n: int) -> Map:
        n = exponent(n)
        if self.source != self.target:
            raise InputError("only a map from a curve to itself has powers")
        base, power = self if n >= 0 else ~self, ~self * self
        for bit in format(abs(n), "b"):
            power = power * power * base if bit == "1" else power * power
        return power

    def __call__(self, *point: Any) -> Point:
        """The coordinates lie in the curves' field or in that of the map; text is read in the latter."""
        given = point[0] if len(point) == 1 else point
        if is_from_sage(given) and len(given := list(given)) == 3:
            if given[2] != 1:
                raise InputError("give a point at infinity as hyperaut.Infinity(y)")
            given = given[:2]
        if not isinstance(given, Infinity) and len(given := sequence(given) or []) != 2:
            raise InputError(f"a point is a pair (x, y) or hyperaut.Infinity(y), not {point!r}")
        x, y = (None, given.y) if isinstance(given, Infinity) else given
        x, y = self._native.apply(None if x is None else self._coordinate(x), self._coordinate(y))
        return Infinity(self.field._scalar(y)) if x is None else (self.field._scalar(x), self.field._scalar(y))

    def _coordinate(self, value: Any) -> _rust.Element:
        field: Field = self.source.field if field_of(value) == self.source.field else self.field
        return field._element(value)

    def to_dict(self) -> dict[str, Any]:
        """As in the JSON of the command."""
        return parsed(self._native.json())

    def sage(self) -> Any:
        """Sage's morphism between the two affine curves in the (x, y)-plane, over the field of the map."""
        field, (matrix, e, u, _) = self.field, self._native.entries()
        equations = [Equation._wrap(end, field)._sage_sides() for end in self._native.ends()]
        return _sage.morphism(field.sage(), equations, [*map(field._to_sage, [*matrix, e, *u])], self.source.genus + 1)

    def _over_own_field(self) -> _rust.Map | None:
        """The map with its entries in the curves' field, if they lie there."""
        if self.field is self.source.field:
            return self._native
        return self._native.over_field_of([self.source._native, self.target._native])

    def __eq__(self, other: object) -> bool:
        """A map over the curves' field equals its image over an extension."""
        if not isinstance(other, Map) or (self.source, self.target) != (other.source, other.target):
            return False
        own = self._over_own_field()
        if own is not None:
            return own == other._over_own_field()
        return self._native == other._native and self.generator_image == other.generator_image

    def __hash__(self) -> int:
        return hash(self._over_own_field() or self._native)

    def __reduce__(self) -> tuple[Any, ...]:
        return Map, (self.source, self.target, self.matrix, self.e, self.u, self.field, self.generator_image)

    def __repr__(self) -> str:
        return self._native.text()

    def _repr_latex_(self) -> str:
        return f"${self._native.latex()}$"
