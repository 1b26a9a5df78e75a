import pytest

from engine.files.roster_text import read_roster_text
from engine.judge import judge
from engine.model.problems import InputError
from tests.roster_shops import line

TEXT = """# A made-up instance
SECTION_HORIZON
7
SECTION_SHIFTS
E,480,
N,600,E
SECTION_STAFF
Ana,E=7|N=1,2040,960,3,2,2,1
SECTION_DAYS_OFF
Ana,4
SECTION_SHIFT_ON_REQUESTS
Ana,0,N,2
SECTION_SHIFT_OFF_REQUESTS
Ana,1,E,3
SECTION_COVER
0,E,2,100,1
1,E,-0,100,1
"""


def opened(tmp_path, text):
    path = tmp_path / "ward.txt"
    path.write_text(text)
    return read_roster_text(path).shop()


def test_the_cost_is_requests_and_cover_alone(tmp_path):
    shop = opened(tmp_path, TEXT)
    verdict = judge(shop, line(shop, "EE"))
    assert (verdict.total, verdict.faults) == (2 + 3 + 100 + 1, ())


@pytest.mark.parametrize(
    ("letters", "rule"),
    [
        ("NE", "succession"),
        ("NN", "shifts_of_a_type"),
        ("E", "total_hours"),
        ("EEEE", "days_in_a_row"),
        ("E.EE", "runs_of_days"),
        ("...EE", "assignment"),
    ],
)
def test_each_hard_rule_becomes_a_rule_of_the_shop(tmp_path, letters, rule):
    shop = opened(tmp_path, TEXT)
    assert [fault.rule for fault in judge(shop, line(shop, letters)).faults] == [rule]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TEXT.replace("E,480,", "E,long,"), 'SECTION_SHIFTS, row 5: "long" is not a whole number'),
        (TEXT.replace("Ana,0,N,2", "Ana,0"), "row 12: The line has 2 values, and needs 4"),
        ("A shopping list", "in no section"),
        ("", "SECTION_HORIZON is missing"),
    ],
)
def test_a_bad_line_is_named(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        opened(tmp_path, text)
