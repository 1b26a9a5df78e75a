from dataclasses import replace

import pytest

from engine.judge import judge
from engine.judge.roster_quotas import quota_counts
from engine.model.roster import named_shift
from engine.model.schedule import Schedule
from tests.roster_shops import SHIFT_TYPES, line, roster_shop
from tests.shops import MONDAY, day, make_schedule, make_shift


def broken(shop, letters):
    faults = judge(shop, line(shop, letters)).faults
    return [fault.rule for fault in faults if fault.employee == "Ana"]


@pytest.mark.parametrize(
    ("rules", "legal", "illegal", "rule"),
    [
        ({"Least days in a row": 2}, "E..EE........E", "..E", "runs_of_days"),
        ({"Least days off": 2}, ".EE..EEEEEEEE.", "E.E", "runs_of_days"),
        ({"Most days off": 3}, "...E...E...E..", "....EEEEEEEEEE", "runs_of_days"),
        ({"Most weekends": 1}, ".....EE", "......E.....E", "weekends"),
        ({"Most free weekends": 1}, ".....E", "EEEEE", "free_weekends"),
        ({"Least total hours": 16}, "EL", "E", "total_hours"),
        ({"Most total hours": 16}, "EL", "ELL", "total_hours"),
    ],
)
def test_roster_rules_hold_to_their_limit(rules, legal, illegal, rule):
    shop = roster_shop({"Days": 14}, roster_rules=rules)
    assert (broken(shop, legal), broken(shop, illegal)) == ([], [rule])


def test_a_lone_free_weekend_between_worked_ones_is_too_few():
    shop = roster_shop({"Days": 21}, roster_rules={"Least free weekends": 2})
    assert broken(shop, ".....E." + "." * 7 + ".....E") == ["free_weekends"]
    assert broken(shop, "." * 7 + ".....E") == []


def test_successions_differ_for_the_next_day_and_after_days_off():
    types = SHIFT_TYPES.replace("To", "To, Not next day, Not after days off") + ", Late, Early"
    shop = roster_shop(shift_types=types)
    found = [broken(shop, letters) for letters in ("NL", "N.L", "NE", "N..E")]
    assert found == [["succession"], [], [], ["succession"]]


def test_the_previous_rosters_end_starts_the_runs():
    shop = roster_shop(roster_rules={"Least days in a row": 3})
    shop = replace(shop, saved=line(shop, "EEE..EE", first=-7))
    assert (broken(shop, "E"), broken(shop, ".")) == ([], ["runs_of_days"])


def test_leave_excuses_days_off_and_a_share_of_the_hours():
    shop = roster_shop(
        roster_rules={"Most days off": 2, "Least total hours": 35},
        leave={"Employee": "Ana", "First day": day(1), "Last day": day(4)},
    )
    assert (broken(shop, "E.....E"), broken(shop, "E")) == ([], ["total_hours"])


@pytest.mark.parametrize("lost", ["", 8])
def test_a_sick_day_does_not_break_the_least_hours(lost):
    shop = roster_shop(
        roster_rules={"Least total hours": 32},
        absences={"Employee": "Ana", "Date": day(1), "Hours lost": lost},
    )
    assert (broken(shop, "E.EE"), broken(shop, "E.E")) == ([], ["total_hours"])


def test_a_persons_own_limit_wins_cell_by_cell():
    limits = "Employee, Shift, Most shifts, Most share (%) \n , Night, 1, 50 \n Ana, Night, 3,"
    shop = roster_shop(shift_limits=limits)
    assert (broken(shop, "ENNN"), broken(shop, "NNNN")) == ([], ["shifts_of_a_type"])
    assert judge(shop, line(shop, "ENNN")).cost["shift mix"] == 10


def test_requests_are_rules_or_wishes_weighted_by_seniority():
    shop = roster_shop(
        employees="Name | Shift types | Seniority \n Ana | Early, Late | 5 \n Ben | Early | 10",
        requests="""Employee, Day, Shift, Kind, Weight
            Ana, Mon, Early, Required
            Ana, Tue, , Forbidden
            Ana, Wed, Late, Wants, 4
            Ana, Thu, , Would rather not, 10""",
    )
    assert (broken(shop, "E"), broken(shop, "LE")) == ([], ["assignment"] * 2)
    assert judge(shop, line(shop, "E.EE")).cost["requests"] == 14 * 1.5


def test_a_named_shift_keeps_its_times_and_its_break():
    shop = roster_shop(shift_types=SHIFT_TYPES.replace("To", "To, Break length (min)") + ", 30")
    night = named_shift(shop, shop.people["Ana"], MONDAY, "Night")
    assert [(p.start, p.end) for p in night.parts] == [(1320, 1545), (1545, 1575), (1575, 1800)]
    for times in ("22:00-06:00 Staff", "23:00-06:00 Staff"):
        faults = judge(shop, make_schedule(make_shift(times, shift_type="Night"))).faults
        assert [fault.rule for fault in faults] == ["named_shift"]


def test_people_are_shared_out_among_quotas_in_the_best_way():
    shop = roster_shop(
        {"Days": 1},
        employees="Name, Skills, Shift types \n Ana, Nurse, Early \n Ben, Carer, Early",
        quotas="""Shift | Skills | People | Total | Shortage cost
            Early | Nurse, Carer | 1 | No | 900
            Early | Nurse | 1 | No | 100
            | | 3 | Yes | 7""",
    )
    both = line(shop, "E") | line(shop, "E", "Ben")
    assert [count.people for count in quota_counts(shop, both)] == [1, 1, 2]
    assert judge(shop, both).total == 7
    assert judge(shop, line(shop, "E")).total == 100 + 14


def test_a_dated_quota_wins_and_its_tolerance_is_a_rule():
    shop = roster_shop(
        quotas=f"Day, Shift, People, Most short \n {day(2)}, Late, 2, 1 \n , Late, 0"
    )
    assert [str(fault) for fault in judge(shop, Schedule()).faults] == [
        "Wed 2027-01-06: Late has 0 of 2; the least is 1."
    ]
    assert not judge(shop, line(shop, "..L")).faults
