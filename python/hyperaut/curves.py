"""A curve, and the questions about it."""

from __future__ import annotations

import warnings
from typing import Any

from ._answers import parsed
from ._solvers import Backend, solver
from .equations import Equation
from .groups import AutomorphismGroup, Representative
from .growth import SpecialPrimes
from .jacobians import Decomposition
from .maps import Map
from .models import CanonicalModel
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

    def twists(
        self, *, by: Any = None, backend: Backend = "auto", timeout: float | None = None
    ) -> list[Representative]:
        """One curve of each class over a finite field, this curve's own class first.

        In characteristic 0, the classes that become this one once the square root of `by` is adjoined. In odd genus
        some of those may have no equation y^2 = f, and a warning then counts them.
        """
        with solver(backend, timeout) as chosen:
            found, row = (
                (chosen.twists(self._native), "{}")
                if by is None
                else chosen.twists_by(self._native, self.field._element(by))
            )
        remarks = {
            "without_equation": "have no equation y^2 = f",
            "undecided": "are not known to have an equation y^2 = f",
        }
        for key, remark in remarks.items():
            if count := parsed(row).get(key):
                warnings.warn(f"left out: {count} of the twists, which {remark}", RuntimeWarning, stacklevel=2)
        if not parsed(row).get("proved", True):
            warnings.warn("the models are not proved to be canonical", RuntimeWarning, stacklevel=2)
        return [Representative(self._wrap(twist, self.field), order) for twist, order in found]

    def canonical_model(self, *, twist: bool = False, timeout: float | None = None) -> CanonicalModel:
        """Over Q: the equation that a table would print; with `twist`, the least among all quadratic twists."""
        return CanonicalModel(self, twist, timeout)

    def quotients(
        self, *, geometric: bool = False, by: Any = (), backend: Backend = "auto", timeout: float | None = None
    ) -> Quotients:
        """Those of positive genus over the field, or over the closure; or the one by some maps, or their texts."""
        maps = tuple(map(str, by if isinstance(by, (list, tuple)) else [by]))
        with solver(backend, timeout) as chosen:
            return Quotients(chosen.quotients(self._native, bool(geometric), maps), self, bool(geometric), maps)

    def decomposition(self, *, backend: Backend = "auto", timeout: float | None = None) -> Decomposition:
        """That of the Jacobian up to isogeny, as far as the automorphisms give it."""
        return Decomposition(self, backend, timeout)

    def special_primes(self, *, timeout: float | None = None) -> SpecialPrimes:
        """Over Q: the primes of good reduction at which the group over the closure grows."""
        return SpecialPrimes(self, timeout)

    def invariants(self) -> Invariants:
        """Those of Igusa, Clebsch and others in genus 2, and Shioda's in genus 3."""
        lists, row = self._native.invariants(wants_row=True)
        igusa_clebsch, igusa, g2, shioda, *others = (
            None if values is None else tuple(map(self.field._scalar, values)) for values in lists
        )
        return Invariants(igusa_clebsch, igusa, g2, shioda, row, *others)

    def verify(self, other: Any = None, *, timeout: float | None = None) -> dict[str, Any]:
        """Asks every backend, and gives what `hyperaut verify --json` prints. It raises unless two or more agree."""
        with solver("auto", timeout) as chosen:
            return parsed(chosen.verify(self._native, None if other is None else self._other(other)._native))
