"""What all answers share."""

import json
from typing import Any


class Answer:
    """It follows from its question alone, so it compares, hashes and pickles as that does."""

    __slots__ = ()

    def __reduce__(self) -> tuple[Any, ...]:
        """A function, and the arguments for which it gives this answer."""
        raise NotImplementedError

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Answer) and self.__reduce__()[:2] == other.__reduce__()[:2]

    def __hash__(self) -> int:
        return hash(self.__reduce__()[:2])


def parsed(row: str) -> dict[str, Any]:
    return dict(json.loads(row))


def aligned(lines: list[str]) -> str:
    """A display for a notebook."""
    return "$$\\begin{aligned}" + " \\\\ ".join(f"&{line}" for line in lines) + "\\end{aligned}$$"
