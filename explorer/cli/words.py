"""The words with which a command is given its code: a recipe, a link or a saved view."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace

from core.errors import InputError
from core.formats import reading
from core.recipes.building import resolve
from core.recipes.families import FAMILIES
from core.recipes.files import contents_of, recipe_in
from core.recipes.recipe import lower_case, split_words
from explorer.cli.output import tell
from explorer.export import saved_view
from explorer.model import link
from explorer.model.state import State


def add_arguments(parser: ArgumentParser) -> None:
    """Have a command take the words of a code, and list the families under its help."""
    families = []
    for name, family in FAMILIES.items():
        families.append(f"{name} ({', '.join(parameter.name for parameter in family.parameters)})")
    parser.epilog = f"Families: {'; '.join(families)}. Options: local, f, keep, balance, boost."
    parser.add_argument(
        "words",
        nargs="+",
        metavar="WORD",
        help="a recipe such as lps p=3 q=5, a link, or a saved view",
    )
    parser.add_argument(
        "--transpose", action="store_true", help="transpose matrices read from files"
    )


def state_of(arguments: Namespace) -> State:
    """Return the state that the first word names, with the further words applied.

    How each file and each doubtful word was read is told on stderr.
    """
    first, *rest = arguments.words
    recipe_words = lower_case(split_words(rest))
    view_words = {
        name: recipe_words.pop(name) for name in link.view_names() if name in recipe_words
    }
    is_link = "=" in first or "://" in first
    is_path = "." in first or "?" in first
    if first in FAMILIES or not (is_link or is_path):
        state = State(resolve(first, recipe_words, transpose=arguments.transpose, report=tell))
    else:
        state = _state_in_link(first) if is_link else _state_in_file(first)
        if recipe_words:
            state = replace(state, recipe=state.recipe.changed(**recipe_words))
        for sentence in state.recipe.readings:  # `resolve` tells of these itself
            tell(sentence)
    for name, text in view_words.items():
        state = link.with_word(state, name, text)
    for pinned in state.pin:
        for sentence in pinned.readings:
            tell(f"Pinned {pinned}: {sentence}")
    return state


def _state_in_link(text: str) -> State:
    """Return the state that a link opens."""
    from explorer.lessons import tour  # slow to import, and only a link can name a slide

    words = link.words_in(text) if "=" in text else {}
    return tour.set_up(link.whole_state(words), words)


def _state_in_file(path: str) -> State:
    """Return the state in a saved view, or that of the recipe for a table of exponents."""
    data = reading.file_bytes(path)
    if saved_view.is_saved_view(data):
        return saved_view.loads(data)
    try:
        contents = contents_of(data)
    except InputError as error:
        raise InputError(
            f"{path} is not a saved view, nor matrices that can be read. {error}"
        ) from None
    recipe = recipe_in(contents)
    if recipe is None:
        raise InputError(
            f"{path} is not a saved view. For a code's matrices, write: css file={path}"
        )
    tell(f"Read {path}: {contents.format}, as the {recipe.family} recipe")
    for remark in contents.remarks():
        tell(f"  {remark}")
    return State(recipe)
