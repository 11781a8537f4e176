"""Definition 2: the least weight of an image, at each weight."""

from collections.abc import Sequence

from core.corrections import THEOREM_COUNT
from core.graphs.expansion import Profile
from explorer.analysis import facts
from explorer.analysis.study import PENDING, Ask, Pending, Study
from explorer.model.state import State
from explorer.scenes.chart import Axis, Chart, Series
from explorer.scenes.scene import Shape
from explorer.text.tables import Table
from explorer.text.theorem import theorem_table
from explorer.views.view import NEEDS_MATRIX, ChartView, Gathered


class Expansion(ChartView):
    name = "expansion"
    title = "Expansion"
    notes = (THEOREM_COUNT,)

    def obstacle(self, study: Study) -> str:
        return "" if study.product else NEEDS_MATRIX

    def chart(self, study: Study, state: State, ask: Ask, gathered: Gathered) -> Chart | Pending:
        profiles = ask(facts.profiles)
        return PENDING if profiles is PENDING else expansion_chart(profiles)

    def tables(self, study: Study, ask: Ask) -> list[Table]:
        return [theorem_table(study, ask)]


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
