"""The fields of the export dialog, and the figure or table that they ask for."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from explorer.analysis.study import Study
from explorer.export import formats
from explorer.export.options import TABLES, Options
from explorer.lessons.sequences import SEQUENCES
from explorer.model.state import State
from explorer.views import registry

MAX_WIDTH_DIGITS = 8
SEARCH_MARGIN = 4
"""A command gets this many times the page's search time, since it has one thread to do it on."""


class Request(NamedTuple):
    """The arguments of `figures.render`."""

    state: State
    suffix: str
    options: Options


def _first_values() -> dict[str, str]:
    """Return each field as it is when the dialog first opens."""
    return {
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


@dataclass
class ExportForm:
    """Each field's text, as the browser sent it. A ticked box is "1", and a clear one is empty."""

    values: dict[str, str] = field(default_factory=_first_values)

    def __getitem__(self, name: str) -> str:
        return self.values[name]

    def set(self, name: str, text: str) -> None:
        """Change one field. Typing a caption also ticks its box."""
        if name not in self.values:
            return
        self.values[name] = text
        if name == "text" and text:
            self.values["caption"] = "1"

    def request(self, study: Study, state: State) -> Request:
        """Return the table or the figure that the fields ask for."""
        if self["tab"] == "table":
            table = self["table"] if self["table"] in TABLES else "parameters"
            options = Options(table=table, seconds=_search_seconds(study))
            return Request(state, _suffix_for(options, self["table-format"]), options)
        options = self._figure_options(study)
        suffix = _suffix_for(options, self["format"])
        if suffix in formats.IN_PIXELS:
            options = replace(options, width=self._width())
        if self["transparent"] and suffix not in formats.NEVER_TRANSPARENT:
            options = replace(options, transparent=True)
        return Request(self._with_chosen_panes(study, state), suffix, options)

    def _figure_options(self, study: Study) -> Options:
        caption = self["text"].strip() if self["caption"] else None
        return Options(
            style=self["style"],
            labels=bool(self["labels"]),
            legend=bool(self["legend"]),
            caption=caption,
            math=bool(self["math"] and caption),
            sequence=self["sequence"] if self["sequence"] in SEQUENCES else "",
            seconds=Options.seconds if caption is None else _search_seconds(study),
        )

    def _width(self) -> int:
        """Return the width that is typed, or 0, which is refused, if it is not a number."""
        text = self["width"]
        return int(text) if text.isdecimal() and len(text) <= MAX_WIDTH_DIGITS else 0

    def _with_chosen_panes(self, study: Study, state: State) -> State:
        """Return the state with its open views named, or with only the chosen one of them."""
        views = registry.open_names(study, state)
        if self["panes"] in ("0", "1") and len(views) == 2:
            pane = int(self["panes"])
            return state.changed(view=(views[pane],), zoom=(state.zoom[pane], None))
        return state.changed(view=views)


def _suffix_for(options: Options, wanted: str) -> str:
    """Return the format that is wanted, or the first that suits the options if it does not."""
    return wanted if wanted in options.suffixes else options.suffixes[0]


def _search_seconds(study: Study) -> float:
    """Return a search time in which the command would prove what the page has proven."""
    if not study.search.result.proven:
        return Options.seconds
    to_nearest_ten = 10 * round(SEARCH_MARGIN * study.search.spent / 10)
    return max(Options.seconds, to_nearest_ten)
