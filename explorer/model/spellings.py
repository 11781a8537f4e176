"""How each kind of value is spelled in a link. Text counts from 1, and values count from 0.

A reader's InputError carries on from the word's name: "radius" + "must be a whole number".
"""

import itertools
import math
import re
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple, TypeAlias

from core import limits
from core.algebra.gf2 import Support
from core.errors import InputError
from core.recipes.families import FAMILIES
from core.recipes.parameters import Parameter
from core.recipes.recipe import Recipe, parameters_of
from explorer.model import labels
from explorer.model.targets import Check

MAX_NUMBER = 10**9
MAX_PINS = 12
MAX_CHECKS = 26
MAX_SWEEP = 60
MAX_COORDINATE = 1e8
SMALLEST_WINDOW = 1e-4
LESSON_NAME = "[a-z][a-z0-9-]{0,39}"
TORIC = "toric"
"""In place of a swept parameter: the side of the toric code."""

Window: TypeAlias = tuple[float, float, float, float]
"""Left, bottom, right and top, in a scene's own units."""
Zoom: TypeAlias = tuple[Window | None, Window | None]
"""The part of each pane's picture that is in sight. None is the whole picture."""


class Sweep(NamedTuple):
    """A range of values for one parameter of a recipe."""

    parameter: str
    first: int
    last: int


class Spelling(NamedTuple):
    """The way from a word's text to its value, and back."""

    read: Callable[[str], Any]
    write: Callable[[Any], str] = str


def recipe_parameters() -> list[Parameter]:
    """Return the parameters of every family of codes."""
    return [parameter for family in FAMILIES for parameter in parameters_of(family).values()]


def one_of(choices: Iterable[str]) -> Spelling:
    """Return the spelling of a word that takes one of these choices."""

    def read(text: str) -> str:
        if text not in choices:
            raise InputError(f"must be one of {', '.join(choices)}")
        return text

    return Spelling(read)


def one_or_two_views(names: Iterable[str]) -> Spelling:
    """Return the spelling of `graph` or `graph,lattice`."""

    def read(text: str) -> tuple[str, ...]:
        if text.count(",") > 1:
            raise InputError("names at most two views")
        return tuple(one_of(names).read(view.strip()) for view in text.split(","))

    return Spelling(read, ",".join)


def whole_number_up_to(most: int) -> Spelling:
    """Return the spelling of a whole number from 1 to `most`."""
    return Spelling(lambda text: _whole_number(text, most))


def _whole_number(text: str, most: int = MAX_NUMBER) -> int:
    if not re.fullmatch("[0-9]{1,10}", text) or not 1 <= int(text) <= most:
        upper = f" to {most:,}" if most < MAX_NUMBER else ""
        raise InputError(f"must be a whole number from 1{upper}")
    return int(text)


def _number_between(text: str, low: float, high: float) -> float:
    """Read a decimal number, and round it to three places so that links stay short."""
    if not re.fullmatch(r"-?[0-9]*\.?[0-9]+", text) or not low <= float(text) <= high:
        raise InputError(f"must be a number from {low:g} to {high:g}")
    return round(float(text), 3) + 0.0  # adding zero turns −0 into 0


def _read_count(text: str) -> int:
    if not re.fullmatch("[0-9]{1,9}", text):
        raise InputError("must be a whole number from 0, of at most nine digits")
    return int(text)


def _read_turns(text: str) -> int:
    return 0 if text == "0" else _whole_number(text)


def _read_rate(text: str) -> float:
    if not re.fullmatch(r"[0-9]*\.?[0-9]+(e-?[0-9]{1,2})?", text) or float(text) > 1:
        raise InputError("must be a number from 0 to 1")
    return float(text)


def _read_angles(text: str) -> tuple[float, ...]:
    """Read `30,45`, and bring each angle between −180 and 180 degrees."""
    try:
        spin, tilt = (_number_between(part.strip(), -360, 360) for part in text.split(","))
    except ValueError:
        raise InputError("must be two angles in degrees, as in 30,45") from None
    return tuple(round((angle + 180) % 360 - 180, 1) for angle in (spin, tilt))


def _write_angles(angles: tuple[float, ...]) -> str:
    return ",".join(f"{angle:g}" for angle in angles)


def _read_checks(text: str) -> tuple[Check, ...]:
    """Read `X10,Z10`."""
    names = [name.strip() for name in text.upper().split(",")]
    well_formed = all(re.fullmatch("[XZ][1-9][0-9]{0,8}", name) for name in names)
    if not well_formed or len(names) > MAX_CHECKS:
        raise InputError(f"must name up to {MAX_CHECKS} checks, such as Z3 or X10,Z10")
    checks = {Check("X" if name[0] == "X" else "Z", int(name[1:]) - 1) for name in names}
    return tuple(sorted(checks))


def _write_checks(checks: tuple[Check, ...]) -> str:
    return ",".join(map(labels.name_of, checks))


def _read_qubits(text: str) -> Support:
    """Read `1,3,5-8`."""
    runs = []
    for part in text.split(","):
        ends = [_whole_number(end.strip(), limits.MAX_QUBITS) for end in part.split("-", 1)]
        runs.append(range(ends[0] - 1, ends[-1]))
    runs.sort(key=lambda run: run.start)
    backwards = any(len(run) == 0 for run in runs)
    overlapping = any(first.stop > second.start for first, second in itertools.pairwise(runs))
    if backwards or overlapping:
        raise InputError("must list each qubit once, as in 1,3,5-8")
    return tuple(itertools.chain(*runs))


def _write_qubits(support: Support) -> str:
    """Write three or more consecutive qubits as a range."""
    runs: list[list[int]] = []
    for qubit in support:
        number = qubit + 1
        if runs and runs[-1][-1] == number - 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    parts = []
    for run in runs:
        if len(run) > 2:
            parts.append(f"{run[0]}-{run[-1]}")
        else:
            parts.extend(map(str, run))
    return ",".join(parts)


def _read_window(text: str) -> Window | None:
    """Read `left,bottom,right,top`, or nothing."""
    if not text:
        return None
    try:
        left, bottom, right, top = map(float, text.split(","))
    except ValueError:
        left = bottom = right = top = math.nan
    window = (left, bottom, right, top)
    in_range = all(abs(side) < MAX_COORDINATE for side in window)
    has_area = right - left > SMALLEST_WINDOW and top - bottom > SMALLEST_WINDOW
    if not (in_range and has_area):
        raise InputError("must give left,bottom,right,top for each pane, split by ;")
    return window


def _read_zoom(text: str) -> Zoom:
    first, _, second = text.partition(";")
    return _read_window(first), _read_window(second)


def _write_zoom(zoom: Zoom) -> str:
    windows = [",".join(map(str, window or ())) for window in zoom]
    return ";".join(windows).rstrip(";")


def _read_pins(text: str) -> tuple[Recipe, ...]:
    """Read recipes that are split by bars."""
    # A bar between < and > belongs to a group's presentation.
    parts = re.split(r"\|(?![^<>]*>)", text)
    if len(parts) > MAX_PINS:
        raise InputError(f"holds at most {MAX_PINS} codes")
    try:
        return tuple(Recipe.parse(part) for part in parts)
    except InputError as error:
        raise InputError(f"must list recipes: {str(error).rstrip('.')}") from None


def _read_sweep(text: str) -> Sweep:
    """Read `l:3-11`."""
    names = sorted({TORIC, *(each.name for each in recipe_parameters() if each.sweep)})
    if parts := re.fullmatch(r"(\w+):([0-9]{1,6})-([0-9]{1,6})", text):
        sweep = Sweep(parts[1], int(parts[2]), int(parts[3]))
        if sweep.parameter in names and 0 <= sweep.last - sweep.first < MAX_SWEEP:
            return sweep
    raise InputError(
        f"must run {', '.join(names[:-1])} or {names[-1]} upwards over at most {MAX_SWEEP} "
        "values, as in l:3-11"
    )


def _read_lesson(text: str) -> str:
    """Read a lesson's name or number, or a slide's place such as `deck:3`."""
    if not re.fullmatch(f"{LESSON_NAME}|((deck|talk):)?0*[1-9][0-9]{{0,8}}", text):
        raise InputError("must be a lesson's name, or its number from 1")
    return text.lstrip("0")


INDEX = Spelling(lambda text: _whole_number(text) - 1, lambda index: str(index + 1))
FLAG = Spelling(lambda text: one_of(("0", "1")).read(text) == "1", lambda on: "1" if on else "0")
FRACTION = Spelling(lambda text: _number_between(text, 0, 1), "{:g}".format)
COUNT = Spelling(_read_count)
TURNS = Spelling(_read_turns)
RATE = Spelling(_read_rate, repr)
ANGLES = Spelling(_read_angles, _write_angles)
CHECKS = Spelling(_read_checks, _write_checks)
QUBITS = Spelling(_read_qubits, _write_qubits)
ZOOM = Spelling(_read_zoom, _write_zoom)
PINS = Spelling(_read_pins, lambda pins: "|".join(map(str, pins)))
SWEEP = Spelling(_read_sweep, lambda sweep: f"{sweep.parameter}:{sweep.first}-{sweep.last}")
LABELS = Spelling(labels.read, labels.written)
LESSON = Spelling(_read_lesson)
