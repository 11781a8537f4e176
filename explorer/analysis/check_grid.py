"""The checks on one qubit, as a grid: a row for each X check and a column for each Z check.

An X check and a Z check share an even number of qubits. Both act on the chosen qubit, so they share
an odd number of others, and those are what stands where the row and the column cross.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from core.algebra import gf2
from core.algebra.gf2 import Support
from core.codes.css import CSSCode
from core.codes.logicals import PAULIS, Pauli
from explorer.analysis.bicycle_cells import check_that_fits
from explorer.analysis.study import Study
from explorer.model.state import State
from explorer.model.targets import Check

MAX_LINES = 16
"""The most checks of one type in a grid. Stepping to another brings the next batch in."""


class Line(NamedTuple):
    """One row or column of a grid."""

    check: Check
    support: Support
    """All of the check's qubits."""
    rest: Support
    """Those at the end of its line, which it shares with no check that crosses it."""


@dataclass(frozen=True)
class CheckGrid:
    """Some X checks and some Z checks, with their qubits sorted by which checks share them."""

    qubit: int | None
    """The qubit that all of them act on, which stands in the corner and in no cell."""
    rows: tuple[Line, ...]
    columns: tuple[Line, ...]
    crossings: tuple[tuple[Support, ...], ...]
    """crossings[i][j] holds the qubits that row i and column j share."""
    checks_left_out: int

    @property
    def lines(self) -> tuple[Line, ...]:
        """The rows, and then the columns."""
        return self.rows + self.columns

    @cached_property
    def cells(self) -> list[Support]:
        """The qubits at each crossing, and at the end of each line."""
        at_crossings = [cell for row in self.crossings for cell in row]
        return at_crossings + [line.rest for line in self.lines]

    @cached_property
    def digits(self) -> int:
        """The length of the longest number of a qubit."""
        largest = max([self.qubit or 0, *(max(cell) for cell in self.cells if cell)])
        return len(str(largest + 1))

    @property
    def has_repeats(self) -> bool:
        """Whether some qubit is in two checks of one type, and so appears more than once."""
        return sum(map(len, self.cells)) > len(set().union(*self.cells))

    def is_cut_short(self, room: int) -> bool:
        """Return whether some cell holds more qubits than there is room for."""
        return any(len(cell) > room for cell in self.cells)


def support_of(code: CSSCode, check: Check) -> Support:
    """Return the qubits that a check acts on."""
    return gf2.support(code.checks(check.pauli), check.row)


def checks_on(code: CSSCode, qubit: int) -> list[Check]:
    """Return all the checks that act on a qubit, X checks first."""
    return [Check(pauli, row) for pauli in PAULIS for row in code.checks_on(pauli, qubit)]


def grid_of(code: CSSCode, qubit: int | None, chosen: Sequence[Check] = ()) -> CheckGrid:
    """Return the grid of the checks on a qubit.

    If there is no qubit, or a chosen check does not act on it, the grid is of the chosen checks.
    """
    checks = [] if qubit is None else checks_on(code, qubit)
    if not set(chosen) <= set(checks):
        qubit = None
        checks = sorted(chosen)
    x_checks = _batch(checks, "X", chosen)
    z_checks = _batch(checks, "Z", chosen)
    others = {check: set(support_of(code, check)) - {qubit} for check in x_checks + z_checks}

    def lines(parallel: list[Check], crossing: list[Check]) -> tuple[Line, ...]:
        crossed = set().union(*(others[check] for check in crossing))
        return tuple(
            Line(check, support_of(code, check), tuple(sorted(others[check] - crossed)))
            for check in parallel
        )

    crossings = []
    for x_check in x_checks:
        shared = [others[x_check] & others[z_check] for z_check in z_checks]
        crossings.append(tuple(tuple(sorted(qubits)) for qubits in shared))
    return CheckGrid(
        qubit=qubit,
        rows=lines(x_checks, z_checks),
        columns=lines(z_checks, x_checks),
        crossings=tuple(crossings),
        checks_left_out=len(checks) - len(others),
    )


def _batch(checks: list[Check], pauli: Pauli, chosen: Sequence[Check]) -> list[Check]:
    """Return the checks of one type or, of too many, the batch that holds the first chosen."""
    of_type = [check for check in checks if check.pauli == pauli]
    position = next((i for i, check in enumerate(of_type) if check in chosen), 0)
    start = position - position % MAX_LINES
    return of_type[start : start + MAX_LINES]


def stepped(study: Study, state: State, step: int) -> State:
    """Return the state with the check that is `step` on from the one in view chosen.

    The steps go round the selected qubit's checks. With no qubit, they go round those of one type.
    """
    in_view = checks_in_view(study, state)
    if not in_view:
        return state
    current = in_view[-1]
    qubit = state.selection.qubit
    on_qubit = [] if qubit is None else checks_on(study.code, qubit)
    if current in on_qubit:
        following = on_qubit[(on_qubit.index(current) + step) % len(on_qubit)]
    else:
        count = study.code.checks(current.pauli).shape[0]
        following = Check(current.pauli, (current.row + step) % count)
    return state.changed(check=(following,))


def checks_in_view(study: Study, state: State) -> tuple[Check, ...]:
    """Return the checks that a picture draws in full when it has no room for all on a qubit.

    They are those that are chosen. With none chosen, it is the check that belongs to the selected
    vertex or edge, or one that fits on a bicycle code's torus; or else the qubit's first Z check,
    or its first X check.
    """
    selection = state.selection
    if selection.check or selection.qubit is None:
        return selection.check
    on_qubit = checks_on(study.code, selection.qubit)
    preferred = _own_check(study, selection.qubit) or check_that_fits(study, selection.qubit)
    if preferred is not None and preferred in on_qubit:
        return (preferred,)
    z_checks = [check for check in on_qubit if check.pauli == "Z"]
    return tuple((z_checks or on_qubit)[:1])


def _own_check(study: Study, qubit: int) -> Check | None:
    """Return the Z check of a vertex, or the X check of an edge, in a product of Definition 1."""
    if study.product is None or study.balancing:
        return None
    vertices = study.product.left_size
    return Check("Z", qubit) if qubit < vertices else Check("X", qubit - vertices)
