"""Small seeded shops that mix every rule for flexible staff."""

import datetime as dt
import random
from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace
from typing import Any

from engine.judge import Judge
from engine.model.cells import WEEKDAYS, time_text
from engine.model.schedule import BREAK, Part, Schedule, Shift
from engine.model.shop import Shop
from engine.model.shop_file import ShopFile

FEATURES = (
    "overnight", "clock change", "part week", "departments", "opening hours", "special days",
    "minimum cover", "presence", "breaks", "splits", "times of day", "limits", "minors", "overtime",
    "premiums", "rates", "salary", "employment", "working days", "availability", "wishes",
    "fairness", "leave", "pairs", "duties", "earlier weeks", "locks",
)  # fmt: skip

_NAMES = ("Ana", "Ben", "Cleo", "Dev", "Eli", "Fay", "Gus", "Hana")
_SKILLS = ("Till", "Floor", "Stock")
_CONTRACTS = ("Full time", "Part time")
_CLOCK_CHANGES = (dt.date(2027, 3, 28), dt.date(2027, 10, 31))


def random_shop(seed: int, **options: Any) -> Shop:
    """Takes the options of `random_shop_file`."""
    return random_shop_file(seed, **options).shop()


def random_shop_file(
    seed: int,
    *,
    people: int | None = None,
    days: int | None = None,
    step: int | None = None,
    features: Collection[str] | None = None,
    without: Collection[str] = (),
) -> ShopFile:
    """A shop whose locked shifts and duties, with no other shift beside them, break no rule.

    Each of FEATURES is drawn with a chance of 40%, unless `features` names the ones to use;
    `features=()` gives the core rules alone.
    """
    if unknown := {*(features or ()), *without} - set(FEATURES):
        raise ValueError(f"No such features: {sorted(unknown)}")
    rng = random.Random(seed)
    drawn = [feature for feature in FEATURES if rng.random() < 0.4]
    used = set(drawn if features is None else features) - set(without)
    draft = _Draft(rng, used, people, days, step)
    for feature in FEATURES:
        if feature in used:
            getattr(draft, feature.replace(" ", "_"))()
    return draft.file()


class _Draft:
    """Starts as a core shop. Each feature is the method of its name."""

    def __init__(
        self,
        rng: random.Random,
        used: set[str],
        people: int | None,
        days: int | None,
        step: int | None,
    ) -> None:
        self.rng, self.pick = rng, rng.choice
        self.step = step or self.pick((15, 30, 30, 60))
        self.days = days or self.pick((1, 3, 5, 9, 10) if "part week" in used else (7, 7, 7, 14))
        self.first = dt.date(2027, 1, 4) + dt.timedelta(rng.randrange(7) * ("part week" in used))
        if "clock change" in used:
            self.first = self.pick(_CLOCK_CHANGES) - dt.timedelta(rng.randrange(self.days))
        self.opens, self.length = rng.randint(6, 10), rng.randint(8, 14)
        if "overnight" in used:
            self.opens, self.length = self.pick(((17, 10), (20, 12), (14, 12), (0, 24)))
        count = people or rng.randint(2, 5)
        self.names = [*_NAMES, *(f"Person {n}" for n in range(len(_NAMES), count))][:count]
        self.skills = _SKILLS[: rng.randint(1 + ("departments" in used), 3)]
        self.settings: dict[str, Any] = {
            "First day": self.first, "Days": self.days, "Step (min)": self.step,
            "Switch cost": self.pick((0, 2, 5)), "Missing hours cost": self.pick((5, 40)),
        }  # fmt: skip
        self.tables: dict[str, list[dict[str, Any]]] = defaultdict(list)
        self.saved = Schedule()
        self._add_core()

    def file(self) -> ShopFile:
        settings = [{"Setting": name, "Value": value} for name, value in self.settings.items()]
        tables = {
            name: tuple({header: str(value) for header, value in row.items()} for row in rows)
            for name, rows in {"shop": settings, **self.tables}.items()
        }
        return ShopFile(tables, self.saved)

    def _add(self, table: str, headers: str, *values: Any) -> None:
        self.tables[table].append(dict(zip(headers.split(", "), values, strict=True)))

    def _vary(self, table: str, choices: dict[str, tuple[Any, ...]], chance: float = 0.6) -> None:
        for row in self.tables[table]:
            row |= {h: self.pick(v) for h, v in choices.items() if self.rng.random() < chance}

    def _time(self, hours_after_opening: float) -> str:
        return time_text(round((self.opens + hours_after_opening) * 60))

    def _times(self, longest: int = 6) -> tuple[str, str]:
        start = self.rng.randrange(min(self.length - 1, 24 - self.opens))
        return self._time(start), self._time(min(self.length, start + self.rng.randint(1, longest)))

    def _date(self) -> dt.date:
        return self.first + dt.timedelta(self.rng.randrange(self.days))

    def _day(self) -> str | dt.date:
        return self.pick((self.pick(WEEKDAYS), self._date()))

    def _add_core(self) -> None:
        rng, pick = self.rng, self.pick
        for skill in self.skills:
            costs = pick((30, 45, 60)), pick((0, 2, 6))
            self._add("skills", "Skill, Shortage cost, Surplus cost", skill, *costs)
        self.tables["rules"] = [{"Rules": name} for name in _CONTRACTS]
        self._vary("rules", {
            "Shortest shift (h)": (2, 3, 4), "Longest shift (h)": (6, 8, 9, 10),
            "Start every (min)": (30, 60, 120), "Break after (h)": (4, 4.5, 5),
            "Break length (min)": (0, 20, 30, 60), "Break margin (h)": (0, 1, 1.5, 2),
            "Rest between shifts (h)": (8, 12, 14, 16), "Days per week": (3, 4, 6, 7),
            "Days in a row": (2, 3, 4, 7), "Shortest stint (h)": (0.5, 1, 2),
            "Switches per shift": (0, 1, 3), "Overtime after (h)": (15, 20, 35),
        })  # fmt: skip
        for name in self.names:
            skills = ", ".join(rng.sample(self.skills, rng.randint(1, len(self.skills))))
            self._add(
                "employees", "Name, Hourly rate, Skills, Rules, Min hours, Max hours", name,
                rng.randint(1000, 2000) / 100, skills, pick(_CONTRACTS), pick((0, 0, 10, 20)),
                pick(("", 20, 30, 45)),
            )  # fmt: skip
            self._add_availability(name, pick(("Unavailable", "Prefers off")))
        headers = "Day, Skill, From, To, People"
        for weekday in WEEKDAYS:
            whole_day = self._time(0), self._time(self.length)
            self._add("demand", headers, weekday, self.skills[0], *whole_day, 1)
            for skill in self.skills:
                wanted = rng.randint(1, max(1, len(self.names) // 2))
                self._add("demand", headers, weekday, skill, *self._times(), wanted)

    def _add_availability(self, name: str, kind: str, longest: int = 6) -> None:
        times = self.pick((("", ""), self._times(longest), self._times(longest)))
        row = name, self._day(), *times, kind, self.pick((2, 5, 20))
        self._add("availability", "Employee, Day, From, To, Kind, Weight", *row)

    def overnight(self) -> None:
        """The opening times are already drawn."""

    def part_week(self) -> None:
        """The days are already drawn."""

    def clock_change(self) -> None:
        self.settings["Time zone"] = "Europe/London"

    def departments(self) -> None:
        for row, department in zip(self.tables["skills"], ("Front", "Back", "Back"), strict=False):
            row["Department"] = department
        self.settings["Transfer cost"] = self.pick((0, 1, 4))
        self._vary("rules", {"Home share (%)": (30, 50, 75, 100)})
        self._add("transfers", "Employee, Department, Cost", self.pick(self.names), "Back", 7)

    def opening_hours(self) -> None:
        for weekday in WEEKDAYS:
            closes = min(24, self.length + self.pick((-1, 0, 1)))
            self._add("hours", "Day, From, To", weekday, self._time(0), self._time(closes))
        self._add("hours", "Day, From, To, Replaces", self._date(), *self._times(9), "Yes")

    def special_days(self) -> None:
        for kind in ("Closed", "Public holiday", "School holiday"):
            self._add("calendar", "First day, Kind", self._date(), kind)
        row = self.pick((self._date(), "Holiday")), self.skills[0], *self._times(9), 2, "Yes"
        self._add("demand", "Day, Skill, From, To, People, Replaces", *row)

    def minimum_cover(self) -> None:
        self._vary("demand", {"Minimum": (1,)})
        self.settings["Spread cover (%)"] = self.pick((0, 25, 100))

    def presence(self) -> None:
        self._add("skills", "Skill, Shortage cost", "Key holder", 80)
        for row in self.rng.sample(self.tables["employees"], (len(self.names) + 1) // 2):
            row["Skills"] += ", Key holder"
        self._add("presence", "Skill", "Key holder")
        self._add("presence", "Skill, Day, From, To", self.skills[-1], self._day(), *self._times())

    def breaks(self) -> None:
        self._vary("rules", {"Break paid": ("Yes", "No")})
        for after in self.rng.sample((3.5, 6.5, 8), self.rng.randint(1, 2)):
            row = self.pick(("", *_CONTRACTS)), after, self.pick((10, 30)), self.pick(("Yes", "No"))
            self._add("breaks", "Rules, After (h), Length (min), Paid", *row)

    def splits(self) -> None:
        self._vary("rules", {"Longest split gap (h)": (2, 3, 5)}, chance=1)
        self._vary("rules", {
            "Shortest split gap (h)": (0.5, 2), "Shortest half (h)": (1, 3),
            "Longest split day (h)": (9, 11), "Split shift premium": (3, 12.5),
        })  # fmt: skip

    def times_of_day(self) -> None:
        at = self._time
        self._vary("rules", {
            "Start windows": (f"{at(0)}-{at(1)}, {at(4)}-{at(6)}", f"{at(0)}, {at(3)}, {at(5)}"),
            "Earliest start": (at(0), at(1)), "Latest end": (at(self.length - 1), at(7)),
        })  # fmt: skip

    def limits(self) -> None:
        self._vary("rules", {
            "Most hours a day": (5, 7.5), "Most hours a week": (18, 32),
            "Weekly rest (h)": (24, 35, 48, 60),
        })  # fmt: skip

    def minors(self) -> None:
        self._add(
            "rules", "Rules, Shortest shift (h), Most hours on a school day, "
            "Most hours in a school week, Most hours a day, Latest end, Rest between shifts (h)",
            "Minor", 2, 3, self.pick((12, 18)), 8, self.pick(("19:00", "22:00")), 14,
        )  # fmt: skip
        self.tables["employees"][-1]["Rules"] = "Minor"

    def overtime(self) -> None:
        self._vary("rules", {
            "Overtime after (h)": (12, 20), "Overtime rate": (1.25, 2),
            "Daily overtime after (h)": (4, 6), "Double time after (h)": (7, 8),
            "Seventh day": ("Yes",), "Days per week": (7,), "Days in a row": (7,),
        })  # fmt: skip
        for row in self.tables["rules"]:
            if self.rng.random() < 0.5:
                row["Second overtime after (h)"] = row.get("Overtime after (h)", 40) + 6
                row["Second overtime rate"] = 2.5

    def premiums(self) -> None:
        headers = "Premium, Rules, Day, From, To, Extra (%), Extra per hour"
        self._add("premiums", headers, "Night", "", "", "20:00", "07:00", 20, 0)
        self._add("premiums", headers, "Weekend", self.pick(_CONTRACTS), "Sun", "", "", 0, 1.75)
        self._add("premiums", headers, "Holiday", "", "Holiday", "", "", 50, 0)

    def rates(self) -> None:
        self._add("rates", "Skill, Hourly rate", self.skills[-1], 16.4)
        self._add("rates", "Employee, Skill, Hourly rate", self.names[0], self.skills[0], 21)

    def salary(self) -> None:
        self.pick(self.tables["employees"])["Weekly salary"] = 650

    def employment(self) -> None:
        for row in self.tables["employees"][:2]:
            row[self.pick(("First day", "Last day"))] = self._date()

    def working_days(self) -> None:
        fixed = self.rng.sample(WEEKDAYS, self.rng.randint(1, 4))
        self.pick(self.tables["employees"])["Working days"] = ", ".join(fixed)

    def availability(self) -> None:
        name = self.pick(self.names)
        for _ in range(4):
            self._add_availability(name, "Available only", longest=10)

    def wishes(self) -> None:
        self.settings["Wishes matter"] = self.pick((0.5, 1, 3))
        choices = {"Seniority": (1, 8), "Days off together": (20, 60), "Steady starts": (1, 3)}
        self._vary("employees", choices, chance=0.4)
        for name in self.names:
            self._add_availability(name, "Prefers work")

    def fairness(self) -> None:
        self.settings["Fairness matters"] = self.pick((1, 10))

    def leave(self) -> None:
        for paid in (0, 7.5):
            first = self._date()
            row = self.pick(self.names), first, first + dt.timedelta(self.rng.randrange(3)), paid
            self._add("leave", "Employee, First day, Last day, Paid hours a day", *row)

    def pairs(self) -> None:
        for _ in range(self.rng.randint(1, 2) if len(self.names) > 1 else 0):
            pair, kind = self.rng.sample(self.names, 2), self.pick(("Kept apart", "Only beside"))
            self._add("pairs", "Employee, Other, Kind", *pair, kind)

    def duties(self) -> None:
        for name in self.rng.sample(self.names, min(2, len(self.names))):
            self._add("duties", "Employee, Day, From, To", name, self._day(), *self._times(2))
            if _duties_break_a_rule(self.file().shop()):
                self.tables["duties"].pop()

    def earlier_weeks(self) -> None:
        """Most of these shifts fall just before the horizon, and a few just after it."""
        numbers = (-9, -8, -4, -3, -2, -1, -1, self.days)
        for name in self.names:
            for number in sorted(set(self.rng.sample(numbers, 4))):
                start = (self.opens + self.rng.randint(0, self.length - 4)) * 60
                part = Part(min(start, 23 * 60), min(start, 23 * 60) + 240, self.skills[0])
                shift = Shift(name, self.first + dt.timedelta(number), (part,))
                self.saved = self.saved.changed(add=[shift])
                if self.tables["duties"] and _duties_break_a_rule(self.file().shop()):
                    self.saved = self.saved.changed(remove=[shift])

    def locks(self) -> None:
        shop = self.file().shop()
        judge, duties, locked = Judge(shop), _duties(shop), Schedule()
        for _ in range(12):
            tried = locked.changed(add=[self._locked_shift(shop)])
            if len(tried.shifts) <= 3 and not judge(tried | duties).faults:
                locked = tried
        off = self.pick(self.names), self._date()
        if not (locked | duties).on(*off):
            locked = replace(locked, days_off=frozenset({off}))
        self.saved |= locked

    def _locked_shift(self, shop: Shop) -> Shift:
        person = shop.people[self.pick(self.names)]
        start = self.rng.randint(self.opens, min(23, self.opens + self.length - 4)) * 60
        end, skill = start + self.rng.randint(3, 7) * 60, self.pick(person.skills)
        parts = []
        for due in (due for due in person.breaks if end - start > due.after_minutes):
            parts += [Part(0, 120, skill), Part(0, due.minutes, BREAK)]
        laid = []
        for part in parts:
            laid.append(Part(start, start + part.minutes, part.activity))
            start += part.minutes
        last = Part(start, max(end, start + 60), skill)
        return Shift(person.name, self._date(), (*laid, last), locked=True)


def _duties(shop: Shop) -> Schedule:
    return Schedule(tuple(d for person in shop.people.values() for d in person.duties.values()))


def _duties_break_a_rule(shop: Shop) -> bool:
    return bool(Judge(shop)(_duties(shop)).faults)
