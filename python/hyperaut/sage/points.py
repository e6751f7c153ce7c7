"""Points and divisor classes of Sage's two models of a hyperelliptic curve.

The newer model is weighted, and a point at infinity is (1 : y : 0). The older one is plane, and has the one point
(0 : 1 : 0) at infinity, even where the smooth curve has two. Here a point is always a weighted triple.
"""

from typing import Any

from ..errors import InputError

Triple = tuple[Any, Any, Any]


def is_weighted(curve: Any) -> bool:
    return hasattr(curve, "roots_at_infinity")


def weight(curve: Any) -> int:
    """g + 1."""
    f, h = curve.hyperelliptic_polynomials()
    return int(max((f.degree() + 1) // 2, h.degree()))


def branch_point_at_infinity(curve: Any) -> Triple | None:
    """None unless exactly one point lies above infinity."""
    f, h = (
        side[degree * weight(curve)] for side, degree in zip(curve.hyperelliptic_polynomials(), (2, 1), strict=True)
    )
    ring = curve.base_ring()
    if h**2 + 4 * f != 0:
        return None
    return ring(1), f.sqrt() if ring.characteristic() == 2 else -h / 2, ring(0)


def triple(curve: Any, point: Any, embedding: Any) -> Triple:
    """For a point of Sage, a pair (x, y), or a weighted triple. `embedding` takes a subfield to that of the curve."""
    ring, given = curve.base_ring(), list(point)
    x, y, z = (ring(embedding(c) if getattr(c, "parent", int)() is embedding.domain() else c) for c in [*given, 1][:3])
    if x == 0 and z == 0:
        only = branch_point_at_infinity(curve)
        if only is None:
            raise InputError("(0 : 1 : 0) stands for two points of the smooth curve; name one as (1, y, 0)")
        return only
    f, h = (
        homogeneous(side, degree * weight(curve), x, z)
        for side, degree in zip(curve.hyperelliptic_polynomials(), (2, 1), strict=True)
    )
    if len(given) > 3 or y**2 + h * y != f:
        raise InputError(f"{point} is no point of {curve}")
    return x, y, z


def homogeneous(polynomial: Any, degree: int, x: Any, z: Any) -> Any:
    """The value of a polynomial as a form of this degree."""
    return sum((c * x**i * z ** (degree - i) for i, c in enumerate(polynomial.list())), 0 * x * z)


def normalised(point: Triple, weight: int) -> Triple:
    x, y, z = point
    scale = x if z == 0 else z
    return x / scale, y / scale**weight, z / scale


def sage_point(curve: Any, point: Triple) -> Any:
    return curve([0, 1, 0] if point[2] == 0 and not is_weighted(curve) else list(point))


def fibre_at_infinity(curve: Any) -> list[Triple]:
    """Its two points, if Sage can name them."""
    only, ring = branch_point_at_infinity(curve), curve.base_ring()
    if only is not None:
        return [only, only]
    return [(ring(1), y, ring(0)) for y in curve.roots_at_infinity()] if is_weighted(curve) else []


def part_at_infinity(curve: Any, divisor: Any) -> list[tuple[Triple, int]]:
    """What a class has beside its affine Mumford divisor, up to whole fibres of the map to the line."""
    degree, only = divisor[0].degree(), branch_point_at_infinity(curve)
    if only is not None:
        return [(only, -degree)]
    if len(coordinates := list(divisor)) == 3:
        # Galbraith, Harrison and Mireles Morales: (u, v, n) has n·∞₊ + (g − deg u − n)·∞₋ − ⌈g/2⌉·∞₊ − ⌊g/2⌋·∞₋.
        ring, plus = curve.base_ring(), coordinates[2] - weight(curve) // 2
        counts = zip(curve.roots_at_infinity(), (plus, -degree - plus), strict=True)
        return [((ring(1), y, ring(0)), count) for y, count in counts]
    if degree % 2 == 1:
        raise InputError("on this model of even degree, Sage has no class whose Mumford polynomial has odd degree")
    return []


def class_of(curve: Any, u: Any, v: Any, points: list[tuple[Triple, int]]) -> Any:
    """The class of the affine divisor (u, v) plus these points, less as many half fibres as make its degree 0."""
    jacobian, ring = curve.jacobian()(curve.base_ring()), u.parent()
    total = jacobian((ring(u), ring(v)))
    # Where the points do not make up the degree, fibres at infinity do.
    fibres, fibre = -(u.degree() + sum(count for _, count in points)) // 2, fibre_at_infinity(curve)
    surplus = [(point, -count) for point, count in part_at_infinity(curve, total)]
    points = [pair for pair in [*points, *surplus, *((point, fibres) for point in fibre)] if pair[1] != 0]
    if not points:
        return total
    if not fibre and (not is_weighted(curve) or fibres != -u.degree() // 2):
        raise InputError("Sage cannot write this image on its model of even degree, which names no point at infinity")

    base = fibre[0] if fibre else points[0][0]

    def based(point: Triple) -> Any:
        """The point less the base."""
        if point == base:
            return jacobian(0)
        return jacobian(*(sage_point(curve, own) for own in ([point, base] if is_weighted(curve) else [point])))

    return sum((count * based(point) for point, count in points), total)
