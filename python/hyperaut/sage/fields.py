"""Sage's field for an answer: your own if it will do, and else an extension with the embedding of yours."""

from collections.abc import Iterable
from typing import Any

from .. import _native as _rust
from .. import _sage
from .._sage import element_in
from ..fields import Field


def polynomial_in(ring: Any, values: Iterable[_rust.Element]) -> Any:
    return ring["x"]([element_in(ring, value) for value in values])


def embedding_into(own: Field, field: Field, generator_image: _rust.Element | None) -> Any:
    """A field of the same degree has the same modulus, and so stands for your own."""
    ring = own.sage()
    if field.degree == own.degree:
        return ring.Hom(ring).identity()
    larger = field.sage()
    if generator_image is None:
        return larger.coerce_map_from(ring)
    return ring.hom([element_in(larger, generator_image)], larger)


def over(curve: Any, embedding: Any) -> Any:
    """A curve of Sage, over the field that an embedding leads to."""
    if embedding.codomain() is curve.base_ring():
        return curve
    return _sage.curve(
        embedding.codomain(), *([*map(embedding, side.list())] for side in curve.hyperelliptic_polynomials())
    )
