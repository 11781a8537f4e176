"""A click on any qubit gives labels that can be read: none on another, and none on a lit mark."""

from functools import cache

import numpy as np
import pytest
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import TextPath

from core.recipes.recipe import Recipe
from explorer.analysis.catalogue import ENTRIES
from explorer.analysis.study import study_of
from explorer.model import link
from explorer.model.state import State
from explorer.renderers.frame import Frame
from explorer.renderers.palette import PALETTES
from explorer.renderers.screen_motion import Shot
from explorer.renderers.sheet import STYLES, lay_out
from explorer.scenes.compose import scene_for
from explorer.scenes.highlight import highlight
from explorer.scenes.legend import merged_legend
from explorer.scenes.scene import Labels, Marks
from explorer.views import registry
from explorer.views.view import PictureView
from tests.headless import layer

PANES = [(500, 560), (370, 370)]  # one of two at 1366x768, and a phone's
QUICK = ["Example 2", "Code on A₄"]
EXAMPLE_2 = ENTRIES["Example 2"].recipe
CODES = [
    pytest.param(entry.recipe, id=name, marks=() if name in QUICK else pytest.mark.long)
    for name, entry in ENTRIES.items()
] + [
    pytest.param(Recipe.parse(text), id=text, marks=pytest.mark.long)
    for text in ("lps p=5 q=13", "cycle l=7 m=3")
]


@cache
def ink(text, bold):
    """Return the width and height of some text at size 1, from the font's own outlines."""
    font = FontProperties(family="DejaVu Sans", weight="bold" if bold else "normal")
    return np.ptp(TextPath((0, 0), text, size=1, prop=font).vertices, axis=0)


def label_boxes(items):
    """Return each label's text, and an array of their centres and half sizes."""
    texts = []
    rows = []
    for item in items:
        for point, size, text in zip(item.points, item.sizes, item.text, strict=False):
            if text.strip():
                half = ink(text, item.layer.bold) * size / 2
                along = {"left": 1, "center": 0, "right": -1}[item.layer.align]
                centre = point + np.multiply(item.layer.offset, size) + (along * half[0], 0)
                texts.append(text)
                rows.append([centre, half[::-1] if item.layer.angle else half])
    return texts, np.reshape(rows, (-1, 2, 2))


def clashes(base, selection):
    """Return the labels that lie on another label, or on a lit mark that is not their own."""
    base_texts, base_boxes = label_boxes(base)
    lit_texts, lit_boxes = label_boxes(selection)
    texts = base_texts + lit_texts
    centres, halves = np.concatenate([base_boxes, lit_boxes]).transpose(1, 0, 2)
    faults = []
    for i, text in enumerate(texts):
        meets = (np.abs(centres[:i] - centres[i]) < halves[:i] + halves[i]).all(axis=1)
        for j in np.flatnonzero(meets):
            # A lit mark covers its qubit's faded number, and bears the number afresh.
            is_redrawn = j < len(base_texts) <= i and np.allclose(centres[i], centres[j])
            if not is_redrawn:
                faults.append((text, texts[j]))

    numbers = [item for item in selection if item.text and item.ids is not None]
    numbers += [item for item in selection if item.text and item.layer.callout]
    texts, boxes = label_boxes(numbers)
    for item in selection:
        if isinstance(item.layer, Marks):
            for text, (centre, half) in zip(texts, boxes, strict=True):
                apart = np.abs(item.points - centre)
                order = {"diamond": 1, "circle": 2, "square": np.inf}[item.layer.shape]
                gaps = np.linalg.norm((apart - half).clip(0), order, axis=1)
                if ((gaps < item.sizes / 2) & (apart.max(axis=1) > 0.1)).any():
                    faults.append((text, item.layer.name))
    return faults


def scenes(recipe, **words):
    state = State(recipe)
    for name, value in words.items():
        state = link.with_word(state, name, str(value))
    study = study_of(recipe)
    shown = highlight(study, state, study.get)
    views = [view for view in registry.open_views(study, state) if isinstance(view, PictureView)]
    return [scene_for(study, view.picture(study, state), shown) for view in views]


def drawings(scene):
    """Yield a scene's base and selection in pixels: in each pane, zoomed in, and on a sheet."""
    for width, height in PANES:
        frame = Frame.fitting(scene.bounds, scene.titles, width, height)
        base, selection = Shot(scene, frame).poses(PALETTES["light"])
        yield base.items, selection.items
    left, bottom, right, top = scene.bounds
    quarter = ((left + right) / 2, (bottom + top) / 2, right, top)
    base, selection = Shot(scene, Frame.around(quarter, *PANES[0])).poses(PALETTES["light"])
    yield base.items, selection.items
    sheet = lay_out([(scene, None)], style=STYLES["paper"], legend=[], caption="", labels=True)
    groups = {group.name: group.items for group in sheet.groups}
    yield groups.get("pane1-base", []), groups.get("pane1-selection", [])


@pytest.mark.parametrize("recipe", CODES)
def test_no_label_lies_on_another_after_a_click_in_either_block(recipe):
    n = study_of(recipe).code.n
    for qubit in (1 + n // 21, n - n // 9):
        for scene in scenes(recipe, qubit=qubit):
            for base, selection in drawings(scene):
                assert clashes(base, selection) == []


def test_no_label_lies_on_another_round_a_logical_operator():
    for scene in scenes(EXAMPLE_2, logical=1):
        for base, selection in drawings(scene):
            assert clashes(base, selection) == []


def test_one_check_is_drawn_and_numbered_and_the_rest_are_ringed():
    code = study_of(EXAMPLE_2).code
    hx, hz = code.hx.toarray(), code.hz.toarray()
    in_view = set(np.flatnonzero(hz[16]))
    all_checks = np.vstack([hx[hx[:, 16] == 1], hz[hz[:, 16] == 1]])
    for scene in scenes(EXAMPLE_2, qubit=17, check="Z17"):
        assert set(layer(scene.selection, "Z-check-qubits").ids) == in_view
        ringed = set(layer(scene.selection, "other-checks-qubits").ids)
        assert ringed == set(np.flatnonzero(all_checks.any(axis=0))) - in_view
        keys = [key.text for key in scene.legend]
        assert keys == ["selected qubit", "check Z17", "in its other checks"]
        on_laptop, on_phone, _, on_sheet = drawings(scene)
        for _, selection in (on_laptop, on_phone, on_sheet):
            written = {text for item in selection for text in item.text}
            assert written >= {str(qubit + 1) for qubit in in_view}


@pytest.mark.parametrize("view", ["lattice", "doughnut"])
def test_a_square_lattice_shows_and_names_all_four_checks(view):
    recipe = ENTRIES["Figure 1"].recipe
    code = study_of(recipe).code
    (scene,) = scenes(recipe, qubit=8, view=view)
    for pauli, matrix in (("X", code.hx), ("Z", code.hz)):
        names = layer(scene.selection, f"{pauli}-check-names")
        assert isinstance(names, Labels)
        assert names.text == [f"{pauli}{row + 1}" for row in np.flatnonzero(matrix.toarray()[:, 7])]


def test_violated_checks_of_each_type_have_a_key_of_their_own():
    keys = merged_legend([key for scene in scenes(EXAMPLE_2, x=1, z=200) for key in scene.legend])
    assert len({key.text for key in keys}) == len(keys)
    bursts = {key.text: key.inner for key in keys if key.glyph == "burst"}
    assert bursts == {"violated X check": "square", "violated Z check": "diamond"}


def test_a_check_that_decoding_leaves_is_drawn_at_its_vertex_with_no_hub():
    (scene,) = scenes(EXAMPLE_2, view="graph", z="17,18,127,172,177", decode="bp-osd", show="left")
    assert layer(scene.selection, "Z-checks-left").points.tolist() == [scene.places[16].tolist()]
    assert len(layer(scene.selection, "left-Z-check-edges").points) == 4


def test_a_torus_s_repeats_keep_off_a_figure_s_legend():
    (scene,) = scenes(ENTRIES["Gross code"].recipe, view="lattice")
    sheet = lay_out([(scene, None)], STYLES["light"], scene.legend, "", labels=True)
    (repeats,) = [item for item in sheet.groups[0].items if item.layer.name == "repeats"]
    _, (_, top_of_legend) = sheet.panes[0]
    assert (repeats.points[:, 1] - repeats.sizes / 2).min() > top_of_legend
