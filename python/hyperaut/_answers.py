"""What all answers share."""

import json
from contextlib import suppress
from functools import cached_property
from typing import Any

from .errors import Error


class Answer:
    """Its pickle holds its values, so that loading computes nothing.

    A handle on the library cannot be stored. So an attribute whose name starts with `_native` is left out, and all
    other `cached_property`s are evaluated first. What is not among those, such as all the elements of a group, makes
    the handle again when it is asked for.
    """

    def _identity(self) -> tuple[Any, ...]:
        """Its question, and whatever else the time limit could have changed."""
        raise NotImplementedError

    def __getstate__(self) -> dict[str, Any]:
        for name, member in vars(type(self)).items():
            if isinstance(member, cached_property) and not name.startswith("_native"):
                with suppress(Error):
                    getattr(self, name)
        return {name: value for name, value in vars(self).items() if not name.startswith("_native")}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Answer) and type(self) is type(other) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())


def parsed(row: str) -> dict[str, Any]:
    return dict(json.loads(row))


def aligned(lines: list[str]) -> str:
    """A display for a notebook."""
    return "$$\\begin{aligned}" + " \\\\ ".join(f"&{line}" for line in lines) + "\\end{aligned}$$"
