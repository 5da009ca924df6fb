"""Labels as outlines: their size is known before they are placed, and they are cheap to draw."""

import re
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import text_to_path

from soilxl.figures.style import styled

SIZE = 8.5  # points
_LINE = 1.3 * SIZE
_DESCENT = 0.3 * SIZE
_SUBSCRIPT = re.compile(r"(?<=\S)_([^\W_]+)")
_WORD = re.compile(r"\S+|\s")


@dataclass(frozen=True)
class Lettering:
    """A label with its lower left corner at the origin."""

    outline: Path
    width: float
    height: float


def moved(path: Path, shift: tuple[float, float], scale: float = 1) -> Path:
    """A path scaled about the origin, then shifted."""
    return Path(np.asarray(path.vertices) * scale + shift, path.codes)


@lru_cache(maxsize=512)
def lettering(label: str) -> Lettering:
    """A label of one or more lines."""
    lines = label.split("\n")
    outlines, width = [], 0.0
    for row, line in enumerate(reversed(lines)):
        x = 0.0
        for index, run in enumerate(_SUBSCRIPT.split(line)):
            size, drop = (0.75 * SIZE, 0.2 * SIZE) if index % 2 else (SIZE, 0)
            for word in _WORD.findall(run):
                outline, advance = _word(word)
                origin = (x, row * _LINE + _DESCENT - drop)
                outlines.append(moved(outline, origin, size))
                x += advance * size
        width = max(width, x)
    return Lettering(Path.make_compound_path(*outlines), width, len(lines) * _LINE)


@lru_cache(maxsize=2048)
def _word(word: str) -> tuple[Path, float]:
    """A word's outline and advance, for a font one point high."""
    if word.isspace():
        return Path([(0, 0)], [Path.MOVETO]), 0.32
    with styled():
        font = FontProperties(size=1)
        vertices, codes = text_to_path.get_text_path(font, word)
        width = text_to_path.get_text_width_height_descent(word, font, ismath=False)[0]
    if not len(vertices):
        return _word(" ")[0], 0.0
    return moved(Path(vertices, codes), (0, 0), 1 / text_to_path.FONT_SCALE), width
