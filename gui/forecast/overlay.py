"""On the cover chart: the band in which demand may lie, and the chance of being short."""

from collections.abc import Iterator

import numpy as np
import pyqtgraph as pg
from PySide6.QtWidgets import QGraphicsItem

from engine.uncertainty.scenarios import Scenarios
from gui import theme, words
from gui.document import Document
from gui.forecast.outlook import BAND, futures_in
from gui.forecast.plots import see_through
from gui.schedule.cover_scene import CoverScene
from gui.words import tr

_STRIP = 0.25
"""The height of a certain shortage, as a share of the chart below it."""


def band_and_risk(document: Document, scene: CoverScene) -> Iterator[QGraphicsItem]:
    shop, futures, colours = scene.picture.shop, futures_in(document), theme.colours()
    rows = [n for name, n in shop.skill_index.items() if scene.skill in ("", name)]
    if not futures or not rows or futures.planning.demand.shape[1:] != shop.needs.people.shape:
        return
    chance = futures.planning.chance
    demand = futures.planning.demand[:, rows][:, :, scene.steps]
    low, high = map(Scenarios(demand.sum(axis=1), chance).quantile, BAND)
    risk = chance @ (demand > scene.picture.verdict.cover.working[rows][:, scene.steps]).any(axis=1)
    across = {"x0": scene.xs[:-1], "x1": scene.xs[1:], "pen": pg.mkPen(None)}
    yield pg.BarGraphItem(**across, y0=low, y1=high, brush=see_through(colours.accent, 55))
    floor = 1.08 * max(scene.most, high.max(), 1)
    height = _STRIP * floor
    for share, fill in ((np.ones_like(risk), colours.warning_fill), (risk, colours.warning)):
        yield pg.BarGraphItem(**across, y0=floor, height=share * height, brush=fill)
    text = tr("Strip: chance of being short, up to {chance}. Pale blue: demand 8 times in 10.")
    legend = pg.TextItem(
        text.format(chance=words.percent(risk.max())), colours.muted, anchor=(1, 1)
    )
    legend.setPos(scene.xs[-1], floor + height)
    yield legend
    yield pg.PlotCurveItem(scene.xs[:1], np.array([floor + 1.6 * height]), pen=pg.mkPen(None))
