"""The grammar of polynomials and groups: what it reads, what it refuses, and what it says."""

import random

import numpy as np
import pytest
import sympy

import core
from core.algebra import words
from core.codes import two_polynomials
from core.formats.notation import polynomial_text
from core.recipes.recipe import Recipe
from tests.oracles import dense

X, Y = sympy.symbols("x y")
# A recipe in which to try each word.
RECIPES = {
    "bicycle a": ("bicycle", {"l": "6", "m": "6", "a": "1", "b": "1+y"}),
    "product a": ("product", {"group": "semidirect:3,2,2", "a": "1", "b": "1+y"}),
    "cycle f": ("cycle", {"l": "7", "m": "2"}),
    "product group": ("product", {"a": "1+x", "b": "1+x"}),
    "cayley generators": ("cayley", {"symmetry": "(1 2 3)"}),
    "cayley symmetry": ("cayley", {"generators": "(1 2);(1 2 3 4)"}),
}


def recipe_with(word, text):
    family, others = RECIPES[word]
    return Recipe.of(family, others | {word.split()[1]: str(text)})


def same_code(first, second):
    return np.array_equal(dense(first.build().hx), dense(second.build().hx))


@pytest.mark.parametrize(
    ("word", "typed", "in_link"),
    [
        ("bicycle a", "x3 + y + y2", "x^3+y+y^2"),
        ("bicycle a", "x\n3 + y + y\n2", "x^3+y+y^2"),
        ("bicycle a", "𝑥ˆ3 − 𝑦 + 𝑦².", "x^3+y+y^2"),
        ("bicycle a", r"$A(x, y) &= \mathbb{1} + x^{-1}\,y,$", "1+x^-1*y"),
        ("bicycle a", "1 + x−1y3 + y−1", "1+x^-1y^3+y^-1"),
        ("bicycle a", "x^2-1", "x^2+1"),
        ("bicycle a", "-I_{36} + e*x + xe", "1+1*x+x*1"),
        ("bicycle a", r"\left(1 + x\right)^2 y", "(1+x)^2*y"),
        ("bicycle a", "((1+x)[1+y])", "(1+x)(1+y)"),
        ("bicycle a", sympy.Poly(X**3 + Y, X, Y, modulus=2), "x^3+y"),
        ("cycle f", "g(X) = 1 + X + X^3 (mod 2)", "1+x+x^3"),
        ("product a", sympy.Matrix([[1, X], [Y, X * Y]]), "1,x;y,x*y"),
        ("product a", r"\begin{pmatrix} I & x \\ 0 & (1+x)^2 \end{pmatrix}.", "1,x;0,(1+x)^2"),
        ("product a", "[1, x]\n[0, 1]", "1,x;0,1"),
        ("product a", "[(1+x), y; (xy)^2, 1+[x,y]]", "(1+x),y;(xy)^2,1+[x,y]"),
        ("product a", "[np.array([x]), np.array([y])]", "x;y"),
        ("product a", "[(x), ((y))]", "x;y"),
        ("product group", "Z6 x Z6", "6x6"),
        ("product group", r"G = \mathbb{Z}_{12} \times \mathbb{Z}_6", "12x6"),
        ("product group", "ℤ₆² ⊕ C2", "6x6x2"),
        ("product group", "(Z/2Z)^3", "2x2x2"),
        ("product group", "AbelianGroup([12, 6])", "12x6"),
        ("product group", "G := Group((1,2,3,4),(1,3));;", "(1,2,3,4);(1,3)"),
        ("product group", "PermutationGroup([[(1,2),(3,4)], [(1,3)]])", "(1,2)(3,4);(1,3)"),
        ("product group", "⟨x,y ∣ x⁴=y²=(xy)²=1⟩", "<x,y|x^4=y^2=(xy)^2=1>"),
        ("product group", "hx, y | x4 = y2 = e, yxy−1 = x−1i", "<x,y|x^4=y^2=e,yxy^-1=x^-1>"),
        ("product group", "G<x,y> := Group<x,y | x^4, y^2, (x*y)^2>;", "<x,y|x^4,y^2,(x*y)^2>"),
        ("product group", "D_3 = <x, y : x^3, y^2, xyxy>.", "<x,y|x^3,y^2,xyxy>"),
        ("cayley generators", r"S = \{(1\,2), (1~2~3~4)\}", "(1 2);(1 2 3 4)"),
        ("cayley generators", "σ = (1 2) and τ = (1 2 3 4).", "(1 2);(1 2 3 4)"),
        ("cayley symmetry", r"H = \langle (1\ 2\ 3) \rangle", "(1 2 3)"),
    ],
)
def test_pasted_text_is_tidied_to_a_word_that_reads_back_the_same(word, typed, in_link):
    recipe = recipe_with(word, typed)
    assert recipe.get(word.split()[1]) == in_link
    assert Recipe.parse(str(recipe)) == recipe
    assert recipe.build().n > 0


@pytest.mark.parametrize(
    ("word", "with_brackets", "multiplied_out"),
    [
        ("bicycle a", "(1+x)(1+y)", "1+x+y+xy"),
        ("bicycle a", "x^3 + y/x + 1/(xy)", "x^3+x^5y+x^5y^5"),
        ("cycle f", "(1+x)^1024", "1+x^2"),  # 1024 = 2 modulo 7
        ("product a", "(x+y)^2", "x^2+xy+yx+y^2"),
        ("product a", "y(1+x)y", "1+x^2"),
        ("product a", "1+[x,y]", "1+x^-1y^-1xy"),
    ],
)
def test_brackets_are_multiplied_out_in_the_group(word, with_brackets, multiplied_out):
    assert same_code(recipe_with(word, with_brackets), recipe_with(word, multiplied_out))


def test_random_expressions_multiply_out_as_in_sympy():
    chance = random.Random(0)

    def expression(depth):
        if depth == 0:
            return chance.choice(["1", "x", "y", "x^2", "0"])
        form = chance.choice(["{} + {}", "{} - {}", "({})*({})", "({})^2*({})", "({})^3 + {}"])
        return form.format(expression(depth - 1), expression(depth - 1))

    for _ in range(25):
        text = expression(3)
        terms = set()
        for word in polynomial_text.parse_sum(text, commuting=True):
            terms ^= {tuple(sum(e for s, e in word if s == letter) for letter in "xy")}
        expected = sympy.Poly(sympy.sympify(text), X, Y, modulus=2)
        assert terms == set(expected.as_dict()), text


def test_i_and_e_are_the_identity_unless_they_name_generators():
    quaternions = "<i,j | i^4, i^2 = j^2, j^-1 i j = i^-1>"
    recipe = Recipe.of("product", {"group": quaternions, "a": "e + I", "b": "1 + j"})
    assert recipe.get("a") == "1+i"
    assert recipe.readings == ("In a, “I” is read as the generator i. For the identity, write 1.",)
    assert len(recipe.build().terms[0]) == 2
    assert Recipe.of("product", {"group": "<e|e^5>", "a": "I + e"}).get("a") == "1+e"


@pytest.mark.parametrize(
    ("word", "typed", "meaning", "reading"),
    [
        ("product a", "[x y; y x]", "xy;yx", "2 rows and 1 column. For separate entries"),
        ("product a", "[1,1,0,1]", "x^0,1,0,1", "write 1+x+x^3"),
        ("product a", "1;0;1", "x^0;0;1", "write 1+x^2"),
        ("product a", "[(1+x)(1+y)]", "1+x;1+y", "leave out the outer brackets"),
        ("product a", "[x,y]", "x,y", "write [x,y]^1"),
        ("product a", "1+xyX", "1+xyx", "write x^-1"),
        ("bicycle a", "x1+x2", "x+x^2", "a letter of its own"),
        ("bicycle a", "y+x-1", "y+x+1", "write x^-1"),
        ("bicycle a", "y + x−1", "y+x^-1", "write x - 1"),
        ("product group", "(12,6)", "2", "write “12x6”"),
        ("product group", "1 2", "12", "as in 12x6"),
        ("product group", "<x,y|x^3,y^2,xyXY>", "<x,y|x^3,y^2,xyxy>", "write x^-1"),
        ("product group", "<x|x^2\nx^3>", "<x|x^5>", "put a comma"),
        ("product group", "(1 2) (3 4 5)", "(1 2)(3 4 5)", "one permutation"),
        ("product group", "y = (1 2 3), x = (1 2)", "(1 2 3);(1 2)", "named x, y in turn"),
        ("cayley generators", "(1 2)(34);(1 2 3 4)", "(1 2);(1 2 3 4)", "write (3 4)"),
        ("cayley symmetry", "(2,3,1)", "(1 2 3)", "not as the images"),
    ],
)
def test_a_doubtful_word_says_how_it_was_read(word, typed, meaning, reading):
    doubtful, clear = recipe_with(word, typed), recipe_with(word, meaning)
    assert same_code(doubtful, clear)
    (sentence,) = doubtful.readings
    assert sentence.startswith(f"In {word.split()[1]}, ")
    assert reading in sentence
    assert clear.readings == ()


@pytest.mark.parametrize(
    ("word", "typed"),
    [
        ("bicycle a", "X^3 Y + 1"),
        ("bicycle a", "x^3 - 1"),
        ("product a", "1 + x^2 y"),
        ("product a", "x y, 1; 0, 1"),
        ("product a", "1,1;0,1"),
        ("product group", "(1,2,3)"),
        ("product group", "<X,Y | X^3, Y^2,\n XYXY>"),
    ],
)
def test_a_clear_word_needs_no_reading(word, typed):
    assert recipe_with(word, typed).readings == ()


def test_a_reading_lasts_as_long_as_its_word():
    recipe = Recipe.of("product", {"group": "2x3", "a": "[x y; y x]"})
    assert recipe == Recipe.of("product", {"group": "2x3", "a": "x*y;y*x"})
    assert len(recipe.readings) == 1
    assert recipe.changed(b="1+x").readings == recipe.readings
    assert recipe.changed(a="x,y;y,x").readings == ()
    assert len(recipe.changed(b="1,0,1").readings) == 2


@pytest.mark.parametrize(
    ("word", "typed", "cause"),
    [
        ("bicycle a", "(1+x)^-1", "divides by a sum"),
        ("bicycle a", "1/xy", "needs brackets"),
        ("bicycle a", "(1+x+y)^999999999", "the limit is 300,000"),
        ("bicycle a", "(" * 51 + "x" + ")" * 51, "the limit is 50"),
        ("bicycle a", "x_1 + x_2", "subscript"),
        ("bicycle a", "x^T", "not a whole number"),
        ("bicycle a", "xʸ", "has “ʸ”"),
        ("bicycle a", "x'", "has “'”"),
        ("bicycle a", r"\frac{1}{x}", "LaTeX command"),
        ("bicycle a", r"1 + x + \cdots + x^5", "parts left out"),
        ("bicycle a", "A = x, B = y", "second definition"),
        ("bicycle a", "1 + [x,y]", "non-abelian"),
        ("bicycle a", "0x13", "as one number"),
        ("cycle f", "[1, 1, 0, 1]", "coefficients or exponents"),
        ("cycle f", "1 + x mod x^7 - 1", "modulus"),
        ("product a", "(1+x+y)^40", "the limit is 300,000"),
        ("product a", "0,-1;1,0", "seems to list exponents"),
        ("product a", "[[1,x],y]", "a list where one entry should be"),
        ("product a", "1,,x", "empty entry"),
        ("product group", "(6,6)", "twice.*write “6x6”"),
        ("product group", "[12, 6]", "write “12x6”"),
        ("product group", "SmallGroup(36,1)", "known here by name"),
        ("product group", "Z_5 ⋊ Z_8", "semidirect:5,8,2"),
        ("product group", "Z_2^999999999", "only x, y, z and w"),
        ("product group", "<x|x^2=-1>", "only multiplied"),
        ("product group", "<x|x^2=>", "nothing on one side"),
        ("cayley generators", "(0 1);(0 1 2)", "points run from 1"),
        ("cayley symmetry", "(1 2 3),(1 2)", "one permutation is needed"),
    ],
)
def test_a_refusal_names_its_cause_and_its_word(word, typed, cause):
    with pytest.raises(core.InputError, match=cause) as caught:
        recipe_with(word, typed).build()
    assert caught.value.parameter == word.split()[1]


def test_toggling_a_term_of_a_bracket_writes_out_the_other_terms():
    code = recipe_with("bicycle a", "(1+x)(1+y)").build()
    without_xy = two_polynomials.toggled(code, 0, polynomial_text.parse_word("yx"))
    assert words.typed(without_xy) == "1+x+y"


@pytest.mark.parametrize("text", ["x+(1+y)x+(xy)^2", "(1+x)+(1+y)", "1+[x,y]+x", "x^{2}+y"])
def test_the_pluses_that_a_link_loses_are_put_back(text):
    assert polynomial_text.restore_pluses(text.replace("+", " ")) == text


def test_any_text_is_read_or_refused_and_its_tidied_form_is_stable():
    chance = random.Random(0)
    pieces = [*"xye10()[],;+-*/^ \n", "x", "y", "^2", "+", "(1+x)"]
    read = 0
    for _ in range(3000):
        text = "".join(chance.choices(pieces, k=chance.randint(1, 7)))
        try:
            tidied = polynomial_text.tidy(text, "xy", is_table=True).text
        except core.InputError:
            continue
        read += 1
        assert polynomial_text.tidy(tidied, "xy", is_table=True).text == tidied, text
    assert read > 200
