"""Mark the seams: the links of the quotient that lead to another place round an orbit."""

import numpy as np

from core.errors import counted
from core.graphs.skeleton import Skeleton
from explorer.scenes import legend
from explorer.scenes.clear_spots import choose_clear_spots, clearance
from explorer.scenes.geometry import lengths, points_along
from explorer.scenes.scene import Array, Key, Labels, Layer, Marks, Shades, Size, arrowheads

MAX_TAGGED_SEAMS = 40
TAGGED_KEY = Key("seam (with its shift)", "line", "ink", id=legend.SEAM.id)
UNTAGGED_KEY = Key("seam", "line", "muted", id=legend.SEAM.id)

_SHADE_OF_TAGGED_SEAM = 0.62
_SHADE_OF_UNTAGGED_SEAM = 0.42
_SHADE_OF_OTHER_LINK = 0.17

_TAG_SHARES = np.array([0.5, 0.44, 0.56, 0.38, 0.62, 0.32, 0.68, 0.26])
_SHORT_STEP = 0.01  # along a curve, to find its direction
_ARROW_PER_NODE_RADIUS = 0.62
_MAX_ARROW_LENGTH = 0.085
# These are in multiples of the arrow's length.
_TAG_DIAMETER = 1.9
_TEXT_HEIGHT = 1.05
_ARROW_TIP_DISTANCE = 1.75
_ENOUGH_BEYOND_NODE = 2


def seam_shades(is_seam: Array, *, tagged: bool) -> Shades:
    """Return a grey for each edge or link, which is darker for a seam."""
    shade = _SHADE_OF_TAGGED_SEAM if tagged else _SHADE_OF_UNTAGGED_SEAM
    return Shades(np.where(is_seam, shade, _SHADE_OF_OTHER_LINK), "ink")


def seam_sentence(graph: Skeleton, *, tagged: bool) -> str:
    """Return a sentence for the caption, which counts the seams and says what they do."""
    seams = np.count_nonzero(graph.seams.shifts)
    if not seams:
        return "There is no seam: every link keeps its place round the orbits."
    meaning = "+s moves s places" if tagged else "they lead to another place"
    verb = "is a seam" if seams == 1 else "are seams"
    return f"Of {counted(len(graph.links), 'link')}, {seams:,} {verb}: {meaning} round the orbit."


def seam_tags(graph: Skeleton, curves: Array, node_radius: float, *, loops: bool) -> list[Layer]:
    """Write each seam's shift on its curve, with an arrow the way in which it is counted.

    A link from an orbit to itself is tagged only if `loops` is set.
    """
    shifts = graph.seams.shifts
    is_tagged = shifts != 0
    if not loops:
        is_tagged &= np.any(curves[:, 0] != curves[:, 3], axis=1)
    if not 0 < is_tagged.sum() <= MAX_TAGGED_SEAMS:
        return []

    # A negative shift is a positive one the other way.
    seams = np.where((shifts < 0)[:, None, None], curves[:, ::-1], curves)[is_tagged]
    length = min(_ARROW_PER_NODE_RADIUS * node_radius, _MAX_ARROW_LENGTH)
    nodes = curves[:, ::3].reshape(-1, 2)
    options = points_along(seams, _TAG_SHARES)

    def score(i: int, earlier_tags: Array) -> Array:
        enough = node_radius + _ENOUGH_BEYOND_NODE * length
        return clearance(options[i], np.concatenate([nodes, earlier_tags]), enough)

    indices, centres = choose_clear_spots(options, score)
    just_ahead = np.empty_like(centres)
    for i, share in enumerate(_TAG_SHARES[indices]):
        just_ahead[i] = points_along(seams[[i]], [share + _SHORT_STEP])[0, 0]
    directions = (just_ahead - centres) / lengths(just_ahead - centres)[:, None]
    tips = centres + _ARROW_TIP_DISTANCE * length * directions
    ids = -1 - np.flatnonzero(is_tagged)
    return [
        arrowheads("seam-arrows", tips, directions, length, "ink"),
        Marks(
            "seam-tags",
            centres,
            Size(_TAG_DIAMETER * length, least=0, most=27),
            fill="background",
            outline="line",
            thickness=0.03,
            ids=ids,
        ),
        Labels(
            "shifts",
            centres,
            [f"+{abs(shift)}" for shift in shifts[is_tagged].tolist()],
            Size(_TEXT_HEIGHT * length, least=6, most=15),
            "ink",
            bold=True,
            optional=True,
            ids=ids,
        ),
    ]
