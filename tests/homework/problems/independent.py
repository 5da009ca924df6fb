"""Each built-in problem solved without soilxl, and by another route than its file takes.

Stresses under loads are summed numerically from the point and line solutions. Stresses in the
ground come from the weight of a column, and those on a plane from the stress tensor.
"""

import math

import numpy as np
from scipy.optimize import brentq

NODES, WEIGHTS = np.polynomial.legendre.leggauss(48)


def integral(function, start, end):
    half = (end - start) / 2
    return half * float(WEIGHTS @ function(start + half * (NODES + 1)))


def point(x, y, z):
    return 3 * z**3 / (2 * math.pi * (x**2 + y**2 + z**2) ** 2.5)


def line(x, z):
    """A line load, as a row of point loads at y = z·tan(t)."""
    return integral(
        lambda t: point(x, z * np.tan(t), z) * z / np.cos(t) ** 2, -np.pi / 2, np.pi / 2
    )


def band(x0, x1, z, height0=1, height1=1):
    """A long load that varies linearly between offsets x0 and x1 from the point."""

    def stress(x):
        return np.interp(x, (x0, x1), (height0, height1)) * 2 * z**3 / (np.pi * (x**2 + z**2) ** 2)

    return integral(stress, x0, x1)


def patch(x0, x1, y0, y1, z, y1_at_x1=None):
    """A loaded trapezium, by offsets from the point. Its top edge may slope."""
    x = x0 + (x1 - x0) * (NODES + 1) / 2
    top = np.interp(x, (x0, x1), (y1, y1 if y1_at_x1 is None else y1_at_x1))
    y = y0 + (top - y0)[:, None] * (NODES + 1) / 2
    return float(WEIGHTS @ (point(x[:, None], y, z) @ WEIGHTS * (top - y0))) * (x1 - x0) / 4


def disc(radius, z):
    return integral(lambda r: 2 * np.pi * r * point(r, 0, z), 0, radius)


def column(z, *layers):
    """The weight above a depth, of layers given as (top, bottom, unit weight)."""
    return sum(weight * max(min(z, bottom) - top, 0) for top, bottom, weight in layers)


def weight(Gs, porosity, saturation, water):
    return (1 - porosity) * Gs * water + porosity * saturation * water


def layered_profile(water, H1, H2, H3, zw, z, g1, g1sat, g2, g3):
    base = H1 + H2 + H3
    layers = (0, zw, g1), (zw, H1, g1sat), (H1, H1 + H2, g2), (H1 + H2, base, g3)
    total, u = column(z, *layers), water * (z - zw)
    return total, u, total - u, column(base, *layers) - water * (base - zw)


def unit_weights(water, Gs, e, w, zw, z):
    dry, moist, wet = (weight(Gs, e / (1 + e), S, water) for S in (0, w / 100 * Gs / e, 1))
    return dry, moist, wet, column(z, (0, zw, moist), (zw, z, wet)) - water * (z - zw)


def standing_water(water, d, z, g, rise):
    total = column(z, (-d, 0, water), (0, z, g))
    flooded = column(z, (-d - rise, 0, water), (0, z, g)) - water * (z + d + rise)
    return total, water * (z + d), (g - water) * z, flooded


def water_table_change(water, H1, H2, zw1, zw2, g1, g1sat, g2):
    before, after = (
        column(H1 + H2 / 2, (0, zw, g1), (zw, H1, g1sat - water), (H1, H1 + H2, g2 - water))
        for zw in (zw1, zw2)
    )
    return before, after, (g1 - g1sat + water) * (zw2 - zw1)


def point_loads(water, P1, P2, P3, x2, x3, y3, z):
    each = P1 * point(0, 0, z), P2 * point(-x2, 0, z), P3 * point(x3, y3, z)
    return *each, sum(each)


def line_loads(water, q1, q2, x1, x2, z):
    first, second = q1 * line(x1, z), q2 * line(x2, z)
    # The stress from a line load is purely radial, so σx/σz = (x/z)².
    return first, first + second, first * (x1 / z) ** 2 + second * (x2 / z) ** 2


def relative_density(water, H1, H2, Dr, e_max, e_min, Gs1, n, Gs2):
    e = np.interp(Dr, (0, 100), (e_max, e_min))
    dry, clay_e = weight(Gs1, e / (1 + e), 0, water), n / (1 - n)
    buoyant = (Gs2 - 1) * water / (1 + clay_e)
    return e, dry, buoyant + water, dry * H1 + buoyant * H2


def water_table_inverse(water, zw, z, g, gsat, target):
    def effective(level):
        return column(z, (0, level, g), (level, z, gsat)) - water * (z - level)

    return effective(zw), effective(0), brentq(lambda level: effective(level) - target, 0, zw)


def capillary_rise(water, Gs, e, S, zw, hc, zA, zB):
    dry, damp, wet = (weight(Gs, e / (1 + e), share, water) for share in (0, S / 100, 1))
    layers = (0, zw - hc, dry), (zw - hc, zw, damp), (zw, zB, wet)
    u = S / 100 * water * (zA - zw)
    return damp, u, column(zA, *layers) - u, column(zB, *layers) - water * (zB - zw)


def upward_seepage(water, d, H, h, z, g):
    u = np.interp(z, (0, H), (water * d, water * (d + H + h)))
    return h / H, u, (g - water - water * h / H) * z, (g - water) * H / (water * h)


def at_rest_stress(water, H, z, g1, g2, q, phi, OCR):
    sine = math.sin(math.radians(phi))
    K0, vertical = (1 - sine) * OCR**sine, q + g1 * H + (g2 - water) * z
    return K0, vertical, K0 * vertical, K0 * vertical + water * z


def excavation_heave(water, H, D, dw, g):
    u = water * (H - dw)
    return u, column(H, (D, H, g)) / u, brentq(lambda dug: column(H, (dug, H, g)) - u, 0, H)


def strip_load(water, q, B, z, x):
    return [q * band(-B / 2 - offset, B / 2 - offset, z) for offset in (0, B / 2, x)]


def circular_tank(water, D, H, g, z, share):
    depth = brentq(lambda depth: disc(D / 2, depth) - share / 100, D / 4, 10 * D)
    return g * H, g * H * disc(D / 2, z), depth


def rectangle_inside(water, q, L, B, a, b, z):
    return [q * patch(-x, L - x, -y, B - y, z) for x, y in ((0, 0), (L / 2, B / 2), (a, b))]


def three_methods(water, P, B, L, z):
    exact = P / (B * L) * patch(-B / 2, B / 2, -L / 2, L / 2, z)
    return P * point(0, 0, z), P / (math.pi * z**2), P / ((B + z) * (L + z)), exact


def newmark_chart(water, q, L, B, c, a, b, z):
    shallow, deep = (
        patch(-a, L - c - a, -b, B - b, depth)
        + patch(L - c - a, L - a, -b, B - b, depth, B - c - b)
        for depth in (z, 2 * z)
    )
    return 200 * shallow, q * shallow, q * deep


def embankment(water, H, crest, n, g, z):
    def under(x):
        left, right = -crest / 2 - x, crest / 2 - x
        slopes = band(left - n * H, left, z, 0, H) + band(right, right + n * H, z, H, 0)
        return g * (slopes + band(left, right, z, H, H))

    return g * H, under(0), under(crest / 2)


def rectangle_outside(water, q, L, B, a, b, z):
    strips = patch(0, a + L, 0, b, z) + patch(0, a, 0, b + B, z)
    return q * patch(0, a + L, 0, b + B, z), q * strips, q * patch(a, a + L, b, b + B, z)


def l_shaped_raft(water, q, L, B, a, b, z):
    return [
        q * (patch(-x, L - a - x, -y, B - y, z) + patch(L - a - x, L - x, -y, B - b - y, z))
        for x, y in ((L - a, B - b), (L, B), (0, 0))
    ]


def eccentric_footing(water, P, M, B, L, k):
    bending = M * (B / 2) / (L * B**3 / 12)

    def unbalanced(length):
        """The moment of a triangle of pressure of unit area, less the eccentricity."""
        start = B / 2 - length
        return integral(lambda x: x * 2 * (x - start) / length**2, start, B / 2) - k * M / P

    length = brentq(unbalanced, B / 100, B)
    return M / P, P / (B * L) + bending, P / (B * L) - bending, 2 * P / (length * L)


def mohr_circle(water, sz, sx, t, theta):
    # As drawn: x to the right, y upward, and here with tension positive.
    tensor = np.array([[-sx, t], [t, -sz]])
    (major, minor), directions = np.linalg.eigh(tensor)
    nx, ny = directions[:, 0]
    cosine, sine = math.cos(math.radians(theta)), math.sin(math.radians(theta))
    normal = np.array([-sine, cosine])
    traction = tensor @ normal
    turning = normal[0] * traction[1] - normal[1] * traction[0]
    return -major, -minor, math.degrees(math.atan(-nx / ny)), -traction @ normal, turning
