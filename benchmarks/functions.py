"""The functions: on arrays, in one cell, on many loads, and at import."""

import math
import subprocess
import sys
import tracemalloc
from collections.abc import Iterator

import numpy as np
from groundhog.shallowfoundations.stressdistribution import stresses_rectangle, stresses_stripload

import soilxl
from benchmarks.measure import Row, side_by_side
from soilxl import udfs

POINTS = 10**6
_random = np.random.default_rng(1)


def rows() -> Iterator[Row]:
    yield from _arrays()
    yield from _cells()
    yield from _many_loads()
    yield from _imports()


def _arrays() -> Iterator[Row]:
    B, L, z = _random.uniform(0.1, 10, (3, POINTS))

    def their_corner() -> dict[str, np.ndarray]:
        return stresses_rectangle(1.0, L, B, z, validate=False)

    # groundhog measures x from the strip's edge, and takes an array for z alone.
    def their_strip() -> dict[str, np.ndarray]:
        return stresses_stripload(z, 1.5, 2.0, 100.0, validate=False)

    # groundhog answers NaN when it fails, and failing is quick.
    for ours, theirs in (
        (soilxl.newmark_corner(B, L, z), their_corner()),
        (soilxl.strip_load(100.0, 2.0, 0.5, z), their_strip()),
    ):
        np.testing.assert_allclose(ours, theirs["delta sigma z [kPa]"], atol=1e-6)

    corner, peer, arctan = side_by_side(
        lambda: soilxl.newmark_corner(B, L, z), their_corner, lambda: np.arctan2(B, L), rounds=15
    )
    yield Row("`newmark_corner`, 10⁶ points", corner, "groundhog, unchecked", peer, 1 / 3)
    yield Row("`newmark_corner`, 10⁶ points", corner, "one `np.arctan2`", arctan, 8)
    strip, peer = side_by_side(
        lambda: soilxl.strip_load(100.0, 2.0, 0.5, z), their_strip, rounds=15
    )
    yield Row("`strip_load`, 10⁶ points", strip, "groundhog, unchecked", peer, 1 / 3)


def _cells() -> Iterator[Row]:
    # As xlwings passes them: every argument is rows of cells.
    B, L, z, water_table = [[2.0]], [[3.0]], [[5.0]], [[4.0]]
    layers = [["name", "thickness", "gamma", "gamma_sat"]]
    layers += [[f"Layer {n}", 1.5, 17.0 + n / 4, 19.0 + n / 4] for n in range(10)]
    corner, peer, ground, bare = side_by_side(
        lambda: udfs.NEWMARK_CORNER(B, L, z),
        lambda: stresses_rectangle(imposedstress=1.0, length=3.0, width=2.0, z=5.0),
        lambda: udfs.EFFECTIVE_STRESS(z, layers, water_table, None, None, None, None),
        lambda: _bare_corner(2.0, 3.0, 5.0),
        rounds=25,
        calls=500,
    )
    yield Row("One `NEWMARK_CORNER` cell", corner, "groundhog, checked", peer, 1 / 5)
    yield Row("One `NEWMARK_CORNER` cell", corner, "plain Python, no checks", bare, None)
    yield Row("One `EFFECTIVE_STRESS` cell, 10 layers", ground, "a corner cell", corner, 4)


def _bare_corner(B: float, L: float, z: float) -> float:
    R = math.sqrt(B * B + L * L + z * z)
    spread = B * L * z / R * (1 / (B * B + z * z) + 1 / (L * L + z * z))
    return (math.atan2(B * L, z * R) + spread) / (2 * math.pi)


def _many_loads() -> Iterator[Row]:
    loads = _random.uniform(1, 50, (100, 5))
    x, y, z = _random.uniform(0, 50, (3, 10**5))
    whole, small = side_by_side(
        lambda: soilxl.superpose(loads, x, y, z),
        lambda: soilxl.superpose(loads[:20], x[::2], y[::2], z[::2]),
        rounds=3,
    )
    work = "`superpose`, 100 rectangles at 10⁵ points"
    yield Row(work, whole, "a tenth of the loads × points", small, 12)

    tracemalloc.start()
    soilxl.superpose(loads, x, y, z)
    peak = tracemalloc.get_traced_memory()[1] / 1e6
    tracemalloc.stop()
    yield Row(f"{work}: peak allocation", peak, "the budget", 300, 1, "MB")


def _imports() -> Iterator[Row]:
    ours, theirs = side_by_side(
        lambda: subprocess.run([sys.executable, "-c", "import soilxl.udfs"], check=True),
        lambda: subprocess.run([sys.executable, "-c", "import numpy, xlwings"], check=True),
    )
    yield Row("`import soilxl.udfs`", ours, "`import numpy, xlwings`", theirs, 1.3)
