"""The Jobs page, and what jobs add to the Schedule page."""

from typing import TYPE_CHECKING

from gui.document import Document
from gui.jobs.fitting import Fitter
from gui.jobs.progress import ProgressTab, Summary
from gui.jobs.rows import by_job, by_machine
from gui.schedule import schedule_hooks
from gui.words import tr

if TYPE_CHECKING:
    from gui.window import MainWindow


def _has_jobs(document: Document) -> bool:
    return bool(document.rows("jobs"))


def _has_machines(document: Document) -> bool:
    return any(row.get("Machine", "").strip() for row in document.rows("jobs"))


def install(window: "MainWindow") -> None:
    fitter = Fitter(window)
    window.add_page("jobs", tr("Jobs"), None, _has_jobs)
    window.add_table("jobs", "jobs")
    window.add_tab("jobs", "progress", tr("Progress"), lambda: ProgressTab(window, fitter))
    window.add_action(fitter.action)
    hooks = schedule_hooks(window)
    hooks.add_grouping("job", tr("By job"), by_job, _has_jobs)
    hooks.add_grouping("machine", tr("By machine"), by_machine, _has_machines)
    hooks.add_panel_widget(lambda: Summary(window), _has_jobs)
