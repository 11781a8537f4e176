"""A slide's numbers: their values, and whose fault it is when one cannot be given."""

import pytest

import core
from core.errors import TooLarge
from core.recipes.recipe import Recipe
from explorer.lessons import deck_file, placeholders, slide_numbers, tour

DECK = b'version = 1\n[[slide]]\nlink = "family=cycle&l=3&m=2"\ntext = "@rows rows"\n'
BUGS = [KeyError, IndexError, AttributeError, AssertionError, OverflowError, ZeroDivisionError]


def filled(text, recipe):
    return placeholders.filled(text, Recipe.parse(recipe), seconds=0)


def break_rows(monkeypatch, error):
    def broken(product):
        raise error

    monkeypatch.setitem(slide_numbers._OF_PRODUCT, "rows", broken)


@pytest.mark.parametrize(
    ("recipe", "text", "expected"),
    [
        ("cycle l=5 m=4 balance=repetition:2", "@product_n", "200"),
        ("cycle l=5 m=4 balance=hamming:3", "@tree", "3"),
        ("cycle l=4 m=6", "@tree", "5"),
        ("cycle l=5 m=4 f=1+x^2", "@orbits @links @tree", "4 4 3"),
        ("tensor base=1100;1100;0011;0011 l=3", "@tree", "2"),  # a quotient in two pieces
        ("cycle l=5 m=4", "a@example.org @@n", "a@example.org @n"),
    ],
)
def test_numbers_beside_the_course_s_codes(recipe, text, expected):
    assert filled(text, recipe) == expected


@pytest.mark.parametrize(
    ("recipe", "names"),
    [
        ("cycle l=3 m=2", "bare_x bare_z dressed_x dressed_z size"),
        ("cycle l=4 m=2", "k_left k_right"),
        ("quasi-cyclic l=7 table=1+x+x^3", "d half d_x d_z m"),
        ("tensor base=10;11;01 l=3", "girth"),
        ("css hx=1111 hz=1111", "l m rows columns orbits links tree product_n girth kernel k_left"),
    ],
)
def test_a_number_that_the_code_lacks_is_the_slide_s_fault(recipe, names):
    for name in names.split():
        with pytest.raises(core.InputError, match=f"@{name} is not a number that this code has"):
            filled(f"@{name}", recipe)
        assert placeholders.escape_unknown(f"@{name} @n", Recipe.parse(recipe)) == f"@@{name} @n"


def test_a_number_out_of_reach_says_so(monkeypatch):
    break_rows(monkeypatch, TooLarge("I is too large."))
    with pytest.raises(core.InputError, match=r"Slide 1, key text: @rows .* I is too large"):
        deck_file.loads(DECK)


@pytest.mark.parametrize("bug", BUGS)
def test_a_bug_in_a_number_is_not_the_slide_s_fault(bug, monkeypatch):
    break_rows(monkeypatch, bug())
    with pytest.raises(bug):
        deck_file.loads(DECK)
    with pytest.raises(bug):
        tour.opened(tour.find("graph"))
    with pytest.raises(bug):
        placeholders.escape_unknown("@rows", Recipe.parse("cycle l=3 m=2"))


def test_the_page_owns_up_to_a_bug_in_a_number(page, monkeypatch, caplog):
    break_rows(monkeypatch, AttributeError("planted"))
    page.open("tour=graph")
    assert "Something went wrong (AttributeError)" in page.text("message")
    assert "has a fault" not in page.text("message")
    assert "planted" in caplog.text
