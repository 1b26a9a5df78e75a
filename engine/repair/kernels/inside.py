"""The cheapest inside of an unbroken piece of work: its stints and its breaks.

A dynamic programme over (breaks taken, switches made, skill, end of stint), on running sums of
the cost of each step. With one break it is exact. With more, a break that falls too near to or
too far from the one before it is placed again.
"""

from engine.repair.kernels.layout import BARRED, Record, Room
from engine.solve.compiled import inlined, inner

EARLIEST, LATEST, TAKEN = range(3)
_AFTER_BREAK = 1024
_NEVER = 1e18


@inlined
def breaks_due(contract: Record, length: int) -> int:
    count = 0
    while count < contract.breaks and length > contract.break_after[count]:
        count += 1
    return count


@inner
def _most_switches(contract: Record, skills: int) -> int:
    return int(contract.switches) if skills > 1 else 0


@inner
def _reach(
    room: Room, contract: Record, skills: int, start: int, end: int, breaks: int, switch: float,
    opening: int,
) -> None:  # fmt: skip
    """Fills `room.ended`. `opening` is the least length of the first stint."""
    sums, ended, windows = room.sums, room.ended, room.windows
    for taken in range(breaks + 1):
        last = min(end, windows[LATEST, taken]) if taken < breaks else end
        pause, line, earliest, latest = 0, 0, start, start
        if taken:
            pause, line = (
                contract.break_steps[taken - 1],
                skills - 1 - contract.break_act[taken - 1],
            )
            earliest = windows[EARLIEST, taken - 1] + pause
            latest = windows[LATEST, taken - 1] + pause
        for made in range(_most_switches(contract, skills) + 1):
            stint = opening if not taken and not made else contract.stint
            for skill in range(skills):
                for step in range(start, min(end + 1, earliest + stint)):
                    ended[taken, made, skill, step - start] = _NEVER
                best, began, before = _NEVER, 0, 0
                for step in range(earliest + stint, last + 1):
                    at = step - stint
                    cost, came = 0.0 if at == start and not made else _NEVER, skill
                    for other in range(skills if taken or made else 0):
                        if other != skill and not made:
                            continue
                        changed = int(other != skill)
                        if changed and ended[taken, made - 1, other, at - start] + switch < cost:
                            cost, came = ended[taken, made - 1, other, at - start] + switch, other
                        if taken and at <= latest:
                            rested = ended[taken - 1, made - changed, other, at - pause - start]
                            rested += sums[line, at] - sums[line, at - pause] + changed * switch
                            if rested < cost:
                                cost, came = rested, other + _AFTER_BREAK
                    if cost - sums[skill, at] < best:
                        best, began, before = cost - sums[skill, at], at - start, came
                    ended[taken, made, skill, step - start] = best + sums[skill, step]
                    room.began[taken, made, skill, step - start] = began
                    room.before[taken, made, skill, step - start] = before
                for step in range(max(last + 1, start), end + 1):
                    ended[taken, made, skill, step - start] = _NEVER


@inlined
def cheapest_end(
    ended: Record, contract: Record, skills: int, breaks: int, length: int
) -> tuple[float, int, int]:
    """The cost, the switches and the last skill."""
    best, switches, last = _NEVER, 0, 0
    for made in range(_most_switches(contract, skills) + 1):
        for skill in range(skills):
            if ended[breaks, made, skill, length] < best:
                best, switches, last = ended[breaks, made, skill, length], made, skill
    return best, switches, last


@inner
def _set_windows(
    windows: Record, contract: Record, start: int, end: int, breaks: int, lead: int, is_exact: bool
) -> None:
    """`lead` is the least work before the first break."""
    earliest, latest = start + lead, start + contract.stretch
    for n in range(breaks):
        windows[EARLIEST, n] = earliest
        windows[LATEST, n] = latest = min(latest, start + contract.break_by[n])
        earliest += contract.break_steps[n] + contract.margin
        latest += contract.break_steps[n] + contract.stretch
    earliest = latest = end
    for n in range(breaks - 1 if is_exact else -1, -1, -1):
        earliest = max(windows[EARLIEST, n], earliest - contract.break_steps[n] - contract.stretch)
        latest = min(windows[LATEST, n], latest - contract.break_steps[n] - contract.margin)
        windows[EARLIEST, n], windows[LATEST, n] = earliest, latest


@inner
def bound_ends(
    room: Room, contract: Record, skills: int, start: int, end: int, switch: float, is_cut: bool
) -> None:
    """Makes `cheapest_end` a lower bound for every end up to this one."""
    breaks = breaks_due(contract, end - start)
    _set_windows(
        room.windows, contract, start, end, breaks, 1 if is_cut else contract.margin, False
    )
    _reach(room, contract, skills, start, end, breaks, switch, 1 if is_cut else contract.stint)


@inner
def _trace(
    room: Room, contract: Record, skills: int, start: int, end: int, acts: Record, first: int
) -> None:
    taken = breaks_due(contract, end - start)
    _, made, skill = cheapest_end(room.ended, contract, skills, taken, end - start)
    while end > start:
        began = start + room.began[taken, made, skill, end - start]
        before = room.before[taken, made, skill, end - start]
        for step in range(began, end):
            acts[step - first] = room.rows[skill, step]
        end = began
        if before >= _AFTER_BREAK:
            taken -= 1
            room.windows[TAKEN, taken] = end = began - contract.break_steps[taken]
            for step in range(end, began):
                acts[step - first] = contract.break_act[taken]
        made, skill = made - (before % _AFTER_BREAK != skill), before % _AFTER_BREAK


@inner
def fill_piece(
    room: Room, contract: Record, skills: int, start: int, end: int, switch: float, is_cut: bool,
    acts: Record, first: int,
) -> bool:  # fmt: skip
    """Writes the cheapest inside into `acts`, which begins at step `first`. False if none is
    legal. A shift that `is_cut` by a late arrival may open with a short stint."""
    breaks, windows = breaks_due(contract, end - start), room.windows
    _set_windows(windows, contract, start, end, breaks, 1 if is_cut else contract.margin, True)
    for _ in range(max(1, breaks)):
        _reach(room, contract, skills, start, end, breaks, switch, 1 if is_cut else contract.stint)
        if cheapest_end(room.ended, contract, skills, breaks, end - start)[0] > BARRED / 2:
            return False
        _trace(room, contract, skills, start, end, acts, first)
        for n in range(1, breaks):
            resumed = windows[TAKEN, n - 1] + contract.break_steps[n - 1]
            if not contract.margin <= windows[TAKEN, n] - resumed <= contract.stretch:
                for m in range(n):
                    windows[EARLIEST, m] = windows[LATEST, m] = windows[TAKEN, m]
                windows[EARLIEST, n] = max(windows[EARLIEST, n], resumed + contract.margin)
                windows[LATEST, n] = min(windows[LATEST, n], resumed + contract.stretch)
                break
        else:
            return True
    return False
