"""Isobars: coloured bands and numbered lines of equal stress."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.contour import QuadContourSet
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import Bbox

from soilxl import palette
from soilxl.figures.parts import Vector, label, number

SAMPLES = 240  # along each side of a view: smooth at print size

# As shares of the view.
_LABEL_ROOM = np.array([0.045, 0.025])  # on each side of its middle
_SMALLEST_NUMBERED = 0.1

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
    axes: Axes, x: Vector, y: Vector, stress: Vector, levels: Vector, taken: Sequence[Bbox] = ()
) -> QuadContourSet:
    """Fill and label the isobars of `stress`, which has a row for each y.

    Set the limits first. No number is written in the room that is `taken`.
    """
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
        _number_lines(axes, lines, list(taken))
    return bands


def _number_lines(axes: Axes, lines: QuadContourSet, taken: list[Bbox]) -> None:
    """Number each line at its greatest y that has room. Matplotlib's own labels pile up."""
    for level, segments in zip(lines.levels, lines.allsegs, strict=True):
        for vertices in filter(len, segments):
            places = axes.transLimits.transform(vertices)
            free = (abs(places - 0.5) < 0.46).all(axis=1)
            for other in taken:
                before, after = other.min - _LABEL_ROOM, other.max + _LABEL_ROOM
                free &= ((places < before) | (places > after)).any(axis=1)
            if free.any() and np.ptp(places, axis=0).max() > _SMALLEST_NUMBERED:
                best = np.where(free, vertices[:, 1], -np.inf).argmax()
                taken.append(Bbox([places[best] - _LABEL_ROOM, places[best] + _LABEL_ROOM]))
                label(axes, number(level), vertices[best], (0, 0), fontsize=6.5, zorder=4)
