"""A state as a file: the one path behind the export dialog, the command line and notebooks."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from core.distance.bounds import Distances
from core.errors import InputError
from core.formats import writing
from core.recipes.recipe import Recipe
from explorer.analysis import actions, facts
from explorer.analysis.study import Study, study_of
from explorer.export import drawing, naming
from explorer.export.options import Options, require_valid
from explorer.lessons.sequences import SEQUENCES
from explorer.lessons.slides import Slide
from explorer.model.state import State
from explorer.renderers import standalone, text_tables, tikz
from explorer.renderers.motion import eased
from explorer.renderers.sheet import STYLES, Sheet, sheet_between
from explorer.scenes.highlight import highlight
from explorer.text import tables
from explorer.views import registry

GIF_FRAMES = 40  # roughly how many frames of motion a whole GIF has
MOST_FRAMES_PER_STEP = 14
_TABLE_WRITERS = {
    "tex": text_tables.as_latex,
    "md": text_tables.as_markdown,
    "csv": text_tables.as_csv,
}


def render(state: State, suffix: str, options: Options) -> bytes:
    """Return the file of a state's figure, sequence or table, in the format of `suffix`."""
    require_valid(suffix, options)
    study = study_of(state.recipe)
    state = _fitted_or_refused(study, state)
    if options.table:
        return _table(study, state, suffix, options).encode()

    state = naming.figure_state(state)
    if suffix == "html":
        return _web_page(study, state, options)
    slides = [Slide(state)]
    if options.sequence:
        slides = SEQUENCES[options.sequence].slides(study, state)
    panes = [drawing.panes_of(study, slide.state, options.seconds) for slide in slides]
    sheets = drawing.sheets_of(study, slides, panes, options)
    if suffix in ("tex", "tikz"):
        return tikz.render(
            sheets[0],
            link=naming.address(state),
            standalone=suffix == "tex",
            transparent=options.transparent,
            room=STYLES[options.style].room,
        )
    sheets = _with_motion(study, slides, sheets, animated=suffix == "gif")
    return _draw_with_matplotlib(state, sheets, suffix, options)


def render_with_proofs(
    state: State, suffix: str, options: Options, known: Mapping[Recipe, Distances]
) -> bytes:
    """Return what `render` does, without searching again for distances that are proven already.

    The page calls this in a child process, which has not seen the page's own searches.
    """
    studies = [study_of(recipe) for recipe in known]
    for study in studies:
        study.accept_proof(known[study.recipe])
    return render(state, suffix, options)


def _fitted_or_refused(study: Study, state: State) -> State:
    """Return the state fitted to its code, and raise if it asks for what the code lacks."""
    state, faults = actions.fitted(study, state)
    if faults:
        raise faults[0]
    for view in state.view:
        if reason := registry.VIEWS[view].obstacle(study):
            raise InputError(f"This code has no {view} view: {reason}.")
    return state


def _draw_with_matplotlib(
    state: State, sheets: Sequence[Sheet], suffix: str, options: Options
) -> bytes:
    """Return sheets as SVG, PDF, PNG or GIF, with the state's link in the file."""
    from explorer.renderers import paper  # matplotlib is slow to import

    return paper.render(
        sheets,
        suffix,
        title=tables.short_name(state.recipe),
        link=naming.address(state),
        width=options.width,
        transparent=options.transparent,
    )


def _web_page(study: Study, state: State, options: Options) -> bytes:
    """Return the figure as one HTML file, in which qubits can be clicked."""
    panes = drawing.panes_of(study, state, options.seconds)
    unfaded = [pane.unfaded() for pane in panes]
    (sheet,) = drawing.sheets_of(study, [Slide(state)], [unfaded], options)
    return standalone.render(
        sheet,
        _draw_with_matplotlib(state, [sheet], "svg", options),
        study.code,
        pictures=[pane.picture for pane in panes],
        fades=[pane.scene.fade for pane in panes],
        title=tables.short_name(state.recipe),
        link=naming.address(state),
    )


def _with_motion(
    study: Study, slides: Sequence[Slide], sheets: list[Sheet], *, animated: bool
) -> list[Sheet]:
    """Return the slides' sheets, with more between them wherever marks travel.

    A PDF has as many as each slide asks for, and an animation has more.
    """
    least_frames = min(MOST_FRAMES_PER_STEP, GIF_FRAMES // len(slides)) if animated else 0
    frames = [sheets[0]]
    for slide, start, end in zip(slides[1:], sheets, sheets[1:], strict=False):
        count = max(slide.between, least_frames) if slide.travel else 0
        turn = study.code.symmetries[0] if slide.travel == "turn" else None
        # A slider's stops are only corners in one motion, so it neither slows nor waits at them.
        passes_through = animated and slide.travel == "marks" and not slide.between
        for share in np.linspace(0, 1, count + 2)[1:-1].tolist():
            progress = share if passes_through else eased(share)
            frames.append(sheet_between(start, end, progress, turn))
        frames.append(replace(end, passing=passes_through))
    return frames


def _table(study: Study, state: State, suffix: str, options: Options) -> str:
    """Return the table, matrix or operator that `options.table` names, as text."""
    if options.table == "operator":
        return text_tables.operators_as_latex(highlight(study, state, study.get).operator)
    if options.table == "compare":
        return _TABLE_WRITERS[suffix](tables.comparison_table(drawing.compared_codes(state)))
    if options.table == "parameters":
        distances = study.get(facts.distances, options.seconds)
        before_balancing = study.original.get(facts.distances, options.seconds)
        parts = tables.code_tables(study, distances, before_balancing, study.get)
        parts += tables.structure_tables(study, study.get)
        return _TABLE_WRITERS[suffix](text_tables.flattened(parts))
    matrix = writing.chosen_matrices(study.code, options.table)[options.table]
    return text_tables.matrix_as_latex(options.table, matrix)
