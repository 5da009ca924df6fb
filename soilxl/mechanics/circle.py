"""Stresses under a circle of radius a that carries unit pressure."""

import numpy as np

from soilxl.mechanics import point
from soilxl.mechanics.numeric import HAIR, Floats, net, snap
from soilxl.mechanics.theory import Theory


def factor(a: Floats, r: Floats, z: Floats, theory: Theory, scale: Floats = 0.0) -> Floats:
    """Δσz at r from the axis: Love's solution, in complete elliptic integrals.

    `scale` is the size of any coordinates that r was worked out from.
    """
    from scipy.special import ellipe, elliprf, elliprj

    depth = theory.depth(z)
    inset = snap(a - r, scale + r)
    ratio = inset / (a + r + HAIR)
    farthest_squared = depth**2 + (a + r) ** 2
    nearest_squared = depth**2 + inset**2
    m_complement = nearest_squared / farthest_squared

    K = elliprf(0, m_complement, 1)
    # Π is infinite under the edge, where its coefficient is 0 and the step below takes its place.
    Pi = K + (1 - ratio**2) / 3 * elliprj(0, m_complement, 1, ratio**2 + (ratio == 0))
    if theory.isotropic:
        first = ellipe(1 - m_complement) * (depth**2 - inset * (a + r)) / nearest_squared
    else:
        first = K
    step = (1 + np.sign(inset)) / 2
    reach = depth / (np.pi * np.sqrt(farthest_squared))
    near = net(step, -reach * first, -reach * ratio * Pi)
    return point.when_far(near, np.pi * a**2, a, r, z, theory)


def radial_on_axis(a: Floats, z: Floats, nu: Floats) -> Floats:
    """Δσr, which equals Δσθ there."""
    z = z + HAIR
    R = (a * a + z * z) ** 0.5
    # (1 + 2ν) − 2(1 + ν)c + c³ with c = z/R, factored so that it does not cancel at depth.
    versine = a * a / (R * (R + z))
    return versine * (2 * nu - 1 + versine * (3 - versine)) / 2


def radius_enclosing(fraction: Floats) -> Floats:
    """a/z of the circle that gives this Δσz on its axis.

    >>> round(float(radius_enclosing(0.5)), 3)
    0.766
    """
    radius: Floats = np.sqrt(np.expm1(-2 / 3 * np.log1p(-fraction)))
    return radius
