"""Rows of the jobs table that contradict themselves or each other."""

from engine.model.consistency import Found, contradictions
from engine.model.jobs import operations_by_job
from engine.model.shop import Shop
from engine.model.tables.jobs import Operation


@contradictions.register
def _operation(row: Operation, shop: Shop) -> Found:
    if row.earliest and row.due and row.due <= row.earliest:
        yield "Due", f"{row.due:%Y-%m-%d %H:%M} is not after Earliest."
    rows = operations_by_job(shop)[row.job]
    place = next(n for n, (_, other) in enumerate(rows) if other is row)
    if place and rows[place - 1][0] == rows[place][0]:
        yield "Order", f'"{row.job}" already has an operation {rows[place][0]}.'
    if row.repeats_until and not any(other.repeats for _, other in rows):
        yield "Repeats until", "Say under Repeats on which days the job comes."
