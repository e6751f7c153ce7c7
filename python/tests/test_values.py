"""What goes in and comes out, and how objects behave."""

import pickle
from fractions import Fraction
from pathlib import Path
from typing import Any

import hyperaut
import pytest
from hyperaut import Curve, Field, Infinity, InputError, Map


def test_every_spelling_gives_one_curve() -> None:
    spellings = [
        Curve("y^2 + (x + 1)*y = x^5/2 + 3"),
        Curve([3, 0, 0, 0, 0, Fraction(1, 2)], [1, 1]),
        Curve([[3, 0, 0, 0, 0, "1/2"], (1, 1)], field="Q"),
        Curve("x^5/2 + 3", h=[1, 1]),
        Curve(["x^5/2 + 3", "x + 1"]),
    ]
    assert len(set(spellings)) == 1
    assert (spellings[0].f, spellings[0].h) == ([3, 0, 0, 0, 0, Fraction(1, 2)], [1, 1])
    assert Curve(spellings[0], field=7) == Curve([3, 0, 0, 0, 0, 4], [1, 1], field=7)


def test_the_modulus_is_kept() -> None:
    field = Field(49, modulus=[1, 0, 1])
    i = field.generator
    assert (i * i, (2 + i) / (2 + i), i**-1, field.modulus, field.order) == (-1, 1, -i, [1, 0, 1], 49)
    assert (
        Curve([i, 2, 0, 0, 0, 1])
        == Curve("x^5 + 2*x + a", field=49, modulus="a^2 + 1")
        != Curve("x^5 + 2*x + a", field=49)
    )
    assert Curve([[0, 1], 2, 0, 0, 0, 1], field=field).f[0].coordinates == [0, 1]
    with pytest.raises(InputError, match="lies in"):
        Curve([i, 2, 0, 0, 0, 1], field=49)


def test_integers_of_any_length() -> None:
    large = 10**5000 + 7
    assert Curve([Fraction(1, large), large, 0, 0, 0, 1]).f[:2] == [Fraction(1, large), large]


@pytest.mark.parametrize(
    ("arguments", "options", "words"),
    [
        ([[1.5, 0, 0, 0, 0, 1]], {}, "no exact integer"),
        ([[True, 0, 0, 0, 0, 1]], {}, "no exact integer"),
        ([None], {}, "no curve"),
        ([{0: 1, 5: 1}], {}, "no curve"),
        (["x^6"], {}, "singular"),
        (["x^5 + 1"], {"field": 6}, "6"),
        (["x^5 + 1"], {"field": 7.0}, "no exact integer"),
        (["x^5 + 1 over GF(7)"], {"field": 11}, "7"),
        ([[Fraction(1, 7), 0, 0, 0, 0, 1]], {"field": 7}, "7"),
        (["x^5 + 1", 7], {}, "field="),
    ],
)
def test_bad_input_names_its_cause(arguments: list[Any], options: dict[str, Any], words: str) -> None:
    with pytest.raises(InputError, match=words):
        Curve(*arguments, **options)


def test_errors_have_their_classes(monkeypatch: pytest.MonkeyPatch) -> None:
    curve = Curve("x^5 + 1", field=2**61 - 1)
    with pytest.raises(hyperaut.BackendError, match="2\\^31"):
        curve.automorphisms(backend="singular")
    with pytest.raises(InputError, match="unknown backend"):
        curve.screen(backend="magma")
    with pytest.raises(hyperaut.Timeout):
        Curve("x^1009 - 3", field=10007).automorphisms(timeout=0.01)
    monkeypatch.setenv("HYPERAUT_SINGULAR", "/no/such/file")
    with pytest.warns(RuntimeWarning, match="native"):
        assert Curve("x^5 + 1", field=7).automorphisms().backend == "native"


def test_maps_compose_invert_and_apply() -> None:
    curve = Curve("y^2 + y = x^5", field=11)
    group = curve.automorphisms().rational
    (generator,) = group.generators
    assert {generator**n for n in range(-3, 7)} == set(group) and len(group) == generator.order == 10
    assert (~generator * generator).matrix == [1, 0, 0, 1]
    points = [(x, y) for x in range(11) for y in range(11) if (y * y + y - x**5) % 11 == 0]
    assert sorted(map(generator, points)) == points and generator(Infinity()) == Infinity(0)
    assert all((generator * generator)(point) == generator(*generator(point)) for point in points)
    with pytest.raises(InputError, match="not on the curve"):
        generator(1, 1)
    with pytest.raises(InputError, match="no isomorphism"):
        Map(curve, curve, [2, 0, 0, 1], 1)


def test_maps_over_an_extension_meet_the_rational_ones() -> None:
    group = Curve("x^6 + a", field=49).automorphisms()
    far, near = pickle.loads(pickle.dumps(group.geometric.generators[0])), group.rational.generators[0]
    assert far * near in set(group.geometric) and group.embed("a") == far.generator_image
    assert group.over(group.definition_degree).order == group.geometric.order == 24


def objects(text: str, field: Any) -> list[Any]:
    curve = Curve(text, field=field)
    group = curve.automorphisms()
    found = [
        curve,
        curve.field,
        group,
        group.geometric,
        group.rational,
        *group.geometric.generators,
        group.definition_field,
    ]
    found += [group.geometric.generators[0].e, curve.isomorphism(curve), curve.screen(), curve.invariants()]
    return [*found, curve.decomposition(), curve.quotients(), curve.quotients(geometric=True)[0]]


@pytest.mark.parametrize(
    ("text", "field"), [("x^6 + 1", "Q"), ("x^6 + a*x^2 + 1", "Q(i)"), ("x^6 + x^3 + 1", 25), ("[x^5, 1]", 4)]
)
def test_objects_compare_hash_pickle_and_print(text: str, field: Any) -> None:
    for own, same, other in zip(
        objects(text, field), objects(text, field), objects("x^6 + 3*x^4 + 1", 10007), strict=False
    ):
        copy = pickle.loads(pickle.dumps(own))
        assert own == same == copy and hash(own) == hash(same) == hash(copy) and repr(own)
        assert own != other or isinstance(other, int)
        if hasattr(own, "to_dict"):
            assert own.to_dict() == copy.to_dict()
        if hasattr(own, "_repr_latex_"):
            latex = own._repr_latex_()
            assert latex[0] == latex[-1] == "$" and latex.count("{") == latex.count("}") and "*" not in latex


def test_the_other_questions() -> None:
    curve = Curve("x^6 + x^2 + 3", field=7)
    assert sum(Fraction(1, order) for _, order in curve.twists()) == 1
    assert len(curve.isomorphisms("x^6 + 4*x^2 + 3")) == 4
    assert curve.verify()["backends"] == ["singular", "native", "direct"]
    assert [row["type"] for row in curve.field.normal_forms(2)][:2] == ["C2", "C2"]
    assert "rational_generators" in curve.automorphisms().export("gp")
    assert curve.automorphisms(maps=False).definition_field is None
    assert {each.screen().reduced for each in hyperaut.random_curves(101, 3, 5, group="D2")} == {"D2"}
    assert Curve("x^5 - x").invariants().g2 == (50000, 3750, -125)


def test_a_bad_row_costs_no_other(tmp_path: Path) -> None:
    first, second, third, fourth = hyperaut.orders(["x^5 + 1", "x^3", [1.5], [0, -1, 0, 0, 0, 1]], field=101, jobs=3)
    assert (first, type(second), type(third), fourth) == (10, InputError, InputError, 48)
    assert hyperaut.screen([]) == []
    (tmp_path / "table.csv").write_text("label,f,p\nu,x^5+1,7\nv,x^2,7\nw,x^7+1,11\n")
    labels, curves = zip(*hyperaut.read(tmp_path / "table.csv"), strict=True)
    assert labels == ("u", "v", "w") and [getattr(row, "order", None) for row in hyperaut.screen(curves)] == [
        10,
        None,
        14,
    ]


def _answers() -> list[Any]:
    curve, split = Curve("x^6 + 11*x^3 + 5"), Curve("y^2 = x^4 + 3 + 2/x^2")
    group, relation = curve.automorphisms(), curve.isomorphism("2*x^6 + 22*x^3 + 10")
    return [
        *(group, group.geometric, group.short_generators[1], relation, relation.short_map, curve.screen(), split),
        *(curve.quotients(geometric=True), split.decomposition(), split.canonical_model(), split.special_primes()),
        hyperaut.reconstruct(igusa_clebsch=[-216, 228, -18072, 1019904]),
        hyperaut.Family("x^6 + t*x^3 + 1").special_values(),
    ]


def _shown(answer: Any) -> list[Any]:
    return [getattr(answer, name, list)() for name in ("__repr__", "to_dict", "_repr_latex_", "dot")]


def test_a_pickle_loads_and_shows_its_answer_without_a_solver(monkeypatch: pytest.MonkeyPatch) -> None:
    answers = _answers()
    stored = pickle.dumps(answers)
    with monkeypatch.context() as patch:
        patch.setattr("hyperaut._solvers._cached", None)
        loaded = pickle.loads(stored)
        assert loaded == answers and [*map(hash, loaded)] == [*map(hash, answers)]
        assert [*map(_shown, loaded)] == [*map(_shown, answers)]
        assert loaded[0].geometric.generators == answers[1].generators and loaded[6].change_of_variables
        assert pickle.loads(pickle.dumps(loaded)) == answers
    assert loaded[1].elements() == answers[1].elements() and loaded[2].map() == answers[2].map()


def test_an_unproved_model_stays_the_curve_that_it_was() -> None:
    hard = (2**127 - 1) * (2**107 - 1) * (2**89 - 1) ** 2
    model = Curve([hard, 0, 3 * hard, 0, 0, hard, hard]).canonical_model(timeout=0.5)
    loaded = pickle.loads(pickle.dumps(model))
    assert not model.proved and (loaded, loaded.curve, loaded.unfactored) == (model, model.curve, model.unfactored)


def test_the_pickles_of_the_second_release_load() -> None:
    stored = pickle.loads((Path(__file__).parent / "second_release.pickle").read_bytes())
    curve, split = Curve("x^6 + 11*x^3 + 5"), Curve("x^6 + 3*x^2 + 2")
    relation, family = curve.isomorphism("2*x^6 + 22*x^3 + 10"), hyperaut.Family("x^6 + t*x^3 + 1")
    assert stored == {
        "group": curve.automorphisms(),
        "short": curve.automorphisms().short_generators[1],
        "relation": relation,
        "short_map": relation.short_map,
        "model": split.canonical_model(twist=True),
        "reconstruction": hyperaut.reconstruct(igusa_clebsch=[-216, 228, -18072, 1019904]),
        "decomposition": split.decomposition(),
        "factor": split.decomposition().rational[0],
        "primes": split.special_primes(),
        "family": family,
        "values": family.special_values(),
        "quotients": curve.quotients(geometric=True),
        "quotient": split.quotients()[0],
        "screening": curve.screen(),
        "over": Curve("x^5 + 1", field=7).automorphisms().over(4),
    }


def test_a_field_that_an_argument_names_counts() -> None:
    seventeen = hyperaut.Field(17)
    assert hyperaut.reconstruct(g2=["Mod(2, 17)", 5, 9]).curve.field == seventeen
    assert hyperaut.Family("x^6 + t*x^3 + 1 over GF(17)").field == seventeen
    assert hyperaut.Curve(["Mod(2, 17)", 0, 0, 0, 0, 1], []).field == seventeen
    with pytest.raises(hyperaut.InputError, match="contradicts"):
        hyperaut.Curve("x^6 + x^2 + 2").twists(by="Mod(5, 11)")


def test_a_pair_with_a_second_reading_is_refused_and_two_arguments_are_not() -> None:
    for f, h in [("x^6 + 1", "x^6 + 3"), ([1, 1, 0, 1], [0, 0, 0, 0, 1, 1])]:
        for pair in [[f, h], f"[{f}, {h}]"]:
            with pytest.raises(hyperaut.InputError, match="could be"):
                hyperaut.Curve(pair)
        assert hyperaut.Curve(f, h).genus > 3
