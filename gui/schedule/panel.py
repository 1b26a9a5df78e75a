"""The side panel: the figures, then the problems and the other lists."""

from PySide6.QtCore import QPoint, QSize, Qt, Signal
from PySide6.QtWidgets import QFrame, QScrollArea, QSizePolicy, QTabWidget, QWidget

from engine.explain import Hole
from engine.judge.cover import Gap
from gui.document import Document
from gui.frame.pages import Factory
from gui.schedule import findings
from gui.schedule.finding_list import FindingList
from gui.schedule.hooks import Extra, Hooks
from gui.schedule.menus import Menus
from gui.schedule.picture import Picture
from gui.schedule.summary import Summary
from gui.schedule.week_actions import WeekActions, has_departments
from gui.widgets import button, column
from gui.words import tr

_MARGIN = 10


def _is_part_of(part: Hole, whole: Hole) -> bool:
    if not (isinstance(part, Gap) and isinstance(whole, Gap)):
        return part == whole
    is_alike = (part.skill, part.is_presence) == (whole.skill, whole.is_presence)
    return is_alike and whole.first <= part.first < whole.last


class _Top(QScrollArea):
    """As tall as what it holds, and scrolling once that would take most of the panel."""

    def sizeHint(self) -> QSize:
        panel, content = self.parentWidget(), self.widget()
        if not panel or not content:
            return QSize()
        # Measured as if the scroll bar showed, or it would stay once it had wrapped one more line.
        width = panel.width() - 2 * _MARGIN - 2 - self.verticalScrollBar().sizeHint().width()
        height = max(content.heightForWidth(width), content.minimumSizeHint().height())
        return QSize(width, min(height, round(0.6 * self.window().height()) - 80))


class SidePanel(QFrame):
    chosen = Signal(object)
    """Carries the Finding to jump to."""

    def __init__(
        self, document: Document, hooks: Hooks, menus: Menus, actions: WeekActions
    ) -> None:
        super().__init__()
        self._document, self._hooks, self._menus = document, hooks, menus
        self._extras: dict[Extra[Factory], QWidget] = {}
        self.summary, self.tabs = Summary(document), QTabWidget()
        self.problems = FindingList(tr("Problems"))
        self.changes, self.loans = FindingList(tr("Changes")), FindingList(tr("Lent"))
        self.gap_buttons = QWidget()
        self._gap_column = column(on=self.gap_buttons)
        self._gap_column.setSpacing(4)
        self._top = _Top(widgetResizable=True)
        self._top.setWidget(self.summary)
        self._top.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._top.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._top.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._top.viewport().setAutoFillBackground(False)
        self.summary.setAutoFillBackground(False)
        self._lends = actions.lend
        self.lend = button(tr("Lend people to close gaps"), actions.lend.trigger, "swap-horizontal")
        self.lend.setToolTip(tr("Keeps everyone's days, and roughly their times"))
        actions.lend.changed.connect(self._follow_lending)
        self._follow_lending()
        self._pages = {"problems": QWidget(), "changes": self.changes, "lent": QWidget()}
        column(self.problems, self.gap_buttons, on=self._pages["problems"])
        column(self.loans, self.lend, on=self._pages["lent"])
        for page in self._pages.values():
            self.tabs.addTab(page, "")
        self.tabs.setStyleSheet("QTabBar::tab { padding: 7px 5px; }")
        self.setProperty("role", "card")
        self.setFixedWidth(18 * self.fontMetrics().height())
        column(self._top, self.tabs, on=self, margin=_MARGIN)
        for listing in (self.problems, self.changes, self.loans):
            listing.chosen.connect(self.chosen)
        self.problems.chosen.connect(self._offer_gap_actions)
        self.problems.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.problems.customContextMenuRequested.connect(self._show_gap_menu)

    def display(self, picture: Picture) -> None:
        self.summary.display(picture)
        calm = tr("No broken rules, and all demand is covered.")
        empty = tr("Gaps and broken rules are listed here once there are shifts.")
        self.problems.display(
            findings.problems(picture), calm if picture.schedule.shifts else empty
        )
        self.changes.display(findings.changes(picture))
        lends = has_departments(self._document)
        self.loans.display(findings.loans(picture) if lends else [], tr("Nobody is lent."))
        self._title("problems", tr("Problems"), len(self.problems.findings), True)
        self._title("changes", tr("Changes"), len(picture.changed), bool(picture.changed))
        self._title("lent", tr("Lent"), len(self.loans.findings), lends)
        self._offer_gap_actions()
        self._show_extras()
        self.summary.column.activate()
        self._top.updateGeometry()

    def show_tab(self, key: str) -> None:
        self.tabs.setCurrentWidget(self._pages[key])

    def choose_gap(self, gap: Hole) -> None:
        for row, finding in enumerate(self.problems.findings):
            if finding.gap and _is_part_of(gap, finding.gap):
                self.show_tab("problems")
                self.problems.choose(row)

    def _follow_lending(self) -> None:
        self.lend.setEnabled(self._lends.isEnabled())

    def _title(self, key: str, title: str, count: int, is_shown: bool) -> None:
        index = self.tabs.indexOf(self._pages[key])
        self.tabs.setTabText(index, f"{title} {count}" if count else title)
        if self.tabs.isTabVisible(index) != is_shown:
            if not is_shown and index == self.tabs.currentIndex():
                self.tabs.setCurrentIndex(0)
            self.tabs.setTabVisible(index, is_shown)

    def _show_extras(self) -> None:
        for extra in self._hooks.panel_widgets:
            is_shown = extra.shown(self._document)
            if is_shown and extra not in self._extras:
                self._extras[extra] = extra.make()
                self.summary.column.addWidget(self._extras[extra])
            if extra in self._extras:
                self._extras[extra].setVisible(is_shown)
        for extra in self._hooks.panel_tabs:
            is_shown = extra.shown(self._document)
            if is_shown and extra.key not in self._pages:
                self._pages[extra.key] = extra.make()
                self.tabs.addTab(self._pages[extra.key], extra.title)
            if extra.key in self._pages:
                self._title(extra.key, extra.title, 0, is_shown)

    def _offer_gap_actions(self) -> None:
        while (item := self._gap_column.takeAt(0)) and (old := item.widget()):
            old.hide()
            old.deleteLater()
        gap = self.problems.current.gap if self.problems.current else None
        for title, run in self._menus.gap_choices(gap) if gap else ():
            self._gap_column.addWidget(button(title, run))
        self.gap_buttons.setVisible(gap is not None)

    def _show_gap_menu(self, point: QPoint) -> None:
        if self.problems.current and (gap := self.problems.current.gap):
            self._menus.for_gap(gap).popup(self.problems.mapToGlobal(point))
