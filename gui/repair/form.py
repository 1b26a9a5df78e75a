"""The form in which the manager says what has happened."""

import datetime as dt
from collections.abc import Sequence
from typing import TYPE_CHECKING, cast

from PySide6.QtCore import QDate, QDateTime, Qt, QTime, Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDateTimeEdit,
    QDialog,
    QFormLayout,
    QSpinBox,
    QTimeEdit,
)

from engine.model.problems import InputError
from engine.model.roster import quotas_by_day
from engine.model.schedule import Shift
from engine.model.tables.demand import Demand
from engine.repair import Absent, DemandChange, Disruption, Late, LeavesEarly, QuotaChange
from engine.repair.situation import situation_after
from gui import words
from gui.explain.dialogs import WORDS
from gui.frame import builder
from gui.repair import ABSENT, BUSIER, EARLY, LATE, QUIETER
from gui.widgets import Brushes, button, column, label, row
from gui.words import tr

if TYPE_CHECKING:
    from gui.window import MainWindow

_NOON, _TWO_HOURS = 12 * 60, dt.timedelta(hours=2)


def _time_format() -> str:
    return "h:mm ap" if words.has_12_hour_clock() else "HH:mm"


def _time_box() -> QTimeEdit:
    box = QTimeEdit()
    box.setDisplayFormat(_time_format())
    return box


def _set_time(box: QTimeEdit, minutes: int) -> None:
    box.setTime(QTime(minutes // 60 % 24, minutes % 60))


def _minutes(box: QTimeEdit) -> int:
    return box.time().hour() * 60 + box.time().minute()


class ReportDialog(QDialog):
    reported = Signal(object, object)
    """Carries the Disruption, and the time now."""

    def __init__(
        self,
        window: "MainWindow",
        kind: int,
        shift: Shift | None,
        earlier: Sequence[Disruption],
        now: dt.datetime | None,
    ) -> None:
        super().__init__(window)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Report a problem"))
        self._file, self._shop, self._earlier = window.document.file, window.document.shop, earlier
        titles = (tr("Late"), tr("Absent"), tr("Leaves early"), tr("Busier"), tr("Quieter"))
        self.kind = Brushes(titles, kind)
        self.day, self.who, self.work = QComboBox(), QComboBox(), QComboBox()
        self.minutes = QSpinBox(minimum=1, maximum=1440, value=30, suffix=tr(" minutes"))
        self.minutes.setSingleStep(self._shop.step_minutes)
        self.days = QSpinBox(minimum=1, maximum=366)
        self.people = QSpinBox(minimum=1, maximum=5000)
        self.leaves, self.start, self.end = _time_box(), _time_box(), _time_box()
        self.never_came = QCheckBox(tr("They never came in"))
        self.now = QDateTimeEdit(calendarPopup=True)
        self.now.setLocale(words.locale())
        self.now.setDisplayFormat(f"ddd d MMM yyyy  {_time_format()}")
        self.refusal = label(role="danger", wrap=True)
        self.show_options = button(tr("Show the options"), self._report, role="primary")
        self._lay_out()
        self._fill(shift, now)

    def _lay_out(self) -> None:
        self._form = form = QFormLayout()
        for title, field in (
            (tr("Day"), self.day), (tr("Who"), self.who), (tr("Late by"), self.minutes),
            (tr("Days away"), self.days), ("", self.never_came), (tr("Leaves at"), self.leaves),
            (tr("Work"), self.work), (tr("From"), self.start), (tr("To"), self.end),
            (tr("By how many people"), self.people), (tr("The time now"), self.now),
        ):  # fmt: skip
            form.addRow(title, field)
        note = label(tr("Nothing before the time now is changed."), "muted")
        buttons = row(None, button(tr("Cancel"), self.reject), self.show_options)
        layout = column(label(tr("What has happened?"), "title"), self.kind, on=self, margin=18)
        layout.addLayout(form)
        layout.addLayout(column(note, self.refusal, buttons))
        layout.setSizeConstraint(layout.SizeConstraint.SetFixedSize)
        for choice in self.kind.findChildren(type(self.show_options)):
            choice.setAutoDefault(False)
        self.show_options.setDefault(True)

    def _fill(self, shift: Shift | None, now: dt.datetime | None) -> None:
        calendar = self._shop.calendar
        clock = builder.shop_time(self._shop)
        self._is_looking_back = now is None and clock.date() > calendar.last_day + dt.timedelta(1)
        self._set_now(now or clock)
        self.day.addItems([words.long_day(day) for day in calendar.days])
        day = (
            shift.day
            if shift
            else min(max(self._now.date(), calendar.first_day), calendar.last_day)
        )
        self.day.setCurrentIndex(calendar.days.index(day) if day in calendar else 0)
        _set_time(self.start, _NOON)
        _set_time(self.end, _NOON + 120)
        self._list_choices(shift.employee if shift else "")
        self.day.currentIndexChanged.connect(lambda: self._list_choices(self.who.currentData()))
        self.who.currentIndexChanged.connect(self._follow_shift)
        for signal in (self.kind.chosen, self.work.currentIndexChanged, self.now.dateTimeChanged):
            signal.connect(self._show_fields)
        {LATE: self.minutes, EARLY: self.leaves}.get(self.kind.current, self.who).setFocus()
        self.minutes.selectAll()

    @property
    def _day(self) -> dt.date:
        return self._shop.calendar.days[self.day.currentIndex()]

    @property
    def _shift(self) -> Shift | None:
        return self._shop.schedule.on(self.who.currentData(), self._day)

    @property
    def _now(self) -> dt.datetime:
        return cast(dt.datetime, self.now.dateTime().toPython()).replace(second=0, microsecond=0)

    def _set_now(self, now: dt.datetime) -> None:
        date, time = QDate(now.year, now.month, now.day), QTime(now.hour, now.minute)
        self.now.setDateTime(QDateTime(date, time))

    def _list_choices(self, name: str) -> None:
        """Those who work on the day come first, in the order in which they start."""
        shop, day = self._shop, self._day
        shifts = {name: shop.schedule.on(name, day) for name in shop.people}
        self.who.blockSignals(True)
        self.who.clear()
        for each, shift in sorted(shifts.items(), key=lambda f: f[1].start if f[1] else 1e9):
            times = WORDS.times(shop, shift) if shift else tr("off")
            self.who.addItem(f"{each}  ({times})", each)
        self.who.setCurrentIndex(max(0, self.who.findData(name)))
        self.who.blockSignals(False)
        quotas = [quota for quota in quotas_by_day(shop)[day] if quota.shift]
        timed = {row.skill for row in shop.rows(Demand)}
        skills = [k for k in shop.skills if k not in shop.badges and (k in timed or not quotas)]
        self._works = [("", skill) for skill in skills]
        self._works += dict.fromkeys((q.shift, (*q.skills, "")[0]) for q in quotas)
        chosen = self.work.currentText()
        self.work.clear()
        self.work.addItems([", ".join(filter(None, work)) for work in self._works])
        self.work.setCurrentText(chosen)
        self._follow_shift()

    def _follow_shift(self) -> None:
        clock, shift = self._shop.clock, self._shift
        if shift:
            _set_time(self.leaves, clock.wall(shift.day, max(shift.end - 60, shift.start + 15)))
        if self._is_looking_back:
            self._set_now(clock.moment(self._day, shift.start if shift else _NOON) - _TWO_HOURS)
        self._show_fields()

    @property
    def _work(self) -> tuple[str, str]:
        """A shift type, if it is a quota, and a skill."""
        return self._works[self.work.currentIndex()] if self._works else ("", "")

    def _show_fields(self) -> None:
        kind, shift = self.kind.current, self._shift
        is_demand = kind in (BUSIER, QUIETER)
        has_begun = shift and self._shop.clock.moment(shift.day, shift.start) < self._now
        for field, is_shown in (
            (self.who, not is_demand), (self.minutes, kind == LATE), (self.days, kind == ABSENT),
            (self.never_came, kind == ABSENT and has_begun), (self.leaves, kind == EARLY),
            (self.work, is_demand), (self.people, is_demand),
            *((box, is_demand and not self._work[0]) for box in (self.start, self.end)),
        ):  # fmt: skip
            self._form.setRowVisible(field, bool(is_shown))
        self.refusal.hide()

    def _disruption(self) -> Disruption:
        kind, name, day = self.kind.current, self.who.currentData(), self._day
        if kind == LATE:
            return Late(name, day, self.minutes.value())
        if kind == EARLY:
            return LeavesEarly(name, day, _minutes(self.leaves))
        if kind == ABSENT:
            last_day = day + dt.timedelta(self.days.value() - 1)
            never_came = self.never_came.isChecked() and self.never_came.isVisible()
            return Absent(name, day, last_day, never_came)
        shift_type, skill = self._work
        people = self.people.value() * (1 if kind == BUSIER else -1)
        if shift_type:
            return QuotaChange(shift_type, day, people, skill)
        return DemandChange(skill, day, _minutes(self.start), _minutes(self.end), people)

    def _report(self) -> None:
        for box in (
            self.minutes,
            self.days,
            self.people,
            self.leaves,
            self.start,
            self.end,
            self.now,
        ):
            box.interpretText()
        disruption = self._disruption()
        try:
            situation_after(self._file, [*self._earlier, disruption], self._now)
        except InputError as error:
            self.refusal.setText(str(error))
            self.refusal.show()
        else:
            self.accept()
            self.reported.emit(disruption, self._now)
