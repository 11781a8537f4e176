"""Every example, in every view and layout that it offers, with every action.

Views and controls are read from the page's own HTML, so whatever is added there is swept too.
"""

import logging
from collections import OrderedDict

import numpy as np
import pytest

from core.graphs import expansion
from explorer.analysis import comparing, facts, searching, study
from explorer.lessons import gallery
from explorer.page import playback
from explorer.page.panels import export
from explorer.views.graph_picture import Quotient
from tests.headless import Page

STUDIES = OrderedDict()  # apart from other tests' studies, since these hold hasty results


@pytest.fixture
def page(monkeypatch, caplog):
    """A page with short searches. A failure that is logged or shown fails the test."""
    monkeypatch.setattr(searching, "FIRST_SECONDS", 0.1)
    monkeypatch.setattr(searching, "LONGER_SECONDS", 0.1)
    monkeypatch.setattr(comparing, "SECONDS_EACH", 0.05)
    monkeypatch.setattr(facts, "STEPS_PER_SECOND", 2)
    monkeypatch.setattr(playback, "STEP_SECONDS", 0)
    monkeypatch.setattr(expansion, "MAX_SETS", 100)
    monkeypatch.setattr(export, "PREVIEW_WIDTH", 150)
    monkeypatch.setattr(study, "_studies", STUDIES)
    opened = Page()
    yield opened
    opened.close()
    assert [r.getMessage() for r in caplog.get_records("call") if r.levelno >= logging.ERROR] == []


def use(page, control):
    page.use(control)
    assert page.text("message") == "", (control, page.query)
    assert "went wrong" not in "".join(page.regions.values()), (control, page.query)


def point_at_a_qubit(page):
    places = page.picture(0).qubits
    at = [*places[np.isfinite(places[:, 0])][-1], 1e-6]
    page.send("hover", pane=0, at=at, serial=1)
    page.send("tap", pane=0, at=at)
    folded = isinstance(page.picture(0), Quotient)
    assert ("orbit=" if folded else "qubit=") in page.query, page.query


def kind(control):
    """Controls that differ only in a number, or only in which option is chosen, are of one kind."""
    plain = control.tag == "button" and control.action not in ("example", "check")
    return control.action, control.name, control.value.strip("0123456789") if plain else ""


def use_the_rest(page, used, *regions):
    """One control of each kind that is new, each from this same state; then those that it shows."""
    start = page.query
    for control in page.controls(*regions)[::-1]:
        if kind(control) in used or control.action in ("example", "view"):
            continue
        used.add(kind(control))
        use(page, control)
        if control.action == "dialog":
            for inner in page.controls("dialog")[::-1]:
                if inner.tag == "button" and inner.action != "dialog" and inner.value != "figure":
                    use(page, inner)
            page.send("dialog", value="")
        if page.query != start:
            page.open(start)


@pytest.mark.parametrize("name", gallery.EXAMPLES)
def test_every_view_and_action_of_an_example(page, name):
    page.send("example", value=name)
    opening, used = page.query, set()
    use_the_rest(page, used)
    page.open(opening + "&logical=&x=1,2&z=2,3&qubit=1")
    use_the_rest(page, used)
    page.send("undo")
    use_the_rest(page, used)

    page.open(opening)
    page.send("compare")
    for view in [control for control in page.controls("toolbar0") if control.action == "view"]:
        use(page, view)
        choices = [c for c in page.controls("toolbar0") if c.tag == "option" and c.action != "view"]
        for choice in [view, *choices]:
            use(page, choice)
            if "Zoom in" in page.regions["toolbar0"]:
                page.send("clear")
                point_at_a_qubit(page)
        use_the_rest(page, used, "toolbar0", "footer0")
    assert {"shorten", "zoom", "dialog", "undo"} <= {action for action, *_ in used}
