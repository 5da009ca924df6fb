"""The chart of stress against depth, drawn across the layers."""

from soilxl import palette
from soilxl.templates import points
from soilxl.templates.form import Chart, Column, Form, Pen, Series, Side
from soilxl.workbook.kit import Area

_STRESSES = ("total", "pore", "effective", "side", "horizontal", "second")
_THINNEST_NAMED = 20  # a layer thinner than this part of the whole has no room for its name


def profile_chart(form: Form, rows: int) -> Chart:
    """The chart of the arrays `breaks` and `breaks_2`, which have so many rows."""
    series = [*_strata(form), *_vertical(form, rows), *_horizontal(form, rows)]
    return Chart("Stress ({stress})", "Depth z ({length})", series, down=True)


def _number(array: str, column: int) -> str:
    cell = f"INDEX({array},[#]+1,{column})"
    return f"IF(ISNUMBER({cell}),{cell},{_missing(column)})"


def _missing(column: int) -> str:
    """What stands for a cell of the profile that is not there: its depth skips the point."""
    return "NA()" if column == 1 else "0"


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
    second = '{IF(water_table_2_used="","No second water table","σ′v, second water table")}'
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
        cell = "IF(ISNUMBER(INDEX(breaks,{0},5)),INDEX(breaks,{0},{1}),{2})"
        cells = [end and cell.format(end + 1, column, _missing(column)) for end in ends]
        return Column(key, key, "", cells)

    columns = [stretches("z", 1), stretches("effective", 5), stretches("total", 6)]
    table = form.data.table("stretches", columns, len(ends))
    if_missing = '{IF(COUNT(layers_K0)=0,": no K0","")}'
    return [
        Series(f"σ′h{if_missing}", table["effective"], table["z"], Pen(palette.SERIES[2], 1.25)),
        Series(f"σh{if_missing}", table["total"], table["z"], Pen(palette.SERIES[3], 1.25)),
    ]


def _strata(form: Form) -> list[Series]:
    """The boundaries, the names of the layers beside the curves, and the water table."""
    stresses = ",".join(f"results_{key}" for key in _STRESSES)
    form.data.define("chart_width", f"IFERROR(1.25*MAX({stresses}),NA())")
    depths = ["0", *(f"INDEX(water_base,{row + 1})" for row in range(form.rows("layers")))]
    water = 'IF(N(water_table_used)>MAX(water_base),"",water_table_used)'
    lines = [point for z in (water, *depths) for point in (("0", z), ("chart_width", z), None)]
    rows = points.labelled_rows(form, "layers")
    middles = [
        f"IF(INDEX(water_thickness,{row})>=MAX(water_base)/{_THINNEST_NAMED},"
        f'INDEX(water_top,{row})+INDEX(water_thickness,{row})/2,"")'
        for row in rows
    ]
    places = [*lines, *(("chart_width", z) for z in middles)]
    x = [place and f"IF(ISNUMBER([z]),{place[0]},0)" for place in places]
    z = [
        place and f"IF(AND(ISNUMBER({place[1]}),ISNUMBER(chart_width)),{place[1]},NA())"
        for place in places
    ]
    table = form.data.table("strata", [Column("x", "x", "", x), Column("z", "z", "", z)], len(z))

    def cells(start: int, count: int) -> tuple[Area, Area]:
        return table["x"].part(start, count), table["z"].part(start, count)

    def named(name: str, start: int, side: Side, colour: str) -> Series:
        label = f'{{IF(ISNUMBER(INDEX(strata_z,{start + 1})),{name}," ")}}'
        return Series(label, *cells(start, 1), Pen(colour, 0), side)

    return [
        Series("", *cells(3, len(lines) - 3), Pen(palette.SOILS[4], 1), runs_on=True),
        Series("", *cells(0, 2), Pen(palette.WATER, 1, "dash_dot"), runs_on=True),
        named('"▽"', 1, "above", palette.WATER),
        *(
            named(f"INDEX(water_name,{row})", len(lines) + row - 1, "left", palette.MUTED)
            for row in rows
        ),
    ]
