"""Coloured bands of equal stress, on one scale for every view of a figure."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.contour import QuadContourSet
from matplotlib.ticker import MaxNLocator

from soilxl import palette
from soilxl.figures.parts import Vector, number

SAMPLES = 240  # along each side of a view: smooth at print size

_LOADED = LinearSegmentedColormap.from_list("loaded", ["white", palette.LOAD])
_RELIEVED = LinearSegmentedColormap.from_list("relieved", ["white", palette.WATER])


def isobar_levels(least: float, most: float) -> Vector:
    """Round stresses that span a range, with two finer steps on each side of zero.

    Zero itself is left out: far from a load the stress only tends to it.

    >>> isobar_levels(0, 100).tolist()
    [2.0, 5.0, 10.0, 20.0, 30.0, 40.0, 50.0, 60.0, 70.0, 80.0, 90.0]
    """
    least, most = min(least, 0), max(most, 0)
    if most == least:
        return np.array([-1.0, 1.0])
    ticks = np.asarray(MaxNLocator(10, steps=[1, 2, 5, 10]).tick_values(least, most))
    step = ticks[1] - ticks[0]
    levels = np.sort([*ticks, *(step / part for part in (-2, -5, 5, 2))])
    inside = (least + step / 100 < levels) & (levels < most - step / 100)
    return np.asarray(levels[inside & (abs(levels) > step / 10)], dtype=float)


def draw_isobars(
    axes: Axes, x: Vector, y: Vector, stress: Vector, levels: Vector
) -> QuadContourSet:
    """Fill and label the isobars of `stress`, which has a row for each y."""
    # A band takes the colour of its bound further from zero; the band about zero is white.
    rising, falling = int((levels > 0).sum()), int((levels < 0).sum())
    deepest = 1.15 * max(rising, falling)
    colours = [
        (_LOADED if rank > 0 else _RELIEVED)(abs(rank) / deepest)
        for rank in range(-falling, rising + 1)
    ]
    bands = axes.contourf(x, y, stress, levels, colors=colours, extend="both")
    crossed = levels[(stress.min() < levels) & (levels < stress.max())]
    if len(crossed):
        lines = axes.contour(
            x, y, stress, crossed, colors=palette.INK, linewidths=0.45, linestyles="solid"
        )
        axes.clabel(lines, fmt=number, fontsize=6.5, inline_spacing=2)
    return bands
