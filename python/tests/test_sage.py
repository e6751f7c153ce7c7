"""Inside Sage. Each map is checked again by Sage's own arithmetic, on Sage's own curve."""

import subprocess
import sys
from typing import Any

import hyperaut
import pytest
from conftest import corpus
from hyperaut import Curve, InputError
from sage import all__sagemath_schemes as sage
from sage.repl.preparse import preparse_file

X = sage.polygen(sage.QQ, "x")


def finite(p: int, modulus: Any, name: str = "a") -> Any:
    return sage.GF(p ** modulus.degree(), name, modulus=modulus.change_ring(sage.GF(p)))


FIELDS = {
    "a prime field": lambda: sage.GF(10007),
    "Conway's": lambda: sage.GF(49, "b"),
    "i": lambda: finite(7, X**2 + 1, "i"),
    "past Lübeck's table": lambda: sage.GF(110017**2, "a"),
    "i, past the table": lambda: finite(2**61 - 1, X**2 + 1, "i"),
    "characteristic 2": lambda: finite(2, X**4 + X**3 + 1),
    "Q": lambda: sage.QQ,
    "Q(i)": lambda: sage.QuadraticField(-1, "i"),
    "a cubic field": lambda: sage.NumberField(2 * X**3 - X - 5, "c"),
}


def assert_is_automorphism(morphism: Any, f: Any, h: Any) -> None:
    functions = f.parent().fraction_field()
    x, y = functions.gen(), sage.polygen(functions, "Y")

    def value(polynomial: Any) -> Any:
        return sum(c * x**i * y**j for (i, j), c in polynomial.dict().items())

    images = map(morphism.domain().ambient_space().coordinate_ring().fraction_field(), morphism.defining_polynomials())
    u, v = (value(image.numerator()) * (1 / value(image.denominator())[0]) for image in images)
    assert (v**2 + h(u) * v - f(u)) % (y**2 + h * y - f) == 0 and v.degree() == 1


@pytest.mark.parametrize("name", FIELDS)
def test_a_curve_goes_in_as_it_is_and_all_comes_back(name: str) -> None:
    k = FIELDS[name]()
    x, a = sage.polygen(k, "t"), k.gen() + 2
    f, h = (x**5 + a * x**3, k["t"](1)) if k.characteristic() == 2 else (x**5 + a * x**3 + x - x**2 / 4, x)
    curve = Curve(sage.HyperellipticCurve(f, h))
    assert curve.field.sage() is k and curve == Curve(f, h) == Curve(f.list(), h.list(), field=k)
    assert [side.list() for side in curve.sage().hyperelliptic_polynomials()] == [f.list(), h.list()]

    assert Curve(f"x^5 + x^2 + {k.gen()}", [1], field=k).f[0] == curve.field(k.gen())
    assert Curve("x^5 + 1", [k.gen()], field=k).h == [curve.field(k.gen())]

    group = curve.automorphisms()
    assert group.geometric.order % (32 if k.characteristic() == 2 else 8) == 0
    for generator in group.rational.generators:
        assert_is_automorphism(generator.sage(), f, h)
    large = group.definition_field.sage()
    embed = k.hom([group.embed(k.gen()).sage()], large) if k.degree() > 1 else large
    for generator in group.geometric.generators:
        assert_is_automorphism(generator.sage(), *(large["t"]([embed(c) for c in side]) for side in (f, h)))
    assert group.geometric.sage().order() == group.geometric.order


@pytest.mark.parametrize("p", [7, 110023])
def test_the_modulus_decides_the_group(p: int) -> None:
    """x^6 - 5x^4 - 5x^2 + 1 has 48 automorphisms. With x^2 scaled by i it is this curve, if i^2 = -1."""
    k = finite(p, X**2 + 1, "i")
    x, i = sage.polygen(k), k.gen()
    assert Curve(sage.HyperellipticCurve(-i * x**6 + 5 * x**4 - 5 * i * x**2 + 1)).screen().order == 48
    assert Curve("-a*x^6 + 5*x^4 - 5*a*x^2 + 1", field=p**2, modulus=[4, 0, 1]).screen().order < 48


def test_sages_numbers_and_points() -> None:
    k = sage.GF(11)
    curve = Curve([sage.QQ(1) / 4, 0, 0, 0, 0, sage.Integer(1)], field=sage.Integer(11))
    group = curve.automorphisms(timeout=sage.Integer(60)).over(sage.Integer(2))
    point = curve.sage()(k(0), k(5))
    assert group.generators[0](point) == group.generators[0](k(0), k(5)) == (0, 6)
    assert group.sage().group_id() == [10, 2]
    assert hyperaut.orders([curve.sage(), X**5 - X]) == [10, 48]


def test_invariants_are_sages() -> None:
    theirs = sage.HyperellipticCurve(X**6 + 3 * X**4 - X + sage.QQ(2) / 7, X**2 + 1)
    assert [sage.QQ(value) for value in Curve(theirs).invariants().igusa_clebsch] == list(
        theirs.igusa_clebsch_invariants()
    )


def test_what_is_no_field_of_ours_is_refused() -> None:
    relative = sage.QuadraticField(2, "r").extension(X**2 - 3, "s")
    for ring, words in [
        (relative, "relative"),
        (sage.RR, "neither"),
        (sage.Zmod(15), "neither"),
        (sage.GF(7)["t"].fraction_field(), "neither"),
    ]:
        with pytest.raises(InputError, match=words):
            Curve(ring["x"]([1, 1, 0, 0, 0, 1]))
    with pytest.raises(InputError, match="lies in"):
        Curve(sage.GF(7)["x"]([1, 0, 0, 0, 0, 1]), field=11)


def test_the_export_of_the_command_holds() -> None:
    for row in corpus("paper", 3) + corpus("typed", 3) + corpus("binary", 60) + corpus("number_fields", 40):
        curve = Curve(row["curve"], field=row.get("field"), modulus=row.get("modulus"))
        names = dict(vars(sage))
        exec(preparse_file(curve.automorphisms(backend="direct").export("sage")), names)
        for part in ("rational", "geometric"):
            f, h = names[f"{part}_curve"].hyperelliptic_polynomials()
            functions = f.parent().fraction_field()
            y = sage.polygen(functions, "Y")
            for generator in names[f"{part}_generators"]:
                u, v = names["image"](generator, functions.gen(), y)
                assert (v**2 + h(u) * v - f(u)) % (y**2 + h * y - f) == 0
        f, h = names["rational_curve"].hyperelliptic_polynomials()
        for equations, (matrix, e, _) in names.get("geometric_orbits", []):
            form, n, (a, b, c, d) = 4 * f + h**2, 2 * curve.genus + 2, matrix.list()
            x = sage.polygen(e.parent())
            image = sum(term * (a * x + b) ** i * (c * x + d) ** (n - i) for i, term in enumerate(form))
            for defect in image - e**2 * form(x):
                for letter, equation in reversed(list(zip(e.parent().gens(), equations, strict=False))):
                    divisor = equation.polynomial(letter)
                    defect = e.parent()(
                        defect.polynomial(letter) % (divisor / divisor.leading_coefficient().constant_coefficient())
                    )
                assert defect == 0


def test_sage_is_loaded_on_demand() -> None:
    script = "import hyperaut; print(hyperaut.Curve('x^5 + 1', field=7).sage().genus())"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "2\n"


def test_the_export_of_a_long_polynomial_loads() -> None:
    curve = Curve([*range(1, 3003), 1], field=10007)
    names = dict(vars(sage))
    exec(preparse_file(curve.automorphisms().export("sage")), names)
    assert names["rational_curve"].hyperelliptic_polynomials()[0].list() == curve.f
