"""Exact numbers of Python and Sage, to and from decimal text of any length."""

import operator
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any

from .errors import InputError

Rational = int | Fraction


def is_from_sage(value: object) -> bool:
    return any(kind.__module__.startswith("sage.") for kind in type(value).__mro__)


def is_sage_rational(value: Any) -> bool:
    return (
        is_from_sage(value) and hasattr(value, "parent") and str(value.parent()) in ("Integer Ring", "Rational Field")
    )


def natural(value: Any, name: str) -> int:
    """An argument such as a genus, which inside Sage is no `int`."""
    if isinstance(value, bool) or not hasattr(value, "__index__") or not 0 <= operator.index(value) < 2**63:
        raise InputError(f"{name} must be a whole number from 0 to 2^63, not {value!r}")
    return operator.index(value)


def rational(value: Any) -> Rational:
    """Refuses floating point, and residues whose modulus would be lost."""
    if isinstance(value, int | Fraction) and not isinstance(value, bool):
        return value
    if is_sage_rational(value):
        return Fraction(int(value.numerator()), int(value.denominator()))
    if not is_from_sage(value) and hasattr(value, "__index__") and not isinstance(value, bool):
        return operator.index(value)
    raise InputError(f"{value!r} is no exact integer or fraction")


def decimal(value: Rational) -> str:
    # `str` and `int` refuse numbers of more than 4300 digits.
    top, bottom = (format(Decimal(part), "f") for part in (value.numerator, value.denominator))
    return top if bottom == "1" else f"{top}/{bottom}"


def from_decimal(text: str) -> Rational:
    top, _, bottom = text.partition("/")
    return Fraction(int(Decimal(top)), int(Decimal(bottom))) if bottom else int(Decimal(top))


def polynomial_text(coefficients: Iterable[str], variable: str) -> str:
    """The constant term comes first."""
    return " + ".join(f"({c})*{variable}^{i}" for i, c in enumerate(coefficients)) or "0"
