"""Untidy lists, and the grids that managers keep, read into a shop."""

import random

import pytest

from engine.files.imports import Import, Mode, Role, Use
from engine.files.questions import Undecided
from engine.files.shop_sheets import SHEET_TABLES
from engine.model.problems import InputError
from engine.model.schedule import Schedule
from engine.model.shop_file import ShopFile
from tests.shops import day, make_schedule, make_shift, make_shop_file

SHOP = make_shop_file(
    employees="Name|Hourly rate|Skills \n Ana Ruiz|10|Till, Floor \n Ben Okafor|11|Floor",
    skills="Skill \n Till \n Floor",
)


@pytest.fixture
def read(tmp_path):
    def read(text, name="Sheet1", base=SHOP, mode=Mode.MERGE, answers=None):
        path = tmp_path / f"{name}.csv"
        path.write_text("\n".join(map(str.strip, text.strip(" ").splitlines())), encoding="utf-8")
        sheets = Import(path, base, answers)
        sheets.mode = mode
        return sheets.read()

    return read


def rows(reading, table, *headers):
    reading.require(valid=True)
    found = (record.cells for record in reading.records if record.table == table)
    return [" ".join(row[h] for h in headers if h in row) for row in found]


def free_times(reading):
    return rows(reading, "availability", "Employee", "Day", "From", "To", "Kind")


def needs(reading):
    return rows(reading, "demand", "Day", "Skill", "From", "To", "People")


def said(reading):
    return "\n".join(map(str, reading.findings.remarks()))


def refusal(reading):
    with pytest.raises(InputError) as raised:
        reading.require(valid=True)
    return str(raised.value)


def test_a_staff_list_is_found_under_its_title_in_any_order_and_language(read):
    reading = read(
        """Équipe 2027

        Taux horaire;NOM;Prénom;matricule;Poste
        12,50 €;Roy;Zoé;007;till

        13;Dubois;Léo;008;Floor / Till"""
    )
    assert rows(reading, "employees", "Name", "Payroll ID", "Hourly rate", "Skills") == [
        "Zoé Roy 007 12.50 Till",
        "Léo Dubois 008 13 Floor, Till",
    ]


def test_all_problems_are_listed_by_true_row_and_the_sheets_own_header(read):
    message = refusal(read("Team\n\nName,Wage,Contract\nCy,ten,\n\nDi,9,Standrd", "Crew"))
    assert message.splitlines() == [
        'Crew, row 4, column Wage: "ten" is not a number.',
        'Crew, row 6, column Contract: "Standrd" is not in Rules. Did you mean "Standard"?',
    ]


def test_totals_remarks_and_unused_columns_are_named_and_never_become_data(read):
    reading = read(
        "Name,Rate,Max hours,Phone\nCy,9,20,1\nName,Rate,Max hours,Phone\nDi,9,20,2\n"
        "Total,18,40,\n\nPrinted by Sam"
    )
    assert rows(reading, "employees", "Name", "Phone") == ["Cy 1", "Di 2"]
    assert all(part in said(reading) for part in ("row 5", "row 7", "column Phone"))


def test_rows_of_units_and_totals_are_named_in_any_table(read):
    reading = read("Rules,After (h),Length (min)\n,h,min\n,4,10\nTotal,4,10", "breaks")
    assert rows(reading, "breaks", "After (h)", "Length (min)") == ["4 10"]
    assert "row of units" in said(reading) and "a total" in said(reading)


def test_a_rate_of_n_a_does_not_become_nothing_in_silence(read):
    assert 'row 2, column Rate: "N/A" was read as blank' in said(read("Name,Rate\nCy,N/A", "Staff"))


def test_a_department_in_another_letter_case_is_the_same_department(read):
    reading = read("Skill,Department\nTill,Front\nFloor,FRONT", "skills")
    assert rows(reading, "skills", "Department") == ["Front", "Front"]


def test_a_misspelt_header_is_read_and_reported(read):
    reading = read("Name,Hourly rte\nCy,9", "Staff")
    assert rows(reading, "employees", "Hourly rate") == ["9"]
    assert 'Read as "Hourly rate"' in said(reading)


def test_a_missing_column_is_one_problem_and_not_one_for_each_row(read):
    assert refusal(read("Naem,Rate\nCy,9\nDi,9", "Staff")).splitlines() == [
        'Staff, row 1, column Name: Staff needs this column. Did you mean "Naem"?'
    ]


def test_an_unquoted_comma_is_refused_instead_of_shifting_the_cells(read):
    assert "row 3: This row has more cells" in refusal(read("Name,Rate\nCy,9\nDi,9,50", "Staff"))


def test_two_different_columns_of_one_header_are_refused(read):
    assert "Two columns" in refusal(read("Name,Rate,Rate\nCy,9,12", "Staff"))


def test_durations_are_converted_to_the_columns_unit(read):
    reading = read("Rules,Break length (min),Rest between shifts (h)\nA,0:45,11h30", "rules")
    assert rows(reading, "rules", "Break length (min)", "Rest between shifts (h)") == ["45 11.5"]


def test_a_header_in_another_unit_is_not_taken_for_the_column(read):
    assert "Break length (h): This column is not used" in said(
        read("Rules,Break length (h)\nA,1", "rules")
    )


def test_a_date_that_reads_both_ways_is_asked_once_and_named(read):
    leave = "Employee,First day\nAna Ruiz,03/04/2027\nAna Ruiz,05/04/2027"
    with pytest.raises(Undecided) as raised:
        read(leave, "Leave").require(valid=True)
    assert str(raised.value) == (
        'Leave, row 2, column First day: Is "03/04/2027" 3 April 2027 or 4 March 2027? '
        "Add --answer dates=day-first or --answer dates=month-first."
    )
    answered = read(leave, "Leave", answers={"dates": "month-first"})
    assert rows(answered, "leave", "First day") == ["2027-03-04", "2027-05-04"]


def test_another_date_in_the_sheet_settles_the_order(read):
    reading = read("Employee,From,To\nAna Ruiz,03/04/2027,13/04/2027", "Leave")
    assert rows(reading, "leave", "First day", "Last day") == ["2027-04-03 2027-04-13"]


def test_thousands_are_told_from_decimals_by_the_sheets_other_numbers(read):
    staff = "Name;Rate;Weekly salary\nCy;{};1.250"
    assert rows(read(staff.format("9,50")), "employees", "Weekly salary") == ["1250"]
    assert 'Is "1.250" 1.250 or 1250?' in refusal(read(staff.format("9")))


def test_two_people_of_one_name_are_asked_about(read):
    staff = "Name,Rate,Role\nSam Lee,9,Till\nsam lee,12,Floor"
    assert 'row 3, column Name: "Sam Lee" is in row 2' in refusal(read(staff))
    two, one = (read(staff, answers={"same-name:Sam Lee": answer}) for answer in ("two", "one"))
    assert rows(two, "employees", "Name") == ["Sam Lee (1)", "Sam Lee (2)"]
    assert rows(one, "employees", "Name", "Skills") == ["Sam Lee Till, Floor"]


def test_short_and_reversed_names_find_their_person(read):
    reading = read('Name,Day,Kind\nAna,lundi,off\n"OKAFOR, Ben",Sat-Sun,Off')
    assert free_times(reading) == [
        "Ana Ruiz Mon Unavailable",
        "Ben Okafor Sat Unavailable",
        "Ben Okafor Sun Unavailable",
    ]
    assert "Taken as: Ana Ruiz" in said(reading)


def test_a_first_name_of_two_people_and_a_likely_typo_are_asked(read):
    shop = make_shop_file(employees="Name \n Sam Lee \n Sam Roy")
    assert "Sam Roy" in refusal(read("Name,Day,Kind\nSam,Mon,Off", base=shop))
    assert "=new" in refusal(read("Name,Day,Kind\nSam Lea,Mon,Off", base=shop))


def test_a_blank_under_a_name_is_asked_before_it_is_filled(read):
    times = "Name,Day,Kind\nAna Ruiz,Mon,Off\n,Tue,Off"
    assert "same as above" in refusal(read(times))
    assert free_times(read(times, answers={"blanks": "above"}))[1] == "Ana Ruiz Tue Unavailable"


def test_opening_hours_may_have_one_cell_for_the_times_and_closed_days(read):
    reading = read("Day,Hours\nMon-Tue,9-5\nSat,10am to 2pm\nSun,Closed", "Opening hours")
    assert rows(reading, "hours", "Day", "From", "To") == [
        "Mon 09:00 17:00",
        "Tue 09:00 17:00",
        "Sat 10:00 14:00",
    ]
    assert "row 4" in said(reading)


def test_an_end_before_its_start_is_a_night_on_a_24_hour_clock_and_else_asked(read):
    hours = "Day,From,To\nMon,6:00,2:00\nTue,6:00,{}"
    assert rows(read(hours.format("23:00"), "hours"), "hours", "To") == ["02:00", "23:00"]
    assert "--answer clock=12" in refusal(read(hours.format("11:00"), "hours"))
    assert rows(read("Day,From,To\nMon,9,5", "hours"), "hours", "To") == ["17:00"]


def test_decimal_hours_are_told_from_minutes_by_the_other_times(read):
    hours = "Day,From,To\nMon,9.25,{}"
    assert rows(read(hours.format("17.5"), "hours"), "hours", "From", "To") == ["09:15 17:30"]
    assert rows(read(hours.format("17.30"), "hours"), "hours", "From", "To") == ["09:25 17:30"]


@pytest.mark.parametrize(
    "text",
    ["value,setting\n4 Jan 2027,first_day\n14,DAYS", "First day,4 Jan 2027\nDays,14",
     "First day,Days\n4 Jan 2027,14"],
)  # fmt: skip
def test_settings_run_down_or_across_with_or_without_a_header(read, text):
    assert rows(read(text, "Settings"), "shop", "Setting", "Value") == [
        "First day 2027-01-04",
        "Days 14",
    ]


@pytest.mark.parametrize("name", ["Skills", "Sheet1"])
def test_a_tick_grid_gives_people_their_skills_and_keeps_their_rates(read, name):
    reading = read("Name,Till,Floor,Oven\nAna Ruiz,,x,✓\nBen Okafor,1,0,", name)
    reading.require(valid=True)
    assert reading.shop_file.tables["employees"] == (
        {"Name": "Ana Ruiz", "Hourly rate": "10", "Skills": "Floor, Oven"},
        {"Name": "Ben Okafor", "Hourly rate": "11", "Skills": "Till"},
    )
    assert "Added to Skills: Oven" in said(reading)


def test_availability_with_a_column_for_each_day(read):
    reading = read(
        """,Monday,Tuesday,Wed,Thurs,Fri
        Ana Ruiz,9-5,OFF,any,"8-12, 4pm-8pm",after 5
        Ben Okafor,,off,,,"""
    )
    assert free_times(reading) == [
        "Ana Ruiz Mon 09:00 17:00 Available only",
        "Ana Ruiz Wed Available only",
        "Ana Ruiz Thu 08:00 12:00 Available only",
        "Ana Ruiz Thu 16:00 20:00 Available only",
        "Ana Ruiz Fri 17:00 24:00 Available only",
        "Ben Okafor Tue Unavailable",
    ]


@pytest.mark.parametrize(
    "header",
    ["Worker,Level,Mon_Start,Mon_End,TuesStart,TuesEnd", ",,Mon,,Tue,\nWorker,Level,In,Out,In,Out"],
)
def test_availability_with_a_start_and_an_end_for_each_day(read, header):
    assert free_times(read(f"{header}\nAna Ruiz,16,0,12,15,24\nNew Person,3,18:10,02:20,,")) == [
        "Ana Ruiz Mon 00:00 12:00 Available only",
        "Ana Ruiz Tue 15:00 24:00 Available only",
        "New Person Mon 18:10 02:20 Available only",
    ]


def test_a_sheet_of_unavailability_is_read_the_other_way(read):
    reading = read("Name,M,T,W,T,F,S,S\nAna Ruiz,9-12,,,x,,,", "Unavailability")
    assert free_times(reading) == [
        "Ana Ruiz Mon 09:00 12:00 Unavailable",
        "Ana Ruiz Thu Unavailable",
    ]


def test_a_grid_of_crosses_and_a_cell_not_understood_are_never_guessed(read):
    assert "What does an X mean?" in refusal(read("Name,Mon,Tue\nAna Ruiz,x,"))
    assert 'row 2, column Tue: "maybe"' in refusal(read("Name,Mon,Tue\nAna Ruiz,9-17,maybe"))


def test_a_staff_list_with_days_fills_both_tables(read):
    reading = read("Name,Rate,Role,Mon,Tue\nCy,9,Till,9-17,")
    assert rows(reading, "employees", "Name", "Hourly rate") == ["Cy 9"]
    assert free_times(reading) == ["Cy Mon 09:00 17:00 Available only"]


@pytest.mark.parametrize(
    "text",
    ["Time,Mon,Tue\n11,1,0\n12,2,\n1,2,1\nTotal,5,1",
     ",Mon,Tue\n11-12,1,-\n12-13,2,-\n13-14,2,1",
     "Day,11:00,12:00,13:00\nMon,1,2,2\nTue,0,0,1",
     "Day,Time,Till\nMon,11am,1\nMon,12pm,2\nMon,1pm,2\nTue,1pm,1"],
)  # fmt: skip
def test_demand_as_a_grid_of_times_and_days(read, text):
    assert needs(read(text, "Till needs")) == [
        "Mon Till 11:00 12:00 1",
        "Mon Till 12:00 14:00 2",
        "Tue Till 13:00 14:00 1",
    ]


def test_a_demand_grid_on_a_12_hour_clock_runs_into_the_evening(read):
    assert needs(read("Time,Mon,Tue\n9-1,1,\n1-6,2,\n6-9,3,", "Till")) == [
        "Mon Till 09:00 13:00 1",
        "Mon Till 13:00 18:00 2",
        "Mon Till 18:00 21:00 3",
    ]


def test_a_demand_grid_takes_its_skills_from_headings_or_asks(read):
    assert needs(read(",Mon,Tue\nTill\n9-12,1,\nFloor\n9-12,,2")) == [
        "Mon Till 09:00 12:00 1",
        "Tue Floor 09:00 12:00 2",
    ]
    assert "For which skill" in refusal(read(",Mon,Tue\n9-12,1,1"))


@pytest.mark.parametrize("times", [("23:00", "00:00", "01:00"), ("23-24", "0-1", "1-2")])
def test_a_demand_grid_that_runs_past_midnight_reaches_the_next_day(read, times):
    text = "Time,Sat,Sun\n{},2,\n{},1,\n{},1,3".format(*times)
    assert needs(read(text, "Till")) == [
        "Sat Till 23:00 24:00 2",
        "Sun Till 00:00 02:00 1",
        "Mon Till 01:00 02:00 3",
    ]


@pytest.mark.parametrize(
    ("name", "header"),
    [("Last week's rota", "Name,Mon,Tue"), ("Sheet1", "Name,Mon 28 Dec,Tue 29 Dec"),
     ("Sheet1", "Name,28/12,29/12"), ("Sheet1", "Name,Mon,Tue\n,2026-12-28,2026-12-29"),
     ("Sheet1", "Name,Mon 28,Tue 29")],
)  # fmt: skip
def test_last_weeks_rota_becomes_shifts(read, name, header):
    reading = read(f"{header}\nAna Ruiz,9-5,OFF\nBen Okafor,22:00-06:00,9-12 till / 17-21", name)
    reading.require(valid=True)
    assert reading.shop_file.schedule == make_schedule(
        make_shift("09:00-17:00 Till", "Ana Ruiz", -7),
        make_shift("22:00-06:00 Floor", "Ben Okafor", -7),
        make_shift("09:00-12:00 Till, 17:00-21:00 Floor", "Ben Okafor", -6),
    )


def test_a_rota_may_hold_the_letters_of_named_shifts(read):
    shop = make_shop_file(shift_types="Shift, From, To \n Early, 06:00, 14:00")
    reading = read("Name,Mon,Tue\nAna,E,early\nBen,Z,", "Rota", shop)
    assert [(s.day, s.start, s.shift_type) for s in reading.shop_file.schedule.shifts] == [
        (day(0), 360, "Early"),
        (day(1), 360, "Early"),
    ]
    assert 'row 3, column Mon: "Z"' in refusal(reading)


def test_merging_keeps_other_rows_and_a_second_time_changes_nothing(read):
    text = "Day,Skill,From,To,People\nMonday,till,8am,12,3"
    once = read(text)
    assert len(once.shop_file.tables["demand"]) == 7 and once.displaced() == {"demand": 1}
    assert read(text, base=once.shop_file).shop_file == once.shop_file


def test_replacing_empties_only_the_tables_that_are_read(read):
    tables = read("Name,Rate\nCy,9", mode=Mode.REPLACE).shop_file.tables
    assert tables == {**SHOP.tables, "employees": ({"Name": "Cy", "Hourly rate": "9"},)}


def test_a_rota_replaces_its_own_days_and_keeps_other_weeks(read):
    old = make_shift("09:00-17:00", "Ben Okafor", 0), make_shift("09:00-17:00", "Ben Okafor", -7)
    base = ShopFile(SHOP.tables, Schedule(old))
    merged, replaced = (
        read("Name,Mon,Tue\nAna Ruiz,9-17,", "Rota", base, mode).shop_file.schedule
        for mode in (Mode.MERGE, Mode.REPLACE)
    )
    assert len(merged.shifts) == 3 and replaced.of("Ben Okafor") == old[1:]


def test_pasted_cells_without_a_header_are_mapped_by_hand():
    sheets = Import("Cy\t9,50\nDi\t12\n", SHOP)
    (grid,) = sheets.plans
    sheets.read_as(grid, SHEET_TABLES["employees"], header_row=0)
    sheets.plans[grid] = sheets.plans[grid].with_role(1, Role(Use.COLUMN, "Hourly rate"))
    assert rows(sheets.read(), "employees", "Name", "Hourly rate") == ["Cy 9.50", "Di 12"]


HEADERS = (
    "Name|Day|Date|From|To|Time|Mon|Tue|Mon Start|Mon End|Tue 5 Jan|5/1|Till|Skill|People|Kind"
    "|09:00|10-12|Setting|Value|Shift|First name|Rate||Total"
)
CELLS = (
    "Ana Ruiz|Ben|Mon|Mon-Fri|9|17|9-5|0|24|x|off|||||1,250|03/04/2027|2027-01-04|Till|9.25"
    "|after 5|#N/A|Days|-|22-6 Floor|Total|2|Holiday"
)


@pytest.mark.parametrize("seed", range(4))
def test_a_jumble_of_cells_read_as_any_table_raises_nothing_and_loses_no_sheet(seed):
    rng = random.Random(seed)
    headers, cells = HEADERS.split("|"), CELLS.split("|")
    for _ in range(25):
        width = rng.randint(1, 6)
        lines = [rng.sample(headers, width), *(rng.choices(cells, k=width) for _ in range(4))]
        sheets = Import("\n".join(map("\t".join, lines)), SHOP)
        (grid,) = sheets.plans
        for table in (
            "employees",
            "availability",
            "demand",
            "schedule",
            rng.choice([*SHEET_TABLES]),
        ):
            sheets.read_as(grid, SHEET_TABLES[table], rng.choice((None, 0, 1)))
            for question in sheets.read().findings.questions.values():
                sheets.answer(question.key, rng.choice(list(question.options)))
            reading = sheets.read()
            found = reading.findings
            told = reading.cell_problems or found.notes or found.problems
            assert reading.records or told or not any(map(any, grid.rows[1:])), lines


def test_a_list_of_leave_is_not_taken_for_a_rota_under_its_first_dates(read):
    reading = read(
        """Employee,Start date,End date,Type
        Ana Ruiz,Jan 5 2027,"January 7, 2027",Vacation
        Ben Okafor,2027-01-06,,Sick"""
    )
    assert rows(reading, "leave", "Employee", "First day", "Last day", "Reason") == [
        "Ana Ruiz 2027-01-05 2027-01-07 Vacation",
        "Ben Okafor 2027-01-06 Sick",
    ]


def test_days_with_times_and_no_people_are_opening_hours(read):
    reading = read("Day,Open,Close \n Monday,9:00 AM,5:00 PM \n Sunday,Closed,Closed")
    assert rows(reading, "hours", "Day", "From", "To") == ["Mon 09:00 17:00"]


def test_a_column_called_shift_may_hold_the_times(read):
    reading = read("Name,Date,Shift \n Ana Ruiz,2027-01-04,9am - 5pm \n Ana Ruiz,2027-01-05,off")
    reading.require(valid=True)
    assert reading.shop_file.schedule.shifts == (make_shift("09:00-17:00", "Ana Ruiz"),)


@pytest.mark.parametrize("times", [("9-10", "10-11", "11-12"), ("9:00", "10:00", "11:00")])
def test_demand_may_be_a_list_with_one_column_of_times(read, times):
    lines = [f"Mon,{time},{people},Till" for time, people in zip(times, (2, 2, 1), strict=True)]
    reading = read("\n".join(["Day,Time,Staff needed,Role", *lines]))
    assert needs(reading) == ["Mon Till 09:00 11:00 2", "Mon Till 11:00 12:00 1"]
