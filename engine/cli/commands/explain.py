"""The `explain` command: what cannot work, why gaps are there, and what would close them."""

import argparse
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

from engine.cli import common
from engine.cli.progress import progress_bar, stop_on_interrupt
from engine.model import cells
from engine.model.problems import InputError, did_you_mean

if TYPE_CHECKING:
    from engine.explain import Hole, Reason, Suggestion
    from engine.model.schedule import Schedule, Shift
    from engine.model.shop import Shop
    from engine.model.shop_file import ShopFile

_MOST_EXPLAINED = 5
_MOST_PRINTED = 12


def register(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "explain",
        help="say why there are gaps, and what would close them",
        description="Without a schedule, says what cannot work. With one, also explains its gaps.",
    )
    common.add_shop_argument(parser)
    parser.add_argument(
        "schedule", metavar="SCHEDULE", type=Path, nargs="?",
        help="a CSV file, a workbook or a shop file (default: the one saved with the shop)",
    )  # fmt: skip
    question = parser.add_mutually_exclusive_group()
    question.add_argument(
        "--gap", metavar="N", type=common.cell_type(cells.whole(1, 10**6)),
        help=f"only the gap of this number (default: all, with reasons for the {_MOST_EXPLAINED} "
        "largest)",
    )  # fmt: skip
    question.add_argument(
        "--shift", metavar=("NAME", "DATE"), nargs=2,
        help='who can take this shift; NAME "" is the day\'s first open shift',
    )  # fmt: skip
    parser.add_argument(
        "--seconds", metavar="N", type=common.cell_type(cells.number(0, 3600)), default=3,
        help="for the re-solves behind the suggestions; 0 leaves them out (default: 3)",
    )  # fmt: skip
    parser.add_argument(
        "--iterations", metavar="N", type=common.cell_type(cells.whole(1, 10**9)),
        help="a limit for each re-solve in place of time, which makes the answer repeatable",
    )  # fmt: skip
    parser.add_argument(
        "--out", metavar="FOLDER", type=Path, help="write a shop file for each suggestion"
    )
    common.add_json_argument(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from engine.explain import limits, takers

    file, shop = common.load_shop(arguments)
    schedule = common.load_schedule(arguments, shop)
    schedule = schedule.within(shop.calendar.first_day, shop.calendar.last_day)
    answer: dict[str, Any]
    if arguments.shift:
        shift = _shift(schedule, *arguments.shift)
        answer = {"takers": [_reason_json(reason) for reason in takers(shop, schedule, shift)]}
    else:
        answer = {"limits": [asdict(limit) for limit in limits(shop)]}
        if schedule.shifts or arguments.schedule or arguments.gap:
            answer |= _about_gaps(arguments, file, shop, schedule)
    (common.print_json if arguments.json else _print)(answer)
    return 0


def _shift(schedule: "Schedule", name: str, date: str) -> "Shift":
    try:
        day = cells.DATE.parse(date)
    except ValueError as error:
        raise InputError(f"--shift: {error}") from None
    shifts = schedule.within(day, day).shifts
    for shift in shifts:
        if shift.employee.casefold() == name.casefold():
            return shift
    near = did_you_mean(name, (shift.employee for shift in shifts))
    raise InputError(f'--shift: "{name}" has no shift on {day}.{near}')


def _about_gaps(
    arguments: argparse.Namespace, file: "ShopFile", shop: "Shop", schedule: "Schedule"
) -> dict[str, Any]:
    from engine.explain import why
    from engine.explain.holes import Judged, day_of, hole_text
    from engine.explain.words import PLAIN
    from engine.judge import Judge

    now = Judged(Judge(shop), schedule)
    holes = dict(enumerate(now.holes, 1))
    if arguments.gap:
        if arguments.gap not in holes:
            raise InputError(f"--gap: there is no gap {arguments.gap}; there are {len(holes)}.")
        holes = {arguments.gap: holes[arguments.gap]}
    largest = sorted(holes.values(), key=lambda h: now.left_of([h]))[-_MOST_EXPLAINED:]
    gaps = [
        {"number": number, "text": hole_text(shop, hole, PLAIN), "day": day_of(shop, hole)}
        | (
            {"reasons": list(map(_reason_json, why(shop, schedule, hole)))}
            if hole in largest
            else {}
        )
        for number, hole in holes.items()
    ]
    if not gaps or not (arguments.seconds or arguments.iterations):
        return {"gaps": gaps}
    found = _suggest(arguments, file, schedule, holes.get(arguments.gap))
    numbered = enumerate(found, 1)
    return {"gaps": gaps, "suggestions": [_suggestion_json(*n, arguments.out) for n in numbered]}


def _suggest(
    arguments: argparse.Namespace, file: "ShopFile", schedule: "Schedule", hole: "Hole | None"
) -> "list[Suggestion]":
    from engine.build import build
    from engine.explain import suggestions
    from engine.files.disk import plain_errors

    if arguments.out:
        with plain_errors(arguments.out, writing=True):
            arguments.out.mkdir(exist_ok=True)
    with stop_on_interrupt() as stop, progress_bar() as report:
        return suggestions(
            file, schedule, hole, seconds=arguments.seconds, iterations=arguments.iterations,
            planner=build, stop=stop, report=report,
        )  # fmt: skip


def _reason_json(reason: "Reason") -> dict[str, Any]:
    found = {"employee": reason.employee, "can": bool(reason.effect), "text": reason.text}
    if reason.effect:
        return found | {"added_cost": reason.effect.total, "added_pay": float(reason.effect.pay)}
    return found | {"rule": reason.rule}


def _suggestion_json(number: int, suggestion: "Suggestion", folder: Path | None) -> dict[str, Any]:
    """Writes the suggestion's file too, if there is a folder for it."""
    from engine.files import SHOP_ENDING, write_shop_file

    change, effect = suggestion.change, suggestion.effect
    path = folder and folder / f"suggestion-{number}{SHOP_ENDING}"
    if path:
        write_shop_file(suggestion.file, path)
    return {
        "kind": change.kind,
        "title": change.title,
        "text": suggestion.text,
        "saving": suggestion.saving,
        "added_pay": float(effect.pay),
        "cost": effect.cost,
        "edit": change.edit and asdict(change.edit),
        "file": path,
    }


def _print(answer: dict[str, Any]) -> None:
    if "takers" in answer:
        for title, can in (("Can take it:", True), ("Cannot:", False)):
            _print_list(
                title, [_line(r) for r in answer["takers"] if r["can"] == can] or ["Nobody."]
            )
        return
    nothing = "Nothing that the tables alone show."
    _print_list("What can't work:", [limit["text"] for limit in answer["limits"]] or [nothing])
    if answer.get("gaps") == []:
        print("The schedule has no gaps.")
    for gap in answer.get("gaps", ()):
        print(f"Gap {gap['number']}: {gap['text']}")
        if "reasons" in gap:
            lines = list(map(_line, gap["reasons"])) or ["Nobody has the skill."]
            if len(answer["gaps"]) > 1 and (more := len(lines[_MOST_PRINTED:])):
                lines[_MOST_PRINTED:] = [f"... and {more} more, with --gap {gap['number']}."]
            _print_list("", lines)
    if "suggestions" in answer:
        lines = [
            f"{s['title']}. {s['text']} The total falls by {s['saving']:,.2f}."
            for s in answer["suggestions"]
        ]
        _print_list("\nWhat would help:", lines or ["No small change was found that helps."])


def _line(reason: dict[str, Any]) -> str:
    return f"{reason['employee']}: {reason['text']}"


def _print_list(title: str, lines: list[str]) -> None:
    print(*filter(None, [title]), *(f"  {line}" for line in lines), "", sep="\n")
