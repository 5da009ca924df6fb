"""The problems that magnify rounding, worked with every step written to three figures."""

from math import atan, cos, hypot, pi, sin


def r(number):
    return float(f"{number:.3g}")


def standing_water(water, d, z, g, rise):
    total, u = r(water * d + g * z), r(water * (d + z))
    return total, u, total - u, r(water * (d + rise) + g * z) - r(water * (d + rise + z))


def point_loads(_water, P1, P2, P3, x2, x3, y3, z):
    stresses = [
        r(load / z**2 * r(1.5 / pi / (1 + r(distance / z) ** 2) ** 2.5))
        for load, distance in ((P1, 0), (P2, x2), (P3, r(hypot(x3, y3))))
    ]
    return *stresses, sum(stresses)


def water_table_inverse(water, zw, z, g, gsat, target):
    buoyant = r(gsat - water)
    flooded = r(buoyant * z)
    return g * zw + buoyant * (z - zw), flooded, (target - flooded) / r(g - buoyant)


def upward_seepage(water, d, H, h, z, g):
    i = r(h / H)
    u = r(water * (d + z + i * z))
    return i, u, r(water * d + g * z) - u, r((g - water) / water) / i


def strip_load(_water, q, B, z, x):
    def stress(x):
        delta = r(atan((x - B / 2) / z))
        alpha = r(r(atan((x + B / 2) / z)) - delta)
        return q / pi * (alpha + r(sin(alpha)) * r(cos(alpha + 2 * delta)))

    return stress(0), stress(B / 2), stress(x)


SOLVERS = {
    solver.__name__: solver
    for solver in (standing_water, point_loads, water_table_inverse, upward_seepage, strip_load)
}
