"""Pinned and swept codes, on logarithmic axes."""

import math
from collections.abc import Sequence

from core.errors import InputError
from explorer.analysis import catalogue, comparing
from explorer.analysis.catalogue import Listed
from explorer.analysis.comparing import Entry
from explorer.analysis.study import PENDING, Ask, Pending, Study
from explorer.model.spellings import TORIC
from explorer.model.state import State
from explorer.model.words import WORDS
from explorer.scenes.chart import Axis, Chart, Series
from explorer.scenes.scene import Shape
from explorer.views.view import ChartView, Gathered, Menu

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
Published = Sequence[tuple[Listed, int, int]]
"""Entries that have a published distance, with their n and k."""


class Compare(ChartView):
    name = "compare"
    title = "Compare"
    controls = (QUANTITY, CATALOGUE)
    reads = ("pin", "sweep")
    compares = True

    def chart(self, study: Study, state: State, ask: Ask, gathered: Gathered) -> Chart | Pending:
        if not comparing.wanted(state):
            raise InputError(comparing.NOTHING)
        swept = state.sweep.parameter.replace(TORIC, "l") if state.sweep else ""
        sizes = ask(catalogue.sizes) if CATALOGUE.chosen(study, state) == "1" else {}
        if sizes is PENDING:
            return PENDING
        listed = [(catalogue.ENTRIES[name], n, k) for name, (n, k) in sizes.items()]
        published = [row for row in listed if row[0].d]
        return comparison_chart(gathered.entries, QUANTITY.chosen(study, state), swept, published)


def comparison_chart(
    entries: Sequence[Entry], quantity: str, swept: str = "", published: Published = ()
) -> Chart:
    rows = [(entry, ends) for entry in entries if (ends := entry.quantity(quantity))]
    others = [(e, (n, comparing.quantity(quantity, k, e.d or 0))) for e, n, k in published]
    xs = [*(entry.n for entry, _ in rows), *(n for _, (n, _) in others)] or [10, 1000]
    ys = [*(end for _, ends in rows for end in ends), *(v for _, (_, v) in others)] or [1, 1000]
    x = Axis(
        "physical qubits n",
        min(xs) / 1.3 / (max(xs) / min(xs)) ** 0.12,
        max(xs) * 1.3 * (max(xs) / min(xs)) ** 0.12,
        log=True,
    )
    y = Axis(
        QUANTITIES[quantity],
        min(ys) / 1.3 / (max(ys) / min(ys)) ** 0.22,
        max(ys) * 2 * (max(ys) / min(ys)) ** 0.12,
        log=True,
    )
    series, notes = [], []
    if rows:
        # The slopes fan out from the smallest code.
        n, value = min((entry.n, ends[1]) for entry, ends in rows)
        for power, name in enumerate(("n", "n²", "n³"), 1):
            reach = min(x.high, n * math.pow(y.high * (y.low / y.high) ** 0.1 / value, 1 / power))
            end = (reach, value * (reach / n) ** power)
            series.append(
                Series(
                    "slopes n, n², n³", ((n, value), end), "dashed", "muted", in_legend=power == 1
                )
            )
            notes.append((end, name))
    for name, bound, colour in (
        ("published d", False, "muted"),
        ("published bound", True, "faint"),
    ):
        chosen = [
            (e.name, p) for e, p in others if (quantity != "k" and e.status == "at most") == bound
        ]
        names, points = zip(*chosen, strict=True) if chosen else ((), ())
        name = "catalogue" if quantity == "k" else f"catalogue: {name}"
        series.append(Series(name, points, "points", colour, "diamond", 9, names=names))
    looks: tuple[tuple[bool, str, str, Shape], ...] = (
        (False, "sweep", "first", "circle"),
        (True, "pinned", "second", "square"),
    )
    for pinned, name, colour, shape in looks:
        own = [(entry.n, *ends) for entry, ends in rows if entry.pinned == pinned]
        exact = tuple((n, low) for n, low, high in own if low == high)
        bars = tuple((n, end) for n, low, high in own if low < high for end in (low, high))
        series += [
            Series(f"{name}: proven", exact, "points", colour, shape, 10),
            Series(f"{name}: bounds only", bars, "ranges", colour, shape, 8),
        ]
    ends_of_sweep = [(entry, ends) for entry, ends in rows if swept and not entry.pinned]
    for entry, ends in ends_of_sweep[:1] + ends_of_sweep[1:][-1:]:
        below = (entry.n * (x.high / x.low) ** 0.08, ends[0] * (y.low / y.high) ** 0.13)
        notes.append((below, f"{swept} = {entry.recipe.get(swept)}"))
    links = tuple(((entry.n, end), entry.recipe) for entry, ends in rows for end in ends)
    links += tuple((point, entry.recipe) for entry, point in others)
    return Chart(x, y, tuple(series), tuple(notes), links)
