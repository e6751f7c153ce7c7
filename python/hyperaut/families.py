"""Curves with a parameter."""

from __future__ import annotations

from typing import Any

from . import _native as _rust
from ._answers import Answer, parsed
from ._solvers import Backend, solver
from .curves import Curve
from .equations import warn_of_lower_genus
from .fields import Field, Scalar
from .growth import GroupName, group_name


class Family(Answer):
    """An equation whose coefficients are rational functions of one parameter.

    >>> from hyperaut import Family
    >>> found = Family("x^6 + t*x^3 + 1").special_values()
    >>> found.generic.order, {coefficients: group.order for coefficients, group in found.special.items()}
    (12, {(0, 1): 24, (50, 0, 1): 48})
    """

    def __init__(self, equation: str, field: Any = None, parameter: str | None = None) -> None:
        if field is None:
            field = Field._wrap(_rust.Field.named_in(equation, parameter))
        self.field: Field = field if isinstance(field, Field) else Field(field)
        self._native = _rust.Family(self.field._native, equation, parameter)
        equation, genus, parameter = self._native.parts()
        self.equation: str = equation
        self.genus: int = genus
        self.parameter: str = parameter
        warn_of_lower_genus(self.field, self._native.genus_before_reduction(), self.genus)

    def member(self, value: Any) -> Curve:
        """The curve at a value of the parameter."""
        return Curve._wrap(self._native.member(self.field._element(value)), self.field)

    def special_values(self, *, backend: Backend = "auto", timeout: float | None = None) -> SpecialValues:
        """The group in general, and every value at which it grows or the curve is singular."""
        return SpecialValues(self, backend, timeout)

    def invariants(self) -> dict[str, Any]:
        """What `hyperaut invariants --json` prints: rational functions of the parameter, as text."""
        return parsed(self._native.invariants())

    def _identity(self) -> tuple[Any, ...]:
        return self.equation, self.field, self.parameter

    def __reduce__(self) -> tuple[Any, ...]:
        return Family, self._identity()

    def __repr__(self) -> str:
        return f"{self.equation} over {self.field}"


class SpecialValues(Answer):
    """Values are given by the coefficients of their irreducible polynomial, from the constant term up."""

    def __init__(self, family: Family, backend: Backend = "native", timeout: float | None = None) -> None:
        with solver(backend, timeout) as chosen:
            self._row, self._text, lists = chosen.special_values(family._native)
        row, polynomials = parsed(self._row), [tuple(map(family.field._scalar, values)) for values in lists]
        self.family: Family = family
        self.generic: GroupName = group_name(row["generic"])
        groups = [group_name(own) for own in row["special"]]
        self.special: dict[tuple[Scalar, ...], GroupName] = dict(zip(polynomials, groups, strict=False))
        self.singular: list[tuple[Scalar, ...]] = polynomials[len(groups) :]

    def to_dict(self) -> dict[str, Any]:
        """What `hyperaut family --json` prints."""
        return parsed(self._row)

    def _identity(self) -> tuple[Any, ...]:
        return (self.family,)

    def __repr__(self) -> str:
        return self._text.rstrip()
