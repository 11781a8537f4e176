"""What a release wrote opens whole, and its recipes give the same matrices.

Each folder of `released/` was written by the commit that names it, and is never edited.
"""

import hashlib
import json
from pathlib import Path
from urllib.parse import parse_qsl

import numpy as np
import pytest

from core.formats.writing import matrices_of
from explorer.analysis.study import study_of
from explorer.export import saved_view
from explorer.lessons import tour
from tests.headless import Page
from tests.oracles import built

RELEASED = Path(__file__).parent / "released"


def stored(name):
    return [json.loads(path.read_text(encoding="utf-8")) for path in RELEASED.glob(f"*/{name}")]


def digest(matrix):
    entries = matrix.tocoo()
    order = np.lexsort((entries.col, entries.row))
    numbers = np.concatenate([matrix.shape, entries.row[order], entries.col[order]])
    return hashlib.sha256(numbers.astype("<i8").tobytes()).hexdigest()[:16]


@pytest.mark.parametrize(
    ("recipe", "hashes"),
    [
        pytest.param(*row, id=row[0][:60])
        for rows in stored("matrices.json")
        for row in rows.items()
    ],
)
def test_a_recipe_gives_the_same_matrices(recipe, hashes):
    found = matrices_of(built(recipe))
    assert {name: digest(found[name]) for name in hashes} == hashes


@pytest.mark.parametrize("row", [row for rows in stored("links.json") for row in rows])
def test_a_link_opens_whole(row):
    page = Page(row.get("typed", row["link"]))
    page.close()
    assert page.text("message") == ""
    assert dict(parse_qsl(page.query)) == dict(parse_qsl(row["link"]))
    assert f"[[{row['n']}, {row['k']}" in page.text("header")


@pytest.mark.parametrize("path", sorted(RELEASED.glob("*/view-*.json")), ids=lambda p: p.name)
def test_a_saved_view_opens_whole(path):
    state = saved_view.loads(path.read_bytes())
    again = json.loads(saved_view.dumps(state, study_of(state.recipe)))
    for part in ("recipe", "view", "matrices"):
        assert again[part] == json.loads(path.read_bytes())[part]


def test_tour_steps_open_and_can_be_done(monkeypatch):
    monkeypatch.setattr(tour, "FOLDER", RELEASED / "97b99c4")
    page = Page("tour=1")
    page.send("balance", name="X", value="repetition:2")
    assert "✓ Both distances are now 6" in page.text("lesson")
    page.open("tour=2")
    assert "has weight 8. But noise" in page.text("lesson")
    page.send("times-logical", name="Z", value="1")
    assert "✓ The same effect on the data, at weight 5." in page.text("lesson")
    page.close()
