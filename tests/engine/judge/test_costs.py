"""The penalty points of cover, of one person's shifts, and of fairness."""

import pytest

from engine.judge import Judge, judge
from engine.judge.cover import Gap, gaps
from engine.model.schedule import OPEN
from tests.shops import day, make_schedule, make_shift, make_shop

MORNING = "09:00-13:00"
DEPARTMENTS = "Skill, Department \n Till, Front \n Stock, Back"


def cost(*shifts, **tables):
    return judge(make_shop(**tables), make_schedule(*shifts)).cost


def monday(people, **cells):
    return {"Day": "Mon", "Skill": "Till", "From": "09:00", "To": "13:00", "People": people} | cells


def test_the_total_is_the_sum_of_its_terms():
    shop = make_shop(demand=monday(1), hours={"Day": "Mon"})
    verdict = judge(shop, make_schedule(make_shift("10:00-15:00")))
    assert {term: value for term, value in verdict.cost.items() if value} == {
        "wages": 50,
        "shortage": 60,
        "surplus": 4,
    }
    assert (verdict.total, verdict.pay, verdict.faults) == (114, 50, ())


@pytest.mark.parametrize(
    ("shift", "hours"),
    [
        (make_shift("09:00-11:00, 11:00-11:30 Break, 11:30-13:00"), 0.5),
        (make_shift("09:00-10:00 Meeting, 10:00-13:00"), 1),
        (make_shift(MORNING, OPEN), 4),
    ],
)
def test_breaks_duties_and_open_shifts_cover_nothing(shift, hours):
    assert cost(shift, demand=monday(1))["shortage"] == 60 * hours


def test_going_below_the_minimum_costs_five_shortages_more():
    assert cost(demand=monday(2, Minimum=1))["below minimum"] == 4 * 300
    assert "below minimum" not in cost(make_shift(MORNING), demand=monday(2, Minimum=1))


def test_one_deep_shortage_costs_more_than_two_shallow_ones():
    tables = {"settings": {"Spread cover (%)": 50}, "demand": [monday(2), monday(2, Day="Tue")]}
    deep = cost(make_shift(MORNING), make_shift(MORNING, "Ben"), **tables)
    shallow = cost(make_shift(MORNING), make_shift(MORNING, "Ben", 1), **tables)
    assert (deep["shortage"], shallow["shortage"]) == (4 * (60 + 90), 8 * 60)


def test_a_key_holder_counts_while_working_on_another_skill():
    tables = {
        "employees": "Name | Skills \n Ana | Till, Keys \n Ben | Till",
        "presence": "Skill \n Keys",
        "demand": monday(1),
    }
    assert cost(make_shift("09:00-12:00"), **tables)["presence"] == 60
    assert cost(make_shift(MORNING, "Ben"), **tables)["presence"] == 240


def test_gaps_are_runs_of_equal_shortage_in_order_of_time():
    shop = make_shop({"Step (min)": 60}, demand=monday(2))
    cover = judge(shop, make_schedule(make_shift("11:00-14:00"))).cover
    assert gaps(shop, cover) == [Gap("Till", 9, 11, 2, 2, False), Gap("Till", 11, 13, 1, 2, False)]


def test_a_loan_costs_a_switch_and_the_persons_own_transfer_cost():
    tables = {"skills": DEPARTMENTS, "transfers": "Employee, Department, Cost \n Ben, Back, 5"}
    ana, ben = (make_shift("09:00-11:00, 11:00-14:00 Stock", name) for name in ("Ana", "Ben"))
    assert (cost(ana, **tables)["switches"], cost(ana, **tables)["transfers"]) == (2, 3)
    assert cost(ben, **tables)["transfers"] == 15


@pytest.mark.parametrize(
    ("tables", "hours"),
    [
        ({}, 28 - 4),
        ({"settings": {"Days": 9}}, 28 - 4 + 8),
        ({"leave": "Employee, First day, Paid hours a day \n Ana, 2027-01-06, 7"}, 28 - 4 - 7),
        ({"leave": "Employee, First day, Last day \n Ana, 2027-01-06, 2027-01-07"}, 20 - 4),
        ({"employees": "Name, Min hours, Last day \n Ana, 28, 2027-01-06"}, 12 - 4),
    ],
)
def test_missing_hours_allow_for_part_weeks_and_leave(tables, hours):
    tables = {"employees": "Name, Min hours \n Ana, 28"} | tables
    assert cost(make_shift(MORNING), **tables)["missing hours"] == 40 * hours


def test_a_fixed_working_day_is_owed_unless_closed_or_on_leave():
    found = cost(
        make_shift(MORNING),
        employees="Name | Working days \n Ana | Mon, Tue, Wed, Thu",
        leave={"Employee": "Ana", "First day": day(1)},
        calendar={"First day": day(2)},
    )
    assert found["missed days"] == 1000


@pytest.mark.parametrize(
    ("wish", "points"),
    [
        ("Mon, 12:00, 18:00, Prefers off", 3 * 1),
        ("Mon, , , Prefers off", 3 * 4),
        ("Mon, 11:00, 18:00, Prefers work", 3 * 5),
        ("Mon, , , Prefers work", 0),
        ("Tue, , , Prefers work", 3),
    ],
)
def test_a_wish_costs_its_weight_for_what_is_not_met(wish, points):
    wishes = f"Employee, Day, From, To, Kind, Weight \n Ana, {wish}, 3"
    assert cost(make_shift(MORNING), availability=wishes)["wishes"] == points


def test_seniority_and_the_wishes_setting_multiply_a_wish():
    found = cost(
        make_shift(MORNING),
        settings={"Wishes matter": 2},
        employees="Name, Seniority \n Ana, 5 \n Ben, 10",
        availability="Employee, Day, Kind, Weight \n Ana, Mon, Prefers off, 1",
    )
    assert found["wishes"] == 4 * 1.5 * 2


@pytest.mark.parametrize(("days", "points"), [((0, 1, 4, 5, 6), 0), ((0, 2, 4, 6), 20)])
def test_days_off_together(days, points):
    shifts = (make_shift(MORNING, on=number) for number in days)
    assert cost(*shifts, employees="Name, Days off together \n Ana, 20")["wishes"] == points


def test_steady_starts_count_hours_from_the_middle_start():
    shifts = (make_shift(f"{hour}:00-15:00", on=n) for n, hour in enumerate((8, 9, 12)))
    assert cost(*shifts, employees="Name, Steady starts \n Ana, 3")["wishes"] == 3 * (1 + 3)


def test_fairness_gives_this_weekend_to_whoever_had_the_last_one_off():
    saved = make_schedule(make_shift(MORNING, "Ana", -2), make_shift(MORNING, "Ben", -4))

    def unfairness(saturday, thursday):
        shifts = make_shift(MORNING, saturday, 5), make_shift(MORNING, thursday, 3)
        return cost(*shifts, settings={"Fairness matters": 1}, saved=saved).get("fairness", 0)

    assert (unfairness("Ben", "Ana"), unfairness("Ana", "Ben")) == (0, 2)


@pytest.mark.parametrize(("bens", "points"), [("10:00-14:00", 0), ("13:00-17:00", 0.5), ("", 0.5)])
def test_fairness_shares_hours_and_closes(bens, points):
    shifts = [make_shift(MORNING), *([make_shift(bens, "Ben")] if bens else [])]
    assert cost(*shifts, settings={"Fairness matters": 1}).get("fairness", 0) == points


def test_a_judge_that_remembers_agrees_with_a_new_one():
    shop = make_shop()
    remembering, first = Judge(shop), make_schedule(make_shift(MORNING))
    second = first.changed(add=[make_shift("12:00-14:00", "Ben")])
    assert remembering(first).total != remembering(second).total == judge(shop, second).total
