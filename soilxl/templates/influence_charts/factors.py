"""A table and a chart for each standard influence factor, with the user's ratios on them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from soilxl import palette
from soilxl.functions.units import Quantity
from soilxl.templates.declaration import NOT_NEGATIVE, Input
from soilxl.templates.form import Chart, Column, Form, Pen, Series
from soilxl.workbook.kit import Area, quoted

_RATIO = Quantity.RATIO
_WIDTHS = (101,) * 8
_MARK = Pen(palette.INK, 0, marker="circle")


def _ratio(name: str, label: str, symbol: str, note: str = "") -> Input:
    return Input(name, label, symbol, _RATIO, NOT_NEGATIVE, note, '""')


@dataclass(frozen=True)
class Factor:
    """An influence factor. `formula` has a pair of braces for each of its `ratios`."""

    name: str
    title: str
    stress: str  # how the factor gives Δσz
    formula: str
    ratios: tuple[Input, ...]

    @property
    def chosen(self) -> list[str]:
        """The cells that hold the user's ratios."""
        return [f"{ratio.name}_used" for ratio in self.ratios]

    def at(self, *ratios: str | float) -> str:
        """A formula for the factor, which is blank while one of these ratios is."""
        formula = self.formula.format(*ratios)
        cells = [ratio for ratio in ratios if ratio in self.chosen]
        return (
            f'IF(COUNT({",".join(map(str, cells))})={len(cells)},{formula},"")'
            if cells
            else formula
        )


@dataclass(frozen=True)
class Family:
    """A sheet for a factor of two ratios: the first runs down its table, the second across."""

    sheet: str
    factor: Factor
    rows: Sequence[float]
    curves: Sequence[float | str]
    note: str
    by_depth: bool  # the first ratio is a depth, and so runs down the chart


_POINT_R = _ratio("point_r", "Point load, distance", "r/z", "Leave blank any that you do not need.")
_POINT = Factor("point", "Point load", "I·P/z²", "BOUSSINESQ_I({},1)", (_POINT_R,))
_WESTERGAARD = Factor(
    "westergaard", "Point load, Westergaard", "I·P/z²", "WESTERGAARD_I({},1)", (_POINT_R,)
)
_LINE = Factor(
    "line",
    "Line load",
    "I·q/z",
    "LINE_LOAD(1,{},1)",
    (_ratio("line_x", "Line load, distance", "x/z"),),
)
_STRIP = Factor(
    "strip",
    "Strip",
    "I·q",
    "STRIP_KS(1,{1},{0})",
    (
        _ratio("strip_z", "Strip, depth", "z/B", "B is the full width."),
        _ratio("strip_x", "Strip, offset", "x/B", "From the centreline."),
    ),
)
_CIRCLE = Factor(
    "circle",
    "Circle",
    "I·q",
    "CIRCLE_LOAD(1,1,{1},{0})",
    (
        _ratio("circle_z", "Circle, depth", "z/R", "R is the radius."),
        _ratio("circle_r", "Circle, offset", "r/R", "From the axis."),
    ),
)
_CORNER = Factor(
    "corner",
    "Corner of a rectangle",
    "I·q",
    "NEWMARK_CORNER({},{},1)",
    (
        _ratio("corner_m", "Rectangle corner, width", "m", "m = B/z"),
        _ratio("corner_n", "Rectangle corner, length", "n", "n = L/z"),
    ),
)
_OSTERBERG = Factor(
    "osterberg",
    "Half an embankment",
    "I·q",
    "OSTERBERG_I({1},{0},1)",
    (
        _ratio("osterberg_slope", "Embankment, slope", "B₂/z", "B₂ is its horizontal length."),
        _ratio("osterberg_flat", "Embankment, flat part", "B₁/z", "From the point to the slope."),
    ),
)
_FACTORS = (_POINT, _WESTERGAARD, _LINE, _STRIP, _CIRCLE, _CORNER, _OSTERBERG)

_DISTANCES = [*(n / 10 for n in range(16)), 1.75, 2, 2.25, 2.5, 3]
_DEPTHS = [*(n / 10 for n in range(9)), 1, 1.2, 1.4, 1.6, 1.8, 2, 2.5, 3, 3.5, 4, 4.5, 5]
_SIZES = [0.1, 0.15, *(n / 10 for n in range(2, 11)), 1.2, 1.4, 1.6, 2, 2.5, 3, 4, 5, 7, 10]
_FAMILIES = (
    Family(
        "Strip",
        _STRIP,
        _DEPTHS,
        (0, 0.25, 0.5, 0.75, 1, 1.5),
        "A pressure q on a strip of full width B, at x from its centreline and depth z.",
        by_depth=True,
    ),
    Family(
        "Circle",
        _CIRCLE,
        _DEPTHS,
        (0, 0.5, 0.75, 1, 1.5, 2),
        "A pressure q on a circle of radius R, at r from its axis and depth z.",
        by_depth=True,
    ),
    Family(
        "Corner",
        _CORNER,
        _SIZES,
        (0.1, 0.25, 0.5, 0.75, 1, '"inf"'),
        "A pressure q on a B by L rectangle, at depth z under a corner. m = B/z and n = L/z, "
        "and the two can change places.",
        by_depth=False,
    ),
    Family(
        "Embankment",
        _OSTERBERG,
        _SIZES,
        (0, 0.2, 0.4, 0.6, 1, 2),
        "Osterberg's factor: q = γH on a flat part of width B₁, then a slope of width B₂, at depth "
        "z under the inner end of the flat part. Add the factors of the two sides.",
        by_depth=False,
    ),
)

INPUTS = tuple(dict.fromkeys(ratio for factor in _FACTORS for ratio in factor.ratios))
EXAMPLE = {
    "point_r": 0.75,
    "line_x": 0.55,
    "strip_z": 1.25,
    "strip_x": 0.4,
    "circle_z": 1.5,
    "circle_r": 0.9,
    "corner_m": 0.8,
    "corner_n": 1.4,
    "osterberg_slope": 2.8,
    "osterberg_flat": 0.5,
}


def summary(form: Form) -> None:
    """Give each factor at the user's ratios, on the sheet where those are typed."""

    def ratio(index: int) -> list[str | None]:
        return [
            f"{quoted(f'{factor.ratios[index].symbol} = ')}&{factor.chosen[index]}"
            if index < len(factor.ratios)
            else None
            for factor in _FACTORS
        ]

    page = form.front
    page.heading("Influence factors at your ratios")
    values = [factor.at(*factor.chosen) for factor in _FACTORS]
    columns = page.table(
        "results",
        [
            Column("load", "Load", "name", [quoted(each.title) for each in _FACTORS], text=True),
            Column("first", "Ratio", "first", ratio(0), text=True, span=2),
            Column("second", "Ratio", "second", ratio(1), text=True, span=2),
            Column("factor", "Factor", "I", values, _RATIO, bold=True, span=2),
            Column("stress", "Stress", "Δσ_z", [quoted(each.stress) for each in _FACTORS], span=2),
        ],
        len(_FACTORS),
    )
    for row, factor in enumerate(_FACTORS):
        form.book.name(f"{factor.name}_factor", columns["factor"].cell(row))


def lay_out(form: Form) -> None:
    _point_and_line(form)
    for family in _FAMILIES:
        _family(form, family)


def _own(form: Form, name: str, rows: int, ratio: str, factor: str) -> tuple[Area, Area]:
    """Cells that feed a chart with the user's ratios and factors, where there is a factor."""
    # The ratio drops out with the factor, or Calc would plot it against 1, 2, 3…
    columns = [
        Column(key, key, "", f"IF(ISNUMBER({factor}),{cell},NA())")
        for key, cell in (("ratio", ratio), ("factor", factor))
    ]
    feed = form.data.table(name, columns, rows)
    return feed["ratio"], feed["factor"]


def _mark(form: Form, factor: Factor, ratios: Sequence[float]) -> tuple[Area, Area]:
    """The user's point, if it falls on the chart."""
    ratio = factor.chosen[0]
    shown = f'IF(AND({ratio}>={ratios[0]},{ratio}<={ratios[-1]}),{factor.name}_factor,"")'
    return _own(form, f"{factor.name}_mark", 1, ratio, shown)


def _point_and_line(form: Form) -> None:
    shown = (_POINT, _WESTERGAARD, _LINE)
    page = form.page("Point and line", _WIDTHS)
    page.heading("Point and line loads")
    page.note(
        "Δσ_z = I·P/z² at r from a point load P, and Δσ_z = I·q/z at x from a line load q, "
        "both at depth z."
    )
    columns = [Column(f.name, f.title, "I", f.at("[ratio]"), _RATIO, span=2) for f in shown]
    distance = Column("ratio", "Distance", "r/z or x/z", _DISTANCES, digits=2, span=2)
    table = page.table("point_table", [distance, *columns], len(_DISTANCES))
    curves = [
        Series(factor.title, table["ratio"], table[factor.name], Pen(colour))
        for factor, colour in zip(shown, palette.SERIES, strict=False)
    ]
    marks = [
        Series("Yours" if factor is _LINE else "", *_mark(form, factor, _DISTANCES), _MARK)
        for factor in shown
    ]
    chart = Chart(
        "r/z or x/z", "Influence factor I", [*curves, *marks], x_range=(0, _DISTANCES[-1])
    )
    page.charts("Chart", chart, rows=19)


def _family(form: Form, family: Family) -> None:
    factor, rows = family.factor, len(family.rows)
    first, second = factor.ratios
    names = [f"{second.symbol} = {'∞' if isinstance(n, str) else n}" for n in family.curves]
    own_name = f"Yours: {second.symbol} = {{{factor.chosen[1]}}}"
    page = form.page(family.sheet, _WIDTHS)
    page.heading(factor.title)
    page.note(f"Δσ_z = {factor.stress}. {family.note}")
    table = page.table(
        f"{factor.name}_table",
        [
            Column("ratio", "Ratio", first.symbol, family.rows, digits=2),
            *(
                Column(f"curve_{index}", name, "I", factor.at("[ratio]", curve), _RATIO)
                for index, (name, curve) in enumerate(zip(names, family.curves, strict=True))
            ),
            Column("own", own_name, "I", factor.at("[ratio]", factor.chosen[1]), _RATIO, bold=True),
        ],
        rows,
    )
    ratios, *values, _ = table.values()
    own = (f"[{factor.name}_table.{key}]" for key in ("ratio", "own"))
    series = [
        *(
            Series(name, ratios, area, Pen(colour, 1.25))
            for name, area, colour in zip(names, values, palette.SERIES, strict=True)
        ),
        Series(
            "Yours", *_own(form, f"{factor.name}_curve", rows, *own), Pen(palette.INK, 2, "dash")
        ),
        Series("", *_mark(form, factor, family.rows), _MARK),
    ]
    span = (family.rows[0], family.rows[-1])
    if family.by_depth:
        series = [replace(each, x=each.y, y=each.x) for each in series]
        chart = Chart(
            "Influence factor I", first.symbol, series, down=True, x_range=(0, 1), y_range=span
        )
    else:
        chart = Chart(first.symbol, "Influence factor I", series, log_x=True, x_range=span)
    page.charts("Chart", chart, rows=19)
