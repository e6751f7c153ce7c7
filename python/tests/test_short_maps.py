"""Short maps over Q and number fields."""

import pickle

import pytest
from hyperaut import Curve, InputError, LimitError


def test_they_are_the_orbits_of_the_json_and_become_maps() -> None:
    group = Curve("x^6 + 11*x^3 + 5").automorphisms()
    maps = group.short_generators
    assert [each.to_dict() for each in maps] == group.to_dict()["geometric"]["orbits"]
    assert [(each.map().order, each.map().field.degree) for each in maps] == [(3, 2), (2, 6)]
    assert all(each.map() in group.geometric for each in maps)
    assert pickle.loads(pickle.dumps(maps)) == maps and maps[0] != maps[1]
    assert "where r^3 = 5, s^2 = 5" in repr(group) and r"r^{3} = 5" in group._repr_latex_()


def test_they_need_no_field_of_definition() -> None:
    group = Curve("x^22 - 3").automorphisms()
    assert group.definition_field is None and [each.degree for each in group.short_generators] == [10, 22]
    assert Curve("x^22 - 3").automorphisms(maps=False).short_generators is None
    assert Curve("x^22 - 3", field=7).automorphisms().short_generators is None


def test_an_isomorphism() -> None:
    short = Curve("x^5 + 1").isomorphism(Curve("x^5 + 2")).short_map
    assert (repr(short), short.order) == ("(x, y) -> (r*x, s*y), where r^5 = 2, s^2 = 2", None)
    assert short.map().target == Curve("x^5 + 2") and pickle.loads(pickle.dumps(short)) == short


def test_a_limit_is_an_input_error_of_its_own() -> None:
    group = Curve("x^1031 + 3").automorphisms()
    with pytest.raises(LimitError, match="degree 1030"):
        _ = group.short_generators
    assert issubclass(LimitError, InputError) and "left out" in repr(group)
