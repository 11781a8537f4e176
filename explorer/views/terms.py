"""The two polynomials as grids of the group's elements, in which a click adds or removes a term."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from core.algebra import words
from core.algebra.words import Word
from core.codes.logicals import PAULIS
from core.codes.product import GeneralProduct
from explorer.analysis import polynomials
from explorer.analysis.study import Study
from explorer.model.state import State
from explorer.model.targets import Target, Term
from explorer.scenes.picture import Picture
from explorer.scenes.scene import Areas, Array, Key, Labels, Layer, Size, heading, rectangles
from explorer.text import wording
from explorer.views.grids import ASPECT
from explorer.views.view import TOO_LARGE, PictureView

MAX_CELLS = 1_200
COLOURS = ("second", "first")  # near the hues of the left and right blocks


class Terms(PictureView):
    name = "terms"
    title = "Terms"

    def obstacle(self, study: Study) -> str:
        code = study.original.code
        if not polynomials.has_two(code):
            return "needs two polynomials"
        return TOO_LARGE if code.n > 2 * MAX_CELLS else ""

    def preference(self, study: Study) -> int | None:
        return 15 if study.group_product and study.code.torus else None

    def picture(self, study: Study, state: State) -> Picture:
        return polynomials.as_product(study.original).get(picture)


@dataclass(frozen=True, eq=False, kw_only=True)
class Cells(Picture):
    """A cell is where a term is, or could be. Those that are filled are the qubits of X check 1."""

    spellings: list[Word]

    @cached_property
    def base(self) -> list[Layer]:
        return [layer for layer in self.backdrop if layer not in self.titles]

    def pick(self, point: Array, pixel: float, wanted: str = "any") -> Target:
        gaps = np.abs(self.qubits - point).max(axis=1)
        side, element = divmod(int(gaps.argmin()), len(self.spellings))
        return Term(side, self.spellings[element]) if gaps.min() <= 0.5 else None


def _arranged(code: GeneralProduct) -> tuple[Array, list[Word], list[list[str]]]:
    """Each element's cell and spelling, and any labels for the columns and the rows."""
    group, plane = code.group, code.group.plane
    if plane and code.torus:
        # The identity goes in the middle, so that short arms look short.
        (x, y), spans = (
            tuple(group.letters),
            [range(-((n - 1) // 2), n // 2 + 1) for n in plane[:2]],
        )
        i, j = plane.exponents.T
        beyond = i > spans[0][-1]
        i, j = (
            i - plane.l * beyond,
            (j - plane.twist * beyond - spans[1][0]) % plane.m + spans[1][0],
        )
        spellings: list[Word] = [
            ((x, p), (y, q)) for p, q in zip(i.tolist(), j.tolist(), strict=True)
        ]
        sides = [
            [words.printed(((s, e),)) for e in span] for s, span in zip((x, y), spans, strict=True)
        ]
        way = 1 if code.x_across else -1
        return (
            np.column_stack([i - spans[0][0], j - spans[1][0]])[:, ::way],
            spellings,
            sides[::way],
        )
    width = math.ceil(math.sqrt(2 * len(group)))
    order = np.arange(len(group)) if group.radices else np.argsort(group.outwards)
    cells = np.column_stack(np.divmod(order, width)[::-1])
    if len(group.radices) > 1 and group.radices[0] <= 2 * width:
        cells = np.column_stack(np.divmod(order, len(group) // group.radices[0]))
    return cells, [group.word(element) for element in range(len(group))], []


def picture(study: Study) -> Cells:
    code = study.group_product
    assert code
    assert code.terms
    cells, spellings, sides = _arranged(code)
    width, height = cells.max(axis=0) + 1
    gap = 1.2 + 0.1 * max(width, height)
    beside = max((2 * width + gap) / ASPECT, height) < max(width / ASPECT, 2 * height + gap)
    corners = np.array([(0, 0), (width + gap, 0) if beside else (0, -height - gap)])
    points = np.concatenate([corner + cells * (1, -1) for corner in corners])
    names = [words.printed(word) for word in spellings] * 2
    size = Size(min(0.4, 1.75 / max(map(len, names))), 6, 15)
    boxes = rectangles(np.tile(points, 2) + np.array([-0.46, -0.46, 0.46, 0.46]))
    filled = [
        np.array(terms, dtype=np.int64) + i * len(cells) for i, terms in enumerate(code.terms)
    ]

    def labels(name: str, chosen: Array, colour: str) -> Labels:
        text = [names[i] for i in chosen.tolist()]
        return Labels(
            name, points[chosen], text, size, colour, bold=colour == "on_pauli", optional=True
        )

    layers: list[Layer] = [Areas("cells", boxes, "panel")]
    for side, (chosen, colour) in enumerate(zip(filled, COLOURS, strict=True)):
        layers.append(Areas(f"terms-of-{'ab'[side]}", boxes[chosen], colour))
    layers.append(labels("terms", np.concatenate(filled), "on_pauli"))
    if sides:
        edge = [(c, -height + 0.1) for c in range(width)] + [(-1.05, -r) for r in range(height)]
        margins = (corners[:, None] + edge).reshape(-1, 2)
        text = [*sides[0], *sides[1]] * 2
        layers.append(Labels("powers", margins, text, Size(0.46, 5.5, 14), "muted", optional=True))
    else:
        layers.append(
            labels("others", np.setdiff1d(range(code.n), np.concatenate(filled)), "muted")
        )
    sums = map(wording.polynomial, "ab", code.polynomials)
    for corner, text_, colour in zip(corners, sums, COLOURS, strict=True):
        top = corner + np.array([(width - 1) / 2, 0.5])
        layers.append(heading(f"sum-{text_[0]}", top, [text_], colour=colour, bold=True))
    (left, bottom), (right, top_) = points.min(axis=0) - (1.7, 1.4), points.max(axis=0) + 0.7
    return Cells(
        code=code,
        bounds=(left, bottom, right, top_),
        backdrop=layers,
        qubits=points,
        diameters=np.ones(code.n),
        hues=np.zeros(code.n, dtype=np.int64),
        hollow=code.in_block("right"),
        checks={pauli: np.full((len(cells), 2), np.nan) for pauli in PAULIS},
        selectable=False,
        keys=[Key(f"term of {name}", "square", c) for name, c in zip("ab", COLOURS, strict=True)],
        caption="Each term is an arm of every check. Click a cell to add or remove one.",
        spellings=spellings,
    )
