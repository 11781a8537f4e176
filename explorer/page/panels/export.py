"""The export dialog: figures with a preview, tables, matrices and the saved view."""

import base64
from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import replace
from functools import partial

from core.errors import InputError
from core.formats import writing
from core.recipes.building import described
from explorer.export import formats, naming
from explorer.lessons.sequences import SEQUENCES
from explorer.lessons.slides import Slide
from explorer.model.state import State
from explorer.page import file_jobs
from explorer.page.panels.export_form import ExportForm, Request
from explorer.page.session import Session
from explorer.text.templating import render
from explorer.views import registry

TABS = {"figure": "Figure", "table": "Table", "data": "Matrices"}
TABLE_NAMES = {
    "parameters": "Parameters",
    "compare": "Comparison",
    "operator": "The operator on screen",
}
PREVIEW_WIDTH = 1100
MOVING_PREVIEW_SHARE = 2 / 3
"""A sequence's preview is narrower, since it has many frames to draw."""


class Export:
    """The dialog, and the files that it makes. `deliver` sends a named file to the browser."""

    def __init__(
        self, session: Session, redraw: Callable[[], None], deliver: Callable[[str, bytes], None]
    ) -> None:
        self._session = session
        self._redraw = redraw
        self._deliver = deliver
        self._form = ExportForm()
        self._preview: dict[str, str] = {}
        """An `image`, a `text` or a `fault`; and `stale` while the next is being made."""
        self._previewed: Request | None = None
        self._preview_job: Future[bytes] | None = None
        self._fault = ""
        self._busy = False

    def open(self) -> None:
        """Get ready to be shown. The style follows the page's theme, unless it is for paper."""
        if self._form["style"] != "paper":
            self._form.set("style", self._session.state.theme)
        self._fault = ""
        if "fault" in self._preview:
            self._previewed = None

    def set(self, name: str, value: str) -> None:
        """Change one field."""
        self._form.set(name, value)
        self._fault = ""

    def html(self) -> str:
        """Return the dialog, and start on a new preview if it needs one."""
        study = self._session.study
        form = self._form
        request = self._request()
        if form["tab"] == "data":
            preview = {"text": self._matrix_shapes()}
            command = self._data_command()
        else:
            self._refresh_preview(request)
            preview = self._preview
            command = naming.command(*request)
        matrices = {} if form["tab"] == "figure" else self._matrix_titles()
        data_formats = dict(formats.DATA)
        if not study.product:
            del data_formats["graphml"]
        return render(
            "export.html",
            form=form.values | {"format": request.suffix, "table-format": request.suffix},
            tabs=TABS,
            open_views=registry.open_names(study, self._session.state),
            sequences=self._sequence_titles(request.state),
            formats=request.options.formats,
            tables=TABLE_NAMES | {name: f"Matrix {title}" for name, title in matrices.items()},
            data_formats=data_formats,
            matrices=matrices if form["data"] in writing.MATRIX_WRITERS else {},
            preview=preview,
            command=command,
            fault=self._fault,
            busy=self._busy,
        )

    def download(self) -> None:
        """Make the file that the fields ask for, and send it to the browser."""
        session = self._session
        if self._form["tab"] == "data":
            job = file_jobs.data(session.state, self._form["data"], self._chosen_matrix())
            self.deliver_when_made(self._data_name(), job)
        else:
            request = self._request()
            job = file_jobs.figure(session.study, *request)
            self.deliver_when_made(naming.file_name(*request), job)

    def deliver_when_made(self, name: str, job: Future[bytes]) -> None:
        """Show that a file is being made, and send it to the browser when its job is done."""

        def made(data: bytes) -> None:
            self._busy = False
            self._deliver(name, data)
            self._redraw()

        def failed(error: InputError) -> None:
            self._busy = False
            self._fault = str(error)
            self._session.complain(error)

        self._busy = True
        self._session.jobs.when_done(job, made, failed)

    def slide_maker(self) -> Callable[[], list[Slide]]:
        """Return a function that makes the chosen sequence's slides, for a job to call."""
        state, _, options = self._request()
        return partial(SEQUENCES[options.sequence].slides, self._session.study, state)

    def cancel_preview(self) -> None:
        """Drop the preview that is waiting its turn, if there is one."""
        if self._preview_job:
            self._preview_job.cancel()

    def _request(self) -> Request:
        return self._form.request(self._session.study, self._session.state)

    def _sequence_titles(self, state: State) -> dict[str, str]:
        """Return the sequences that apply, and the chosen one even if it no longer does."""
        titles = {"": "One picture"}
        for name, sequence in SEQUENCES.items():
            if name == self._form["sequence"] or sequence.applies(self._session.study, state):
                titles[name] = sequence.title
        return titles

    def _refresh_preview(self, request: Request) -> None:
        """Start making a request's preview, unless that is the one in hand."""
        wanted = _preview_request(request)
        if wanted == self._previewed:
            return
        self.cancel_preview()
        self._previewed = wanted
        self._preview = self._preview | {"stale": "1"}

        def show(preview: dict[str, str]) -> None:
            if wanted == self._previewed:
                self._preview = preview
                self._redraw()

        def made(data: bytes) -> None:
            if wanted.options.table:
                show({"text": data.decode()})
            else:
                encoded = base64.b64encode(data).decode()
                show({"image": f"data:image/{wanted.suffix};base64,{encoded}"})

        job = file_jobs.figure(self._session.study, *wanted)
        self._preview_job = self._session.jobs.when_done(
            job, made, lambda error: show({"fault": str(error)})
        )

    def _matrix_titles(self) -> dict[str, str]:
        """Return the title of each of the code's matrices: H_X for `hx`."""
        names = writing.matrices_of(self._session.study.code)
        return {name: "_".join(name.upper()) for name in names}

    def _matrix_shapes(self) -> str:
        matrices = writing.matrices_of(self._session.study.code)
        return "\n".join(f"{name:3} {described(matrix)}" for name, matrix in matrices.items())

    def _chosen_matrix(self) -> str | None:
        """Return the matrix to write, or None if the format holds the whole code."""
        if self._form["data"] not in writing.MATRIX_WRITERS:
            return None
        chosen = self._form["matrix"]
        return chosen if chosen in writing.matrices_of(self._session.study.code) else "hx"

    def _data_name(self) -> str:
        """Return the name of the data file."""
        stem = naming.saved_name(self._session.state).removesuffix(".json")
        if matrix := self._chosen_matrix():
            stem += f"-{matrix}"
        return f"{stem}.{self._form['data']}"

    def _data_command(self) -> str:
        """Return the command that writes the data file, with only the words that it needs."""
        state = self._session.state
        if self._form["data"] == "stim":
            state = State(state.recipe).changed(rate=state.decoding.rate)
        elif self._form["data"] != "json":
            state = State(state.recipe)
        matrix = self._chosen_matrix()
        flags = [f"--matrix={matrix}"] if matrix else []
        return naming.command_line("export", state, [*flags, "-o", self._data_name()])


def _preview_request(request: Request) -> Request:
    """Return what to make as a request's preview: a table itself, or else a PNG or a GIF."""
    state, _, options = request
    if options.table:
        return request
    if options.sequence:
        width = int(PREVIEW_WIDTH * MOVING_PREVIEW_SHARE)
        return Request(state, "gif", replace(options, width=width))
    return Request(state, "png", replace(options, width=PREVIEW_WIDTH))
