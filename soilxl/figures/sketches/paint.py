"""From a sketch's views to pixels, or to a Matplotlib axes."""

import io
from collections.abc import Callable, Sequence
from typing import TypeAlias

from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import PathCollection
from matplotlib.transforms import Affine2D
from PIL import Image

from soilxl.figures.newmark_chart import draw_chart
from soilxl.figures.sketches.layout import lay_out
from soilxl.figures.sketches.model import View
from soilxl.figures.sketches.page import Box, Page
from soilxl.figures.style import new_figure, styled

_Bounds: TypeAlias = tuple[float, float, float, float]

_POINTS = 72  # in an inch
_CHART_WEIGHT = 2  # Newmark's chart is read closely, so it is this many times as wide as a plan


def _shares(views: Sequence[View]) -> list[tuple[View, float, float]]:
    """Each view with its left and right edge, as fractions of the width."""
    weights = [_CHART_WEIGHT if view.kind == "newmark" else 1 for view in views]
    edges = [sum(weights[:index]) / sum(weights) for index in range(len(views) + 1)]
    return list(zip(views, edges, edges[1:], strict=False))


def pages(views: Sequence[View], size: tuple[float, float]) -> list[Page]:
    """Every view but Newmark's chart, laid out in its place."""
    width, height = (_POINTS * inches for inches in size)
    return [
        lay_out(view, Box(left * width, 0, right * width, height))
        for view, left, right in _shares(views)
        if view.kind != "newmark"
    ]


def _collection(views: Sequence[View], size: tuple[float, float]) -> PathCollection:
    marks = [mark for page in pages(views, size) for mark in page.marks]
    return PathCollection(
        [mark.path for mark in marks],
        facecolors=[mark.fill for mark in marks],
        edgecolors=[mark.stroke for mark in marks],
        linewidths=[mark.width for mark in marks],
        linestyles=[(0, (5, 3)) if mark.dashed else "solid" for mark in marks] or "solid",
        joinstyle="round",
    )


@styled()
def draw(views: Sequence[View], size: tuple[float, float], unit: str, axes: Axes) -> None:
    """Draw the views on an axes, keeping their proportions."""
    axes.add_collection(_collection(views, size), autolim=False)
    axes.set(xlim=(0, _POINTS * size[0]), ylim=(0, _POINTS * size[1]), aspect="equal")
    axes.set_axis_off()
    _draw_charts(views, unit, axes.inset_axes)


def _draw_charts(views: Sequence[View], unit: str, new_axes: Callable[[_Bounds], Axes]) -> None:
    for view, left, right in _shares(views):
        if view.kind == "newmark":
            items = {item.kind: item for item in view.items}
            x, y, depth = items["chart"].numbers
            axes = new_axes((left, 0.02, right - left, 0.96))
            draw_chart(axes, items["area"].points, depth, point=(x, y), unit=unit)


@styled()
def png(views: Sequence[View], size: tuple[float, float], unit: str, dpi: int) -> bytes:
    """The views as a PNG file."""
    figure = new_figure(*size, auto_layout=False)
    figure.set_dpi(dpi)
    # Without an axes, which would cost more than all the rest.
    collection = _collection(views, size)
    collection.set_transform(Affine2D().scale(dpi / _POINTS))
    figure.add_artist(collection)
    _draw_charts(views, unit, figure.add_axes)
    canvas = FigureCanvasAgg(figure)
    pixels, pixel_size = canvas.print_to_buffer()  # type: ignore[no-untyped-call]
    image = Image.frombuffer("RGBA", pixel_size, pixels)
    content = io.BytesIO()
    image.convert("RGB").save(content, "png", dpi=(dpi, dpi), compress_level=1)
    return content.getvalue()
