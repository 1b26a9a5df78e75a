"""The multi-cut L-shaped method with Pacqueau's rounding heuristic, for head counts.

    min  cost·S + Σ θ_g    over S >= 0 within the staff, and θ_g >= each cut of group g

A cut is the tangent of a group of scenarios' expected LP recourse. Steps stay in a box around the
best point so far, and a small sample of the scenarios finds the first point.
"""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from engine.solve.milp import interrupt_when
from engine.uncertainty.head_counts import HeadCounts, Plan
from engine.uncertainty.recourse import THREADS, Floats
from engine.uncertainty.recourse_lp import RecourseLp, quiet_highs
from engine.uncertainty.scenarios import Scenarios

GROUPS = 50
_SAMPLE = 25
_TOLERANCE, _FINE_TOLERANCE = 2e-3, 1e-4
"""The gap at which to stop, with many scenarios and with few."""
_ROUND_UP_FROM = 0.8
_BOX = 1.0
_WHOLE_TRIES = 8
_IDLE_SOLVES = 8
"""A cut is dropped after this many solves of the master in which it did not bind."""


class _Stopped(Exception):
    pass


class _Master:
    def __init__(self, problem: HeadCounts, groups: int) -> None:
        self._shifts, self._groups = len(problem.cost), groups
        self._columns = np.arange(self._shifts, dtype=np.int32)
        self._kinds, self._idle_cost = len(problem.people), problem.idle_cost
        self._idle = np.zeros(0, np.int64)
        self._highs = highs = quiet_highs()
        size = self._shifts + groups
        highs.addVars(size, np.zeros(size), np.full(size, np.inf))
        highs.changeColsCost(size, np.arange(size), np.append(problem.cost, np.ones(groups)))
        for kind, people in enumerate(problem.people):
            shifts = self._columns[problem.kind == kind]
            highs.addRow(0, len(people), len(shifts), shifts, np.ones(len(shifts)))

    def add_cuts(self, at: Floats, values: Floats, slopes: Floats) -> None:
        for group, (value, slope) in enumerate(zip(values, slopes, strict=True)):
            used = self._columns[np.abs(slope) > 1e-12]
            columns, factors = np.append(used, self._shifts + group), np.append(-slope[used], 1)
            self._highs.addRow(value - slope @ at, np.inf, len(columns), columns, factors)
        self._idle = np.append(self._idle, np.zeros(self._groups, np.int64))

    def solve(self, lower: Floats, upper: Floats) -> tuple[Floats, float]:
        highs = self._highs
        highs.changeColsBounds(self._shifts, self._columns, lower, upper)
        highs.run()
        solution, value = highs.getSolution(), highs.getObjectiveValue()
        binding = np.abs(solution.row_dual[self._kinds :]) > 1e-9
        self._idle = np.where(binding, 0, self._idle + 1)
        return np.maximum(solution.col_value[: self._shifts], 0), value + self._idle_cost

    def prune(self) -> None:
        idle = self._idle >= _IDLE_SOLVES
        self._highs.deleteRows(int(idle.sum()), self._kinds + np.flatnonzero(idle))
        self._idle = self._idle[~idle]

    def solve_whole(
        self, lower: Floats, upper: Floats, gap: float, stop: Callable[[], bool]
    ) -> Floats | None:
        highs = quiet_highs()
        highs.passModel(self._highs.getLp())
        highs.changeColsBounds(self._shifts, self._columns, lower, upper)
        highs.changeColsIntegrality(self._shifts, self._columns, np.ones(self._shifts, np.uint8))
        highs.setOptionValue("mip_rel_gap", gap)
        highs.setOptionValue("mip_max_nodes", 200)
        interrupt_when(highs, stop)
        highs.run()
        solution = highs.getSolution()
        return np.rint(solution.col_value[: self._shifts]) if solution.value_valid else None


class LShaped:
    def __init__(
        self,
        problem: HeadCounts,
        scenarios: Scenarios,
        stop: Callable[[], bool] = lambda: False,
        groups: int = GROUPS,
    ) -> None:
        self._problem, self._scenarios, self._stop = problem, scenarios, stop
        self._groups = min(groups, len(scenarios))
        self._master = _Master(problem, self._groups)
        most = max(problem.staff, int(scenarios.demand.max(initial=0)))
        self._lps = [RecourseLp(problem.recourse, most) for _ in range(THREADS)]
        self._by_size = np.argsort(scenarios.by_cell.sum(axis=1), kind="stable")
        self._unlimited = np.full(len(problem.cost), np.inf)
        self._rounds = 0

    def evaluate(self, counts: Floats) -> float:
        """The expected cost of a plan with LP recourse. Its cuts go to the master."""
        problem, scenarios = self._problem, self._scenarios
        cover = counts @ problem.cover
        values = np.zeros(len(scenarios))
        slopes = np.zeros((len(scenarios), len(counts)))

        def solve_share(lp: RecourseLp, share: np.ndarray) -> None:
            for n in share.tolist():
                if self._stop():
                    raise _Stopped
                found = lp.slopes(n, scenarios.by_cell[n], cover, counts)
                values[n], slopes[n] = found.cost, problem.cover @ found.by_cover + found.by_shift

        with ThreadPoolExecutor(THREADS) as pool:
            list(
                pool.map(
                    solve_share, self._lps, (self._by_size[n::THREADS] for n in range(THREADS))
                )
            )
        groups = np.array_split(self._by_size, self._groups)
        self._master.add_cuts(
            counts,
            np.array([scenarios.chance[group] @ values[group] for group in groups]),
            np.array([scenarios.chance[group] @ slopes[group] for group in groups]),
        )
        self._rounds += 1
        return float(problem.idle_cost + problem.cost @ counts + scenarios.chance @ values)

    def relax(
        self, start: Floats, tolerance: float, is_enough: Callable[[], bool] = lambda: False
    ) -> Plan:
        """The best plan in fractions of people. `is_enough` is asked after each round."""
        least = np.zeros_like(start)
        best, cost, bound, box = start, np.inf, 0.0, _BOX
        point = start
        try:
            while True:
                value = self.evaluate(point)
                if value < cost:
                    best, cost = point, value
                else:
                    box = max(box * 0.7, 0.2)
                bound = max(bound, self._master.solve(least, self._unlimited)[1])
                if cost - bound <= tolerance * abs(cost) + 1e-7 or is_enough():
                    break
                point, hoped = self._master.solve(np.maximum(least, best - box), best + box)
                if cost - hoped < 0.1 * (cost - bound):
                    box *= 2
                self._master.prune()
        except _Stopped:
            pass
        return Plan(best, cost, bound, self._rounds)

    def round(self, relaxed: Plan, tolerance: float) -> Plan | None:
        """Whole people: rounds up what is nearly whole, then solves the master in integers.

        None if it is stopped before any such plan has been priced.
        """
        lower, counts = np.zeros_like(relaxed.counts), relaxed.counts
        while (nearly := (counts % 1 > _ROUND_UP_FROM) & (counts % 1 < 1 - 1e-6)).any():
            raised = np.where(nearly, np.ceil(counts), lower)
            if (
                np.bincount(self._problem.kind, raised) > list(map(len, self._problem.people))
            ).any():
                break
            lower = raised
            counts = self._master.solve(lower, self._unlimited)[0]
        best: Plan | None = None
        tried: set[bytes] = set()
        try:
            while len(tried) < _WHOLE_TRIES:
                whole = self._master.solve_whole(lower, self._unlimited, tolerance / 2, self._stop)
                if whole is None or (whole + 0.0).tobytes() in tried:
                    if not lower.any():
                        break
                    lower = np.zeros_like(lower)
                    continue
                tried.add((whole + 0.0).tobytes())
                if (cost := self.evaluate(whole)) < (best.cost if best else np.inf):
                    best = Plan(whole, cost, relaxed.bound, self._rounds)
                    if cost - relaxed.bound <= tolerance * cost + 1e-7:
                        break
        except _Stopped:
            pass
        return best


def solve_head_counts(
    problem: HeadCounts,
    scenarios: Scenarios,
    start: Floats,
    stop: Callable[[], bool] = lambda: False,
    is_time_to_round: Callable[[], bool] = lambda: False,
    *,
    groups: int = GROUPS,
) -> Plan | None:
    """A plan of whole people, with its bound. None if it is stopped before it has one."""
    tolerance = _FINE_TOLERANCE
    if len(scenarios) > 2 * _SAMPLE:
        tolerance = _TOLERANCE
        sample = LShaped(problem, scenarios.first(_SAMPLE), stop)
        start = sample.relax(start, tolerance, is_time_to_round).counts
    method = LShaped(problem, scenarios, stop, groups)
    return method.round(method.relax(start, tolerance / 4, is_time_to_round), tolerance)
