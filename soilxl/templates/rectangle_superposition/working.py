"""The hand calculation at one point, in native formulas: four corner rectangles for each load."""

from soilxl.functions.units import Quantity
from soilxl.templates.agreement import check_agreement
from soilxl.templates.form import Column, Form, Page, Value
from soilxl.templates.points import entry

_WIDTHS = (160, *[64] * 10)
_LENGTH, _STRESS = Quantity.LENGTH, Quantity.STRESS
_CORNERS = ((1, 1), (-1, 1), (-1, -1), (1, -1))


def write_working(form: Form) -> None:
    page = form.page("Working", _WIDTHS)
    loads = form.rows("loads")
    page.heading("At {focus_title}: x = {focus_x}, y = {focus_y} and z = {focus_z} {length}")
    page.values(
        Value(
            "working_stress",
            "Sum of all the corners",
            "Δσ_z",
            "SUM(corners_stress)",
            _STRESS,
            "To work another point, change the point to look at closely on the sheet Inputs.",
            digits=2,
        )
    )
    _write_positions(page, loads)
    _write_corners(page, loads)
    gap = "ABS(working_stress-INDEX(results_sigma_z,focus_point_used))"
    check_agreement(form, "largest_pressure", gap)


def _write_positions(page: Page, loads: int) -> None:
    page.heading("1. The point as seen from each load")
    page.note(
        "x′ and y′ run from the centre of the rectangle along its sides B and L, "
        "and z′ down from its level."
    )

    def of_point(formula: str) -> str:
        return f'IF(focus_z="","",{formula})'

    east, north = "(focus_x-[x])", "(focus_y-[y])"
    cos, sin = "COS(RADIANS([angle]))", "SIN(RADIANS([angle]))"
    columns = [
        Column("name", "Load", "name", entry("[loads.name]", '"Load [#]"'), text=True),
        Column("q", "Pressure", "q", entry("[loads.q]"), _STRESS),
        Column("x", "Centre", "x", entry("[loads.x]", "0"), _LENGTH),
        Column("y", "Centre", "y", entry("[loads.y]", "0"), _LENGTH),
        Column("B", "Size", "B", entry("[loads.B]"), _LENGTH),
        Column("L", "Size", "L", entry("[loads.L]"), _LENGTH),
        Column("angle", "Rotation", "θ", entry("[loads.angle]", "0"), Quantity.ANGLE),
        Column("depth", "Level", "D", entry("[loads.depth]", "0"), _LENGTH),
        Column("along_B", "Point", "x′", of_point(f"{east}*{cos}+{north}*{sin}"), _LENGTH),
        Column("along_L", "Point", "y′", of_point(f"{north}*{cos}-{east}*{sin}"), _LENGTH),
        Column("below", "Point", "z′", of_point("focus_z-[depth]"), _LENGTH),
    ]
    page.table("placed", columns, loads, needs="q")


def _write_corners(page: Page, loads: int) -> None:
    page.heading("2. Four corner rectangles for each load", rows=24)
    page.note(
        "Each rectangle reaches from the point to one corner of the load. Its side a or b is "
        "negative where the point lies beyond that edge of the load, and it counts with the sign "
        "of a × b.     m = |a|/z′     n = |b|/z′"
    )
    page.note(
        "I = [ mn/V × (1/(1 + m²) + 1/(1 + n²)) + atan(mn/V) ]/2π, with V = √(1 + m² + n²). "
        "At the level of the load I is 1/4, and above it 0."
    )
    rows = [(load, *corner) for load in range(1, loads + 1) for corner in _CORNERS]

    def each(formula: str) -> list[str]:
        return [formula.replace("[load]", str(load)) for load, _, _ in rows]

    def side(size: str, sign: int, load: int) -> str:
        offset = f"{'-' if sign > 0 else '+'}INDEX(placed_along_{size},{load})"
        return f"ROUND(INDEX(placed_{size},{load})/2{offset},9)"

    def ratio(key: str) -> str:
        return f'IF([z]>0,ABS([{key}])/[z],IF([z]=0,"∞","–"))'

    spread = "[m]*[n]/SQRT(1+[m]^2+[n]^2)"
    factor = f"({spread}*(1/(1+[m]^2)+1/(1+[n]^2))+ATAN({spread}))/(2*PI())"
    places = [f'"{"+" if x > 0 else "−"}x′ {"+" if y > 0 else "−"}y′"' for _, x, y in rows]
    names = [
        name for load in range(loads) for name in (f"INDEX(placed_name,{load + 1})", *['""'] * 3)
    ]
    totals = [*['""'] * 3, "SUM([stress-3]:[stress])"]
    columns = [
        Column("name", "Load", "name", names, text=True),
        Column("corner", "Corner", "", places),
        Column("a", "Side", "a", [side("B", x, load) for load, x, _ in rows], _LENGTH),
        Column("b", "Side", "b", [side("L", y, load) for load, _, y in rows], _LENGTH),
        Column("z", "Depth", "z′", each("INDEX(placed_below,[load])"), _LENGTH),
        Column("m", "Ratio", "m", ratio("a"), digits=3),
        Column("n", "Ratio", "n", ratio("b"), digits=3),
        Column("factor", "Factor", "I", f"IF([z]>0,{factor},IF([z]=0,1/4,0))", digits=4),
        Column("sign", "Sign", "s", "SIGN([a]*[b])"),
        Column(
            "stress", "Corner", "s q I", each("[sign]*INDEX(placed_q,[load])*[factor]"), _STRESS, 2
        ),
        Column("total", "Load", "Δσ_z", totals * loads, _STRESS, 2, bold=True),
    ]
    page.repeat_header(page.table("corners", columns, len(rows), needs="z")["z"])
