"""The guided tour, read from the files of `static/tour/`. docs/teaching.md gives their format."""

import contextlib
import re
import tomllib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from core.errors import InputError, TooLarge, quoted
from core.formats.decoding import encoding_of
from core.recipe import Recipe
from explorer.analysis import facts
from explorer.analysis.study import Study, study_of
from explorer.assets import STATIC
from explorer.model import link
from explorer.model.state import State
from explorer.text import wording

FOLDER = STATIC / "tour"
SECONDS = 10
_PLACEHOLDER = re.compile(r"@([a-z]+(?:_[a-z]+)*)")


def _distances(study: Study) -> Any:
    return study.get(facts.distances, SECONDS)


def _matrix(study: Study) -> Any:
    return study.product and study.product.matrix


# What `@name` stands for in a step. Each is computed from the step's own code.
READINGS: dict[str, Callable[[Study], object]] = {
    "n": lambda study: study.code.n,
    "k": lambda study: study.code.k,
    "d": lambda study: _distances(study).least,
    "d_x": lambda study: _distances(study).x,
    "d_z": lambda study: _distances(study).z,
    "bare_z": lambda study: _distances(study).bare.z,
    "dressed_z": lambda study: _distances(study).dressed.z,
    "l": lambda study: _matrix(study).l,
    "rows": lambda study: _matrix(study).i.shape[0],
    "columns": lambda study: _matrix(study).i.shape[1],
    "orbits": lambda study: len(_matrix(study).row_orbits),
    "girth": lambda study: study.product and int(study.get(facts.girth_and_diameter)[0]),
    "kernel": lambda study: study.product and study.get(facts.nullities)[0],
}

# What a goal can ask about, besides the words of a link.
_OBSERVATIONS: dict[str, Callable[[Study, State], object]] = {
    "verdict": lambda study, state: wording.verdict(study, state)[0],
    "weight": lambda _, state: wording.weight(state),
    "check_type": lambda _, state: "".join({check.pauli for check in state.check}),
    "block": lambda study, state: state.qubit is not None and study.code.block_of(state.qubit),
}
_CHOICES = {
    "verdict": ("identity", "detected", "stabilizer", "gauge", "logical"),
    "block": ("left", "right"),
    "check_type": ("X", "Z"),
}


@dataclass(frozen=True)
class Step:
    title: str
    link: str
    text: str
    task: str
    done: str
    goal: dict[str, list[str]] = field(default_factory=dict)
    stale: bool = False
    """Whether the text is about another code than the one on screen."""

    @property
    def state(self) -> State:
        return link.whole_state(link.words_in(self.link))

    def covers(self, recipe: Recipe) -> bool:
        """Whether this is the step's own code, but for words that its goal is to change."""
        own, other = (link.recipe_words(r) for r in (self.state.recipe, recipe))
        changed = {name for name in own | other if own.get(name) != other.get(name)}
        return changed <= self.goal.keys() - {"family"}

    def achieved(self, study: Study, state: State) -> bool:
        """Whether every part of the goal holds. The code must be the step's, unless the goal is
        to change it."""
        words = link.recipe_words(state.recipe) | link.view_words(state)
        if link.recipe_names().isdisjoint(self.goal) and state.recipe != self.state.recipe:
            return False
        return all(
            str(_OBSERVATIONS[name](study, state) if name in _OBSERVATIONS else words.get(name, ""))
            in allowed
            for name, allowed in self.goal.items()
        )


def files() -> list[Path]:
    return sorted(FOLDER.glob("*.toml"))


def load(index: int, shown: Study | None = None) -> Step:
    """One step with its numbers filled in. It is read afresh, so an edit shows at once.

    Where the task is to change the code, the numbers of the text follow the code that is `shown`.
    """
    if index >= len(files()):
        raise InputError(f"There is no tour step {index + 1}: the tour has {len(files())}.")
    path = files()[index]
    try:
        data = path.read_bytes()
        return _parse(tomllib.loads(data.decode(encoding_of(data)).removeprefix("\ufeff")), shown)
    except UnicodeDecodeError:
        raise InputError(f"The tour file {path.name} must be saved as UTF-8.") from None
    except (InputError, tomllib.TOMLDecodeError) as error:
        raise InputError(f"The tour file {path.name} has a fault: {error}") from None


def _parse(data: dict[str, Any], shown: Study | None) -> Step:
    texts = {name: data.get(name) for name in ("title", "link", "text", "task", "done")}
    for name, text in texts.items():
        if not isinstance(text, str):
            raise InputError(f"it needs {name}, as text in quotes.")
    goal = data.get("goal")
    if not isinstance(goal, dict) or not goal:
        raise InputError("it needs a [goal] with at least one condition.")
    for name in goal.keys() - {*_OBSERVATIONS, *link.recipe_names(), *link.view_names()}:
        raise InputError(f"a goal cannot ask about {quoted(name)}.")
    study = study_of(link.whole_state(link.words_in(data["link"])).recipe)

    def filled(text: object) -> str:
        return _filled(str(text), study)

    conditions = {n: [*map(filled, v if isinstance(v, list) else [v])] for n, v in goal.items()}
    for name, allowed in _CHOICES.items():
        if not set(conditions.get(name, ())) <= set(allowed):
            raise InputError(f"the goal's {name} must be one of {', '.join(allowed)}.")
    title, address, text, task, done = map(filled, texts.values())
    step = Step(title, address, text, task, done, conditions)
    if shown and step.covers(shown.recipe):
        with contextlib.suppress(InputError):
            return replace(step, text=_filled(data["text"], shown))
    return replace(step, stale=shown is not None)


def _filled(text: str, study: Study) -> str:
    def reading(match: re.Match[str]) -> str:
        try:
            value = READINGS[match[1]](study)
        except (LookupError, AttributeError, OverflowError, TooLarge):
            value = None
        if value is None:
            raise InputError(f"{match[0]} is not a number that this step's code has.")
        return str(value)

    return _PLACEHOLDER.sub(reading, text.strip())


def entered(index: int, state: State) -> State:
    return replace(load(index).state, tour=index, pin=state.pin).seen_as(state)


def set_up(state: State, words: Mapping[str, str]) -> State:
    """A link that names a step and no code stands for that step's own view."""
    if state.tour is not None and link.recipe_names().isdisjoint(words):
        return entered(state.tour, state)
    return state
