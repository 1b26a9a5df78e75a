"""The clock, the calendar, and a person's times laid on them."""

import datetime as dt
from zoneinfo import ZoneInfo

import pytest

from engine.model.clock import Clock, wall_span
from tests.shops import day, make_shop

SPRING, AUTUMN = dt.date(2027, 3, 28), dt.date(2027, 10, 31)
LONDON = Clock(dt.date(2027, 3, 22), 15, ZoneInfo("Europe/London"))


@pytest.mark.parametrize(
    ("cells", "span"),
    [
        ((None, None), (0, 1440)),
        ((540, None), (540, 1440)),
        ((1320, 120), (1320, 1560)),
        ((540, 540), (540, 1980)),
    ],
)
def test_a_to_at_or_before_its_from_is_on_the_next_day(cells, span):
    assert wall_span(*cells) == span


@pytest.mark.parametrize(("date", "hours"), [(SPRING, 23), (AUTUMN, 25), (day(100), 24)])
def test_a_day_has_its_true_length(date, hours):
    first, last = LONDON.minutes(date)
    assert last - first == 60 * hours


@pytest.mark.parametrize("date", [SPRING, AUTUMN, SPRING - dt.timedelta(1)])
def test_wall_times_come_back_from_elapsed_ones(date):
    walls = [0, 30, 120, 720, 1440, 1800]
    assert [LONDON.wall(date, LONDON.elapsed(date, wall)) for wall in walls] == walls


def test_weeks_are_counted_from_any_first_day_for_up_to_a_year():
    calendar = make_shop({"First day": day(3), "Days": 366}).calendar
    assert [len(week) for week in calendar.weeks] == [7] * 52 + [2]
    assert [calendar.week_of(day(number)) for number in (2, 3, 9, 10)] == [-1, 0, 0, 1]


def blocked_hours(rows):
    availability = "Employee, Day, From, To, Kind \n" + rows
    shop = make_shop({"Step (min)": 60}, availability=availability)
    spans = shop.people["Ana"].blocked
    return {hour for span in spans for hour in range(span.first, min(span.last, 168))}


def test_available_only_on_weekdays_rules_out_the_rest_of_the_week():
    rows = "Ana, Tue, 09:00, 11:00, Available only \n Ana, Fri, 23:00, 01:00, Available only"
    assert set(range(168)) - blocked_hours(rows) == {33, 34, 119, 120}


def test_available_only_on_a_date_rules_out_the_rest_of_that_day():
    assert blocked_hours("Ana, 2027-01-05, 02:00, 23:00, Available only") == {24, 25, 47}


def test_a_date_comes_before_its_weekday_in_available_only():
    rows = "Ana, Mon, 09:00, 10:00, Available only \n Ana, 2027-01-04, 12:00, 13:00, Available only"
    assert set(range(168)) - blocked_hours(rows) == {12}
