"""Layered ground and its water, as slices in which every stress runs straight with depth."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from soilxl.errors import Refusal
from soilxl.mechanics.soil import GAMMA_W

NO_WATER = math.inf  # a water level infinitely far down
SAME_DEPTH = 1e-12  # relative: depths this close are one, however they were added up
HEAVIEST_SOIL = 4  # times γw


@dataclass(frozen=True)
class Layer:
    top: float
    bottom: float
    gamma: float
    gamma_sat: float
    K0: float | None = None
    piezometric: float | None = None
    gradient: float = 0.0
    water: str | None = None  # dry or linear
    name: str = ""
    row: int = 0  # where the user wrote it


class Water(NamedTuple):
    table: float = NO_WATER
    gamma_w: float = GAMMA_W
    capillary: float = 0.0
    saturation: float = 1.0


@dataclass(frozen=True)
class Slice:
    layer: Layer
    top: float
    bottom: float
    gamma: float
    submerged: bool
    u_top: float
    u_gradient: float

    @property
    def u_bottom(self) -> float:
        return self.u_top + self.u_gradient * (self.bottom - self.top)


def slices(layers: Sequence[Layer], water: Water) -> list[Slice]:
    """The ground from the surface down, cut at every change of weight or of pore pressure."""
    levels = list(_piezometric_levels(layers, water))
    cut: list[Slice] = []
    for index, layer in enumerate(layers):
        wet_below = min(water.table, levels[index])
        if layer.water == "linear":  # it is also fed by the aquifer beneath it
            beneath = (levels[i] for i in range(index, len(layers)) if layers[i].water != "linear")
            wet_below = min(wet_below, next(beneath, NO_WATER))
        cut.extend(_slices_of(layer, levels[index], wet_below, water))
    return _with_linear_runs(cut, water.gamma_w * max(-water.table, 0.0))


def has_water(layers: Sequence[Layer], water_table: float) -> bool:
    return water_table != NO_WATER or any(layer.piezometric is not None for layer in layers)


def check_units(cut: Sequence[Slice], water: Water) -> None:
    """Refuse unit weights that cannot be in the units of γw."""
    layers = [piece.layer for piece in cut]
    mismatch = f"gamma_w = {water.gamma_w:g}, so the two are in different units"
    for layer in layers:
        if (weight := max(layer.gamma, layer.gamma_sat)) > HEAVIEST_SOIL * water.gamma_w:
            raise Refusal(
                f"layers row {layer.row}: the unit weight {weight:g} is more than "
                f"{HEAVIEST_SOIL} times {mismatch}"
            )
    submerged = [piece.gamma for piece in cut if piece.submerged]
    if submerged and max(submerged) < water.gamma_w:
        raise Refusal(f"layers: every submerged layer is lighter than {mismatch}")
    if any(piece.u_top for piece in cut) and max(piece.gamma for piece in cut) < water.gamma_w:
        raise Refusal(f"layers: every layer is lighter than {mismatch}")


def check_heads(cut: Sequence[Slice]) -> None:
    """Refuse downward seepage that would take the pore pressure below 0."""
    for piece in cut:
        if piece.u_gradient < 0 and piece.layer.gradient and piece.u_bottom < -1e-9 * piece.u_top:
            raise Refusal(
                f"layers row {piece.layer.row}: gradient = {piece.layer.gradient:g} "
                "loses more head than there is"
            )


def _piezometric_levels(layers: Sequence[Layer], water: Water) -> Iterator[float]:
    """The depth to water in a standpipe at the top of each layer."""
    level = water.table
    for layer in layers:
        if layer.piezometric is not None:
            level = layer.piezometric
        yield level
        if level < layer.bottom:
            level -= layer.gradient * (layer.bottom - max(layer.top, level))


def _slices_of(layer: Layer, level: float, wet_below: float, water: Water) -> Iterator[Slice]:
    fringe_top = water.table - water.capillary
    for top, bottom in pairwise(_breaks(layer, [level, wet_below, water.table, fringe_top])):
        middle = (top + bottom) / 2
        in_fringe = fringe_top < middle < water.table
        submerged = middle > wet_below

        gamma = layer.gamma_sat if submerged else layer.gamma
        if in_fringe and not submerged:
            gamma += water.saturation * (layer.gamma_sat - layer.gamma)

        if layer.water is None and middle > level:
            seepage = layer.gradient * max(top - max(layer.top, level), 0.0)
            u_top = water.gamma_w * (max(top - level, 0.0) + seepage)
            u_gradient = water.gamma_w * (1 + layer.gradient)
        elif layer.water is None and in_fringe:
            u_gradient = water.saturation * water.gamma_w
            u_top = -u_gradient * (water.table - top)
        else:
            u_top = u_gradient = 0.0
        yield Slice(layer, top, bottom, gamma, submerged, u_top, u_gradient)


def _breaks(layer: Layer, candidates: list[float]) -> list[float]:
    margin = SAME_DEPTH * layer.bottom
    depths = [layer.top]
    for depth in sorted(candidates):
        if depths[-1] + margin < depth < layer.bottom - margin:
            depths.append(depth)
    return [*depths, layer.bottom] if layer.bottom > layer.top else []


def _with_linear_runs(cut: list[Slice], u_surface: float) -> list[Slice]:
    """Join the pore pressures above and below each run of linear layers by one straight line."""
    joined: list[Slice] = []
    run: list[Slice] = []
    for piece in cut:
        if piece.layer.water == "linear":
            run.append(piece)
            continue
        if run:
            start, u_start = run[0].top, joined[-1].u_bottom if joined else u_surface
            gradient = (piece.u_top - u_start) / (piece.top - start)
            joined += [
                replace(part, u_top=u_start + gradient * (part.top - start), u_gradient=gradient)
                for part in run
            ]
            run = []
        joined.append(piece)
    return joined
