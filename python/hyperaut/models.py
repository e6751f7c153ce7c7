"""The canonical model of a curve over Q."""

from __future__ import annotations

from typing import Any

from ._answers import Answer, parsed
from ._numbers import from_decimal
from ._solvers import solver
from .equations import Equation
from .maps import Map


def integer_or_none(text: str | None) -> int | None:
    return None if text is None else int(from_decimal(text))


class CanonicalModel(Answer):
    """Over Z, of least discriminant, short, and the same for curves that are isomorphic over Q."""

    def __init__(self, given: Equation, twist: bool = False, timeout: float | None = None) -> None:
        with solver("direct", timeout) as direct:
            model, found, self._row, self._text = direct.canonical_model(given._native, bool(twist))
        self._question, row = (given, bool(twist)), parsed(self._row)
        self.curve: Any = given._wrap(model, given.field)
        self.discriminant: int = int(from_decimal(row["discriminant"]))
        #: The d of the quadratic twist, if twists have competed.
        self.twist: int | None = integer_or_none(row.get("twist"))
        #: To the model: from the given curve, or from y^2 = d*(f + h^2/4).
        self.map: Map = Map._wrap(found, given._wrap(found.ends()[0], given.field) if twist else given, self.curve)
        #: Whether the model is proved to be canonical. If not, `unfactored` could not be factored in time.
        self.proved: bool = row["proved"]
        self.unfactored: int | None = integer_or_none(row.get("unfactored"))

    def to_dict(self) -> dict[str, Any]:
        """What `hyperaut reduce --json` prints."""
        return parsed(self._row)

    def _identity(self) -> tuple[Any, ...]:
        return *self._question, self._row

    def __repr__(self) -> str:
        return self._text.rstrip()

    def _repr_latex_(self) -> str:
        return str(self.curve._repr_latex_()) + " (not proved canonical)" * (not self.proved)
