"""The solver for named shifts: branch-and-price, with dives for early rosters.

`problem` turns the shop into a network for each person and rows that they share. `search` and
`tree` work on those, and `named` runs the two. `stages` adds flexible colleagues and fairness.
"""

from contextlib import suppress

from engine.judge import Judge, Verdict
from engine.model.problems import InputError
from engine.model.roster_terms import roster_terms
from engine.model.shop import Shop
from engine.solve.locks import Locks, locks_of
from engine.solve.roster.named import plan_named
from engine.solve.roster.networks import Stopped
from engine.solve.roster.problem import Problem
from engine.solve.roster.stages import Stages
from engine.solve.roster.warming import make_ready
from engine.solve.run import Result, Run

_MOST_NAMES = 5


def solve_roster(shop: Shop, run: Run) -> Result:
    named = len(roster_terms(shop))
    if not named:
        raise InputError(
            "Branch-and-price plans named shifts, and nobody in Staff has Shift types."
        )
    judge, locks = Judge(shop), locks_of(shop, run.start, run.now)
    with suppress(Stopped):
        if make_ready(run) and named == len(shop.people) and not shop.settings.fairness_matters:
            return _solve_at_once(judge, locks, run)
    stages = Stages(judge, locks, run)
    with suppress(Stopped):
        if named < len(shop.people):
            stages.with_flexible_staff()
        elif shop.settings.fairness_matters:
            stages.with_fairness()
    verdict = judge(stages.best)
    bound = min(max(0.0, stages.bound), verdict.total)
    return Result(stages.best, verdict, bound, run.elapsed, notes=_notes(verdict))


def _solve_at_once(judge: Judge, locks: Locks, run: Run) -> Result:
    problem = Problem(judge, locks, run.stop)
    outcome = plan_named(problem, judge, run)
    verdict = judge(outcome.schedule)
    is_exact = abs(verdict.total - outcome.cost) <= problem.rounding + 0.011
    optimal = outcome.is_optimal and is_exact and not verdict.faults
    bound = verdict.total if optimal else min(max(0.0, outcome.bound), verdict.total)
    figures = {"nodes": outcome.nodes, "best_found_after": round(outcome.found_after_seconds, 2)}
    return Result(outcome.schedule, verdict, bound, run.elapsed, optimal, _notes(verdict), figures)


def _notes(verdict: Verdict) -> tuple[str, ...]:
    notes = []
    if names := list(dict.fromkeys(fault.employee for fault in verdict.faults if fault.employee)):
        more = f" and {len(names) - _MOST_NAMES} more" if len(names) > _MOST_NAMES else ""
        listed = ", ".join(names[:_MOST_NAMES]) + more
        notes.append(
            f"No roster was found that keeps every rule for {listed}. "
            "Check their locked shifts, requests and least hours."
        )
    if any(fault.rule == "quota" for fault in verdict.faults):
        notes.append("No roster was found that keeps every quota within what is tolerated.")
    return tuple(notes)
