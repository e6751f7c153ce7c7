"""The answers other than a group."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from . import _native as _rust
from ._answers import Answer, aligned, parsed
from ._solvers import solver
from .equations import Equation
from .fields import Field, Scalar
from .maps import Map
from .models import integer_or_none
from .short import ShortMap


def _relation(curve: Equation, other: Equation, maps: bool) -> Isomorphism:
    with solver("direct", None, maps) as direct:
        return Isomorphism(direct.isomorphism(curve._native, other._native), curve, other, maps)


class Isomorphism(Answer):
    """How two curves are related. It is true if they are isomorphic over their own field."""

    def __init__(self, native: _rust.Isomorphism, curve: Equation, other: Equation, maps: bool) -> None:
        self._native, self._question = native, (curve, other, bool(maps))
        self._row = native.json()
        row, found = parsed(self._row), native.map()
        self.backend: str = row["backend"]
        #: Whether they are isomorphic over their field, and over the closure.
        self.rational: bool = row["rational"]
        self.geometric: bool = row["geometric"]
        #: One from the first curve to the second over a field of least degree, unless it was left out.
        self.map: Map | None = None if found is None else Map._wrap(found, curve, other)
        self.definition_degree: int | None = row.get("definition_degree")
        twist = native.quadratic_twist()
        #: Outside characteristic 2: a d for which the second is isomorphic over the field to y^2 = d*(f + h^2/4).
        self.quadratic_twist: Scalar | None = None if twist is None else curve.field._scalar(twist)

    @cached_property
    def _native(self) -> _rust.Isomorphism:
        return _relation(*self._question)._native

    @cached_property
    def _text(self) -> str:
        return self._native.text()

    @cached_property
    def short_map(self) -> ShortMap | None:
        """Over Q and number fields: `map` and its conjugates, on short roots."""
        found, (curve, other, _) = self._native.short_map(), self._question
        return None if found is None else ShortMap(found, curve, other, (self, None))

    def to_dict(self) -> dict[str, Any]:
        """What `hyperaut iso --json` prints."""
        return parsed(self._row) | {"backend": self.backend}

    def __bool__(self) -> bool:
        return self.rational

    def _identity(self) -> tuple[Any, ...]:
        return self._question

    def __repr__(self) -> str:
        return self._text.rstrip()

    def _repr_latex_(self) -> str:
        verdict = "isomorphic" if self else "isomorphic over an extension" if self.geometric else "not isomorphic"
        by = (
            []
            if self.map is None
            else [rf"{self.map._native.latex()} \quad\text{{over }} {self.map.field._native.latex()}"]
        )
        return aligned([rf"\text{{{verdict}}}", *(by if self.short_map is None else [self.short_map._latex])])


def _screened(curve: Equation) -> Screening:
    """Pickles of the first two releases hold only the question, and name this function."""
    with solver("direct", None) as direct:
        return Screening(direct.screen(curve._native))


class Screening(Answer):
    """What a curve's automorphisms mean for its use in cryptography. It is no verdict on security."""

    def __init__(self, native: _rust.Screening) -> None:
        self._native = native

    @cached_property
    def _curve(self) -> Equation:
        return Equation._wrap(self._native.curve())

    @cached_property
    def _row(self) -> str:
        return self._native.json()

    @cached_property
    def _text(self) -> str:
        return self._native.text()

    @cached_property
    def order(self) -> int:
        """That of the group over the closure."""
        return self._native.order()

    @property
    def extra_automorphisms(self) -> bool:
        """Whether there are more than the hyperelliptic involution."""
        return self.order > 2

    @property
    def reduced(self) -> str:
        return str(self.to_dict()["reduced"])

    @property
    def structure(self) -> str:
        return str(self.to_dict().get("structure", "C2"))

    @property
    def small_group_id(self) -> tuple[int, ...] | None:
        found = self.to_dict().get("small_group", [2, 1])
        return None if found is None else tuple(found)

    @property
    def rational_order(self) -> int:
        return int(self.to_dict().get("rational_order", 2))

    @property
    def largest_order(self) -> int:
        """That of an automorphism over the closure."""
        return int(self.to_dict().get("largest_order", 2))

    @property
    def rational_largest_order(self) -> int:
        return int(self.to_dict().get("rational_largest_order", 2))

    @property
    def splits(self) -> str:
        """Where a quotient splits the Jacobian: "no", "field", "extension" or "closure"."""
        return str(self.to_dict().get("splits", "no"))

    def to_dict(self) -> dict[str, Any]:
        """What `hyperaut screen --json` prints."""
        return parsed(self._row)

    def _identity(self) -> tuple[Any, ...]:
        return (self._curve,)

    def __repr__(self) -> str:
        return self._text.rstrip()


@dataclass(frozen=True)
class Quotient:
    """The curve y^2 + h*y = f, by the coefficients from the constant term up; x and y are the map to it.

    Over the closure it may need a root r1. Its texts are then in r1, and its values in the field that r1 generates.
    """

    order: int
    structure: str
    genus: int
    f: tuple[Scalar, ...]
    h: tuple[Scalar, ...]
    x: str
    y: str
    #: Those of the subgroup, as `quotients(by=...)` reads them.
    generators: tuple[str, ...] = field(default=(), compare=False)
    #: In genus 1: the j-invariant, and the a-invariants of the Jacobian.
    j: Scalar | None = field(default=None, compare=False)
    a_invariants: tuple[Scalar, ...] | None = field(default=None, compare=False)
    #: The images of x and y on that Weierstrass equation, if a rational point is known.
    to_weierstrass: tuple[str, ...] | None = field(default=None, compare=False)
    #: The polynomial of r1, and its value.
    equations: tuple[str, ...] = field(default=(), compare=False)
    root: Scalar | None = field(default=None, compare=False)
    #: Over Q: a number that could not be factored in time, so that the equation may not be minimal.
    unfactored: int | None = field(default=None, compare=False)


def _quotient(row: dict[str, Any], native: _rust.Quotient, base: Field) -> Quotient:
    scalar = Field._wrap(native.field(), base)._scalar
    f, h, a_invariants = (tuple(map(scalar, values)) for values in native.lists())
    j, root = (None if value is None else scalar(value) for value in (native.j(), native.root()))
    return Quotient(
        **{key: row[key] for key in ("order", "structure", "genus", "x", "y")},
        f=f,
        h=h,
        generators=tuple(native.generators()),
        j=j,
        a_invariants=a_invariants or None,
        to_weierstrass=tuple(row.get("to_weierstrass", ())) or None,
        equations=tuple(row["where"]),
        root=root,
        unfactored=integer_or_none(row.get("unfactored")),
    )


def _quotients(curve: Equation, geometric: bool = False, by: tuple[str, ...] = ()) -> Quotients:
    with solver("direct", None) as direct:
        return Quotients(direct.quotients(curve._native, geometric, by), curve, geometric, by)


class Quotients(Answer):
    """A sequence with a `Quotient` for each class of subgroups that has one of positive genus."""

    def __init__(
        self, native: _rust.Quotients, curve: Equation, geometric: bool = False, by: tuple[str, ...] = ()
    ) -> None:
        self._native, self._question = native, (curve, geometric, by)
        self._row = native.json()
        rows = zip(self.to_dict()["quotients"], native.members(), strict=True)
        self._list = [_quotient(row, member, curve.field) for row, member in rows]

    @cached_property
    def _native(self) -> _rust.Quotients:
        return _quotients(*self._question)._native

    @cached_property
    def _text(self) -> str:
        return self._native.export("text")

    @cached_property
    def _exports(self) -> dict[str, str]:
        return {name: self._native.export(name) for name in ("text", "json", "latex", "gap", "gp", "sage", "magma")}

    @cached_property
    def _diagram(self) -> tuple[list[tuple[int, int]], str]:
        return self._native.covers(), self._native.export("dot")

    def export(self, format: str) -> str:
        """What `hyperaut quotients --format` prints, for text, json, latex, gap, gp, sage and magma."""
        stored: dict[str, str] = vars(self).get("_exports", {})
        return stored.get(format) or self._native.export(format)

    def covers(self) -> list[tuple[int, int]]:
        """The pairs (i, j) for which quotient i covers quotient j, with none between them."""
        return list(self._diagram[0])

    def dot(self) -> str:
        """Their diagram, for Graphviz."""
        return self._diagram[1]

    def to_dict(self) -> dict[str, Any]:
        """What `hyperaut quotients --json` prints."""
        return parsed(self._row)

    def __len__(self) -> int:
        return len(self._list)

    def __getitem__(self, index: int) -> Quotient:
        return self._list[index]

    def __iter__(self) -> Iterator[Quotient]:
        return iter(self._list)

    def _identity(self) -> tuple[Any, ...]:
        return *self._question, tuple(self._list)

    def __repr__(self) -> str:
        return self._text.rstrip()

    def _repr_latex_(self) -> str:
        return self._latex

    @cached_property
    def _latex(self) -> str:
        rows = zip(self._list, self._native.members(), strict=True)
        lines = [rf"\text{{degree {q.order}, genus {q.genus}}}: \quad {member.latex()}" for q, member in rows]
        return aligned(lines or [r"\text{no quotient of positive genus}"])


@dataclass(frozen=True)
class Invariants:
    """Each is None in the other genus, and in a characteristic that has no such invariants."""

    igusa_clebsch: tuple[Scalar, ...] | None
    igusa: tuple[Scalar, ...] | None
    g2: tuple[Scalar, ...] | None
    shioda: tuple[Scalar, ...] | None
    _row: str = field(repr=False, compare=False)
    # These follow from the others, so a pickle without them is still equal to one with them.
    clebsch: tuple[Scalar, ...] | None = field(default=None, compare=False)
    kohel: tuple[Scalar, ...] | None = field(default=None, compare=False)
    wamelen: tuple[Scalar, ...] | None = field(default=None, compare=False)
    shioda_normalised: tuple[Scalar, ...] | None = field(default=None, compare=False)

    def to_dict(self) -> dict[str, Any]:
        """What `hyperaut invariants --json` prints."""
        return parsed(self._row)
