"""The automorphisms of a curve."""

from __future__ import annotations

import contextlib
import json
from collections.abc import Iterator
from functools import cached_property
from typing import Any, Literal, NamedTuple

from . import _native as _rust
from . import _sage
from ._answers import Answer, aligned, parsed
from ._numbers import natural
from ._solvers import solver
from .equations import Equation
from .errors import InputError, LimitError
from .fields import Field, Scalar
from .maps import Map
from .short import ShortMap


class Representative(NamedTuple):
    """A curve that stands for its class, and the order of its group over its field."""

    curve: Any
    order: int


class Group(Answer):
    """The automorphisms over one field. Iteration gives them all, by increasing order."""

    def __init__(self, whole: AutomorphismGroup, degree: int | None) -> None:
        self._whole, self._degree = whole, degree
        order, reduced, structure, small_group_id, self._latex = self._native.names()
        self.order: int = order
        #: The name of the quotient by the hyperelliptic involution.
        self.reduced: str = reduced
        #: The name of the group, in which Dn has order 2n.
        self.structure: str = structure
        self.small_group_id: tuple[int, int] | None = small_group_id

    @cached_property
    def _native(self) -> _rust.Group:
        return self._whole._native.over(self._degree)

    @cached_property
    def field(self) -> Field:
        """The one that the maps are written over."""
        return Field._wrap(self._native.field(), self._whole.curve.field)

    def _map(self, native: _rust.Map) -> Map:
        return Map._wrap(native, self._whole.curve, self._whole.curve)

    @cached_property
    def generators(self) -> list[Map] | None:
        """None if the maps over the closure were left out."""
        generators = self._native.generators()
        return None if generators is None else list(map(self._map, generators))

    def elements(self) -> list[Map]:
        return list(map(self._map, self._native.elements()))

    def permutations(self) -> list[list[int]]:
        """For each generator, the images of 0, 1, ... in a faithful action."""
        return self._native.permutations()

    def sage(self) -> Any:
        """Sage's `PermutationGroup` on those."""
        return _sage.permutation_group(self.permutations())

    def __len__(self) -> int:
        return self.order

    def __contains__(self, candidate: object) -> bool:
        curve = self._whole.curve
        if not isinstance(candidate, Map) or (candidate.source, candidate.target) != (curve, curve):
            return False
        # A `Map` has been checked, so it is an automorphism over its own field.
        if self._degree is None or candidate._over_own_field() is not None:
            return True
        return self._degree > 1 and candidate in self.elements()

    def __iter__(self) -> Iterator[Map]:
        return iter(self.elements())

    def _identity(self) -> tuple[Any, ...]:
        return self._whole, self._degree

    def __repr__(self) -> str:
        known_as = f" = SmallGroup{self.small_group_id}" if self.small_group_id else ""
        return f"{self.structure}{known_as}, of order {self.order}"

    def _latex_lines(self, place: str) -> list[str]:
        short = None
        with contextlib.suppress(LimitError):
            short = self._whole.short_generators if self._degree is None else None
        maps = [rf"\quad {generator._repr_latex_().strip('$')}" for generator in short or self.generators or []]
        return [rf"{place}{self._latex} \text{{, of order }} {self.order}", *maps]

    def _repr_latex_(self) -> str:
        return aligned(self._latex_lines(""))


def _recomputed(curve: Equation, maps: bool) -> AutomorphismGroup:
    """Pickles of the first two releases hold only the question, and name this function or the next."""
    with solver("direct", None, maps) as direct:
        return AutomorphismGroup(direct.automorphisms(curve._native), curve, maps)


def _short_generator(whole: AutomorphismGroup, index: int) -> ShortMap:
    return (whole.short_generators or [])[index]


class AutomorphismGroup(Answer):
    """Everything about the automorphisms of one curve. But for `backend`, it is the same for every backend."""

    #: The backend that such a pickle names.
    _backend = ""

    def __init__(self, native: _rust.Automorphisms, curve: Equation, maps: bool) -> None:
        self._native, self._maps = native, bool(maps)
        self.curve: Any = curve

    @cached_property
    def _native(self) -> _rust.Automorphisms:
        return _recomputed(self.curve, self._maps)._native

    @cached_property
    def _row(self) -> str:
        return json.dumps(parsed(self._native.export("json")) | {"backend": self.backend})

    @cached_property
    def _text(self) -> str:
        return self._native.export("text")

    @cached_property
    def backend(self) -> str:
        """The one that answered."""
        return self._backend or self._native.backend()

    @cached_property
    def geometric(self) -> Group:
        """The group over the closure. Its maps are over `definition_field`."""
        return Group(self, None)

    @cached_property
    def rational(self) -> Group:
        """The group over the curve's own field."""
        return Group(self, 1)

    def over(self, degree: int) -> Group:
        """The group over the extension of this degree of a finite field."""
        return Group(self, natural(degree, "the degree"))

    @cached_property
    def short_generators(self) -> list[ShortMap] | None:
        """Over Q and number fields: maps in small fields, whose conjugates generate the group over the closure.

        They do not need `definition_field`. None over a finite field, and with `maps=False`.
        """
        found, curve = self._native.short_generators(), self.curve
        if found is None:
            return None
        return [ShortMap(native, curve, curve, (self, i)) for i, native in enumerate(found)]

    @cached_property
    def types(self) -> list[str]:
        """The non-trivial subgroups of the reduced group over the closure."""
        return self._native.types()

    @property
    def definition_field(self) -> Field | None:
        """The smallest field with all automorphisms, unless their maps were left out. Its generator is z."""
        return None if self.geometric.generators is None else self.geometric.field

    @cached_property
    def definition_degree(self) -> int | None:
        """Its degree over the curve's field, if that is known."""
        return self._native.definition_degree()

    def embed(self, value: Any) -> Scalar:
        """The image in `definition_field` of an element of the curve's field."""
        return self.geometric.field._scalar(self._native.embed(self.curve.field._element(value)))

    @property
    def normal_form(self) -> dict[str, Any] | None:
        """As in the JSON."""
        normal_form: dict[str, Any] | None = self.to_dict()["normal_form"]
        return normal_form

    def twists(self) -> list[Representative]:
        """One curve of each class over a finite field, the curve's own class first."""
        curve = self.curve
        return [Representative(curve._wrap(twist, curve.field), order) for twist, order in self._native.twists()]

    def export(self, format: Literal["text", "json", "latex", "gap", "gp", "sage", "magma"]) -> str:
        """What `hyperaut aut --format` prints."""
        if not isinstance(format, str):
            raise InputError(f"a format is a name, not {format!r}")
        return self._native.export(format)

    def to_dict(self) -> dict[str, Any]:
        """What `hyperaut aut --json` prints."""
        return parsed(self._row)

    def _identity(self) -> tuple[Any, ...]:
        return self.curve, self._maps

    def __repr__(self) -> str:
        return self._text.rstrip()

    def _repr_latex_(self) -> str:
        return self._latex

    @cached_property
    def _latex(self) -> str:
        own = self.curve.field._native.latex()
        defined = self.definition_field if self.curve.field.characteristic else None
        closure = r"\text{the closure}" if defined is None else defined._native.latex()
        image = (
            f", \\ a = {self._native.embed(self.curve.field.generator._native).latex()}"
            if defined and self.curve.field.degree > 1
            else ""
        )
        geometric = self.geometric._latex_lines(rf"\text{{over }} {closure}{image}: \quad ")
        return aligned(
            [self.curve._native.latex(), *geometric, *self.rational._latex_lines(rf"\text{{over }} {own}: \quad ")]
        )
