"""Start making a file in a child process, so that no other tab has to wait for it.

The child builds the code again from its recipe. Each function returns the job, for
`Jobs.when_done`.
"""

from collections.abc import Callable
from concurrent.futures import Future

from core.workers import report_progress
from explorer.analysis.study import Study
from explorer.background import pools
from explorer.export import figures, handouts
from explorer.export.data import render as render_data
from explorer.export.options import Options
from explorer.lessons.slides import Deck
from explorer.model.state import OPENING, State


def figure(study: Study, state: State, suffix: str, options: Options) -> Future[bytes]:
    """Start a figure or a table. Distances that the page has proven are not sought again."""
    known = {each.recipe: each.search.result for each in (study, study.original)}
    return pools.FIGURES.submit(figures.render_with_proofs, state, suffix, options, known)


def data(state: State, suffix: str, matrix: str | None = None) -> Future[bytes]:
    """Start a file of the code's matrices, its graph or its circuit, or a saved view."""
    return pools.FIGURES.submit(render_data, state, suffix, matrix)


def thumbnail(state: State) -> Future[bytes]:
    """Start the small picture of a slide."""
    return pools.FIGURES.submit(handouts.thumbnail, state)


def handout(
    deck: Deck, suffix: str, theme: str, on_progress: Callable[[int], None]
) -> Future[bytes]:
    """Start a deck's handout. `on_progress` hears how many slides are done; it raises to stop."""
    return pools.HANDOUTS.submit(
        handouts.render, deck, suffix, theme, report_progress, on_progress=on_progress
    )


def preload() -> None:
    """Have one child load matplotlib, so that the first preview is quick."""
    thumbnail(OPENING)
