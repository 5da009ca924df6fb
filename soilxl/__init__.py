"""Stresses in soil."""

from soilxl.errors import Refusal
from soilxl.version import __version__

__all__ = ["Refusal", "__version__"]
