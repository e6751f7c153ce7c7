"""Maps over Q and number fields, each in a small field of its own."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from . import _native as _rust
from ._answers import Answer, parsed
from .equations import Equation
from .maps import Map

#: An `AutomorphismGroup` and the place among its short generators, or an `Isomorphism` and None.
Origin = tuple[Any, int | None]


class ShortMap(Answer):
    """Conjugate maps, one for each solution r1, r2, r3 of `equations`. The entries are text in those, as in the JSON.

    >>> from hyperaut import Curve
    >>> flip = Curve("x^6 + 11*x^3 + 5").automorphisms().short_generators[1]
    >>> flip
    (x, y) -> (r/x, s*y/x^3), where r^3 = 5, s^2 = 5
    >>> flip.equations, flip.order, flip.map().field.degree
    (['r1^3 - 5', 'r2^2 - 5'], 2, 6)
    """

    def __init__(self, native: _rust.ShortMap, source: Equation, target: Equation, origin: Origin) -> None:
        self._native, self._origin = native, origin
        self._row, self._text, self._latex = native.json(), native.text(), native.latex()
        self.source: Any = source
        self.target: Any = target
        row = self.to_dict()
        self.equations: list[str] = row["where"]
        self.matrix: list[str] = row["matrix"]
        self.e: str = row["e"]
        self.u: str = row["u"]
        #: None unless the source is the target.
        self.order: int | None = row.get("order")
        #: The number of solutions.
        self.degree: int = native.degree()

    @cached_property
    def _native(self) -> _rust.ShortMap:
        answer, place = self._origin
        native: _rust.ShortMap = (
            answer._native.short_map() if place is None else answer._native.short_generators()[place]
        )
        return native

    def map(self) -> Map:
        """One of the maps, over the field that its roots generate. It composes, and moves points."""
        return Map._wrap(self._native.map(), self.source, self.target)

    def to_dict(self) -> dict[str, Any]:
        """As in the JSON of the command."""
        return parsed(self._row)

    def _identity(self) -> tuple[Any, ...]:
        return self.source, self.target, self._row

    def __repr__(self) -> str:
        return self._text

    def _repr_latex_(self) -> str:
        return f"${self._latex}$"
