"""The decomposition of the Jacobian that the automorphisms give."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ._answers import Answer, aligned, parsed
from ._solvers import Backend, solver
from .equations import Equation
from .models import integer_or_none


@dataclass(frozen=True)
class JacobianFactor:
    """An abelian variety of which the Jacobian has a power. It need not be simple."""

    dimension: int
    multiplicity: int
    #: The name of a number field that acts on it, and the Schur index of its character.
    field: str
    schur_index: int
    #: The equation of a curve whose Jacobian it is, if one is known; in r1, if `equations` has the polynomial of that.
    curve: str | None
    equations: tuple[str, ...]
    j: str | None
    #: Over Q: a number that could not be factored in time, so that the equation may not be minimal.
    unfactored: int | None = None


def _factor(row: dict[str, Any]) -> JacobianFactor:
    counts = {key: row[key] for key in ("dimension", "multiplicity", "field", "schur_index")}
    return JacobianFactor(
        **counts,
        curve=row.get("curve"),
        equations=tuple(row.get("where", ())),
        j=row.get("j"),
        unfactored=integer_or_none(row.get("unfactored")),
    )


class Decomposition(Answer):
    """The Jacobian up to isogeny, by the group over the closure and by that over the field.

    >>> from hyperaut import Curve
    >>> found = Curve("x^8 + 14*x^4 + 1").decomposition()
    >>> found.signature, [(factor.dimension, factor.multiplicity, factor.j) for factor in found.geometric]
    ((2, 4, 6), [(1, 3, '35152/9')])
    """

    def __init__(self, curve: Equation, backend: Backend = "direct", timeout: float | None = None) -> None:
        with solver(backend, timeout) as chosen:
            self._row, self._text, self._native_quotients = chosen.decomposition(curve._native)
        self._curve, row = curve, parsed(self._row)
        #: The ramification indices of the map to the quotient by all automorphisms.
        self.signature: tuple[int, ...] = tuple(row["signature"])
        self.geometric: list[JacobianFactor] = [_factor(factor) for factor in row["geometric"]["factors"]]
        self.rational: list[JacobianFactor] = [_factor(factor) for factor in row["rational"]["factors"]]
        #: A sentence on each thing that is missing from `geometric`.
        self.left_out: list[str] = row["geometric"].get("left_out", [])
        #: The same for `rational`.
        self.rational_left_out: list[str] = row["rational"].get("left_out", [])

    def to_dict(self) -> dict[str, Any]:
        """What `hyperaut decompose --json` prints."""
        return parsed(self._row)

    def _identity(self) -> tuple[Any, ...]:
        return self._curve, tuple(self.geometric), tuple(self.rational)

    def __repr__(self) -> str:
        return self._text.rstrip()

    def _repr_latex_(self) -> str:
        def power(number: int, factor: JacobianFactor) -> str:
            exponent = f"^{{{factor.multiplicity}}}" if factor.multiplicity > 1 else ""
            return f"{'E' if factor.dimension == 1 else 'A'}_{{{number}}}{exponent}"

        product = r" \times ".join(power(*pair) for pair in enumerate(self.geometric, 1))
        return aligned([rf"J \sim {product}", *(rf"\text{{{sentence}}}" for sentence in self.left_out)])
