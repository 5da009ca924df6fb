"""Labelled sketches, described as data and laid out so that labels stay clear of each other."""

from soilxl.figures.sketches.model import KINDS, VIEWS, Item, View
from soilxl.figures.sketches.sketch import Sketch

__all__ = ["KINDS", "VIEWS", "Item", "Sketch", "View"]
