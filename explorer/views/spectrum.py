"""The Spectrum view: the graph's eigenvalues against the Ramanujan bound."""

import numpy as np

from core.errors import TooLarge
from core.graphs.spectrum import Spectrum
from explorer.analysis import facts
from explorer.analysis.study import PENDING, Ask, Pending, Study
from explorer.model.state import State
from explorer.scenes.chart import Axis, Chart, Point, Series
from explorer.text.table_parts import TOO_LARGE, WAITING, Row, Table, Tex
from explorer.views.view import NEEDS_MATRIX, ChartView, Gathered

MAX_POINTS = 400
CROWDED_POINTS = 150  # from this many on, the points are drawn smaller
DECIMALS = 6  # rounding to these hides the last bits, which differ between machines
LEFT_MARGIN = 0.03  # as a share of the number of eigenvalues
RIGHT_EDGE = 1.04  # likewise
HEADROOM = 1.15  # the axis's top, over the largest eigenvalue


class SpectrumView(ChartView):
    """Charts the adjacency eigenvalues in descending order."""

    name = "spectrum"
    title = "Spectrum"

    def obstacle(self, study: Study) -> str:
        return "" if study.product else NEEDS_MATRIX

    def chart(self, study: Study, state: State, ask: Ask, gathered: Gathered) -> Chart | Pending:
        spectrum = ask(facts.graph_spectrum)
        return PENDING if spectrum is PENDING else spectrum_chart(spectrum)

    def tables(self, study: Study, ask: Ask) -> list[Table]:
        return [spectrum_table(ask)]


def spectrum_chart(spectrum: Spectrum) -> Chart:
    """Return the chart of the eigenvalues, with the Ramanujan bound if the graph is regular."""
    count = int(spectrum.ranks[-1])
    x_axis = Axis("eigenvalue number", -LEFT_MARGIN * count, RIGHT_EDGE * count)
    points = _shown_points(spectrum)
    name = "eigenvalues" if spectrum.complete else "the extreme eigenvalues"
    point_size = 7 if len(points) < CROWDED_POINTS else 5
    series = [Series(name, points, "points", "ink", size=point_size)]

    notes = []
    bound = spectrum.ramanujan_bound
    if bound and spectrum.degree:
        for height in (bound, -bound):
            line = ((x_axis.low, height), (x_axis.high, height))
            series.append(Series("Ramanujan bound", line, "dashed", "second", in_legend=height > 0))
        notes.append(((x_axis.high, bound), f"2√{spectrum.degree - 1} = {bound:.2f}"))

    _, largest = points[0]
    top = HEADROOM * max(largest, 1)
    return Chart(x_axis, Axis("adjacency eigenvalue", -top, top), tuple(series), tuple(notes))


def _shown_points(spectrum: Spectrum) -> tuple[Point, ...]:
    """Return an even sample of the eigenvalues, which always has the two at each end."""
    values = spectrum.values.round(DECIMALS)
    last = len(values) - 1
    evenly_spaced = np.linspace(0, last, min(len(values), MAX_POINTS)).astype(int)
    shown = np.unique(np.clip([*evenly_spaced, 1, last - 1], 0, last))
    return tuple(zip(spectrum.ranks[shown].tolist(), values[shown].tolist(), strict=True))


def spectrum_table(ask: Ask) -> Table:
    """Return the table of λ and the Ramanujan bound."""
    second, bound = _second_and_bound(ask)
    rows = [
        Row(
            (Tex(r"\lambda", "λ"), second),
            "The largest eigenvalue in size, leaving out the top one and, in a bipartite graph,"
            " its negative. In a regular graph, the further λ is below the degree, the better"
            " sets of vertices expand. If such a graph is in pieces, λ is the degree.",
        ),
        Row(
            ("Ramanujan bound", bound),
            "2√(degree − 1), which is 2√p for an LPS graph. A Ramanujan graph is connected and"
            " regular, with λ no larger than this.",
        ),
    ]
    return Table("Spectrum", rows)


def _second_and_bound(ask: Ask) -> tuple[str, str]:
    """Return λ and the bound as text, or what to show while or where they are unknown."""
    try:
        spectrum = ask(facts.graph_spectrum)
    except TooLarge:
        return TOO_LARGE, TOO_LARGE
    if spectrum is PENDING:
        return WAITING, WAITING
    bound = spectrum.ramanujan_bound
    return f"{spectrum.second:.3f}", "not regular" if bound is None else f"{bound:.3f}"
