"""Stresses from a unit vertical force on the surface, at distance r from its axis."""

import numpy as np

from soilxl.mechanics.numeric import HAIR, ROUNDING, Floats
from soilxl.mechanics.theory import BOUSSINESQ, Theory


def vertical(r: Floats, z: Floats, theory: Theory = BOUSSINESQ) -> Floats:
    """Δσz.

    >>> round(float(vertical(0.0, 1.0)), 4)
    0.4775
    """
    z = theory.depth(z)
    R_squared = r * r + z * z
    cosine = z / np.sqrt(R_squared)
    spread: Floats = 3 * cosine * cosine * cosine if theory.isotropic else cosine
    return spread / (2 * np.pi * R_squared)


def radial(r: Floats, z: Floats, nu: Floats) -> Floats:
    """Δσr."""
    R = _distance(r, z)
    return (3 * r**2 * z / R**5 - (1 - 2 * nu) / (R * (R + z))) / (2 * np.pi)


def hoop(r: Floats, z: Floats, nu: Floats) -> Floats:
    """Δσθ."""
    R = _distance(r, z)
    return (1 - 2 * nu) * (1 / (R * (R + z)) - z / R**3) / (2 * np.pi)


def shear(r: Floats, z: Floats) -> Floats:
    """Δτrz."""
    return 3 * r * z**2 / (2 * np.pi * _distance(r, z) ** 5)


def when_far(
    near: Floats, force: Floats, size: Floats, r: Floats, z: Floats, theory: Theory
) -> Floats:
    """An area's stress `near`, or that of its resultant where the area looks like a point.

    The terms of a closed form cancel with distance, while the point load's relative error falls
    as (size/R)². It takes over once that error is below the other's rounding.
    """
    unit = vertical(r, z, theory)
    closeness = size / _distance(r, z + HAIR)
    is_far = (closeness < 0.02) & (unit * (size * closeness) ** 2 < ROUNDING / 40)
    return np.where(is_far, force * unit, near)


def _distance(r: Floats, z: Floats) -> Floats:
    return (r * r + z * z) ** 0.5
