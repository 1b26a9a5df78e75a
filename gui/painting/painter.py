"""What the two painted pages share: a list to choose from, the week, and copying days."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from PySide6.QtCore import QPoint, QSignalBlocker, Qt
from PySide6.QtWidgets import QCheckBox, QComboBox, QMenu, QSizePolicy, QWidget

from engine.model.cells import DAY_MINUTES, HOLIDAY
from engine.model.clock import Span
from engine.model.columns import Row
from gui import words
from gui.document import Document
from gui.painting.grid import Block, WeekGrid
from gui.painting.week import WEEK_MINUTES, Piece, Week, runs
from gui.widgets import Item, Refresher, column, filter_box, label, name_list, row
from gui.words import tr

_USUAL_HOURS = (7 * 60, 21 * 60)
_FILTER_FROM = 15


class WeekPainter(QWidget):
    """Paints the rows of `table` whose `name_header` holds the chosen name."""

    table = ""
    name_header = ""
    default_name = ""

    def __init__(self, document: Document, tools: Sequence[Item], hint: str, empty: str) -> None:
        super().__init__()
        self.document = document
        self.day_start = 0
        """The minute at which a line of the grid begins, so that a night stays with its evening."""
        self.names = name_list(tr(self.name_header))
        self.grid = WeekGrid()
        self.grid.setAccessibleName(hint)
        self.scope = QComboBox()
        self.scope.setAccessibleName(tr("Which weeks"))
        self.scope.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.all_hours = QCheckBox(tr("All 24 hours"))
        self.summary = label(role="muted", wrap=True)
        self._filter = filter_box(tr("Find"))
        self._empty = label(empty, "muted", wrap=True)
        self._empty.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._body = QWidget()
        self._lay_out(tools, hint)
        Refresher(self, document.changed, self.refresh)
        document.opened.connect(self.scope.clear)
        self.names.currentRowChanged.connect(self._draw)
        self.scope.activated.connect(self._draw)
        self.all_hours.toggled.connect(self._draw)
        self._filter.textChanged.connect(self._apply_filter)
        self.grid.marked.connect(lambda: self._paint_mark(erase=False))
        self.grid.erased.connect(lambda: self._paint_mark(erase=True))
        self.grid.copy_asked.connect(self._offer_copy)

    def list_names(self) -> list[str]:
        raise NotImplementedError

    def blocks(self) -> list[Block]:
        raise NotImplementedError

    def painted(self, rows: list[Row], span: Span, erase: bool) -> list[Row]:
        raise NotImplementedError

    def copied(self, rows: list[Row], source: Span, start: int) -> list[Row]:
        return self.week.copy(rows, source, start)

    def stretched(self, hours: Span) -> Span:
        """What a mark on these hours of a day stands for."""
        return hours

    @property
    def name(self) -> str:
        return self.names.currentItem().text() if self.names.currentItem() else ""

    @property
    def week(self) -> Week:
        """The weekday pattern comes first in `scope`, then each week of the horizon."""
        number = max(0, self.scope.currentIndex() - 1)
        first_day = self.document.shop.calendar.whole_week(number)[0]
        return Week(first_day, self.scope.currentIndex() > 0)

    @property
    def usual_week(self) -> Week:
        return Week(self.week.first_day)

    def own_rows(self) -> list[Row]:
        return list(filter(self._owner_test(), self.document.rows(self.table)))

    def _owner_test(self) -> Callable[[Row], bool]:
        name, header = self.name.casefold(), self.name_header
        return lambda r: (r.get(header, "").strip() or self.default_name).casefold() == name

    def _lay_out(self, tools: Sequence[Item], hint: str) -> None:
        self.names.setFixedWidth(self._filter.width())
        right = column(
            row(*tools, None, self.scope),
            self.grid,
            row(self.summary, self.all_hours),
            label(hint, "muted", wrap=True),
        )
        right.setStretch(1, 1)
        right.addStretch()
        self.summary.setSizePolicy(
            self.grid.sizePolicy().horizontalPolicy(), QSizePolicy.Policy.Fixed
        )
        row(column(self._filter, self.names), right, on=self._body).setSpacing(16)
        column(self._body, self._empty, on=self, margin=12)

    def refresh(self) -> None:
        names, chosen, place = self.list_names(), self.name, self.names.currentRow()
        if names != [self.names.item(n).text() for n in range(self.names.count())]:
            with QSignalBlocker(self.names):
                self.names.clear()
                self.names.addItems(names)
                place = names.index(chosen) if chosen in names else min(place, len(names) - 1)
                self.names.setCurrentRow(max(0, place))
            self._apply_filter()
        self._filter.setVisible(len(names) >= _FILTER_FROM or bool(self._filter.text()))
        self._body.setVisible(bool(names))
        self._empty.setVisible(not names)
        self._list_scopes()
        self._draw()

    def _apply_filter(self) -> None:
        wanted = self._filter.text().strip().casefold()
        for n in range(self.names.count()):
            self.names.setRowHidden(n, wanted not in self.names.item(n).text().casefold())

    def _list_scopes(self) -> None:
        chosen, calendar = self.scope.currentIndex(), self.document.shop.calendar
        self.scope.clear()
        self.scope.addItem(tr("Every week"))
        for number in range(len(calendar.weeks)):
            days = calendar.whole_week(number)
            self.scope.addItem(tr("Only {days}").format(days=words.date_range(days[0], days[-1])))
        if chosen < 0:
            rows = self.document.rows(self.table)
            chosen = int(bool(rows) and not any(Week(calendar.first_day).pieces(rows)))
        self.scope.setCurrentIndex(min(chosen, self.scope.count() - 1))

    def _draw(self) -> None:
        if not self.name or not self.scope.count():
            return
        week, grid = self.week, self.grid
        dates = map(week.date, range(7))
        grid.days = [words.day(d) if week.dated else words.weekday(d.weekday()) for d in dates]
        grid.step = max(15, self.document.shop.step_minutes)
        self._fit_hours()
        grid.closed = self._closed()
        grid.blocks = self.blocks()
        grid.update()

    def _fit_hours(self) -> None:
        """Shows the hours in which the shop trades, and one more on each side."""
        times = {
            (r.get("From", ""), r.get("To", ""))
            for table in ("hours", "demand")
            for r in self.document.rows(table)
            if r.get("People") != "0"
        }
        monday = Week(self.week.first_day)
        found = (monday.piece({"Day": monday.day_text(0), "From": a, "To": b}) for a, b in times)
        spans = [piece.span for piece in found if piece]
        if not self.document.rows("hours"):
            spans.append(_USUAL_HOURS)
        self.day_start = _day_start(spans)
        whole = self.day_start, self.day_start + DAY_MINUTES
        spans = [(a + DAY_MINUTES, b + DAY_MINUTES) if b <= whole[0] else (a, b) for a, b in spans]
        first = min((start for start, _ in spans), default=whole[0]) // 60 * 60 - 60
        last = -(-max((end for _, end in spans), default=whole[1]) // 60) * 60 + 60
        cropped = max(first, whole[0]), min(last, whole[1])
        is_whole = self.all_hours.isChecked() or first + 60 < whole[0]
        self.grid.hours = whole if is_whole else cropped

    def _closed(self) -> list[Span]:
        hours, week = self.document.rows("hours"), self.week
        is_open = bytearray([not hours]) * (WEEK_MINUTES + 3 * DAY_MINUTES)
        for piece in self.in_force(hours):
            start = max(0, piece.start)
            is_open[start : max(start, piece.end)] = b"\1" * (piece.end - start)
        closed = [span for span in runs(is_open) if not is_open[span[0]]]
        shut = self.document.shop.calendar.closed if week.dated else ()
        return closed + [self._line(day) for day in range(7) if week.date(day) in shut]

    def in_force(self, rows: Sequence[Row]) -> list[Piece]:
        """The weekday rows; in a dated week, those that nothing replaces, and the dated rows."""
        usual, week = list(self.usual_week.pieces(rows)), self.week
        if not week.dated:
            return usual
        holidays = [
            d for d in range(7) if week.date(d) in self.document.shop.calendar.public_holidays
        ]
        on_holidays = [r for r in rows if r.get("Day", "").strip().title() == HOLIDAY]
        copies = [{**r, "Day": week.day_text(day)} for r in on_holidays for day in holidays]
        dated = list(week.pieces([*rows, *copies]))
        replaced = {p.start // DAY_MINUTES for p in dated if replaces(p.row)}
        return [p for p in usual if p.start // DAY_MINUTES not in replaced] + dated

    def _line(self, day: int) -> Span:
        start = day * DAY_MINUTES + self.day_start
        return start, start + DAY_MINUTES

    def _paint_mark(self, erase: bool) -> None:
        rows, (start, end) = self.own_rows(), self.stretched(self.grid.marked_hours)
        for day in self.grid.marked_days:
            rows = self.painted(rows, (day * DAY_MINUTES + start, day * DAY_MINUTES + end), erase)
        self._keep(tr("Paint the week"), rows)

    def _offer_copy(self, day: int, place: QPoint) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        weekday = {n: self.week.date(n).weekday() for n in range(7)}
        for title, days in (
            (tr("Copy to every day"), list(weekday)),
            (tr("Copy to Monday to Friday"), [n for n in weekday if weekday[n] < 5]),
            (tr("Copy to the weekend"), [n for n in weekday if weekday[n] >= 5]),
        ):
            menu.addAction(title, partial(self.copy_day, day, days))
        menu.addSeparator()
        for other in (n for n in weekday if n != day):
            title = tr("Copy to {day}").format(day=words.weekday(weekday[other], long=True))
            menu.addAction(title, partial(self.copy_day, day, [other]))
        menu.popup(place)

    def copy_day(self, source: int, days: Iterable[int]) -> None:
        rows = self.own_rows()
        for day in days:
            if day != source:
                rows = self.copied(rows, self._line(source), self._line(day)[0])
        self._keep(tr("Copy day"), rows)

    def _keep(self, undo_label: str, own: list[Row]) -> None:
        """The chosen name's rows go back together, where the first of them stood."""
        if own == self.own_rows():
            return
        rows, is_own = self.document.rows(self.table), self._owner_test()
        place = next((n for n, each in enumerate(rows) if is_own(each)), len(rows))
        after = [each for each in rows[place:] if not is_own(each)]
        self.document.set_rows(
            undo_label, self.table, (*rows[:place], *self.week.in_order(own), *after)
        )


def replaces(row: Row) -> bool:
    return row.get("Replaces", "").strip().casefold() == "yes"


def _day_start(spans: Sequence[Span]) -> int:
    """The hour after the night's trading ends, or midnight for a shop that is shut by then."""
    night_ends = max((end for _, end in spans), default=0) - DAY_MINUTES
    if night_ends <= 0:
        return 0
    hour = min(-(-night_ends // 60) * 60, 12 * 60)
    return hour if any(start < hour + 60 < end for start, end in spans) else hour + 60
