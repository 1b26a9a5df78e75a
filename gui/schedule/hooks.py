"""What other features add to the Schedule page. It is kept apart because the page is built late."""

import datetime as dt
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QGraphicsItem, QWidget

from engine.judge.cover import Gap
from engine.judge.roster_quotas import QuotaCount
from engine.model.schedule import Shift
from gui.frame.pages import Factory, Shown, always
from gui.schedule.picture import Picture
from gui.schedule.rows import Row

if TYPE_CHECKING:
    from gui.schedule.cover_scene import CoverScene

_Maker = TypeVar("_Maker")

Rows = Callable[[Picture, Sequence[dt.date]], Sequence[Row]]
Overlay = Callable[["CoverScene"], Iterable[QGraphicsItem]]


@dataclass(frozen=True)
class Entry:
    """A menu entry about a shift or a gap."""

    title: str
    run: Callable[[Any], object]
    offered: Callable[[Any], bool]


@dataclass(frozen=True, eq=False)
class Extra(Generic[_Maker]):
    key: str
    title: str
    make: _Maker
    shown: Shown = always


class Hooks(QObject):
    changed = Signal()
    """Redraws the page. Emit it when an overlay or a grouping has something new to show."""
    drawn = Signal(object)
    """Carries each new Picture. Its verdict saves judging a large store all at once."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self.shift_actions: list[Entry] = []
        self.gap_actions: list[Entry] = []
        self.quota_actions: list[Entry] = []
        self.panel_widgets: list[Extra[Factory]] = []
        self.panel_tabs: list[Extra[Factory]] = []
        self.views: list[Extra[Factory]] = []
        self.groupings: list[Extra[Rows]] = []
        self.overlays: list[Overlay] = []

    def add_shift_action(
        self,
        title: str,
        run: Callable[[Shift], object],
        offered: Callable[[Shift], bool] = lambda shift: True,
    ) -> None:
        self._add(self.shift_actions, Entry(title, run, offered))

    def add_gap_action(
        self,
        title: str,
        run: Callable[[Gap], object],
        offered: Callable[[Gap], bool] = lambda gap: True,
    ) -> None:
        self._add(self.gap_actions, Entry(title, run, offered))

    def add_quota_action(self, title: str, run: Callable[[QuotaCount], object]) -> None:
        self._add(self.quota_actions, Entry(title, run, lambda count: True))

    def add_panel_widget(self, factory: Factory, shown: Shown = always) -> None:
        self._add(self.panel_widgets, Extra("", "", factory, shown))

    def add_panel_tab(self, key: str, title: str, factory: Factory, shown: Shown = always) -> None:
        self._add(self.panel_tabs, Extra(key, title, factory, shown))

    def add_view(self, key: str, title: str, factory: Factory, shown: Shown = always) -> None:
        """The widget takes the place of the Gantt and the cover chart."""
        self._add(self.views, Extra(key, title, factory, shown))

    def add_grouping(self, key: str, title: str, rows: Rows, shown: Shown = always) -> None:
        self._add(self.groupings, Extra(key, title, rows, shown))

    def add_cover_overlay(self, draw: Overlay) -> None:
        """`draw` is called whenever the chart is, and its items replace those it gave before."""
        self._add(self.overlays, draw)

    def _add(self, found: list[Any], item: object) -> None:
        found.append(item)
        self.changed.emit()


def schedule_hooks(window: QWidget) -> Hooks:
    return window.findChild(Hooks) or Hooks(window)
