"""The reader against the languages themselves. Each runs generated texts, and the reader gives its curve or refuses."""

import contextlib
import io
import os
import subprocess
import warnings
from fractions import Fraction
from pathlib import Path
from typing import Any

import conway_polynomials
import hyperaut
import pytest
from hyperaut import Curve, InputError
from sage import all__sagemath_schemes as sage
from sage.repl.preparse import preparse_file
from sessions import GAP, GP, PLAIN_GP, PLAIN_SAGE, SAGE, UNMARKED, Grammar, Writer

#: More texts, and others, are drawn with HYPERAUT_SEEDS=first:last.
SEEDS = range(*map(int, os.environ.get("HYPERAUT_SEEDS", "0:1500").split(":")))

#: The characteristic, the modulus, and the coordinates of each coefficient of f and of h.
Description = tuple[int, list[Fraction] | None, list[list[Fraction]], list[list[Fraction]]]


def trimmed(values: list[Any]) -> list[Any]:
    return trimmed(values[:-1]) if values and not values[-1] else values


def described(characteristic: int, modulus: Any, f: Any, h: Any) -> Description:
    sides = [trimmed([trimmed([Fraction(str(c)) for c in element]) for element in side]) for side in (f, h)]
    return characteristic, modulus and [Fraction(str(c)) for c in modulus], sides[0], sides[1]


def ours(curve: Curve) -> Description:
    f, h = ([getattr(c, "coordinates", [c]) for c in side] for side in (curve.f, curve.h))
    return described(curve.field.characteristic, curve.field.modulus, f, h)


def read(text: str, folder: Path) -> list[Description]:
    """The curves that are answered, from the text as a file and as an argument."""
    (folder / "text").write_text(text)
    with warnings.catch_warnings(action="ignore"):
        curves = []
        with contextlib.suppress(InputError):
            curves += [curve for _, curve in hyperaut.read(folder / "text") if isinstance(curve, Curve)]
        with contextlib.suppress(InputError):
            curves.append(Curve(text))
    return [ours(curve) for curve in curves]


def in_sage(text: str) -> Description | None:
    made = []

    class Recorded:
        def __init__(self, f: Any, h: Any = 0) -> None:
            ring = f.parent().ring() if f.parent().is_field() else f.parent()
            k = ring.base_ring()
            modulus = None if k in (sage.ZZ, sage.QQ) or k.degree() == 1 else k.polynomial().list()

            def coordinates(c: Any) -> Any:
                return [c] if modulus is None else c.polynomial().list()

            made.append(described(int(k.characteristic()), modulus, *(map(coordinates, ring(side)) for side in (f, h))))

        def genus(self) -> None:
            pass

    try:
        with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings(action="ignore"):
            exec(preparse_file(text), vars(sage) | {"HyperellipticCurve": Recorded})
    except Exception:
        return None
    return made[0]


GP_PRELUDE = r"""
coordinates(c) = Vecrev(if(type(c) == "t_FFELT", c.pol, liftall(c)));
modulus(f) = {
  foreach(Vec(f), c,
    if(type(c) == "t_FFELT", return(Vecrev(c.mod)));
    if(type(c) == "t_POLMOD", return(Vecrev(liftall(c.mod)))));
  []
};
record(curve) = {
  my([F, H] = if(type(curve) == "t_VEC", curve, [curve, 0]), one = 1 + 0*vecsum(Vec(F)));
  if(type(F) != "t_POL" || variable(F) != 'x || precision(F) < oo, error("no exact polynomial in x"));
  described = [characteristic(F), modulus(F),
    [coordinates(one*c) | c <- Vecrev(F)], [coordinates(one*c) | c <- Vecrev(H)]];
};
"""


def from_lists(output: str, count: int) -> list[Description | None]:
    """The lines `result [characteristic, modulus, f, h]`, or `result []` for an error."""
    lines = [line.removeprefix("result ") for line in output.splitlines() if line.startswith("result ")]
    assert len(lines) == count
    rows = [eval(line.replace("/", "*one/"), {"one": Fraction(1)}) for line in lines]
    return [described(row[0], row[1] or None, row[2], row[3]) if row else None for row in rows]


def files_of(texts: list[str], folder: Path) -> list[Path]:
    paths = [folder / f"text{i}" for i in range(len(texts))]
    for path, text in zip(paths, texts, strict=True):
        path.write_text(text)
    return paths


def in_gp(texts: list[str], folder: Path) -> list[Description | None]:
    paths = files_of([text.replace("hyperelldisc", "record") for text in texts], folder)
    runs = [
        f'x = \'x; described = []; iferr(read("{path}"), E, described = []); print("result ", described);'
        for path in paths
    ]
    script = GP_PRELUDE + "\n".join(runs) + "\n"
    return from_lists(
        subprocess.run(["gp", "-q", "-f"], input=script, text=True, capture_output=True).stdout, len(texts)
    )


GAP_PRELUDE = """
SetPrintFormattingStatus("*stdout*", false);; BreakOnError := false;;
described := function(path)
  local p;
  ReadAsFunction(path)();
  p := Characteristic(P);
  return [p, [], List(CoefficientsOfUnivariatePolynomial(P), function(c)
    if p = 0 then return [c]; fi;
    return [Int(c)];
  end), []];
end;;
show := function(path)
  local outcome;
  outcome := CALL_WITH_CATCH(described, [path]);
  if outcome[1] then Print("\\nresult ", String(outcome[2]), "\\n"); else Print("\\nresult []\\n"); fi;
end;;
"""


def in_gap(texts: list[str], folder: Path) -> list[Description | None]:
    script = GAP_PRELUDE + "".join(f'show("{path}");\n' for path in files_of(texts, folder))
    return from_lists(
        subprocess.run(["gap", "-q", "-r"], input=script, text=True, capture_output=True).stdout, len(texts)
    )


def assert_read_alike(texts: list[str], theirs: list[Description | None], folder: Path, least_share: float) -> None:
    """A reader that refuses everything would never differ, so it must answer a share of the texts that run."""
    valid = [(text, curve) for text, curve in zip(texts, theirs, strict=True) if curve is not None]
    readings = [(text, curve, read(text, folder)) for text, curve in valid]
    misread = [text for text, curve, found in readings if any(each != curve for each in found)]
    answered = sum(bool(found) for _, _, found in readings)
    print(f"{len(texts)} texts, {len(valid)} valid, {answered} answered")
    assert not misread, f"{len(misread)} texts are misread, among them:\n" + "\n".join(sorted(misread, key=len)[:5])
    assert len(valid) > len(texts) / 4 and answered > least_share * len(valid)


def sessions(grammar: Grammar) -> list[str]:
    return [Writer(grammar, seed).session() for seed in SEEDS]


# Of the texts within the rules, only those are refused whose curve is singular, or that have `--`.
@pytest.mark.parametrize(("grammar", "least_share"), [(SAGE, 0.1), (PLAIN_SAGE, 0.9)])
def test_sessions_of_sage(tmp_path: Path, grammar: Grammar, least_share: float) -> None:
    texts = sessions(grammar)
    assert_read_alike(texts, [in_sage(text) for text in texts], tmp_path, least_share)


@pytest.mark.parametrize(("grammar", "least_share"), [(GP, 0.05), (PLAIN_GP, 0.95)])
def test_sessions_of_gp(tmp_path: Path, grammar: Grammar, least_share: float) -> None:
    texts = sessions(grammar)
    assert_read_alike(texts, in_gp(texts, tmp_path), tmp_path, least_share)


def test_sessions_of_gap(tmp_path: Path) -> None:
    texts = sessions(GAP)
    assert_read_alike(texts, in_gap(texts, tmp_path), tmp_path, 0.1)


def test_a_formula_without_marks_means_the_same_in_each_language(tmp_path: Path) -> None:
    texts = [Writer(UNMARKED, seed).draw("P", 3) + "\n" for seed in SEEDS]
    by_sage = [in_sage(f"R.<x> = QQ[]\nHyperellipticCurve({text})") for text in texts]
    assert_read_alike(texts, by_sage, tmp_path, 0.3)
    assert_read_alike(texts, in_gp([f"hyperelldisc({text.strip()})" for text in texts], tmp_path), tmp_path, 0.3)


@pytest.mark.parametrize("degree", [2, 4, 5, 6, 7, 8, 9])
def test_a_generator_of_sage_is_known_exactly_where_sage_has_conways_polynomial(degree: int) -> None:
    table = conway_polynomials.database()
    for p in [*sage.prime_range(7, 3500 if degree == 7 else 400), 10993, 11003, 65521, 65537, 109987, 110017]:
        text = f"K.<a> = GF({p}^{degree}); R.<x> = K[]; HyperellipticCurve(x^5 + a)"
        if degree in table.get(int(p), {}):
            assert Curve(text).field.modulus == list(table[int(p)][degree])
        else:
            with pytest.raises(InputError, match="modulus"):
                Curve(text)
