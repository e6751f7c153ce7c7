"""Every question, over eight kinds of field, at several sizes and through each interface.

    python benches/matrix.py PATH-TO-THE-COMMAND [SEED]

The Python must have `hyperaut` and Sage. The tables are those of `docs/performance.md`.
"""

import json
import resource
import statistics
import subprocess
import sys
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

import hyperaut
import hyperaut.sage

COMMAND, SEED = sys.argv[1], sys.argv[2] if sys.argv[2:] else "0"
#: A question is given up after so many seconds; and after a fifth of that, it is not put through the other interfaces.
LIMIT = 10
#: A stream has so many rows, or ten times as many; but no more than would take so many seconds one by one.
ROWS, STREAM_SECONDS = 20, 0.5
INTERFACES = ["command", "stream", "Python", "Sage"]

#: A field, one with ten times the digits, and one with ten times the degree. In characteristic 0 the digits are
#: those of the curve.
FIELDS = [
    ("10007", "2^127-1", "10007^10"),
    ("2^127-1", "2^1279-1", "(2^127-1)^10"),
    ("3^5", "59051^5", "3^50"),
    ("(2^61-1)^2", "(2^607-1)^2", "(2^61-1)^20"),
    ("2^8", None, "2^80"),
    ("2^127", None, "2^1270"),
    ("Q", "Q", "Q(zeta11)"),
    ("Q(sqrt(5))", "Q(sqrt(5))", "Q(zeta25)"),
]


@dataclass(frozen=True)
class Sample:
    """Curves of one sort."""

    field: str
    genus: int
    sort: str
    size: str
    curves: list[hyperaut.Curve]

    @property
    def characteristic(self) -> int:
        return self.curves[0].field.characteristic


@dataclass(frozen=True)
class Question:
    options: str
    #: The row of JSON that asks it about a curve, but for the field.
    row: Callable[[hyperaut.Curve], dict[str, Any]]
    #: Each takes the curve and that row.
    in_python: Callable[[Any, dict[str, Any]], object] | None
    in_sage: Callable[[Any, dict[str, Any]], object] | None
    applies: Callable[[Sample], bool] = lambda _: True


def run(options: str, rows: list[dict[str, Any]] | None = None) -> tuple[float, str | None]:
    """The CPU time, that of Singular included; and the output, unless the command fails."""
    words = ["timeout", str(LIMIT), COMMAND, *options.split(), *(["--jobs", "1", "--input", "-"] if rows else [])]
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    done = subprocess.run(words, input="\n".join(map(json.dumps, rows or [])), capture_output=True, text=True)
    seconds = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before
    return (LIMIT if done.returncode == 124 else seconds), (None if done.returncode else done.stdout)


def drawn(field: str, genus: int = 2, count: int = 1, more: str = "") -> list[hyperaut.Curve]:
    output = run(f"random --field {field} --genus {genus} --count {count} --seed {SEED} {more}")[1] or ""
    rows = map(json.loads, output.splitlines())
    return [hyperaut.Curve(row["curve"], field=row["field"], modulus=row.get("modulus")) for row in rows]


def moved(curve: hyperaut.Curve, matrix: tuple[int, int, int, int], twist: int = 1) -> hyperaut.Curve:
    top, bottom = "({}*x + {})".format(*matrix[:2]), "({}*x + {})".format(*matrix[2:])

    def form(side: list[Any], degree: int) -> str:
        return " + ".join(f"({c})*{top}^{i}*{bottom}^{degree - i}" for i, c in enumerate(side or [0]))

    f, h = form(curve.f, 2 * curve.genus + 2), form(curve.h, curve.genus + 1)
    return hyperaut.Curve(f"y^2 + ({h})*y = {twist}*({f})", field=curve.field)


def samples() -> Iterator[Sample]:
    for usual, long, high in FIELDS:
        sizes = [
            ("usual", usual, 2),
            ("rows", usual, 2),
            ("genus", usual, 20),
            ("digits", long, 2),
            ("degree", high, 2),
        ]
        for size, field, genus in sizes:
            for sort, more in [("generic", ""), ("symmetric", "--subgroup D3")]:
                curves = drawn(field, genus, ROWS * (10 if size == "rows" else 1), more) if field else []
                if size == "digits" and field == usual:
                    curves = [moved(curve, (7**6, 3, 1, 10**5)) for curve in curves]
                if field and curves:
                    yield Sample(field, genus, sort, size, curves)


def alone(curve: hyperaut.Curve) -> dict[str, Any]:
    return {"curve": str(curve)}


def with_twist(curve: hyperaut.Curve) -> dict[str, Any]:
    return {"curve": str(curve), "other": str(moved(curve, (3, 1, 1, 2), 1 if curve.field.characteristic == 2 else 2))}


def as_family(curve: hyperaut.Curve) -> dict[str, Any]:
    return {"curve": f"{curve} + t*x^{curve.genus + 1}"}


def as_invariants(curve: hyperaut.Curve) -> dict[str, Any]:
    return {"igusa": curve.invariants().to_dict()["igusa"]}


def asking(options: str, method: str, function: str | None, applies: Callable[[Sample], bool], **more: Any) -> Question:
    """One that takes a curve, and is a method in Python and a function in Sage."""

    def in_sage(curve: Any, _: object) -> object:
        return getattr(hyperaut.sage, str(function))(curve, **more)

    return Question(
        options, alone, lambda curve, _: getattr(curve, method)(**more), in_sage if function else None, applies
    )


QUESTIONS = [
    asking("aut", "automorphisms", "automorphism_group", lambda _: True),
    asking("screen", "screen", None, lambda _: True),
    asking("twists", "twists", "twists", lambda own: own.characteristic > 0),
    asking("twists --by 13", "twists", "twists", lambda own: own.characteristic == 0, by=13),
    asking("quotients", "quotients", "quotients", lambda _: True),
    asking("quotients --closure", "quotients", "quotients", lambda _: True, geometric=True),
    asking("decompose", "decomposition", "decomposition", lambda _: True),
    asking("invariants", "invariants", "invariants", lambda own: own.genus == 2),
    asking("reduce", "canonical_model", "canonical_model", lambda own: own.field == "Q"),
    asking("primes", "special_primes", "special_primes", lambda own: own.field == "Q"),
    Question(
        "iso",
        with_twist,
        lambda curve, row: curve.isomorphism(row["other"]),
        lambda curve, row: hyperaut.sage.isomorphism(
            curve, hyperaut.Curve(row["other"], field=curve.base_ring()), geometric=True
        ),
    ),
    Question(
        "reconstruct",
        as_invariants,
        lambda curve, row: hyperaut.reconstruct(**row, field=curve.field),
        lambda curve, row: hyperaut.sage.curve_from_invariants(**row, field=curve.base_ring()),
        lambda own: own.genus == 2,
    ),
    Question(
        "family",
        as_family,
        lambda curve, row: hyperaut.Family(row["curve"], curve.field).special_values(),
        None,
        lambda own: own.characteristic != 2,
    ),
    Question("classify", alone, None, None),
]


def seconds_of(work: Callable[[], object], runs: int = 1) -> float:
    def once() -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return statistics.median(once() for _ in range(runs))


def cell(question: Question, sample: Sample) -> dict[str, float]:
    """The time for one curve, through each interface that answers."""
    curve, options = sample.curves[0], f"{question.options} --json"
    field = {key: value for key, value in curve.to_dict().items() if key in ("field", "modulus")}
    first = question.row(curve)
    seconds, output = run(options, [field | first])
    if output is None or seconds > LIMIT / 5:
        if output is None and seconds < LIMIT:
            print("refused:", question.options, sample.field, sample.sort, sample.size, file=sys.stderr)
        return {"command": seconds} if output or seconds == LIMIT else {}
    rows = [field | question.row(own) for own in sample.curves[: max(2, int(STREAM_SECONDS / seconds))]]
    times = {"command": seconds, "stream": run(options, rows)[0] / len(rows)}
    for interface, ask, given in [("Python", question.in_python, curve), ("Sage", question.in_sage, curve.sage())]:
        if ask and sample.size != "rows":
            with suppress(hyperaut.LimitError):
                times[interface] = seconds_of(partial(ask, given, first))
    return times


def shown(seconds: float | None) -> str:
    if seconds is None or seconds >= LIMIT:
        return "" if seconds is None else f"over {LIMIT} s"
    scale, unit = next((own for own in [(1, "s"), (1e3, "ms")] if seconds * own[0] >= 1), (1e6, "µs"))
    return f"{seconds * scale:.3g} {unit}"


def table(header: list[str], rows: list[list[str]]) -> None:
    print("\n".join(f"| {' | '.join(row)} |" for row in [header, ["---"] * len(header), *rows]), end="\n\n", flush=True)


def matrix() -> None:
    cells = [
        (question, own, cell(question, own)) for own in samples() for question in QUESTIONS if question.applies(own)
    ]
    answered = [own for own in cells if own[2]]
    slow = sum(max(times.values()) > 2 for *_, times in answered)
    print(f"Of {len(cells)} cells, {len(cells) - len(answered)} are refused, and {slow} take over two seconds.\n")

    def median(question: Question, interface: str) -> str:
        found = [times[interface] for asked, _, times in answered if asked is question and interface in times]
        return shown(statistics.median(found) if found else None)

    table(
        ["median", *INTERFACES], [[f"`{own.options}`", *(median(own, way) for way in INTERFACES)] for own in QUESTIONS]
    )
    answered.sort(key=lambda own: -max(own[2].values()))
    rows = [
        [f"`{question.options}`", own.field, own.sort, own.size, *(shown(times.get(way)) for way in INTERFACES)]
        for question, own, times in answered[: max(10, slow)]
    ]
    table(["slowest", "field", "curve", "ten times the", *INTERFACES], rows)


def against_sage() -> None:
    """The two questions that Sage answers itself. It gives one list of invariants at a time, and we give all."""
    from sage.schemes.hyperelliptic_curves.mestre import HyperellipticCurve_from_invariants

    rows = []
    for field in ["10007", "2^127-1", "(2^61-1)^2", "Q"]:
        curve = drawn(field)[0].sage()
        point = curve.igusa_clebsch_invariants()
        theirs = partial(HyperellipticCurve_from_invariants, list(point), reduced=False)
        pairs = {
            "invariants": (curve.igusa_clebsch_invariants, partial(hyperaut.sage.invariants, curve)),
            "curve_from_invariants": (theirs, partial(hyperaut.sage.curve_from_invariants, point)),
        }
        for name, both in pairs.items():
            # Sage cannot parametrise a conic over every field.
            with suppress(TypeError, NotImplementedError, RuntimeError):
                own, ours = (seconds_of(work, 21) for work in both)
                rows.append([f"`{name}`", field, shown(own), shown(ours), f"{own / ours:.1f}"])
    table(["function", "field", "Sage's own", "`hyperaut.sage`", "ratio"], rows)


def conversions() -> None:
    rows = []
    for field in ["10007", "2^127", "Q"]:
        curve = drawn(field)[0]
        ways: list[Callable[[], object]] = [
            partial(hyperaut.Curve, str(curve), field=curve.field),
            partial(hyperaut.Curve, curve.f, curve.h, field=curve.field),
            partial(hyperaut.Curve, curve.sage()),
            curve.sage,
        ]
        rows.append([field, *(shown(seconds_of(way, 101)) for way in ways)])
    table(["field", "`Curve(text)`", "`Curve(list)`", "from Sage", "to Sage"], rows)


warnings.simplefilter("ignore")
conversions()
against_sage()
matrix()
