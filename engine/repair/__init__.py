"""Options after a disruption: the front of cost against the number of changed days.

answer = repair(file, [Late("Ana", day, 45)], now=now)
for option in answer.options:
    print(option.changes, option.added_pay, sentences(answer.situation, option))
file = answer.applied(answer.options[-1])
"""

from engine.repair.disruptions import (
    Absent,
    DemandChange,
    Disruption,
    Late,
    LeavesEarly,
    QuotaChange,
)
from engine.repair.front import MOST_CHANGES, Option, Repair, repair
from engine.repair.wording import gaps_left, headline, messages, sentences

__all__ = [
    "MOST_CHANGES",
    "Absent",
    "DemandChange",
    "Disruption",
    "Late",
    "LeavesEarly",
    "Option",
    "QuotaChange",
    "Repair",
    "gaps_left",
    "headline",
    "messages",
    "repair",
    "sentences",
]
