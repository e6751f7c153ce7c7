"""Ctrl-C, threads, forks, the command, and the stubs."""

import multiprocessing
import signal
import subprocess
import sys
from pathlib import Path

import hyperaut
import pytest

SLOW = "Curve('x^2003 - 3', field=10007)"


@pytest.mark.parametrize("call", [f"{SLOW}.automorphisms()", f"automorphisms([{SLOW}] * 4)"])
def test_ctrl_c_stops_a_long_call_and_other_threads_run_meanwhile(call: str) -> None:
    script = f"""
import threading
from hyperaut import *
threading.Timer(0.3, lambda: print("at work", flush=True)).start()
try:
    {call}
except KeyboardInterrupt:
    print(Curve('x^5 + 1').automorphism_order())
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, text=True) as child:
        try:
            assert child.stdout.readline() == "at work\n"
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=60)[0] == "10\n"
        finally:
            child.kill()


def group_of(text: str) -> hyperaut.AutomorphismGroup:
    return hyperaut.Curve(text, field=7).automorphisms(backend="singular")


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_fork_starts_its_own_singular() -> None:
    own = group_of("x^5 + 1")
    with multiprocessing.get_context("fork").Pool(2) as pool:
        theirs = pool.map_async(group_of, ["x^5 + 1"] * 4).get(60)
    assert [group.to_dict() for group in theirs] == [own.to_dict()] * 4 == [group_of("x^5 + 1").to_dict()] * 4


def test_the_command_has_its_exit_status() -> None:
    run = subprocess.run([sys.executable, "-m", "hyperaut", "aut", "x^3 + 1"], capture_output=True, text=True)
    assert (run.returncode, run.stdout) == (2, "") and "genus" in run.stderr


def test_sage_is_not_imported() -> None:
    script = "import sys, hyperaut; hyperaut.Curve('x^5 + 1').automorphisms(); sys.exit('sage' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


def test_the_stubs_are_those_of_the_module(tmp_path: Path) -> None:
    settings = tmp_path / "mypy.ini"
    folder = Path(hyperaut.__file__).parents[1]
    settings.write_text(
        f"[mypy]\nmypy_path = {folder}\n[mypy-sage.*]\nignore_missing_imports = True\nfollow_imports = skip\n"
    )
    words = [sys.executable, "-m", "mypy.stubtest", "hyperaut._native", "--mypy-config-file", settings]
    run = subprocess.run(words, capture_output=True, text=True, cwd=tmp_path)
    assert run.returncode == 0, run.stdout
