"""Fitting a view to its panel of the paper."""

from soilxl import palette
from soilxl.figures.sketches.drawing import Drawing, reach
from soilxl.figures.sketches.lettering import lettering, moved
from soilxl.figures.sketches.model import View
from soilxl.figures.sketches.page import Box, Page

_MARGIN = 5.0
_COLUMN = 0.58  # a profile's share of the width
_FIRST_GUESS = 40.0  # points that labels and dimensions take, each way
_TRIES = 5


def lay_out(view: View, panel: Box) -> Page:
    """A view as large as its panel allows, in the middle of it."""
    title = lettering(view.title).height + _MARGIN if view.title else 0
    width = panel.right - panel.left - 2 * _MARGIN
    height = max(panel.top - panel.bottom - 2 * _MARGIN - title, _MARGIN)
    drawn = _fit(view, width, height)
    left, bottom, right, top = drawn.extent
    # Only labels too long for the panel make it necessary to shrink the lettering as well.
    shrink = min(1, width / max(right - left, 1), height / max(top - bottom, 1))
    middle = (panel.left + panel.right) / 2
    shift = (
        middle - shrink * (left + right) / 2,
        panel.bottom + _MARGIN + (height - shrink * (bottom + top)) / 2,
    )
    marks = [mark._replace(path=moved(mark.path, shift, shrink)) for mark in drawn.marks]
    page = Page(marks, clashes=drawn.clashes)
    page.label(view.title, [(middle, panel.top - _MARGIN, 0, -1)], palette.MUTED)
    return page


def _fit(view: View, width: float, height: float) -> Page:
    """Labels keep their size as the scale changes, so the scale is found by trial."""
    world = reach(view)
    across, down = world.right - world.left, world.top - world.bottom
    spare_x = spare_y = _FIRST_GUESS
    for trial in range(_TRIES):
        scales = [max(height - spare_y, height / 4) / down] if down > 1e-9 else []
        if view.kind != "profile" and across > 1e-9:
            scales.append(max(width - spare_x, width / 4) / across)
        y_scale = min(scales, default=1)
        x_scale = _COLUMN * width / across if view.kind == "profile" else y_scale
        page = Drawing(view, x_scale, y_scale).page
        left, bottom, right, top = page.extent
        if trial and right - left <= width and top - bottom <= height:
            break
        spare_x = right - left - x_scale * across + 1 + 3 * trial
        spare_y = top - bottom - y_scale * down + 1 + 3 * trial
    return page
