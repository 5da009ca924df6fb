"""The outcome of one check, by `soilxl doctor` or `soilxl selftest`."""

from typing import NamedTuple

# Newmark's table gives 0.1752. A whole number reads the same in every locale.
TRIAL_FORMULA = "=ROUND(10000*NEWMARK_CORNER(1,1,1),0)"
TRIAL_RESULT = "1752"


class Finding(NamedTuple):
    subject: str
    detail: str
    fix: str = ""  # only a fault has one
