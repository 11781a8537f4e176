"""A state as scenes, and those laid out on sheets."""

from collections.abc import Sequence
from functools import partial

from core.errors import InputError
from explorer.analysis import comparing, decoding, facts, sampling
from explorer.analysis.study import PENDING, Study
from explorer.export.options import Options
from explorer.lessons.slides import Slide
from explorer.model.spellings import Window
from explorer.model.state import State
from explorer.renderers import axes
from explorer.renderers.sheet import STYLES, Sheet, foot_height, lay_out, shape_of
from explorer.scenes import showing
from explorer.scenes.highlight import highlight
from explorer.scenes.picture import Picture
from explorer.scenes.scene import Scene
from explorer.text import tables, wording
from explorer.views import registry
from explorer.views.view import ChartView, Gathered


def entries(state: State) -> list[comparing.Entry]:
    wanted = comparing.wanted(state)
    if not wanted:
        raise InputError(comparing.NOTHING)
    return [comparing.entry(*code) for code in wanted]


def panes_of(study: Study, slide: Slide, seconds: float) -> list[tuple[Scene, Picture | None]]:
    state, found = slide.state, list[tuple[Scene, Picture | None]]()
    if state.is_decoding:
        decoding.outcome(study, state, study.get)  # a failure must not pass for a plain operator
    shown = highlight(study, state, study.get)
    for view in registry.open_views(study, state):
        if isinstance(view, ChartView):
            compared = entries(state) if view.compares else []
            curves = sampling.curves(view.simulates(state) or sampling.Plan(), seconds)
            chart = view.chart(study, state, study.get, Gathered(compared, curves))
            assert chart is not PENDING
            found.append((axes.scene_of(chart), None))
            continue
        picture = view.picture(study, state)
        found.append((showing.scene(study, picture, shown), picture))
    return found


def sheets_of(
    study: Study, slides: Sequence[Slide], scenes: list[list[Scene]], options: Options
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

    def panes(slide: Slide, page: list[Scene]) -> list[tuple[Scene, Window | None]]:
        charts = [isinstance(view, ChartView) for view in registry.open_views(study, slide.state)]
        return [
            (scene, None if chart else zoom)
            for scene, chart, zoom in zip(page, charts, slide.state.zoom, strict=False)
        ]

    pages = [panes(slide, page) for slide, page in zip(slides, scenes, strict=True)]
    words = [". ".join(filter(None, [caption, slide.text])) for slide in slides]
    look = partial(
        lay_out,
        style=STYLES[options.style],
        legend=legend,
        labels=options.labels,
        math=options.math,
    )
    if len(slides) == 1:
        return [look(pages[0], caption=words[0])]
    foot = max(
        foot_height(legend, text, len(pages[0]), STYLES[options.style], options.math)
        for text in words
    )
    shape = min(1, max(map(shape_of, pages)))
    return [
        look(page, caption=text, least_foot=foot, shape=shape)
        for page, text in zip(pages, words, strict=True)
    ]
