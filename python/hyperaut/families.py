"""Curves with parameters."""

from __future__ import annotations

import warnings
from dataclasses import dataclass
from typing import Any

from . import _native as _rust
from ._answers import Answer, parsed
from ._solvers import Backend, solver
from .curves import Curve
from .equations import warn_of_lower_genus
from .errors import InputError
from .fields import Field, Scalar
from .growth import GroupName, group_name


class Family(Answer):
    """An equation whose coefficients are rational functions of up to four parameters, which may be named as in "a,b".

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
        equation, genus, parameters = self._native.parts()
        self.equation: str = equation
        self.genus: int = genus
        self.parameters: tuple[str, ...] = tuple(parameters)
        self.parameter: str = ",".join(parameters)
        warn_of_lower_genus(self.field, self._native.genus_before_reduction(), self.genus)

    def member(self, *values: Any) -> Curve:
        """The curve at a value of each parameter."""
        return Curve._wrap(self._native.member([*map(self.field._element, values)]), self.field)

    def special_values(self, *, backend: Backend = "auto", timeout: float | None = None) -> SpecialValues:
        """For one parameter: the group in general, and every value at which it grows or the curve is singular."""
        return SpecialValues(self, backend, timeout)

    def loci(self, *, backend: Backend = "auto", timeout: float | None = None) -> Loci:
        """The group in general, and every locus on which it grows. Two or more parameters need Singular."""
        return Loci(self, backend, timeout)

    def invariants(self) -> dict[str, Any]:
        """What `hyperaut invariants --json` prints: rational functions of the parameters, as text."""
        return parsed(self._native.invariants())

    def _identity(self) -> tuple[Any, ...]:
        return self.equation, self.field, self.parameter

    def __reduce__(self) -> tuple[Any, ...]:
        return Family, self._identity()

    def __repr__(self) -> str:
        return f"{self.equation} over {self.field}"


#: The coefficient at each tuple of exponents of the parameters.
Terms = dict[tuple[int, ...], Scalar]


@dataclass(frozen=True)
class Locus:
    """`equations` generate its prime ideal. `inside` has the places in the list of the loci around it."""

    equations: list[str]
    terms: list[Terms]
    dimension: int
    inside: list[int]
    group: GroupName


class Loci(Answer):
    """If time has run out, `complete` is false, and there is a warning.

    >>> from hyperaut import Family
    >>> [(locus.equations, locus.group.order) for locus in Family("x^6 + a*x^3 + b").loci().special]
    [(['a'], 24), (['a^2 + 50*b'], 48)]
    """

    def __init__(self, family: Family, backend: Backend = "auto", timeout: float | None = None) -> None:
        with solver(backend, timeout) as chosen:
            self._row, self._text, lists = chosen.loci(family._native)
        row, scalar = parsed(self._row), family.field._scalar
        terms = [[{tuple(exponents): scalar(c) for exponents, c in f} for f in ideal] for ideal in lists]
        self.family: Family = family
        self.generic: GroupName = group_name(row["generic"])
        self.special: list[Locus] = [
            Locus(own["equations"], ideal, own["dimension"], own["inside"], group_name(own))
            for own, ideal in zip(row["special"], terms, strict=False)
        ]
        self.singular: list[Terms] = [ideal[0] for ideal in terms[len(self.special) :]]
        self.complete: bool = row["complete"]
        if not self.complete:
            warnings.warn("the list of loci is incomplete, as time ran out", RuntimeWarning, stacklevel=3)

    def to_dict(self) -> dict[str, Any]:
        """What `hyperaut family --json` prints."""
        return parsed(self._row)

    def _identity(self) -> tuple[Any, ...]:
        return self.family, self._row

    def __repr__(self) -> str:
        return self._text.rstrip()


class SpecialValues(Answer):
    """Values are given by the coefficients of their irreducible polynomial, from the constant term up."""

    def __init__(self, family: Family, backend: Backend = "native", timeout: float | None = None) -> None:
        if len(family.parameters) > 1:
            raise InputError("a family in several parameters has loci in the place of values: ask for `loci`")
        found, zero = Loci(family, backend, timeout), family.field._scalar(family.field._element(0))

        def coefficients(terms: Terms) -> tuple[Scalar, ...]:
            return tuple(terms.get((i,), zero) for i in range(max(terms)[0] + 1))

        self._row, self._text = found._row, found._text
        self.family: Family = family
        self.generic: GroupName = found.generic
        self.special: dict[tuple[Scalar, ...], GroupName] = {
            coefficients(own.terms[0]): own.group for own in found.special
        }
        self.singular: list[tuple[Scalar, ...]] = [*map(coefficients, found.singular)]

    def to_dict(self) -> dict[str, Any]:
        """What `hyperaut family --json` prints."""
        return parsed(self._row)

    def _identity(self) -> tuple[Any, ...]:
        return (self.family,)

    def __repr__(self) -> str:
        return self._text.rstrip()
