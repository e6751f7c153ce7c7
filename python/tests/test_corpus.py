"""The module against the command, and both against the expected values."""

from typing import Any

import hyperaut
import pytest
from conftest import command, corpus

CURVES = [
    "paper",
    "small",
    "large",
    "extension",
    "high_genus",
    "special",
    "typed",
    "binary",
    "rationals",
    "number_fields",
]


def curve(row: dict[str, Any], key: str = "curve") -> hyperaut.Curve:
    return hyperaut.Curve(row[key], field=row.get("field"), modulus=row.get("modulus"))


@pytest.mark.parametrize("name", CURVES)
def test_curves(name: str) -> None:
    rows = [row for row in corpus(name, 11) if not row.get("large_field")]
    curves = list(map(curve, rows))
    groups = hyperaut.automorphisms(curves)
    assert [group.to_dict() for group in groups] == command("aut", rows)
    assert [screening.to_dict() for screening in hyperaut.screen(curves)] == command("screen", rows)
    assert hyperaut.orders(curves) == [row["expect"]["geometric"]["order"] for row in rows]
    assert curves[0].automorphisms() == groups[0]
    if name != "binary":
        assert [each.quotients().to_dict() for each in curves] == command("quotients", rows)
    low = [row for row, each in zip(rows, curves, strict=True) if each.genus <= 3]
    assert [curve(row).invariants().to_dict() for row in low] == command("invariants", low)


@pytest.mark.parametrize("name", ["pairs", "pairs_zero", "pairs_binary"])
def test_pairs(name: str) -> None:
    rows = [row for row in corpus(name, 7) if not row.get("large_field")]
    relations = [curve(row).isomorphism(row["other"]) for row in rows]
    assert [relation.to_dict() for relation in relations] == command("iso", rows)
    assert [bool(relation) for relation in relations] == [row["expect"]["rational"] for row in rows]
