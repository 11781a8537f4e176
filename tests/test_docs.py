"""The examples in the docs and docstrings run, and what the docs state is what the code does."""

import doctest
import importlib
import pkgutil
import re
import shlex
import shutil

import pytest

import core
from core import limits
from core.recipes.families import FAMILIES
from explorer import cli
from explorer.lessons import placeholders
from explorer.model import link
from tests.driving import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def commands(page):
    """Not those in a `console` block, which take long and have tests of their own."""
    blocks = "".join(re.findall(r"```sh\n(.*?)```", page.read_text(), re.DOTALL))
    lines = re.findall(r"^balanced-product (.*)", blocks, re.MULTILINE)
    return [shlex.split(line, comments=True) for line in lines if not line.startswith("serve")]


def long_if_it_draws_a_gallery(page):
    is_slow = page.name in ("figures.md", "decks.md")
    return pytest.param(page, id=page.name, marks=[pytest.mark.long] if is_slow else [])


@pytest.mark.parametrize("page", [long_if_it_draws_a_gallery(page) for page in PAGES])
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


# For each row of docs/limits.md, the constants whose values its limit starts with, in order.
LIMITS = {
    "Qubits, and either side of a matrix in a file": "core.limits.MAX_QUBITS",
    "The side of a matrix that must be row-reduced": "core.limits.MAX_REDUCED_COLUMNS",
    "Ones in a matrix": "core.limits.MAX_ONES",
    "Ones in all the logical operators together": "core.limits.MAX_LOGICAL_ONES",
    "A classical code's length": "core.limits.MAX_CLASSICAL_LENGTH",
    "p in `lps`": "core.limits.MAX_LPS_P",
    "The order of a permutation group": "core.limits.MAX_GROUP_ORDER",
    "The points that a permutation group acts on": "core.limits.MAX_PERMUTED_POINTS",
    "The order of the group of a `bicycle` or `product`": "core.limits.MAX_PRODUCT_GROUP",
    "Letters in a presentation, with its powers written out": "core.limits.MAX_WORD",
    "Brackets inside each other in a polynomial or a group": (
        "core.formats.notation.tokens.MAX_BRACKET_DEPTH"
    ),
    "Letters made in multiplying out one word of a recipe": (
        "core.formats.notation.multiplying_out.MAX_LETTERS_MULTIPLIED"
    ),
    "Steps to list a presentation's elements": "core.limits.MAX_PRESENTATION_STEPS",
    "Qubits for the SAT method": "core.distance.sat.MAX_SAT_QUBITS",
    "Time to find a matrix's automorphisms": "core.algebra.find_symmetry.SECONDS",
    "Automorphisms tried in search of a symmetry": "core.algebra.find_symmetry.MAX_ELEMENTS",
    "A file": "core.limits.MAX_FILE_BYTES",
    "An upload": "core.limits.MAX_UPLOAD_BYTES",
    "Unpacked data (npz, mat, xlsx), and dense exports": "core.limits.MAX_UNPACKED_BYTES",
    "Matrices in a file": "core.limits.MAX_MATRICES_IN_FILE",
    "Processor time to read a `.mat` file": "core.limits.MAX_MAT_SECONDS",
    "Tokens in a text": "core.limits.MAX_TOKENS",
    "Nesting of brackets, lists or dictionaries": "core.limits.MAX_NESTING",
    "What YAML's aliases may repeat": "core.limits.MAX_ALIASED_CHARACTERS",
    "Values and signs in Python or TOML": "core.limits.MAX_PARSED_VALUES",
    "A link": "explorer.model.link.MAX_LINK",
    "A search or simulation, at first": "explorer.background.searching.FIRST_SECONDS",
    "A search or simulation, on request": "explorer.background.searching.LONGER_SECONDS",
    "A search in a sweep": "explorer.analysis.comparing.SECONDS_EACH",
    "Searches computing at one moment": "explorer.background.pools.MAX_SEARCHES",
    "Codes pinned for comparison": "explorer.model.spellings.MAX_PINS",
    "Values in a sweep": "explorer.model.spellings.MAX_SWEEP",
    "Time to decode one error": "core.limits.MAX_DECODING_SECONDS",
    "Qubits for the Failure rate view": "explorer.analysis.sampling.MAX_QUBITS",
    "Qubits for OSD": "core.limits.MAX_OSD_QUBITS",
    "Labels on a picture": "explorer.model.labels.MAX_LABELS",
    "Characters in a label": "explorer.model.labels.MAX_LENGTH",
    "Slides": "explorer.lessons.slide_table.MAX_SLIDES",
    "A deck's file": "explorer.lessons.slide_table.MAX_BYTES",
    "Characters in a text": "explorer.lessons.slide_table.MAX_TEXT",
    "Characters in a title": "explorer.lessons.slide_table.MAX_TITLE",
    "Characters in a formula": "explorer.text.formula_tree.MAX_LENGTH",
    "Choices on a slide": "explorer.lessons.slide_table.MAX_CHOICES",
    "Steps in a slide's solution": "explorer.lessons.slide_table.MAX_SOLUTION_STEPS",
    "Values listed in a slide's goal": "explorer.lessons.slide_table.MAX_GOAL_VALUES",
    "Other codes that a slide takes numbers from": "explorer.lessons.deck_file.MAX_OTHER_CODES",
    "Drawing the whole code": (
        "explorer.views.view.MAX_DRAWN_QUBITS explorer.views.view.MAX_DRAWN_ONES"
    ),
    "The grid of a qubit's checks": (
        "explorer.analysis.check_grid.MAX_LINES explorer.views.check_layout.MAX_QUBITS_DRAWN"
    ),
    "The Terms view": "explorer.views.terms._MAX_CELLS",
    "A group's Cayley graph": "explorer.views.graphs.group_graph._MAX_EDGES",
    "The Product view": "explorer.views.product._MAX_PRODUCT_QUBITS",
    "The planar layout": (
        "explorer.views.layouts.planar._MAX_PIECES"
        " explorer.views.layouts.planar._MAX_NODES_IN_PIECE"
    ),
    "The tree layout": "explorer.views.layouts.tree._MAX_NODES",
    "The cycles layout": "explorer.views.layouts.cycles._MAX_LINKS",
    "A neighbourhood": "explorer.views.neighbourhood._MAX_NODES",
    "The factors of xˡ − 1": "core.codes.two_polynomials.MAX_FACTORED",
    "The Proof view": "explorer.analysis.proof.MAX_ORBIT_LENGTH",
    "Proving that a form of an operator is the lightest": (
        "explorer.analysis.forms.MAX_DRESSED_QUBITS"
    ),
    "Finding separate blocks that only a dependent check joins": "core.limits.MAX_REDUCED_COLUMNS",
    "dim ker I, where I is not a graph's incidence matrix": (
        "core.graphs.expansion.MAX_RANKED_COLUMNS"
    ),
    "A sequence": "explorer.lessons.sequences.MAX_STEPS",
}


def table_rows(page):
    """The second cell of each row in a page's tables, under the first."""
    text = (ROOT / "docs" / page).read_text()
    return dict(re.findall(r"^\| (.+?) \| (.+) \|$", text, re.MULTILINE))


def numbers_in(cell):
    numbers = re.findall(r"(\d+(?:,\d{3})*)( MB)?", cell)
    return [int(digits.replace(",", "")) * (2**20 if unit else 1) for digits, unit in numbers]


@pytest.mark.parametrize("row", LIMITS)
def test_each_row_of_limits_states_the_real_one(row):
    real = [pkgutil.resolve_name(name) for name in LIMITS[row].split()]
    assert numbers_in(table_rows("limits.md")[row])[: len(real)] == real


def test_every_limit_in_core_limits_has_a_row():
    constants = {f"core.limits.{name}" for name in vars(limits) if name.startswith("MAX_")}
    assert constants <= set(" ".join(LIMITS.values()).split())


@pytest.mark.filterwarnings("ignore:The entries of the matrix were taken row by row")
def test_every_documented_form_of_document_is_the_matrix_that_it_is_said_to_be():
    section = (ROOT / "docs" / "formats.md").read_text().split("### Documents")[1].split("###")[0]
    examples = re.findall(r"`([\[{].*?)`", section)
    assert len(examples) == 10
    for example in examples:
        assert core.read_matrix(example.encode()).toarray().tolist() == [[1, 1, 0], [0, 1, 1]]
