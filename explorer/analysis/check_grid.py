"""The checks on one qubit, as a grid: a row for each X check and a column for each Z check.

An X check and a Z check share an even number of qubits. Both act on the chosen qubit, so they share
an odd number of others, and those are what stands where the row and the column cross.
"""

from explorer.analysis.study import Study
from explorer.model.state import State
from explorer.model.targets import Check


def checks_in_view(study: Study, state: State) -> tuple[Check, ...]:
    """Return the checks that a picture draws in full when it has no room for all on a qubit.

    They are those that are chosen. With none chosen, it is the selected qubit's first Z check, or
    its first X check if it is in no Z check.
    """
    selection = state.selection
    if selection.check or selection.qubit is None:
        return selection.check
    for pauli in ("Z", "X"):
        rows = study.code.checks_on(pauli, selection.qubit)
        if rows:
            return (Check(pauli, rows[0]),)
    return ()
