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
MAX_STEM = 120  # characters in a file's name, before its suffix
LONG_VALUE = 20  # characters; a recipe's value this long is left out of a file's name


def figure_state(state: State) -> State:
    """Return the state with only what a figure depends on, so equal figures have equal links."""
    open_views = registry.open_views(study_of(state.recipe), state)
    words_of_all_views = {word for view in registry.VIEWS.values() for word in view.words}
    words_in_use = {word for view in open_views for word in view.words}
    for word in words_of_all_views - words_in_use:
        state = link.with_word(state, word, "")
    return state.for_slide().changed(mode="inspect", seed=Decoding.seed, flips="")


def address(state: State) -> str:
    """Return the link that opens a state under `make serve`, or a sentence if there is none."""
    query = link.encode(state)
    if len(query) > link.MAX_LINK:
        return "This code is too large for a link."
    return f"{HOME}?{query}"


def file_name(state: State, suffix: str, options: Options) -> str:
    """Return a name that says what a file shows, such as cycle-l5-m4-lattice-logical1.pdf."""
    parts = [state.recipe.family]
    for name, text in state.recipe.words:
        parts.append(name + text if len(text) < LONG_VALUE else name)
    parts += [options.table] if options.table else _picture_name_parts(state, options)
    stem = "-".join(re.sub("[^A-Za-z0-9-]+", "_", part).strip("_") for part in parts if part)
    return f"{stem[:MAX_STEM]}.{suffix}"


def _picture_name_parts(state: State, options: Options) -> list[str]:
    """Return the parts of a file's name for its views, their settings, selection and style."""
    words = link.view_words(state)
    parts = list(state.view)
    for name, text in words.items():
        if WORDS[name].is_view_option:
            parts.append(text if text.isalpha() else name + text)  # "wheel", but "radius3"
    parts += [name + words[name] for name in ("qubit", "check", "logical") if name in words]
    parts.append(options.sequence)
    if options.style != Options.style:
        parts.append(options.style)
    return parts


def command(state: State, suffix: str, options: Options) -> str:
    """Return the `figure` command that makes the same file."""
    shown = replace(state, view=("compare",)) if options.table == "compare" else state
    flags = [*options.flags(), "-o", file_name(state, suffix, options)]
    return command_line("figure", figure_state(shown), flags)


def command_line(name: str, state: State, flags: Sequence[str]) -> str:
    """Return a command with a state's words, and then `flags`, quoted for a shell.

    A code that is too large for a link is named by its saved view.
    """
    view_words = [f"{word}={text}" for word, text in link.view_words(state).items()]
    if len(link.encode(state)) > link.MAX_LINK:
        code_words = [saved_name(state)]
        view_words = [word for word in view_words if word.startswith(("view=", "zoom="))]
    else:
        code_words = [state.recipe.family]
        code_words += [f"{word}={text}" for word, text in state.recipe.words]
    return shlex.join(["balanced-product", name, *code_words, *view_words, *flags])


def saved_name(state: State) -> str:
    """Return the name of a state's saved view, which depends on its recipe alone."""
    return file_name(State(state.recipe), "json", Options())
