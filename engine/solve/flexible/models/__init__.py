"""Integer programmes of a whole schedule, in PuLP.

Two models share their weeks and their cover, and differ in how a day's shift is chosen: from a
list (the shift model), or block by block (the block model, which holds every legal shift).
Fairness, the seventh-day rule and overtime at mixed rates are only ever understated, so the block
model's bound holds for every shop, and the judge has the last word on a solution.
"""
