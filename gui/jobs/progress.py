"""How far the schedule gets with each job: a list on the Jobs page, and a line beside the Gantt."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem, QWidget

from engine.judge.jobs import all_work, steps_left
from engine.model.jobs import Job, Work, jobs_of, moment_of
from engine.model.shop import Shop
from gui import theme
from gui.frame.builder import now_in
from gui.jobs import phrases
from gui.jobs.fitting import Fitter
from gui.widgets import Refresher, button, column, label, row
from gui.words import hours, plain, tr
from gui.worker import Worker

if TYPE_CHECKING:
    from gui.window import MainWindow

_FINISHED = 4
_MOST_REASONS = 5


def _headline(shop: Shop, left: dict[Job, int]) -> str:
    due = [job for job in jobs_of(shop) if not job.can_wait or job not in left]
    if not due:
        return tr("No jobs on these days")
    late = sum(job in left for job in due)
    return tr("Jobs on time: {done} of {all}").format(done=len(due) - late, all=len(due))


class Summary(QWidget):
    """A button that gives the count and leads to the list."""

    def __init__(self, window: "MainWindow") -> None:
        super().__init__()
        self._document = window.document
        self.button = button("", lambda: window.show_page("jobs", "progress"))
        self.button.setToolTip(tr("Shows when each job is finished, and why any is not."))
        column(self.button, on=self)
        Refresher(self, self._document.changed, self._refresh)

    def _refresh(self) -> None:
        shop = self._document.shop
        left = steps_left(shop, self._document.shown_schedule)
        self.button.setText(_headline(shop, left))
        is_late = any(not job.can_wait for job in left)
        self.button.setIcon(theme.icon("alert-outline" if is_late else "check"))


class ProgressTab(QWidget):
    def __init__(self, window: "MainWindow", fitter: Fitter) -> None:
        super().__init__()
        self._window, self._document = window, window.document
        self._worker: Worker | None = None
        self._jobs: list[Job] = []
        self.headline = label(role="heading")
        self.reasons = label(wrap=True)
        self.reasons.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.list = QTreeWidget()
        self.list.setRootIsDecorated(False)
        self.list.setUniformRowHeights(True)
        self.list.setAccessibleName(tr("Progress"))
        self.list.setHeaderLabels(
            [tr("Job"), tr("Priority"), tr("Work"), tr("Due"), tr("Finished"), tr("Who")]
        )
        self.list.itemActivated.connect(self._show_in_schedule)
        self.fit = button(fitter.action.text(), fitter.fit)
        self.fit.setToolTip(fitter.action.toolTip())
        hint = label(tr("Double-click a job to see it in the schedule."), "muted")
        column(
            row(self.headline, None, self.fit), self.reasons, self.list, hint, on=self, margin=12
        )
        Refresher(self, self._document.changed, self._refresh)

    def _refresh(self) -> None:
        shop, schedule = self._document.shop, self._document.shown_schedule
        left, work = steps_left(shop, schedule), all_work(shop, schedule)
        self._jobs = sorted(jobs_of(shop), key=lambda job: (job not in left, job.due))
        self.headline.setText(_headline(shop, left))
        self.fit.setEnabled(bool(schedule.shifts) and self._document.preview is None)
        self.list.clear()
        for job in self._jobs:
            own = [piece for stage in job.stages for piece in work.get((job.name, stage.order), ())]
            self.list.addTopLevelItem(_item(shop, job, own, left.get(job, 0)))
        for number in range(self.list.columnCount() - 1):
            self.list.resizeColumnToContents(number)
            self.list.setColumnWidth(number, min(self.list.columnWidth(number) + 24, 320))
        self._explain(bool(left))

    def _explain(self, is_needed: bool) -> None:
        """The last build knows most. For any other schedule the reasons are worked out anew."""
        document = self._document
        shop, schedule, result = document.shop, document.schedule, document.result
        if self._worker:
            self._worker.cancel()
        self._show_reasons([])
        if not is_needed or document.preview is not None:
            return
        if not schedule.shifts and not result:
            self._show_reasons([tr("Press Build schedule to plan the jobs with the shifts.")])
        elif result and result.schedule == schedule and not document.result_is_out_of_date:
            self._show_reasons(list(result.notes))
        else:
            now = now_in(shop)

            def task(stop: Callable[[], bool], report: object) -> list[str]:
                from engine.jobs.reasons import why_unfinished

                return why_unfinished(shop, schedule, now)

            self._worker = self._window.run(task, self._show_reasons, owner=self)

    def _show_reasons(self, sentences: list[str]) -> None:
        shown = sentences[:_MOST_REASONS] + ["\N{HORIZONTAL ELLIPSIS}"] * bool(
            sentences[_MOST_REASONS:]
        )
        self.reasons.setText("\n".join(shown))
        self.reasons.setToolTip(plain("\n".join(sentences[_MOST_REASONS:])))
        self.reasons.setVisible(bool(sentences))

    def _show_in_schedule(self, item: QTreeWidgetItem) -> None:
        shop, job = self._document.shop, self._jobs[self.list.indexOfTopLevelItem(item)]
        work = all_work(shop, self._document.shown_schedule)
        days = [w.day for stage in job.stages for w in work.get((job.name, stage.order), ())]
        day = max(days, default=moment_of(shop, job.due - 1).date())
        day = min(max(day, shop.calendar.first_day), shop.calendar.last_day)
        self._window.show_page("schedule")
        self._window.page("schedule").show_view("day", grouping="job", day=day)


def _item(shop: Shop, job: Job, work: list[Work], left: int) -> QTreeWidgetItem:
    finished = (
        phrases.work_left(shop, left) if left else phrases.moment(shop, max(w.last for w in work))
    )
    item = QTreeWidgetItem(
        [
            job.title,
            tr(job.priority),
            hours(sum(stage.steps for stage in job.stages) * shop.step_minutes),
            phrases.due(shop, job),
            finished,
            ", ".join(dict.fromkeys(piece.employee for piece in work)),
        ]
    )
    if left and not job.can_wait:
        item.setIcon(_FINISHED, theme.icon("alert-outline"))
    return item
