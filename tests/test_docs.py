"""The examples in the docs and docstrings run, and what the docs state is what the code does."""

import doctest
import importlib
import re
import shlex
import shutil

import pytest

from core import limits
from core.recipes.families import FAMILIES
from explorer import cli
from explorer.background import searching
from explorer.lessons import deck_file, placeholders
from explorer.model import link
from tests.driving import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def commands(page):
    """Not those in a `console` block, which take long and have tests of their own."""
    blocks = "".join(re.findall(r"```sh\n(.*?)```", page.read_text(), re.DOTALL))
    lines = re.findall(r"^balanced-product (.*)", blocks, re.MULTILINE)
    return [shlex.split(line, comments=True) for line in lines if not line.startswith("serve")]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_run_and_the_links_lead_somewhere(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "docs").mkdir()
    shutil.copy(ROOT / "docs" / "talk.toml", tmp_path / "docs")
    text = page.read_text()
    for words in commands(page):
        assert cli.main(words) == 0, words
    session = "\n".join(re.findall(r"```pycon\n(.*?)```", text, re.DOTALL))
    examples = doctest.DocTestParser().get_doctest(session, {}, page.name, None, 0)
    assert doctest.DocTestRunner().run(examples).failed == 0
    for target in re.findall(r"\]\((?!http)([^)#]+)", re.sub(r"(?s)```.*?```|`[^`]*`", "", text)):
        assert (page.parent / target).exists(), target
    for query in re.findall(r"/explorer\?[^\s`')]+", text):
        assert link.decode(link.words_in(query))[1] == []


@pytest.mark.parametrize(
    "name",
    [
        "core.recipes.building",
        "core.codes.css",
        "core.distance.search",
        "core.recipes.files",
        "explorer.notebook",
    ],
)
def test_the_docstring_examples_run(name):
    outcome = doctest.testmod(importlib.import_module(name))
    assert outcome.attempted
    assert not outcome.failed


def test_every_word_is_documented():
    recipes, decks = ((ROOT / "docs" / name).read_text() for name in ("recipes.md", "decks.md"))
    assert [
        word
        for word in (*FAMILIES, *link.recipe_names(), *link.view_names())
        if f"`{word}" not in recipes
    ] == []
    assert [name for name in placeholders.NAMES if f"`@{name}`" not in decks] == []


def test_the_stated_limits_are_the_real_ones():
    page = (ROOT / "docs" / "limits.md").read_text()
    values = [value for name, value in vars(limits).items() if name.startswith("MAX_")]
    values += [value for name, value in vars(deck_file).items() if name.startswith("MAX_")]
    for value in (*values, link.MAX_LINK, searching.MAX_SEARCHES, searching.LONGER_SECONDS):
        stated = f"{value // 2**20} MB" if value % 2**20 == 0 else f"{value:,}"
        assert re.search(rf"(?<![\d,]){stated}(?![\d,]\d)", page), stated
