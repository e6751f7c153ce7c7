"""Fields and their elements."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import lru_cache
from typing import Any

from . import _native as _rust
from . import _sage
from ._numbers import (
    Rational,
    coefficients,
    decimal,
    exponent,
    from_decimal,
    is_from_sage,
    is_of_class,
    is_sage_rational,
    natural,
    polynomial_text,
    rational,
    sequence,
)
from .errors import InputError


@lru_cache(maxsize=64)
def _built(size: str, modulus: str | None) -> _rust.Field:
    return _rust.Field(size, modulus)


def _is_word(value: Any) -> bool:
    return type(value) is int and abs(value) < 2**63


@lru_cache(maxsize=64)
def _built_for_sage(ring: Any) -> _rust.Field:
    size, modulus = _sage.size_and_modulus(ring)
    return _built(size, None if modulus is None else polynomial_text(map(decimal, modulus), _sage.generator_name(ring)))


def _restored(size: str, modulus: str | None, letter: str) -> Field:
    field = _built(size, modulus)
    return Field._wrap(field.with_letter_z() if letter == "z" else field)


class Field:
    """A finite field, Q or a number field.

    `size` is a number, a name such as "2^127-1" or "Q(i)", or a field of Sage. `modulus` is the minimal polynomial of
    the generator: as text, as its coefficients from the constant term up, or as a polynomial of Sage.

    >>> Field(49)
    GF(7^2) = GF(7)[a]/(a^2 + 6*a + 3)
    >>> Field("Q", modulus=[1, 0, 1]).generator ** 2 == -1
    True
    """

    __slots__ = ("_native", "_sage", "_is_sages")
    _native: _rust.Field
    _sage: Any
    #: Whether it was made from a field of Sage. Two of those may have one modulus, and different generators.
    _is_sages: bool

    def __init__(self, size: Any = "Q", modulus: Any = None) -> None:
        self._sage, self._is_sages = None, False
        if isinstance(size, Field) or (is_from_sage(size) and hasattr(size, "characteristic")):
            if modulus is not None:
                raise InputError("this field has its own modulus; give its size instead, or no modulus")
            if isinstance(size, Field):
                self._native, self._sage, self._is_sages = size._native, size._sage, size._is_sages
                return
            self._sage = size.fraction_field() if is_of_class(size, "sage", "IntegerRing_class") else size
            self._native, self._is_sages = _built_for_sage(self._sage), True
            return
        if is_from_sage(modulus) and sequence(modulus) is None:
            modulus = _sage.prime_coefficients(modulus)
        if (listed := coefficients(modulus)) is not None:
            modulus = polynomial_text((decimal(rational(c)) for c in listed), "a")
        if not isinstance(modulus, str | None):
            raise InputError(f"a modulus is text or a list of coefficients, not {modulus!r}")
        self._native = _built(size if isinstance(size, str) else decimal(rational(size)), modulus)

    @staticmethod
    def _wrap(native: _rust.Field, near: Field | None = None) -> Field:
        """`near` lends its object of Sage, if it is the same field under the same letter."""
        if near is not None and near._native == native and near._native.parts()[4] == native.parts()[4]:
            return near
        field = object.__new__(Field)
        field._native, field._sage, field._is_sages = native, None, False
        return field

    @property
    def characteristic(self) -> int:
        return int(from_decimal(self._native.parts()[1]))

    @property
    def degree(self) -> int:
        """Over the prime field."""
        return self._native.parts()[2]

    @property
    def order(self) -> int | None:
        """The number of elements; None in characteristic 0."""
        return int(self.characteristic**self.degree) or None

    @property
    def generator(self) -> Element:
        """The root of the modulus. A prime field has none."""
        generator = self._native.generator()
        if generator is None:
            raise InputError(f"{self} has no generator")
        return Element(generator, self)

    @property
    def modulus(self) -> list[Rational] | None:
        """The coefficients of the generator's minimal polynomial, from the constant term up."""
        return [*(-(self.generator**self.degree)).coordinates, 1] if self.degree > 1 else None

    def __call__(self, value: Any) -> Scalar:
        """The element that an integer, a fraction, a text, a list of coordinates or an element of Sage stands for."""
        return self._scalar(self._element(value))

    def _element(self, value: Any) -> _rust.Element:
        if _is_word(value):
            return self._native.integer(value)
        if self._is_sages and is_of_class(value, "sage", "Element") and value.parent() is self._sage:
            return self._native.combination([*map(self._coordinate, _sage.coordinates(value))])
        if isinstance(value, Element):
            if value.field == self:
                return value._native
            if not (self._is_sages and value.field._is_sages):
                raise InputError(f"the element {value} lies in {value.field}, not in {self}")
            value = value.sage()
        if isinstance(value, str):
            return self._native.element(value)
        if (listed := sequence(value)) is not None:
            if len(listed) > self.degree:
                raise InputError(f"an element of {self} has at most {self.degree} coordinates, not {len(listed)}")
            return self._native.combination([*map(self._coordinate, listed)])
        if (own := field_of(value)) is not None:
            if own != self and (own.degree > 1 or own.characteristic != self.characteristic):
                if not self._is_sages or own.characteristic != self.characteristic:
                    raise InputError(f"the element {value} lies in {own}, not in {self}")
                value = _sage.coerced(value, self._sage)
            return self._element(_sage.coordinates(value))
        return self._native.element(decimal(rational(value)))

    def _coordinate(self, value: Any) -> _rust.Element | int:
        if _is_word(value):
            return int(value)
        own = field_of(value)
        return self._element(value if own is not None and own.degree == 1 else rational(value))

    def _scalar(self, element: _rust.Element) -> Scalar:
        coordinates = element.coordinates()
        return from_decimal(coordinates[0]) if len(coordinates) == 1 else Element(element, self)

    def strata(self, genus: int) -> list[dict[str, Any]]:
        """The groups that curves of a genus really have: the rows of `hyperaut types --strata --json`."""
        return [json.loads(row) for row in self._native.strata(natural(genus, "the genus"))]

    def normal_forms(self, genus: int) -> list[dict[str, Any]]:
        """The rows of `hyperaut types --json`."""
        return [json.loads(row) for row in self._native.normal_forms(natural(genus, "the genus"))]

    def sage(self) -> Any:
        """The field of Sage that this was made from, or else one on the same modulus."""
        if self._sage is None:
            self._sage = _sage.field(self.characteristic, self.modulus, self._native.parts()[4])
        return self._sage

    def _to_sage(self, element: _rust.Element) -> Any:
        return _sage.element_in(self.sage(), element)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Field) or self._native != other._native:
            return False
        return not (self._is_sages and other._is_sages and self.degree > 1) or bool(self._sage == other._sage)

    def __hash__(self) -> int:
        return hash(self._native)

    def __reduce__(self) -> tuple[Any, ...]:
        size, _, _, modulus, letter = self._native.parts()
        return (Field, (self._sage,)) if self._is_sages else (_restored, (size, modulus, letter))

    def __repr__(self) -> str:
        return self._native.text()

    def _repr_latex_(self) -> str:
        return f"${self._native.latex()}$"


def field_of(value: Any) -> Field | None:
    """The field that an element brings with it. An integer or a fraction brings none."""
    if isinstance(value, Element):
        return value.field
    if is_of_class(value, "sage", "RingElement") and not is_sage_rational(value):
        return Field(value.parent())
    return None


def field_named_in(texts: Iterable[Any]) -> Field:
    """That of the values which are texts of elements, or else Q."""
    entries = "".join(f"{text}, " for text in texts if isinstance(text, str))
    return Field._wrap(_rust.Field.named_in(f"[{entries}0, 0, 0]", None))


def largest_field(values: Iterable[Any]) -> Field | None:
    """Of the fields that some elements bring, the one that could hold them all."""
    brought = {
        id(value.parent())
        if is_from_sage(value) and hasattr(value, "parent")
        else id(getattr(value, "field", None)): value
        for value in values
    }
    return max(filter(None, map(field_of, brought.values())), key=lambda field: field.degree, default=None)


def _is_number(value: Any) -> bool:
    """Text and coordinates spell an element only where one is asked for."""
    return not isinstance(value, Iterable) or is_of_class(value, "sage", "RingElement")


def _operation(sign: str, is_reflected: bool = False) -> Callable[[Element, Any], Element]:
    def operation(self: Element, other: Any) -> Element:
        if not _is_number(other):
            raise TypeError(f"an element cannot be combined with {other!r}")
        left, right = (self._native, self.field._element(other))[:: -1 if is_reflected else 1]
        return Element(left.combined(sign, right), self.field)

    return operation


class Element:
    """An element of an extension field. Those of GF(p) and Q are plain integers and fractions."""

    __slots__ = ("_native", "field")

    def __init__(self, native: _rust.Element, field: Field) -> None:
        self._native = native
        self.field = field

    @property
    def coordinates(self) -> list[Rational]:
        """On 1, a, a^2, ..., as many as the degree of the field."""
        return [from_decimal(c) for c in self._native.coordinates()]

    __add__, __radd__ = _operation("+"), _operation("+", True)
    __sub__, __rsub__ = _operation("-"), _operation("-", True)
    __mul__, __rmul__ = _operation("*"), _operation("*", True)
    __truediv__, __rtruediv__ = _operation("/"), _operation("/", True)

    def __neg__(self) -> Element:
        return 0 - self

    def __pow__(self, n: int) -> Element:
        n = exponent(n)
        base, power = self if n >= 0 else 1 / self, self * 0 + 1
        for bit in format(abs(n), "b"):
            power = power * power * (base if bit == "1" else 1)
        return power

    def sage(self) -> Any:
        return self.field._to_sage(self._native)

    def __bool__(self) -> bool:
        return any(self.coordinates)

    def __eq__(self, other: object) -> bool:
        if not _is_number(other):
            return NotImplemented
        try:
            return self._native == self.field._element(other)
        except InputError:
            return NotImplemented

    def __hash__(self) -> int:
        first, *others = self.coordinates
        return hash(self._native) if any(others) else hash(first)

    def __reduce__(self) -> tuple[Any, ...]:
        return self.field, (self.coordinates,)

    def __repr__(self) -> str:
        return self._native.text()

    def _repr_latex_(self) -> str:
        return f"${self._native.latex()}$"


Scalar = int | Fraction | Element
