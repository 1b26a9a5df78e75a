"""The open shop: its file, what follows from it, and the undo stack that every change is on."""

from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from engine.judge import Judge, Verdict
from engine.model.columns import Row, Tables
from engine.model.parsing import parse_leniently
from engine.model.problems import Problem
from engine.model.schedule import Schedule
from engine.model.shop import Shop
from engine.model.shop_file import ShopFile
from engine.solve import Result


@dataclass(frozen=True)
class Build:
    """A solver's result, and what it was built from."""

    result: Result
    shop: Shop
    tables: Tables


@dataclass(frozen=True)
class _State:
    file: ShopFile
    build: Build | None = None


class _Reading:
    """One version of the tables, parsed on first use. Edits to the schedule leave it valid."""

    def __init__(self, file: ShopFile) -> None:
        self._file = file

    @cached_property
    def parsed(self) -> tuple[Shop, list[Problem]]:
        return parse_leniently(self._file.tables, self._file.schedule)

    @cached_property
    def judge(self) -> Judge:
        return Judge(self.parsed[0])

    def holds_for(self, file: ShopFile) -> bool:
        if "parsed" not in vars(self) or file.tables is not self._file.tables:
            return False
        shop = self.parsed[0]
        horizon = shop.calendar.first_day, shop.calendar.last_day
        return file.schedule.outside(*horizon) == shop.other_weeks


class Document(QObject):
    tables_changed = Signal()
    """The tables differ, and so `shop` and `problems` may."""
    schedule_changed = Signal()
    """The schedule, what is published, or the last build's result differs."""
    preview_changed = Signal()
    changed = Signal()
    """Once after any of the three above."""
    opened = Signal()
    """Another shop has replaced this one. It comes before the other signals."""
    path_changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self.path: Path | None = None
        self.preview: Schedule | None = None
        """A schedule to show in place of the real one, while building or previewing."""
        self.preview_judge: Judge | None = None
        """Of the shop that the preview is for, where that is not the open one as it stands."""
        self._state = _State(ShopFile())
        self._reading = _Reading(self.file)
        self._shop: Shop | None = None
        self._verdict: Verdict | None = None

    @property
    def file(self) -> ShopFile:
        return self._state.file

    @property
    def shop(self) -> Shop:
        """The shop as far as it can be read, with the saved schedules."""
        if self._shop is None:
            shop, saved = self._reading.parsed[0], self.file.schedule
            self._shop = shop if shop.saved is saved else replace(shop, saved=saved)
        return self._shop

    @property
    def problems(self) -> list[Problem]:
        return self._reading.parsed[1]

    @property
    def schedule(self) -> Schedule:
        """The horizon's schedule."""
        return self.shop.schedule

    @property
    def shown_schedule(self) -> Schedule:
        return self.schedule if self.preview is None else self.preview

    @property
    def judge(self) -> Judge:
        return self._reading.judge

    @property
    def verdict(self) -> Verdict:
        """The verdict on `schedule`, never on the preview."""
        if self._verdict is None:
            self._verdict = self.judge(self.schedule)
        return self._verdict

    @property
    def result(self) -> Result | None:
        """The last build's result, if it was for the days that are shown."""
        build = self._state.build
        same_days = build and build.shop.calendar.days == self.shop.calendar.days
        return build.result if build and same_days else None

    @property
    def result_is_out_of_date(self) -> bool:
        """Whether the tables have changed since `result` was built."""
        build = self._state.build
        return bool(build and self.result and build.tables != self.file.tables)

    @property
    def is_modified(self) -> bool:
        return not self.undo_stack.isClean()

    def rows(self, table: str) -> tuple[Row, ...]:
        """A table as typed."""
        return self.file.tables.get(table, ())

    def open(self, file: ShopFile, path: Path | None = None) -> None:
        """Replaces the shop, and forgets the undo history."""
        self.preview = self.preview_judge = None
        self._enter(_State(file))
        self.undo_stack.clear()
        self.set_path(path)
        self.opened.emit()
        self.tables_changed.emit()
        self.schedule_changed.emit()
        self.changed.emit()

    def set_path(self, path: Path | None) -> None:
        self.path = path
        self.path_changed.emit()

    def edit(self, label: str, file: ShopFile, merge: bool = False) -> None:
        """One undo step, or none if nothing changes. With `merge`, a run of like edits is one."""
        if file != self.file:
            self.undo_stack.push(_Edit(label, self, replace(self._state, file=file), merge))

    def set_rows(self, label: str, table: str, rows: tuple[Row, ...]) -> None:
        self.edit(label, replace(self.file, tables={**self.file.tables, table: rows}))

    def set_schedule(self, label: str, schedule: Schedule) -> None:
        """Replaces the horizon's schedule in one undo step."""
        self.edit(label, self.file.with_horizon(self.shop, schedule))

    def set_build(self, label: str, build: Build) -> None:
        file = self.file.with_horizon(build.shop, build.result.schedule)
        self.undo_stack.push(_Edit(label, self, _State(file, build)))

    def set_preview(self, schedule: Schedule | None, judge: Judge | None = None) -> None:
        if schedule is not self.preview or judge is not self.preview_judge:
            self.preview, self.preview_judge = schedule, judge
            self.preview_changed.emit()
            self.changed.emit()

    def _enter(self, state: _State) -> None:
        self._state = state
        self._shop = self._verdict = None
        if not self._reading.holds_for(state.file):
            self._reading = _Reading(state.file)

    def _move_to(self, state: _State) -> None:
        old, new = self._state, state
        self._enter(new)
        if new.file.tables is not old.file.tables:
            self.tables_changed.emit()
        same = new.file.schedule is old.file.schedule and new.file.published is old.file.published
        if not same or new.build is not old.build:
            self.schedule_changed.emit()
        self.changed.emit()


class _Edit(QUndoCommand):
    def __init__(self, label: str, document: Document, after: _State, merge: bool = False) -> None:
        super().__init__(label)
        self._merge = merge
        self._document, self._before, self._after = document, document._state, after

    def id(self) -> int:
        return 1 if self._merge else -1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, _Edit) or other.text() != self.text():
            return False
        self._after = other._after
        self.setObsolete(self._after.file == self._before.file)
        return True

    def redo(self) -> None:
        self._document._move_to(self._after)

    def undo(self) -> None:
        self._document._move_to(self._before)
