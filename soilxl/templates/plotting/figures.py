"""The figure of each template, and the cells that it is drawn from."""

import math
from collections.abc import Callable

from matplotlib.figure import Figure

from soilxl.errors import Refusal
from soilxl.figures.embankment import Embankment, embankment_figure
from soilxl.figures.footing import Footing, footing_figure
from soilxl.figures.isobars import isobars_figure
from soilxl.figures.mohr import Element, mohr_figure
from soilxl.figures.newmark_chart import newmark_figure
from soilxl.figures.parts import Point
from soilxl.figures.profile import Ground, profile_figure
from soilxl.templates.plotting.filled import Filled


def _ground(book: Filled, *optional: str) -> Ground:
    water = (book.optional("water_table"), book.number("gamma_w"))
    return Ground(book.table("layers"), *water, *map(book.optional, optional))


def _profile(book: Filled) -> Figure:
    ground = _ground(book, "surcharge", "capillary", "saturation")
    depths = [point.z for point in book.points()]
    return profile_figure(ground, book.units, book.optional("water_table_2"), depths)


def _isobars(book: Filled) -> Figure:
    focus = Point("", *(book.number(f"focus_{axis}") for axis in "xyz"))
    return isobars_figure(book.table("loads"), book.points(), focus, book.units)


def _embankment(book: Filled) -> Figure:
    shape = ("height", "pressure", "crest", "slope_left", "slope_right_used")
    fill = Embankment(*map(book.number, shape))
    cuts = (book.number("focus_z"), book.number("focus_x"))
    return embankment_figure(fill, book.points(), book.units, *cuts)


def _footing(book: Filled) -> Figure:
    length = math.inf if book.cell("is_strip") else book.number("length")
    rest = ("e_x", "e_y", "depth", "thickness", "base_effective")
    footing = Footing(
        book.number("effective_load"), book.number("width"), length, *map(book.number, rest)
    )
    return footing_figure(footing, _ground(book), book.units)


def _mohr_circle(book: Filled) -> Figure:
    element = Element(*map(book.number, ("sigma_x", "sigma_z", "tau_xz", "rotation_used")))
    return mohr_figure(element, book.number("plane_angle"), book.units)


def _newmark(book: Filled) -> Figure:
    outline = [(corner.x, corner.y) for corner in book.points()]
    if not outline:
        raise Refusal("Enter at least three corners of the outline.")
    point = Point("", *map(book.number, ("point_x_used", "point_y_used", "depth")))
    return newmark_figure(outline, book.number("pressure"), point, book.units)


FIGURES: dict[str, tuple[str, Callable[[Filled], Figure]]] = {
    "layered-profile": ("Stress profile", _profile),
    "rectangle-superposition": ("Isobars", _isobars),
    "embankment": ("Embankment", _embankment),
    "footing": ("Footing", _footing),
    "mohr-circle": ("Mohr's circle", _mohr_circle),
    "influence-charts": ("Newmark's chart", _newmark),
}
