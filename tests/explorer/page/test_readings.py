"""The page says how it read a word that could mean two things."""

import pytest

from core.recipes.recipe import Recipe


@pytest.mark.parametrize("group", ["(12,6)", "(6,2)"])
def test_a_doubtful_word_is_explained_in_a_link_and_when_typed(page, group):
    (reading,) = Recipe.of("product", {"group": group, "a": "1+x"}).readings
    words = reading[:25]
    page.open(f"family=product&group={group}&a=1%2Bx")
    assert words in page.text("options")
    page.open("family=product&group=3&a=1%2Bx")
    assert words not in page.text("options")
    page.widget("group").value = group
    page.settle()
    assert words in page.text("options")
