"""The Compare view: pinned and swept codes, on logarithmic axes."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from core.errors import InputError
from core.recipes.recipe import Recipe
from explorer.analysis import catalogue, comparing
from explorer.analysis.catalogue import Listed
from explorer.analysis.comparing import Entry
from explorer.analysis.study import PENDING, Ask, Pending, Study
from explorer.model.spellings import TORIC
from explorer.model.state import State
from explorer.model.words import WORDS
from explorer.scenes.chart import Axis, Chart, Point, Series
from explorer.scenes.scene import Shape
from explorer.views.controls import Menu
from explorer.views.view import ChartView, Gathered

QUANTITIES = {"k": "k", "d": "d", "kd2": "k·d²"}
QUANTITY = Menu(
    WORDS["chart"],
    "Quantity",
    lambda _: {name: f"{title} against n" for name, title in QUANTITIES.items()},
)
CATALOGUE = Menu(
    WORDS["catalogue"],
    "Catalogue",
    lambda _: {"0": "these codes alone", "1": "with the catalogue"},
)

# An axis runs past its points by a fixed factor, and then by a share of their range.
_PADDING_FACTOR = 1.3
_PADDING_FACTOR_ABOVE = 2
_PADDING_SHARE = 0.12
_PADDING_SHARE_BELOW = 0.22
_EMPTY_X_RANGE = (10, 1000)
_EMPTY_Y_RANGE = (1, 1000)

# These are shares of an axis.
_ROOM_ABOVE_SLOPES = 0.1
_SWEEP_NOTE_RIGHT = 0.08
_SWEEP_NOTE_DOWN = 0.13

_SLOPES = {1: "n", 2: "n²", 3: "n³"}
_PROVEN_PIXELS = 10
_BOUNDS_PIXELS = 8


class Published(NamedTuple):
    """A code of the catalogue that has a published distance."""

    listed: Listed
    n: int
    k: int

    def point(self, quantity: str) -> Point:
        """Return where it is plotted."""
        return self.n, comparing.quantity(quantity, self.k, self.listed.d or 0)


class _Plotted(NamedTuple):
    """A pinned or swept code, and the bounds on its quantity. They are equal if it is proven."""

    entry: Entry
    low: float
    high: float


class CompareView(ChartView):
    """k, d or k·d² against n."""

    name = "compare"
    title = "Compare"
    controls = (QUANTITY, CATALOGUE)
    reads = ("pin", "sweep")
    compares = True

    def chart(self, study: Study, state: State, ask: Ask, gathered: Gathered) -> Chart | Pending:
        if not comparing.wanted(state):
            raise InputError(comparing.NOTHING)
        sizes = ask(catalogue.sizes) if CATALOGUE.chosen(study, state) == "1" else {}
        if sizes is PENDING:
            return PENDING
        published = [
            Published(catalogue.ENTRIES[name], n, k)
            for name, (n, k) in sizes.items()
            if catalogue.ENTRIES[name].d
        ]
        swept = state.sweep.parameter.replace(TORIC, "l") if state.sweep else ""
        return comparison_chart(gathered.entries, QUANTITY.chosen(study, state), swept, published)


def comparison_chart(
    entries: Sequence[Entry], quantity: str, swept: str = "", published: Sequence[Published] = ()
) -> Chart:
    """Return a chart of one quantity against n. `swept` names the swept parameter, if any."""
    plotted = []
    links: list[tuple[Point, Recipe]] = []
    for entry in entries:
        bounds = entry.quantity(quantity)
        if bounds:
            plotted.append(_Plotted(entry, *bounds))
            links += [((entry.n, bound), entry.recipe) for bound in bounds]
    links += [(code.point(quantity), code.listed.recipe) for code in published]
    x, y = _axes([point for point, _ in links], quantity)

    slopes, notes = _slopes(plotted, x, y)
    pinned = [code for code in plotted if code.entry.pinned]
    of_sweep = [code for code in plotted if not code.entry.pinned]
    series = [
        *slopes,
        *_catalogue_series(published, quantity),
        *_proven_and_bounded("sweep", of_sweep, "first", "circle"),
        *_proven_and_bounded("pinned", pinned, "second", "square"),
    ]
    if swept:
        notes += _ends_of_sweep(of_sweep, swept, x, y)
    return Chart(x, y, tuple(series), tuple(notes), tuple(links))


def _axes(points: list[Point], quantity: str) -> tuple[Axis, Axis]:
    """Return logarithmic axes with room round some points."""
    xs = [x for x, _ in points] or _EMPTY_X_RANGE
    ys = [y for _, y in points] or _EMPTY_Y_RANGE
    x_ratio = max(xs) / min(xs)
    y_ratio = max(ys) / min(ys)
    left = min(xs) / _PADDING_FACTOR / x_ratio**_PADDING_SHARE
    right = max(xs) * _PADDING_FACTOR * x_ratio**_PADDING_SHARE
    bottom = min(ys) / _PADDING_FACTOR / y_ratio**_PADDING_SHARE_BELOW
    top = max(ys) * _PADDING_FACTOR_ABOVE * y_ratio**_PADDING_SHARE
    return (
        Axis("physical qubits n", left, right, log=True),
        Axis(QUANTITIES[quantity], bottom, top, log=True),
    )


def _slopes(
    plotted: list[_Plotted], x: Axis, y: Axis
) -> tuple[list[Series], list[tuple[Point, str]]]:
    """Return lines that fan out from the smallest code as n, n² and n³ do, and a note on each."""
    if not plotted:
        return [], []
    n, value = min((code.entry.n, code.high) for code in plotted)
    ceiling = y.high * (y.low / y.high) ** _ROOM_ABOVE_SLOPES
    series = []
    notes = []
    for power, name in _SLOPES.items():
        last_n = min(x.high, n * math.pow(ceiling / value, 1 / power))
        end = (last_n, value * (last_n / n) ** power)
        line = ((n, value), end)
        series.append(Series("slopes n, n², n³", line, "dashed", "muted", in_legend=power == 1))
        notes.append((end, name))
    return series, notes


def _catalogue_series(published: Sequence[Published], quantity: str) -> list[Series]:
    """Return the catalogue's codes, paler where the published distance is only a bound."""

    def series(name: str, codes: Sequence[Published], colour: str) -> Series:
        points = tuple(code.point(quantity) for code in codes)
        names = tuple(code.listed.name for code in codes)
        return Series(name, points, "points", colour, "diamond", names=names)

    if quantity == "k":  # which is never only a bound
        return [series("catalogue", published, "muted"), series("catalogue", [], "faint")]
    exact = [code for code in published if code.listed.status != "at most"]
    bounded = [code for code in published if code.listed.status == "at most"]
    return [
        series("catalogue: published d", exact, "muted"),
        series("catalogue: published bound", bounded, "faint"),
    ]


def _proven_and_bounded(
    name: str, codes: list[_Plotted], colour: str, shape: Shape
) -> list[Series]:
    """Return a point for each code whose quantity is proven, and a range for each other."""
    points: list[Point] = []
    ranges: list[Point] = []
    for entry, low, high in codes:
        if low == high:
            points.append((entry.n, low))
        else:
            ranges += [(entry.n, low), (entry.n, high)]
    return [
        Series(f"{name}: proven", tuple(points), "points", colour, shape, _PROVEN_PIXELS),
        Series(f"{name}: bounds only", tuple(ranges), "ranges", colour, shape, _BOUNDS_PIXELS),
    ]


def _ends_of_sweep(
    codes: list[_Plotted], parameter: str, x: Axis, y: Axis
) -> list[tuple[Point, str]]:
    """Return notes that give the swept parameter under the first code and the last."""
    ends = codes if len(codes) <= 2 else [codes[0], codes[-1]]
    rightwards = (x.high / x.low) ** _SWEEP_NOTE_RIGHT
    downwards = (y.low / y.high) ** _SWEEP_NOTE_DOWN
    return [
        ((entry.n * rightwards, low * downwards), f"{parameter} = {entry.recipe.get(parameter)}")
        for entry, low, _ in ends
    ]
