"""What a release wrote opens whole, and its recipes give the same matrices.

Each folder of `released/` was written by the commit that names it, and is never edited.
"""

import hashlib
import json
import tomllib
from pathlib import Path
from urllib.parse import parse_qsl

import numpy as np
import pytest

from core.formats.writing import matrices_of
from explorer.analysis.study import study_of
from explorer.assets import STATIC
from explorer.export import saved_view
from explorer.lessons import deck_file, tour
from tests.headless import Page
from tests.oracles import built
from tests.sweeps import sampled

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


@pytest.mark.parametrize(
    "row", sampled([row for rows in stored("links.json") for row in rows], every=3)
)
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


@pytest.mark.parametrize("lesson", [row for rows in stored("lessons.json") for row in rows])
def test_a_lesson_keeps_its_name_and_its_number(lesson):
    place = tour.find(lesson["name"])
    assert place.deck.slides[place.index].name == lesson["name"]
    if "number" in lesson:
        assert tour.find(str(lesson["number"])).index == place.index


def contents_of_deck(text):
    """What a deck's file holds, with each link as its words, since their order means nothing."""
    document = tomllib.loads(text)
    for slide in document["slide"]:
        slide["link"] = dict(parse_qsl(slide["link"]))
        for choice in slide.get("choice", []):
            choice.setdefault("right", False)
        for key, value in slide.items():
            if isinstance(value, str):
                slide[key] = value.strip()
        if isinstance(slide.get("solution"), str):
            slide["solution"] = [slide["solution"]]
    return document


@pytest.mark.parametrize("path", sorted(RELEASED.glob("*/deck-*.toml")), ids=lambda p: p.name)
def test_a_deck_opens_whole(path):
    deck = deck_file.loads(path.read_bytes())
    released = contents_of_deck(path.read_text(encoding="utf-8"))
    assert contents_of_deck(deck_file.dumps(deck)) == released


@pytest.mark.parametrize("storage", stored("browser-storage.json"), ids=lambda _: "storage")
def test_the_deck_and_the_place_that_a_browser_kept_open_whole(storage):
    kept = storage["balanced-product-deck"]
    page = Page("tour=deck:1", kept=kept)
    assert "It has 40 qubits" in page.text("lesson")
    page.send("hand-out", value="toml")
    (saved,) = page.files.values()
    page.close()
    assert contents_of_deck(saved.decode()) == contents_of_deck(kept)
    assert tour.find(storage["balanced-product-place"]).state.lesson.tour == "dressing"
    scripts = "".join(path.read_text(encoding="utf-8") for path in STATIC.rglob("*.js"))
    assert [key for key in storage if f'"{key}"' not in scripts] == []
