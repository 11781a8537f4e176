"""A state as a file: the one path behind the export dialog, the command line and notebooks."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from core.errors import InputError
from core.formats import writing
from explorer.analysis import actions, comparing, decoding, facts, sampling
from explorer.analysis.study import PENDING, Study, study_of
from explorer.export import naming
from explorer.export.options import Options, require_valid
from explorer.lessons.sequences import SEQUENCES, Still
from explorer.model.state import State, Window
from explorer.renderers import axes, standalone, text_tables, tikz
from explorer.renderers.motion import eased
from explorer.renderers.sheet import STYLES, Sheet, foot_height, lay_out, shape_of, sheet_between
from explorer.scenes import showing
from explorer.scenes.highlight import highlight
from explorer.scenes.picture import Picture
from explorer.scenes.scene import Scene
from explorer.text import tables, wording
from explorer.views import registry
from explorer.views.view import ChartView, Gathered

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
    stills = (
        SEQUENCES[options.sequence].stills(study, state) if options.sequence else [Still(state)]
    )
    drawn = [_panes(study, still, options.seconds) for still in stills]
    scenes = [[scene for scene, _ in panes] for panes in drawn]
    fades = [scene.fade for scene in scenes[0]]
    if suffix == "html":  # the page fades its own base, so that a click can undo it
        scenes = [[replace(scene, fade=0) for scene in scenes[0]]]
    sheets = _sheets(study, stills, scenes, options)
    sheets = _with_motion(study, stills, sheets, GIF_FRAMES if suffix == "gif" else 0)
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


def _entries(state: State) -> list[comparing.Entry]:
    wanted = comparing.wanted(state)
    if not wanted:
        raise InputError(comparing.NOTHING)
    return [comparing.entry(*code) for code in wanted]


def _panes(study: Study, still: Still, seconds: float) -> list[tuple[Scene, Picture | None]]:
    state, found = still.state, list[tuple[Scene, Picture | None]]()
    if state.decoding:
        decoding.outcome(study, state, study.get)  # a failure must not pass for a plain operator
    shown = highlight(study, state, study.get)
    for view in registry.open_views(study, state):
        if isinstance(view, ChartView):
            entries = _entries(state) if view.compares else []
            curves = sampling.curves(view.simulates(state) or sampling.Plan(), seconds)
            chart = view.chart(study, state, study.get, Gathered(entries, curves))
            assert chart is not PENDING
            found.append((axes.scene_of(chart), None))
            continue
        picture = view.picture(study, state)
        found.append((showing.scene(study, picture, shown), picture))
    return found


def _sheets(
    study: Study, stills: Sequence[Still], scenes: list[list[Scene]], options: Options
) -> list[Sheet]:
    """Every page has the same legend and the same room for words, so nothing shifts."""
    keys = [key for page in scenes for scene in page for key in scene.legend]
    legend = showing.merged_legend(keys) if options.legend else []
    caption = options.caption
    if caption == "":
        found = study.get(facts.distances, options.seconds)
        caption = f"{wording.parameters(study, found)} code: {tables.short_name(study.recipe)}"
        if study.code.kept is not None and found.bare and found.dressed:
            caption += (
                f"; {len(study.code.kept)} kept, with bare distances {found.bare.x} and "
                f"{found.bare.z}, dressed {found.dressed.x} and {found.dressed.z}"
            )

    def panes(still: Still, page: list[Scene]) -> list[tuple[Scene, Window | None]]:
        charts = [isinstance(view, ChartView) for view in registry.open_views(study, still.state)]
        return [
            (scene, None if chart else zoom)
            for scene, chart, zoom in zip(page, charts, still.state.zoom, strict=False)
        ]

    pages = [panes(still, page) for still, page in zip(stills, scenes, strict=True)]
    words = [". ".join(filter(None, [caption, still.words])) for still in stills]
    look = partial(lay_out, style=STYLES[options.style], legend=legend, labels=options.labels)
    if len(stills) == 1:
        return [look(pages[0], caption=words[0])]
    foot = max(foot_height(legend, text, len(pages[0]), STYLES[options.style]) for text in words)
    shape = min(1, max(map(shape_of, pages)))
    return [
        look(page, caption=text, least_foot=foot, shape=shape)
        for page, text in zip(pages, words, strict=True)
    ]


def _with_motion(
    study: Study, stills: Sequence[Still], sheets: list[Sheet], frames: int
) -> list[Sheet]:
    """`frames` is roughly how many a whole motion should have, where they are to be played."""
    found = sheets[:1]
    for still, start, end in zip(stills[1:], sheets, sheets[1:], strict=False):
        count = max(still.between, min(MOST_BETWEEN, frames // len(stills))) if still.travel else 0
        turn = study.code.symmetries[0] if still.travel == "turn" else None
        # A slider's stops are only corners in one motion, so it neither slows nor waits at them.
        through = bool(frames) and still.travel == "marks" and not still.between
        for share in np.linspace(0, 1, count + 2)[1:-1].tolist():
            found.append(sheet_between(start, end, share if through else eased(share), turn))
        found.append(replace(end, passing=through))
    return found


def _table(study: Study, state: State, suffix: str, options: Options) -> str:
    if options.table == "operator":
        return text_tables.operators_as_latex(highlight(study, state, study.get).operator)
    if options.table == "compare":
        table = tables.comparison_table(_entries(state))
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
