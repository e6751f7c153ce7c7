"""A curve, and the questions about it."""

from __future__ import annotations

from typing import Any

from ._answers import parsed
from ._solvers import Backend, solver
from .equations import Equation
from .groups import AutomorphismGroup, Representative
from .maps import Map
from .results import Invariants, Isomorphism, Quotients, Screening


class Curve(Equation):
    """A smooth curve y^2 + h*y = f of genus at least 2.

    `f` is text in any notation that the command reads, a list of coefficients from the constant term up, a pair [f, h]
    of those, a polynomial of NumPy or SymPy, or a polynomial, vector or `HyperellipticCurve` of Sage.
    The field is `field` and `modulus` as for `Field`; or
    else the one that the text names or the coefficients lie in; or else Q.

    >>> Curve([0, 1, 0, 1, 0, 1], field=7) == Curve("x^5 + x^3 + x over GF(7)")
    True

    Each question takes a `backend`, and a `timeout` in seconds. With `maps=False`, maps that need a larger field are
    left out, which is quicker. A second curve may be anything that this class takes, and is read over the same field.
    """

    __slots__ = ()

    def _other(self, other: Any) -> Curve:
        if not isinstance(other, Curve):
            other = Curve(other) if hasattr(other, "hyperelliptic_polynomials") else Curve(other, field=self.field)
        # Two fields of Sage may have one modulus, and then Sage says how the one lies in the other.
        is_namesake = other.field != self.field and other.field._native == self.field._native
        return Curve(other, field=self.field) if is_namesake else other

    def automorphisms(
        self, *, backend: Backend = "auto", timeout: float | None = None, maps: bool = True
    ) -> AutomorphismGroup:
        """The groups over the closure and over the field, with generators."""
        with solver(backend, timeout, maps) as chosen:
            return AutomorphismGroup(chosen.automorphisms(self._native), self, maps)

    def automorphism_order(self, *, backend: Backend = "auto", timeout: float | None = None) -> int:
        """The order over the closure alone, which is quicker."""
        with solver(backend, timeout) as chosen:
            return chosen.order(self._native)

    def screen(self, *, backend: Backend = "auto", timeout: float | None = None) -> Screening:
        """Whether there are automorphisms beyond the hyperelliptic involution, and what follows."""
        with solver(backend, timeout) as chosen:
            return Screening(chosen.screen(self._native))

    def isomorphism(
        self, other: Any, *, backend: Backend = "auto", timeout: float | None = None, maps: bool = True
    ) -> Isomorphism:
        """Whether the two are isomorphic over their field or its closure, with a map from this curve."""
        other = self._other(other)
        with solver(backend, timeout, maps) as chosen:
            return Isomorphism(chosen.isomorphism(self._native, other._native), self, other, maps)

    def isomorphisms(self, other: Any, *, backend: Backend = "auto", timeout: float | None = None) -> list[Map]:
        """All those over the field."""
        other = self._other(other)
        with solver(backend, timeout) as chosen:
            return [Map._wrap(found, self, other) for found in chosen.isomorphisms(self._native, other._native)]

    def twists(self, *, backend: Backend = "auto", timeout: float | None = None) -> list[Representative]:
        """One curve of each class over a finite field, this curve's own class first."""
        with solver(backend, timeout) as chosen:
            found = chosen.twists(self._native)
        return [Representative(self._wrap(twist, self.field), order) for twist, order in found]

    def quotients(self, *, backend: Backend = "auto", timeout: float | None = None) -> Quotients:
        """Those of positive genus over the field, outside characteristic 2."""
        with solver(backend, timeout) as chosen:
            return Quotients(chosen.quotients(self._native), self)

    def invariants(self) -> Invariants:
        """Those of Igusa, Clebsch and G2 in genus 2, and Shioda's in genus 3."""
        lists, row = self._native.invariants()
        clebsch, igusa, g2, shioda = (
            None if values is None else tuple(map(self.field._scalar, values)) for values in lists
        )
        return Invariants(clebsch, igusa, g2, shioda, row)

    def verify(self, other: Any = None, *, timeout: float | None = None) -> dict[str, Any]:
        """Asks every backend, and gives what `hyperaut verify --json` prints. It raises unless two or more agree."""
        with solver("auto", timeout) as chosen:
            return parsed(chosen.verify(self._native, None if other is None else self._other(other)._native))
