"""The program's own shop file: versioned JSON with the tables as typed and every schedule."""

import datetime as dt
import json
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from engine.files.disk import FileError, plain_errors, write_bytes
from engine.files.limits import MOST_SHOP_BYTES, check_bytes
from engine.model.schedule import Part, Schedule, Shift
from engine.model.shop_file import ShopFile

SHOP_ENDING = ".shiftwright"
VERSION = 1

_FORMAT = "Shiftwright shop"
_MIGRATIONS: dict[int, Callable[[dict[str, Any]], dict[str, Any]]] = {}
"""For each earlier version, the step that turns its content into that of the next."""

_T = TypeVar("_T")


def write_json(shop_file: ShopFile, path: Path) -> None:
    content = {
        "format": _FORMAT,
        "version": VERSION,
        "tables": {name: list(map(dict, rows)) for name, rows in shop_file.tables.items()},
        "schedule": _schedule_json(shop_file.schedule),
        "published": _schedule_json(shop_file.published),
    }
    write_bytes(path, json.dumps(content, ensure_ascii=False).encode(errors="backslashreplace"))


def read_json(path: Path) -> ShopFile:
    with plain_errors(path):
        check_bytes(path.name, path.stat().st_size, MOST_SHOP_BYTES)
        data = path.read_bytes()
    try:
        content = json.loads(data)
        if content["format"] != _FORMAT:
            raise ValueError("another program's file")
        if _typed(content["version"], int) <= VERSION:
            for version in range(content["version"], VERSION):
                content = _MIGRATIONS[version](content)
            return _shop_file(content)
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        raise FileError(
            f'"{path.name}" is damaged, or is not a Shiftwright shop. Try one of its backups.'
        ) from error
    raise FileError(
        f'"{path.name}" was saved by a newer version of Shiftwright. Update the program to open it.'
    )


def _schedule_json(schedule: Schedule) -> dict[str, Any]:
    return {
        "shifts": [_shift_json(shift) for shift in schedule.shifts],
        "days_off": [[name, day.isoformat()] for name, day in sorted(schedule.days_off)],
    }


def _shift_json(shift: Shift) -> dict[str, Any]:
    extras = {"shift_type": shift.shift_type, "locked": shift.locked, "note": shift.note}
    return {
        "employee": shift.employee,
        "day": shift.day.isoformat(),
        "parts": [[int(p.start), int(p.end), p.activity, p.job, int(p.order)] for p in shift.parts],
        **{key: value for key, value in extras.items() if value},
    }


def _typed(value: Any, expected: type[_T]) -> _T:
    if not isinstance(value, expected):
        raise TypeError(f"{value!r} is not {expected.__name__}")
    return value


def _shop_file(content: dict[str, Any]) -> ShopFile:
    tables = {
        name: tuple({header: _typed(text, str) for header, text in row.items()} for row in rows)
        for name, rows in content["tables"].items()
    }
    return ShopFile(tables, _schedule(content["schedule"]), _schedule(content["published"]))


def _schedule(content: dict[str, Any]) -> Schedule:
    days_off = ((_typed(name, str), dt.date.fromisoformat(d)) for name, d in content["days_off"])
    return Schedule(tuple(map(_shift, content["shifts"])), frozenset(days_off))


def _shift(content: dict[str, Any]) -> Shift:
    return Shift(
        _typed(content["employee"], str),
        dt.date.fromisoformat(content["day"]),
        tuple(_part(*part) for part in content["parts"]),
        _typed(content.get("shift_type", ""), str),
        _typed(content.get("locked", False), bool),
        _typed(content.get("note", ""), str),
    )


def _part(start: Any, end: Any, activity: Any, job: Any, order: Any) -> Part:
    times = _typed(start, int), _typed(end, int)
    return Part(*times, _typed(activity, str), _typed(job, str), _typed(order, int))
