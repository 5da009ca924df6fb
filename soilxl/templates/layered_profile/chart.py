"""The chart of stress against depth, drawn across the layers."""

from soilxl import palette
from soilxl.templates import points
from soilxl.templates.form import Chart, Column, Form, Pen, Series

_THINNEST_NAMED = 16  # a layer thinner than this part of the whole has no room for its name


def profile_chart(form: Form, rows: int) -> Chart:
    """The chart of the arrays `breaks` and `breaks_2`, which have so many rows."""
    series = [*_strata(form), *_vertical(form, rows), *_horizontal(form, rows)]
    return Chart("Stress ({stress})", "Depth z ({length})", series, down=True)


def _number(array: str, column: int) -> str:
    cell = f"INDEX({array},[#]+1,{column})"
    return f"IF(ISNUMBER({cell}),{cell},NA())"


def _vertical(form: Form, rows: int) -> list[Series]:
    def heave(z: str, effective: str) -> str:
        return f'IFERROR(IF(OR([{effective}]<0,AND([{effective}]=0,[{z}]>0)),[{z}],""),"")'

    columns = [
        Column("z", "Depth", "", _number("breaks", 1)),
        Column("total", "Total", "", _number("breaks", 2)),
        Column("pore", "Pore", "", _number("breaks", 3)),
        Column("effective", "Effective", "", _number("breaks", 4)),
        Column("heave", "Heave at", "", heave("z", "effective")),
        Column("z_2", "Depth", "", _number("breaks_2", 1)),
        Column("effective_2", "Effective", "", _number("breaks_2", 4)),
        Column("heave_2", "Heave at", "", heave("z_2", "effective_2")),
    ]
    table = form.data.table("curves", columns, rows)
    second = "σ′v, second water table"
    return [
        Series("σv", table["total"], table["z"], Pen(palette.INK)),
        Series("u", table["pore"], table["z"], Pen(palette.WATER)),
        Series("σ′v", table["effective"], table["z"], Pen(palette.LOAD, 2.5)),
        Series(second, table["effective_2"], table["z_2"], Pen(palette.LOAD, 1.25, "dash")),
    ]


def _horizontal(form: Form, rows: int) -> list[Series]:
    """Each stretch is drawn on its own, so that no line crosses a layer that has no K0."""

    # Each is drawn upward, as Calc drops a point that repeats the one before it.
    ends = [end for row in range(1, rows) for end in (row + 1, row, None)]

    def stretches(key: str, column: int) -> Column:
        cell = "IF(ISNUMBER(INDEX(breaks,{0},5)),INDEX(breaks,{0},{1}),NA())"
        return Column(key, key, "", [end and cell.format(end + 1, column) for end in ends])

    columns = [stretches("z", 1), stretches("effective", 5), stretches("total", 6)]
    table = form.data.table("stretches", columns, len(ends))
    return [
        Series("σ′h", table["effective"], table["z"], Pen(palette.SERIES[2], 1.25)),
        Series("σh", table["total"], table["z"], Pen(palette.SERIES[3], 1.25)),
    ]


def _strata(form: Form) -> list[Series]:
    """The boundaries, the names of the layers beside the curves, and the water table."""
    form.data.define("chart_width", "MAX(weights_total_base,water_u_base,weights_effective_base)")
    depths = ["0", *(f"INDEX(water_base,{row + 1})" for row in range(form.rows("layers")))]
    water = 'IF(N(water_table_used)>MAX(water_base),"",water_table_used)'
    lines = [point for z in (water, *depths) for point in (("0", z), ("1.3*chart_width", z), None)]
    rows = points.labelled_rows(form, "layers")
    middles = [
        f"IF(INDEX(water_thickness,{row})>=MAX(water_base)/{_THINNEST_NAMED},"
        f'INDEX(water_top,{row})+INDEX(water_thickness,{row})/2,"")'
        for row in rows
    ]
    places = [*lines, *(("1.04*chart_width", z) for z in middles)]
    x = [place and f"IF(ISNUMBER([z]),{place[0]},NA())" for place in places]
    z = [place and f"IF(ISNUMBER({place[1]}),{place[1]},NA())" for place in places]
    table = form.data.table("strata", [Column("x", "x", "", x), Column("z", "z", "", z)], len(z))

    def series(name: str, start: int, count: int, pen: Pen, beside: bool = False) -> Series:
        cells = table["x"].part(start, count), table["z"].part(start, count)
        return Series(name, *cells, pen, "right" if beside else None)

    names = (f'{{LEFT(INDEX(water_name,{row}),22)&" "}}' for row in rows)
    return [
        series("", 3, len(lines) - 3, Pen(palette.SOILS[4], 1)),
        series("Water table", 0, 2, Pen(palette.WATER, 1, "dash_dot")),
        *(
            series(name, len(lines) + index, 1, Pen(palette.MUTED, 0), beside=True)
            for index, name in enumerate(names)
        ),
    ]
