"""The default method's schedule: which search takes the next step, and at which weight.

The schedule counts work, not seconds, so that on one thread it always finds the same witness.
Kernels are imported at the first step, which keeps numba away from the first picture.
"""

from concurrent.futures import Executor
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from core.algebra.automorphisms import is_inline
from core.algebra.gf2 import Indices
from core.distance.problem import Problem
from core.distance.solver import Solver, StepsLeft
from core.distance.symmetry import Symmetries, starting_orbits

if TYPE_CHECKING:
    from core.distance.cluster import Level
    from core.distance.cluster_kernel.data import Starts, Tables
    from core.distance.shortest_cycle import CycleSearch
    from core.distance.witnesses import WitnessSearch

# These tune the speed alone. No value of theirs can make a bound wrong.
WORK_PER_STEP = 2_500_000  # about 5 ms
THREADED_STEP_FACTOR = 3  # threads wait for each other after every step, so theirs are longer
HARD_WORK = 1_000_000  # a level that takes this much makes threads worth their cost
WALK_SETUP_PER_QUBIT = 2_000  # roughly the work of starting the random walk
INLINE_BLISS_COST = 0.25  # as a multiple of the work of starting the walk
CHILD_BLISS_COST = 8  # the same, when bliss needs a child process
GENTLE_GROWTH = 3  # if a weight costs less than this many times the last, skip alternate weights
LARGE_QUBITS = 20_000  # past this, each unit of work waits on memory
WIDE_GAP = 1.3  # upper over lower; a wider gap is more likely the upper bound's fault
STEPS_PER_WALK = 10  # how seldom the walk takes a step when the gap is narrow


class LevelCost(NamedTuple):
    """A weight that was ruled out, and the work that it took."""

    weight: int
    work: int


class _WorkingMemory:
    """The searches under way on one problem, and their tables. Each is made when first needed."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self.cycles: CycleSearch | None = None
        self.level: Level | None = None
        self.starts: Starts | None = None

    @cached_property
    def suits_cycles(self) -> bool:
        """Whether the shortest-cycle search can replace the clusters."""
        from core.distance.shortest_cycle import CycleSearch

        return CycleSearch.suits(self._problem)

    @cached_property
    def tables(self) -> "Tables":
        """The problem, in the form that the cluster search reads."""
        from core.distance import cluster

        return cluster.tables(self._problem)

    @cached_property
    def witnesses(self) -> "WitnessSearch | None":
        """The random walks, or None if the code is too large for them."""
        from core.distance.witnesses import WitnessSearch

        return WitnessSearch(self._problem) if WitnessSearch.suits(self._problem) else None


class ClusterSolver(Solver):
    """Shortest cycles where they apply; otherwise clusters, with a random walk alongside.

    `any_symmetry` says that every logical operator is a solution, so that any symmetry of the code
    sends solutions to solutions. Otherwise only those that fix every logical operator are used.
    """

    def __init__(
        self, problem: Problem, symmetries: Symmetries | None, *, any_symmetry: bool
    ) -> None:
        super().__init__(problem)
        self._symmetries = symmetries
        self._any_symmetry = any_symmetry
        self._memory = _WorkingMemory(problem)
        # The rest only guides the schedule, and so may outlive an unfinished step.
        self._costs: list[LevelCost] = []
        self._latest_level_work = 0
        self._hard_steps = 0
        self._walk_setup_work = HARD_WORK + WALK_SETUP_PER_QUBIT * problem.n
        self._preparations_left = 2 if problem.n > LARGE_QUBITS else 0

    def rule_out_below(self, weight: int) -> None:
        """Record a lower bound, rounded up by the parity rule if no solution has odd weight."""
        if weight % 2 == 1 and self.problem.only_even_weights:
            weight += 1
        super().rule_out_below(weight)

    def steps_left(self) -> StepsLeft | None:
        """Guess the steps left, taking the work to grow with the weight as it last did."""
        level = self._memory.level
        if self.bounds.proven or level is None or len(self._costs) < 2:
            return None
        weight = self._next_weight() if level.exhausted else level.weight
        work_done = 0 if level.exhausted else level.work
        last = self._costs[-1]
        work_left = last.work * self._growth() ** (weight - last.weight) - work_done
        if work_left <= 0:
            return None
        return StepsLeft(weight, work_left / (self._budget(level) * level.parts))

    def _discard_working_memory(self) -> None:
        self._memory = _WorkingMemory(self.problem)

    def _take_step(self, pool: Executor, threads: int) -> None:
        if self._memory.suits_cycles:
            self._step_cycles()
            return
        self.rule_out_below(self.bounds.lower)  # the parity rule may raise it
        if self.bounds.proven:
            return
        if self._preparations_left:
            self._prepare()
            return
        level = self._current_level(threads)
        self._step_clusters(level, pool)
        # The walk is slow to set up, so it joins in only once the clusters are slower.
        if level.work > self._walk_setup_work and not self.bounds.proven:
            self._step_walk(level)

    def _step_cycles(self) -> None:
        """Search for shortest cycles from some more roots."""
        from core.distance.shortest_cycle import CycleSearch

        cycles = self._memory.cycles
        if cycles is None:
            orbits = starting_orbits(self.problem, self._generators(), self.problem.labels)
            cycles = CycleSearch(self.problem, orbits, self.bounds.upper)
            self._memory.cycles = cycles
        self._record_solution(cycles.advance(WORK_PER_STEP))
        if cycles.exhausted:
            self.rule_out_below(self.bounds.upper)

    def _prepare(self) -> None:
        """Do one of a large code's two slow preparations, so that Stop need not wait for both."""
        if self._preparations_left == 2:
            self._generators()
        else:
            _ = self._memory.tables
        self._preparations_left -= 1

    def _step_clusters(self, level: "Level", pool: Executor) -> None:
        """Grow more clusters, and rule out the level's weight if none is left to grow."""
        self._record_solution(level.advance(self._budget(level), pool))
        self._latest_level_work = level.work
        if level.exhausted:
            self.rule_out_below(level.weight + 1)
            self._costs.append(LevelCost(level.weight, level.work + 1))  # never 0: it is a divisor

    def _step_walk(self, level: "Level") -> None:
        """Let the random walk look for a lighter witness, if it is due a turn."""
        self._hard_steps += 1
        if self.bounds.upper > WIDE_GAP * self.bounds.lower:
            budget = self._budget(level)
        elif self._hard_steps % STEPS_PER_WALK == 1:
            budget = WORK_PER_STEP
        else:
            return
        walks = self._memory.witnesses
        if walks is not None:
            self._record_solution(walks.advance(budget, self.bounds.upper, self._generators()))

    def _current_level(self, threads: int) -> "Level":
        """Return the level under way, or a new one if the bounds or the symmetries have changed."""
        from core.distance import cluster

        memory = self._memory
        if self._symmetries and self._any_symmetry and self._latest_level_work > self._bliss_cost():
            self._symmetries.look_for_more()
        generators = self._generators()
        if memory.starts is None or len(memory.starts.generators) != len(generators):
            memory.starts = cluster.starts(self.problem, generators)
            self._costs.clear()
        elif memory.level and self.bounds.lower <= memory.level.weight < self.bounds.upper:
            return memory.level
        parts = threads if self._latest_level_work > HARD_WORK else 1
        weight = self._next_weight()
        memory.level = cluster.Level(memory.tables, memory.starts, weight, self.floor, parts)
        return memory.level

    def _next_weight(self) -> int:
        """Return the weight to search next: the lower bound, or one more.

        A level covers every weight up to its own, so skipping one is safe. It pays where each
        weight costs little more than the last, and is timed so as to end on upper − 1.
        """
        lower = self.bounds.lower
        if len(self._costs) < 2 or self._growth() >= GENTLE_GROWTH:
            return lower
        if self.problem.only_even_weights or (self.bounds.upper - lower) % 2 == 1:
            return lower
        return lower + 1

    def _growth(self) -> float:
        """Return the factor by which the work grew for each unit of weight, at the last level."""
        earlier, later = self._costs[-2:]
        return float((later.work / earlier.work) ** (1 / (later.weight - earlier.weight)))

    def _budget(self, level: "Level") -> int:
        """Return the work that each of a level's threads does in one step."""
        if level.parts == 1 or self.problem.n > LARGE_QUBITS:
            return WORK_PER_STEP
        return THREADED_STEP_FACTOR * WORK_PER_STEP

    def _bliss_cost(self) -> float:
        """Return the work after which it pays to ask bliss for more symmetries."""
        if is_inline(self.problem.checks, self.problem.stabilizers):
            return INLINE_BLISS_COST * self._walk_setup_work
        return CHILD_BLISS_COST * self._walk_setup_work

    def _generators(self) -> list[Indices]:
        """Return the verified symmetries that send this problem's solutions to solutions."""
        if self._symmetries is None:
            return []
        if self._any_symmetry:
            return self._symmetries.current()
        return self._symmetries.fixing_logicals
