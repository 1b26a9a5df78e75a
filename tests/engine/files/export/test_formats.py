import datetime as dt

import pytest
from icalendar import Calendar
from openpyxl import load_workbook
from pypdf import PdfReader

from engine.files.export import Period, export, export_each
from engine.model.problems import InputError
from engine.model.schedule import OPEN, Part, Schedule, Shift
from tests.shops import day, make_schedule, make_shift, make_shop

STAFF = "Name, Payroll ID, Hourly rate \n Ana, 007, 13.37 \n Ben, 008, 12"
WEEK = make_schedule(
    make_shift("09:00-13:00, 13:00-13:30 Break, 13:30-17:00", note="Bring keys"),
    make_shift("22:00-02:00", "Ben", 1),
    make_shift("10:00-12:00", OPEN, 2),
    make_shift("11:00-15:00", OPEN, 2),
)


def shop_of(*names):
    shop = make_shop(employees=[{"Name": name, "Hourly rate": 10} for name in names])
    return shop, make_schedule(*(make_shift("09:00-12:00", name) for name in names))


def book_of(tmp_path, shop, schedule, values=True, **options):
    export(shop, schedule, tmp_path / "week.xlsx", **options)
    return load_workbook(tmp_path / "week.xlsx", data_only=values)


def pages_of(tmp_path, shop, schedule, **options):
    export(shop, schedule, tmp_path / "week.pdf", **options)
    return [page.extract_text() for page in PdfReader(tmp_path / "week.pdf").pages]


def events_of(tmp_path, shop, schedule, **options):
    export(shop, schedule, tmp_path / "week.ics", **options)
    return Calendar.from_ical((tmp_path / "week.ics").read_bytes()).events


def test_the_wall_has_people_by_days_and_prints_on_one_pages_width(tmp_path):
    leave = {"Employee": "Ben", "First day": day(0), "Reason": "Surgery"}
    wall = book_of(tmp_path, make_shop(employees=STAFF, leave=leave), WEEK)["Schedule"]
    header, ana, ben, first_open, second_open, total = list(wall.values)[2:]
    assert header[1] == dt.datetime(2027, 1, 4)
    assert (ana[1], ana[8]) == ("09:00–17:00\nTill\nBring keys", 7.5)
    assert ben[1:3] == ("Leave", "22:00–02:00\nTill")
    assert (first_open[0], second_open[3], total[8]) == ("Open shift", "11:00–15:00\nTill", 17.5)
    assert wall.sheet_properties.pageSetUpPr.fitToPage and wall.page_setup.fitToHeight == 0


def test_cells_hold_real_dates_times_and_numbers_and_ids_as_text(tmp_path):
    book = book_of(tmp_path, make_shop(employees=STAFF), WEEK)
    assert list(book["Shifts"].values)[1][:7] == (
        "Ana", "007", dt.datetime(2027, 1, 4), dt.time(9), dt.time(17), 30, 7.5
    )  # fmt: skip
    assert ("Ana", "09:00–17:00", "13:00–13:30") in [r[:3] for r in book["Day plans"].values]
    assert (dt.datetime(2027, 1, 4), "Till", 8, 7.5, 0.5, 0, "13:00–13:30") in book["Cover"].values


def test_totals_are_formulas_whose_values_are_stored(tmp_path):
    shop = make_shop(employees=STAFF)
    assert list(book_of(tmp_path, shop, WEEK, False)["Payroll"].values)[-1][-1] == "=SUM(J6:J7)"
    assert list(book_of(tmp_path, shop, WEEK)["Payroll"].values)[-1][-1] == 148.28


def test_a_period_of_several_weeks_is_also_added_up_by_person(tmp_path):
    shop = make_shop(saved=make_schedule(make_shift("09:00-12:00", "Ben", -3)), employees=STAFF)
    book = book_of(tmp_path, shop, WEEK, period=Period(day(-7), day(6)))
    assert [row[-1] for row in book["Payroll"].values if row[0] == "Ben"] == [36, 48]
    assert [row[-1] for row in book["Pay period"].values if row[0] == "Ben"] == [84]


def test_a_shop_without_staff_or_shifts_still_gives_a_workbook_and_a_wall(tmp_path):
    shop = make_shop(employees=[], demand=[])
    assert "Payroll" in book_of(tmp_path, shop, Schedule())
    assert len(pages_of(tmp_path, shop, Schedule())) == 1


def test_named_shifts_go_by_their_name(tmp_path):
    shop = make_shop(
        employees="Name, Shift types \n Ana, Early",
        shift_types={"Shift": "Early", "From": "06:00", "To": "14:00"},
        quotas={"Shift": "Early", "People": 2},
    )
    schedule = make_schedule(make_shift("06:00-14:00", shift_type="Early"))
    book = book_of(tmp_path, shop, schedule)
    assert book["Schedule"]["B4"].value == "Early\n06:00–14:00"
    assert list(book["Shift cover"].values)[1][1:] == ("Early", 2, 1, 1, 0)
    assert "Early" in pages_of(tmp_path, shop, schedule)[0]
    assert events_of(tmp_path, shop, schedule)[0]["summary"] == "Ana: Early"


def test_job_sheets_name_the_job_its_machine_and_who_attends(tmp_path):
    shop = make_shop(jobs={"Job": "Rolls", "Skill": "Till", "Machine": "Oven", "Minutes": 60})
    schedule = make_schedule(Shift("Ana", day(0), (Part(540, 600, "Till", "Rolls", 1),)))
    row = list(book_of(tmp_path, shop, schedule)["Job sheet"].values)[1]
    assert row[3:] == ("Rolls", 1, "Till", "Oven", "Ana", None)
    (page,) = pages_of(tmp_path, shop, schedule, sheets="jobs")
    assert all(word in page for word in ("Rolls", "Oven", "Ana", "09:00–10:00"))


def test_job_sheets_give_due_times_and_the_jobs_that_are_left(tmp_path):
    shop = make_shop(
        jobs={"Job": "Rolls", "Skill": "Till", "Minutes": 150, "Due": "2027-01-05 12:00"}
    )
    schedule = make_schedule(Shift("Ana", day(0), (Part(540, 600, "Till", "Rolls", 1),)))
    book, due = book_of(tmp_path, shop, schedule), dt.datetime(2027, 1, 5, 12)
    assert list(book["Job sheet"].values)[1][-1] == due
    assert list(book["Not finished"].values)[1] == ("Rolls", due, 1.5)
    work, left = pages_of(tmp_path, shop, schedule, sheets="jobs")
    assert "Tue 5 Jan" in work and "not finished" in left and "1.5" in left


@pytest.mark.parametrize("name", ["=1+1", "<b>x", "<r>x</r>", "**x**", "{=A1}"])
def test_a_name_stays_text_everywhere(tmp_path, name):
    shop, schedule = shop_of(name)
    book = book_of(tmp_path, shop.with_settings(name=name), schedule, False)
    for sheet in ("Schedule", "Day plans", "Shifts", "Stints", "Payroll", "Pay codes"):
        assert {c.data_type for row in book[sheet] for c in row if c.value == name} == {"s"}
    assert name in pages_of(tmp_path, shop, schedule)[0]
    assert events_of(tmp_path, shop, schedule)[0]["summary"] == f"{name}: Till"
    export(shop, schedule, tmp_path / "pay.csv", layout="gusto")
    assert ",=" not in (tmp_path / "pay.csv").read_text()


def test_pdfs_show_breaks_and_notes_but_no_pay(tmp_path):
    shop = make_shop(employees=STAFF)
    ana, ben = pages_of(tmp_path, shop, WEEK, sheets="people")
    assert "13:00–13:30" in ana and "Bring keys" in ana and "Ben" not in ana and "Ben" in ben
    for page in (ana, *pages_of(tmp_path, shop, WEEK)):
        assert "13.37" not in page and "100.28" not in page


def test_a_long_wall_goes_on_with_its_header_and_loses_nobody(tmp_path):
    names = [f"Person {n:02}" for n in range(40)]
    pages = pages_of(tmp_path, *shop_of(*names))
    assert len(pages) > 1 and all("Mon 4 Jan" in page for page in pages)
    assert all(name in "".join(pages) for name in names)


def test_names_in_other_scripts_print_and_a_letter_without_a_font_is_named(tmp_path):
    shop, schedule = shop_of("Ольга", "王芳", "Zoë \N{BIRTHDAY CAKE}")
    notes = export(shop, schedule, tmp_path / "week.pdf")
    text = PdfReader(tmp_path / "week.pdf").pages[0].extract_text().replace("\0", "")
    assert all(name in text for name in ("Ольга", "王芳", "Zoë ?"))
    assert text.count("09:00–12:00") == 3
    assert notes == ["These letters print as ?: \N{BIRTHDAY CAKE}"]


def test_a_calendar_keeps_the_true_length_of_the_night_when_the_clocks_change(tmp_path):
    shop = make_shop({"First day": "2027-10-25", "Time zone": "Europe/London"})
    night = make_shift("22:00-06:00", on=dt.date(2027, 10, 30), clock=shop.clock)
    (event,) = events_of(tmp_path, shop, make_schedule(night), employee="ana")
    assert event.start == dt.datetime(2027, 10, 30, 21, tzinfo=dt.UTC)
    assert event.end - event.start == dt.timedelta(hours=9)


def test_a_moved_shift_keeps_its_event_and_a_split_shift_has_two(tmp_path):
    shifts = (make_shift("09:00-12:00"), make_shift("10:00-12:00, 17:00-20:00"))
    before, after = (events_of(tmp_path, make_shop(), make_schedule(s)) for s in shifts)
    assert before[0]["uid"] == after[0]["uid"] != after[1]["uid"]
    assert after[1].start == dt.datetime(2027, 1, 4, 17)


def test_each_person_gets_a_file_of_their_own_inside_the_folder(tmp_path):
    names = ("../up", "a/b", "a:b", "CON", "王" * 200)
    paths = [path for path, _ in export_each(*shop_of(*names), tmp_path / "out", ".ics")]
    assert sorted(paths) == sorted(path for path in tmp_path.rglob("*") if path.is_file())
    assert len(paths) == len(names) and {path.parent for path in paths} == {tmp_path / "out"}
    assert not any(set(path.name) & set('<>:"/\\|?*') for path in paths)


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("week.doc", {}, "ends with .xlsx or .csv"),
        ("week.pdf", {"layout": "adp"}, "A payroll file ends with .csv"),
        ("week.csv", {"layout": "sage"}, "Use gusto, adp"),
        ("week.ics", {"employee": "Anna"}, 'Did you mean "Ana"'),
        ("week.pdf", {"sheets": "jobs"}, "no work on jobs"),
        ("nowhere/week.xlsx", {}, "does not exist"),
    ],
)
def test_a_mistake_gets_plain_words_and_writes_nothing(tmp_path, name, options, message):
    with pytest.raises(InputError, match=message):
        export(make_shop(), WEEK, tmp_path / name, **options)
    assert not list(tmp_path.iterdir())
