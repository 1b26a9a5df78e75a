import csv
import datetime as dt
import random
from collections import Counter
from decimal import Decimal

import pytest
from openpyxl import load_workbook

from engine.files.export import Period, export, pay_period, payroll_of
from engine.files.export.payroll.fields import first_and_last
from engine.judge import judge
from engine.model.problems import InputError
from engine.model.schedule import BREAK, Part, Schedule, Shift
from tests.shops import day, make_schedule, make_shift, make_shop, random_shop

STAFF = "Name, Payroll ID, Hourly rate \n Ana de Vries, 007, 10 \n Ben Ito, 008, 12"
ANA = "Ana de Vries"


def long_week(first=0):
    """Five days of ten hours."""
    return make_schedule(*(make_shift("08:00-18:00", ANA, first + n) for n in range(5)))


def any_schedule(shop, seed):
    """Long and odd shifts, legal or not, so that every pay code turns up."""
    rng, step, shifts = random.Random(seed), shop.step_minutes, []
    for name, person in shop.people.items():
        for date in shop.calendar.days:
            if rng.random() < 0.85:
                edges = [rng.randrange(5, 15) * 60]
                for most in (420, 60, 420):
                    edges.append(edges[-1] + rng.randint(1, most // step) * step)
                work = (rng.choice(person.skills), BREAK, rng.choice(person.skills))
                shifts.append(Shift(name, date, tuple(map(Part, edges, edges[1:], work))))
    return Schedule(tuple(shifts))


def payroll_file(tmp_path, shop, schedule, layout):
    export(shop, schedule, tmp_path / "pay.csv", layout=layout)
    with (tmp_path / "pay.csv").open(encoding="utf-8-sig", newline="") as lines:
        return list(csv.DictReader(lines))


def total(rows, *headers):
    return sum(Decimal(row.get(header) or 0) for row in rows for header in headers)


@pytest.mark.parametrize("seed", range(25))
def test_every_export_agrees_with_the_judge_to_the_cent(tmp_path, seed):
    shop = random_shop(seed, step=(15, 30)[seed % 2])
    schedule = any_schedule(shop, seed)
    verdict = judge(shop, schedule)

    export(shop, schedule, tmp_path / "week.xlsx")
    book = load_workbook(tmp_path / "week.xlsx", data_only=True)
    for sheet in ("Payroll", "Pay codes"):
        paid = Counter()
        for name, *_, pay in book[sheet].values:
            if name in shop.people or name == "Total":
                paid[name] += Decimal(f"{pay:.2f}")
        assert paid.pop("Total") == verdict.pay
        assert paid == Counter({n: sum(p.money.values()) for n, p in verdict.people.items()})
    assert total(payroll_file(tmp_path, shop, schedule, "own"), "Pay") == verdict.pay

    hourly = [line for line in verdict.ledger if not shop.people[line.employee].salaried]
    premiums = [line for line in hourly if not line.worked and line.extra]
    minutes = Counter()
    for line in hourly:
        minutes[line.code] += line.minutes * (line.worked or line.code == "Paid leave")
    gusto, adp, paychex = (
        payroll_file(tmp_path, shop, schedule, layout) for layout in ("gusto", "adp", "paychex")
    )
    assert 60 * total(gusto, "regular_hours") == 60 * total(adp, "Reg Hours") == minutes["Regular"]
    assert (
        60 * total(gusto, "overtime_hours") == 60 * total(adp, "O/T Hours") == minutes["Overtime"]
    )
    assert (
        total(gusto, *(header for header in gusto[0] if header.endswith("_hours")))
        == total(adp, "Reg Hours", "O/T Hours", "Hours 3 Amount")
        == total(paychex, "Hours")
        == Decimal(minutes.total()) / 60
    )
    assert (
        total(gusto, *{line.code for line in premiums})
        == total(adp, "Earnings 3 Amount")
        == total(paychex, "Amount")
        == sum(line.amount for line in premiums)
    )


@pytest.mark.parametrize("seed", range(15))
def test_periods_that_follow_each_other_add_up_to_the_weeks(seed):
    shop = random_shop(seed, days=14, without=("part week",))
    schedule = any_schedule(shop, seed)
    days, cut = shop.calendar.days, 1 + seed % 13
    halves = (Period(days[0], days[cut - 1]), Period(days[cut], days[-1]))
    paid = sum(pay.amount for half in halves for pay in payroll_of(shop, schedule, half).people)
    assert paid == judge(shop, schedule).pay


@pytest.mark.parametrize(
    ("kind", "anchor", "on", "first", "last"),
    [
        ("Planned days", "", "2027-01-12", "2027-01-11", "2027-01-17"),
        ("Weekly", "2026-12-31", "2027-01-04", "2026-12-31", "2027-01-06"),
        ("Two-weekly", "2027-01-11", "2027-01-04", "2026-12-28", "2027-01-10"),
        ("Half-monthly", "", "2027-01-15", "2027-01-01", "2027-01-15"),
        ("Half-monthly", "", "2028-02-16", "2028-02-16", "2028-02-29"),
        ("Monthly", "", "2027-12-31", "2027-12-01", "2027-12-31"),
        ("Monthly", "2026-05-26", "2027-01-04", "2026-12-26", "2027-01-25"),
        ("Monthly", "2026-05-31", "2027-03-01", "2027-02-28", "2027-03-30"),
    ],
)
def test_the_pay_period_of_a_day(kind, anchor, on, first, last):
    shop = make_shop({"Pay period": kind, "Pay period starts": anchor})
    assert tuple(map(str, pay_period(shop, dt.date.fromisoformat(on)))) == (first, last)


def test_two_weekly_periods_stay_put_when_first_day_moves_on():
    shops = [make_shop({"Pay period": "Two-weekly", "First day": day(n)}) for n in (0, 7)]
    assert pay_period(shops[0], day(3)) == pay_period(shops[1], day(3))


def test_overtime_is_not_averaged_over_the_saved_weeks_of_a_period():
    shop = make_shop(saved=long_week(-7), employees=STAFF)
    this_week = make_schedule(make_shift("09:00-13:00", ANA))
    (ana,) = payroll_of(shop, this_week, Period(day(-7), day(6))).people
    assert (ana.minutes("Regular"), ana.minutes("Overtime")) == (44 * 60, 10 * 60)
    assert ana.amount == 590


def test_hours_before_a_period_count_toward_its_overtime():
    (ana,) = payroll_of(make_shop(employees=STAFF), long_week(), Period(day(4), day(6))).people
    assert (ana.minutes("Regular"), ana.minutes("Overtime"), ana.amount) == (0, 600, 150)


def test_absences_come_off_the_hours_once_whether_or_not_the_shift_was_mended():
    absences = f"""Employee, Date, From, To, Hours lost
        {ANA}, {day(0)}, , , 0
        {ANA}, {day(1)}, 08:00, 09:00, 1
        {ANA}, {day(5)}, , , 4"""
    (ana,) = payroll_of(make_shop(employees=STAFF, absences=absences), long_week()).people
    assert (ana.minutes("Regular"), ana.minutes("Overtime")) == (39 * 60, 0)
    assert (ana.absent_minutes, ana.amount) == (15 * 60, 390)


def test_empty_weeks_and_people_who_have_gone_are_named():
    shop = make_shop(saved=make_schedule(make_shift("09:00-12:00", "Zoe", -7)), employees=STAFF)
    assert payroll_of(shop, long_week(), Period(day(-7), day(16))).notes == (
        "There are no shifts from 2027-01-11 to 2027-01-20.",
        "Not paid here, as they are no longer in Staff: Zoe.",
    )


def test_a_period_that_runs_backward_is_refused():
    with pytest.raises(InputError, match="runs forward"):
        payroll_of(make_shop(), Schedule(), Period(day(3), day(2)))


def test_gusto_has_a_row_for_each_rate_and_blanks_for_zeros(tmp_path):
    shop = make_shop(employees=STAFF, rates={"Skill": "Oven", "Hourly rate": 15})
    schedule = make_schedule(make_shift("09:00-11:00 Oven, 11:00-12:30 Till", ANA))
    rows = payroll_file(tmp_path, shop, schedule, "gusto")
    assert [list(row.values()) for row in rows] == [
        ["de Vries", "Ana", "", "007", "1.50", "", ""],
        ["de Vries", "Ana", "Oven", "007", "2.00", "", ""],
    ]


def test_adp_starts_with_its_three_keys(tmp_path):
    shop = make_shop({"Company code": "X1Z"}, employees=STAFF)
    (row,) = payroll_file(tmp_path, shop, long_week(), "adp")
    assert list(row.items())[:5] == [
        ("Co Code", "X1Z"), ("Batch ID", "20270110"), ("File #", "007"), ("Reg Hours", "40.00"),
        ("O/T Hours", "10.00"),
    ]  # fmt: skip


def test_paychex_takes_the_users_names_and_leaves_its_own_rates_alone(tmp_path):
    shop = make_shop({"Pay code names": "overtime = OT"}, employees=STAFF)
    rows = payroll_file(tmp_path, shop, long_week(), "paychex")
    assert len(rows[0]) == 16
    assert [(r["Pay Component"], r["Hours"], r["Rate"]) for r in rows] == [
        ("Hourly", "40.00", ""),
        ("OT", "10.00", ""),
    ]


def test_what_a_service_would_miss_is_said(tmp_path):
    shop = make_shop(employees="Name, Hourly rate, Weekly salary \n Ana, 10, \n Ben, , 700")
    schedule = make_schedule(make_shift("09:00-12:00"))
    assert export(shop, schedule, tmp_path / "pay.csv", layout="adp") == [
        "ADP needs your Company code, which is blank in Settings.",
        "ADP needs a Payroll ID for Ana.",
        "Left out, as ADP pays their salary by itself: Ben.",
    ]


def test_an_own_layout_renames_columns_and_has_fixed_ones(tmp_path):
    columns = 'No = payroll id, Site = "North, 2", Pay code, Hrs = Hours, Pay'
    shop = make_shop({"Payroll columns": columns}, employees=STAFF)
    assert payroll_file(tmp_path, shop, long_week(), "own") == [
        {"No": "007", "Site": "North, 2", "Pay code": "Regular", "Hrs": "40.00", "Pay": "400.00"},
        {"No": "007", "Site": "North, 2", "Pay code": "Overtime", "Hrs": "10.00", "Pay": "150.00"},
    ]


def test_a_misspelt_field_is_named(tmp_path):
    with pytest.raises(InputError, match='Payroll columns: "Huors".*Did you mean "Hours"'):
        payroll_file(tmp_path, make_shop({"Payroll columns": "Name, Huors"}), Schedule(), "own")


@pytest.mark.parametrize(
    ("name", "parts"),
    [("Ito, Ben", ("Ben", "Ito")), ("Mary Ann Lee", ("Mary Ann", "Lee")), ("Cher", ("Cher", ""))],
)
def test_names_are_cut_into_first_and_last(name, parts):
    assert first_and_last(name) == parts
