"""Why a gap is there, beside what would close it."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QComboBox, QProgressBar

from engine.explain import Hole, Reason, Suggestion, suggestions, why
from engine.explain.holes import Judged, hole_text
from engine.model.schedule import Schedule
from engine.solve import Progress
from gui import words
from gui.explain.answers import Answer, AnswerList, obstacles
from gui.explain.dialogs import WORDS, Explanation
from gui.frame.builder import now_in
from gui.widgets import column, label, row
from gui.words import tr

if TYPE_CHECKING:
    from gui.window import MainWindow


class GapDialog(Explanation):
    def __init__(self, window: "MainWindow", hole: Hole | None = None) -> None:
        super().__init__(window, tr("Gaps, and what would close them"))
        self._now = Judged(self._document.judge, self._schedule)
        self._holes: list[Hole | None] = list(dict.fromkeys([None, hole, *self._now.holes]))
        self.choice = QComboBox()
        self.choice.setAccessibleName(tr("Gap"))
        self.choice.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.choice.addItems([self._title(hole) for hole in self._holes])
        self.reasons, self.helps, self._progress = AnswerList(), AnswerList(), QProgressBar()
        self._progress.setTextVisible(False)
        self._heading = label(role="heading")
        about = tr(
            "Each stands alone. Check that contracts and the law allow it. "
            "Points weigh pay, gaps and wishes together; they are not money."
        )
        helps = column(
            label(tr("What would close it?"), "heading"), self._progress, self.helps,
            label(about, "muted", wrap=True),
        )  # fmt: skip
        sides = row(column(self._heading, self.reasons), helps)
        sides.setSpacing(18)
        for side in range(2):
            sides.setStretch(side, 1)
        self._lay_out(1040, self.choice, sides)
        self.choice.setCurrentIndex(1 if hole or len(self._holes) == 2 else 0)
        self.choice.currentIndexChanged.connect(self._ask)
        self._ask()

    def _title(self, hole: Hole | None) -> str:
        if hole:
            return hole_text(self._shop, hole, WORDS)
        return tr("All gaps ({count})").format(count=len(self._now.holes))

    def _ask(self) -> None:
        self._cancel()
        self._progress.hide()
        shop, schedule, hole = self._shop, self._schedule, self._holes[self.choice.currentIndex()]
        self._heading.setText(tr("Why is this gap here?") if hole else tr("The largest gaps"))
        if not schedule.shifts or len(self._holes) == 1:
            calm, empty = tr("All demand is covered."), tr("Press Build schedule first.")
            self.reasons.display((), calm if len(self._holes) == 1 else empty)
            self.helps.display(())
            return
        self.reasons.display((), tr("Looking…"))
        self.helps.display(())
        if hole:
            self._run(
                lambda stop, report: why(shop, schedule, hole, WORDS, stop), self._show_reasons
            )
        else:
            self._show_largest()
        self._suggest(hole)

    def _show_largest(self) -> None:
        sizes = {n: self._now.left_of([hole]) for n, hole in enumerate(self._holes) if hole}
        largest = sorted(sizes, key=sizes.__getitem__, reverse=True)
        self.reasons.display(
            [
                Answer(
                    self.choice.itemText(n), "", tr("Why?"), partial(self.choice.setCurrentIndex, n)
                )
                for n in largest
            ]
        )

    def _show_reasons(self, reasons: list[Reason]) -> None:
        able = [
            Answer(
                r.employee, r.text, tr("Do it") if r.effect.total < 0 else tr("Do it anyway"),
                partial(self._cover, r, r.schedule),
            )
            for r in reasons
            if r.effect and r.schedule
        ]  # fmt: skip
        self.reasons.display([*able, *obstacles(reasons)], tr("Nobody has the skill."))

    def _cover(self, reason: Reason, schedule: Schedule) -> None:
        said = tr("{name} is now on the gap.").format(name=reason.employee)
        self._set_schedule(tr("Cover a gap"), schedule, said)

    def _suggest(self, hole: Hole | None) -> None:
        if self._document.problems:
            self.helps.display((), tr("First mend the cells that are marked in the tables."))
            return
        file, schedule, now = self._document.file, self._schedule, now_in(self._shop)

        def task(stop: Callable[[], bool], report: Callable[[object], None]) -> list[Suggestion]:
            from engine.build import build

            return suggestions(
                file, schedule, hole, now=now, words=WORDS, planner=build, stop=stop,
                report=report, so_far=report,
            )  # fmt: skip

        self._show_progress(Progress(0.05))
        self._progress.show()
        self._run(task, self._finish, self._show_progress).failed.connect(self.reject)

    def _show_progress(self, progress: Progress | list[Suggestion]) -> None:
        if isinstance(progress, list):
            self._show_suggestions(progress, tr("Trying changes…"))
            return
        self._progress.setValue(round(100 * progress.share))
        preparing, trying = tr("Getting ready. This happens only once."), tr("Trying changes…")
        if not self.helps.answers:
            self.helps.display((), preparing if progress.preparing else trying)

    def _finish(self, found: list[Suggestion]) -> None:
        self._progress.hide()
        nothing = tr(
            "No small change was found that is worth its cost. To have it covered whatever it "
            "costs, raise its Minimum (Demand page) or its Shortage cost, and build again."
        )
        self._show_suggestions(found, nothing)

    def _show_suggestions(self, found: list[Suggestion], when_empty: str) -> None:
        saves = tr("The schedule scores {points} points better.")
        answers = [
            Answer(
                each.change.title,
                f"{each.text} {saves.format(points=words.number(each.saving))}",
                tr("Apply"),
                partial(self._apply, each),
            )
            for each in found
        ]
        self.helps.display(answers, when_empty)

    def _apply(self, suggestion: Suggestion) -> None:
        self._window.builder.cancel()
        self._document.edit(suggestion.change.title.replace("&", "&&"), suggestion.file)
        self._window.say(tr("Done: {change}.").format(change=suggestion.change.title))
