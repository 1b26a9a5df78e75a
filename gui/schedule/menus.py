"""The context menus of a shift, of a free day and of a gap."""

from collections.abc import Callable, Iterable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu, QWidget

from engine.explain import Hole
from engine.judge.cover import Gap
from engine.model import editing
from engine.model.editing import Place
from engine.model.schedule import OPEN, Part, Shift
from gui.schedule import gestures
from gui.schedule.editor import Editor
from gui.schedule.gestures import Change
from gui.schedule.hooks import Entry, Hooks
from gui.widgets import action
from gui.words import tr

Choice = tuple[str, Callable[[], object]]


def _offered(entries: Iterable[Entry], subject: object) -> list[Choice]:
    return [(e.title, partial(e.run, subject)) for e in entries if e.offered(subject)]


class Menus:
    def __init__(self, editor: Editor, hooks: Hooks, page: QWidget) -> None:
        self._editor, self._hooks, self._page = editor, hooks, page

    def for_place(self, place: Place, shift: Shift | None = None) -> QMenu:
        if shift is None:
            return self._menu(self._free_day_choices(place))
        editor = self._editor
        lock = tr("Unlock") if shift.locked else tr("Lock")
        own: list[Choice] = [
            (tr("Edit…") + "\tEnter", lambda: editor.open_dialog(place, shift)),
            (tr("Note…") + "\tN", lambda: editor.open_dialog(place, shift, at_note=True)),
            (lock + "\tL", lambda: editor.toggle_lock(place, shift)),
            (tr("Copy"), lambda: editor.copy(shift)),
        ]
        if shift.employee != OPEN:
            own.append(
                (tr("Make it an open shift"), lambda: editor.hand_over(shift, (OPEN, shift.day)))
            )
        own.append((tr("Delete") + "\tDel", lambda: editor.delete(shift)))
        return self._menu(
            own, self._work_choices(shift), _offered(self._hooks.shift_actions, shift)
        )

    def for_gap(self, gap: Hole) -> QMenu:
        return self._menu(self.gap_choices(gap))

    def gap_choices(self, gap: Hole) -> list[Choice]:
        if not isinstance(gap, Gap):
            return _offered(self._hooks.quota_actions, gap)
        found = _offered(self._hooks.gap_actions, gap)
        if not gap.is_presence:
            found.append((tr("Add an open shift for it"), lambda: self._open_shift_for(gap)))
        return found

    def _free_day_choices(self, place: Place) -> list[Choice]:
        editor = self._editor
        found: list[Choice] = [(tr("Add a shift…") + "\tEnter", lambda: editor.open_dialog(place))]
        if editor.copied:
            found.append((tr("Paste"), lambda: editor.paste(place)))
        if editor.picture and place[0] != OPEN:
            is_locked = place in editor.picture.schedule.days_off
            title = tr("Unlock the day off") if is_locked else tr("Lock as a day off")
            found.append((title + "\tL", lambda: editor.toggle_lock(place, None)))
        return found

    def _work_choices(self, shift: Shift) -> list[Choice]:
        picture = self._editor.picture
        if not picture or shift.employee == OPEN or any(part.job for part in shift.parts):
            return []
        choices = {
            k: editing.with_skill(shift, k)
            for k in gestures.skills_for(picture.shop, shift.employee)
        }
        return [
            (
                tr("All on {skill}").format(skill=skill.replace("&", "&&")),
                partial(self._editor.replace, shift, changed),
            )
            for skill, changed in choices.items()
            if changed != shift
        ]

    def _open_shift_for(self, gap: Gap) -> None:
        if picture := self._editor.picture:
            shop, step = picture.shop, picture.shop.step_minutes
            began = shop.clock.moment(shop.calendar.first_day, gap.first * step).date()
            day = min(began, shop.calendar.last_day)
            start, end = (n * step - shop.clock.midnight(day) for n in (gap.first, gap.last))
            self._editor.apply(Change(add=(Shift(OPEN, day, (Part(start, end, gap.skill),)),)))

    def _menu(self, *groups: list[Choice]) -> QMenu:
        menu = QMenu(self._page)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for group in groups:
            menu.addSeparator()
            for title, run in group:
                entry = action(menu, title, run)
                entry.setEnabled(self._editor.can_edit)
                menu.addAction(entry)
        return menu
