"""The look of every figure, and how one is turned into a file's bytes."""

import io
import logging
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any, Literal, TypeAlias

import matplotlib
from cycler import cycler
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager

from soilxl import palette

Format: TypeAlias = Literal["png", "svg", "pdf"]
FORMATS: tuple[Format, ...] = ("png", "svg", "pdf")

# Each format would otherwise carry the date or the library's version, and differ from run to run.
METADATA: dict[Format, dict[str, None]] = {
    "png": {"Software": None},
    "svg": {"Creator": None, "Date": None},
    "pdf": {"Creator": None, "Producer": None, "CreationDate": None},
}

# DejaVu Sans comes with Matplotlib. These, where installed, supply the scripts that it lacks.
_FALLBACK_FONTS = (
    "Microsoft YaHei",
    "Malgun Gothic",
    "Nirmala UI",
    "Arial Unicode MS",
    "Noto Sans CJK JP",
    "Droid Sans Fallback",
)
# Most have no bold, and Matplotlib would say so on the terminal.
logging.getLogger("matplotlib.font_manager").addFilter(
    lambda record: "Failed to find font weight" not in str(record.msg)
)


@cache
def _settings() -> dict[Any, Any]:
    installed = {font.name for font in fontManager.ttflist}
    # Starting from the defaults keeps a user's own matplotlibrc out of the figures.
    defaults = {key: matplotlib.rcParamsDefault[key] for key in matplotlib.rcParamsDefault}
    del defaults["backend"]
    return defaults | {
        "font.family": ["DejaVu Sans", *(name for name in _FALLBACK_FONTS if name in installed)],
        "font.size": 8.5,
        "text.color": palette.INK,
        "text.parse_math": False,
        "mathtext.default": "regular",
        "axes.edgecolor": palette.MUTED,
        "axes.labelcolor": palette.INK,
        "axes.linewidth": 0.7,
        "axes.axisbelow": True,
        "axes.formatter.limits": (-5, 9),
        "axes.formatter.useoffset": False,
        "axes.prop_cycle": cycler(color=palette.SERIES),
        "axes.titlesize": 9.5,
        "axes.titleweight": "bold",
        "axes.titlelocation": "left",
        "figure.titlesize": 11,
        "figure.titleweight": "bold",
        "grid.color": palette.RULE,
        "grid.linewidth": 0.4,
        "hatch.linewidth": 0.5,
        "legend.frameon": False,
        "lines.linewidth": 1.4,
        "xtick.color": palette.MUTED,
        "ytick.color": palette.MUTED,
        "xtick.labelcolor": palette.INK,
        "ytick.labelcolor": palette.INK,
        "pdf.fonttype": 42,
        "svg.hashsalt": "soilxl",
    }


@contextmanager
def styled() -> Iterator[None]:
    """Draw in the house style: `with styled():`, or `@styled()` on a function.

    Text is shown as it is written, dollar signs included, unless given `parse_math=True`.
    """
    with matplotlib.rc_context(_settings()), warnings.catch_warnings():
        # A character that no installed font has is drawn as a box, which says as much.
        warnings.filterwarnings("ignore", message=r"Glyph \d+ .*missing from")
        warnings.filterwarnings("ignore", message=r"Matplotlib currently does not support")
        yield


def new_figure(width: float, height: float, *, auto_layout: bool = True) -> Figure:
    """An empty figure of a size in inches. Call it, and draw on it, inside `styled`."""
    return Figure(figsize=(width, height), layout="constrained" if auto_layout else None)


@styled()
def render(figure: Figure, kind: Format = "png", dpi: float = 200) -> bytes:
    """A figure as the content of a file. The same drawing always gives the same bytes."""
    content = io.BytesIO()
    figure.savefig(content, format=kind, dpi=dpi, metadata=METADATA[kind])
    return content.getvalue()
