"""Small shops on named shifts, and their cheapest schedules by trying them all."""

import itertools
import random
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from engine.judge import Judge
from engine.model.cells import WEEKDAYS, time_text
from engine.model.roster import named_shift, named_shifts
from engine.model.schedule import Schedule, Shift
from engine.model.shop import Shop
from engine.model.shop_file import ShopFile
from engine.solve.locks import locks_of
from tests.shops import Typed, day, make_shop_file, random_shop_file

SHIFT_TYPES = "Shift, From, To \n Early, 06:00, 14:00 \n Late, 14:00, 22:00 \n Night, 22:00, 06:00"
FREE_RULES = {"Rest between shifts (h)": 0, "Days per week": 7, "Days in a row": 99}


def roster_file(settings: dict[str, Any] | None = None, **tables: Typed) -> ShopFile:
    """By default Ana and Ben work Early, Late or Night, unpaid and without any rule."""
    given: dict[str, Any] = {
        "employees": "Name | Shift types \n Ana | Early, Late, Night \n Ben | Early, Late, Night",
        "shift_types": SHIFT_TYPES,
        "rules": FREE_RULES,
        "demand": [],
        "quotas": {"Shift": "Early", "People": 0, "Surplus cost": 0},
    }
    return make_shop_file(settings, **{**given, **tables})


def roster_shop(settings: dict[str, Any] | None = None, **tables: Typed) -> Shop:
    return roster_file(settings, **tables).shop()


def line(shop: Shop, letters: str, name: str = "Ana", first: int = 0) -> Schedule:
    """A person's shifts from their first letters, with a dot for a day off."""
    types = {row[0]: row for row in shop.people[name].employee.shift_types}
    return Schedule(
        tuple(
            named_shift(shop, shop.people[name], day(n), types[letter])
            for n, letter in enumerate(letters, first)
            if letter != "."
        )
    )


def all_lines(shop: Shop, name: str) -> Iterator[tuple[Shift, ...]]:
    locks, person = locks_of(shop, shop.schedule), shop.people[name]
    choices = [
        [None, *named_shifts(shop, person, date)]
        if locks.is_free(name, date)
        else [locks.kept.on(name, date)]
        for date in shop.calendar.days
    ]
    return (tuple(filter(None, picked)) for picked in itertools.product(*choices))


def least_total(shop: Shop) -> float | None:
    """None if no schedule keeps every rule."""
    judge = Judge(shop)
    legal = [
        [shifts for shifts in all_lines(shop, name) if not judge.person(name, shifts).faults]
        for name in shop.people
    ]
    verdicts = (judge(Schedule(sum(lines, ()))) for lines in itertools.product(*legal))
    return min((verdict.total for verdict in verdicts if not verdict.faults), default=None)


def random_roster_shop(seed: int, people: int, days: int, types: int = 2) -> Shop:
    """Mixes every rule and cost that bears on named shifts, fairness apart."""
    draw = random.Random(seed)
    pick, names = draw.choice, [f"P{n}" for n in range(people)]
    shifts = draw.sample(["Early", "Late", "Night"], types)
    first = pick([0, 2, 4, 5, 6, 80])

    def some(chance: float, **cells: Any) -> dict[str, Any]:
        """Each cell by chance, with one of its values. Underscores stand for spaces."""
        picked = {head: pick(values) for head, values in cells.items() if draw.random() < chance}
        return {head.replace("_", " "): value for head, value in picked.items()}

    def date() -> str:
        return str(day(first + draw.randrange(days)))

    def rows(count: int, make: Any) -> list[dict[str, Any]]:
        return [make() for _ in range(draw.randint(0, count))]

    times = {"Early": ("06:00", "14:00"), "Late": ("12:10", "22:00"), "Night": ("21:00", "07:00")}
    skills = ["Care", "Nurse"] if types == 1 else ["Care"]
    on_demand = draw.random() < 0.4
    file = roster_file(
        {"First day": day(first), "Days": days, "Time zone": "Europe/London"}
        | some(0.3, **{"Spread cover (%)": [50], "Missed day cost": [30]}),
        skills=[{"Skill": skill, "Department": skill} for skill in (*skills, "Keys")],
        shift_types=[
            {"Shift": name, "From": times[name][0], "To": times[name][1]}
            | some(0.25, Not_next_day=shifts, Not_after_days_off=shifts)
            | some(0.4, **{"Break length (min)": [30, 60]})
            for name in shifts
        ],
        employees=[
            {"Name": name, "Shift types": ", ".join(shifts), "Hourly rate": pick([0, 10, 11.37])}
            | {"Skills": ", ".join(draw.sample(skills, len(skills)) + pick([[], ["Keys"]]))}
            | some(0.25, Min_hours=[10, 20], Max_hours=[20, 30], Seniority=[1, 5])
            | some(0.15, Days_off_together=[40], Steady_starts=[3], Weekly_salary=[300])
            | some(0.08, Working_days=["Mon, Tue, Fri, Sat, Sun"], Last_day=[date()])
            for name in names
        ],
        rules=FREE_RULES
        | some(0.3, Days_per_week=[2, 4], Days_in_a_row=[2, 3], Break_paid=["Yes"])
        | some(0.3, **{"Rest between shifts (h)": [11, 20, 40], "Overtime after (h)": [12, 20]})
        | some(0.2, **{"Weekly rest (h)": [35, 70], "Daily overtime after (h)": [7]})
        | some(0.2, **{"Second overtime after (h)": [40], "Second overtime rate": [2]})
        | some(0.15, **{"Home share (%)": [60], "Double time after (h)": [9]})
        | some(0.1, Seventh_day=["Yes"], Latest_end=["23:00"], Most_hours_a_day=[9]),
        roster_rules=some(0.3, Least_days_in_a_row=[2, 3], Least_days_off=[2], Most_days_off=[2, 3])
        | some(0.25, Least_total_hours=[8, 16], Most_total_hours=[20, 30], Most_weekends=[0, 1])
        | some(0.2, Least_free_weekends=[2])
        or some(1, Most_free_weekends=[0, 1]),
        shift_limits=rows(
            1,
            lambda: (
                {"Shift": pick(shifts)}
                | some(0.5, Most_shifts=[1, 2], **{"Least share (%)": [30], "Most share (%)": [60]})
            ),
        ),
        requests=rows(
            4,
            lambda: (
                {"Employee": pick(names), "Day": date(), "Shift": pick(["", *shifts])}
                | {"Kind": pick(["Wants", "Would rather not"] * 2 + ["Required", "Forbidden"])}
            ),
        ),
        quotas=[
            {"Day": str(day(first + n)), "Shift": name, "People": draw.randint(0, people)}
            | {"Skills": held, "Shortage cost": pick([60, 150, 300])}
            | some(0.04, Most_short=[0, 1], Most_spare=[0, 1])
            for n in range(0 if on_demand else days)
            for name in shifts
            for held in ([""] if types > 1 else ["", "Nurse"])
        ]
        + rows(1, lambda: {"Total": "Yes", "People": 1, "Shortage cost": 40}),
        demand=[
            {"Day": weekday, "Skill": pick(skills), "People": draw.randint(1, 2)}
            | {"From": pick(["05:00", "09:15"]), "To": pick(["18:00", "02:00"])}
            | some(0.3, Minimum=[1])
            for weekday in (WEEKDAYS if on_demand else ())
        ],
        presence={"Skill": "Keys"},
        premiums=rows(
            1, lambda: {"Premium": "Night", "From": "20:00", "To": "06:30", "Extra (%)": 25}
        ),
        availability=rows(
            2,
            lambda: (
                {"Employee": pick(names), "Day": date()}
                | {"Kind": pick(["Unavailable", "Prefers off", "Prefers work"])}
                | pick([{}, {"From": "05:00", "To": "13:00"}])
            ),
        ),
        leave=rows(
            1, lambda: {"Employee": pick(names), "First day": date(), "Paid hours a day": 4}
        ),
        duties=rows(
            draw.random() < 0.3,
            lambda: {"Employee": pick(names), "Day": date(), "From": "10:00", "To": "12:00"},
        ),
        pairs=rows(
            people > 1,
            lambda: {"Employee": "P0", "Kind": pick(["Kept apart", "Only beside"]), "Other": "P1"},
        ),
    )
    shop = file.shop()
    near = [*range(-9, 0)] * pick([0, 1]) + [*range(days, days + 4)] * pick([0, 0, 1])
    saved = [
        replace(named_shift(shop, person, day(first + n), pick(shifts)), locked=True)
        for person in shop.people.values()
        for n in (*near, *draw.sample(range(days), pick([0, 0, 1])))
        if draw.random() < 0.5
    ]
    return replace(file, schedule=Schedule(tuple(saved))).shop()


def on_named_shifts(seed: int, types: int = 3, flexible: int = 0, **options: Any) -> Shop:
    """A `random_shop` whose staff, but for the first few, work named shifts."""
    file, draw = random_shop_file(seed, **options), random.Random(seed)
    opens = int(file.tables["demand"][0]["From"][:2]) * 60
    names = [f"Shift {n}" for n in range(types)]
    rows = []
    for n, name in enumerate(names):
        start = opens + n * draw.choice([120, 190, 240])
        end = start + draw.choice([180, 300, 465, 600])
        times = {"From": time_text(start % 1440), "To": time_text(end % 1440)}
        rows.append({"Shift": name, "Break length (min)": draw.choice(["0", "20"]), **times})
    staff = [
        row | {"Shift types": ", ".join(draw.sample(names, draw.randint(1, types)))}
        for row in file.tables["employees"][flexible:]
    ]
    staff += file.tables["employees"][:flexible]
    tables = {**file.tables, "shift_types": tuple(rows), "employees": tuple(staff)}
    return replace(file, tables=tables).shop()
