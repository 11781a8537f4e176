"""A state as a file: the one path behind the export dialog, the command line and notebooks."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from core.errors import InputError
from core.formats import writing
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

GIF_FRAMES, MOST_BETWEEN = 40, 14


def render(state: State, suffix: str, options: Options) -> bytes:
    require_valid(suffix, options)
    study = study_of(state.recipe)
    state, faults = actions.fitted(study, state)
    for view in state.view:
        if reason := registry.VIEWS[view].obstacle(study):
            faults.append(InputError(f"This code has no {view} view: {reason}."))
    if faults:
        raise faults[0]
    if options.table:
        return _table(study, state, suffix, options).encode()

    state = naming.figure_state(state)
    address = naming.address(state)
    title = tables.short_name(state.recipe)
    slides = (
        SEQUENCES[options.sequence].slides(study, state) if options.sequence else [Slide(state)]
    )
    drawn = [drawing.panes_of(study, slide, options.seconds) for slide in slides]
    scenes = [[scene for scene, _ in panes] for panes in drawn]
    fades = [scene.fade for scene in scenes[0]]
    if suffix == "html":  # the page fades its own base, so that a click can undo it
        scenes = [[replace(scene, fade=0) for scene in scenes[0]]]
    sheets = drawing.sheets_of(study, slides, scenes, options)
    sheets = _with_motion(study, slides, sheets, GIF_FRAMES if suffix == "gif" else 0)
    if suffix in ("tex", "tikz"):
        return tikz.render(
            sheets[0],
            link=address,
            standalone=suffix == "tex",
            transparent=options.transparent,
            room=STYLES[options.style].room,
        )

    from explorer.renderers import paper

    kind = "svg" if suffix == "html" else suffix
    data = paper.render(
        sheets,
        kind,
        title=title,
        link=address,
        width=options.width,
        transparent=options.transparent,
    )
    if suffix != "html":
        return data
    pictures = [picture for _, picture in drawn[0]]
    return standalone.render(
        sheets[0], data, study.code, pictures, fades, title=title, link=address
    )


def _with_motion(
    study: Study, slides: Sequence[Slide], sheets: list[Sheet], frames: int
) -> list[Sheet]:
    """`frames` is roughly how many a whole motion should have, where they are to be played."""
    found = sheets[:1]
    for slide, start, end in zip(slides[1:], sheets, sheets[1:], strict=False):
        count = max(slide.between, min(MOST_BETWEEN, frames // len(slides))) if slide.travel else 0
        turn = study.code.symmetries[0] if slide.travel == "turn" else None
        # A slider's stops are only corners in one motion, so it neither slows nor waits at them.
        through = bool(frames) and slide.travel == "marks" and not slide.between
        for share in np.linspace(0, 1, count + 2)[1:-1].tolist():
            found.append(sheet_between(start, end, share if through else eased(share), turn))
        found.append(replace(end, passing=through))
    return found


def _table(study: Study, state: State, suffix: str, options: Options) -> str:
    if options.table == "operator":
        return text_tables.operators_as_latex(highlight(study, state, study.get).operator)
    if options.table == "compare":
        table = tables.comparison_table(drawing.entries(state))
    elif options.table == "parameters":
        found, before = (s.get(facts.distances, options.seconds) for s in (study, study.original))
        table = text_tables.flattened(
            tables.code_tables(study, found, before, study.get)
            + tables.structure_tables(study, study.get)
        )
    else:
        matrix = writing.chosen_matrices(study.code, options.table)[options.table]
        return text_tables.matrix_as_latex(options.table, matrix)
    writers = {
        "tex": text_tables.as_latex,
        "md": text_tables.as_markdown,
        "csv": text_tables.as_csv,
    }
    return writers[suffix](table)
