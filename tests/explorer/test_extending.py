"""A family, a view and a colour mode from outside, with one declaration each."""

import itertools
import xml.etree.ElementTree as ET

import numpy as np
import pytest

import core
from core.codes.structure import Block, Orbits
from core.recipes.families import FAMILIES, Family
from core.recipes.parameters import Parameter
from core.recipes.recipe import Recipe
from explorer import cli
from explorer.analysis.study import study_of
from explorer.model.state import COLOUR_MODES, VIEW_NAMES, State
from explorer.model.words import WORDS
from explorer.scenes.colours import darker, hue, hue_role
from explorer.scenes.picture import Picture
from explorer.scenes.places import Places, unplaced_checks
from explorer.scenes.scene import Key
from explorer.views import colouring, registry
from explorer.views.controls import Menu
from explorer.views.hues import orbit_look
from explorer.views.view import PictureView
from tests.headless import Control, Page, layer


class Toy(core.CSSCode):
    """The toric code over Z_p × Z_6."""

    def __init__(self, p):
        cells = np.arange(6 * p).reshape(p, 6)
        steps = [np.roll(cells, -1, axis).ravel() for axis in (0, 1)]
        identity = np.eye(6 * p, dtype=int)
        a, b = (identity + identity[step] for step in steps)
        super().__init__(np.hstack([a, b]), np.hstack([b.T, a.T]))
        self._set(p=p, steps=steps)

    @property
    def symmetries(self):
        return tuple(np.concatenate([step, step + len(step)]) for step in self.steps)

    @property
    def orbits(self):
        names = [f"x^{i} y^{j}" for i, j in itertools.product(range(self.p), range(6))]
        return Orbits(np.arange(self.n).reshape(2, -1), names.__getitem__)

    @property
    def blocks(self):
        half = self.n // 2
        return Block("left", range(half), "A", "Bᵀ"), Block("right", range(half, self.n), "B", "Aᵀ")


P = Parameter("p", "integer", "columns", "12", least=2, sweep=(3, 5))
HEADING = Menu(
    WORDS["layout"], "Heading", lambda _: {"wheel": "East", "tree": "North"}, lambda *_: "wheel"
)


class Queue(PictureView):
    """The qubits in one line, which runs east or north."""

    name = "queue"
    title = "In a queue"
    controls = (HEADING,)

    def obstacle(self, study):
        return "" if study.code.n < 200 else "too long"

    def draw(self, study, state):
        code = study.code
        direction = (1, 0) if HEADING.chosen(study, state) == "wheel" else (0, 1)
        places = Places(
            code=code,
            bounds=(-1, -1, code.n, code.n),
            qubits=np.arange(code.n)[:, None] * np.array(direction, float),
            diameters=np.ones(code.n),
            checks=unplaced_checks(code),
            checks_share_places=True,
        )
        return Picture(places=places, look=orbit_look(study, backdrop=[]))


ODD_HUE, EVEN_HUE = hue(np.array([0.1, 0.6])).tolist()


def by_parity(study, picture):
    """Colour the qubits with odd numbers one way, and the others another."""
    hues = np.where(np.arange(picture.code.n) % 2, EVEN_HUE, ODD_HUE)
    return colouring.recoloured(picture, hues, [Key("odd qubit", "circle", hue_role(ODD_HUE))])


@pytest.fixture
def page(monkeypatch):
    monkeypatch.setitem(FAMILIES, "toy", Family("Toy", (P,), Toy, uses_definition_1=False))
    monkeypatch.setitem(registry.VIEWS, "queue", Queue())
    VIEW_NAMES.append("queue")
    opened = Page()
    yield opened
    opened.close()
    VIEW_NAMES.remove("queue")


def test_the_family_is_in_the_controls_the_link_and_a_sweep(page):
    page.widget("Family of codes").value = "toy"
    page.settle()
    assert (page.query, page.widget("p").value) == ("family=toy&p=12", 12)
    page.widget("p").value = 4
    page.settle()
    assert "[[48, 2, 4]]" in page.text("header")
    page.send("compare")
    page.use(next(c for c in page.controls("footer1") if c.value == "p"))
    assert "sweep=p:3-5" in page.query
    assert "toy p=5 60 2 5 5 50" in page.text("footer1")


def test_its_symmetries_turn_and_its_orbits_are_indexed_by_elements(page):
    page.open("family=toy&p=12&qubit=2&z=1")
    page.use(next(control for control in page.controls("bench") if control.action == "turn"))
    assert "Block left Orbit 1 (element x^1 y^1)" in page.text("selection")
    page.send("orbit-sum")
    assert "z=1-72" in page.query


def test_the_view_is_in_the_menu_and_the_link(page):
    page.use(next(control for control in page.controls("toolbar0") if control.value == "queue"))
    assert Control("set", "layout", "tree", "option") in page.controls("toolbar0")
    page.open("family=toy&p=3&view=queue&layout=tree")
    page.send("tap", pane=0, at=[0, 4, 0.01])
    assert page.query == "family=toy&p=3&view=queue&layout=tree&qubit=5"
    page.open("family=lps&p=3&q=5")
    assert "In a queue (too long)" in page.text("toolbar0")


def test_both_reach_an_exported_figure(page, tmp_path):
    words = ["toy", "p=2", "view=queue", "layout=tree", "-o", str(tmp_path / "a.svg")]
    assert cli.main(["figure", *words]) == 0
    numbers = ET.parse(tmp_path / "a.svg").findall(".//{*}g[@id='pane1-base']//{*}text")
    assert sorted(int(number.text) for number in numbers) == list(range(1, 25))
    assert len({number.get("x") for number in numbers}) == 1


def test_every_colour_mode_that_a_link_may_name_exists():
    assert set(COLOUR_MODES) == set(colouring.MODES)


@pytest.mark.parametrize("view", ["graph", "lattice", "matrices", "product"])
def test_a_colour_mode_reaches_every_view_with_a_colour_menu(monkeypatch, view):
    monkeypatch.setitem(colouring.MODES, "parity", colouring.ColourMode("by parity", by_parity))
    state = State(Recipe.parse("cycle l=3 m=2")).changed(colour="parity")
    drawn = registry.VIEWS[view].picture(study_of(state.recipe), state)
    discs = layer(drawn.base, "qubits")
    assert set(zip(discs.ids + 1, discs.fill, strict=True)) == {
        *((number, ODD_HUE) for number in (1, 3, 5)),
        *((number, EVEN_HUE) for number in (2, 4, 6)),
    }
    assert drawn.keys[-1].text == "odd qubit"
    assert "orbits" not in [key.glyph for key in drawn.keys]
    if view == "graph":  # its right block is drawn as edges
        is_odd = drawn.places.edge_qubits % 2 == 0
        expected = darker(np.where(is_odd, ODD_HUE, EVEN_HUE))
        assert np.array_equal(layer(drawn.base, "edges").colour, expected)


def test_a_view_without_a_picture_is_refused():
    class Blank(PictureView):
        name = "blank"
        title = "Blank"

    with pytest.raises(TypeError, match="draw"):
        Blank()
