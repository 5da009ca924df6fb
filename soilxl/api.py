"""The worksheet functions, for Python. Written by `python -m soilxl.generate`: do not edit."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from collections.abc import Callable

    from numpy.typing import ArrayLike, NDArray

    Rows = Sequence[Sequence[object]] | NDArray[Any] | str

__all__ = [
    "average_stress",
    "boussinesq_i",
    "boussinesq_point",
    "capillary_hazen",
    "capillary_tube",
    "check_layers",
    "check_loads",
    "circle_load",
    "circle_radial",
    "contact_fraction",
    "contact_max",
    "contact_min",
    "contact_pressure",
    "critical_gradient",
    "effective_stress",
    "embankment_load",
    "footing_load",
    "horizontal_effective",
    "horizontal_stress",
    "influence_depth",
    "k0_elastic",
    "k0_jaky",
    "line_load",
    "mohr_normal",
    "mohr_shear",
    "net_pressure",
    "newmark_corner",
    "newmark_radius",
    "osterberg_i",
    "polygon_load",
    "pore_pressure",
    "principal_angle",
    "principal_major",
    "principal_minor",
    "rectangle_load",
    "section_load",
    "soilxl_errors",
    "soilxl_version",
    "spread_2to1",
    "stress_profile",
    "strip_ks",
    "strip_load",
    "superpose",
    "superpose_parts",
    "total_stress",
    "triangular_load",
    "unit_weight",
    "water_table_for",
    "westergaard_i",
    "westergaard_point",
]


@cache
def _caller() -> Callable[..., Any]:
    # On first use, so that importing soilxl loads no heavy library.
    from soilxl.functions.python import call

    return call


def boussinesq_point(
    P: ArrayLike,
    r: ArrayLike,
    z: ArrayLike,
    component: str | None = "z",
    nu: ArrayLike | None = None,
) -> Any:
    """Stress increase from a point load, by Boussinesq.

    P: Vertical force, positive down.
    r: Horizontal distance from the load.
    z: Depth below the loaded surface.
    component: "z" (default), "r", "theta" or "rz".
    nu: Poisson's ratio, for "r" and "theta".
    """
    return _caller()("BOUSSINESQ_POINT", P, r, z, component, nu)


def boussinesq_i(
    r: ArrayLike,
    z: ArrayLike,
) -> Any:
    """Boussinesq's influence factor for a point load.

    r: Horizontal distance from the load.
    z: Depth below the loaded surface.
    """
    return _caller()("BOUSSINESQ_I", r, z)


def westergaard_point(
    P: ArrayLike,
    r: ArrayLike,
    z: ArrayLike,
    nu: ArrayLike | None = 0.0,
) -> Any:
    """Vertical stress increase from a point load, by Westergaard.

    P: Vertical force, positive down.
    r: Horizontal distance from the load.
    z: Depth below the loaded surface.
    nu: Poisson's ratio for Westergaard's solution, below 0.5. Default 0.
    """
    return _caller()("WESTERGAARD_POINT", P, r, z, nu)


def westergaard_i(
    r: ArrayLike,
    z: ArrayLike,
    nu: ArrayLike | None = 0.0,
) -> Any:
    """Westergaard's influence factor for a point load.

    r: Horizontal distance from the load.
    z: Depth below the loaded surface.
    nu: Poisson's ratio for Westergaard's solution, below 0.5. Default 0.
    """
    return _caller()("WESTERGAARD_I", r, z, nu)


def line_load(
    q: ArrayLike,
    x: ArrayLike,
    z: ArrayLike,
    component: str | None = "z",
) -> Any:
    """Stress increase from a line load, by Flamant.

    q: Force per unit length.
    x: Horizontal distance from the line.
    z: Depth below the loaded surface.
    component: "z" (default), "x", "xz", "major" or "minor".
    """
    return _caller()("LINE_LOAD", q, x, z, component)


def strip_ks(
    B: ArrayLike,
    x: ArrayLike,
    z: ArrayLike,
) -> Any:
    """Influence factor for the vertical stress under a uniform strip.

    B: Full width.
    x: Horizontal distance from the centreline.
    z: Depth below the loaded surface.
    """
    return _caller()("STRIP_KS", B, x, z)


def strip_load(
    q: ArrayLike,
    B: ArrayLike,
    x: ArrayLike,
    z: ArrayLike,
    component: str | None = "z",
) -> Any:
    """Stress increase under a uniform strip.

    q: Pressure; negative for an excavation or a cut-out.
    B: Full width.
    x: Horizontal distance from the centreline.
    z: Depth below the loaded surface.
    component: "z" (default), "x", "xz", "major" or "minor".
    """
    return _caller()("STRIP_LOAD", q, B, x, z, component)


def triangular_load(
    q: ArrayLike,
    B: ArrayLike,
    x: ArrayLike,
    z: ArrayLike,
    component: str | None = "z",
) -> Any:
    """Stress increase under a strip whose pressure rises from 0 at x = 0 to q at x = B.

    q: Pressure at x = B.
    B: Full width.
    x: Horizontal distance from the edge where the pressure is 0.
    z: Depth below the loaded surface.
    component: "z" (default), "x", "xz", "major" or "minor".
    """
    return _caller()("TRIANGULAR_LOAD", q, B, x, z, component)


def osterberg_i(
    B1: ArrayLike,
    B2: ArrayLike,
    z: ArrayLike,
) -> Any:
    """Osterberg's influence factor for half an embankment, under the inner end of its flat part.

    B1: Width of the flat part, from the point.
    B2: Horizontal length of the slope beyond it.
    z: Depth below the loaded surface.
    """
    return _caller()("OSTERBERG_I", B1, B2, z)


def embankment_load(
    q: ArrayLike,
    crest: ArrayLike,
    slope: ArrayLike,
    x: ArrayLike,
    z: ArrayLike,
    slope_right: ArrayLike | None = None,
    component: str | None = "z",
) -> Any:
    """Stress increase at any point under or beside an embankment.

    q: Pressure under the crest: unit weight times height.
    crest: Full width of the crest.
    slope: Horizontal length of the −x slope.
    x: Horizontal distance from the middle of the crest.
    z: Depth below the embankment's base.
    slope_right: Horizontal length of the +x slope. Default: slope.
    component: "z" (default), "x", "xz", "major" or "minor".
    """
    return _caller()(
        "EMBANKMENT_LOAD", q, crest, slope, x, z, slope_right, component
    )


def section_load(
    points: Rows,
    x: ArrayLike,
    z: ArrayLike,
    component: str | None = "z",
) -> Any:
    """Stress increase under a long load of any cross-section, such as a berm or a dam.

    points: Rows of x and pressure, in order. A repeated x is a step.
    x: Horizontal position, on the same axis as the points.
    z: Depth below the loaded surface.
    component: "z" (default), "x", "xz", "major" or "minor".
    """
    return _caller()("SECTION_LOAD", points, x, z, component)


def newmark_corner(
    B: ArrayLike,
    L: ArrayLike,
    z: ArrayLike,
) -> Any:
    """Influence factor under the corner of a uniformly loaded rectangle.

    For a chart or table in m = B/z and n = L/z, give m, n and 1.

    B: Side along x; may be "inf".
    L: Side along y; may be "inf".
    z: Depth below the loaded surface.
    """
    return _caller()("NEWMARK_CORNER", B, L, z)


def rectangle_load(
    q: ArrayLike,
    B: ArrayLike,
    L: ArrayLike,
    x: ArrayLike,
    y: ArrayLike,
    z: ArrayLike,
    method: str | None = "boussinesq",
    nu: ArrayLike | None = 0.0,
) -> Any:
    """Vertical stress increase at any point under or beside a loaded rectangle.

    q: Pressure; negative for an excavation or a cut-out.
    B: Side along x; may be "inf".
    L: Side along y; may be "inf".
    x: Distance from the centre, along B.
    y: Distance from the centre, along L.
    z: Depth below the loaded surface.
    method: "boussinesq" (default) or "westergaard".
    nu: Poisson's ratio for Westergaard's solution, below 0.5. Default 0.
    """
    return _caller()("RECTANGLE_LOAD", q, B, L, x, y, z, method, nu)


def circle_load(
    q: ArrayLike,
    radius: ArrayLike,
    r: ArrayLike,
    z: ArrayLike,
    method: str | None = "boussinesq",
    nu: ArrayLike | None = 0.0,
) -> Any:
    """Vertical stress increase at any point under or beside a loaded circle, such as a tank.

    q: Pressure; negative for an excavation or a cut-out.
    radius: Radius of the loaded circle.
    r: Horizontal distance from the circle's axis.
    z: Depth below the loaded surface.
    method: "boussinesq" (default) or "westergaard".
    nu: Poisson's ratio for Westergaard's solution, below 0.5. Default 0.
    """
    return _caller()("CIRCLE_LOAD", q, radius, r, z, method, nu)


def circle_radial(
    q: ArrayLike,
    radius: ArrayLike,
    z: ArrayLike,
    nu: ArrayLike,
) -> Any:
    """Horizontal stress increase on the axis of a loaded circle.

    q: Pressure; negative for an excavation or a cut-out.
    radius: Radius of the loaded circle.
    z: Depth below the loaded surface.
    nu: Poisson's ratio, from 0 to 0.5.
    """
    return _caller()("CIRCLE_RADIAL", q, radius, z, nu)


def polygon_load(
    q: ArrayLike,
    vertices: Rows,
    x: ArrayLike,
    y: ArrayLike,
    z: ArrayLike,
    method: str | None = "boussinesq",
    nu: ArrayLike | None = 0.0,
) -> Any:
    """Vertical stress increase at any point under or beside a loaded polygon, such as a raft.

    The outline may be concave, but must not cross or touch itself. For a hole, subtract a
    second polygon.

    q: Pressure; negative for an excavation or a cut-out.
    vertices: Rows of x and y around the outline, in either direction.
    x: The point's x, on the same axes as the vertices.
    y: The point's y.
    z: Depth below the loaded surface.
    method: "boussinesq" (default) or "westergaard".
    nu: Poisson's ratio for Westergaard's solution, below 0.5. Default 0.
    """
    return _caller()("POLYGON_LOAD", q, vertices, x, y, z, method, nu)


def spread_2to1(
    q: ArrayLike,
    B: ArrayLike,
    L: ArrayLike,
    z: ArrayLike,
) -> Any:
    """Average vertical stress increase by the 2:1 method.

    q: Pressure; negative for an excavation or a cut-out.
    B: Width, or a circle's diameter.
    L: Length; "inf" for a strip; the diameter for a circle.
    z: Depth below the loaded surface.
    """
    return _caller()("SPREAD_2TO1", q, B, L, z)


def newmark_radius(
    fraction: ArrayLike,
) -> Any:
    """r/z of the ring of Newmark's chart that encloses this fraction of the pressure.

    fraction: Δσz/q, from 0 to below 1.
    """
    return _caller()("NEWMARK_RADIUS", fraction)


def superpose(
    loads: Rows,
    x: ArrayLike,
    y: ArrayLike,
    z: ArrayLike,
    method: str | None = "boussinesq",
    nu: ArrayLike | None = 0.0,
) -> Any:
    """Total vertical stress increase from a table of loads.

    loads: Rows of q, x, y, B, L, [angle], [depth] for rectangles. With a header, also shape
        (circle, point, strip, line, polygon), vertices and name, in any order.
    x: The point's x, on the same axes as the loads.
    y: The point's y.
    z: Depth below the ground surface.
    method: "boussinesq" (default) or "westergaard".
    nu: Poisson's ratio for Westergaard's solution, below 0.5. Default 0.
    """
    return _caller()("SUPERPOSE", loads, x, y, z, method, nu)


def superpose_parts(
    loads: Rows,
    x: ArrayLike,
    y: ArrayLike,
    z: ArrayLike,
    method: str | None = "boussinesq",
    nu: ArrayLike | None = 0.0,
) -> NDArray[Any]:
    """Each load's share of the vertical stress increase at one point, as a column.

    An empty row between two loads stays empty, so the column lines up beside the table.

    loads: Rows of q, x, y, B, L, [angle], [depth] for rectangles. With a header, also shape
        (circle, point, strip, line, polygon), vertices and name, in any order.
    x: The point's x, on the same axes as the loads.
    y: The point's y.
    z: Depth below the ground surface.
    method: "boussinesq" (default) or "westergaard".
    nu: Poisson's ratio for Westergaard's solution, below 0.5. Default 0.
    """
    result: NDArray[Any] = _caller()("SUPERPOSE_PARTS", loads, x, y, z, method, nu)
    return result


def average_stress(
    loads: Rows,
    x: ArrayLike,
    y: ArrayLike,
    z_top: ArrayLike,
    z_bottom: ArrayLike,
) -> Any:
    """Mean vertical stress increase over a layer, as for a settlement calculation.

    loads: Rows of q, x, y, B, L, [angle], [depth] for rectangles. With a header, also shape
        (circle, point, strip, line, polygon), vertices and name, in any order.
    x: The point's x, on the same axes as the loads.
    y: The point's y.
    z_top: Depth to the top of the layer.
    z_bottom: Depth to the bottom of the layer.
    """
    return _caller()("AVERAGE_STRESS", loads, x, y, z_top, z_bottom)


def influence_depth(
    loads: Rows,
    x: ArrayLike,
    y: ArrayLike,
    stress: ArrayLike,
) -> Any:
    """The greatest depth at which the vertical stress increase has a given value.

    loads: Rows of q, x, y, B, L, [angle], [depth] for rectangles. With a header, also shape
        (circle, point, strip, line, polygon), vertices and name, in any order.
    x: The point's x, on the same axes as the loads.
    y: The point's y.
    stress: The stress increase to look for, such as 10% of q.
    """
    return _caller()("INFLUENCE_DEPTH", loads, x, y, stress)


def contact_pressure(
    P: ArrayLike,
    B: ArrayLike,
    L: ArrayLike,
    ex: ArrayLike,
    ey: ArrayLike,
    x: ArrayLike,
    y: ArrayLike,
) -> Any:
    """Pressure at a point of a footing's base.

    It is 0 where the base has lifted off. A point outside the base is refused.

    P: Vertical resultant, downward; per unit length for a strip.
    B: Side of the base along x.
    L: Side of the base along y; "inf" for a strip.
    ex: Eccentricity of the resultant along B.
    ey: Eccentricity of the resultant along L.
    x: Distance from the centre of the base, along B.
    y: Distance from the centre of the base, along L.
    """
    return _caller()("CONTACT_PRESSURE", P, B, L, ex, ey, x, y)


def contact_max(
    P: ArrayLike,
    B: ArrayLike,
    L: ArrayLike,
    ex: ArrayLike | None = 0.0,
    ey: ArrayLike | None = 0.0,
) -> Any:
    """The largest pressure under a footing.

    P: Vertical resultant, downward; per unit length for a strip.
    B: Side of the base along x.
    L: Side of the base along y; "inf" for a strip.
    ex: Eccentricity of the resultant along B.
    ey: Eccentricity of the resultant along L.
    """
    return _caller()("CONTACT_MAX", P, B, L, ex, ey)


def contact_min(
    P: ArrayLike,
    B: ArrayLike,
    L: ArrayLike,
    ex: ArrayLike | None = 0.0,
    ey: ArrayLike | None = 0.0,
) -> Any:
    """The smallest pressure under a footing.

    P: Vertical resultant, downward; per unit length for a strip.
    B: Side of the base along x.
    L: Side of the base along y; "inf" for a strip.
    ex: Eccentricity of the resultant along B.
    ey: Eccentricity of the resultant along L.
    """
    return _caller()("CONTACT_MIN", P, B, L, ex, ey)


def contact_fraction(
    P: ArrayLike,
    B: ArrayLike,
    L: ArrayLike,
    ex: ArrayLike | None = 0.0,
    ey: ArrayLike | None = 0.0,
) -> Any:
    """The share of a footing's base that stays in contact with the soil.

    P: Vertical resultant, downward; per unit length for a strip.
    B: Side of the base along x.
    L: Side of the base along y; "inf" for a strip.
    ex: Eccentricity of the resultant along B.
    ey: Eccentricity of the resultant along L.
    """
    return _caller()("CONTACT_FRACTION", P, B, L, ex, ey)


def footing_load(
    P: ArrayLike,
    B: ArrayLike,
    L: ArrayLike,
    ex: ArrayLike,
    ey: ArrayLike,
    x: ArrayLike,
    y: ArrayLike,
    z: ArrayLike,
) -> Any:
    """Vertical stress increase under an eccentric footing, from its real contact pressure.

    P: Vertical resultant, downward; per unit length for a strip.
    B: Side of the base along x.
    L: Side of the base along y; "inf" for a strip.
    ex: Eccentricity of the resultant along B.
    ey: Eccentricity of the resultant along L.
    x: Distance from the centre of the base, along B.
    y: Distance from the centre of the base, along L.
    z: Depth below the base.
    """
    return _caller()("FOOTING_LOAD", P, B, L, ex, ey, x, y, z)


def net_pressure(
    P: ArrayLike,
    B: ArrayLike,
    L: ArrayLike,
    depth: ArrayLike,
    gamma: ArrayLike,
    gamma_footing: ArrayLike | None = 0.0,
) -> Any:
    """Mean pressure under a footing, less the weight of the soil removed.

    Both unit weights are total ones, also under water.

    P: Vertical load; per unit length for a strip.
    B: Side of the base along x.
    L: Side of the base along y; "inf" for a strip.
    depth: Depth of the base.
    gamma: Total unit weight of the soil removed.
    gamma_footing: Mean total unit weight of footing and backfill. Default 0: P includes them.
    """
    return _caller()(
        "NET_PRESSURE", P, B, L, depth, gamma, gamma_footing
    )


def total_stress(
    z: ArrayLike,
    layers: Rows,
    water_table: ArrayLike | None = None,
    gamma_w: ArrayLike | None = 9.81,
    surcharge: ArrayLike | None = 0.0,
    capillary: ArrayLike | None = 0.0,
    saturation: ArrayLike | None = 1.0,
) -> Any:
    """Total vertical stress σv in layered ground.

    z: Depth below the ground surface.
    layers: Rows of thickness, gamma, [gamma_sat], [K0], from the top down. With a header, also
        name, top, bottom, piezometric, gradient and water, in any order.
    water_table: Depth to the water table; negative for standing water. Blank or "none" is dry
        ground.
    gamma_w: Unit weight of water. Default 9.81; give 62.4 for feet and pounds.
    surcharge: Pressure of a wide, drained fill on the surface. Default 0.
    capillary: Height of the capillary zone. Default 0.
    saturation: Degree of saturation in the capillary zone, from 0 to 1. Default 1.
    """
    return _caller()(
        "TOTAL_STRESS", z, layers, water_table, gamma_w, surcharge, capillary, saturation
    )


def pore_pressure(
    z: ArrayLike,
    layers: Rows,
    water_table: ArrayLike | None = None,
    gamma_w: ArrayLike | None = 9.81,
    surcharge: ArrayLike | None = 0.0,
    capillary: ArrayLike | None = 0.0,
    saturation: ArrayLike | None = 1.0,
) -> Any:
    """Pore water pressure u in layered ground.

    z: Depth below the ground surface.
    layers: Rows of thickness, gamma, [gamma_sat], [K0], from the top down. With a header, also
        name, top, bottom, piezometric, gradient and water, in any order.
    water_table: Depth to the water table; negative for standing water. Blank or "none" is dry
        ground.
    gamma_w: Unit weight of water. Default 9.81; give 62.4 for feet and pounds.
    surcharge: Pressure of a wide, drained fill on the surface. Default 0.
    capillary: Height of the capillary zone. Default 0.
    saturation: Degree of saturation in the capillary zone, from 0 to 1. Default 1.
    """
    return _caller()(
        "PORE_PRESSURE", z, layers, water_table, gamma_w, surcharge, capillary, saturation
    )


def effective_stress(
    z: ArrayLike,
    layers: Rows,
    water_table: ArrayLike | None = None,
    gamma_w: ArrayLike | None = 9.81,
    surcharge: ArrayLike | None = 0.0,
    capillary: ArrayLike | None = 0.0,
    saturation: ArrayLike | None = 1.0,
) -> Any:
    """Effective vertical stress σ′v in layered ground.

    It is negative where the ground would heave, and is never clipped.

    z: Depth below the ground surface.
    layers: Rows of thickness, gamma, [gamma_sat], [K0], from the top down. With a header, also
        name, top, bottom, piezometric, gradient and water, in any order.
    water_table: Depth to the water table; negative for standing water. Blank or "none" is dry
        ground.
    gamma_w: Unit weight of water. Default 9.81; give 62.4 for feet and pounds.
    surcharge: Pressure of a wide, drained fill on the surface. Default 0.
    capillary: Height of the capillary zone. Default 0.
    saturation: Degree of saturation in the capillary zone, from 0 to 1. Default 1.
    """
    return _caller()(
        "EFFECTIVE_STRESS", z, layers, water_table, gamma_w, surcharge, capillary, saturation
    )


def horizontal_effective(
    z: ArrayLike,
    layers: Rows,
    water_table: ArrayLike | None = None,
    gamma_w: ArrayLike | None = 9.81,
    surcharge: ArrayLike | None = 0.0,
    capillary: ArrayLike | None = 0.0,
    saturation: ArrayLike | None = 1.0,
) -> Any:
    """Effective horizontal stress σ′h at rest.

    z: Depth below the ground surface.
    layers: Rows of thickness, gamma, [gamma_sat], [K0], from the top down. With a header, also
        name, top, bottom, piezometric, gradient and water, in any order.
    water_table: Depth to the water table; negative for standing water. Blank or "none" is dry
        ground.
    gamma_w: Unit weight of water. Default 9.81; give 62.4 for feet and pounds.
    surcharge: Pressure of a wide, drained fill on the surface. Default 0.
    capillary: Height of the capillary zone. Default 0.
    saturation: Degree of saturation in the capillary zone, from 0 to 1. Default 1.
    """
    return _caller()(
        "HORIZONTAL_EFFECTIVE", z, layers, water_table, gamma_w, surcharge, capillary, saturation
    )


def horizontal_stress(
    z: ArrayLike,
    layers: Rows,
    water_table: ArrayLike | None = None,
    gamma_w: ArrayLike | None = 9.81,
    surcharge: ArrayLike | None = 0.0,
    capillary: ArrayLike | None = 0.0,
    saturation: ArrayLike | None = 1.0,
) -> Any:
    """Total horizontal stress σh at rest.

    z: Depth below the ground surface.
    layers: Rows of thickness, gamma, [gamma_sat], [K0], from the top down. With a header, also
        name, top, bottom, piezometric, gradient and water, in any order.
    water_table: Depth to the water table; negative for standing water. Blank or "none" is dry
        ground.
    gamma_w: Unit weight of water. Default 9.81; give 62.4 for feet and pounds.
    surcharge: Pressure of a wide, drained fill on the surface. Default 0.
    capillary: Height of the capillary zone. Default 0.
    saturation: Degree of saturation in the capillary zone, from 0 to 1. Default 1.
    """
    return _caller()(
        "HORIZONTAL_STRESS", z, layers, water_table, gamma_w, surcharge, capillary, saturation
    )


def stress_profile(
    layers: Rows,
    water_table: ArrayLike | None = None,
    gamma_w: ArrayLike | None = 9.81,
    surcharge: ArrayLike | None = 0.0,
    capillary: ArrayLike | None = 0.0,
    saturation: ArrayLike | None = 1.0,
) -> list[list[float | str]]:
    """A table of the stresses at every break in the profile, ready to chart.

    There are two rows where a value jumps. σ′h and σh are added where K0 is given.

    layers: Rows of thickness, gamma, [gamma_sat], [K0], from the top down. With a header, also
        name, top, bottom, piezometric, gradient and water, in any order.
    water_table: Depth to the water table; negative for standing water. Blank or "none" is dry
        ground.
    gamma_w: Unit weight of water. Default 9.81; give 62.4 for feet and pounds.
    surcharge: Pressure of a wide, drained fill on the surface. Default 0.
    capillary: Height of the capillary zone. Default 0.
    saturation: Degree of saturation in the capillary zone, from 0 to 1. Default 1.
    """
    result: list[list[float | str]] = _caller()(
        "STRESS_PROFILE", layers, water_table, gamma_w, surcharge, capillary, saturation
    )
    return result


def water_table_for(
    stress: ArrayLike,
    z: ArrayLike,
    layers: Rows,
    gamma_w: ArrayLike | None = 9.81,
    surcharge: ArrayLike | None = 0.0,
) -> Any:
    """The depth of the water table, from 0 to z, that gives an effective stress at z.

    It is refused if no depth gives that stress, or more than one does.

    stress: The effective vertical stress wanted at z.
    z: Depth below the ground surface.
    layers: Rows of thickness, gamma, [gamma_sat], [K0], from the top down. With a header, also
        name, top, bottom, piezometric, gradient and water, in any order.
    gamma_w: Unit weight of water. Default 9.81; give 62.4 for feet and pounds.
    surcharge: Pressure of a wide, drained fill on the surface. Default 0.
    """
    return _caller()(
        "WATER_TABLE_FOR", stress, z, layers, gamma_w, surcharge
    )


def k0_jaky(
    phi: ArrayLike,
    ocr: ArrayLike | None = 1.0,
) -> Any:
    """Coefficient of earth pressure at rest, by Jaky, and by Mayne and Kulhawy for OCR above 1.

    phi: Effective friction angle, in degrees.
    ocr: Overconsolidation ratio. Default 1.
    """
    return _caller()("K0_JAKY", phi, ocr)


def k0_elastic(
    nu: ArrayLike,
) -> Any:
    """Coefficient of earth pressure at rest in an elastic soil.

    nu: Poisson's ratio, from 0 to 0.5.
    """
    return _caller()("K0_ELASTIC", nu)


def unit_weight(
    Gs: ArrayLike,
    e: ArrayLike,
    saturation: ArrayLike | None = 1.0,
    gamma_w: ArrayLike | None = 9.81,
) -> Any:
    """Unit weight of a dry, moist or saturated soil.

    Gs: Specific gravity of the solids.
    e: Void ratio.
    saturation: Degree of saturation, from 0 (dry) to 1. Default 1.
    gamma_w: Unit weight of water. Default 9.81; give 62.4 for feet and pounds.
    """
    return _caller()("UNIT_WEIGHT", Gs, e, saturation, gamma_w)


def critical_gradient(
    gamma_sat: ArrayLike,
    gamma_w: ArrayLike | None = 9.81,
) -> Any:
    """The upward hydraulic gradient at which the effective stress falls to 0.

    gamma_sat: Saturated unit weight.
    gamma_w: Unit weight of water. Default 9.81; give 62.4 for feet and pounds.
    """
    return _caller()("CRITICAL_GRADIENT", gamma_sat, gamma_w)


def capillary_tube(
    d: ArrayLike,
    angle: ArrayLike | None = 0.0,
) -> Any:
    """Capillary rise of water in a tube, in metres.

    d: Diameter of the tube, in metres.
    angle: Contact angle in degrees. Default 0.
    """
    return _caller()("CAPILLARY_TUBE", d, angle)


def capillary_hazen(
    e: ArrayLike,
    D10: ArrayLike,
    C: ArrayLike,
) -> Any:
    """Hazen's estimate of the capillary rise in a soil, in metres.

    e: Void ratio.
    D10: Effective grain size, in millimetres.
    C: Hazen's constant, from 10 to 50 mm².
    """
    return _caller()("CAPILLARY_HAZEN", e, D10, C)


def mohr_normal(
    sx: ArrayLike,
    sz: ArrayLike,
    txz: ArrayLike,
    theta: ArrayLike,
) -> Any:
    """Normal stress on an inclined plane.

    sx: Horizontal normal stress, compression positive.
    sz: Vertical normal stress, compression positive.
    txz: Shear stress, positive as on the +x side of a load.
    theta: The plane's angle in degrees, counter-clockwise from horizontal.
    """
    return _caller()("MOHR_NORMAL", sx, sz, txz, theta)


def mohr_shear(
    sx: ArrayLike,
    sz: ArrayLike,
    txz: ArrayLike,
    theta: ArrayLike,
) -> Any:
    """Shear stress on an inclined plane.

    sx: Horizontal normal stress, compression positive.
    sz: Vertical normal stress, compression positive.
    txz: Shear stress, positive as on the +x side of a load.
    theta: The plane's angle in degrees, counter-clockwise from horizontal.
    """
    return _caller()("MOHR_SHEAR", sx, sz, txz, theta)


def principal_major(
    sx: ArrayLike,
    sz: ArrayLike,
    txz: ArrayLike,
) -> Any:
    """The major principal stress σ1.

    sx: Horizontal normal stress, compression positive.
    sz: Vertical normal stress, compression positive.
    txz: Shear stress, positive as on the +x side of a load.
    """
    return _caller()("PRINCIPAL_MAJOR", sx, sz, txz)


def principal_minor(
    sx: ArrayLike,
    sz: ArrayLike,
    txz: ArrayLike,
) -> Any:
    """The minor principal stress σ3.

    sx: Horizontal normal stress, compression positive.
    sz: Vertical normal stress, compression positive.
    txz: Shear stress, positive as on the +x side of a load.
    """
    return _caller()("PRINCIPAL_MINOR", sx, sz, txz)


def principal_angle(
    sx: ArrayLike,
    sz: ArrayLike,
    txz: ArrayLike,
) -> Any:
    """The angle of the plane that carries σ1, in degrees above −90 and up to 90.

    Where the stress is the same on every plane, it is 0.

    sx: Horizontal normal stress, compression positive.
    sz: Vertical normal stress, compression positive.
    txz: Shear stress, positive as on the +x side of a load.
    """
    return _caller()("PRINCIPAL_ANGLE", sx, sz, txz)


def check_layers(
    layers: Rows,
    water_table: ArrayLike | None = None,
    gamma_w: ArrayLike | None = 9.81,
) -> str:
    """How a table of layers is read, after "OK"; or why it is refused.

    layers: Rows of thickness, gamma, [gamma_sat], [K0], from the top down. With a header, also
        name, top, bottom, piezometric, gradient and water, in any order.
    water_table: Depth to the water table; negative for standing water. Blank or "none" is dry
        ground.
    gamma_w: Unit weight of water. Default 9.81; give 62.4 for feet and pounds.
    """
    result: str = _caller()("CHECK_LAYERS", layers, water_table, gamma_w)
    return result


def check_loads(
    loads: Rows,
) -> str:
    """How a table of loads is read, after "OK"; or why it is refused.

    loads: Rows of q, x, y, B, L, [angle], [depth] for rectangles. With a header, also shape
        (circle, point, strip, line, polygon), vertices and name, in any order.
    """
    result: str = _caller()("CHECK_LOADS", loads)
    return result


def soilxl_errors() -> list[list[float | str]]:
    """The latest refusals, newest first, as rows of function and reason.
    """
    result: list[list[float | str]] = _caller()("SOILXL_ERRORS")
    return result


def soilxl_version() -> str:
    """The version of soilxl. An error in its place means that the add-in is not loaded.
    """
    result: str = _caller()("SOILXL_VERSION")
    return result
