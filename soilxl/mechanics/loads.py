"""Loads of any shape, placed, turned and founded anywhere, and their sum."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from soilxl.mechanics import circle, plane_strain, point, polygon, rectangle
from soilxl.mechanics.numeric import (
    ENDLESS,
    SMALLEST,
    Flags,
    Floats,
    magnitude,
    require,
    sin_cos,
    snap,
)
from soilxl.mechanics.polygon import Outline
from soilxl.mechanics.theory import BOUSSINESQ, Theory


@dataclass(frozen=True)
class Load:
    """One load. A strip is a rectangle whose L is ENDLESS."""

    shape: str  # rectangle, circle, point, strip, line or polygon
    q: float
    x: float = 0.0
    y: float = 0.0
    B: float = 0.0
    L: float = ENDLESS
    angle: float = 0.0
    depth: float = 0.0
    vertices: Outline = ()
    name: str = ""

    @property
    def force(self) -> float:
        """The resultant."""
        extent = {
            "point": 1.0,
            "line": self.L,
            "circle": np.pi * self.B**2 / 4,
            "polygon": polygon.area(self.vertices),
        }
        return self.q * extent.get(self.shape, self.B * self.L)

    def below(self, z: Floats) -> Floats:
        """How far a depth lies below the loaded plane."""
        return snap(z - self.depth, self.depth)

    def is_concentrated_at(self, x: Floats, y: Floats) -> Flags:
        """Whether (x, y) is, in plan, on a point or line load."""
        if self.shape not in ("point", "line"):
            return False
        along_B, along_L, scale = self._local(x, y)
        distance = magnitude(along_B) if self.shape == "line" else np.hypot(along_B, along_L)
        return snap(distance, scale) < SMALLEST

    def stress(self, x: Floats, y: Floats, below: Floats, theory: Theory = BOUSSINESQ) -> Floats:
        """Δσz at a distance `below` the loaded plane. There is none above it."""
        along_B, along_L, scale = self._local(x, y)
        z = magnitude(below)
        match self.shape:
            case "point":
                factor = point.vertical(np.hypot(along_B, along_L), z, theory)
            case "line":
                factor = plane_strain.line_vertical(along_B, z, theory)
            case "circle":
                factor = circle.factor(self.B / 2, np.hypot(along_B, along_L), z, theory, scale)
            case "polygon":
                factor = polygon.factor(self.vertices, along_B, along_L, z, theory, scale)
            case _:
                factor = rectangle.factor(self.B, self.L, along_B, along_L, z, theory, scale)
        return self.q * factor * (below >= 0)

    def _local(self, x: Floats, y: Floats) -> tuple[Floats, Floats, Floats]:
        """A point in the load's own axes, and the size of the coordinates behind it."""
        east, north = x - self.x, y - self.y
        scale = abs(self.x) + abs(self.y)
        if self.angle == 0:
            return east, north, scale
        sine, cosine = sin_cos(self.angle)
        turned = east * cosine + north * sine, north * cosine - east * sine
        return *turned, scale + magnitude(east) + magnitude(north)


def share(load: Load, x: Floats, y: Floats, z: Floats, theory: Theory) -> Floats:
    """One load's Δσz at depth z below the ground."""
    below = load.below(z)
    if load.shape in ("point", "line"):
        require(
            np.logical_not(load.is_concentrated_at(x, y) & (magnitude(below) < SMALLEST)),
            f"x, y and z are on a {load.shape} load, where the stress is infinite",
        )
    return load.stress(x, y, below, theory)


def superpose(loads: Sequence[Load], x: Floats, y: Floats, z: Floats, theory: Theory) -> Floats:
    """The total Δσz. Loads are added one at a time, so memory does not grow with their number."""
    total: Floats = 0.0
    gross: Floats = 0.0
    for load in loads:
        part = share(load, x, y, z, theory)
        total, gross = total + part, gross + magnitude(part)
    return snap(total, gross / len(loads))
