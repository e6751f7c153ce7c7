"""Many curves at once.

The first four take anything that `Curve` takes, and give a list in the same order. A curve that fails has its `Error`
in its place, so that no other is lost. The first three use all cores, or `jobs` of them, without the GIL.
"""

from __future__ import annotations

import gc
import json
import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from itertools import count, islice
from typing import Any, Literal, NamedTuple, TypeVar

from . import _native as _rust
from ._numbers import is_of_class, natural
from ._solvers import Backend, solver
from .curves import Curve
from .equations import given_field
from .errors import Error, InputError
from .fields import Field
from .groups import AutomorphismGroup, Representative
from .results import Screening

_T = TypeVar("_T")


class Class(NamedTuple):
    """Numbers, from 1, that two curves share exactly when they are isomorphic over their field, or its closure."""

    rational: int
    geometric: int


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Wrapping answers makes no cycles, and the collector's passes over them would cost as much as the answers did."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _curve(given: Any, field: Field | None) -> Curve | Error:
    try:
        return given if isinstance(given, Curve) and field in (None, given.field) else Curve(given, field=field)
    except Error as error:
        return error
    except (TypeError, ValueError, AttributeError, ArithmeticError, LookupError, NotImplementedError) as fault:
        refusal = InputError(f"an object of type {type(given).__name__} is no curve: {fault}")
        refusal.__cause__ = fault
        return refusal


def _is_text(given: Any) -> bool:
    """Text outside ASCII may hold half a character, which cannot be passed to the workers."""
    return isinstance(given, str) and given.isascii()


def _listed(curves: Iterable[Any]) -> list[Any]:
    if (
        isinstance(curves, str | bytes | Curve)
        or is_of_class(curves, "sage", "Polynomial")
        or hasattr(curves, "hyperelliptic_polynomials")
    ):
        raise InputError("this takes a list of curves; for one, use the methods of Curve")
    return list(curves)


def _ask(
    question: Callable[[Any], list[_T]], curves: list[Any], field: Field | None, jobs: int | None
) -> list[_T | Error]:
    """Text is read by the workers. Anything else in `curves` is replaced by its `Curve`."""
    settings = (None if field is None else field._native, None if jobs is None else natural(jobs, "the number of jobs"))
    if set(map(type, curves)) <= {str} and all(map(str.isascii, curves)):
        return list(question((curves, *settings)))
    curves[:] = [given if _is_text(given) or isinstance(given, Error) else _curve(given, field) for given in curves]
    rows = [row if isinstance(row, str) else row._native for row in curves if not isinstance(row, Error)]
    answers = iter(question((rows, *settings)))
    return [row if isinstance(row, Error) else next(answers) for row in curves]


def automorphisms(
    curves: Iterable[Any],
    *,
    field: Any = None,
    modulus: Any = None,
    backend: Backend = "auto",
    timeout: float | None = None,
    maps: bool = True,
    jobs: int | None = None,
) -> list[AutomorphismGroup | Error]:
    """`Curve.automorphisms` of each."""
    own, rows = given_field(field, modulus), _listed(curves)
    with solver(backend, timeout, maps) as chosen:
        found = _ask(chosen.automorphisms_of_each, rows, own, jobs)
    with _collector_paused():
        return [
            group
            if isinstance(group, Error)
            else AutomorphismGroup(group, Curve._wrap(group.curve(), own) if isinstance(row, str) else row, maps)
            for row, group in zip(rows, found, strict=True)
        ]


def orders(
    curves: Iterable[Any],
    *,
    field: Any = None,
    modulus: Any = None,
    backend: Backend = "auto",
    timeout: float | None = None,
    jobs: int | None = None,
) -> list[int | Error]:
    """`Curve.automorphism_order` of each."""
    with solver(backend, timeout) as chosen:
        return _ask(chosen.order_of_each, _listed(curves), given_field(field, modulus), jobs)


def screen(
    curves: Iterable[Any],
    *,
    field: Any = None,
    modulus: Any = None,
    backend: Backend = "auto",
    timeout: float | None = None,
    jobs: int | None = None,
) -> list[Screening | Error]:
    """`Curve.screen` of each."""
    with solver(backend, timeout) as chosen:
        found = _ask(chosen.screen_each, _listed(curves), given_field(field, modulus), jobs)
    with _collector_paused():
        return [row if isinstance(row, Error) else Screening(row) for row in found]


def classify(
    curves: Iterable[Any],
    *,
    field: Any = None,
    modulus: Any = None,
    backend: Backend = "auto",
    timeout: float | None = None,
) -> list[Class | Error]:
    """The classes of each.

    >>> classify(["x^5 + 1", "x^5 + 2", "x^6 + x"])
    [Class(rational=1, geometric=1), Class(rational=2, geometric=1), Class(rational=1, geometric=1)]
    """
    own = given_field(field, modulus)
    with solver(backend, timeout) as chosen:
        classifier = _rust.Classifier(chosen)

    # Two fields of Sage may have one modulus. The curves over the second are taken to the first, if Sage can.
    first_over: dict[_rust.Field, Curve] = {}

    def placed(curve: Curve | Error) -> Class | Error:
        if isinstance(curve, Error):
            return curve
        try:
            return Class(*classifier.classify(first_over.setdefault(curve.field._native, curve)._other(curve)._native))
        except Error as error:
            return error

    return [placed(given if isinstance(given, Error) else _curve(given, own)) for given in _listed(curves)]


def enumerate_curves(
    field: Any, genus: int, *, modulus: Any = None, shard: tuple[int, int] = (1, 1)
) -> Iterator[Representative]:
    """One curve of each class over a finite field. At the end of a whole list it checks the mass formula.

    >>> sum(1 for _ in enumerate_curves(3, 2))
    69
    """
    own, (index, shards) = Field(field, modulus), (natural(part, "a shard") for part in shard)
    enumeration = _rust.Enumeration(own._native, natural(genus, "the genus"), index, shards)

    def classes() -> Iterator[Representative]:
        for part in iter(enumeration.more, None):
            yield from (Representative(Curve._wrap(curve, own), order) for curve, order in part)
        if shards == 1:
            enumeration.check_mass()

    return classes()


def random_curves(
    field: Any,
    genus: int,
    number: int | None = None,
    *,
    modulus: Any = None,
    group: str | None = None,
    subgroup: str | None = None,
    seed: int = 0,
) -> Iterator[Curve]:
    """So many curves, or no end of them: with any reduced group, with `group`, or with one that contains `subgroup`."""
    if group is not None and subgroup is not None:
        raise InputError("name a group or a subgroup, and not both")
    own, name = Field(field, modulus), subgroup if group is None else group
    source = _rust.RandomCurves(
        own._native, natural(genus, "the genus"), name, subgroup is None, natural(seed, "the seed")
    )
    curves = (Curve._wrap(source.draw(), own) for _ in count())
    return islice(curves, None if number is None else natural(number, "the number of curves"))


def read(
    path: str | os.PathLike[str],
    *,
    field: Any = None,
    modulus: Any = None,
    columns: Mapping[str, str] | None = None,
    pairs: Literal["f,h", "h,f"] | None = None,
) -> Iterator[tuple[Any, Curve | Error]]:
    """The id and the curve of each row of a file that the command reads. `columns` and `pairs` are as there."""
    if pairs not in (None, "f,h", "h,f"):
        raise InputError(f"pairs is 'f,h' or 'h,f', not {pairs!r}")
    own = given_field(field, modulus)
    size = polynomial = None
    if isinstance(field, str | int | None) and isinstance(modulus, str | None):
        # As on the command line, so that the file may still say what its generator is.
        size, polynomial = None if field is None else str(field), modulus
    elif own is not None:
        size, _, _, polynomial, _ = own._native.parts()
    rows = _rust.Rows(path, size, polynomial, list((columns or {}).items()), None if pairs is None else pairs == "f,h")
    return (
        (label and json.loads(label), curve if isinstance(curve, Error) else Curve._wrap(curve, own))
        for label, curve in iter(rows.next, None)
    )
