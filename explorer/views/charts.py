"""The three charts: the spectrum, Definition 2, and codes compared."""

import math
from collections.abc import Sequence

import numpy as np

from core.graphs.expansion import Profile
from core.graphs.spectrum import Spectrum
from explorer.analysis import facts
from explorer.analysis.comparing import Entry
from explorer.analysis.study import Ask, Study
from explorer.model.state import QUANTITIES, State
from explorer.scenes.chart import Axis, Chart, Point, Series
from explorer.scenes.scene import Shape

MAX_POINTS = 400


def spectrum_chart(spectrum: Spectrum) -> Chart:
    values, ranks, size = spectrum.values.round(6), spectrum.ranks, int(spectrum.ranks[-1])
    even = np.linspace(0, len(values) - 1, min(len(values), MAX_POINTS)).astype(int)
    shown = np.unique(np.clip([*even, 1, len(values) - 2], 0, len(values) - 1))
    points = tuple(zip(ranks[shown].tolist(), values[shown].tolist(), strict=True))
    name = "eigenvalues" if spectrum.complete else "the extreme eigenvalues"
    series = [Series(name, points, "points", "ink", size=7 if len(points) < 150 else 5)]
    x = Axis("eigenvalue number", -0.03 * size, 1.04 * size)
    notes: tuple[tuple[Point, str], ...] = ()
    if bound := spectrum.ramanujan_bound:
        for sign in (1, -1):
            line = ((x.low, sign * bound), (x.high, sign * bound))
            series.append(Series("Ramanujan bound", line, "dashed", "second", in_legend=sign > 0))
        notes = (((x.high, bound), f"2√{(spectrum.degree or 1) - 1} = {bound:.2f}"),)
    top = 1.15 * max(float(values[0]), 1)
    return Chart(x, Axis("adjacency eigenvalue", -top, top), tuple(series), notes)


def expansion_chart(profiles: Sequence[Profile]) -> Chart:
    series = []
    looks: tuple[tuple[str, str, Shape, float], ...] = (
        ("|Ix|", "first", "circle", -0.1),
        ("|Iᵀy|", "second", "square", 0.1),
    )
    for profile, (name, colour, shape, nudge) in zip(profiles, looks, strict=True):
        rows = [
            (w + nudge, *ends)
            for w, ends in enumerate(zip(profile.lower, profile.upper, strict=True), 1)
        ]
        exact = tuple((w, low) for w, low, high in rows if low == high)
        bars = tuple((w, end) for w, low, high in rows if low < high for end in (low, high))
        series += [
            Series(f"least {name}", exact, "points", colour, shape),
            Series(f"least {name}: bounds only", bars, "ranges", colour, shape, 7),
        ]
    right = max(len(profile.upper) for profile in profiles) + 0.6
    top = max(*(max(profile.upper) for profile in profiles), 3) * 1.1
    series.append(Series("no expansion, β = 1", ((0, 0), (right, right)), "dashed", "muted"))
    return Chart(
        Axis("weight of x or y", 0, right),
        Axis("least weight of the image", -0.04 * top, top),
        tuple(series),
    )


def comparison_chart(entries: Sequence[Entry], quantity: str, swept: str = "") -> Chart:
    rows = [(entry, ends) for entry in entries if (ends := entry.quantity(quantity))]
    xs = [entry.n for entry, _ in rows] or [10, 1000]
    ys = [end for _, ends in rows for end in ends] or [1, 1000]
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
    return Chart(x, y, tuple(series), tuple(notes), links)


def chart_of(
    study: Study, state: State, view: str, ask: Ask, entries: Sequence[Entry]
) -> Chart | None:
    """None while the numbers are being worked out."""
    if view == "compare":
        return comparison_chart(entries, state.chart, state.sweep.parameter if state.sweep else "")
    if view == "expansion":
        profiles = ask(facts.profiles)
        return expansion_chart(profiles) if profiles else None
    found = ask(facts.graph_spectrum)
    return spectrum_chart(found) if found else None
