"""The review's own method: ask a SAT solver for a light logical operator.

The solver can also write a DRAT proof that there is none, which any DRAT checker can verify.
"""

from concurrent.futures import Executor, ThreadPoolExecutor
from typing import Any

from core.algebra import gf2
from core.distance.problem import Problem
from core.distance.solver import Solver
from core.errors import InputError

CONFLICTS_PER_STEP = 300
CONFLICTS_PER_PROOF_STEP = 3_000
MAX_SAT_QUBITS = 20_000


def _pysat() -> Any:
    try:
        import pysat.card
        import pysat.solvers
    except ImportError:
        raise InputError(
            "The SAT method needs the python-sat package: pip install python-sat"
        ) from None
    return pysat


def clauses(problem: Problem, weight: int) -> list[list[int]]:
    """A formula that holds for solutions of at most `weight`. Variable j is qubit j, from 1."""
    formula: list[list[int]] = []
    top = problem.n

    def parities(matrix: gf2.Matrix) -> list[int]:
        """A variable equal to the parity of each row that is not empty."""
        nonlocal top
        found = []
        for row in range(matrix.shape[0]):
            terms = [qubit + 1 for qubit in gf2.support(matrix, row)]
            while len(terms) > 1:
                a, b, *terms = terms
                top += 1
                formula.extend([[-a, -b, -top], [a, b, -top], [a, -b, top], [-a, b, top]])
                terms.append(top)
            found += terms
        return found

    zeros = parities(problem.checks) + parities(problem.constraints)
    formula += [[-variable] for variable in zeros]
    formula.append(parities(problem.targets))
    qubits = list(range(1, problem.n + 1))
    if weight == 0:
        return formula + [[-qubit] for qubit in qubits]
    card = _pysat().card
    # On the main thread python-sat takes Ctrl-C for itself, and turns it into an error of its own.
    with ThreadPoolExecutor(1) as pool:
        bound = pool.submit(card.CardEnc.atmost, qubits, weight, top, None, card.EncType.seqcounter)
        formula += bound.result().clauses
    return formula


def _attempt(solver: Any, conflicts: int) -> bool | None:
    """Whether the formula can be satisfied, or None if that is still open. Short attempts, unlike
    a plain `solve`, leave Ctrl-C to Python."""
    solver.conf_budget(conflicts)
    satisfied: bool | None = solver.solve_limited(expect_interrupt=True)
    return satisfied


class SatSolver(Solver):
    """Raises the lower bound one refuted formula at a time."""

    _WORKING_MEMORY = ("_asked",)

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self._new = _pysat().solvers.Glucose4
        self._asked: tuple[int, Any] | None = None
        if problem.n > MAX_SAT_QUBITS:
            raise InputError(f"The SAT method takes codes of up to {MAX_SAT_QUBITS:,} qubits.")

    def step(self, pool: Executor, threads: int) -> None:
        weight = self.bounds.lower
        if self._asked is None or self._asked[0] != weight:
            self._asked = weight, self._new(bootstrap_with=clauses(self.problem, weight))
        solver = self._asked[1]
        satisfied = _attempt(solver, CONFLICTS_PER_STEP)
        if satisfied:
            self._found([v - 1 for v in solver.get_model()[: self.problem.n] if v > 0])
        elif satisfied is not None:
            self.rule_out_below(weight + 1)


def certificate(problem: Problem, lower: int) -> tuple[str, str]:
    """A DIMACS formula for "some solution is lighter than `lower`", and its DRAT refutation."""
    formula = clauses(problem, lower - 1)
    with _pysat().solvers.Glucose4(bootstrap_with=formula, with_proof=True) as solver:
        while (satisfied := _attempt(solver, CONFLICTS_PER_PROOF_STEP)) is None:
            pass
        if satisfied:
            raise ValueError(f"There is a solution lighter than {lower}.")
        proof = solver.get_proof()
    variables = max(abs(literal) for clause in formula for literal in clause)
    lines = [
        f"c Is there a logical operator of weight at most {lower - 1}?",
        f"c Variables 1 to {problem.n} are the qubits.",
        f"p cnf {variables} {len(formula)}",
        *(" ".join(map(str, [*clause, 0])) for clause in formula),
    ]
    ending = [] if proof[-1:] == ["0"] else ["0"]
    return "\n".join(lines) + "\n", "\n".join(proof + ending) + "\n"
