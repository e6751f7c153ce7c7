"""A curve as a value: its field and its equation. `curves.py` adds the questions."""

from __future__ import annotations

from typing import Any, TypeVar

from . import _native as _rust
from . import _sage
from ._answers import parsed
from ._numbers import is_from_sage, polynomial_text
from .errors import InputError
from .fields import Field, Scalar, field_of

_Self = TypeVar("_Self", bound="Equation")


def given_field(field: Any, modulus: Any) -> Field | None:
    if field is None and modulus is None:
        return None
    return Field("Q" if field is None else field, modulus)


def _is_sage_polynomial(value: Any) -> bool:
    return is_from_sage(value) and hasattr(value, "variable_name")


def _is_polynomial(value: Any) -> bool:
    return isinstance(value, str | list | tuple) or _is_sage_polynomial(value)


def _side(value: Any) -> str | list[Any]:
    """Text, or coefficients from the constant term up."""
    if isinstance(value, str):
        return value
    if _is_sage_polynomial(value):
        return list(value.list())
    return list(value) if hasattr(value, "__iter__") and not is_from_sage(value) else [value]


class Equation:
    """The part of `Curve` that needs no search."""

    __slots__ = ("_native", "_field")
    _native: _rust.Curve
    _field: Field | None

    def __init__(self, f: Any, h: Any = None, *, field: Any = None, modulus: Any = None) -> None:
        own = given_field(field, modulus)
        if h is not None and (isinstance(f, Equation) or hasattr(f, "hyperelliptic_polynomials")):
            raise InputError("a whole curve has its own h; give the field as field=")
        if isinstance(f, Equation):
            if own not in (None, f.field) and (
                f.field.degree > 1 or f.field.characteristic not in (0, own and own.characteristic)
            ):
                raise InputError(f"the curve is over {f.field}, which does not map to {own} in one way")
            own, f, h = own or f.field, f.f, f.h
        elif hasattr(f, "hyperelliptic_polynomials"):
            f, h = f.hyperelliptic_polynomials()
        if isinstance(f, str) and h is None:
            self._native, self._field = _rust.Curve(f, None if own is None else own._native), own
            return
        if h is None and isinstance(f, list | tuple) and len(f) == 2 and _is_polynomial(f[0]):
            f, h = f
        elif isinstance(f, dict | set | frozenset | bytes) or not (_is_polynomial(f) or hasattr(f, "__iter__")):
            raise InputError(f"{f!r} is no curve: give text, a list of coefficients, or a polynomial or curve of Sage")
        if own is None and isinstance(f, str) and isinstance(h, int) and h > 1:
            raise InputError(f"the second argument is h; give a field as field={h}, or a constant h as [{h}]")
        sides = [_side(f), _side([] if h is None else h)]
        brought = (field_of(c) for side in sides if not isinstance(side, str) for c in side)
        own = own or next(filter(None, brought), None) or Field()
        lists = [side if isinstance(side, str) else [own._element(c) for c in side] for side in sides]
        if isinstance(lists[0], list) and isinstance(lists[1], list):
            self._native = _rust.Curve.from_coefficients(own._native, lists[0], lists[1])
        else:
            texts = [
                side if isinstance(side, str) else polynomial_text((c.text() for c in side), "x") for side in lists
            ]
            self._native = _rust.Curve(f"[{texts[0]}, {texts[1]}]", own._native)
        self._field = own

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
    def f(self) -> list[Scalar]:
        """The coefficients of the right-hand side, from the constant term up."""
        return list(map(self.field._scalar, self._native.sides()[0]))

    @property
    def h(self) -> list[Scalar]:
        """The same of the coefficient of y."""
        return list(map(self.field._scalar, self._native.sides()[1]))

    def to_dict(self) -> dict[str, Any]:
        """A row that the command reads."""
        return parsed(self._native.json())

    def _sage_sides(self) -> list[list[Any]]:
        return [list(map(self.field._to_sage, side)) for side in self._native.sides()]

    def sage(self) -> Any:
        """Sage's `HyperellipticCurve`."""
        return _sage.curve(self.field.sage(), *self._sage_sides())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Equation) and self._native == other._native

    def __hash__(self) -> int:
        return hash(self._native)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored, (type(self), self.f, self.h, self.field)

    def __str__(self) -> str:
        return self._native.text()

    def __repr__(self) -> str:
        return f"{self} over {self.field}"

    def _repr_latex_(self) -> str:
        return rf"${self._native.latex()} \quad\text{{over }} {self.field._native.latex()}$"


def _restored(kind: type[_Self], f: list[Scalar], h: list[Scalar], field: Field) -> _Self:
    return kind(f, h, field=field)
