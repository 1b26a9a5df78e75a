"""Other words that people use for sheets, headers and cells, beyond the catalog's own."""

from collections.abc import Iterable
from difflib import get_close_matches
from functools import lru_cache

from engine.files.tidy import unit_of
from engine.model.cells.words import folded, words_of
from engine.model.columns import Column, Table
from engine.model.tables import staff


def _set(words: str) -> frozenset[str]:
    return frozenset(map(folded, words.split(",")))


_PERSON = (
    "employee, employees, name, names, full name, employee name, staff name, staff member, team "
    "member, colleague, associate, who, nom, nom complet, employé, salarié, mitarbeiter, nombre"
)
_SKILL = "role, position, job, job title, station, task, area, poste, compétence, fonction"
_FROM = "from, start, start time, time from, starts, begin, in, time in, open, opens, opening time"
_TO = "to, end, end time, time to, ends, finish, until, out, time out, close, closes, closing time"
FROM_WORDS = _set(f"{_FROM}, available from, de, début, heure de début, ouverture, von")
TO_WORDS = _set(f"{_TO}, finish time, available to, available until, à, fin, heure de fin, bis")

_HEADERS = {
    "Employee": _set(_PERSON),
    "Payroll ID": _set(
        "payroll number, payroll no, employee no, emp id, emp no, staff number, staff no, "
        "employee code, personnel number, matricule"
    ),
    "Hourly rate": _set(
        "pay, hourly pay, rate per hour, pay per hour, wage per hour, hourly, per hour, rate hr, "
        "base rate, taux horaire, salaire horaire, stundenlohn"
    ),
    "Skills": _set(f"{_SKILL}, positions, stations, trained on, compétences, postes"),
    "Skill": _set(f"{_SKILL}, skills"),
    "Activity": _set(_SKILL),
    "Rules": _set("rule, rule set, employment type, contrat"),
    "Department": _set("dept, rayon"),
    "Min hours": _set("min, minimum, min hrs, contracted hours, min hours per week, heures min"),
    "Max hours": _set("max, maximum, max hrs, max hours per week, max weekly hours, heures max"),
    "Day": _set("days, day of week, day of the week, jour, tag, día"),
    "Date": _set("shift date, jour, datum, fecha"),
    "From": FROM_WORDS,
    "Start": FROM_WORDS,
    "To": TO_WORDS,
    "End": TO_WORDS,
    "People": _set(
        "staff, staff needed, people needed, staff required, number, number of staff, qty, "
        "quantity, demand, how many, persons, workers, personnes, effectif, besoin"
    ),
    "Kind": _set("type, available, availability"),
    "First day": _set("start date, from date, date from, date de début"),
    "Last day": _set("end date, to date, date to, date de fin"),
    "Reason": _set("type, leave type, type of leave, motif"),
    "Note": _set("notes, comment, comments"),
}
FIRST_NAME_WORDS = _set("first name, firstname, given name, forename, first, prénom, vorname")
LAST_NAME_WORDS = _set("last name, surname, family name, last, nom de famille, nachname, apellido")
SPAN_WORDS = _set(
    "time, times, hour, hours, time slot, slot, period, interval, shift time, shift times, "
    "opening hours, heure, heures, horaire, horaires, créneau"
)
SETTING_WORDS = _set("setting, settings, key, option, parameter, paramètre")
VALUE_WORDS = _set("value, values, valeur")
NOT_SKILLS = _set("active, student, full time, part time, full-time student, salaried, minor")

SHEET_WORDS = {
    "availability": _set(
        "availability, availabilities, available, avail, unavailability, unavailable, "
        "disponibilité, disponibilités, indisponibilités"
    ),
    "schedule": _set("schedule, rota, roster, planning, timetable, dienstplan"),
    "demand": _set("demand, needs, needed, requirements, staffing, besoins"),
    "leave": _set("leave, vacation, vacations, congés"),
    "hours": _set("opening, ouverture"),
    "skills": _set("skills, compétences"),
    "employees": _set("employees, employee, staff, team, workers, personnel, employés, équipe"),
}
"""Words in a sheet's name or title that point to a table, the most telling first."""
UNAVAILABLE_SHEET = _set("unavailability, unavailable, indisponibilités, cannot, busy")
LAST_WEEK_SHEET = _set("last, previous, dernière")

NOTHING = frozenset({"-", "--", "\N{EN DASH}", "\N{EM DASH}", "n/a", "none", "null"})
OFF = _set(
    "off, day off, unavailable, not available, na, none, closed, rest, rdo, leave, holiday, hol, "
    "vacation, al, pto, sick, cannot, can't, repos, congé, absent, indisponible, fermé, frei"
)
ALL_DAY = _set(
    "any, any time, all, all day, whole day, full day, open, available, free, flexible, 24h, "
    "24 hours, dispo, disponible, journée, toute la journée"
)
TOTAL = _set("total, totals, grand total, subtotal, total hours, totaux, summe")
UNITS = _set(
    "h, hr, hrs, hours, min, mins, minutes, days, %, eur, usd, gbp, hh:mm, yyyy-mm-dd, dd/mm/yyyy, "
    "text, date, time, number, count, people, per hour, h/week, unit, units"
)
"""Signs such as % and £ fold to the empty text, which is among them."""
AVAILABILITY_KINDS = {
    **dict.fromkeys(OFF | _set("no, non, busy, blocked"), staff.UNAVAILABLE),
    **dict.fromkeys(_set("available, yes, can work, oui, disponible"), staff.AVAILABLE_ONLY),
    **dict.fromkeys(_set("prefer off, preferred off, rather not, prefers not"), staff.PREFERS_OFF),
    **dict.fromkeys(_set("preferred, prefer work, prefers to work"), staff.PREFERS_WORK),
}


def mentions(text: str, words: Iterable[str]) -> bool:
    return not set(words_of(text)).isdisjoint(words)


def without_remark(header: str) -> str:
    """`Hourly rate (£)` is `Hourly rate`."""
    return header.replace("[", "(").partition("(")[0] or header


@lru_cache(maxsize=64)
def _columns_by_word(table: Table) -> dict[str, Column]:
    found: dict[str, Column] = {}
    for column in table.columns:
        found[folded(column.header)] = column
    for column in table.columns:
        for spelling in (without_remark(column.header), *column.spellings):
            found.setdefault(folded(spelling), column)
    for column in table.columns:
        is_person = table.row_type is staff.Employee and column.header == "Name"
        for word in _HEADERS.get("Employee" if is_person else column.header, ()):
            found.setdefault(word, column)
    if table.named:
        found.setdefault("name", table.columns[0])
    return found


def column_called(table: Table, header: str) -> Column | None:
    """A header that names another unit of time than the column's is not that column."""
    words = _columns_by_word(table)
    column = words.get(folded(header)) or words.get(folded(without_remark(header)))
    units = {unit_of(header), unit_of(column.header)} - {None} if column else set()
    return column if len(units) < 2 else None


def column_misspelt(table: Table, header: str) -> Column | None:
    """The column whose header differs by a slip of the finger."""
    own = {folded(column.header): column for column in table.columns}
    near = get_close_matches(folded(header), own, n=1, cutoff=0.88)
    same_unit = near and unit_of(header) == unit_of(own[near[0]].header)
    return own[near[0]] if same_unit else None
