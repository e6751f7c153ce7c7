"""The automorphisms of a curve of Sage."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.rings.integer import Integer

from ..curves import Curve
from ..errors import LimitError
from ..groups import Group
from .fields import embedding_into, over
from .maps import Isomorphism


def given(curve: Any) -> tuple[Curve, Any]:
    """Ours and Sage's, from a `HyperellipticCurve` or its f."""
    plain = Curve(curve)
    is_own = hasattr(curve, "hyperelliptic_polynomials") and curve.base_ring() is plain.field.sage()
    return plain, curve if is_own else plain.sage()


class AutomorphismGroup:
    """Iteration gives all its maps, by increasing order."""

    def __init__(self, plain: Group, own: Curve, curve: Any) -> None:
        if plain.generators is None:
            raise LimitError("the field of these automorphisms is past the limit on its degree")
        self._plain, self._generators = plain, plain.generators
        self._embedding = embedding_into(own.field, plain.field, self._generators[0]._native.entries()[3])
        self._curve = over(curve, self._embedding)

    def curve(self) -> Any:
        """Over the field of the maps."""
        return self._curve

    def base_ring(self) -> Any:
        return self._curve.base_ring()

    def embedding(self) -> Any:
        """Of the field of the curve that you gave, into that of the maps."""
        return self._embedding

    def order(self) -> Any:
        return Integer(self._plain.order)

    cardinality = order

    def gens(self) -> tuple[Isomorphism, ...]:
        return tuple(Isomorphism(plain, [self._curve] * 2, self._embedding) for plain in self._generators)

    def permutation_group(self) -> Any:
        """Its generators stand for `gens()`."""
        return self._plain.sage()

    def structure_description(self) -> str:
        return self._plain.structure

    def __iter__(self) -> Iterator[Isomorphism]:
        return (Isomorphism(plain, [self._curve] * 2, self._embedding) for plain in self._plain)

    def __len__(self) -> int:
        return self._plain.order

    def __contains__(self, candidate: object) -> bool:
        return isinstance(candidate, Isomorphism) and candidate._plain in self._plain

    def __eq__(self, other: object) -> bool:
        return isinstance(other, AutomorphismGroup) and (self._curve, self.order()) == (other._curve, other.order())

    def __hash__(self) -> int:
        return hash((self._curve.hyperelliptic_polynomials(), self.order()))

    def __repr__(self) -> str:
        return f"Automorphism group {self._plain} of {self._curve}"

    def _latex_(self) -> str:
        return str(self._plain._latex)


def automorphism_group(curve: Any, geometric: bool = False, **options: Any) -> AutomorphismGroup:
    """Over the curve's field; or over the closure, with the maps over their field of definition.

    Here and in the other questions, the options are `backend` and `timeout`.
    """
    plain, curve = given(curve)
    whole = plain.automorphisms(maps=geometric, **options)
    return AutomorphismGroup(whole.geometric if geometric else whole.rational, plain, curve)
