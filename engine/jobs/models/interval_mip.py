"""The interval MIP for tasks that can pause.

Beside the master's choice of options, x[task, interval] is a task's work in an interval and
z[pool, skill, interval] the time that a pool gives a skill. For a given choice the rest is a flow,
so both may be continuous.
"""

from collections import defaultdict

import pulp

from engine.jobs.models.energy import energy_cuts
from engine.jobs.models.flow import place_by_flow
from engine.jobs.models.instance import Answer, Instance
from engine.jobs.models.intervals import Cell, Intervals
from engine.jobs.models.master import Master, bound_of
from engine.solve.run import Run


def solve_interval_mip(
    instance: Instance, run: Run, start: Answer | None = None, *, with_cuts: bool = True
) -> Answer:
    intervals = Intervals.with_windows(instance)
    master = Master(intervals, run)
    work, unfinished = _add_tasks(master)
    _add_pools(master, work)
    if with_cuts:
        master.add_tight(energy_cuts(intervals))
    outcome = master.solve(start=start)
    if outcome.value is None:
        return Answer(bound=bound_of(outcome))
    chosen = master.chosen()
    left = {number for number, variable in unfinished.items() if variable.value() > 0.5}
    placement = place_by_flow(instance, instance.cover(chosen), left)
    return Answer(outcome.value, outcome.bound, chosen, placement)


def _add_tasks(
    master: Master,
) -> tuple[dict[Cell, list[pulp.LpVariable]], dict[int, pulp.LpVariable]]:
    """The work by skill and interval, and the binary that leaves each chain unfinished."""
    work, unfinished = defaultdict(list), {}
    for number, chain in enumerate(master.instance.chains):
        (task,) = chain.tasks
        shares = []
        for interval in master.intervals.of(task).tolist():
            shares.append(master.variable(min(task.steps, int(master.intervals.lengths[interval]))))
            work[task.skill, interval].append(shares[-1])
        left = master.variable(0 if chain.is_required else task.steps)
        master.model += pulp.lpSum(shares) + left == task.steps
        if not chain.is_required:
            unfinished[number] = master.variable(1, pulp.LpInteger)
            master.model += left <= task.steps * unfinished[number]
            master.costs += [(unfinished[number], chain.unfinished_cost), (left, chain.step_cost)]
    return work, unfinished


def _add_pools(master: Master, work: dict[Cell, list[pulp.LpVariable]]) -> None:
    given: dict[Cell, list[pulp.LpVariable]] = defaultdict(list)
    for (skill, interval), shares in work.items():
        pools = [n for n, skills in enumerate(master.instance.pools) if skill in skills]
        if len(pools) == 1:
            given[pools[0], interval] += shares
            continue
        times = [master.variable(len(shares) * master.instance.steps) for _ in pools]
        master.model += pulp.lpSum(shares) == pulp.lpSum(times)
        for pool, time in zip(pools, times, strict=True):
            given[pool, interval].append(time)
    for cell, times in given.items():
        master.model += pulp.lpSum(times) <= master.time(cell)
