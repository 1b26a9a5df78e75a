"""The tool bar, and the progress of a build in the status bar."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QMenu, QProgressBar, QSizePolicy, QToolBar, QToolButton, QWidget

from engine.solve import EFFORTS, Progress, Result
from gui import words
from gui.frame.week_picker import WeekPicker
from gui.widgets import action, button, label, menu_button
from gui.words import tr

if TYPE_CHECKING:
    from gui.window import MainWindow

_PROGRESS_STEPS = 1000


def preparing_text() -> str:
    return tr("Getting ready for this computer. It happens once, and can take a minute or two.")


class ToolBar(QToolBar):
    def __init__(self, window: "MainWindow", undo: QAction, redo: QAction, export: QMenu) -> None:
        super().__init__(tr("Tools"), movable=False, iconSize=QSize(20, 20))
        self._window, self._builder = window, window.builder
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.toggleViewAction().setVisible(False)
        self.week_picker = WeekPicker(window.document)
        self.build = action(self, tr("Build schedule"), window.build, "F5")
        self.stop = action(self, tr("Stop building"), self._stop, "Shift+F5")
        self.build_button = button("", self._build_or_stop, role="primary")
        self.build_button.setMinimumWidth(
            self.fontMetrics().horizontalAdvance(self.build.text()) + 64
        )
        self.efforts = QMenu(tr("Effort"), self)
        self._effort_button = menu_button(self.efforts, "timer-outline")
        self.status = label()
        self._progress = QProgressBar()
        self._progress.setFixedWidth(220)
        self._add_efforts()
        self._lay_out(undo, redo, export)
        self._builder.running_changed.connect(self._show_running)
        self._builder.progressed.connect(self._show_progress)
        self._builder.built.connect(self._announce)
        self._builder.gave_up.connect(
            lambda: window.say(tr("Stopped before anything better was found. Nothing has changed."))
        )
        self._show_running(False)

    def warm_up(self) -> None:
        """Begins the first-ever compile while the manager is still typing the shop in."""
        self._builder.warm_up(lambda: self._window.say(preparing_text()))

    def add(self, feature: QAction) -> None:
        self.insertAction(self._export, feature)

    def _lay_out(self, undo: QAction, redo: QAction, export: QMenu) -> None:
        space = QWidget()
        space.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.addWidget(self.week_picker)
        self.addWidget(space)
        for step in (undo, redo):
            arrow = QToolButton()
            arrow.setDefaultAction(step)
            self.addWidget(arrow)
        self._export = self.addWidget(menu_button(export, "tray-arrow-down"))
        self.addWidget(self._effort_button)
        self.addWidget(self.build_button)
        self._window.statusBar().addPermanentWidget(self.status)
        self._window.statusBar().addPermanentWidget(self._progress)

    def _add_efforts(self) -> None:
        titles = {"quick": tr("Quick"), "normal": tr("Normal"), "thorough": tr("Thorough")}
        group, remembered = QActionGroup(self), self._window.settings.value("effort")

        def choose(effort: str) -> None:
            self._builder.effort = effort
            self._effort_button.setText(titles[effort])
            self._window.settings.setValue("effort", effort)

        choose(str(remembered) if remembered in titles else "normal")
        self._effort_button.setToolTip(tr("How long to look for a better schedule"))
        for effort, title in titles.items():
            text = tr("{effort}: up to {seconds} seconds")
            text = text.format(effort=title, seconds=words.number(EFFORTS[effort]))
            item = group.addAction(action(self, text, partial(choose, effort)))
            item.setCheckable(True)
            item.setChecked(effort == self._builder.effort)
        self.efforts.addActions(group.actions())

    def _build_or_stop(self) -> None:
        (self.stop if self._builder.is_running else self.build).trigger()

    def _stop(self) -> None:
        self._builder.stop()
        self.build_button.setText(tr("Stopping…"))

    def _show_running(self, running: bool) -> None:
        self.build.setEnabled(not running)
        self.stop.setEnabled(running)
        self.build_button.setText(tr("Stop") if running else self.build.text())
        self.build_button.setToolTip(tr("Keep the best schedule so far") if running else "F5")
        self._progress.setRange(0, 0)
        self._progress.setVisible(running)
        self.status.setText(tr("Starting…") if running else "")
        if running:
            self._window.statusBar().clearMessage()

    def _show_progress(self, progress: Progress) -> None:
        self._progress.setRange(0, 0 if progress.preparing else _PROGRESS_STEPS)
        self._progress.setValue(int(progress.share * _PROGRESS_STEPS))
        if progress.preparing:
            text = preparing_text()
        else:
            text = tr("Looking for a better schedule. Stop keeps the best so far.")
        self.status.setText(text)

    def _announce(self, result: Result) -> None:
        if self._builder.title != self.build.text():
            text = tr("Done: {change}.").format(change=self._builder.title)
        elif result.schedule.shifts:
            text = tr("Schedule built. Shifts: {count}.").format(count=len(result.schedule.shifts))
        else:
            text = tr("Nobody was scheduled. Check Demand and Availability for these days.")
        self._window.say(text)
