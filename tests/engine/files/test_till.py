import datetime as dt

import numpy as np
import pytest

from engine.files.grids import read_frame
from engine.files.questions import Findings
from engine.files.till import guess_columns, sales_of
from engine.model.problems import InputError


def read(text, findings=None):
    """Sales by date and the half hour's start."""
    frame = read_frame(text)
    sales = sales_of(frame, guess_columns(frame), "till.csv", findings or Findings())
    return {
        (str(sales.date(day)), slot / 2): round(sales.counts[day, slot], 6)
        for day, slot in np.argwhere(sales.counts)
    }


@pytest.mark.parametrize(
    "text",
    [
        "Date,Time,Receipt,Item\n2026-03-13,09:01:10,1,Tea\n2026-03-13,09:01:10,1,Bun\n"
        "2026-03-13,09:29:59,2,Tea\n2026-03-14,14:40:00,1,Tea",
        "When,Total\n2026-03-13T09:01:10Z,4.5\n2026-03-13T09:22:00Z,2\n2026-03-14T14:41:07Z,3",
        "Created,Amount\n3/13/2026 9:01 AM,4\n3/13/2026 9:22 AM,2\n3/14/2026 2:41 PM,3",
        "Sales report\n\nDatum;Zeit;Betrag\n13.03.2026;9:01;4,50\n13.03.2026;9:22;2,00\n"
        "14.03.2026;14:41;3,00",
        "Date,Time,Transactions\n13 Mar 2026,09:00,2\n13 Mar 2026,09:30,0\n14 Mar 2026,14:30,1",
        "DateTime,Calls\n2026-03-13 09:00,1\n2026-03-13 09:05,1\n2026-03-14 14:55,1",
    ],
    ids=["items", "ISO moments", "American", "German", "half hours", "five minutes"],
)
def test_the_usual_layouts_give_the_same_sales(text):
    assert read(text) == {("2026-03-13", 9): 2, ("2026-03-14", 14.5): 1}


@pytest.mark.parametrize("times", [("9", "10"), ("09:00-10:00", "10:00-11:00")])
def test_an_hours_count_is_spread_over_its_halves(times):
    text = "Date,Hour,Customers\n2026-03-13,{},6\n2026-03-13,{},2".format(*times)
    assert list(read(text).values()) == [3, 3, 1, 1]


def test_unclear_dates_are_asked_about_and_taken_as_close_together():
    text, findings = "Date,Time\n03/01/2026,09:01\n03/02/2026,09:07", Findings()
    assert {date for date, _ in read(text, findings)} == {"2026-03-01", "2026-03-02"}
    assert "dates" in findings.questions
    assert ("2026-02-03", 9) in read(text, Findings({"dates": "day-first"}))


def test_a_total_and_a_stray_date_are_left_out_with_notes():
    lines = [f"{dt.date(2026, 3, 13 + n)},09:0{n}" for n in range(9)]
    findings = Findings()
    assert len(read("\n".join(["Date,Time", *lines, "1999-01-01,09:00", "Total,"]), findings)) == 9
    assert [(note.row, note.column) for note in findings.notes] == [(12, "Date"), (11, "Date")]


def test_many_bad_rows_are_refused_by_row_and_column():
    lines = [f"2026-03-13,09:{n:02}" for n in range(20)] + ["2026-03-13,soon"] * 5
    with pytest.raises(InputError, match='till.csv, row 22, column Time: "soon" is not a time'):
        read("\n".join(["Date,Time", *lines]))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Item,Price\nTea,2", "No column of dates"),
        ("Date,Time", "No column of dates"),
        ("Date,Sales\n2026-03-13,40\n2026-03-14,50", "No times of day"),
    ],
)
def test_a_file_without_dates_or_times_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        read(text)
