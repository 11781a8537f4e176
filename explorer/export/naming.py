"""A figure's link, its file's name, and the command that makes it."""

import re
import shlex
from collections.abc import Sequence
from dataclasses import replace

from explorer.analysis.study import study_of
from explorer.export.options import Options
from explorer.model import link
from explorer.model.state import Decoding, State
from explorer.model.words import WORDS
from explorer.views import registry

HOME = "http://localhost:5006/explorer"


def figure_state(state: State) -> State:
    """Only what a figure depends on, so that equal figures have equal links."""
    shown = registry.open_views(study_of(state.recipe), state)
    for word in {word for view in registry.VIEWS.values() for word in view.words}:
        if not any(word in view.words for view in shown):
            state = link.with_word(state, word, "")
    return state.for_slide().changed(mode="inspect", seed=Decoding.seed, flips="")


def address(state: State) -> str:
    query = link.encode(state)
    return (
        f"{HOME}?{query}" if len(query) <= link.MAX_LINK else "This code is too large for a link."
    )


def file_name(state: State, suffix: str, options: Options) -> str:
    """Such as cycle-l5-m4-lattice-logical1.pdf."""
    words = [f"{name}{text}" if len(text) < 20 else name for name, text in state.recipe.words]
    shown = link.view_words(state)
    chosen = [name + shown[name] for name in ("qubit", "check", "logical") if name in shown]
    view_options = {name: text for name, text in shown.items() if WORDS[name].is_view_option}
    settings = [text if text.isalpha() else name + text for name, text in view_options.items()]
    style = "" if options.style == Options.style else options.style
    about = [*state.view, *settings, *chosen, options.sequence, style]
    parts = [state.recipe.family, *words, *([options.table] if options.table else about)]
    stem = "-".join(re.sub("[^A-Za-z0-9-]+", "_", part).strip("_") for part in parts if part)
    return f"{stem[:120]}.{suffix}"


def command(state: State, suffix: str, options: Options) -> str:
    """The command that makes the same file."""
    shown = figure_state(replace(state, view=("compare",)) if options.table == "compare" else state)
    return command_line(
        "figure", shown, [*options.flags(), "-o", file_name(state, suffix, options)]
    )


def command_line(name: str, state: State, ending: Sequence[str]) -> str:
    """A code too large for a link is named by its saved view."""
    words = [f"{word}={text}" for word, text in link.view_words(state).items()]
    recipe = [state.recipe.family, *(f"{word}={text}" for word, text in state.recipe.words)]
    if len(link.encode(state)) > link.MAX_LINK:
        recipe, words = [saved_name(state)], [w for w in words if w.startswith(("view=", "zoom="))]
    return shlex.join(["balanced-product", name, *recipe, *words, *ending])


def saved_name(state: State) -> str:
    return file_name(State(state.recipe), "json", Options())
