"""A curve as a value: its field and its equation. `curves.py` adds the questions."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from typing import Any, TypeVar

from . import _native as _rust
from . import _sage
from ._answers import parsed
from ._numbers import coefficients, is_of_class, polynomial_text, whole
from .errors import InputError
from .fields import Field, Scalar, field_named_in, largest_field

_Self = TypeVar("_Self", bound="Equation")
#: That of an f which is a curve by itself.
_LEAST_DEGREE = 5


def given_field(field: Any, modulus: Any) -> Field | None:
    if field is None and modulus is None:
        return None
    return Field("Q" if field is None else field, modulus)


def _is_polynomial(value: Any) -> bool:
    return isinstance(value, str) or (not isinstance(value, Iterator) and coefficients(value) is not None)


def _f_side(value: Any) -> str | list[Any]:
    """Text, or coefficients from the constant term up."""
    side = value if isinstance(value, str) else coefficients(value)
    if side is None:
        raise InputError(f"{value!r} is no curve: give text, a list of coefficients, or a polynomial or curve of Sage")
    return side


def _h_side(value: Any) -> str | list[Any]:
    """The same, or a constant."""
    if isinstance(value, Field) or is_of_class(value, "sage", "Parent"):
        raise InputError("the second argument is h; give a field as field=")
    side = value if isinstance(value, str) else coefficients(value)
    return [value] if side is None else side


def _refuse_size_for_h(h: Any, brought: Field | None) -> None:
    """In `Curve(f, 13)` the 13 is h, and may well be meant for the field."""
    size = int(h) if isinstance(h, str) and h.strip().isdecimal() else whole(h)
    if size is None or size < 2:
        return
    try:
        meant = Field(size)
    except InputError:
        return
    if brought is None or brought.characteristic in (0, meant.characteristic):
        raise InputError(f"the second argument is h; give a field as field={size}, or a constant h as [{size}]")


def warn_of_lower_genus(field: Field, before: int | None, genus: int) -> None:
    if before and before > genus:
        words = f"modulo {field.characteristic} leading terms vanish, and the genus falls from {before} to {genus}"
        warnings.warn(words, RuntimeWarning, stacklevel=3)


def _written_genus(f: list[Any], h: list[Any]) -> int:
    """By the degrees, before any coefficient is reduced."""
    f_degree, h_degree = (
        max((i for i, c in enumerate(side) if whole(c) not in (None, 0)), default=0) for side in (f, h)
    )
    return max((f_degree + 1) // 2, h_degree) - 1


class Equation:
    """The part of `Curve` that needs no search."""

    __slots__ = ("_native", "_field", "_change")
    _native: _rust.Curve
    _field: Field | None
    #: Set only by a pickle, whose curve is made again from its coefficients.
    _change: tuple[str, str]

    def __init__(self, f: Any, h: Any = None, *, field: Any = None, modulus: Any = None) -> None:
        own = given_field(field, modulus)
        if h is not None and (isinstance(f, Equation) or hasattr(f, "hyperelliptic_polynomials")):
            raise InputError("a whole curve has its own h; give the field as field=")
        if isinstance(f, Equation):
            is_prime = f.field.degree == 1 and f.field.characteristic in (0, own and own.characteristic)
            if own not in (None, f.field) and not is_prime and not (own and own._is_sages and f.field._is_sages):
                raise InputError(f"the curve is over {f.field}, which does not map to {own} in one way")
            own, f, h = own or f.field, f.f, f.h
        elif hasattr(f, "hyperelliptic_polynomials"):
            f, h = f.hyperelliptic_polynomials()
        written = None
        if isinstance(f, str) and h is None:
            self._native, self._field = _rust.Curve(f, None if own is None else own._native), own
        else:
            is_pair = h is None and isinstance(f, list | tuple) and len(f) == 2 and _is_polynomial(f[0])
            sides = [_f_side(f[0]), _h_side(f[1])] if is_pair else [_f_side(f), _h_side([] if h is None else h)]
            brought = largest_field(c for side in sides if not isinstance(side, str) for c in side)
            if own is None:
                _refuse_size_for_h(h, brought)
            self._read_sides(sides, own or brought, is_pair)
            if isinstance(sides[0], list) and isinstance(sides[1], list) and self.field.characteristic:
                written = _written_genus(sides[0], sides[1])
        warn_of_lower_genus(self.field, written or self._native.genus_before_reduction(), self.genus)

    def _read_sides(self, sides: list[str | list[Any]], field: Field | None, is_pair: bool) -> None:
        """A pair with a long h may have a second reading, of which the reader of texts is the judge."""
        texts = [c for side in sides if isinstance(side, list) for c in side if isinstance(c, str)]
        own = field or (field_named_in(texts) if texts else Field())
        f, h = (side if isinstance(side, str) else [own._element(c) for c in side] for side in sides)
        if isinstance(f, list) and isinstance(h, list) and not (is_pair and len(h) > _LEAST_DEGREE):
            self._native = _rust.Curve.from_coefficients(own._native, f, h)
        else:
            f, h = (
                side if isinstance(side, str) else polynomial_text((c.text() for c in side), "x") for side in (f, h)
            )
            is_open = field is None and own == Field()
            self._native = _rust.Curve(
                f"[{f}, {h}]" if is_pair else f"f = {f};\nh = {h}", None if is_open else own._native
            )
        self._field = field

    @classmethod
    def _wrap(cls: type[_Self], native: _rust.Curve, near: Field | None = None) -> _Self:
        curve = object.__new__(cls)
        curve._native, curve._field = native, near
        return curve

    @property
    def field(self) -> Field:
        self._field = Field._wrap(self._native.field(), self._field)
        return self._field

    @property
    def genus(self) -> int:
        return self._native.genus()

    @property
    def change_of_variables(self) -> tuple[str, str] | None:
        """Its x and y in the variables of the text that it was read from, if that had to be turned into a model.

        >>> from hyperaut import Curve
        >>> curve = Curve("y^2 + y = x^3 + 1/x")
        >>> curve, curve.change_of_variables
        (y^2 + x*y = x^5 + x over Q, ('x', 'x*y'))
        """
        return getattr(self, "_change", None) or self._native.change_of_variables()

    @property
    def f(self) -> list[Scalar]:
        """The coefficients of the right-hand side, from the constant term up."""
        return list(map(self.field._scalar, self._native.sides()[0]))

    @property
    def h(self) -> list[Scalar]:
        """The same of the coefficient of y."""
        return list(map(self.field._scalar, self._native.sides()[1]))

    def to_dict(self) -> dict[str, Any]:
        """A row that the command reads."""
        change = self.change_of_variables
        return parsed(self._native.json()) | ({"change_of_variables": list(change)} if change else {})

    def _sage_sides(self) -> list[list[Any]]:
        return [list(map(self.field._to_sage, side)) for side in self._native.sides()]

    def sage(self) -> Any:
        """Sage's `HyperellipticCurve`."""
        return _sage.curve(self.field.sage(), *self._sage_sides())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Equation) and self._native == other._native and self.field == other.field

    def __hash__(self) -> int:
        return hash(self._native)

    def __reduce__(self) -> tuple[Any, ...]:
        change = self.change_of_variables
        return _restored, (type(self), self.f, self.h, self.field), change and (None, {"_change": change})

    def __str__(self) -> str:
        return self._native.text()

    def __repr__(self) -> str:
        return f"{self} over {self.field}"

    def _repr_latex_(self) -> str:
        return rf"${self._native.latex()} \quad\text{{over }} {self.field._native.latex()}$"


def _restored(kind: type[_Self], f: list[Scalar], h: list[Scalar], field: Field) -> _Self:
    return kind(f, h, field=field)
