"""Every example in every view and layout that it offers, and each kind of code with every action.

Views and controls are read from the page's own HTML, so whatever is added there is swept too.
"""

import logging
import re
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from core.codes import two_polynomials
from core.graphs import expansion
from explorer.analysis import comparing, facts, study
from explorer.background import pools, searching
from explorer.background.caches import SharedObjects
from explorer.lessons import gallery
from explorer.page import playback
from explorer.page.panels import export
from explorer.renderers import screen_motion
from explorer.views.graphs.quotient_picture import OrbitPicker
from tests.headless import Page

# Apart from other tests' studies, since these hold hasty results.
STUDIES = SharedObjects(study.Study, lambda _: 0, study.MAX_STUDIES, 0)


@pytest.fixture
def page(monkeypatch, caplog):
    """A page with short searches. A failure that is logged or shown fails the test."""
    monkeypatch.setattr(searching, "FIRST_SECONDS", 0.1)
    monkeypatch.setattr(searching, "LONGER_SECONDS", 0.1)
    monkeypatch.setattr(comparing, "SECONDS_EACH", 0.05)
    monkeypatch.setattr(facts, "STEPS_PER_SECOND", 2)
    monkeypatch.setattr(playback, "STEP_SECONDS", 0)
    monkeypatch.setattr(playback, "ROUND_SECONDS", 0)
    monkeypatch.setattr(expansion, "MAX_SETS", 100)
    # Work that would go to a child stays here, where those limits are seen.
    monkeypatch.setattr(pools, "SLOW_FACTS", ThreadPoolExecutor(1))
    monkeypatch.setattr(pools, "FIGURES", ThreadPoolExecutor(1))
    monkeypatch.setattr(export, "PREVIEW_WIDTH", 150)
    monkeypatch.setattr(screen_motion, "MAX_POINTS", 600)
    monkeypatch.setattr(two_polynomials, "MAX_TRIALS", 5)
    monkeypatch.setattr(study, "STUDIES", STUDIES)
    opened = Page()
    yield opened
    opened.close()
    assert [r.getMessage() for r in caplog.get_records("call") if r.levelno >= logging.ERROR] == []


def use(page, control):
    page.use(control)
    assert page.text("message") == "", (control, page.query)
    assert "went wrong" not in "".join(page.regions.values()), (control, page.query)


def point_at_a_qubit(page):
    picture, before = page.picture(0), page.session.state.recipe
    at = [*picture.qubits[np.isfinite(picture.qubits[:, 0])][-1], 1e-6]
    page.send("hover", pane=0, at=at, serial=1)
    page.send("tap", pane=0, at=at)
    if picture.selectable:
        chosen = "orbit=|logical=" if isinstance(picture.picker, OrbitPicker) else "qubit="
        assert re.search(chosen, page.query), page.query
    else:
        assert page.session.state.recipe.get("b") != before.get("b")
        page.send("undo")


def kind(control):
    """Controls that differ only in a number, or only in which option is chosen, are of one kind."""
    plain = control.tag == "button" and control.action not in ("example", "check", "polynomials")
    return control.action, control.name, control.value.strip("0123456789") if plain else ""


def use_the_rest(page, used, *regions):
    """One control of each kind that is new, each from this same state; then those that it shows."""
    start = page.query
    for control in page.controls(*regions)[::-1]:
        if kind(control) in used or control.action in ("example", "view", "strip", "tour"):
            continue
        used.add(kind(control))
        use(page, control)
        if control.action == "dialog":
            for inner in page.controls("dialog")[::-1]:
                if (
                    inner.tag == "button"
                    and inner.action not in ("dialog", "example")
                    and inner.value != "figure"
                ):
                    use(page, inner)
            page.send("dialog", value="")
        if page.query != start:
            page.open(start)


TOO_LARGE_TO_DRAW = "family=lps&p=3&q=19"
# One of each kind that the page treats in its own way.
KINDS = (
    "Figure 1 as a subsystem code",
    "Example 2",
    "Tanner code, extended Hamming",
    "A code that encodes nothing",
    "Distances 3 and 6, evened out",
    "Hypergraph product",
    "Twisted torus on 70 qubits",
    "Code on A₄",
    "Radial code",
)


@pytest.mark.parametrize("name", [*KINDS, TOO_LARGE_TO_DRAW])
@pytest.mark.long
def test_every_action_on_a_kind_of_code(page, name):
    page.send("example", value=name) if name in KINDS else page.open(name)
    opening, used = page.query, set()
    use_the_rest(page, used)
    page.open(opening + "&logical=&x=1,2&z=2,3&qubit=1")
    use_the_rest(page, used)
    page.send("undo")
    use_the_rest(page, used)
    page.open(opening + "&logical=&x=1,2&z=2&bench=errors&decode=bp-osd")
    use_the_rest(page, used, "bench")
    page.open(opening)
    page.send("compare")
    for view in [control for control in page.controls("toolbar0") if control.action == "view"]:
        use(page, view)
        use_the_rest(page, used, "toolbar0", "footer0")
    assert {"shorten", "zoom", "dialog", "undo", "sprinkle", "watch"} <= {
        action for action, *_ in used
    }


@pytest.mark.long
@pytest.mark.parametrize("name", gallery.EXAMPLES)
def test_every_view_of_an_example(page, name):
    page.send("example", value=name)
    page.send("set", name="view", value="graph")
    for view in [control for control in page.controls("toolbar0") if control.action == "view"]:
        use(page, view)
        choices = [c for c in page.controls("toolbar0") if c.tag == "option" and c.action != "view"]
        for choice in [view, *choices]:
            use(page, choice)
            if "Zoom in" in page.regions["toolbar0"]:
                page.send("clear")
                point_at_a_qubit(page)
