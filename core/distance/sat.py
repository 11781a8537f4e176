"""The review's own method: ask a SAT solver for a light logical operator.

The solver can also write a DRAT proof that there is none, which any DRAT checker can verify.
"""

from concurrent.futures import Executor, ThreadPoolExecutor
from typing import Any, NamedTuple

from core.algebra import gf2
from core.distance.problem import Problem
from core.distance.solver import Solver
from core.errors import InputError

CONFLICTS_PER_STEP = 300
CONFLICTS_PER_PROOF_STEP = 3_000
MAX_SAT_QUBITS = 20_000


def _pysat() -> Any:
    """Return the python-sat package, or say how to install it."""
    try:
        import pysat.card
        import pysat.solvers
    except ImportError:
        raise InputError(
            "The SAT method needs the python-sat package: pip install python-sat"
        ) from None
    return pysat


def clauses(problem: Problem, weight: int) -> list[list[int]]:
    """Return a formula that holds for solutions of at most `weight` qubits.

    Variable j is qubit j, counting from 1, and −j is its negation.
    """
    formula: list[list[int]] = []
    last_variable = problem.n

    def exclusive_or(a: int, b: int) -> int:
        """Return a new variable that the formula makes equal to a + b."""
        nonlocal last_variable
        last_variable += 1
        total = last_variable
        formula.extend([[-a, -b, -total], [a, b, -total], [a, -b, total], [-a, b, total]])
        return total

    def parities(matrix: gf2.Matrix) -> list[int]:
        """Return a variable equal to the parity of each row that is not empty."""
        variables = []
        for row in range(matrix.shape[0]):
            terms = [qubit + 1 for qubit in gf2.support(matrix, row)]
            while len(terms) > 1:
                terms = [*terms[2:], exclusive_or(terms[0], terms[1])]
            variables += terms
        return variables

    must_be_even = parities(problem.checks) + parities(problem.constraints)
    formula += [[-variable] for variable in must_be_even]
    formula.append(parities(problem.targets))
    return formula + _at_most(weight, problem.n, last_variable)


def _at_most(weight: int, n: int, last_variable: int) -> list[list[int]]:
    """Return clauses that allow at most `weight` of the first n variables to be true."""
    qubits = list(range(1, n + 1))
    if weight == 0:
        return [[-qubit] for qubit in qubits]
    card = _pysat().card
    # On the main thread python-sat takes Ctrl-C for itself, and turns it into an error of its own.
    with ThreadPoolExecutor(1) as pool:
        encoding = pool.submit(
            card.CardEnc.atmost, qubits, weight, last_variable, None, card.EncType.seqcounter
        )
        return list(encoding.result().clauses)


def _attempt(glucose: Any, conflicts: int) -> bool | None:
    """Return whether the formula can be satisfied, or None if that is still open.

    Short attempts, unlike a plain `solve`, leave Ctrl-C to Python.
    """
    glucose.conf_budget(conflicts)
    satisfied: bool | None = glucose.solve_limited(expect_interrupt=True)
    return satisfied


class _Question(NamedTuple):
    """A SAT solver that is being asked for a solution of at most `weight` qubits."""

    weight: int
    glucose: Any


class SatSolver(Solver):
    """Raises the lower bound one refuted formula at a time."""

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self._new_glucose = _pysat().solvers.Glucose4
        self._question: _Question | None = None
        if problem.n > MAX_SAT_QUBITS:
            raise InputError(f"The SAT method takes codes of up to {MAX_SAT_QUBITS:,} qubits.")

    def _discard_working_memory(self) -> None:
        self._question = None

    def _take_step(self, pool: Executor, threads: int) -> None:
        weight = self.bounds.lower
        if self._question is None or self._question.weight != weight:
            formula = clauses(self.problem, weight)
            self._question = _Question(weight, self._new_glucose(bootstrap_with=formula))
        glucose = self._question.glucose
        satisfied = _attempt(glucose, CONFLICTS_PER_STEP)
        if satisfied:
            literals = glucose.get_model()[: self.problem.n]
            self._record_solution([literal - 1 for literal in literals if literal > 0])
        elif satisfied is not None:
            self.rule_out_below(weight + 1)


def certificate(problem: Problem, lower: int) -> tuple[str, str]:
    """Return a DIMACS formula for "a solution is lighter than `lower`", and its DRAT refutation."""
    formula = clauses(problem, lower - 1)
    with _pysat().solvers.Glucose4(bootstrap_with=formula, with_proof=True) as glucose:
        satisfied = None
        while satisfied is None:
            satisfied = _attempt(glucose, CONFLICTS_PER_PROOF_STEP)
        if satisfied:
            raise ValueError(f"There is a solution lighter than {lower}.")
        proof = glucose.get_proof()
    if proof[-1:] != ["0"]:
        proof = [*proof, "0"]  # a refutation ends with the empty clause
    variables = max(abs(literal) for clause in formula for literal in clause)
    lines = [
        f"c Is there a logical operator of weight at most {lower - 1}?",
        f"c Variables 1 to {problem.n} are the qubits.",
        f"p cnf {variables} {len(formula)}",
        *(" ".join(map(str, [*clause, 0])) for clause in formula),
    ]
    return "\n".join(lines) + "\n", "\n".join(proof) + "\n"
