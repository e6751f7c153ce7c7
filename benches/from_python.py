"""A call from Python for many curves, against the command: python benches/from_python.py PATH-TO-THE-COMMAND"""

import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import hyperaut

CURVES = 100_000


def seconds(work: Callable[[], object]) -> float:
    def once() -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return statistics.median(once() for _ in range(5))


def command(words: list[str]) -> None:
    with tempfile.TemporaryFile() as output:
        subprocess.run([sys.argv[1], *words], stdout=output, stderr=subprocess.DEVNULL, check=True)


print("| question | field | the command | Python | ratio |\n|---|---|---|---|---|")
questions: dict[str, Callable[..., object]] = {"screen": hyperaut.screen, "aut": hyperaut.automorphisms}
for name, field in [("screen", "10007"), ("screen", "2^127-1"), ("aut", "10007"), ("aut", "Q")]:
    lines = [str(curve) for curve in hyperaut.random_curves(field, 2, CURVES)]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "curves")
        path.write_text("\n".join(lines))
        theirs = seconds(
            partial(command, [name, "--json", "--backend", "direct", "--field", field, "--input", str(path)])
        )
    ours = seconds(partial(questions[name], lines, field=field, backend="direct"))
    print(f"| `{name}` | {field} | {theirs * 1e3:.0f} ms | {ours * 1e3:.0f} ms | {ours / theirs:.2f} |")
