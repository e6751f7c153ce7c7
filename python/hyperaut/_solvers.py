"""One solver for each choice of options, so that Singular keeps running from call to call."""

import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Literal

from . import _native as _rust
from .errors import InputError

Backend = Literal["auto", "singular", "native", "direct"]

_cached = lru_cache(maxsize=8)(_rust.Solver)


@contextmanager
def solver(backend: Backend, timeout: float | None, maps: bool = True) -> Iterator[_rust.Solver]:
    """Warns when `auto` gives up on Singular."""
    if (
        not isinstance(backend, str)
        or isinstance(timeout, bool)
        or (timeout is not None and not hasattr(timeout, "__float__"))
    ):
        raise InputError(f"a backend is a name and a timeout a number of seconds, not {backend!r} and {timeout!r}")
    if maps not in (True, False):
        raise InputError(f"maps is True or False, not {maps!r}")
    seconds = None if timeout is None else float(timeout)
    chosen = _cached(backend, seconds, bool(maps), os.environ.get("HYPERAUT_SINGULAR") or None)
    had_failed = chosen.singular_failure() is not None
    yield chosen
    if not had_failed and (failure := chosen.singular_failure()):
        warnings.warn(f"{failure}; using the native backend", RuntimeWarning, stacklevel=4)
