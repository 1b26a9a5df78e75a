import datetime as dt
from decimal import Decimal

import pytest

from engine.model import cells
from engine.model.cells.times import parse_span, split_span
from engine.model.cells.words import Ambiguous


@pytest.mark.parametrize(
    ("expected", "spellings"),
    [
        ("09:00", ["9", "9am", "9 A.M.", "9h", "900", "09:00:00", "0.375", "9.0", "9 Uhr"]),
        ("09:30", ["9h30", "9 h 30", "930", "0930", "9.30", "9.3", "9,5", "9:30\u202fAM", "9:30a"]),
        ("21:30", ["9:30 pm", "930pm", "21:30 PM", "9:30:00 PM", "21h30"]),
        ("12:00", ["noon", "12 noon", "12pm", "midi", "0.5"]),
        ("00:00", ["midnight", "12am", "24:00", "0", "24"]),
        ("00:30", ["12:30 am", "0.30", "0030"]),
    ],
)
def test_times_are_read_as_people_type_them(expected, spellings):
    assert {cells.time_text(cells.parse_time(text)) for text in spellings} == {expected}


@pytest.mark.parametrize("text", ["25:00", "9:75", "13am", "soon", "9:5", "9-17", "9:30:15"])
def test_what_is_no_time_is_refused(text):
    with pytest.raises(ValueError, match="not a time of day"):
        cells.parse_time(text)


@pytest.mark.parametrize(
    ("text", "hours"),
    [
        ("9-17", (9, 17)),
        ("9-5", (9, 17)),
        ("9am to 5", (9, 17)),
        ("1-5pm", (13, 17)),
        ("11–7pm", (11, 19)),
        ("10pm-6", (22, 6)),
        ("22-6", (22, 6)),
        ("de 9h à 17h", (9, 17)),
        ("09:00 - 05:00", (9, 5)),
        ("8-12", (8, 12)),
    ],
)
def test_a_stretch_of_time_is_read_as_on_a_rota(text, hours):
    assert parse_span(*split_span(text)) == (hours[0] * 60, hours[1] * 60)


@pytest.mark.parametrize(
    "text",
    ["1234.5", "1234,50", "$1,234.50", "1.234,50 €", "1\u00a0234,5", "CHF 1'234.50", "£1234.50/hr",
     "1.2345E+03", "+1234.5", "1234.50 EUR"],
)  # fmt: skip
def test_money_is_read_with_any_marks_and_signs(text):
    assert cells.MONEY.parse(text) == Decimal("1234.5")


@pytest.mark.parametrize("text", ["1,2,3", "12 50", "NaN", "inf", "12abc", "$", "1e999", "-5", "."])
def test_what_is_no_amount_is_refused(text):
    with pytest.raises(ValueError, match="is not"):
        cells.MONEY.parse(text)


def test_a_comma_before_three_digits_is_ambiguous_unless_the_range_decides():
    with pytest.raises(Ambiguous, match=r"1250 or 1\.250"):
        cells.MONEY.parse("1,250")
    assert cells.DAY_HOURS.parse("7,125") == 7.125
    assert cells.whole(0, 5000).parse("1,250") == 1250


@pytest.mark.parametrize("text", ["7.5", "7,5", "7:30", "7h30", "7.5 hours", "450 min", "7 h 30 m"])
def test_hours_may_be_typed_as_durations(text):
    assert cells.DAY_HOURS.parse(text) == 7.5


def test_a_multiple_may_be_a_percentage():
    assert {cells.MULTIPLE.parse(text) for text in ("150%", "1,5", "x1.5")} == {Decimal("1.5")}


@pytest.mark.parametrize(
    "text",
    ["2027-03-16", "2027/3/16", "20270316", "16/03/2027", "3/16/27", "16.03.2027", "16-Mar-27",
     "March 16th, 2027", "Mar 16 2027", "mardi 16 mars 2027", "mar. 16/03/2027", "46462",
     "2027-03-16 00:00:00", "2027-03-16T00:00:00", "16. März 2027"],
)  # fmt: skip
def test_dates_are_read_as_people_type_them(text):
    assert cells.parse_date(text) == dt.date(2027, 3, 16)


def test_a_date_that_reads_both_ways_is_never_guessed():
    with pytest.raises(Ambiguous, match="3 April or 4 March"):
        cells.parse_date("03/04/2027")
    assert cells.parse_date("Sat 03/04/2027") == dt.date(2027, 4, 3)


@pytest.mark.parametrize(
    "text", ["2027-02-30", "Mon 16 Mar 2027", "16/03", "2027-03-16 09:00", "7"]
)
def test_what_is_no_date_is_refused(text):
    with pytest.raises(ValueError, match="not a date"):
        cells.parse_date(text)


@pytest.mark.parametrize(
    "text", ["2027-03-16 18:00", "2027-03-16T18:00:00", "16/3/2027 6pm", "46462.75"]
)
def test_a_moment_is_a_date_and_a_time(text):
    assert cells.parse_moment(text) == dt.datetime(2027, 3, 16, 18)


def test_weekdays_are_read_in_full_in_short_and_in_french():
    assert {cells.parse_day(t) for t in ("THU", "Thurs.", "Thursday", "jeudi", "jeu.")} == {3}
    assert cells.WEEKDAY_LIST.parse("Fri-Mon; mercredi") == {4, 5, 6, 0, 2}
    assert cells.WEEKDAY_LIST.parse("Week-end") == {5, 6}
    with pytest.raises(ValueError, match='Did you mean "Wed"'):
        cells.parse_day("Wedensday")


def test_ticks_and_foreign_words_are_yes_or_no():
    answers = [cells.YES_NO.parse(text) for text in ("TRUE", "x", "✔️", "Oui", "0", "non")]
    assert answers == [True] * 4 + [False] * 2


def test_a_time_zone_may_be_named_by_its_city():
    assert cells.ZONE.parse("new york").key == "America/New_York"
