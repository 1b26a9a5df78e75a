"""Turns the document into pictures, without freezing the window while a large store is judged."""

import math
import time
from collections.abc import Iterator

from PySide6.QtCore import QObject, QTimer, Signal

from engine.model.editing import differences
from gui.document import Document
from gui.schedule.picture import Picture

_AT_ONCE_SECONDS = 0.25
_SLICE_SECONDS = 0.02
_PREVIEW_PAUSE_MS = 250


class Feed(QObject):
    """Judges people a few at a time. Previews that come too fast to be read are skipped."""

    ready = Signal(object)
    """Carries a Picture."""

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._work: Iterator[Picture | None] | None = None
        self._is_behind = False
        self._slices = QTimer(self, singleShot=True, interval=0)
        self._slices.timeout.connect(lambda: self._advance(_SLICE_SECONDS))
        self._pause = QTimer(self, singleShot=True, interval=_PREVIEW_PAUSE_MS)
        self._pause.timeout.connect(self._catch_up)

    def refresh(self) -> None:
        is_preview = self._document.preview is not None
        self._is_behind = is_preview and (self._work is not None or self._pause.isActive())
        if not self._is_behind:
            was_busy, self._work = self._work is not None, _work_on_picture(self._document)
            self._advance(_SLICE_SECONDS if is_preview or was_busy else _AT_ONCE_SECONDS)

    def finish(self) -> None:
        """Delivers the picture of the document as it is now, however long that takes."""
        self._work, self._is_behind = _work_on_picture(self._document), False
        self._advance(math.inf)

    def _catch_up(self) -> None:
        if self._is_behind:
            self.refresh()

    def _advance(self, seconds: float) -> None:
        until = time.monotonic() + seconds
        for picture in self._work or ():
            if picture:
                self._work = None
                if picture.is_preview or self._is_behind:
                    self._pause.start()
                else:
                    self._pause.stop()
                self.ready.emit(picture)
                return
            if time.monotonic() > until:
                self._slices.start()
                return


def _work_on_picture(document: Document) -> Iterator[Picture | None]:
    """Yields None after each person, and the picture at the end."""
    judge, is_preview = document.preview_judge or document.judge, document.preview is not None
    shop, schedule = judge.shop, document.shown_schedule
    before = document.schedule if is_preview else document.file.published
    before = before.within(shop.calendar.first_day, shop.calendar.last_day)
    for name in shop.people:
        judge.person(name, schedule.of(name))
        yield None
    weeks = {shop.calendar.week_of(shift.day) for shift in before.shifts}
    places = differences(before, schedule) if weeks else ()
    changed = frozenset(place for place in places if shop.calendar.week_of(place[1]) in weeks)
    yield Picture(shop, schedule, judge(schedule), before, changed, is_preview)
