"""Every expected amount is worked out from the rule's own words."""

import datetime as dt
from collections import Counter
from decimal import Decimal

import pytest

from engine.files.presets import apply_preset, list_presets
from engine.judge import judge
from engine.model.schedule import Part, Shift
from tests.shops import day, make_schedule, make_shift, make_shop, make_shop_file

PRESETS = {preset.name: preset for preset in list_presets()}


def days_of(*hours):
    """Ana's unbroken work from 06:00, day by day from Monday."""
    parts = {n: (Part(360, 360 + round(60 * h), "Till"),) for n, h in enumerate(hours) if h}
    return [Shift("Ana", day(n), found) for n, found in parts.items()]


def pay(shop, *shifts):
    """The money, and the hours by pay code."""
    verdict = judge(shop, make_schedule(*shifts))
    hours = Counter()
    for line in verdict.ledger:
        hours[line.code] += line.minutes / 60
    assert sum(line.amount for line in verdict.ledger) == verdict.pay
    return str(verdict.pay), dict(hours)


def under(preset, rate, **tables):
    file = make_shop_file(employees={"Name": "Ana", "Hourly rate": rate}, **tables)
    return apply_preset(file, PRESETS[preset]).shop()


R, OT, OT2, DT = "Regular", "Overtime", "Second overtime", "Double time"
WORKED_CASES = [
    # Long days alone earn nothing extra: 40 x 17.35.
    ("us-federal", "17.35", (10, 10, 10, 10), "694.00", {R: 40}),
    # 694 + 5.5 x 26.025 = 837.1375.
    ("us-federal", "17.35", (9, 9, 9, 9, 9.5), "837.14", {R: 40, OT: 5.5}),
    # 8 x 20 + 4 x 30 + 1 x 40.
    ("california", "20", (13,), "320.00", {R: 8, OT: 4, DT: 1}),
    # Ten hours are over both 8 a day and 40 a week, and are paid once: 800 + 10 x 30.
    ("california", "20", (10, 10, 10, 10, 10), "1100.00", {R: 40, OT: 10}),
    # Friday still fits in the 40 once Monday's 2 are set aside; Saturday does not: 800 + 8 x 30.
    ("california", "20", (10, 8, 8, 8, 8, 6), "1040.00", {R: 40, OT: 8}),
    # The seventh day, in a week of 34 hours: 24 x 16.90 + 8 x 25.35 + 2 x 33.80.
    ("california", "16.90", (4, 4, 4, 4, 4, 4, 10), "676.00", {R: 24, OT: 8, DT: 2}),
    # No premium: 47.5 x 12.21 = 579.975.
    ("uk", "12.21", (9.5, 9.5, 9.5, 9.5, 9.5), "579.98", {R: 47.5}),
    # No premium: 48 x 14.05.
    ("eu", "14.05", (8, 8, 8, 8, 8, 8), "674.40", {R: 48}),
    # 35 x 11.88 + 4 x 14.85.
    ("france", "11.88", (8, 8, 8, 8, 7), "475.20", {R: 35, OT: 4}),
    # 415.80 + 8 x 14.85 + 3 x 17.82.
    ("france", "11.88", (9, 9, 9, 9, 10), "588.06", {R: 35, OT: 8, OT2: 3}),
    # 40 x 16.10 + 3.25 x 24.15 = 722.4875.
    ("quebec", "16.10", (9, 9, 9, 9, 7.25), "722.49", {R: 40, OT: 3.25}),
]


@pytest.mark.parametrize(("preset", "rate", "hours", "money", "codes"), WORKED_CASES)
def test_worked_case(preset, rate, hours, money, codes):
    assert pay(under(preset, rate), *days_of(*hours)) == (money, codes)


def test_every_preset_has_a_worked_case():
    assert {case[0] for case in WORKED_CASES} == set(PRESETS)


def test_us_overtime_is_on_the_weighted_average_of_two_rates():
    shop = under("us-federal", 15, rates="Skill, Hourly rate \n Oven, 21")
    oven = make_shift("08:00-18:00 Oven", on=4)
    # 36 x 15 + 10 x 21 = 750, and 6 hours at half of 750 / 46 = 48.913.
    assert pay(shop, *days_of(9, 9, 9, 9), oven) == ("798.91", {R: 40, OT: 6})


def test_us_weeks_are_not_averaged():
    shop = under("us-federal", 10, settings={"Days": 14})
    shifts = days_of(10, 10, 10, 10, 10, 0, 0, 10, 10, 10)
    assert pay(shop, *shifts) == ("850.00", {R: 70, OT: 10})


def test_a_california_day_pays_its_rests_and_not_its_meal():
    shift = make_shift(
        "09:00-11:00, 11:00-11:10 Break, 11:10-13:00, 13:00-13:30 Break, "
        "13:30-15:30, 15:30-15:40 Break, 15:40-18:00"
    )
    shop = under("california", 20, settings={"Step (min)": 5}, hours={"Day": "Mon"})
    assert judge(shop, make_schedule(shift)).faults == ()
    assert pay(shop, shift) == ("175.00", {R: pytest.approx(8), OT: 0.5})


@pytest.mark.parametrize(
    ("saturday", "hours"), [(dt.date(2027, 3, 27), 7), (dt.date(2027, 10, 30), 9)]
)
def test_a_london_night_from_22_to_6_has_its_true_hours(saturday, hours):
    shop = make_shop({"First day": saturday, "Time zone": "Europe/London"})
    night = make_shift("22:00-06:00", on=saturday, clock=shop.clock)
    assert pay(shop, night) == (f"{10 * hours}.00", {R: hours})


def test_premiums_add_up_follow_the_clock_and_skip_unpaid_breaks():
    shop = make_shop(
        premiums="""Premium, Day, From, To, Extra (%), Extra per hour
            Night, , 22:00, 06:00, 20,
            Sunday, Sun, , , , 1.25
            Holiday, Holiday, , , 50,""",
        calendar="First day, Kind \n 2027-01-09, Public holiday",
    )
    night = make_shift("20:00-00:00, 00:00-00:30 Break, 00:30-04:00", on=5)
    # 7.5 x 10 + 5.5 x 2 + 3.5 x 1.25 + 4 x 5 = 110.375.
    assert pay(shop, night) == ("110.38", {R: 7.5, "Night": 5.5, "Sunday": 3.5, "Holiday": 4})


def test_a_night_premium_reaches_the_first_morning():
    shop = make_shop(premiums="Premium, From, To, Extra per hour \n Night, 22:00, 06:00, 3")
    assert pay(shop, make_shift("05:00-09:00")) == ("43.00", {R: 4, "Night": 1})


def test_a_persons_own_rate_for_a_skill_comes_before_everyones():
    shop = make_shop(rates="Employee, Skill, Hourly rate \n Ana, Till, 14 \n , Till, 12")
    assert pay(shop, make_shift("09:00-13:00"))[0] == "56.00"
    assert pay(shop, make_shift("09:00-13:00", "Ben"))[0] == "48.00"


def test_a_split_shift_earns_its_premium_and_nothing_for_the_gap():
    shop = make_shop(rules={"Longest split gap (h)": 4, "Split shift premium": "16.50"})
    assert pay(shop, make_shift("09:00-12:00, 15:00-17:00"))[0] == "66.50"


def test_a_salary_is_paid_whatever_the_hours_and_prorated_by_days_employed():
    staff = "Name, Hourly rate, Weekly salary, Last day \n Ana, 10, 1000, {}"
    shop = make_shop(employees=staff.format(""))
    assert pay(shop)[0] == pay(shop, *days_of(12, 12, 12, 12))[0] == "1000.00"
    assert pay(make_shop(employees=staff.format(day(2))))[0] == "428.57"


def test_paid_leave_is_paid_on_working_days_only_and_makes_no_overtime():
    leave = "Employee, First day, Last day, Paid hours a day \n Ana, {}, 2027-01-10, 8"
    assert pay(make_shop(leave=leave.format(day(0)))) == ("400.00", {"Paid leave": 40})
    shop = make_shop(leave=leave.format(day(6)))
    assert pay(shop, *days_of(10, 10, 10, 10)) == ("480.00", {R: 40, "Paid leave": 8})


def test_a_week_is_rounded_once_and_not_day_by_day():
    shop = make_shop(employees="Name, Hourly rate \n Ana, 10.01")
    assert Decimal(pay(shop, *days_of(3.5, 3.5, 3.5, 3.5))[0]) == 14 * Decimal("10.01")
