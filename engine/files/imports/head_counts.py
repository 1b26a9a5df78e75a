"""Demand as a grid: times by days, days by times, a column for each skill, or a list of slots."""

import datetime as dt
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import groupby

from engine.files.imports import spellings
from engine.files.imports.plan import title_of
from engine.files.imports.records import carry_down, each_day, tidied, typed_records
from engine.files.imports.roles import DAY_USES, Use, is_time
from engine.files.imports.sheet import Record, Sheet
from engine.files.tidy import clock_text
from engine.model.cells import DAY_MINUTES, parse_day, parse_time
from engine.model.cells.dates import day_text
from engine.model.cells.times import NOON, is_half_open, split_span
from engine.model.cells.words import folded, words_of
from engine.model.clock import wall_span

_HEADER_OF = {Use.DAY: "Day", Use.TIME: "From", Use.SKILL: "Skill"}


def head_count_records(sheet: Sheet, skills: Sequence[str], near: dt.date) -> Iterator[Record]:
    """Neighbouring times with the same count become one row."""
    counts = list(_counts(sheet, near))
    series: dict[tuple[int, str, str], list[Record]] = {}
    for block, record in counts:
        key = block, record.cells.get("Day", ""), record.cells.get("Skill", "")
        series.setdefault(key, []).append(record)
    for records in series.values():
        _close_spans(sheet, records)
        timed = [tidied(sheet, record) for record in records]
        if sheet.is_grid:
            _follow_on(timed)
        for record in _joined([r for r in timed if _is_count(r.cells.get("People", ""))]):
            if "Skill" not in record.cells and (skill := _skill_of(sheet, skills)):
                record.cells["Skill"] = skill
            yield from each_day(record)


def _is_count(text: str) -> bool:
    return text.lower() not in ("", "0", *spellings.NOTHING) and folded(text) not in spellings.OFF


def _counts(sheet: Sheet, near: dt.date) -> Iterator[tuple[int, Record]]:
    """A record for each head count, with the number of its block of rows."""
    across = [(x, role) for x, role in enumerate(sheet.plan.roles) if role.use in _HEADER_OF]
    day_names = [role.name for _, role in across if role.use in DAY_USES]
    days = sheet.conventions.header_days(day_names, near, sheet.at(sheet.plan.header_row))
    above: dict[str, str] = {}
    block, heading = 0, ""
    for record, row in typed_records(sheet):
        texts = set(row) - {""}
        if len(texts) == 1 and not is_time(text := texts.pop()) and "Day" not in record.sources:
            block, heading = block + 1, text
            sheet.note(record.row, f'"{text}" was read as the skill of the rows below it.')
            continue
        carry_down(sheet, record, above)
        if skill := record.cells.get("Skill", heading):
            heading = record.cells["Skill"] = skill
        if not across:
            yield block, replace(record, cells={"People": "0"} | record.cells)
        for x, role in across:
            header, source = _HEADER_OF[role.use], sheet.at(None, x).column
            count = row[x] if _is_count(row[x]) else "0"
            cells = {**record.cells, header: days.get(role.name, role.name), "People": count}
            sources = {**record.sources, header: source, "People": source}
            yield block, replace(record, cells=cells, sources=sources)


def _close_spans(sheet: Sheet, records: Sequence[Record]) -> None:
    """A lone time lasts until the next, and no longer than the grid's usual step."""
    lone, starts = [], [0]
    for record in records:
        text = record.cells.get("From", "")
        if not text and _is_count(record.cells["People"]) and "From" in record.sources:
            sheet.findings.problems.append(record.problem("This row has no time.", "From"))
        if "To" not in record.cells and not split_span(text):
            with suppress(ValueError):
                start = parse_time(text)
                in_afternoon = is_half_open(text) and NOON / 2 <= starts[-1] - start < NOON
                starts.append(start + NOON * in_afternoon)
                lone.append(record)
    del starts[0]
    gaps = [(b - a) % DAY_MINUTES for a, b in zip(starts, starts[1:], strict=False)]
    usual = max(sorted(set(gaps) - {0}), key=gaps.count, default=60)
    is_regular = gaps.count(usual) >= len(gaps) * 2 / 3
    for record, start, gap in zip(lone, starts, [*gaps, usual], strict=False):
        end = start + (min(gap, usual) if is_regular and gap > 2 * usual else gap or usual)
        record.cells |= {
            "From": clock_text(start % DAY_MINUTES),
            "To": clock_text((end - 1) % DAY_MINUTES + 1),
        }
    if lone and not is_regular and _is_count(lone[-1].cells["People"]):
        sheet.note(lone[-1].row, f"The last time was taken to end at {lone[-1].cells['To']}.")


def _follow_on(records: Sequence[Record]) -> None:
    """Where each time follows the last, `6-7` after `5-6pm` is the evening, and `0-1` tomorrow."""
    reached = 0
    for record in records:
        try:
            start, end = wall_span(*(parse_time(record.cells.get(h, "")) for h in ("From", "To")))
        except ValueError:
            continue
        if reached - start == DAY_MINUTES or (reached - start == NOON and start >= NOON / 2):
            start, end = reached, end + reached - start
        if start >= DAY_MINUTES:
            record.cells["Day"] = _day_after(record)
        last = (end - 1) % DAY_MINUTES + 1
        record.cells |= {"From": clock_text(start % DAY_MINUTES), "To": clock_text(last)}
        reached = end


def _day_after(record: Record) -> str:
    following = []
    for each in each_day(record):
        text = each.cells.get("Day", "")
        with suppress(ValueError):
            day = parse_day(text)
            if isinstance(day, int):
                text = day_text((day + 1) % 7)
            elif isinstance(day, dt.date):
                text = str(day + dt.timedelta(1))
        following.append(text)
    return ", ".join(following)


def _joined(records: Sequence[Record]) -> Iterator[Record]:
    def rest(record: Record) -> dict[str, str]:
        return {h: text for h, text in record.cells.items() if h not in ("From", "To")}

    for _, same in groupby(records, rest):
        last, *others = same
        for record in others:
            if "To" in record.cells and last.cells.get("To", "?") == record.cells.get("From"):
                last.cells["To"] = record.cells["To"]
            else:
                yield last
                last = record
        yield last


def _skill_of(sheet: Sheet, skills: Sequence[str]) -> str:
    """The skill that the sheet's name or title mentions, or else the one that the user picks."""
    title = f" {' '.join(words_of(title_of(sheet.grid, sheet.plan)))} "
    named = [skill for skill in skills if f" {' '.join(words_of(skill))} " in title]
    if len(named) == 1 or len(skills) < 2:
        return next(iter(named or skills), "")
    asked = sheet.at(sheet.plan.header_row, message="For which skill are these people needed?")
    options = {skill: skill for skill in skills}
    return sheet.findings.ask(f"skill:{sheet.grid.name}", asked, options)
