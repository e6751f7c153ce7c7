"""Maps that take Sage's points and divisor classes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.matrix.constructor import matrix
from sage.rings.integer import Integer
from sage.rings.laurent_series_ring import LaurentSeriesRing

from .._sage import element_in
from ..errors import InputError
from ..maps import Map
from .points import Triple, class_of, homogeneous, normalised, part_at_infinity, sage_point, triple, weight


class CurveMap:
    """(x, y) -> (A/B, (S*y + U)/B^(g' + 1)), onto a curve y^2 + h*y = f of genus g'; and perhaps on to its Jacobian.

    It takes a point of its domain, or of the curve that you gave; or (x, y), or (1, y, 0) at infinity.
    """

    def __init__(self, ends: Sequence[Any], polynomials: Sequence[Any], embedding: Any, jacobian: Any = None) -> None:
        """`jacobian` is an elliptic curve, and the polynomials of ((X0 + X1*y)/D^2, (Y0 + Y1*y)/D^3) onto it."""
        self._domain, self._image = ends
        self._polynomials, self._embedding, self._jacobian = list(polynomials), embedding, jacobian

    def domain(self) -> Any:
        """Over the field of the map."""
        return self._domain

    def codomain(self) -> Any:
        return self._image if self._jacobian is None else self._jacobian[0]

    def embedding(self) -> Any:
        """Of the field of the curve that you gave, into that of the map."""
        return self._embedding

    def degree(self) -> Any:
        return Integer(max(part.degree() for part in self._polynomials[:2]))

    def rational_maps(self) -> tuple[Any, Any]:
        """The images of x and y."""
        x, y = self._domain.base_ring()["x, y"].fraction_field().gens()
        a, b, s, u = (part(x) for part in self._polynomials)
        x, y = a / b, (s * y + u) / b ** weight(self._image)
        return (x, y) if self._jacobian is None else self._on_jacobian(x, y)

    def _on_jacobian(self, x: Any, y: Any) -> tuple[Any, Any]:
        x0, x1, y0, y1, d = (homogeneous(part, part.degree(), x, 1) for part in self._jacobian[1])
        return (x0 + x1 * y) / d**2, (y0 + y1 * y) / d**3

    def _moved(self, point: Triple) -> Triple:
        (x, y, z), degree, own = point, int(self.degree()), weight(self._image)
        degrees = [degree, degree, own * degree - weight(self._domain), own * degree]
        a, b, s, u = (homogeneous(part, n, x, z) for part, n in zip(self._polynomials, degrees, strict=True))
        return normalised((a, s * y + u, b), own)

    def _elliptic_point(self, point: Triple) -> Any:
        """The formulas may give 0/0, so they are evaluated on the curve's expansion at the point."""
        (x, y, z), curve = point, self._jacobian[0]
        f, h = self._image.hyperelliptic_polynomials()
        if f.degree() == 3 and self._jacobian[1][1] == 0:
            return curve(0) if z == 0 else curve(x, y)
        t = LaurentSeriesRing(curve.base_ring(), "t", default_prec=16).gen()
        x, z = (1 + 0 * t, t) if z == 0 else (x + t, 1 + 0 * t)
        f, h = homogeneous(f, 4, x, z), homogeneous(h, 2, x, z)
        # Newton's method: the point is no branch point, or the curve would be a cubic.
        for _ in range(4):
            y = (y - (y**2 + h * y - f) / (2 * y + h)).add_bigoh(16)
        x, y = self._on_jacobian(x / z, y / z**2)
        return curve(0) if x.valuation() < 0 else curve(x[0], y[0])

    def __call__(self, point: Any) -> Any:
        image = self._moved(triple(self._domain, point, self._embedding))
        return sage_point(self._image, image) if self._jacobian is None else self._elliptic_point(image)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, CurveMap) or (self.domain(), self.codomain()) != (other.domain(), other.codomain()):
            return False
        return self.rational_maps() == other.rational_maps()

    def __hash__(self) -> int:
        return hash((self.domain().hyperelliptic_polynomials(), self.degree()))

    def __repr__(self) -> str:
        return "(x, y) |--> ({}, {})".format(*self.rational_maps())

    def _latex_(self) -> str:
        return r"(x, y) \mapsto \left({}, {}\right)".format(*(image._latex_() for image in self.rational_maps()))


class Isomorphism(CurveMap):
    """(x, y) -> ((a*x + b)/(c*x + d), (e*y + u)/(c*x + d)^(g + 1)). It also takes a point of the Jacobian.

    `f * g` is f after g, and `~f` the inverse.
    """

    def __init__(self, plain: Map, ends: Sequence[Any], embedding: Any) -> None:
        ring, (entries, e, u, _) = ends[0].hyperelliptic_polynomials()[0].parent(), plain._native.entries()
        a, b, c, d, e, *u = (element_in(ring.base_ring(), value) for value in [*entries, e, *u])
        super().__init__(ends, [ring([b, a]), ring([d, c]), ring([e]), ring(u)], embedding)
        self._plain = plain

    def matrix(self) -> Any:
        """Its action on x."""
        return matrix(self._domain.base_ring(), [[part[1], part[0]] for part in self._polynomials[:2]])

    def order(self) -> Any:
        if (order := self._plain.order) is None:
            raise InputError("only a map from a curve to itself has an order")
        return Integer(order)

    def _moved_class(self, divisor: Any) -> Any:
        ring, own = self._polynomials[0].parent(), weight(self._domain)
        is_below = divisor[0].base_ring() is self._embedding.domain()
        u, v = (ring([self._embedding(c) if is_below else c for c in divisor[i].list()]) for i in (0, 1))
        f, h = self._domain.hyperelliptic_polynomials()
        if (v**2 + h * v - f) % u != 0:
            raise InputError(f"{divisor} is no point of the Jacobian of {self._domain}")
        # The old x is top/bottom in the new one, and c*x + d is det/bottom.
        (a, b), (c, d) = self.matrix()
        top, bottom, (e, shift) = ring([-b, d]), ring([a, -c]), self._polynomials[2:]
        new_u = homogeneous(u, u.degree(), top, bottom).monic()
        new_v = homogeneous(e * v + shift, own, top, bottom) / (a * d - b * c) ** own
        raised = self._embedding if is_below else ring.base_ring()
        rest = part_at_infinity(divisor.parent().curve(), divisor)
        points = [((raised(x), raised(y), raised(z)), count) for (x, y, z), count in rest]
        if lost := u.degree() - new_u.degree():
            points.append(((-d / c, v(-d / c), c / c), lost))
        return class_of(self._image, new_u, ring(new_v) % new_u, [(self._moved(point), n) for point, n in points])

    def __call__(self, point: Any) -> Any:
        is_class = any(kind.__module__.endswith("jacobian_morphism") for kind in type(point).__mro__)
        return self._moved_class(point) if is_class else super().__call__(point)

    def __mul__(self, first: Isomorphism) -> Isomorphism:
        if not isinstance(first, Isomorphism):
            return NotImplemented
        if first._image.base_ring() is not self._domain.base_ring():
            raise InputError("the two maps are over different fields")
        return Isomorphism(self._plain * first._plain, [first._domain, self._image], self._embedding)

    def inverse(self) -> Isomorphism:
        return Isomorphism(~self._plain, [self._image, self._domain], self._embedding)

    __invert__ = inverse

    def __pow__(self, n: Any) -> Isomorphism:
        return Isomorphism(self._plain**n, [self._domain, self._image], self._embedding)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Isomorphism) and self._plain == other._plain

    def __hash__(self) -> int:
        return hash(self._plain)
