"""Exact numbers of Python and Sage, to and from decimal text of any length."""

import numbers
import operator
from collections.abc import Iterable, Iterator, Sequence, ValuesView
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any

from .errors import InputError

Rational = int | Fraction
#: `str` and `int` may be set to refuse longer numbers, which `Decimal` still takes.
_MOST_PLAIN_DIGITS = 640


@lru_cache(maxsize=256)
def _ancestors(kind: type) -> frozenset[tuple[str, str | None]]:
    """The package and the name of each class that this one derives from, and the package alone."""
    return frozenset((own.__module__.split(".")[0], name) for own in kind.__mro__ for name in (own.__name__, None))


def is_of_class(value: object, package: str, name: str | None) -> bool:
    """Tells the objects of a package without importing it."""
    kind: type = type(value)
    return (package, name) in _ancestors(kind)


def is_from_sage(value: object) -> bool:
    return is_of_class(value, "sage", None)


def is_sage_rational(value: object) -> bool:
    return is_of_class(value, "sage", "Integer") or is_of_class(value, "sage", "Rational")


def natural(value: Any, name: str) -> int:
    """An argument such as a genus, which inside Sage is no `int`."""
    number = whole(value)
    if number is None or not 0 <= number < 2**63:
        raise InputError(f"{name} must be a whole number from 0 to 2^63, not {value!r}")
    return number


def whole(value: Any) -> int | None:
    """The value, if it is an exact integer."""
    try:
        number = rational(value)
    except InputError:
        return None
    return int(number) if number.denominator == 1 else None


def exponent(value: Any) -> int:
    number = whole(value)
    if number is None:
        raise TypeError(f"an exponent must be an integer, not {value!r}")
    return number


def rational(value: Any) -> Rational:
    """Refuses floating point, and residues whose modulus would be lost."""
    if isinstance(value, int | Fraction) and not isinstance(value, bool):
        return value
    if is_sage_rational(value):
        top, bottom = int(value.numerator()), int(value.denominator())
        return top if bottom == 1 else Fraction(top, bottom)
    if not is_from_sage(value) and not isinstance(value, bool):
        if isinstance(value, numbers.Rational):
            return Fraction(int(value.numerator), int(value.denominator))
        with suppress(TypeError):
            return operator.index(value)
    raise InputError(f"{value!r} is no exact integer or fraction")


def sequence(value: Any) -> list[Any] | None:
    """The members of a list, a vector or the like. Whatever else can be iterated may have another order, or none."""
    is_vector = is_of_class(value, "sage", "FreeModuleElement") or getattr(value, "ndim", None) == 1
    is_listed = isinstance(value, Sequence | Iterator | ValuesView) and not isinstance(value, str | bytes | bytearray)
    return list(value) if is_vector or is_listed else None


def coefficients(value: Any) -> list[Any] | None:
    """From the constant term up: those of a polynomial of Sage, NumPy or SymPy, or the members of a sequence."""
    if is_of_class(value, "sage", "Polynomial"):
        return list(value.list())
    if is_of_class(value, "numpy", "poly1d"):
        return list(value.coeffs[::-1])
    if is_of_class(value, "sympy", "Poly") and value.is_univariate and (value.domain.is_ZZ or value.domain.is_QQ):
        return list(value.all_coeffs()[::-1])
    if (
        is_of_class(value, "numpy", "Polynomial")
        and value.has_samedomain(value.basis(1))
        and value.has_samewindow(value.basis(1))
    ):
        return list(value.coef)
    return sequence(value)


def decimal(value: Rational) -> str:
    top, bottom = (format(Decimal(part), "f") for part in (value.numerator, value.denominator))
    return top if bottom == "1" else f"{top}/{bottom}"


def from_decimal(text: str) -> Rational:
    top, _, bottom = text.partition("/")
    if bottom:
        return Fraction(from_decimal(top), from_decimal(bottom))
    return int(top if len(top) <= _MOST_PLAIN_DIGITS else Decimal(top))


def polynomial_text(coefficients: Iterable[str], variable: str) -> str:
    """The constant term comes first."""
    return " + ".join(f"({c})*{variable}^{i}" for i, c in enumerate(coefficients)) or "0"
