import numpy as np

from tests.shops import day, make_schedule, make_shift, make_shop

HOURLY = {"Step (min)": 60}
HEADER = "Day, Skill, From, To, People, Replaces \n"


def wanted(array):
    """The hours from the first midnight in which the count is not zero."""
    return {int(hour): int(array[hour]) for hour in np.flatnonzero(array)}


def demand(rows, settings=HOURLY, **tables):
    return wanted(make_shop(settings, demand=HEADER + rows, **tables).needs.people[0])


def test_overlapping_rows_add_up():
    rows = "Mon, Till, 09:00, 11:00, 1 \n 2027-01-04, Till, 10:00, 12:00, 2"
    assert demand(rows) == {9: 1, 10: 3, 11: 2}


def test_a_date_replaces_only_its_own_skill_and_day():
    rows = """Mon, Till, 09:00, 10:00, 1
        2027-01-04, Till, 12:00, 13:00, 2, Yes
        2027-01-11, Floor, 12:00, 13:00, 2, Yes"""
    assert demand(rows, HOURLY | {"Days": 8}) == {12: 2, 7 * 24 + 9: 1}


def test_holiday_rows_hold_on_public_holidays_and_nothing_on_closed_days():
    rows = "Mon, Till, 09:00, 10:00, 1 \n Holiday, Till, 12:00, 13:00, 2"
    special = "First day, Kind \n 2027-01-04, Closed \n 2027-01-05, Public holiday"
    assert demand(rows, calendar=special) == {24 + 12: 2}


def test_the_last_night_runs_past_the_horizon():
    assert demand("Sun, Till, 23:00, 01:00, 1") == {167: 1, 168: 1}


def test_a_row_counts_in_every_step_that_it_touches():
    assert demand("Mon, Till, 09:30, 10:10, 1") == {9: 1, 10: 1}


def test_last_weeks_night_shift_covers_the_first_morning():
    saved = make_schedule(make_shift("22:00-01:00", on=-1))
    assert demand("Mon, Till, 00:00, 02:00, 1", saved=saved) == {1: 1}


def test_demand_follows_the_clock_when_it_changes():
    settings = HOURLY | {"First day": "2027-03-28", "Time zone": "Europe/London"}
    assert demand("Sun, Till, 09:00, 10:00, 1", settings) == {8: 1}


def test_opening_hours_come_before_demand_and_a_date_may_replace_them():
    hours = "Day, From, To, Replaces \n Mon, 8:00, 10:00 \n Tue \n 2027-01-05, 9:00, 10:00, Yes"
    needs = make_shop(HOURLY, hours=hours).needs
    assert list(wanted(needs.open)) == [8, 9, 24 + 9]
    assert needs.closing == {day(0): 10, day(1): 24 + 10}


def test_presence_lasts_while_the_shop_is_open_even_past_midnight():
    shop = make_shop(HOURLY, demand=HEADER + "Sun, Till, 23:00, 01:00, 1", presence="Skill \n Keys")
    assert wanted(shop.needs.presence[shop.skill_index["Keys"]]) == {167: 1, 168: 1}
    assert shop.people["Ana"].skills == ("Till",)
