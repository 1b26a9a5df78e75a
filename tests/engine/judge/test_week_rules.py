"""Rules about a person's shifts together, and about people together."""

import pytest

from engine.judge import judge
from engine.model.schedule import OPEN
from tests.shops import day, every_day, make_schedule, make_shift, make_shop

MORNING = "09:00-13:00"


def faults(*shifts, days_off=(), **tables):
    shop = make_shop(hours=every_day(), **tables)
    return [str(fault) for fault in judge(shop, make_schedule(*shifts, days_off=days_off)).faults]


def mornings(*days):
    return [make_shift(MORNING, on=number) for number in days]


def test_two_shifts_on_one_day_are_a_fault():
    assert faults(*mornings(0), make_shift("17:00-21:00")) == [
        "Ana, Mon 2027-01-04: They have two shifts on one day."
    ]


def test_rest_runs_from_one_shifts_end_to_the_next_ones_start():
    assert faults(make_shift("18:00-22:00"), *mornings(1)) == []
    assert faults(make_shift("18:00-22:15"), *mornings(1)) == [
        "Ana, Tue 2027-01-05: Only 10.75 h of rest since the shift before; they need 11 h."
    ]


def test_rest_counts_last_weeks_closing_shift():
    saved = make_schedule(make_shift("21:00-01:00", on=-1))
    assert faults(make_shift("12:00-16:00"), saved=saved) == []
    assert faults(*mornings(0), saved=saved) == [
        "Ana, Mon 2027-01-04: Only 8 h of rest since the shift before; they need 11 h."
    ]


def test_rest_counts_next_weeks_opening_shift():
    assert faults(make_shift("19:00-23:00", on=6), saved=make_schedule(*mornings(7))) == [
        "Ana, Sun 2027-01-10: Only 10 h of rest until the next shift; they need 11 h."
    ]


def test_a_fault_within_an_earlier_week_is_not_this_weeks():
    saved = make_schedule(make_shift("20:00-23:00", on=-3), *mornings(-2, *range(-9, -3)))
    assert faults(*mornings(0), saved=saved) == []


def test_rest_is_an_hour_shorter_when_the_clocks_go_forward():
    settings = {"First day": "2027-03-22", "Time zone": "Europe/London"}
    clock = make_shop(settings).clock
    late = make_shift("18:00-22:00", on=day(82), clock=clock)
    early = make_shift(MORNING, on=day(83), clock=clock)
    assert faults(late, early, settings=settings) == [
        "Ana, Sun 2027-03-28: Only 10 h of rest since the shift before; they need 11 h."
    ]


def test_days_in_a_row_run_on_from_last_week():
    saved = make_schedule(*mornings(-4, -3, -2, -1))
    assert faults(*mornings(0, 1, 3), saved=saved) == []
    assert faults(*mornings(0, 1, 2), saved=saved) == [
        "Ana, Wed 2027-01-06: 7 days in a row; the most is 6."
    ]


def test_days_per_week_are_counted_in_weeks_from_the_first_day():
    settings = {"First day": day(2), "Days": 14}
    assert faults(*mornings(4, 5, 6, 7, 8, 9, 11, 12, 13), settings=settings) == []
    assert faults(*mornings(2, 4, 5, 6, 7, 8), settings=settings) == [
        "Ana, Wed 2027-01-06: 6 days this week; the most is 5."
    ]


@pytest.mark.parametrize(
    "tables",
    [
        {"employees": "Name, Max hours \n Ana, 8"},
        {"rules": {"Most hours a week": 8}, "employees": "Name, Max hours \n Ana, 40"},
        {"rules": {"Most hours in a school week": 8}},
    ],
)
def test_the_tightest_limit_on_weekly_hours_holds(tables):
    assert faults(*mornings(0, 1), **tables) == []
    assert faults(*mornings(0), make_shift("09:00-13:15", on=1), **tables) == [
        "Ana, Mon 2027-01-04: 8.25 h this week; the most is 8 h."
    ]


def test_a_week_of_school_holiday_lifts_the_school_limit():
    holiday = "First day, Last day, Kind \n 2027-01-04, 2027-01-08, School holiday"
    assert faults(*mornings(0, 1), rules={"Most hours in a school week": 4}, calendar=holiday) == []


def test_a_part_week_shares_its_hours_with_the_rest_of_that_week():
    tables = {"settings": {"Days": 2}, "employees": "Name, Max hours \n Ana, 7"}
    assert faults(*mornings(0), saved=make_schedule(*mornings(4)), **tables) == [
        "Ana, Mon 2027-01-04: 8 h this week; the most is 7 h."
    ]


def test_weekly_rest_is_in_one_piece():
    assert faults(*mornings(0, 2, 4, 6), rules={"Weekly rest (h)": 44}) == []
    assert faults(*mornings(0, 2, 4, 6), rules={"Weekly rest (h)": 45}) == [
        "Ana, Mon 2027-01-04: The longest rest this week is 44 h; they need 45 h."
    ]


def test_a_share_of_the_week_is_in_the_home_department():
    tables = {
        "skills": "Skill, Department \n Till, Front \n Stock, Back",
        "rules": {"Home share (%)": 50},
    }
    assert faults(*mornings(0), make_shift("09:00-13:00 Stock", on=1), **tables) == []
    assert faults(*mornings(0), make_shift("09:00-15:00 Stock", on=1), **tables) == [
        "Ana, Mon 2027-01-04: Only 40% of the week is in their own department; the least is 50%."
    ]


def test_a_duty_must_be_in_the_schedule_unless_they_are_on_leave():
    duties = "Employee, Day, From, To \n Ana, Tue, 09:00, 10:00"
    assert faults(make_shift("09:00-10:00 Meeting, 10:00-13:00", on=1), duties=duties) == []
    assert faults(duties=duties, leave="Employee, First day \n Ana, 2027-01-05") == []
    assert faults(*mornings(1), duties=duties) == [
        "Ana, Tue 2027-01-05: Their duty Meeting is not in the schedule."
    ]


def test_people_kept_apart_may_hand_over_but_not_overlap():
    pairs = "Employee, Kind, Other \n Ana, Kept apart, Ben"
    assert faults(*mornings(0), make_shift("13:00-17:00", "Ben"), pairs=pairs) == []
    assert faults(*mornings(0), make_shift("12:45-17:00", "Ben"), pairs=pairs) == [
        "Ana, Mon 2027-01-04: They are in at the same time as Ben.",
        "Ben, Mon 2027-01-04: They are in at the same time as Ana.",
    ]


def test_a_trainee_may_pass_from_one_mentor_to_the_next():
    tables = {
        "employees": "Name \n Ana \n Ben \n Cleo",
        "pairs": "Employee, Kind, Other \n Ana, Only beside, Ben \n Ana, Only beside, Cleo",
    }
    first = *mornings(0), make_shift("08:00-11:00", "Ben")
    assert faults(*first, make_shift("11:00-15:00", "Cleo"), **tables) == []
    assert faults(*first, make_shift("11:15-15:00", "Cleo"), **tables) == [
        "Ana, Mon 2027-01-04: They are in without Ben or Cleo."
    ]


def test_a_locked_day_off_holds_no_shift():
    assert faults(*mornings(0), days_off=[("Ana", 1), ("Ben", 0)]) == []
    assert faults(*mornings(0), days_off=[("Ana", 0)]) == [
        "Ana, Mon 2027-01-04: This day is locked as a day off."
    ]


def test_a_stranger_is_a_fault_and_an_open_shift_is_not():
    assert faults(make_shift(MORNING, OPEN), make_shift(MORNING, "Zed")) == [
        "Zed, Mon 2027-01-04: Nobody of this name is in Staff."
    ]
