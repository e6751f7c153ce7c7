"""The primes at which a group grows, and the names of the groups there."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ._answers import Answer, parsed
from ._numbers import from_decimal
from ._solvers import solver
from .equations import Equation


@dataclass(frozen=True)
class GroupName:
    """The names of a group over the closure; `id` is its SmallGroup id, if that is known."""

    order: int
    reduced: str
    structure: str
    id: tuple[int, ...] | None


def group_name(row: dict[str, Any]) -> GroupName:
    return GroupName(row["order"], row["reduced"], row["structure"], row["id"] and tuple(row["id"]))


class SpecialPrimes(Answer):
    """The primes of good reduction at which a curve over Q has more automorphisms over the closure.

    >>> from hyperaut import Curve
    >>> {p: group.order for p, group in Curve("x^6 + 4*x^3 + 3").special_primes().special.items()}
    {83: 48}
    """

    def __init__(self, curve: Equation, timeout: float | None = None) -> None:
        with solver("direct", timeout) as direct:
            self._row, self._text = direct.special_primes(curve._native)
        self._curve, row = curve, parsed(self._row)
        self.generic: GroupName = group_name(row["generic"])
        self.special: dict[int, GroupName] = {int(from_decimal(own["p"])): group_name(own) for own in row["special"]}
        #: Numbers that could not be factored in time. Their prime factors may be special too.
        self.unfactored: list[int] = [int(from_decimal(n)) for n in row["unfactored"]]

    def to_dict(self) -> dict[str, Any]:
        """What `hyperaut primes --json` prints."""
        return parsed(self._row)

    def _identity(self) -> tuple[Any, ...]:
        return self._curve, self._row

    def __repr__(self) -> str:
        return self._text.rstrip()
