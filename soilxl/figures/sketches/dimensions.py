"""Dimension lines, stacked in lanes outside a drawing, the shortest innermost."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from soilxl import palette
from soilxl.figures.sketches.lettering import lettering
from soilxl.figures.sketches.page import Box, Page, Place, Segment, Spot

_GAP = 9.0  # between a lane and whatever lies inside it
_TICK = 2.2
_FAR = 1e4


@dataclass(frozen=True)
class Side:
    """A side of the drawing. Distances run `along` it and `out` from the drawing."""

    upright: bool
    sign: int

    def spot(self, along: float, out: float) -> Spot:
        return (self.sign * out, along) if self.upright else (along, self.sign * out)

    def along(self, spot: Spot) -> float:
        return spot[self.upright]

    def out(self, spot: Spot) -> float:
        return self.sign * spot[not self.upright]

    def edge(self, box: Box) -> float:
        return max(self.out(box[:2]), self.out(box[2:]))

    def size(self, label: str) -> tuple[float, float]:
        """The room that a label takes, along and out."""
        letters = lettering(label)
        return (letters.height, letters.width) if self.upright else (letters.width, letters.height)


SIDES = {
    "left": Side(True, -1),
    "right": Side(True, 1),
    "below": Side(False, -1),
    "above": Side(False, 1),
}


@dataclass(frozen=True)
class Dimension:
    side: Side
    start: float
    end: float  # not less than the start
    label: str

    def feet(self, features: Sequence[Spot], drawing: Box) -> Iterator[tuple[float, float]]:
        """Where each extension line starts, along and out: at the nearest feature in its path."""
        side = self.side
        for along in (self.start, self.end):
            met = (
                side.out(f) for f in features if math.isclose(side.along(f), along, abs_tol=0.01)
            )
            yield along, max(met, default=side.edge(drawing)) + 2.5

    def corridors(self, features: Sequence[Spot], drawing: Box) -> list[Segment]:
        """The extension lines, before it is known how far out they will run."""
        spot = self.side.spot
        return [
            (spot(along, out), spot(along, _FAR)) for along, out in self.feet(features, drawing)
        ]


def draw_dimensions(
    page: Page, dimensions: Sequence[Dimension], features: Sequence[Spot], drawing: Box
) -> None:
    """Draw dimensions outside everything on the page; `drawing` is its extent without labels."""
    extent = page.extent
    placed = []
    for side in SIDES.values():
        out = side.edge(extent)
        for lane in _lanes([d for d in dimensions if d.side == side]):
            out += _GAP
            for dimension in lane:
                _draw(page, dimension, out, features, drawing)
                placed.append((dimension, out))
            out += max(side.size(dimension.label)[1] for dimension in lane)
    for dimension, out in sorted(placed, key=lambda pair: pair[0].start - pair[0].end):
        page.label(dimension.label, _places(dimension, out))


def _lanes(dimensions: list[Dimension]) -> list[list[Dimension]]:
    lanes: list[list[Dimension]] = []
    for new in sorted(dimensions, key=lambda d: d.end - d.start):
        for lane in lanes:
            if all(min(new.end, d.end) - max(new.start, d.start) < 0.01 for d in lane):
                lane.append(new)
                break
        else:
            lanes.append([new])
    return lanes


def _draw(
    page: Page, dimension: Dimension, out: float, features: Sequence[Spot], drawing: Box
) -> None:
    spot = dimension.side.spot
    page.line([spot(dimension.start, out), spot(dimension.end, out)], palette.MUTED, 0.6)
    for along, foot in dimension.feet(features, drawing):
        page.line([spot(along, foot), spot(along, out + _TICK)], palette.MUTED, 0.35)
        x, y = spot(along, out)
        page.line([(x - _TICK, y - _TICK), (x + _TICK, y + _TICK)], palette.INK, 0.9)


def _places(dimension: Dimension, out: float) -> Iterator[Place]:
    """Places outside a dimension line, from its middle to just past either end."""
    side = dimension.side
    middle = (dimension.start + dimension.end) / 2
    reach = (dimension.end - dimension.start + side.size(dimension.label)[0]) / 2 + 5
    dx, dy = (side.sign, 0) if side.upright else (0, side.sign)
    out += _TICK + (2.5 if side.upright else 0.3)
    for shift in range(0, math.ceil(reach), 2):
        yield *side.spot(middle - shift, out), dx, dy
        yield *side.spot(middle + shift, out), dx, dy
