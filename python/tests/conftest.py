import json
import subprocess
import sys
from pathlib import Path
from typing import Any

CORPUS = Path(__file__).resolve().parents[2] / "tests" / "corpus"


def corpus(name: str, step: int = 1) -> list[dict[str, Any]]:
    return [json.loads(line) for line in (CORPUS / f"{name}.jsonl").read_text(encoding="utf-8").splitlines()[::step]]


def command(options: str, rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """The answers of the command, without what only a file has."""
    text = "".join(json.dumps(row) + "\n" for row in rows)
    words = [sys.executable, "-m", "hyperaut", *options.split(), "--json", "--input", "-"]
    lines = subprocess.run(words, input=text, text=True, capture_output=True, check=True).stdout.splitlines()
    return [{key: value for key, value in json.loads(line).items() if key != "line"} | {"id": None} for line in lines]
