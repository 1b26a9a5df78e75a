"""The `solve` command: builds a schedule."""

import argparse
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from engine.cli import common
from engine.cli.progress import progress_bar, stop_on_interrupt
from engine.model import cells
from engine.model.problems import InputError, Problem
from engine.model.tables.catalog import TABLES
from engine.solve.run import WIDEST_GAP

if TYPE_CHECKING:
    from engine.model.schedule import Schedule
    from engine.model.shop import Shop
    from engine.model.shop_file import ShopFile
    from engine.solve import Result

_MODEL_ENDINGS = (".lp", ".mps")


def register(subparsers: Any) -> None:
    from engine.solve import EFFORTS, METHODS

    parser = subparsers.add_parser(
        "solve", help="build a schedule", description="Builds a schedule. Ctrl-C keeps the best."
    )
    common.add_shop_argument(parser)
    limit = parser.add_mutually_exclusive_group()
    limit.add_argument(
        "--seconds", metavar="N", type=common.cell_type(cells.number(0, 604_800)),
        help="the time for the whole solve, bound included",
    )  # fmt: skip
    efforts = ", ".join(f"{name} is {seconds:g} s" for name, seconds in EFFORTS.items())
    limit.add_argument("--effort", choices=EFFORTS, help=f"{efforts} (default: normal)")
    parser.add_argument(
        "--iterations", metavar="N", type=common.cell_type(cells.whole(1, 10**9)),
        help="a limit in place of time, with which the same seed gives the same schedule",
    )  # fmt: skip
    parser.add_argument(
        "--seed", metavar="N", type=common.cell_type(cells.whole(0, 2**31 - 1)), default=0,
        help="another seed gives another schedule (default: 0)",
    )  # fmt: skip
    parser.add_argument(
        "--method", metavar="NAME", default="auto",
        help=f"{', '.join(METHODS)}; shops with jobs have their own (default: auto)",
    )  # fmt: skip
    parser.add_argument(
        "--now", metavar='"DATE HH:MM"', type=common.cell_type(cells.MOMENT),
        help="keep the saved shifts that have begun by then",
    )  # fmt: skip
    parser.add_argument(
        "--uncertain", action="store_true", help="plan for least expected cost over the scenarios"
    )
    parser.add_argument(
        "--out", metavar="FILE", type=Path, action="append", default=[],
        help="write the schedule; the ending picks the format; may be repeated",
    )  # fmt: skip
    parser.add_argument(
        "--model", metavar="FILE", type=Path, help="also write the exact model, as .lp or .mps"
    )
    common.add_json_argument(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from engine.build import build
    from engine.solve import EFFORTS

    _check_outputs(arguments)
    shop_file, shop = common.load_shop(arguments)
    if arguments.uncertain:
        shop = shop.with_settings(uncertain=True)
    if arguments.model:
        _write_model(shop, arguments.model)
    seconds = arguments.seconds
    with stop_on_interrupt() as stop, progress_bar() as report:
        result = build(
            shop,
            seconds=EFFORTS[arguments.effort or "normal"] if seconds is None else seconds,
            iterations=arguments.iterations,
            seed=arguments.seed,
            now=arguments.now,
            method=arguments.method,
            stop=stop,
            report=report,
        )
    failures: list[Problem] = []
    for path in arguments.out:
        try:
            _write(shop_file, shop, result.schedule, path)
        except InputError as error:
            failures += error.problems
    (_print_json if arguments.json else _print_text)(result)
    if failures:
        raise InputError(*failures)
    return 0


def _check_outputs(arguments: argparse.Namespace) -> None:
    """Nobody should wait for a schedule that cannot be written."""
    from engine.files import SHOP_ENDING
    from engine.files.disk import check_writable

    for path in arguments.out:
        ending = path.suffix.lower()
        if ending not in (".csv", SHOP_ENDING):
            from engine.files.export import ENDINGS

            endings = dict.fromkeys((".csv", SHOP_ENDING, *ENDINGS))
            if ending not in endings:
                raise InputError(f'--out: "{path.name}" must end with {" or ".join(endings)}.')
        if ending != SHOP_ENDING and _is_part_of(path, arguments.shop):
            raise InputError(f'--out: "{path.name}" holds the shop\'s tables. Choose another name.')
        check_writable(path)
    if arguments.model:
        if arguments.model.suffix.lower() not in _MODEL_ENDINGS:
            raise InputError(f'--model: "{arguments.model.name}" must end with .lp or .mps.')
        check_writable(arguments.model)


def _is_part_of(path: Path, shop: Path) -> bool:
    in_folder = path.resolve().parent == shop.resolve() and path.suffix.lower() == ".csv"
    return path.resolve() == shop.resolve() or (in_folder and path.stem.lower() in TABLES)


def _write_model(shop: "Shop", path: Path) -> None:
    from engine.files import atomic_write

    with atomic_write(path) as spare:
        import_module("engine.solve.flexible.exact").write_model(shop, spare)


def _write(shop_file: "ShopFile", shop: "Shop", schedule: "Schedule", path: Path) -> None:
    from engine.files import SHOP_ENDING, write_schedule_csv, write_shop_file

    if path.suffix.lower() == ".csv":
        write_schedule_csv(shop, schedule, path)
    elif path.suffix.lower() == SHOP_ENDING:
        dated = shop_file.with_setting("First day", str(shop.calendar.first_day))
        write_shop_file(dated.with_horizon(shop, schedule), path)
    else:
        from engine.files.export import export

        for note in export(shop, schedule, path):
            common.say(note)


def _print_json(result: "Result") -> None:
    for note in result.notes:
        common.say(note)
    figures = {
        "bound": round(result.bound, 2),
        "seconds": round(result.seconds, 3),
        "optimal": result.optimal,
        "notes": result.notes,
    }
    common.print_json({**common.verdict_json(result.verdict), **figures, **result.figures})


def _print_text(result: "Result") -> None:
    common.print_verdict(result.verdict)
    summary = f"{len(result.schedule.shifts):,} shifts, in {result.seconds:.1f} s."
    if "expected_total" not in result.figures:  # Such a plan does not aim at the forecast's bound.
        common.print_amount("No schedule costs less than", result.bound)
        if result.optimal:
            summary = f"The best possible: {summary}"
        elif result.gap <= WIDEST_GAP:
            summary = f"Within {result.gap:.1%} of the best: {summary}"
    print(f"\n{summary}")
    for note in result.notes:
        print(note)
