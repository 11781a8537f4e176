"""A state as a file: the one path behind the export dialog, the command line and notebooks."""

import re
import shlex
from collections.abc import Sequence
from dataclasses import dataclass, replace

from core.errors import InputError, quoted
from core.formats import writing
from explorer.analysis import actions, comparing, facts
from explorer.analysis.study import Study, study_of
from explorer.lessons import sequences
from explorer.lessons.sequences import Step
from explorer.model import link
from explorer.model.state import CHARTS, State
from explorer.renderers import axes, standalone, text_tables, tikz
from explorer.renderers.sheet import STYLES, Sheet, lay_out
from explorer.scenes.highlight import highlight
from explorer.scenes.picture import Picture
from explorer.scenes.scene import Scene
from explorer.text import tables, wording
from explorer.views import charts, graph
from explorer.views import registry as views

FIGURE_SUFFIXES = ("svg", "pdf", "png", "tex", "tikz", "html")
SEQUENCE_SUFFIXES = ("pdf", "gif")
TABLE_SUFFIXES = ("tex", "md", "csv")
TABLES = ("parameters", "compare", "operator", "hx", "hz", "lx", "lz", "i", "r", "c")
WIDTHS = range(100, 8_001)
MAX_CAPTION = 400
HOME = "http://localhost:5006/explorer"


@dataclass(frozen=True)
class Options:
    style: str = "light"
    labels: bool = True
    legend: bool = True
    caption: str | None = None
    """Empty text gives the code's parameters."""
    width: int = 1600
    transparent: bool = False
    sequence: str = ""
    table: str = ""
    seconds: float = 10

    @property
    def suffixes(self) -> tuple[str, ...]:
        if self.table:
            return TABLE_SUFFIXES if self.table in ("parameters", "compare") else ("tex",)
        return SEQUENCE_SUFFIXES if self.sequence else FIGURE_SUFFIXES

    def flags(self) -> list[str]:
        """As the command line spells them."""
        found = []
        for name, value in vars(self).items():
            if value == getattr(Options, name):
                continue
            if isinstance(value, bool) or value == "":
                found.append(f"--{'no-' * (value is False)}{name}")
            else:
                found.append(f"--{'caption-text' if name == 'caption' else name}={value}")
        return found


def figure_state(state: State) -> State:
    """Only what a figure depends on, so that equal figures have equal links."""
    compared = {} if "compare" in state.view else {"pin": (), "sweep": None, "chart": State.chart}
    centre = state.centre if "neighbourhood" in state.view or not state.view else None
    return state.but(
        mode="inspect", tour=None, theme="light", present=False, centre=centre, **compared
    )


def render(state: State, suffix: str, options: Options) -> bytes:
    _require_valid(suffix, options)
    study = study_of(state.recipe)
    state, faults = actions.fitted(study, state)
    for view in state.view:
        if reason := views.obstacle(study, view):
            faults.append(InputError(f"This code has no {view} view: {reason}."))
    if faults:
        raise faults[0]
    if options.table:
        return _table(study, state, suffix, options).encode()

    state = figure_state(state)
    query = link.encode(state)
    address = (
        f"{HOME}?{query}" if len(query) <= link.MAX_LINK else "This code is too large for a link."
    )
    title = tables.short_name(state.recipe)
    steps = sequences.steps(study, state, options.sequence) if options.sequence else [Step(state)]
    drawn = [_panes(study, step) for step in steps]
    scenes = [[scene for scene, _ in panes] for panes in drawn]
    fades = [scene.fade for scene in scenes[0]]
    if suffix == "html":  # the page fades its own base, so that a click can undo it
        scenes = [[replace(scene, fade=0) for scene in scenes[0]]]
    sheets = _sheets(study, steps, scenes, options)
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


def file_name(state: State, suffix: str, options: Options) -> str:
    """Such as cycle-l5-m4-lattice-logical1.pdf."""
    words = [f"{name}{text}" if len(text) < 20 else name for name, text in state.recipe.words]
    shown = link.view_words(state)
    chosen = [name + shown[name] for name in ("qubit", "check", "logical") if name in shown]
    about = [
        *state.view,
        state.layout,
        *chosen,
        options.sequence,
        options.style * (options.style != "light"),
    ]
    parts = [state.recipe.family, *words, *([options.table] if options.table else about)]
    stem = "-".join(re.sub("[^A-Za-z0-9-]+", "_", part).strip("_") for part in parts if part)
    return f"{stem[:120]}.{suffix}"


def command(state: State, suffix: str, options: Options) -> str:
    """The command that makes the same file."""
    shown = figure_state(state.but(view=("compare",)) if options.table == "compare" else state)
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


def _require_valid(suffix: str, options: Options) -> None:
    if options.style not in STYLES:
        raise InputError(
            f"The style must be one of {', '.join(STYLES)}, not {quoted(options.style)}."
        )
    if options.table and options.sequence:
        raise InputError("Choose a table or a sequence, not both.")
    if suffix == "gif" and not options.sequence:
        raise InputError(f"A GIF needs a sequence: --sequence {', '.join(sequences.SEQUENCES)}.")
    if options.transparent and suffix in ("gif", "html"):
        raise InputError(f"A {suffix.upper()} file cannot be transparent; use PNG, SVG or PDF.")
    if suffix not in options.suffixes:
        what = "This table" if options.table else "A sequence" if options.sequence else "A figure"
        raise InputError(
            f"{what} can be written as {', '.join(options.suffixes)}, not {quoted('.' + suffix)}."
        )
    if options.width not in WIDTHS:
        raise InputError(
            f"The width must be from {WIDTHS[0]} to {WIDTHS[-1]:,} pixels, not {options.width}."
        )
    if not 0 <= options.seconds <= 10**6:
        raise InputError(f"seconds must be from 0 to a million, not {options.seconds}.")
    caption = " ".join((options.caption or "").split())
    if len(caption) > MAX_CAPTION or not caption.isprintable():
        raise InputError(f"A caption must be printable text of at most {MAX_CAPTION} characters.")


def _entries(state: State) -> list[comparing.Entry]:
    wanted = comparing.wanted(state)
    if not wanted:
        raise InputError("There is nothing to compare yet: pin a code, or sweep l, m or q.")
    return [comparing.entry(*code) for code in wanted]


def _panes(study: Study, step: Step) -> list[tuple[Scene, Picture | None]]:
    state, found = step.state, list[tuple[Scene, Picture | None]]()
    shown = highlight(study, state, study.get)
    for view in views.views_of(study, state):
        if view in CHARTS:
            data = charts.chart_of(
                study, state, view, study.get, _entries(state) if view == "compare" else []
            )
            assert data
            found.append((axes.scene_of(data), None))
            continue
        folding = view == "graph" and step.fold
        picture = (
            graph.picture(study.original, "rings", step.fold)
            if folding
            else views.picture_of(study, state, view)
        )
        found.append((views.scene(study, picture, shown), picture))
    return found


def _sheets(
    study: Study, steps: Sequence[Step], scenes: list[list[Scene]], options: Options
) -> list[Sheet]:
    """Every page has the same legend and the same room for words, so nothing shifts."""
    keys = [key for page in scenes for scene in page for key in scene.legend]
    legend = views.merged_legend(keys) if options.legend else []
    caption = options.caption
    if caption == "":
        found = study.get(facts.distances, options.seconds)
        caption = f"{wording.parameters(study, found)} code: {tables.short_name(study.recipe)}"
        if study.code.kept is not None and found.bare and found.dressed:
            caption += (
                f"; {len(study.code.kept)} kept, with bare distances {found.bare.x} and "
                f"{found.bare.z}, dressed {found.dressed.x} and {found.dressed.z}"
            )

    def sheet(step: Step, page: list[Scene], foot: float) -> Sheet:
        words = ". ".join(filter(None, [caption, step.words]))
        zooms = [
            None if view in CHARTS else zoom
            for view, zoom in zip(views.views_of(study, step.state), step.state.zoom, strict=False)
        ]
        return lay_out(
            [*zip(page, zooms, strict=True)],
            STYLES[options.style],
            legend,
            words,
            labels=options.labels,
            least_foot=foot,
        )

    foot = 0.0
    if len(steps) > 1:
        foot = sheet(max(steps, key=lambda step: len(step.words)), scenes[0], 0).panes[0][1][1]
    return [sheet(step, page, foot) for step, page in zip(steps, scenes, strict=True)]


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
