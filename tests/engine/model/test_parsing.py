import datetime as dt
from decimal import Decimal

import pytest

from engine.judge import judge
from engine.model.parsing import next_monday, parse_leniently, parse_shop
from engine.model.problems import InputError
from engine.model.schedule import Schedule
from tests.shops import make_shop, make_tables

BAD_INPUT = [
    ("employees", "Name, Hourly rate \n Ana, 10 \n Ben, ten", 3, "Hourly rate", "not a number"),
    ("employees", "Name, Hourly rate \n Ana, -1", 2, "Hourly rate", "not between"),
    ("employees", "Name, Hourly rate \n Ana, NaN", 2, "Hourly rate", "not a number"),
    ("employees", "Name, Hourly rate \n , 10", 2, "Name", "must be filled in"),
    ("employees", "Name, Min hours \n Ana \n , \n ana", 4, "Name", "in row 2 too"),
    ("employees", "Name, Rules \n Ana, Standrd", 2, "Rules", 'Did you mean "Standard"?'),
    ("employees", "Name, Min hours, Max hours \n Ana, 30, 20", 2, "Min hours", "more than"),
    ("employees", "Name, First day, Last day \n Ana, 2027-02-01, 2027-01-01", 2, "Last day",
     "before the First day"),
    ("availability", "Employee, Day \n Anna, Mon", 2, "Employee", 'Did you mean "Ana"?'),
    ("availability", "Employee, Day \n Ana, Mno", 2, "Day", "not a weekday"),
    ("availability", "Employee, Day \n Ana, 2027-02-30", 2, "Day", "not a date"),
    ("availability", "Employee, Day, From \n Ana, Mon, 25:00", 2, "From", "not a time"),
    ("availability", "Employee, Day, Kind \n Ana, Mon, Busy", 2, "Kind", "not one of"),
    ("demand", "Day, People \n Mon, 1.5", 2, "People", "not a whole number"),
    ("demand", "Day, People, Minimum \n Mon, 1, 2", 2, "Minimum", "more than People"),
    ("skills", "Skill \n Till \n Break", 3, "Skill", "means a break"),
    ("skills", "Skill | Department \n Till \n Cut, wrap", 3, "Skill", "comma"),
    ("rules", "Rules, Shortest shift (h) \n A, 10", 2, "Shortest shift (h)", "longer than"),
    ("rules", "Rules, Shortest stint (h) \n A, 10", 2, "Shortest stint (h)", "longer than"),
    ("rules", "Rules, Break margin (h) \n A, 7", 2, "Break margin (h)", "no break would fit"),
    ("rules", "Rules, Longest split gap (h) \n A, 0.5", 2, "Longest split gap (h)", "shorter"),
    ("rules", "Rules, Second overtime after (h) \n A, 30", 2, "Second overtime after (h)",
     "before Overtime after"),
    ("leave", "Employee, First day, Last day \n Ana, 2027-01-05, 2027-01-04", 2, "Last day",
     "before the First day"),
    ("duties", "Employee, Day, From, To, Duty \n Ana, Mon, 9:00, 10:00, Till", 2, "Duty",
     "another name"),
    ("pairs", "Employee, Other \n Ana, Ana", 2, "Other", "two different people"),
    ("transfers", "Employee, Department, Cost \n Ana, Deli, 1", 2, "Department", "No skill"),
    ("shop", "Setting, Value \n Days, 7 \n Step (min), 7", 3, "Value", "Step (min): "),
    ("shop", "Setting, Value \n Time zone, Mars", 2, "Value", "not a time zone"),
    ("shop", "Setting, Value \n Frist day, 2027-01-04", 2, "Setting", 'Did you mean "First day"?'),
]  # fmt: skip


@pytest.mark.parametrize(("table", "text", "row", "column", "words"), BAD_INPUT)
def test_bad_input_is_named_by_table_row_and_column(table, text, row, column, words):
    with pytest.raises(InputError) as raised:
        make_shop(**{table: text})
    (problem,) = raised.value.problems
    assert str(raised.value).startswith(f"{table}, row {row}, column {column}: ")
    assert words in problem.message


def test_a_blank_skill_is_asked_for_where_skills_are_listed():
    with pytest.raises(InputError, match="demand, row 2, column Skill: This must be filled in."):
        make_shop(skills="Skill \n Till", demand="Day \n Mon")
    assert list(make_shop(demand="Day \n Mon").skills) == ["Staff"]


def test_every_problem_is_found_in_one_pass_and_the_message_stays_short():
    with pytest.raises(InputError) as raised:
        make_shop(demand=[{"Day": "Never"}] * 60)
    assert len(raised.value.problems) == 60
    assert str(raised.value).endswith("... and 10 more.")


def test_while_editing_a_bad_cell_is_blank_and_a_row_about_nobody_is_left_out():
    tables = make_tables(
        employees="Name, Hourly rate, Min hours \n Ana, ten, 5",
        rates="Employee, Skill, Hourly rate \n Zed, Till, 99",
    )
    shop, problems = parse_leniently(tables)
    ana = shop.people["Ana"]
    assert (len(problems), ana.employee.min_hours, ana.rate("Till")) == (2, 5, 0)


def test_names_match_whatever_their_case_and_ids_stay_text():
    shop = make_shop(
        skills="Skill \n Till",
        employees="Name, Payroll ID, Skills, Hourly rate \n Ana, 007, TILL, 10.10",
        availability="Employee, Day \n ana, MON",
    )
    ana = shop.people["Ana"]
    assert (ana.skills, ana.employee.payroll_id, len(ana.blocked)) == (("Till",), "007", 1)
    assert ana.rate("Till") == Decimal("10.10")


def test_the_first_day_defaults_to_the_first_date_in_demand_or_next_monday():
    dated = parse_shop({"demand": ({"Day": "2027-05-06"}, {"Day": "2027-05-05"})})
    assert dated.calendar.first_day == dt.date(2027, 5, 5)
    assert parse_shop({}).calendar.first_day == next_monday()


def test_an_empty_shop_can_be_judged():
    verdict = judge(parse_shop({}), Schedule())
    assert (verdict.total, verdict.faults) == (0, ())
