"""Stress at a point: principal stresses, the stresses on a plane, and Mohr's circle."""

from soilxl import palette
from soilxl.functions.units import Quantity
from soilxl.templates.declaration import Filling, Input, Number, Template
from soilxl.templates.form import Column, Drawing, Form, Label, Line, Page, Pen, Value, only_if
from soilxl.templates.form.charts import Side
from soilxl.templates.form.drawings import Point, arrow

_STRESS, _ANGLE = Quantity.STRESS, Quantity.ANGLE
_ANY_TURN = Number(-360, 360)
_GIVEN = "sigma_x,sigma_z,tau_xz"

_FACES = Pen(palette.ACCENT, 1.25)
_PLANE = Pen(palette.LOAD)
_PRINCIPAL = Pen(palette.SERIES[2], 1, "dash")

_INPUTS = (
    Input(
        "sigma_z", "Normal stress, top and base", "σ_z", _STRESS, note="Compression is positive."
    ),
    Input("sigma_x", "Normal stress, sides", "σ_x", _STRESS),
    Input(
        "tau_xz",
        "Shear stress",
        "τ_xz",
        _STRESS,
        note="Positive if it pushes the top face to the right.",
    ),
    Input(
        "rotation",
        "Rotation of the element",
        "α",
        _ANGLE,
        _ANY_TURN,
        "Counter-clockwise. Blank if upright. The stresses above turn with the element.",
        "0",
    ),
    Input(
        "plane_angle",
        "Angle of the plane",
        "θ",
        _ANGLE,
        _ANY_TURN,
        "Counter-clockwise from horizontal, also for a rotated element.",
    ),
)


def _normal(theta: str) -> str:
    return f"MOHR_NORMAL({_GIVEN},{theta}-rotation_used)"


def _shear(theta: str) -> str:
    return f"MOHR_SHEAR({_GIVEN},{theta}-rotation_used)"


def _folded(theta: str) -> str:
    """The angle of the same plane in (−90, 90]."""
    return f"90-MOD(90-({theta}),180)"


def _lay_out(form: Form) -> None:
    front = form.front
    front.heading("Element and plane")
    form.inputs("units", *(each.name for each in _INPUTS))
    form.data.define("inputs_ready", 'first_bad_entry="OK"')
    front.charts(
        "The element and its stresses, the plane, and (dashed) the major principal plane",
        _element(),
        rows=22,
    )

    page = form.page("Results")
    _headlines(page)
    _planes(page)
    page.charts(
        "Mohr's circle: each line from the pole is parallel to its plane", _circle(), rows=23
    )

    form.check(
        "The stresses on the plane lie on the circle",
        "ABS(SQRT((plane_normal-circle_centre)^2+plane_shear^2)-tau_max)<=rounding",
        "The stresses on the plane are not on the circle.",
    )
    form.check(
        "The principal stresses are the ends of the circle",
        "ABS(sigma_1-circle_centre-tau_max)+ABS(sigma_3-circle_centre+tau_max)<=rounding",
        "The principal stresses differ from the circle's centre plus and minus its radius.",
    )
    form.data.define("rounding", "0.000000001*(ABS(sigma_z)+ABS(sigma_x)+ABS(tau_xz))")
    form.assume(
        "The stresses act in one vertical section, with x to the right. The stress across that "
        "section is not considered: σ_1 and σ_3 are the principal stresses within it.",
        "Compression is positive. Enter all total or all effective stresses.",
        "On a plane and on the circle, shear is positive if it turns the element "
        "counter-clockwise. So the top face plots at (σ_z, −τ_xz) and the sides at (σ_x, τ_xz).",
        "A line from the pole, parallel to any plane, meets the circle at that plane's stresses.",
        "Where the stress is the same on every plane, every plane is a principal one.",
    )


def _headlines(page: Page) -> None:
    page.heading("Principal stresses, and the stresses on the plane")
    major = f"PRINCIPAL_ANGLE({_GIVEN})+rotation_used"
    wanted = [
        (
            "sigma_1",
            "Major principal stress",
            "σ_1",
            f"PRINCIPAL_MAJOR({_GIVEN})",
            _STRESS,
            "p + R",
        ),
        (
            "sigma_3",
            "Minor principal stress",
            "σ_3",
            f"PRINCIPAL_MINOR({_GIVEN})",
            _STRESS,
            "p − R",
        ),
        (
            "major_angle",
            "Major principal plane",
            "θ_1",
            _folded(major),
            _ANGLE,
            "α + ½·atan2(2τ_xz, σ_z − σ_x), from horizontal",
        ),
        (
            "plane_normal",
            "Normal stress on the plane",
            "σ_θ",
            _normal("plane_angle"),
            _STRESS,
            "p + R·cos 2(θ − θ_1)",
        ),
        (
            "plane_shear",
            "Shear stress on the plane",
            "τ_θ",
            _shear("plane_angle"),
            _STRESS,
            "R·sin 2(θ − θ_1), counter-clockwise positive",
        ),
    ]
    values = [
        Value("circle_centre", "Centre", "p", "(sigma_z+sigma_x)/2", _STRESS, "(σ_z + σ_x)/2"),
        Value(
            "tau_max",
            "Radius, the greatest shear",
            "R",
            "SQRT(((sigma_z-sigma_x)/2)^2+tau_xz^2)",
            _STRESS,
            "√(((σ_z − σ_x)/2)² + (τ_xz)²)",
        ),
        *(Value(*each, headline=True) for each in wanted),
        Value("pole_normal", "Pole, normal stress", "σ_P", _normal("90"), _STRESS),
        Value("pole_shear", "Pole, shear stress", "τ_P", _shear("0"), _STRESS),
    ]
    page.values(*only_if("inputs_ready", *values))


def _planes(page: Page) -> None:
    planes = {
        "Chosen plane": "plane_angle",
        "Major principal plane": "major_angle",
        "Minor principal plane": _folded("major_angle+90"),
        "Greatest shear": _folded("major_angle+45"),
        "Horizontal plane": "0",
        "Vertical plane": "90",
    }
    angles = [f'IF(inputs_ready,{angle},"")' for angle in planes.values()]
    page.heading("Planes")
    page.table(
        "results",
        [
            Column("plane", "Plane", "name", [f'"{name}"' for name in planes], text=True, span=3),
            Column("angle", "From horizontal", "θ", angles, _ANGLE, span=2),
            Column("normal", "Normal stress", "σ", _normal("[angle]"), _STRESS, span=2),
            Column("shear", "Shear stress", "τ", _shear("[angle]"), _STRESS, span=2),
        ],
        len(planes),
        needs="angle",
    )


def _turned(x: float | str, y: float | str, angle: str) -> Point:
    cosine, sine = f"COS(RADIANS({angle}))", f"SIN(RADIANS({angle}))"
    return f"({x})*{cosine}-({y})*{sine}", f"({x})*{sine}+({y})*{cosine}"


def _element() -> Drawing:
    corners = [_turned(1, 1, f"rotation_used+{turn}") for turn in range(0, 450, 90)]
    arrows: list[Point | None] = []
    for turn in range(0, 360, 90):
        face = f"rotation_used+{turn}"
        # Dividing a stress by its size gives its sign, or no arrow at all where it is zero.
        stress = "sigma_x" if turn % 180 else "sigma_z"
        push, slide = f"0.4*{stress}/ABS({stress})", "0.6*tau_xz/ABS(tau_xz)"
        slide = f"-{slide}" if turn % 180 else slide
        arrows += [*arrow(_turned(0, f"1.7+{push}", face), _turned(0, f"1.7-{push}", face)), None]
        arrows += [*arrow(_turned(f"-({slide})", 1.15, face), _turned(slide, 1.15, face)), None]
    tag = Pen(palette.ACCENT, 0)
    return Drawing(
        "element",
        "",
        "",
        [
            Line(corners, Pen(palette.INK)),
            Line(arrows, _FACES),
            Line([_turned(end, 0, "plane_angle") for end in (-1.6, 1.6)], _PLANE),
            Line([_turned(end, 0, "major_angle") for end in (-1, 1)], _PRINCIPAL),
            Label("σz = {ROUND(sigma_z,2)}", _turned(0, 2.4, "rotation_used"), "center", tag),
            Label("σx = {ROUND(sigma_x,2)}", _turned(0, 2.65, "rotation_used+90"), "center", tag),
            Label("τxz = {ROUND(tau_xz,2)}", _turned(-1.3, 1.5, "rotation_used"), "center", tag),
            Label(
                "θ = {ROUND(plane_angle,2)}°",
                _turned(1.95, 0, "plane_angle"),
                "center",
                Pen(palette.LOAD, 0),
            ),
        ],
    )


def _circle() -> Drawing:
    def on_circle(angle: int, radii: float = 1) -> Point:
        x, y = (f"{radii}*tau_max*{ratio}(RADIANS({angle}))" for ratio in ("COS", "SIN"))
        return f"circle_centre+{x}", y

    def name(text: str, point: Point, radii: float, side: Side, colour: str) -> Label:
        """Points often coincide, so each kind is named at its own distance from the centre."""
        at = f"circle_centre+{radii}*({point[0]}-circle_centre)", f"{radii}*({point[1]})"
        return Label(text, at, side, Pen(colour, 0))

    pole, plane = ("pole_normal", "pole_shear"), ("plane_normal", "plane_shear")
    top, side = ("sigma_z", "-tau_xz"), ("sigma_x", "tau_xz")
    major, minor = ("sigma_1", "0"), ("sigma_3", "0")
    return Drawing(
        "circle",
        "Normal stress σ ({stress})",
        "Shear stress τ ({stress})",
        [
            Line([on_circle(180, 1.5), on_circle(0, 1.5)], Pen(palette.MUTED, 0.75)),
            Line([on_circle(angle) for angle in range(0, 365, 5)], Pen()),
            Line([top, side], Pen(palette.ACCENT, 0.75, "round_dot", "circle")),
            Line([major, pole, minor], _PRINCIPAL),
            Line([pole, plane], Pen(palette.LOAD, marker="circle")),
            Line([pole], Pen(palette.INK, 0, marker="square")),
            name("z face", top, 0.8, "below", palette.ACCENT),
            name("x face", side, 0.8, "below", palette.ACCENT),
            name("σ₁ = {ROUND(sigma_1,1)}", major, 1.3, "below", _PRINCIPAL.colour),
            name("σ₃ = {ROUND(sigma_3,1)}", minor, 1.3, "below", _PRINCIPAL.colour),
            name("θ = {ROUND(plane_angle,2)}°", plane, 1.2, "center", palette.LOAD),
            name("Pole", pole, 1.11, "center", palette.INK),
        ],
    )


def _example(units: str, sigma_z: float, sigma_x: float, tau_xz: float) -> Filling:
    stresses = {"sigma_z": sigma_z, "sigma_x": sigma_x, "tau_xz": tau_xz}
    words = {"project": "Example", "subject": "Stresses on a bedding plane"}
    return Filling({**words, **stresses, "plane_angle": 30}, units=units)


TEMPLATE = Template(
    "mohr-circle",
    "Mohr's circle",
    "Principal stresses and the stresses on any plane, from an upright or rotated element.",
    _INPUTS,
    (),
    (_example("SI", 240, 100, -45), _example("US", 5000, 2100, -900)),
    _lay_out,
)
