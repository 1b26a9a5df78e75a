"""The side panel's way in: what cannot work, and a button for the gaps."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

from engine.explain import Limit, limits
from gui.explain.dialogs import WORDS
from gui.schedule import schedule_hooks
from gui.schedule.picture import Picture
from gui.widgets import Refresher, button, column, label
from gui.words import tr

if TYPE_CHECKING:
    from gui.window import MainWindow

_SHOWN = 2
_SETTLE_MS = 250


class ExplainPanel(QWidget):
    def __init__(
        self, window: "MainWindow", show_limits: Callable[[], None], show_gaps: Callable[[], None]
    ) -> None:
        super().__init__()
        self._window, self._document = window, window.document
        self._limits: list[Limit] = []
        self._has_gaps = False
        self.warnings = label(role="danger", wrap=True)
        self.all_limits = button("", show_limits, "alert-outline")
        self.gaps = button(tr("Explain the gaps"), show_gaps, "lightbulb-on-outline")
        self._column = column(self.warnings, self.all_limits, self.gaps, on=self)
        self._column.setSpacing(4)
        self._height = 0
        """When it changes, the side panel is asked to make room."""
        self._timer = QTimer(self, singleShot=True, interval=_SETTLE_MS)
        self._timer.timeout.connect(self._count)
        Refresher(self, self._document.tables_changed, self._forget)
        Refresher(self, self._document.changed, self._refresh)
        schedule_hooks(window).drawn.connect(self._notice_gaps)

    def _notice_gaps(self, picture: Picture) -> None:
        self._has_gaps = any(picture.verdict.cost.get(term) for term in ("shortage", "presence"))
        self._refresh()

    def _forget(self) -> None:
        self._limits = []
        self._timer.start()

    def _count(self) -> None:
        shop, tables = self._document.shop, self._document.file.tables

        def keep(found: list[Limit]) -> None:
            if tables is self._document.file.tables:
                self._limits = found
                self._refresh()

        if shop.people:
            self._window.run(lambda stop, report: limits(shop, WORDS), keep, owner=self)

    def _refresh(self) -> None:
        """Limits are spelt out before a build; after it, the room goes to the problems."""
        document = self._document
        is_built = bool(document.shown_schedule.shifts)
        self.warnings.setText("\n\n".join(limit.text for limit in self._limits[:_SHOWN]))
        self.warnings.setVisible(bool(self._limits) and not is_built)
        self.all_limits.setText(tr("What can't work ({count})").format(count=len(self._limits)))
        self.all_limits.setVisible(bool(self._limits))
        self.gaps.setVisible(self._has_gaps and is_built and document.preview is None)
        if (height := self.sizeHint().height()) != self._height:
            self._height = height
            self._column.activate()
            QTimer.singleShot(0, self, schedule_hooks(self._window).changed.emit)
