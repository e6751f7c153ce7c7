"""A curve of genus 2 from its invariants."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Literal

from ._answers import Answer, parsed
from ._numbers import from_decimal, sequence
from ._solvers import solver
from .curves import Curve
from .equations import given_field
from .errors import InputError
from .fields import Field, Scalar, field_named_in, largest_field
from .models import integer_or_none


class Reconstruction(Answer):
    """A curve with given invariants. It is over a quadratic extension unless `obstruction` is empty."""

    def __init__(self, key: str, values: tuple[Any, ...], field: Field, timeout: float | None = None) -> None:
        elements = [field._element(value) for value in values]
        with solver("direct", timeout) as direct:
            found, image, self._row, self._text = direct.reconstruct(field._native, key, elements)
        self._question, row = (key, tuple(map(field._scalar, elements)), field), parsed(self._row)
        #: Over Q it is the canonical model of the least quadratic twist.
        self.curve: Curve = Curve._wrap(found, field)
        #: The places of Q at which Mestre's conic has no point; None if that was not decided.
        self.obstruction: list[int | Literal["infinity"]] | None = None
        if (places := row["obstruction"]) is not None:
            self.obstruction = ["infinity" if place == "infinity" else int(from_decimal(place)) for place in places]
        #: If a number field was extended: the image of its generator.
        self.generator_image: Scalar | None = None if image is None else self.curve.field._scalar(image)
        #: A number that could not be factored in time, so that the model is not proved to be canonical.
        self.unfactored: int | None = integer_or_none(row.get("unfactored"))

    def to_dict(self) -> dict[str, Any]:
        """What `hyperaut reconstruct --json` prints."""
        return parsed(self._row)

    def _identity(self) -> tuple[Any, ...]:
        return *self._question, self._row

    def __repr__(self) -> str:
        return self._text.rstrip()

    def _repr_latex_(self) -> str:
        return self.curve._repr_latex_() + " (not proved canonical)" * (self.unfactored is not None)


def reconstruct(
    *,
    igusa_clebsch: Iterable[Any] | None = None,
    igusa: Iterable[Any] | None = None,
    g2: Iterable[Any] | None = None,
    clebsch: Iterable[Any] | None = None,
    kohel: Iterable[Any] | None = None,
    wamelen: Iterable[Any] | None = None,
    shioda: Iterable[Any] | None = None,
    field: Any = None,
    modulus: Any = None,
    timeout: float | None = None,
) -> Reconstruction:
    """A curve of genus 2 or 3 from one list of invariants, over the given field, or their own, or else Q.

    >>> reconstruct(igusa_clebsch=[-216, 228, -18072, 1019904]).curve
    y^2 + (x^3 + 1)*y = x^2 + x over Q
    """
    lists = dict(
        igusa_clebsch=igusa_clebsch, igusa=igusa, g2=g2, clebsch=clebsch, kohel=kohel, wamelen=wamelen, shioda=shioda
    )
    given = [(key, values) for key, values in lists.items() if values is not None]
    if len(given) != 1:
        raise InputError(f"give exactly one of {', '.join(lists)}")
    key, values = given[0][0], sequence(given[0][1])
    if values is None:
        raise InputError(f"{key} is a list of invariants, not {given[0][1]!r}")
    own = given_field(field, modulus) or largest_field(values) or field_named_in(values)
    return Reconstruction(key, tuple(values), own, timeout)
