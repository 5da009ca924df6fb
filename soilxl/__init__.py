"""Stresses in soil: the worksheet functions under their names in lower case.

>>> round(newmark_corner(1, 1, 1), 4)
0.1752
"""

from soilxl.api import *  # noqa: F403
from soilxl.errors import Refusal as Refusal
from soilxl.version import __version__ as __version__
