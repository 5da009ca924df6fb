"""A finished sketch. Matplotlib loads only when one is drawn."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar

from soilxl.figures.sketches.model import View

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True)
class Sketch:
    """Views side by side, with lengths in `unit`."""

    DPI: ClassVar[int] = 150

    views: tuple[View, ...]
    unit: str = "m"

    @property
    def size(self) -> tuple[float, float]:
        """The width and height in inches."""
        return 6.0, 4.4 if any(view.kind == "newmark" for view in self.views) else 3.0

    def png(self) -> bytes:
        """The sketch as a PNG file, which records its resolution."""
        from soilxl.figures.sketches import paint

        return paint.png(self.views, self.size, self.unit, self.DPI)

    def draw(self, axes: "Axes") -> None:
        """Draw the sketch on an axes, keeping its proportions."""
        from soilxl.figures.sketches import paint

        paint.draw(self.views, self.size, self.unit, axes)
