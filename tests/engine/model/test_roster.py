import datetime as dt

import pytest

from engine.model.problems import InputError
from engine.model.roster import letters, named_shift
from tests.roster_shops import SHIFT_TYPES, roster_shop


def test_letters_tell_the_shifts_apart():
    types = SHIFT_TYPES.replace("To", "To, Letter") + ", X \n Long day, 07:00, 19:00"
    found = letters(roster_shop(shift_types=types))
    assert found == {"Early": "E", "Late": "La", "Night": "X", "Long day": "Lo"}


def test_the_night_on_which_the_clocks_go_forward_is_an_hour_shorter():
    shop = roster_shop({"First day": "2027-03-22", "Time zone": "Europe/London"})
    night = named_shift(shop, shop.people["Ana"], dt.date(2027, 3, 27), "Night")
    assert night.end - night.start == 7 * 60


@pytest.mark.parametrize(
    ("table", "rows", "header"),
    [
        ("quotas", {"People": 2}, "Shift"),
        ("roster_rules", {"Least days off": 3, "Most days off": 2}, "Least days off"),
        (
            "shift_limits",
            {"Shift": "Late", "Least share (%)": 9, "Most share (%)": 5},
            "Least share (%)",
        ),
        ("requests", {"Employee": "Ana", "Day": "Mon", "Shift": "Erly"}, "Shift"),
    ],
)
def test_contradictions_name_their_cell(table, rows, header):
    with pytest.raises(InputError) as raised:
        roster_shop(**{table: rows})
    assert [(p.table, p.row, p.column) for p in raised.value.problems] == [(table, 2, header)]
