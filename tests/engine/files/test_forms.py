"""A shop and its schedules survive each of their forms."""

import datetime as dt
import json
import random
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest

from engine.files import (
    FileError,
    open_shop,
    read_schedule,
    read_shop_file,
    shop_json,
    write_schedule_csv,
    write_shop_file,
    write_template,
)
from engine.model.problems import InputError
from engine.model.schedule import BREAK, OPEN, Part, Schedule, Shift
from engine.model.tables.catalog import TABLES
from tests.shops import day, make_schedule, make_shift, make_shop, make_shop_file, random_shop_file

FORMS = ("shop.shiftwright", "shop.xlsx", "shop")
FIXTURES = Path(__file__).parent / "fixtures"
ODD_NAMES = (
    "=1+1",
    "@home",
    "'=quoted",
    "-Al-",
    "<b>x",
    'Zoë "Z", Jr',
    "007",
    "李 明",
    "1e5",
    "#1",
)


def random_schedule(rng, names, first_day):
    def shift(name, date):
        parts, time = [], rng.randrange(0, 1380, 15)
        for _ in range(rng.randint(1, 4)):
            end = time + rng.randrange(15, 195, 15)
            job = rng.choice((("", 0), ("", 0), ("Cake, large", rng.randint(1, 3))))
            parts.append(Part(time, end, rng.choice(("Till", "Old skill", BREAK)), *job))
            time = end + rng.choice((0, 0, 60))
        note = rng.choice(("", "", "=call first", "two\nlines"))
        return Shift(name, date, tuple(parts), rng.choice(("", "Late")), rng.random() < 0.3, note)

    def date():
        return first_day + dt.timedelta(rng.randrange(-9, 12))

    shifts = tuple(shift(rng.choice((*names, OPEN, "Gone")), date()) for _ in range(25))
    return Schedule(shifts, frozenset((rng.choice(names), date()) for _ in range(3)))


def meaning(shop_file):
    shop = shop_file.shop()
    return shop.settings, shop.tables, shop_file.schedule, shop_file.published


@pytest.mark.parametrize("seed", range(12))
def test_a_shop_survives_every_round_trip_between_its_forms(seed, tmp_path):
    rng, original = random.Random(seed), random_shop_file(seed)
    shop = original.shop()
    weeks = (random_schedule(rng, list(shop.people), shop.calendar.first_day) for _ in range(2))
    current = original = replace(original, schedule=next(weeks), published=next(weeks))
    for form in rng.sample(FORMS, 3):
        write_shop_file(current, tmp_path / form)
        current = read_shop_file(tmp_path / form)
        assert meaning(current) == meaning(original), form


@pytest.mark.parametrize("form", FORMS)
def test_odd_text_bad_cells_and_unknown_columns_are_kept_as_typed(form, tmp_path):
    staff = [
        {"Name": n, "Payroll ID": n, "Hourly rate": "ten", "Phone": "+44 1"} for n in ODD_NAMES
    ]
    write_shop_file(make_shop_file(employees=staff), tmp_path / form)
    assert list(read_shop_file(tmp_path / form).tables["employees"]) == staff


def test_a_name_like_a_formula_stays_text_in_a_workbook_and_in_csv(tmp_path):
    shop_file = make_shop_file(employees=[{"Name": "=1+1", "Hourly rate": "9.50"}])
    write_shop_file(shop_file, tmp_path / "shop.xlsx")
    write_shop_file(shop_file, tmp_path / "shop")
    page = openpyxl.load_workbook(tmp_path / "shop.xlsx")["employees"]
    assert (page["A2"].data_type, page["C2"].value) == ("s", 9.5)
    assert "'=1+1" in (tmp_path / "shop" / "employees.csv").read_text()


def test_a_table_that_was_emptied_does_not_come_back_from_the_folder(tmp_path):
    write_shop_file(make_shop_file(leave="Employee, First day \n Ana, 2027-01-05"), tmp_path)
    write_shop_file(make_shop_file(), tmp_path)
    assert "leave" not in read_shop_file(tmp_path).tables


def test_look_alike_files_in_a_folder_are_named_and_left_unread(tmp_path):
    write_shop_file(make_shop_file(), tmp_path)
    (tmp_path / "employees old.csv").write_text("Name,Hourly rate\nGone,9\n")
    (tmp_path / "out.csv").write_text("Employee,Date,Start,End\nAna,2027-01-04,09:00,17:00\n")
    told = []
    _, shop = open_shop(tmp_path, told.append)
    assert list(shop.people) == ["Ana", "Ben"] and not shop.saved.shifts
    assert told == ["employees old: This sheet was not read.", "out: This sheet was not read."]


def test_a_shop_of_a_managers_own_sheets_opens_whole(tmp_path):
    book = openpyxl.Workbook()
    for name, rows in {
        "Our team": [["Team 2027"], [], ["Surname", "First name", "Pay"], ["Ruiz", "Ana", 12.5]],
        "Skills": [["Who", "Till", "Oven"], ["Ana Ruiz", "x", None]],
        "When available": [["Name", "Mon", "Tue"], ["Ana", "9-5", "off"]],
        "Till demand": [[None, "Mon", "Tue"], [dt.time(9), 1, 1], [dt.time(10), 2, 1]],
    }.items():
        page = book.create_sheet(name)
        for row in rows:
            page.append(row)
    book.save(tmp_path / "mine.xlsx")
    tables = open_shop(tmp_path / "mine.xlsx")[0].tables
    assert tables["employees"] == ({"Name": "Ana Ruiz", "Hourly rate": "12.5", "Skills": "Till"},)
    assert [row["Employee"] for row in tables["availability"]] == ["Ana Ruiz"]
    assert [(row["Skill"], row["To"]) for row in tables["demand"]] == [
        ("Till", "10:00"),
        ("Till", "11:00"),
        ("Till", "11:00"),
    ]


def test_the_template_has_every_column_and_opens_once_filled(tmp_path):
    write_template(path := tmp_path / "blank.xlsx")
    book = openpyxl.load_workbook(path)
    assert book.sheetnames == list(TABLES)
    assert [cell.value for cell in book["rules"][1]] == [c.header for c in TABLES["rules"].columns]
    book["employees"]["A2"] = "Ana"
    book.save(path)
    told = []
    assert list(open_shop(path, told.append)[1].people) == ["Ana"] and not told


def test_the_first_version_of_the_shop_file_opens_for_ever():
    shop_file = read_shop_file(FIXTURES / "version-1.shiftwright")
    assert list(shop_file.shop().people) == ["Ana", "Zoë"]
    parts = Part(1320, 1560, "Till"), Part(1560, 1590, BREAK), Part(1590, 1800, "Till", "Count", 2)
    night = Shift("Zoë", day(0), parts, "Night", locked=True, note="Has the keys")
    assert shop_file.schedule == make_schedule(night, days_off=[("Ana", 1)])
    assert shop_file.published == make_schedule(make_shift("09:00-17:00"))


def test_an_older_file_goes_through_each_migration(monkeypatch):
    monkeypatch.setattr(shop_json, "VERSION", 2)
    monkeypatch.setitem(shop_json._MIGRATIONS, 1, lambda content: {**content, "tables": {}})
    assert read_shop_file(FIXTURES / "version-1.shiftwright").tables == {}


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda text: text[:200], "damaged"),
        (lambda text: "[]", "damaged"),
        (lambda text: text.replace('"Ana"', "5"), "damaged"),
        (lambda text: json.dumps({**json.loads(text), "version": 99}), "newer version"),
    ],
)
def test_a_damaged_or_newer_file_is_named_as_such(change, words, tmp_path):
    path = tmp_path / "shop.shiftwright"
    path.write_text(change((FIXTURES / "version-1.shiftwright").read_text("utf-8")), "utf-8")
    with pytest.raises(FileError, match=words):
        read_shop_file(path)


def test_clean_files_open_without_the_heavy_libraries(tmp_path):
    write_shop_file(make_shop_file(), tmp_path)
    code = (
        "import sys, pathlib; from engine.files import open_shop\n"
        "for path in sys.argv[1:]: open_shop(pathlib.Path(path))\n"
        "sys.exit(len({'pandas', 'openpyxl', 'numba'} & set(sys.modules)))"
    )
    command = [sys.executable, "-c", code, tmp_path, FIXTURES / "version-1.shiftwright"]
    assert subprocess.run(command, cwd=Path(__file__).parents[3]).returncode == 0


def test_the_schedule_csv_has_the_agreed_columns_and_wall_times(tmp_path):
    schedule = make_schedule(make_shift("22:00-00:00, 00:00-00:30 Break, 00:30-06:00"))
    write_schedule_csv(make_shop(), schedule, path := tmp_path / "week.csv")
    assert path.read_text().splitlines() == [
        "Employee,Date,Start,End,Activity,Shift,Job,Order",
        "Ana,2027-01-04,22:00,00:00,Till,,,",
        "Ana,2027-01-04,00:00,00:30,Break,,,",
        "Ana,2027-01-04,00:30,06:00,Till,,,",
    ]
    assert read_schedule(path, make_shop()) == schedule


@pytest.mark.parametrize("saturday", [dt.date(2027, 3, 27), dt.date(2027, 10, 30)])
def test_nights_when_the_clocks_change_keep_their_true_length(saturday, tmp_path):
    shop = make_shop({"First day": saturday, "Time zone": "Europe/London"})
    sunday = saturday + dt.timedelta(1)
    for date, start in ((saturday, 1380), (sunday, 0), (sunday, 75), (sunday, 135)):
        for pause in range(start + 15, start + 255, 15):
            ends = start, pause, pause + 30, pause + 90
            parts = map(Part, ends, ends[1:], ("Till", BREAK, "Till"))
            schedule = make_schedule(Shift("Ana", date, tuple(parts)))
            write_schedule_csv(shop, schedule, path := tmp_path / "night.csv")
            assert read_schedule(path, shop) == schedule


def test_a_schedule_sorted_by_start_keeps_its_nights(tmp_path):
    path = tmp_path / "week.csv"
    path.write_text(
        "Name;Day;From;To;Role\nana;4 Jan 2027;0h30;6h;till\nana;4 Jan 2027;22h;0h30;till"
    )
    assert read_schedule(path, make_shop()) == make_schedule(make_shift("22:00-06:00"))


def test_a_schedule_names_unknown_people_and_bad_times_at_once(tmp_path):
    path = tmp_path / "week.csv"
    path.write_text(
        "Employee,Date,Start,End,Activity\nAnna,2027-01-04,09:00,17:00,Till\n"
        "Ben,2027-01-04,09:00,late,Till"
    )
    with pytest.raises(InputError) as raised:
        read_schedule(path, make_shop())
    assert [(p.row, p.column) for p in raised.value.problems] == [(2, "Employee"), (3, "End")]
    assert 'Did you mean "Ana"?' in str(raised.value)


@pytest.mark.parametrize("form", ["shop.shiftwright", "shop.xlsx", "shop"])
def test_a_shift_that_begins_after_midnight_keeps_its_day(form, tmp_path):
    parts = Part(25 * 60, 27 * 60, "Till"), Part(27 * 60, 30 * 60, "Floor")
    late = Schedule((Shift("Ana", day(0), parts),))
    write_shop_file(make_shop_file({}, late), tmp_path / form)
    assert read_shop_file(tmp_path / form).schedule == late
