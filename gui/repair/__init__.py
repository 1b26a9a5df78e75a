"""Report a problem: an absence, a delay or a change of demand, and the options that mend it."""

from functools import partial
from typing import TYPE_CHECKING

from engine.model.schedule import OPEN, Shift
from gui import dialogs
from gui.schedule import schedule_hooks
from gui.widgets import action
from gui.words import tr

if TYPE_CHECKING:
    from gui.window import MainWindow

LATE, ABSENT, EARLY, BUSIER, QUIETER = range(5)


def install(window: "MainWindow") -> None:
    hooks = schedule_hooks(window)
    for kind, title in (
        (LATE, tr("Running late…")),
        (ABSENT, tr("Absent…")),
        (EARLY, tr("Leaving early…")),
    ):
        hooks.add_shift_action(title, partial(report, window, kind), lambda s: s.employee != OPEN)
    entry = action(window, tr("Report a problem"), partial(report, window), "Ctrl+R", "phone-alert")
    window.add_action(entry, toolbar=True)


def report(window: "MainWindow", kind: int = ABSENT, shift: Shift | None = None) -> None:
    """Asks what has happened. While options are showing, it adds to their problems."""
    from gui.repair.form import ReportDialog
    from gui.repair.panel import panel_of

    window.finish_typing()
    document = window.document
    if document.problems:
        show = {tr("Show me"): lambda: window.show_problem(document.problems[0])}
        dialogs.ask(window, tr("First mend the cells that are marked in the tables."), "", show)
    elif window.builder.is_running:
        window.say(tr("Wait for the build to end, or stop it, and then report the problem."))
    elif not document.schedule.shifts or not document.shop.people:
        build = {tr("Build schedule"): window.build}
        dialogs.ask(window, tr("There is no schedule for these days yet."), "", build)
    else:
        window.show_page("schedule")
        panel, page = panel_of(window), window.page("schedule")
        dialog = ReportDialog(window, kind, shift or page.selected_shift, panel.problems, panel.now)
        dialog.reported.connect(panel.add_problem)
        dialog.open()
