"""The Schedule page: the Gantt, the cover chart and the side panel.

Other features add to the page from their own `install(window)`, whether or not it is built yet.
`shown` is always a function of the Document, and a title is already translated.

    hooks = schedule_hooks(window)
    hooks.add_shift_action(title, run, offered)   # run(Shift), in a shift's menu
    hooks.add_gap_action(title, run, offered)     # run(Gap), in a gap's menu and as a button
    hooks.add_quota_action(title, run)            # the same, for a named shift that is short
    hooks.add_panel_widget(factory, shown)        # under the side panel's figures
    hooks.add_panel_tab(key, title, factory, shown)   # beside Problems
    hooks.add_view(key, title, factory, shown)    # beside Week and Day
    hooks.add_grouping(key, title, rows, shown)   # of the day view: rows(Picture, days) -> [Row]
    hooks.add_cover_overlay(draw)                 # draw(CoverScene) -> pyqtgraph items

`Row`, `Bar` and `Mark` are in `gui.schedule.rows`, `Picture` in `gui.schedule.picture`, and
`CoverScene` in `gui.schedule.cover_scene`. The page itself is `window.page("schedule")`:

    page.show_shift(shift)          # brings the page up, selects the shift and scrolls to it
    page.show_view("day", grouping="skill", day=date)
    page.show_panel_tab(key)
    page.selected_shift             # or None
    page.picture                    # what is drawn; `page.picture_changed` follows it
    page.menus.for_place((employee, day), shift)   # the context menu, for a view of your own
    page.editor.open_dialog((employee, day), shift)    # exact times; without a shift, a new one
"""

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from gui.schedule.hooks import schedule_hooks
from gui.schedule.week_actions import WeekActions
from gui.words import tr

if TYPE_CHECKING:
    from gui.window import MainWindow

__all__ = ["install", "schedule_hooks"]


def install(window: "MainWindow") -> None:
    actions = WeekActions(window)

    def page() -> QWidget:
        from gui.schedule.page import SchedulePage

        return SchedulePage(window, actions)

    window.add_page("schedule", tr("Schedule"), page)
