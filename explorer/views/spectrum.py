"""The graph's eigenvalues against the Ramanujan bound."""

import numpy as np

from core.errors import TooLarge
from core.graphs.spectrum import Spectrum
from explorer.analysis import facts
from explorer.analysis.study import PENDING, Ask, Pending, Study
from explorer.model.state import State
from explorer.scenes.chart import Axis, Chart, Point, Series
from explorer.text.tables import TOO_LARGE, WAITING, Row, Table, Tex
from explorer.views.view import NEEDS_MATRIX, ChartView, Gathered

MAX_POINTS = 400


class SpectrumView(ChartView):
    name = "spectrum"
    title = "Spectrum"

    def obstacle(self, study: Study) -> str:
        return "" if study.product else NEEDS_MATRIX

    def chart(self, study: Study, state: State, ask: Ask, gathered: Gathered) -> Chart | Pending:
        found = ask(facts.graph_spectrum)
        return PENDING if found is PENDING else spectrum_chart(found)

    def tables(self, study: Study, ask: Ask) -> list[Table]:
        return [spectrum_table(study, ask)]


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


def spectrum_table(study: Study, ask: Ask) -> Table:
    second = bound = WAITING
    try:
        if (found := ask(facts.graph_spectrum)) is not PENDING:
            second = f"{found.second:.3f}"
            bound = (
                f"{found.ramanujan_bound:.3f}"
                if found.ramanujan_bound is not None
                else "not regular"
            )
    except TooLarge:
        second = bound = TOO_LARGE
    rows = [
        Row(
            (Tex(r"\lambda", "λ"), second),
            "The largest eigenvalue in size after the trivial ones. The smaller it is, the better"
            " the graph expands.",
        ),
        Row(
            ("Ramanujan bound", bound),
            "2√(degree − 1), which is 2√p for an LPS graph. A Ramanujan graph has λ no larger.",
        ),
    ]
    return Table("Spectrum", rows)
