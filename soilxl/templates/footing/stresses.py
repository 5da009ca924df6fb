"""The sheet of stresses beneath the footing."""

from soilxl import palette
from soilxl.functions.units import Quantity
from soilxl.templates.footing.inputs import BASE, GROUND
from soilxl.templates.form import Chart, Column, Form, Page, Pen, Series, Value, only_if
from soilxl.templates.form.drawings import round_up

_LENGTH, _STRESS = Quantity.LENGTH, Quantity.STRESS
_STEPS = 20
_WIDTHS = (*[74] * 8, 84, 84, 74)
_UNIFORM = "mean_net_pressure,width,base_length"


def _net(x: str, y: str) -> str:
    relief = f"RECTANGLE_LOAD(base_effective,width,base_length,{x},{y},[z])"
    return f"FOOTING_LOAD({BASE},{x},{y},[z])-{relief}"


def _columns(z: str) -> list[Column]:
    known = "ROUND(SUM(layers_thickness)-[depth],9)>=0"
    before = f'IF({known},EFFECTIVE_STRESS(MIN([depth],SUM(layers_thickness)),{GROUND}),"–")'
    uniform = f"RECTANGLE_LOAD({_UNIFORM},0,0,[z]"
    return [
        Column("z", "Below base", "z", z, _LENGTH),
        Column("depth", "Below ground", "D + z", "depth+[z]", _LENGTH),
        Column("sigma_v0", "Before loading", "σ′_v0", before, _STRESS),
        Column("centre", "Under centre", "Δσ_z centre", _net("0", "0"), _STRESS, bold=True),
        Column("plus_x", "Under +x edge", "Δσ_z +x", _net("width/2", "0"), _STRESS),
        Column("minus_x", "Under −x edge", "Δσ_z −x", _net("-width/2", "0"), _STRESS),
        *(
            Column(
                key,
                f"Under {edge} edge",
                f"Δσ_z {edge}",
                f'IF(is_strip,"–",{_net("0", y)})',
                _STRESS,
            )
            for key, edge, y in (
                ("plus_y", "+y", "length/2"),
                ("minus_y", "−y", "-length/2"),
            )
        ),
        Column("boussinesq", "Boussinesq", "Δσ_z Bouss.", f"{uniform})", _STRESS),
        Column(
            "westergaard", "Westergaard", "Δσ_z West.", f'{uniform},"westergaard",nu_used)', _STRESS
        ),
        Column("spread", "2:1 spread", "Δσ_z 2:1", f"SPREAD_2TO1({_UNIFORM},[z])", _STRESS),
    ]


def influence_depth(page: Page) -> None:
    """Add the depth at which a uniform pressure has fallen to the chosen share of itself."""
    load = {"shape": 'IF(is_strip,"strip","rectangle")', "q": "1", "B": "width"}
    load |= {"L": 'IF(is_strip,"",length)'}
    page.data.table("unit_load", [Column(key, key, key, [cell]) for key, cell in load.items()], 1)
    page.heading("Depth of influence")
    values = (
        Value(
            "influence_z",
            "Depth of influence",
            "z_s",
            "INFLUENCE_DEPTH(unit_load,0,0,share)",
            _LENGTH,
            "Below the base, where Boussinesq's Δσ_z under the centre has fallen to s·q_net",
            headline=True,
        ),
        Value("influence_level", "The same, below ground", "D + z_s", "depth+influence_z", _LENGTH),
    )
    page.values(*only_if("is_stable", *values))


def lay_out(form: Form) -> None:
    form.data.define("least_step", f"IF(is_stable,influence_z/{_STEPS},1)")
    form.data.define("table_step", f'IF(z_step_used="",{round_up("least_step")},z_step_used)')
    page = form.page("Stresses", _WIDTHS)
    page.heading("Net stress increase")
    page.note(
        "Under the centre and the middle of each edge: from the real contact pressure, less the "
        "soil removed. The last three columns compare methods for a uniform q_net: the first two "
        "under the centre, and 2:1 as a mean. There is no σ′_v0 below the last layer."
    )
    page.table("results", _columns('IF(is_stable,([#]-1)*table_step,"")'), _STEPS + 1, needs="z")
    page.heading("At the depth of interest")
    page.table("at_chosen_z", _columns('IF(is_stable,chosen_z_used,"")'), 1, needs="z")

    def curve(name: str, key: str, pen: Pen) -> Series:
        # The depth drops out with the stress, or Calc would plot it against 1, 2, 3…
        columns = [
            Column(axis, axis, "", f"IF(ISNUMBER([results.{key}]),[results.{source}],NA())")
            for axis, source in (("x", key), ("y", "depth"))
        ]
        feed = form.data.table(f"curve_{key}", columns, _STEPS + 1)
        return Series(name, feed["x"], feed["y"], pen)

    def chart(title: str, *curves: tuple[str, str, Pen]) -> Chart:
        series = [curve(*each) for each in curves]
        return Chart(title, "Depth below ground ({length})", series, True, y_range=(0, None))

    blue, orange, green, purple, *_ = palette.SERIES
    real = chart(
        "Stress ({stress})",
        ("Centre", "centre", Pen(blue, 2.25)),
        ("+x edge", "plus_x", Pen(orange, 1.25)),
        ("−x edge", "minus_x", Pen(green, 1.25)),
        ("+y edge", "plus_y", Pen(purple, 1.25)),
        ("−y edge", "minus_y", Pen(palette.SERIES[4], 1.25, "dash")),
        ("σ′v0", "sigma_v0", Pen(palette.INK, 1.25, "dash")),
    )
    compared = chart(
        "Net Δσz for a uniform pressure ({stress})",
        ("Boussinesq", "boussinesq", Pen(blue)),
        ("Westergaard", "westergaard", Pen(orange)),
        ("2:1", "spread", Pen(green, dash="dash")),
    )
    page.charts("Net Δσz from the real pressure, and the methods compared", real, compared, rows=28)
