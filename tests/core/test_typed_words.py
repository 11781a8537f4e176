"""A recipe's words as they are typed, or pasted from a paper."""

import pytest

import core
from core.recipes.building import resolve
from core.recipes.recipe import Recipe
from explorer.model import link
from tests.oracles import dense

PLAIN = {
    "table": ("quasi-cyclic", {"l": "7", "table": "1+x^3,x^-4;0,1"}),
    "base": ("tensor", {"l": "3", "base": "1010101;0110011;0001111"}),
    "generators": ("cayley", {"generators": "(1 2)(3 4);(1 2 3)", "symmetry": "(1 2 3)"}),
}


def checks(name, text=None):
    family, words = PLAIN[name]
    recipe = resolve(family, words | {name: text or words[name]})
    assert "\n" not in str(recipe), "a text box would lose the line ends"
    return dense(recipe.build().hz).tolist()


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("table", "1 + X³, x⁻⁴\r\n0, 1"),
        ("table", "1 +\n x^{3}, x**(-4);\n0, 1;"),
        ("table", "[[1+x**3, x^−4],\n [0, 1]]"),
        ("table", r"\begin{pmatrix} 1+x^{3} & x^{-4} \\ 0 & 1 \end{pmatrix}"),
        ("base", "1010101\n0110011\n0001111"),
        ("base", "1010 101; 0110 011;\n0001 111"),
        ("base", "[1 0 1 0 1 0 1; 0 1 1 0 0 1 1; 0 0 0 1 1 1 1]"),
        ("base", "1,0,1,0,1,0,1;0,1,1,0,0,1,1;0,0,0,1,1,1,1"),
        ("base", "7: 1,3,5,7\n2,3,6,7\n4, 5, 6, 7"),
        ("base", "Hamming:7, 4"),
        ("generators", "(1 2)(3 4)\n(1 2 3)"),
        ("generators", "(1,2)(3,4), (1,2,3)"),
        ("generators", "Group([ (1,2)\n  (3,4), (1,2,3) ]);"),
    ],
)
def test_another_spelling_gives_the_same_code(name, text):
    assert checks(name, text) == checks(name)


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("table", "1 x; 0 1", "only a space between two terms"),
        ("table", "1,x,\n0,1", "could be rows or one long row"),
        ("base", "1010101 0110011 0001111", "Put “;” or a line end"),
        ("base", "Hamming\n110\n011", "remove line 1"),
        ("base", "hamming:7,3", "7,4; 15,11"),
        ("base", "ring:1 0", "whole numbers"),
        ("generators", "(12)(34);(123)", r"\(1 2 3\), not \(123\)"),
        ("generators", [[1, 0, 3, 2], [1, 2, 0, 3]], "list images"),
        ("generators", "(1 2)\n(3 4);(1 2 3)", "line ends"),
    ],
)
def test_a_doubtful_word_is_refused_beside_its_name(name, text, cause):
    with pytest.raises(core.InputError, match=cause) as caught:
        checks(name, text)
    assert caught.value.parameter == name


def test_names_take_any_letter_case():
    assert core.build("Cycle", L=5, M=4).n == 40
    with pytest.raises(core.InputError, match="given twice"):
        core.build("cycle", L=5, l=7, m=4)


@pytest.mark.parametrize("plus", ["+", "%20", " ", "%2B"])
def test_a_space_is_a_plus_in_a_link_and_its_pins(plus):
    f = f"1{plus}x{plus}x^3"
    query = f"family=cycle&l=7&m=2&f={f}&pin=cycle+l=7+'f={f}'+m=2|cycle+l=7+m=2+f={f}"
    state, expected = (
        link.whole_state(link.words_in(query)),
        Recipe.parse("cycle l=7 m=2 f=1+x+x^3"),
    )
    assert (state.recipe, *state.pin) == (expected,) * 3
