import datetime as dt

import pytest

from engine.repair import Absent, gaps_left, messages, sentences
from engine.repair.front import judged
from engine.repair.situation import situation_after
from tests.shops import MONDAY, make_schedule, make_shift, make_shop_file

TODAY, FRIDAY = make_shift("09:00-14:00", "Ben"), make_shift("09:00-14:00", "Ben", 4)


def told(*shifts):
    saved = make_schedule(make_shift("14:00-17:00"), TODAY, FRIDAY)
    now = dt.datetime(2027, 1, 4, 7)
    situation = situation_after(make_shop_file(saved=saved), [Absent("Ana", MONDAY)], now)
    return situation, judged(situation, make_schedule(*shifts))


@pytest.mark.parametrize(
    ("today", "said"),
    [
        ("08:00-14:00", "comes in at 08:00 today, an hour early"),
        ("09:30-14:00", "starts at 09:30 today, half an hour later"),
        ("10:00-15:00", "works 10:00–15:00 on Till today instead of 09:00–14:00"),
        ("09:00-12:00, 12:00-14:00 Deli", "is on Deli 12:00–14:00 today"),
        (
            "09:00-12:00, 12:00-12:30 Break, 12:30-17:00",
            "stays until 17:00 today, with a break at 12:00",
        ),
        ("", "is off today"),
    ],
)
def test_each_kind_of_change_has_its_words(today, said):
    shifts = [make_shift(today, "Ben")] if today else []
    assert sentences(*told(*shifts, FRIDAY)) == [f"Ben {said}."]


def test_one_sentence_and_one_message_for_each_person():
    option = told(make_shift("09:00-15:00", "Ben"), make_shift("09:00-13:00", "Ben", 4))
    assert sentences(*option) == [
        "Ben stays until 15:00 today, and leaves an hour early on Friday."
    ]
    assert gaps_left(*option) == [
        "1 short on Till, today 15:00–17:00",
        "1 short on Till, Friday 13:00–14:00",
    ]
    texts = messages(*option)
    assert "Monday 4 Jan: no shift. It was 14:00–17:00." in texts["Ana"]
    assert "Friday 8 Jan: 09:00–13:00 on Till. It was 09:00–14:00." in texts["Ben"]
