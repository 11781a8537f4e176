"""The `deck` command."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from tqdm import tqdm

from core.errors import InputError
from core.formats import reading
from explorer.cli import output
from explorer.export import formats, handouts
from explorer.lessons import deck_file, tour
from explorer.lessons.slides import Deck
from explorer.model.state import THEMES


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("deck", metavar="FILE", help="a deck in TOML, or the word tour")
    parser.add_argument(
        "-o",
        "--output",
        required=True,
        help=f"the suffix picks the format: {', '.join(formats.HANDOUT)}",
    )
    parser.add_argument("--style", choices=THEMES, default="light")


def run(arguments: Namespace) -> int:
    """Write a deck as a handout, with a progress bar if stderr is a terminal."""
    path = Path(arguments.output)
    deck = read_deck(arguments.deck)
    with tqdm(total=len(deck.slides), unit=" slides", leave=False, disable=None) as bar:

        def report(slides_done: int) -> None:
            bar.update(slides_done - bar.n)

        handout = handouts.render(deck, output.suffix_of(path), arguments.style, report)
    output.save({path: handout})
    return 0


def read_deck(path: str) -> Deck:
    """Return the deck in a file. The word `tour` gives the tour, unless a file has that name."""
    if path == "tour" and not Path(path).is_file():
        return tour.course()
    data = reading.file_bytes(path)
    try:
        deck = deck_file.loads(data)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    if not deck.slides:
        raise InputError(f"{path} has no slides.")
    _tell_readings(deck)
    return deck


def _tell_readings(deck: Deck) -> None:
    """Say how each doubtful word was read, at the first slide that has it."""
    first_slides: dict[str, int] = {}
    for number, slide in enumerate(deck.slides, 1):
        for sentence in slide.state.recipe.readings:
            first_slides.setdefault(sentence, number)
    for sentence, number in first_slides.items():
        output.tell(f"Slide {number}: {sentence}")
