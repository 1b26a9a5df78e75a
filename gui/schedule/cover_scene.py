"""What the cover chart is drawing, for its overlays."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from gui.schedule.picture import Picture


@dataclass(frozen=True, eq=False)
class CoverScene:
    """The chart's y is people. Step `steps[n]` of the horizon lies from `xs[n]` to `xs[n + 1]`.

    So `pg.PlotCurveItem(scene.xs, values[scene.steps], stepMode="center")` draws any array over
    the steps of `Shop.needs`. The chart grows to hold what an overlay draws.
    """

    picture: Picture
    skill: str
    """The skill in view; empty for all of them together."""
    steps: NDArray[np.int64]
    xs: NDArray[np.float64]
    most: int
    """The most people needed or scheduled at any of these steps."""
