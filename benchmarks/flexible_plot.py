"""Cost against time, a chart for each shop."""

import math
import os
from collections.abc import Mapping
from pathlib import Path

import pyqtgraph as pg

from benchmarks.flexible_peers import Trace

_COLOURS = ("#1f5fbf", "#2a9d8f", "#8e5bb5", "#7a7a7a", "#d9822b", "#c0392b", "#000000")
_PERCENTS = (0.1, 1, 10, 100, 1000)


def draw(
    traces: Mapping[str, Mapping[str, Trace]], bounds: Mapping[str, float], path: Path
) -> None:
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    pg.mkQApp()
    pg.setConfigOptions(background="w", foreground="k", antialias=True)
    sheet = pg.GraphicsLayoutWidget(size=(1100, 50 + 280 * math.ceil(len(traces) / 3)))
    methods = list(dict.fromkeys(method for own in traces.values() for method in own))
    colours = {method: _COLOURS[n % len(_COLOURS)] for n, method in enumerate(methods)}
    key = " &nbsp; ".join(f'<span style="color:{c}">● {m}</span>' for m, c in colours.items())
    sheet.addLabel(key, 0, 0, colspan=min(3, len(traces)))
    for n, (shop, own) in enumerate(traces.items()):
        chart = sheet.addPlot(1 + n // 3, n % 3, title=shop)
        chart.setLabels(bottom="seconds", left="above our bound")
        chart.getAxis("left").setTicks([[(math.log10(p), f"{p:g}%") for p in _PERCENTS]])
        chart.getAxis("left").enableAutoSIPrefix(False)
        chart.getAxis("bottom").setTicks([[(math.log10(s), f"{s}") for s in (1, 3, 10, 30, 60)]])
        chart.setRange(xRange=(-0.1, 1.85), yRange=(-1, 3))
        chart.showGrid(True, True, 0.2)
        for method, trace in own.items():
            above = [100 * max(cost / max(bounds[shop], 0.01) - 1, 0.001) for _, cost in trace]
            chart.plot(
                [math.log10(at) for at, _ in trace], [*map(math.log10, above)],
                pen=pg.mkPen(colours[method], width=2), symbol="o", symbolSize=5,
                symbolBrush=colours[method], symbolPen=None,
            )  # fmt: skip
    sheet.grab().save(str(path))
