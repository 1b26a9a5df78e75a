"""The one judge of every schedule: broken rules, cost by term and pay.

It is plain Python and shares no logic with the solvers.
"""

from engine.judge.verdict import Judge, Verdict, judge

__all__ = ["Judge", "Verdict", "judge"]
