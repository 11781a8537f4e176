"""The export dialog: figures with a preview, tables, matrices and the saved view."""

import base64
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from core.errors import InputError
from core.formats import writing
from core.recipes.building import described
from explorer.analysis.study import Study
from explorer.export import figures, naming, saved_view
from explorer.export.options import TABLES, Options
from explorer.lessons.sequences import SEQUENCES
from explorer.lessons.slides import Slide
from explorer.model.state import State
from explorer.page.session import Session
from explorer.text.templating import render
from explorer.views import registry

TABS = {"figure": "Figure", "table": "Table", "data": "Matrices"}
FORMAT_NAMES = {
    "svg": "SVG",
    "pdf": "PDF",
    "png": "PNG",
    "tex": "TikZ, standalone",
    "tikz": "TikZ, for \\input",
    "html": "HTML, clickable",
    "gif": "Animated GIF",
}
TABLE_FORMATS = {"tex": "LaTeX", "md": "Markdown", "csv": "CSV"}
TABLE_NAMES = {
    "parameters": "Parameters",
    "compare": "Comparison",
    "operator": "The operator on screen",
}
DATA_FORMATS = {
    "npz": "numpy .npz, all matrices",
    "mtx": "MatrixMarket",
    "alist": "alist",
    "csv": "CSV",
    "txt": "Pauli strings, for Stim",
    "stim": "Stim circuit, for sinter",
    "graphml": "GraphML, with orbits",
    "json": "Saved view, to open again",
}
PREVIEW_WIDTH = 1100


class Export:
    def __init__(
        self, session: Session, changed: Callable[[], None], deliver: Callable[[str, bytes], None]
    ) -> None:
        self._session, self._changed, self._deliver = session, changed, deliver
        self._form = {
            "tab": "figure",
            "panes": "",
            "sequence": "",
            "format": "svg",
            "style": "light",
            "labels": "1",
            "legend": "1",
            "caption": "",
            "text": "",
            "math": "",
            "width": str(Options.width),
            "transparent": "",
            "table": "parameters",
            "table-format": "tex",
            "data": "npz",
            "matrix": "hx",
        }
        self._preview: dict[str, str] = {}
        self._previewed: Any = None
        self._fault, self._busy = "", False

    def open(self) -> None:
        if self._form["style"] != "paper":
            self._form["style"] = self._session.state.theme
        self._fault = ""

    def set(self, name: str, value: str) -> None:
        if name in self._form:
            self._form[name], self._fault = value, ""
            self._form["caption"] = "1" if name == "text" and value else self._form["caption"]

    def html(self) -> str:
        study, form = self._session.study, self._form
        open_views = registry.open_names(study, self._session.state)
        state, suffix, options = self._request()
        matrices = (
            {n: "_".join(n.upper()) for n in writing.matrices_of(study.code)}
            if form["tab"] != "figure"
            else {}
        )
        if form["tab"] != "data":
            self._refresh_preview(state, suffix, options)
        names = TABLE_FORMATS if options.table else FORMAT_NAMES
        return render(
            "export.html",
            form=form | {"format": suffix, "table-format": suffix},
            tabs=TABS,
            open_views=open_views,
            sequences={"": "One picture"}
            | {
                name: build.title
                for name, build in SEQUENCES.items()
                if name == form["sequence"] or build.applies(study, state)
            },
            formats={s: names[s] for s in options.suffixes},
            tables=TABLE_NAMES | {name: f"Matrix {title}" for name, title in matrices.items()},
            data_formats={s: n for s, n in DATA_FORMATS.items() if s != "graphml" or study.product},
            matrices=matrices if form["data"] in writing.MATRIX_WRITERS else {},
            preview={"text": _shapes(study)} if form["tab"] == "data" else self._preview,
            command=self._data_command()
            if form["tab"] == "data"
            else naming.command(state, suffix, options),
            fault=self._fault,
            busy=self._busy,
        )

    def download(self) -> None:
        if self._form["tab"] == "data":
            session, suffix, matrix = self._session, self._form["data"], self._matrix()
            state, study = session.state, session.study
            self.make(self._data_name(), lambda: _data(state, study, suffix, matrix))
        else:
            state, suffix, options = self._request()
            self.make(
                naming.file_name(state, suffix, options),
                lambda: figures.render(state, suffix, options),
            )

    def steps(self) -> Callable[[], list[Slide]]:
        """The way to make the chosen sequence's slides."""
        state, _, options = self._request()
        return partial(SEQUENCES[options.sequence].slides, self._session.study, state)

    def make(self, name: str, contents: Callable[[], bytes]) -> None:
        """Make a file in the background and hand it to the browser."""

        def done(data: bytes) -> None:
            self._busy = False
            self._deliver(name, data)
            self._changed()

        def failed(error: InputError) -> None:
            self._busy, self._fault = False, str(error)
            self._session.complain(error)

        self._busy = True
        self._session.jobs.later(contents, done, failed)

    def _request(self) -> tuple[State, str, Options]:
        form, state, study = self._form, self._session.state, self._session.study
        # A distance proven by searching longer should be proven in the figure too.
        seconds = (
            max(Options.seconds, 10 * round(0.4 * study.search.spent))
            if study.search.result.proven
            else Options.seconds
        )
        if form["tab"] == "table":
            options = Options(
                table=form["table"] if form["table"] in TABLES else "parameters",
                seconds=seconds,
            )
            return state, _among(form["table-format"], options), options
        open_views = registry.open_names(study, state)
        state = replace(state, view=open_views)
        if form["panes"] in ("0", "1") and len(open_views) == 2:
            pane = int(form["panes"])
            state = replace(state, view=(open_views[pane],), zoom=(state.zoom[pane], None))
        options = Options(
            style=form["style"],
            labels=bool(form["labels"]),
            legend=bool(form["legend"]),
            caption=form["text"].strip() if form["caption"] else None,
            math=bool(form["math"] and form["caption"] and form["text"].strip()),
            sequence=form["sequence"] if form["sequence"] in SEQUENCES else "",
            seconds=seconds if form["caption"] else Options.seconds,
        )
        suffix = _among(form["format"], options)
        if suffix in ("png", "gif"):
            options = replace(
                options,
                width=int(form["width"])
                if form["width"].isdecimal() and len(form["width"]) < 9
                else 0,
            )
        return (
            state,
            suffix,
            replace(
                options, transparent=bool(form["transparent"]) and suffix not in ("gif", "html")
            ),
        )

    def _refresh_preview(self, state: State, suffix: str, options: Options) -> None:
        key = (state, options, suffix) if options.table else (state, replace(options, width=0), "")
        if key == self._previewed:
            return
        self._previewed, self._preview = key, self._preview | {"stale": "1"}

        def preview() -> dict[str, str]:
            if key != self._previewed:
                return {}
            if options.table:
                return {"text": figures.render(state, suffix, options).decode()}
            kind, width = (
                ("gif", PREVIEW_WIDTH * 2 // 3) if options.sequence else ("png", PREVIEW_WIDTH)
            )
            data = figures.render(state, kind, replace(options, width=width))
            return {"image": f"data:image/{kind};base64,{base64.b64encode(data).decode()}"}

        def show(found: dict[str, str]) -> None:
            if key == self._previewed:
                self._preview = found
                self._changed()

        self._session.jobs.later(preview, show, lambda error: show({"fault": str(error)}))

    def _matrix(self) -> str | None:
        if self._form["data"] not in writing.MATRIX_WRITERS:
            return None
        chosen = self._form["matrix"]
        return chosen if chosen in writing.matrices_of(self._session.study.code) else "hx"

    def _data_name(self) -> str:
        stem = naming.saved_name(self._session.state).removesuffix(".json")
        return f"{stem}{'-' + matrix if (matrix := self._matrix()) else ''}.{self._form['data']}"

    def _data_command(self) -> str:
        state = self._session.state
        flags = [f"--matrix={matrix}"] if (matrix := self._matrix()) else []
        shown = state if self._form["data"] == "json" else State(state.recipe)
        if self._form["data"] == "stim":
            shown = shown.changed(rate=state.decoding.rate)
        return naming.command_line("export", shown, [*flags, "-o", self._data_name()])


def _shapes(study: Study) -> str:
    return "\n".join(f"{n:3} {described(m)}" for n, m in writing.matrices_of(study.code).items())


def _among(suffix: str, options: Options) -> str:
    return suffix if suffix in options.suffixes else options.suffixes[0]


def _data(state: State, study: Study, suffix: str, matrix: str | None) -> bytes:
    if suffix == "json":
        return saved_view.dumps(state, study)
    return writing.encoded(study.code, suffix, matrix, state.decoding.rate)[""]
