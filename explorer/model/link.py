"""Turn a State into the words of a link or a command, and back."""

import re
from collections.abc import Mapping
from urllib.parse import parse_qsl, quote
from weakref import WeakKeyDictionary

from core.errors import InputError, quoted
from core.formats.notation import polynomial_text
from core.recipes.recipe import Recipe
from explorer.model.spellings import recipe_parameters
from explorer.model.state import OPENING, State
from explorer.model.words import WORDS

MAX_LINK = 8_000
_FOREIGN_PREFIXES = ("bokeh-", "utm_")  # words that Bokeh and mailing lists add to a link
_POLYNOMIAL_KINDS = {"polynomial", "table", "group polynomial", "group table"}
_WORD_OF_PINNED_RECIPE = re.compile(r"(\w+)=([^=|]*)(?=\s[\"']?\w+=|\||$)")
_recipe_queries: WeakKeyDictionary[Recipe, str] = WeakKeyDictionary()


def recipe_names() -> set[str]:
    """Return the name of every word that a recipe of some family may hold."""
    return {"family", *(parameter.name for parameter in recipe_parameters())}


def view_names() -> list[str]:
    """Return the name of every word that is not a recipe's."""
    return list(WORDS)


def with_word(state: State, name: str, text: str) -> State:
    """Return the state with one word of the view changed. Empty text gives its default."""
    if name not in WORDS:
        raise InputError(f"There is no word {quoted(name)}.")
    return WORDS[name].set_in(state, text)


def _split(words: Mapping[str, str]) -> tuple[dict[str, str], dict[str, str]]:
    """Return the words that belong to the recipe, and the rest."""
    names = recipe_names()
    of_recipe = {name: text for name, text in words.items() if name in names}
    of_view = {name: text for name, text in words.items() if name not in names}
    return of_recipe, of_view


def decode(words: Mapping[str, str]) -> tuple[State, list[InputError]]:
    """Return the state that the good words give, and what was wrong with the others."""
    if not words:
        return OPENING, []
    of_recipe, of_view = _split(words)
    recipe = OPENING.recipe
    if of_recipe:
        family = of_recipe.pop("family", "cycle")
        try:
            recipe = Recipe.of(family, of_recipe)
        except InputError as error:
            return OPENING, [error]
    state = State(recipe)
    faults = []
    for name, text in of_view.items():
        try:
            state = with_word(state, name, text)
        except InputError as error:
            faults.append(error)
    return state, faults


def whole_state(words: Mapping[str, str]) -> State:
    """Return the state that the words give, and raise if any of them is bad."""
    state, faults = decode(words)
    if faults:
        raise faults[0]
    return state


def applied(state: State, changes: str) -> State:
    """Return the state with the words of a query, such as `l=7&qubit=3`, laid over it."""
    of_recipe, of_view = _split(words_in(changes))
    if of_recipe:
        if "family" not in of_recipe:
            of_recipe = recipe_words(state.recipe) | of_recipe
        family = of_recipe.pop("family")
        state = state.with_recipe(Recipe.of(family, of_recipe))
    for name, text in of_view.items():
        state = with_word(state, name, text)
    return state


def difference(before: State, after: State) -> dict[str, str]:
    """Return the words that `applied` needs to get from one state to the other."""
    old = recipe_words(before.recipe)
    new = recipe_words(after.recipe)
    if old["family"] != new["family"]:
        old = {}
    if old != new:
        before = before.with_recipe(after.recipe)
    old |= view_words(before)
    new |= view_words(after)
    return {name: new.get(name, "") for name in new | old if old.get(name) != new.get(name)}


def recipe_words(recipe: Recipe) -> dict[str, str]:
    """Return a recipe's words, with its family first."""
    return {"family": recipe.family, **dict(recipe.words)}


def view_words(state: State) -> dict[str, str]:
    """Return the words, other than the recipe's, that differ from their defaults."""
    changed = [word for word in WORDS.values() if word.value_in(state) != word.default]
    return {word.name: word.text_in(state) for word in changed}


def query(words: Mapping[str, str]) -> str:
    """Return the words as `name=text&…`, escaped for an address."""
    return "&".join(f"{name}={quote(text, safe=',:')}" for name, text in words.items())


def recipe_query(recipe: Recipe) -> str:
    """Return the recipe's part of a link.

    An imported matrix can run to megabytes and every click asks for it, so the answer is kept for
    as long as the recipe itself is.
    """
    text = _recipe_queries.get(recipe)
    if text is None:
        text = query(recipe_words(recipe))
        _recipe_queries[recipe] = text
    return text


def encode(state: State) -> str:
    """Return the part of a state's link that follows the question mark."""
    return f"{recipe_query(state.recipe)}&{query(view_words(state))}".rstrip("&")


def words_in(link: str, most: int = MAX_LINK) -> dict[str, str]:
    """Return the words of a whole link, or of its query alone, if it is not too long."""
    without_fragment = link.strip().partition("#")[0]
    text = without_fragment.split("?", 1)[-1]
    if len(text) > most:
        raise InputError(f"The link has {len(text):,} characters; the limit is {most:,}.")
    words = {}
    for typed_name, value in parse_qsl(text, keep_blank_values=True):
        name = typed_name.lower()
        if not name.startswith(_FOREIGN_PREFIXES):
            words[name] = _with_pluses(name, value)
    return words


def _with_pluses(name: str, text: str) -> str:
    """Put back each `+` between two terms of a polynomial, which a link turns into a space."""
    if name == "pin":
        return _WORD_OF_PINNED_RECIPE.sub(
            lambda word: f"{word[1]}={_with_pluses(word[1], word[2])}", text
        )
    kinds = {each.kind for each in recipe_parameters() if each.name == name.lower()}
    if kinds & _POLYNOMIAL_KINDS:
        return polynomial_text.restore_pluses(text)
    return text
