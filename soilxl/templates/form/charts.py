"""Native charts of cells, all in one style."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from soilxl import palette
from soilxl.workbook.kit import Area, Book

Options: TypeAlias = dict[str, Any]
Side: TypeAlias = Literal["above", "below", "left", "right", "center"]

FONT = {"name": palette.FONT, "size": 8, "color": palette.INK, "bold": False}
_GRID = {"visible": True, "line": {"color": "#E4E8EC", "width": 0.5}}


@dataclass(frozen=True)
class Pen:
    """How a series is drawn. With a width of 0 it is markers only."""

    colour: str = palette.ACCENT
    width: float = 1.75
    dash: Literal["solid", "dash", "round_dot", "dash_dot"] = "solid"
    marker: Literal["none", "circle", "square", "diamond", "triangle", "x", "plus"] = "none"

    @property
    def options(self) -> Options:
        line = {"color": self.colour, "width": self.width, "dash_type": self.dash}
        marker = {"size": 6, "fill": {"color": self.colour}, "border": {"color": self.colour}}
        return {
            "line": line if self.width else {"none": True},
            "marker": {"type": self.marker} | ({} if self.marker == "none" else marker),
        }


@dataclass(frozen=True)
class Series:
    """Points with #N/A are skipped, and an empty cell breaks the line.

    Its name goes in the legend or, given a `side`, beside its points.
    """

    name: str
    x: Area
    y: Area
    pen: Pen
    side: Side | None = None


@dataclass(frozen=True)
class Chart:
    """A scatter chart. Titles and names are labels, such as `Depth z ({length})`."""

    x_title: str
    y_title: str
    series: Sequence[Series]
    down: bool = False  # y runs downward, under an x axis along the top
    x_range: tuple[float | None, float | None] = (None, None)
    y_range: tuple[float | None, float | None] = (None, None)
    log_x: bool = False


def scatter(book: Book) -> Any:
    """An empty XlsxWriter chart."""
    chart = book.raw.add_chart({"type": "scatter", "subtype": "straight_with_markers"})
    chart.set_title({"none": True})
    chart.set_chartarea({"border": {"none": True}})
    chart.set_legend({"none": True})
    chart.show_blanks_as("gap")
    return chart


def axis(title: str, cell_for: Callable[[str], Area]) -> Options:
    """An axis whose title follows the unit switch."""
    return {
        "name": f"={cell_for(title)}",
        "name_font": FONT | {"size": 9},
        "num_font": FONT,
        "num_format": "General",
        "line": {"color": palette.MUTED, "width": 0.75},
        "major_gridlines": _GRID,
        "label_position": "low",
    }


def name_shown(side: Side, colour: str) -> Options:
    # A series' name is the one kind of label that follows its cell in both Excel and Calc.
    font = FONT | {"color": colour}
    return {"data_labels": {"series_name": True, "position": side, "font": font}}


def plot(book: Book, spec: Chart, cell_for: Callable[[str], Area]) -> Any:
    """The XlsxWriter chart. `cell_for` puts a label in a cell."""
    chart = scatter(book)
    for series in spec.series:
        name = f"={cell_for(series.name)}" if "{" in series.name else series.name or " "
        cells = {"name": name, "categories": f"={series.x}", "values": f"={series.y}"}
        beside = name_shown(series.side, series.pen.colour) if series.side else {}
        chart.add_series(cells | series.pen.options | beside)
    x_axis = axis(spec.x_title, cell_for) | dict(zip(("min", "max"), spec.x_range, strict=True))
    y_axis = axis(spec.y_title, cell_for) | dict(zip(("min", "max"), spec.y_range, strict=True))
    chart.set_x_axis(x_axis | ({"log_base": 10, "minor_gridlines": _GRID} if spec.log_x else {}))
    chart.set_y_axis(y_axis | {"reverse": spec.down})
    unlisted = [index for index, series in enumerate(spec.series) if series.side or not series.name]
    if len(unlisted) < len(spec.series):
        chart.set_legend({"position": "bottom", "font": FONT, "delete_series": unlisted})
    return chart
