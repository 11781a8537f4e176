import dataclasses
import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import core
from core.recipes.recipe import Recipe
from explorer.analysis.study import study_of
from explorer.export import saved_view
from explorer.lessons import gallery
from explorer.model import link
from explorer.model import state as states
from explorer.model.spellings import Sweep
from explorer.model.state import State
from explorer.model.targets import Check
from explorer.views.registry import VIEWS

SEEDED = settings(derandomize=True, max_examples=300, deadline=None, database=None)
index = st.none() | st.integers(0, 249_999)
support = st.sets(st.integers(0, 30) | st.integers(0, 249_999)).map(sorted).map(tuple)
recipe = st.sampled_from([*gallery.EXAMPLES.values(), Recipe.parse("css 'hx=4:1,2;0' hz=1111")])
corner, side = st.floats(-1e5, 1e5), st.floats(0.01, 1e5)
window = st.none() | st.builds(lambda x, y, w, h: (x, y, x + w, y + h), corner, corner, side, side)
any_state = st.builds(
    states.OPENING.changed,
    recipe=recipe,
    view=st.lists(st.sampled_from(list(VIEWS)), max_size=2).map(tuple),
    chart=st.sampled_from(["k", "d", "kd2"]),
    angles=st.sampled_from([(30.0, 45.0), (-120.0, -5.0), (0.0, 42.0)]),
    colour=st.sampled_from(["", *states.COLOUR_MODES]),
    fold=st.sampled_from([0.0, 0.25, 1.0]),
    layout=st.sampled_from(["", *states.LAYOUTS]),
    radius=st.integers(1, 6),
    qubit=index,
    check=st.dictionaries(st.sampled_from("XZ"), st.integers(0, 10**5)).map(
        lambda rows: tuple(Check(*pair) for pair in sorted(rows.items()))
    ),
    orbit=index,
    part=st.sampled_from(["", "x", "z"]),
    centre=index,
    logical=index,
    form=st.sampled_from(["", *states.FORMS]),
    x=support,
    z=support,
    mode=st.sampled_from(list(states.MODES)),
    hint=st.booleans(),
    zoom=st.tuples(window, window),
    pin=st.lists(recipe, max_size=4).map(tuple),
    sweep=st.none()
    | st.builds(Sweep, st.sampled_from("lmq"), st.integers(1, 9), st.integers(9, 50)),
    tour=st.sampled_from(["", "7", "proof", "deck:2"]),
    answer=index,
    light=support,
    rate=st.floats(0, 1, allow_subnormal=False).map(lambda rate: round(abs(rate), 12)),
    seed=st.integers(0, 10**8),
    decode=st.sampled_from(["", "bp-osd", "matching"]),
    show=st.sampled_from(list(states.SHOWN)),
    round=index,
    theme=st.sampled_from(states.THEMES),
    present=st.booleans(),
)


def followed(text):
    return link.decode(link.words_in(text))


@SEEDED
@given(any_state)
def test_any_state_survives_its_link(state):
    assert followed(f"http://localhost:5006/explorer?{link.encode(state)}") == (state, [])


def test_every_part_of_the_state_has_a_word():
    names = []
    for name, value in vars(states.OPENING).items():
        is_group = name != "recipe" and dataclasses.is_dataclass(value)
        names += list(vars(value)) if is_group else [name]
    assert names == ["recipe", *link.view_names()]


def test_no_word_has_two_meanings_and_every_view_has_a_name():
    assert link.recipe_names().isdisjoint(link.view_names())
    assert list(VIEWS) == states.VIEW_NAMES


@SEEDED
@given(
    st.dictionaries(
        st.sampled_from(sorted({*link.recipe_names(), *link.view_names()})),
        st.text("0123456789-,;:.|'xXZl² e", max_size=8),
    )
)
def test_any_words_give_a_state_and_clear_faults(words):
    state, faults = link.decode(words)
    assert followed(link.encode(state)) == (state, [])
    assert all(isinstance(fault, core.InputError) for fault in faults)


def test_a_link_counts_from_1_and_keeps_its_good_words():
    state, faults = followed(
        "/explorer?family=lps&p=3&q=5&view=graph&qubit=17&check=Z3&x=1,3-5&layout=spiral"
    )
    assert (state.selection.qubit, state.selection.check, state.workbench.x, state.view) == (
        16,
        (("Z", 2),),
        (0, 2, 3, 4),
        ("graph",),
    )
    assert [str(fault) for fault in faults] == [
        (
            "layout must be one of wheel, planar, rings, rotation, shells, quotient, cycles, tree,"
            " not “spiral”."
        )
    ]


def test_a_plus_that_arrives_as_a_space_is_still_a_plus():
    assert followed("family=quasi-cyclic&l=7&table=1+x+x^3")[0].recipe.get("table") == "1+x+x^3"


def test_a_link_never_names_a_file(tmp_path):
    (tmp_path / "h").write_text("1111")
    state, _ = followed(f"family=css&hx={tmp_path}/h&hz={tmp_path}/h")
    with pytest.raises(core.InputError, match="is not a matrix"):
        state.recipe.build()
    assert "needs hx" in str(followed(f"family=css&file={tmp_path}/h")[1][0])


def test_a_link_has_a_limit():
    with pytest.raises(core.InputError, match="limit is 8,000"):
        link.words_in("x=" + "1," * 5_000)


VERSION_1 = {
    "format": "balanced-product-explorer",
    "version": 1,
    "recipe": {"family": "css"},
    "view": {"view": "matrices", "qubit": "2", "z": "1-3"},
    "matrices": {
        "hx": {"columns": 4, "rows": [[0, 1, 2, 3], []]},
        "hz": {"columns": 4, "rows": [[0, 1]]},
    },
}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_saved_view_of_version_1_opens_whole(encoding):
    data = json.dumps(VERSION_1, indent=2).encode(encoding)
    assert saved_view.is_saved_view(data)
    state = saved_view.loads(data)
    assert state == State(Recipe.parse("css 'hx=1111;0000' hz=1100")).changed(
        view=("matrices",), qubit=1, z=(0, 1, 2)
    )
    assert json.loads(saved_view.dumps(state, study_of(state.recipe))) == VERSION_1


def test_a_saved_view_keeps_the_symmetry_that_was_found():
    state = State(Recipe.parse("matrix 'i=110;011;101' l=3"))
    assert saved_view.loads(saved_view.dumps(state, study_of(state.recipe))).recipe.get("r") in (
        "010;001;100",
        "001;100;010",
    )


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"version": 2}, "Update the explorer"),
        ({"view": {"qubit": "0"}}, "qubit must be"),
        ({"view": {"qubit": 2}}, "damaged"),
        ({"matrices": {"hx": {"columns": 10**9, "rows": []}}}, "limit"),
        ({"matrices": {"hx": {"columns": 2, "rows": [[2]]}}}, "Row 1"),
        ({"recipe": []}, "damaged"),
    ],
)
def test_a_faulty_saved_view_is_refused(change, cause):
    with pytest.raises(core.InputError, match=cause):
        saved_view.loads(json.dumps(VERSION_1 | change).encode())


@pytest.mark.parametrize("a", ["x+(1+y)x", "(1+y)x+y", "1+x^-1+(x+y)(1+y)"])
def test_a_plus_typed_into_the_address_bar_is_put_back(a):
    typed, _ = followed(f"family=bicycle&l=3&m=4&a={a}&b=1+y")
    assert typed.recipe == Recipe.of("bicycle", {"l": "3", "m": "4", "a": a, "b": "1+y"})
