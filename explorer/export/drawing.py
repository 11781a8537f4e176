"""A state as scenes, and those laid out on sheets."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from core.errors import InputError
from explorer.analysis import comparing, decoding, facts, sampling
from explorer.analysis.study import PENDING, Study
from explorer.export.options import Options
from explorer.lessons.slides import Slide
from explorer.model.spellings import Window
from explorer.model.state import State
from explorer.renderers import axes
from explorer.renderers.sheet import STYLES, Sheet, foot_height, lay_out, shape_of
from explorer.scenes.compose import scene_for
from explorer.scenes.highlight import highlight
from explorer.scenes.legend import merged_legend
from explorer.scenes.picture import Picture
from explorer.scenes.scene import Scene
from explorer.text import tables, wording
from explorer.views import registry
from explorer.views.view import ChartView, Gathered


class Pane(NamedTuple):
    """One view of a state, ready to be laid out. A chart has no picture and no zoom."""

    scene: Scene
    picture: Picture | None = None
    zoom: Window | None = None

    def unfaded(self) -> "Pane":
        """Return the pane with nothing faded under its selection.

        An exported web page fades its pictures itself, so that a click can undo it.
        """
        return self._replace(scene=replace(self.scene, fade=0))


def compared_codes(state: State) -> list[comparing.Entry]:
    """Return an entry for each code that the state compares, working out all that is missing."""
    wanted = comparing.wanted(state)
    if not wanted:
        raise InputError(comparing.NOTHING)
    return [comparing.entry(*code) for code in wanted]


def panes_of(study: Study, state: State, seconds: float) -> list[Pane]:
    """Return each open view of a state. A chart's simulation may take about `seconds`."""
    if state.is_decoding:
        decoding.outcome(study, state, study.get)  # a failure must not pass for a plain operator
    highlighted = highlight(study, state, study.get)
    panes = []
    for view, zoom in zip(registry.open_views(study, state), state.zoom, strict=False):
        if isinstance(view, ChartView):
            panes.append(Pane(_chart_scene(study, state, view, seconds)))
        else:
            picture = view.picture(study, state)
            panes.append(Pane(scene_for(study, picture, highlighted), picture, zoom))
    return panes


def _chart_scene(study: Study, state: State, view: ChartView, seconds: float) -> Scene:
    """Gather a chart's numbers, and return it as a scene."""
    compared = compared_codes(state) if view.compares else []
    curves = sampling.curves(view.simulates(state) or sampling.Plan(), seconds)
    chart = view.chart(study, state, study.get, Gathered(compared, curves))
    assert chart is not PENDING
    return axes.scene_of(chart)


def sheets_of(
    study: Study, slides: Sequence[Slide], panes: Sequence[Sequence[Pane]], options: Options
) -> list[Sheet]:
    """Return a sheet for each slide, given each slide's panes.

    All have the same legend and the same room for words, so nothing shifts from one to the next.
    """
    style = STYLES[options.style]
    keys = [key for page in panes for pane in page for key in pane.scene.legend]
    legend = merged_legend(keys) if options.legend else []
    caption = options.caption
    if caption == "":
        caption = _parameters_caption(study, options.seconds)
    captions = [". ".join(filter(None, [caption, slide.text])) for slide in slides]
    pages = [[(pane.scene, pane.zoom) for pane in page] for page in panes]

    sheet_of = partial(
        lay_out, style=style, legend=legend, labels=options.labels, math=options.math
    )
    if len(pages) == 1:
        return [sheet_of(pages[0], caption=captions[0])]
    foot = max(foot_height(legend, text, len(pages[0]), style, options.math) for text in captions)
    shape = min(1, max(shape_of(page) for page in pages))
    return [
        sheet_of(page, caption=text, least_foot=foot, shape=shape)
        for page, text in zip(pages, captions, strict=True)
    ]


def _parameters_caption(study: Study, seconds: float) -> str:
    """Return a caption with the code's name and [[n, k, d]], after a search of `seconds`."""
    distances = study.get(facts.distances, seconds)
    caption = f"{wording.parameters(study, distances)} code: {tables.short_name(study.recipe)}"
    bare = distances.bare
    dressed = distances.dressed
    if study.code.kept is not None and bare and dressed:
        caption += (
            f"; {len(study.code.kept)} kept, with bare distances {bare.x} and {bare.z},"
            f" dressed {dressed.x} and {dressed.z}"
        )
    return caption
