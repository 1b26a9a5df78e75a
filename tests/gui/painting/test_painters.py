import random

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt

from tests.gui.driving import SHIFT, choose_in_menu, click, paint, press, visit
from tests.shops import every_day, make_shop_file

DAY = 96


def needed(window, day=None):
    people = window.document.shop.needs.people[0]
    return people if day is None else list(people[day * DAY : (day + 1) * DAY : 4])


def choose_dates(painter):
    painter.scope.setCurrentIndex(1)
    painter.scope.activated.emit(1)


@pytest.fixture
def demand(window):
    window.document.open(make_shop_file())
    return visit(window, "demand")


@pytest.fixture
def availability(window):
    window.document.open(make_shop_file())
    return visit(window, "availability")


def test_dragging_sets_the_number_of_people_on_several_days(window, demand):
    click(demand.brushes.group.button(3))
    paint(demand.grid, 0, 12, 14, last_day=1)
    assert needed(window, 0)[9:17] == needed(window, 1)[9:17] == [1, 1, 1, 3, 3, 1, 1, 1]
    assert max(needed(window, 2)) == 1 and window.document.undo_stack.count() == 1


def test_painting_back_joins_the_rows_again(window, demand):
    for people in (3, 1):
        click(demand.brushes.group.button(people))
        paint(demand.grid, 0, 12, 14)
    assert len(window.document.rows("demand")) == 7


def test_painting_keeps_the_minimum(window):
    rows = every_day(Skill="Till", From="09:00", To="17:00", People=3, Minimum=2)
    window.document.open(make_shop_file(demand=rows))
    demand = visit(window, "demand")
    for people, hour in ((4, 10), (1, 11)):
        click(demand.brushes.group.button(people))
        paint(demand.grid, 0, hour, hour + 1)
    assert list(window.document.shop.needs.minimum[0][36:52:4]) == [2, 2, 1, 2]


def test_a_day_is_copied_to_the_weekdays(window, demand):
    click(demand.brushes.group.button(2))
    paint(demand.grid, 0, 8, 10)
    click(demand.grid, QPoint(demand.grid.width() - 20, 40))
    choose_in_menu(window, "Copy to Monday to Friday")
    assert needed(window, 4) == needed(window, 0) != needed(window, 5)


def test_a_digit_paints_what_the_arrows_marked(window, demand):
    demand.grid.setFocus()
    for _ in range(3):
        press(window, Qt.Key.Key_Right, SHIFT)
    press(window, "2")
    assert needed(window, 0)[5:8] == [0, 2, 0]


def test_painting_one_week_leaves_the_next_as_it_was(window, demand):
    choose_dates(demand)
    click(demand.brushes.group.button(0))
    paint(demand.grid, 0, 9, 17)
    paint(demand.grid, 1, 9, 10)
    assert sum(needed(window, 0)) == 0 and sum(needed(window, 1)) == 7
    window.tool_bar.week_picker.on.trigger()
    assert sum(needed(window, 0)) == sum(needed(window, 1)) == 8


@pytest.mark.parametrize("dated", [False, True])
@pytest.mark.parametrize("closes", ["22:00", "02:00"])
def test_random_strokes_give_exactly_what_was_painted(window, dated, closes):
    window.document.open(make_shop_file(demand=every_day(Skill="Till", From="17:00", To=closes)))
    demand, draw = visit(window, "demand"), random.Random(1)
    if dated:
        choose_dates(demand)
    expected = needed(window).copy()
    for _ in range(12):
        first, last = (minutes // 15 for minutes in demand.grid.hours)
        start, end = sorted(draw.sample(range(first, last + 1), 2))
        day, people = draw.randrange(6), draw.randrange(3)
        demand.people.setValue(people)
        paint(demand.grid, day, start / 4, end / 4)
        expected[day * DAY + start : day * DAY + end] = people
        assert np.array_equal(needed(window), expected)


@pytest.mark.parametrize("dated", [False, True])
def test_the_end_of_sunday_night_stays_with_sunday(window, dated):
    window.document.open(make_shop_file(demand=every_day(Skill="Till", From="17:00", To="02:00")))
    demand = visit(window, "demand")
    if dated:
        choose_dates(demand)
    demand.people.setValue(3)
    paint(demand.grid, 6, 22, 25)
    assert needed(window, 7)[:3] == [3, 1, 0] and needed(window, 0)[:3] == [0, 0, 0]


def blocked(window):
    return [(b.first / 4, b.last / 4) for b in window.document.shop.people["Ana"].blocked]


def test_a_click_on_the_days_name_rules_out_the_whole_day(window, availability):
    click(availability.grid, QPoint(10, int(availability.grid.rect_of(1, (0, 0)).center().y())))
    assert window.document.rows("availability") == (
        {"Employee": "Ana", "Kind": "Unavailable", "Day": "Tue"},
    )
    click(availability.brushes.group.button(3))
    paint(availability.grid, 1, 12, 15)
    assert blocked(window) == [(24, 36), (39, 48)]


def test_a_wish_replaces_what_was_there(window, availability):
    paint(availability.grid, 0, 9, 13)
    click(availability.brushes.group.button(1))
    paint(availability.grid, 0, 11, 15)
    (wish,) = window.document.shop.people["Ana"].wishes
    assert blocked(window) == [(9, 11)] and (wish.first, wish.last, wish.to_work) == (44, 60, False)


def test_painting_available_widens_available_only(window):
    only = every_day(Employee="Ana", From="09:00", To="12:00", Kind="Available only")
    window.document.open(make_shop_file(availability=only))
    availability = visit(window, "availability")
    click(availability.brushes.group.button(3))
    paint(availability.grid, 0, 12, 15)
    assert blocked(window)[:2] == [(0, 9), (15, 33)]
