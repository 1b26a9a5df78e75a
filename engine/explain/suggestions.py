"""What would close the gaps: the most promising changes, each confirmed by a short re-solve.

The unchanged shop is re-solved with the same people, limit and seed, and a change is credited only
with what it saves against that. A schedule that does not need its change improves this baseline.
"""

import datetime as dt
import math
import time
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from engine.explain.changes import HIRE, HOURS, REBUILD, Change, Ideas, applied, hours_change
from engine.explain.effect import Effect, amount_text, effect_of
from engine.explain.holes import Hole, Judged, skills_for
from engine.explain.resolving import Planner, better, circle_of, is_legal, resolved
from engine.explain.words import PLAIN, Words, listed
from engine.judge import Judge
from engine.model.editing import differences
from engine.model.schedule import Schedule
from engine.model.shop_file import ShopFile
from engine.solve import Progress, solve
from engine.solve.run import Run

if TYPE_CHECKING:
    from engine.explain.pricing import Promise

SECONDS = 3.0
_PRICING_SHARE_A_PERSON = 0.004
"""Of the seconds, on top of them. A large shop's prices mean little after one re-solve's time."""
_MOST_TRIED = 6
_COVER_TERMS = ("shortage", "below minimum", "presence")


@dataclass(frozen=True)
class Suggestion:
    change: Change
    text: str
    file: ShopFile
    """With the change made and the new schedule in it."""
    schedule: Schedule
    baseline: Schedule
    """The best that was found without the change."""
    effect: Effect
    """Of the change and its schedule, against the baseline."""

    @property
    def saving(self) -> float:
        return -self.effect.total


def suggestions(
    file: ShopFile,
    schedule: Schedule,
    hole: Hole | None = None,
    *,
    seconds: float = SECONDS,
    iterations: int | None = None,
    seed: int = 0,
    now: dt.datetime | None = None,
    words: Words = PLAIN,
    planner: Planner = solve,
    stop: Callable[[], bool] = bool,
    report: Callable[[Progress], None] | None = None,
    so_far: Callable[[list[Suggestion]], None] | None = None,
) -> list[Suggestion]:
    """Alternatives that each cover more of one gap, or of all, and lower the total.

    They come in order of saving, with hiring last. `seconds` is shared among the re-solves, and
    `iterations` replaces it as the limit of each. Locks stay, and so does what began before `now`.
    `so_far` is given the answer as it stands after each re-solve.
    """
    from engine.explain.pricing import Pricer
    from engine.solve.flexible import make_ready

    present = Judged(Judge(file.shop()), schedule)
    holes = [hole] if hole else present.holes
    if not holes:
        return []
    run = Run(seconds / (2 * _MOST_TRIED + 1), iterations, seed, schedule, now, stop)
    file = file.with_setting("First day", str(present.shop.calendar.first_day))
    trials = _Trials(file, present, hole, run, planner, words)
    if not make_ready(replace(run, report=report)):
        return []
    pricing = max(
        run.seconds, seconds * min(1.0, _PRICING_SHARE_A_PERSON * len(present.shop.people))
    )
    pricer = Pricer(present, holes, replace(run, seconds=pricing, began=time.monotonic()))
    promises = [
        max(pricer.promises(batch, applied(file, batch).shop()), key=lambda found: found.gain)
        for batch in Ideas(file, present, holes, words).batches()
        if not stop()
    ]
    chosen = _chosen(promises)
    wanted = {skill for each in holes for skill in skills_for(present.shop, each)}
    if not chosen and not stop():
        trials.try_unchanged(frozenset(present.shop.people))
    for number, promise in enumerate(chosen, 1):
        if report:
            report(Progress((number + 1) / (len(chosen) + 2)))
        if not stop():
            trials.try_change(promise, wanted)
        if so_far:
            so_far(trials.results())
    return trials.results()


def _chosen(promises: Sequence["Promise"]) -> list["Promise"]:
    """The most promising, with one hire among them at most."""
    ranked = sorted((p for p in promises if p.gain > 0.01), key=lambda promise: -promise.gain)
    hires = [promise for promise in ranked if promise.change.kind == HIRE][:1]
    return [p for p in ranked if p.change.kind != HIRE][: _MOST_TRIED - len(hires)] + hires


class _Trials:
    def __init__(
        self,
        file: ShopFile,
        present: Judged,
        hole: Hole | None,
        run: Run,
        planner: Planner,
        words: Words,
    ) -> None:
        self._file, self._present, self._hole = file, present, hole
        self._run, self._planner, self._words = run, planner, words
        self._baselines: dict[frozenset[str], Judged] = {}
        """The best without any change, for each circle of people that was planned anew."""
        self._found: list[tuple[Change, frozenset[str], Judged, Judged]] = []
        """Each change, with its circle, its first guess and its re-solved schedule."""

    def try_unchanged(self, circle: frozenset[str]) -> None:
        if circle not in self._baselines:
            self._baselines[circle] = self._solved(self._present, circle)

    def try_change(self, promise: "Promise", wanted: Collection[str]) -> None:
        present, judge = self._present, Judge(applied(self._file, [promise.change]).shop())
        circle = circle_of(judge.shop, promise.employee, wanted, self._run.seed)
        known = circle.intersection(present.shop.people)
        self.try_unchanged(known)
        guess = Judged(judge, promise.guess)
        if not is_legal(guess, present):
            guess = Judged(judge, present.schedule)
        solved = self._solved(guess, circle)
        for each in (guess, solved):
            unchanged = Judged(present.judge, each.schedule)
            self._baselines[known] = better(self._baselines[known], unchanged, present)
        self._found.append((promise.change, known, guess, solved))

    def _solved(self, start: Judged, circle: frozenset[str]) -> Judged:
        return resolved(start, self._present, circle, self._planner, self._run)

    def results(self) -> list[Suggestion]:
        found = []
        for change, circle, *options in self._found:
            baseline = self._baselines[circle]
            if good := [option for option in options if self._helps(baseline, option)]:
                best = better(good[0], good[-1], self._present)
                found.append(self._suggestion(self._least(change, best), baseline, best))
        found.sort(key=lambda found: (found.change.kind == HIRE, -found.saving))
        if good := [b for b in self._baselines.values() if self._helps(self._present, b)]:
            change = Change(REBUILD, "Rearrange the shifts, with the tables as they are")
            best = min(good, key=lambda baseline: baseline.verdict.total)
            found.insert(0, self._suggestion(change, self._present, best))
        return found

    def _helps(self, before: Judged, after: Judged) -> bool:
        """A change that mostly swaps dear hours for cheap ones is no answer to a gap."""
        effect = effect_of(before, after)
        by_cover = sum(effect.cost.get(term, 0) for term in _COVER_TERMS)
        closes = any(amount > 0 for amount in self._closed(before, after))
        return closes and by_cover <= effect.total / 2 < 0 and is_legal(after, self._present)

    def _closed(self, before: Judged, after: Judged) -> tuple[int, int]:
        """Minutes and named shifts, of the gap that was asked about or else of all."""
        old, new = (
            j.left_of([self._hole]) if self._hole else (j.short_minutes, j.short_shifts)
            for j in (before, after)
        )
        return old[0] - new[0], old[1] - new[1]

    def _least(self, change: Change, judged: Judged) -> Change:
        """Max hours are raised only as far as the schedule uses them."""
        if change.kind != HOURS:
            return change
        person = self._present.shop.people[change.people[0]]
        own = Schedule((*judged.schedule.of(person.name), *person.other_weeks))
        calendar = judged.shop.calendar
        weeks = map(calendar.whole_week, range(len(calendar.weeks)))
        most = max(sum(map(person.paid_minutes, own.within(w[0], w[-1]).shifts)) for w in weeks)
        return hours_change(self._file, person, math.ceil(most / 60))

    def _suggestion(self, change: Change, before: Judged, after: Judged) -> Suggestion:
        effect, words, shop = effect_of(before, after), self._words, after.shop
        closed = amount_text(*self._closed(before, after))
        in_all = amount_text(-effect.short_minutes, -effect.short_shifts)
        text = f"Covers {closed} {'of this gap' if self._hole else 'more'}"
        text += f" ({in_all or 'nothing'} more in all)" * (in_all != closed)
        text += f", for {effect.pay_text(words)}."
        if change.kind == HIRE:
            shifts = [words.shift(shop, shift) for shift in after.schedule.of(change.people[0])]
            rate = shop.people[change.people[0]].rate("")
            who = f"At {words.money(rate, effect.currency)} an hour, they" if rate else "They"
            text += f" {who} would work {listed(shifts, 5)}."
        moved = len(differences(self._present.schedule, after.schedule))
        text += f" {moved} shifts change." if moved > 1 else " 1 shift changes." * moved
        file = applied(self._file, [change]).with_horizon(shop, after.schedule)
        return Suggestion(change, text, file, after.schedule, before.schedule, effect)
