"""Each rule about one shift passes at its limit, and just beyond it gives its message."""

import pytest

from engine.judge import judge
from tests.shops import every_day, make_schedule, make_shift, make_shop

ALWAYS_OPEN = {"hours": every_day(), "skills": "Skill \n Till \n Floor"}
SPLITS = {"Longest split gap (h)": 3, "Longest split day (h)": 9, "Break length (min)": 0}
LONG_DAY = "09:00-13:00, 13:00-13:30 Break, 13:30-18:00"


def faults(text, on=0, **tables):
    verdict = judge(make_shop(**ALWAYS_OPEN | tables), make_schedule(make_shift(text, on=on)))
    return [(fault.rule, fault.message) for fault in verdict.faults]


BY_RULES = [
    ("shortest_shift", {}, "09:00-12:00", "09:00-11:45",
     "The shift lasts 2.75 h; the shortest allowed is 3 h."),
    ("longest_shift", {}, LONG_DAY, LONG_DAY.replace("18:00", "18:15"),
     "The shift lasts 9.25 h; the longest allowed is 9 h."),
    ("start_time", {"Start every (min)": 30}, "09:30-13:15", "09:15-13:00",
     "Shifts start every 30 minutes, counted from midnight."),
    ("start_time", {"Start windows": "06:00-09:00, 14:00-15:00"}, "09:00-13:00", "09:15-13:00",
     "Shifts start only within 06:00\N{EN DASH}09:00, 14:00\N{EN DASH}15:00."),
    ("start_time", {"Start windows": "22:00-01:00"}, "01:00-05:00", "01:15-05:00",
     "Shifts start only within 22:00\N{EN DASH}01:00."),
    ("times_of_day", {"Earliest start": "07:00"}, "07:00-11:00", "06:45-11:00",
     "The shift starts before 07:00."),
    ("times_of_day", {"Latest end": "19:00"}, "15:00-19:00", "15:00-19:15",
     "The shift ends after 19:00."),
    ("times_of_day", {"Latest end": "02:00"}, "22:00-02:00", "22:00-02:15",
     "The shift ends after 02:00."),
    ("hours_a_day", {"Most hours a day": 8.25}, LONG_DAY.replace("18:00", "17:45"), LONG_DAY,
     "8.5 h of work; the most on this day is 8.25 h."),
    ("hours_a_day", {"Most hours on a school day": 3}, "16:00-19:00", "16:00-19:15",
     "3.25 h of work; the most on this day is 3 h."),
    ("step_grid", {}, "09:00-13:15", "09:00-13:10", "Times must fall on steps of 15 minutes."),
    ("overlapping_parts", {}, "09:00-11:00, 11:00-13:00 Floor", "09:00-11:15, 11:00-13:00 Floor",
     "Two parts of the shift overlap."),
    ("breaks", {}, "09:00-12:00, 12:00-12:30 Break, 12:30-15:15",
     "09:00-12:00, 12:00-12:30 Break, 12:30-15:00", "A shift of 6 h should have no break."),
    ("breaks", {"Break length (min)": 20}, LONG_DAY, LONG_DAY.replace("13:30", "13:15"),
     "A shift of 9 h needs a break of 30 minutes."),
    ("breaks", {"Break margin (h)": 4}, LONG_DAY, LONG_DAY.replace("09:00", "09:15"),
     "A break needs 4 h of work on each side."),
    ("breaks", {"Break margin (h)": 0}, "09:00-15:00", "09:00-15:00, 15:00-15:30 Break",
     "A break needs work on each side."),
    ("longest_stretch", {"Break after (h)": 4.25}, LONG_DAY.replace("18:00", "17:45"), LONG_DAY,
     "4.5 h of work without a break; the most is 4.25 h."),
    ("shortest_stint", {}, "09:00-10:00 Floor, 10:00-13:00", "09:00-09:45 Floor, 09:45-13:00",
     "Only 0.75 h on Floor; the shortest stint is 1 h."),
    ("switches", {"Switches per shift": 0}, LONG_DAY, LONG_DAY + " Floor",
     "Too many changes of skill: 1, where the most is 0."),
    ("split_shift", {}, "09:00-11:00, 11:00-14:00", "09:00-11:00, 12:00-14:00",
     "The shift has a gap that their rules do not allow."),
    ("split_shift", SPLITS, "09:00-11:00, 14:00-16:00", "09:00-11:00, 14:15-16:15",
     "The gap in the split shift is 3.25 h; it must be 1 to 3 h."),
    ("split_shift", SPLITS, "09:00-11:00, 12:00-14:00", "09:00-11:00, 11:45-14:00",
     "The gap in the split shift is 0.75 h; it must be 1 to 3 h."),
    ("split_shift", SPLITS, "09:00-12:00, 15:00-18:00", "09:00-12:00, 15:00-18:15",
     "The split shift spreads over more than 9 h."),
    ("split_shift", SPLITS, "09:00-11:00, 13:00-15:00", "09:00-11:00, 13:00-14:45",
     "Each half of a split shift must last 2 h."),
    ("split_shift", SPLITS, "09:00-11:00, 12:00-17:00", "09:00-11:00, 12:00-14:00, 15:00-17:00",
     "The shift has a gap that their rules do not allow."),
]  # fmt: skip


@pytest.mark.parametrize(("rule", "rules", "legal", "illegal", "message"), BY_RULES)
def test_a_limit_in_rules_holds_exactly(rule, rules, legal, illegal, message):
    assert faults(legal, rules=rules) == []
    assert faults(illegal, rules=rules) == [(rule, message)]


def monday(**cells):
    return {"Employee": "Ana", "Day": "Mon", "From": "13:00", "To": "18:00", **cells}


BY_TABLES = [
    ("availability", {"availability": monday()}, "09:00-13:00", "09:00-13:15",
     "They are unavailable at that time."),
    ("availability", {"availability": monday(Kind="Available only")}, "13:00-18:00", "13:00-18:15",
     "They are not available at that time."),
    ("availability", {"leave": "Employee, First day \n Ana, 2027-01-05"}, "20:00-00:00",
     "20:00-00:15", "They are on leave at that time."),
    ("availability", {"absences": monday(Date="2027-01-04")}, "09:00-13:00", "09:00-13:15",
     "They are absent at that time."),
    ("opening_hours", {"hours": "Day, From, To \n Mon, 20:00, 02:00"}, "22:00-02:00",
     "22:00-02:15", "The shop is closed during the shift."),
    ("opening_hours", {"hours": ()}, "09:00-13:00", "08:45-13:00",
     "The shop is closed during the shift."),
    ("skill", {"employees": "Name, Skills \n Ana, Till"}, "09:00-13:00", "09:00-13:00 Floor",
     "They do not have the skill Floor."),
    ("skill", {"presence": "Skill \n Floor"}, "09:00-13:00", "09:00-13:00 Floor",
     "Floor is a reason to be present, and not work of its own."),
]  # fmt: skip


@pytest.mark.parametrize(("rule", "tables", "legal", "illegal", "message"), BY_TABLES)
def test_a_limit_in_another_table_holds_exactly(rule, tables, legal, illegal, message):
    assert faults(legal, **tables) == []
    assert faults(illegal, **tables) == [(rule, message)]


BY_DAYS = [
    ("horizon", {}, 6, 7, "The shift is outside the days being planned."),
    ("employment", {"employees": "Name, First day \n Ana, 2027-01-06"}, 2, 1,
     "The shift is outside their dates of employment."),
    ("employment", {"employees": "Name, Last day \n Ana, 2027-01-06"}, 2, 3,
     "The shift is outside their dates of employment."),
    ("working_days", {"employees": "Name | Working days \n Ana | Mon, Wed"}, 2, 1,
     "This is not one of their working days."),
    ("opening_hours", {"calendar": "First day, Last day \n 2027-01-05, 2027-01-06"}, 3, 2,
     "The shop is closed during the shift."),
    ("hours_a_day", {"rules": {"Most hours on a school day": 3}}, 5, 4,
     "4 h of work; the most on this day is 3 h."),
    ("hours_a_day", {"rules": {"Most hours on a school day": 3},
                     "calendar": "First day, Kind \n 2027-01-04, School holiday"}, 0, 1,
     "4 h of work; the most on this day is 3 h."),
]  # fmt: skip


@pytest.mark.parametrize(("rule", "tables", "legal", "illegal", "message"), BY_DAYS)
def test_the_same_shift_is_legal_on_one_day_only(rule, tables, legal, illegal, message):
    assert faults("09:00-13:00", legal, **tables) == []
    assert faults("09:00-13:00", illegal, **tables) == [(rule, message)]


def test_a_break_is_due_one_step_past_break_after():
    assert faults("09:00-15:00") == []
    assert ("breaks", "A shift of 6.25 h needs a break of 30 minutes.") in faults("09:00-15:15")


def test_several_breaks_come_in_order_and_the_meal_comes_in_time():
    tables = {
        "rules": {"Break after (h)": 5},
        "breaks": "After (h), Length (min), Paid \n 3.5, 10, Yes",
    }
    rest = "09:00-11:00, 11:00-11:15 Break, "
    assert faults(rest + "11:15-14:00, 14:00-14:30 Break, 14:30-17:00", **tables) == []
    assert faults(rest + "11:15-14:15, 14:15-14:45 Break, 14:45-17:00", **tables) == [
        ("breaks", "The break must start within 5 h.")
    ]
    swapped = "09:00-11:00, 11:00-11:30 Break, 11:30-14:00, 14:00-14:15 Break, 14:15-17:00"
    assert faults(swapped, **tables) == [
        ("breaks", "A shift of 8 h needs a break of 15 minutes, then 30 minutes.")
    ]


def test_a_person_may_be_unavailable_in_the_gap_of_a_split_shift():
    away = monday(From="11:00", To="14:00")
    assert faults("09:00-11:00, 14:00-16:00", rules=SPLITS, availability=away) == []


def test_a_duty_may_be_short_and_outside_opening_hours():
    assert faults("07:00-07:30 Meeting", hours=(), duties=monday(From="07:00", To="07:30")) == []


def test_what_an_absence_leaves_of_a_shift_may_be_short():
    assert faults("12:30-13:00", absences=monday(Date="2027-01-04")) == []
