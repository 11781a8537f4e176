"""The one codec between a State and the words of a link or a command. Words count from 1."""

import itertools
import math
import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any
from urllib.parse import parse_qsl, quote

from core import limits
from core.algebra.gf2 import Support
from core.decoding.decoders import DECODERS
from core.errors import InputError, quoted
from core.recipes.families import FAMILIES
from core.recipes.parameters import Parameter
from core.recipes.recipe import Recipe, parameters_of
from explorer.model import labels
from explorer.model import state as states
from explorer.model.settings import SETTINGS, VIEW_NAMES, one_of, whole_number
from explorer.model.state import OPENING, TORIC, Check, State, Sweep, Window

MAX_LINK = 8_000
MAX_PINS = 12
MAX_CHECKS = 26
MAX_SWEEP = 60
LESSON_NAME = "[a-z][a-z0-9-]{0,39}"
_LOST_PLUS = re.compile(r"(?<=[\w)}]) +(?=\w)")
_PINNED_WORD = re.compile(r"(\w+)=([^=|]*)(?=\s[\"']?\w+=|\||$)")


def _parameters() -> list[Parameter]:
    return [parameter for family in FAMILIES for parameter in parameters_of(family).values()]


def recipe_names() -> set[str]:
    """Every word that a recipe of some family may hold."""
    return {"family", *(parameter.name for parameter in _parameters())}


def view_names() -> list[str]:
    """Every other word."""
    return [*_WORDS, *SETTINGS]


def _index(text: str) -> int:
    return whole_number(text) - 1


def _views(text: str) -> tuple[str, ...]:
    if text.count(",") > 1:
        raise InputError("names at most two views")
    return tuple(one_of(VIEW_NAMES)(view.strip()) for view in text.split(","))


def _checks(text: str) -> tuple[Check, ...]:
    names = [name.strip() for name in text.upper().split(",")]
    if (
        not all(re.fullmatch("[XZ][1-9][0-9]{0,8}", name) for name in names)
        or len(names) > MAX_CHECKS
    ):
        raise InputError(f"must name up to {MAX_CHECKS} checks, such as Z3 or X10,Z10")
    return tuple(sorted({Check("X" if n[0] == "X" else "Z", int(n[1:]) - 1) for n in names}))


def _qubits(text: str) -> Support:
    runs = []
    for part in text.split(","):
        ends = [whole_number(end.strip(), limits.MAX_QUBITS) for end in part.split("-", 1)]
        runs.append(range(ends[0] - 1, ends[-1]))
    runs.sort(key=lambda run: run.start)
    if not all(runs) or any(a.stop > b.start for a, b in itertools.pairwise(runs)):
        raise InputError("must list each qubit once, as in 1,3,5-8")
    return tuple(itertools.chain(*runs))


def _runs(support: Support) -> str:
    parts = []
    for _, group in itertools.groupby(enumerate(support), lambda pair: pair[1] - pair[0]):
        run = [str(qubit + 1) for _, qubit in group]
        parts += [f"{run[0]}-{run[-1]}"] if len(run) > 2 else run
    return ",".join(parts)


def _window(text: str) -> Window | None:
    if not text:
        return None
    try:
        left, bottom, right, top = map(float, text.split(","))
    except ValueError:
        left = bottom = right = top = math.nan
    if not (
        all(abs(v) < 1e8 for v in (left, bottom, right, top)) and right - left > 1e-4 < top - bottom
    ):
        raise InputError("must give left,bottom,right,top for each pane, split by ;")
    return left, bottom, right, top


def _zoom(text: str) -> tuple[Window | None, Window | None]:
    first, _, second = text.partition(";")
    return _window(first), _window(second)


def _zoom_text(zoom: tuple[Window | None, ...]) -> str:
    return ";".join(",".join(map(str, window or ())) for window in zoom).rstrip(";")


def _pins(text: str) -> tuple[Recipe, ...]:
    parts = re.split(r"\|(?![^<>]*>)", text)  # a presentation has a bar of its own
    if len(parts) > MAX_PINS:
        raise InputError(f"holds at most {MAX_PINS} codes")
    try:
        return tuple(Recipe.parse(part) for part in parts)
    except InputError as error:
        raise InputError(f"must list recipes: {str(error).rstrip('.')}") from None


def _lesson(text: str) -> str:
    if not re.fullmatch(f"{LESSON_NAME}|((deck|talk):)?0*[1-9][0-9]{{0,8}}", text):
        raise InputError("must be a lesson's name, or its number from 1")
    return text.lstrip("0")


def _count(text: str) -> int:
    if not re.fullmatch("[0-9]{1,9}", text):
        raise InputError("must be a whole number from 0, of at most nine digits")
    return int(text)


def _rate(text: str) -> float:
    if not re.fullmatch(r"[0-9]*\.?[0-9]+(e-?[0-9]{1,2})?", text) or float(text) > 1:
        raise InputError("must be a number from 0 to 1")
    return float(text)


def _sweep(text: str) -> Sweep:
    names = sorted({TORIC, *(parameter.name for parameter in _parameters() if parameter.sweep)})
    found = re.fullmatch(r"(\w+):([0-9]{1,6})-([0-9]{1,6})", text)
    if not found or found[1] not in names or not 0 <= int(found[3]) - int(found[2]) < MAX_SWEEP:
        raise InputError(
            f"must run {', '.join(names[:-1])} or {names[-1]} upwards over at most {MAX_SWEEP} "
            "values, as in l:3-11"
        )
    return Sweep(found[1], int(found[2]), int(found[3]))


_COUNTED = (_index, lambda index: str(index + 1))
_FLAG = (lambda text: one_of(("0", "1"))(text) == "1", lambda _: "1")
_WORDS: dict[str, tuple[Callable[[str], Any], Callable[[Any], str]]] = {
    "view": (_views, ",".join),
    "qubit": _COUNTED,
    "check": (_checks, lambda checks: ",".join(f"{c.pauli}{c.row + 1}" for c in checks)),
    "orbit": _COUNTED,
    "light": (_qubits, _runs),
    "centre": _COUNTED,
    "logical": _COUNTED,
    "form": (one_of(states.FORMS), str),
    "part": (one_of(("x", "z")), str),
    "x": (_qubits, _runs),
    "z": (_qubits, _runs),
    "mode": (one_of(states.MODES), str),
    "hint": _FLAG,
    "bench": (one_of(states.BENCHES), str),
    "rate": (_rate, repr),
    "seed": (_count, str),
    "flips": (one_of(("x", "z")), str),
    "decode": (one_of(DECODERS), str),
    "show": (one_of(states.SHOWN), str),
    "round": (_count, str),
    "zoom": (_zoom, _zoom_text),
    "pin": (_pins, lambda pins: "|".join(map(str, pins))),
    "sweep": (_sweep, lambda sweep: "{}:{}-{}".format(*sweep)),
    "label": (labels.read, labels.written),
    "tour": (_lesson, str),
    "answer": _COUNTED,
    "theme": (one_of(states.THEMES), str),
    "present": _FLAG,
}
_PLAIN = State(OPENING.recipe)


def with_word(state: State, name: str, text: str) -> State:
    """Change one word of the view. Empty text gives its default."""
    if name not in view_names():
        raise InputError(f"There is no word {quoted(name)}.")
    given = text.strip()
    try:
        if setting := SETTINGS.get(name):
            return setting.put(state, setting.read(given) if given else setting.default)
        value: Any = _WORDS[name][0](given) if given else getattr(_PLAIN, name)
    except InputError as error:
        raise InputError(f"{name} {error}, not {quoted(text)}.") from None
    return replace(state, **{name: value})


def decode(words: Mapping[str, str]) -> tuple[State, list[InputError]]:
    """The state that the good words give, and what was wrong with the others."""
    state, faults = _PLAIN if words else OPENING, []
    recipe = {name: text for name, text in words.items() if name in recipe_names()}
    try:
        if recipe:
            state = State(Recipe.of(recipe.pop("family", "cycle"), recipe))
    except InputError as error:
        return OPENING, [error]
    for name, text in words.items():
        try:
            state = state if name in recipe_names() else with_word(state, name, text)
        except InputError as error:
            faults.append(error)
    return state, faults


def whole_state(words: Mapping[str, str]) -> State:
    """The state, for callers that take all of the words or none."""
    state, faults = decode(words)
    if faults:
        raise faults[0]
    return state


def applied(state: State, changes: str) -> State:
    """With the words of a query laid over it."""
    words = words_in(changes)
    if recipe := {name: words.pop(name) for name in recipe_names() & words.keys()}:
        old = {} if "family" in recipe else recipe_words(state.recipe)
        recipe = old | recipe
        state = state.with_recipe(Recipe.of(recipe.pop("family"), recipe))
    for name, text in words.items():
        state = with_word(state, name, text)
    return state


def difference(before: State, after: State) -> dict[str, str]:
    """The words that lead from one state to the other."""
    old, new = recipe_words(before.recipe), recipe_words(after.recipe)
    if old["family"] != new["family"]:
        old = {}
    if old != new:
        before = before.with_recipe(after.recipe)
    old, new = old | view_words(before), new | view_words(after)
    return {name: new.get(name, "") for name in new | old if old.get(name) != new.get(name)}


def recipe_words(recipe: Recipe) -> dict[str, str]:
    return {"family": recipe.family, **dict(recipe.words)}


def view_words(state: State) -> dict[str, str]:
    """The words that differ from their defaults."""
    found = {
        name: write(getattr(state, name))
        for name, (_, write) in _WORDS.items()
        if getattr(state, name) != getattr(_PLAIN, name)
    }
    view = {"view": found.pop("view")} if "view" in found else {}
    return view | dict(state.settings) | found


def query(words: Mapping[str, str]) -> str:
    return "&".join(f"{name}={quote(text, safe=',:')}" for name, text in words.items())


@lru_cache(maxsize=8)
def recipe_query(recipe: Recipe) -> str:
    """Kept, since an imported matrix can run to megabytes and is asked for at every click."""
    return query(recipe_words(recipe))


def encode(state: State) -> str:
    """The part of a link after the question mark."""
    return f"{recipe_query(state.recipe)}&{query(view_words(state))}".rstrip("&")


def words_in(link: str, most: int = MAX_LINK) -> dict[str, str]:
    """The words of a whole link, or of its query alone."""
    text = link.strip().partition("#")[0].split("?", 1)[-1]
    if len(text) > most:
        raise InputError(f"The link has {len(text):,} characters; the limit is {most:,}.")
    words = [(name.lower(), value) for name, value in parse_qsl(text, keep_blank_values=True)]
    return {
        name: _with_pluses(name, value)
        for name, value in words
        if not name.startswith(("bokeh-", "utm_"))
    }


def _with_pluses(name: str, text: str) -> str:
    """In a link a space stands for `+`, so one between two terms of a polynomial is put back."""
    if name == "pin":
        return _PINNED_WORD.sub(lambda word: f"{word[1]}={_with_pluses(word[1], word[2])}", text)
    kinds = {parameter.kind for parameter in _parameters() if parameter.name == name.lower()}
    return (
        _LOST_PLUS.sub("+", text)
        if kinds & {"polynomial", "table", "group polynomial", "group table"}
        else text
    )
